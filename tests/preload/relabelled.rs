//! Copies of a real libtcl that claim another version, and stand in for releases not at hand.

use std::os::unix::fs::FileExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::c_fixture;
use crate::support::{Run, Tcl, command, scratch_path, system};

pub struct Relabelled {
    tcl: Tcl,
    folder: PathBuf,
}

impl Relabelled {
    /// Writes other code over `Tcl_GetVersion`. No two tests may share `test` and `version`.
    pub fn new(test: &str, tcl: Tcl, version: &str) -> Self {
        let name = format!("preload/{test}/{}-as-{version}", tcl.patch_level());
        let stages = [('a', "ALPHA"), ('b', "BETA")];
        let stage = stages.iter().find(|it| version.contains(it.0)).map_or("FINAL", |it| it.1);
        let object = c_fixture(tcl.abi(), "version.c")
            .arg(format!("-DVERSION={}", version.replace(['.', 'a', 'b'], ",")))
            .arg(format!("-DSTAGE=TCL_{stage}_RELEASE"))
            .arg("-Os")
            .arg("-fno-function-sections")
            .arg("-fcf-protection=none")
            .object(&format!("{name}.o"));
        binutil("objcopy").args(["-Obinary", "-j.text"]).arg(&object).run().assert_success();
        let code = std::fs::read(object).unwrap();

        let original = tcl.library();
        let (offset, room) = find_function(&original, "Tcl_GetVersion");
        assert!((1..=room).contains(&code.len()), "{} bytes for a room of {room}", code.len());
        let copy = scratch_path(Path::new(&name).join(original.file_name().unwrap()));
        std::fs::copy(original, &copy).unwrap();
        let file = std::fs::File::options().write(true).open(&copy).unwrap();
        file.write_all_at(&code, offset).unwrap();
        Self { tcl, folder: copy.parent().unwrap().to_owned() }
    }

    pub fn tclsh(&self) -> Command {
        let mut tclsh = self.tcl.tclsh();
        let folders = [self.folder.clone(), self.tcl.library_dir()];
        tclsh.env("LD_LIBRARY_PATH", std::env::join_paths(folders).unwrap());
        tclsh
    }
}

fn binutil(name: &str) -> Command {
    command(system::program(name, "binutils"))
}

/// Its address, which in libtcl's code is also its offset in the file, and its size.
fn find_function(library: &Path, name: &str) -> (u64, usize) {
    let symbols = binutil("nm").args(["-DP", "-td"]).arg(library).run().stdout_text();
    let found = symbols.lines().find_map(|line| line.strip_prefix(name)?.strip_prefix(" T "));
    let (address, size) = found.and_then(|fields| fields.split_once(' ')).expect(name);
    (address.parse().unwrap(), size.parse().unwrap())
}
