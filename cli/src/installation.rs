//! The libraries that came with this program, and the environment that puts them into another.

use crate::failure::{Context, Failure};
use std::env;
use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::path::{Path, PathBuf};
use std::process::Command;
use tclval_core::syntax::list;

/// Each takes the Tcl of its own version, and steps aside for any other.
const LIBRARIES: [&str; 2] = ["libtclval.so", "libtclval9.so"];
const PRELOAD: &str = "LD_PRELOAD";
/// The loader splits `LD_PRELOAD` at these.
const SEPARATORS: &[u8] = b": ";

pub struct Installation {
    /// The folder of this program, which also has the Tcl package's index.
    package: PathBuf,
    /// The folder of the libraries, if `LD_PRELOAD` cannot spell it and the loader must search it.
    searched: Option<PathBuf>,
    /// The libraries, as `LD_PRELOAD` is to name them.
    libraries: [PathBuf; 2],
}

impl Installation {
    /// The libraries are beside the program in a build and in the wheel. `make install` puts it in
    /// `tclval/` or `tcltk/tclval/` below them, and a link to it in `bin/`.
    pub fn find() -> Result<Self, Failure> {
        let mut package = env::current_exe().trying_to("find tclval's own folder")?;
        package.pop();
        let has_libraries = |folder: &&Path| LIBRARIES.iter().all(|it| folder.join(it).exists());
        let Some(folder) = package.ancestors().take(3).find(has_libraries) else {
            let names = LIBRARIES.join(" and ");
            return Err(Failure::new(format!(
                "cannot find {names} near {package:?}; link to this program instead of copying it"
            )));
        };
        let has = |byte| folder.as_os_str().as_bytes().contains(&byte);
        if has(b':') || has(b' ') && has(b';') {
            return Err(Failure::new(format!(
                "the loader cannot read the path {folder:?}; install tclval in one with no ':' or ';'"
            )));
        }
        let searched = has(b' ').then(|| folder.to_owned());
        let libraries =
            LIBRARIES.map(|name| if has(b' ') { name.into() } else { folder.join(name) });
        Ok(Self { package, searched, libraries })
    }

    /// Has `command` preload the libraries, and find the Tcl package.
    pub fn add_to(&self, command: &mut Command) {
        if let Some(folder) = &self.searched {
            append(command, "LD_LIBRARY_PATH", b':', folder.as_os_str().as_bytes());
        }
        for library in &self.libraries {
            append(command, PRELOAD, b':', library.as_os_str().as_bytes());
        }
        append(command, "TCLLIBPATH", b' ', &list::merge([self.package.as_os_str().as_bytes()]));
    }
}

/// Takes any tclval out of the `LD_PRELOAD` that `command` would inherit.
pub fn remove_from(command: &mut Command) {
    let is_tclval = |entry: &&[u8]| {
        let name = Path::new(OsStr::from_bytes(entry)).file_name().unwrap_or_default();
        LIBRARIES.iter().any(|library| name.as_bytes().starts_with(library.as_bytes()))
    };
    let preload = value_for(command, PRELOAD);
    let (ours, others): (Vec<_>, Vec<_>) =
        preload.split(|byte| SEPARATORS.contains(byte)).partition(is_tclval);
    if !ours.is_empty() {
        command.env(PRELOAD, OsString::from_vec(others.join(&b':')));
    }
}

/// Puts `entry` last, since what is there may have to come first, as a sanitizer does.
fn append(command: &mut Command, variable: &str, separator: u8, entry: &[u8]) {
    let mut value = value_for(command, variable);
    let enclosed = |text: &[u8]| [&[separator], text, &[separator]].concat();
    if memchr::memmem::find(&enclosed(&value), &enclosed(entry)).is_none() {
        value.extend((!value.is_empty()).then_some(separator));
        value.extend(entry);
        command.env(variable, OsString::from_vec(value));
    }
}

/// What `command` would get as it stands.
fn value_for(command: &Command, variable: &str) -> Vec<u8> {
    let value = match command.get_envs().find(|(name, _)| *name == variable) {
        Some((_, value)) => value.map(OsStr::to_owned),
        None => env::var_os(variable),
    };
    value.unwrap_or_default().into_vec()
}
