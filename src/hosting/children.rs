//! What the programs that this one starts inherit of the preload.
//!
//! The loader of a child that cannot use tclval complains, and a sanitizer refuses to start. So a program
//! that has a Tcl takes tclval out of `LD_PRELOAD`. A wrapper with no Tcl hands it on.

use super::loader::{self, Library};
use super::siblings::is_copy;
use std::ffi::{CStr, CString, OsStr, c_char};
use std::os::unix::ffi::{OsStrExt, OsStringExt};
use std::sync::atomic::{
    AtomicPtr,
    Ordering::{Relaxed, Release},
};

const PRELOAD: &[u8] = b"LD_PRELOAD=";
const SEPARATORS: &[u8] = b": ";

/// Takes tclval out of the preload, unless `TCLVAL_CHILDREN` is 1.
pub fn stop_handing_on() {
    if std::env::var_os("TCLVAL_CHILDREN").is_none_or(|setting| setting != "1") {
        replace_own_entries(|_| true, |_, _| None);
    }
}

/// Makes tclval's entries hold in any folder. The working folder is still the one that the loader saw.
pub fn make_paths_absolute() {
    replace_own_entries(
        |entry| !entry.starts_with(b"/"),
        |entry, found| {
            let is_relative = |path: &[u8]| !path.starts_with(b"/");
            let path = match found {
                // A name that the loader expands or searches for may suit a child of another kind too.
                _ if entry.contains(&b'/') && !entry.contains(&b'$') => Some(entry),
                found => found.map(Library::path).filter(|path| is_relative(path)),
            };
            let absolute = path.and_then(|path| std::path::absolute(OsStr::from_bytes(path)).ok());
            let absolute = absolute.map(|path| path.into_os_string().into_vec());
            let is_one_entry = |path: &Vec<u8>| !path.iter().any(|it| SEPARATORS.contains(it));
            absolute.filter(is_one_entry).or_else(|| Some(entry.into()))
        },
    );
}

/// Puts what `new` gives in the place of each entry that `is_in_question` and names tclval. `new` also gets
/// the library that was loaded by that name.
fn replace_own_entries(
    is_in_question: impl Fn(&[u8]) -> bool,
    new: impl Fn(&[u8], Option<&Library>) -> Option<Vec<u8>>,
) {
    let Some((variables, list)) = find_preload() else { return };
    let entries = || list.split(|it| SEPARATORS.contains(it)).filter(|entry| !entry.is_empty());
    if !entries().any(&is_in_question) {
        return;
    }
    loader::with_libraries(0, |libraries, _| {
        let renewed = entries().filter_map(|entry| {
            let name = entry.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
            let found = libraries.iter().find(|one| one.file_name() == name && is_copy(one));
            let is_own = found.is_some() || is_usual_name(name);
            if is_own && is_in_question(entry) { new(entry, found) } else { Some(entry.into()) }
        });
        let renewed: Vec<_> = renewed.collect();
        if !renewed.iter().eq(entries()) {
            set(variables, &renewed.join(&b':'));
        }
    });
}

/// The loader knows a file by one name only, though the list may have several.
fn is_usual_name(name: &[u8]) -> bool {
    name.starts_with(b"libtclval.so") || name.starts_with(b"libtclval9.so")
}

/// The environment from `LD_PRELOAD` up to and including its final NULL.
type Variables = &'static [AtomicPtr<c_char>];

/// The variable and its value. A shell has a `setenv` of its own, which must not run before its `main`, so
/// the environment is changed in place.
fn find_preload() -> Option<(Variables, &'static [u8])> {
    unsafe extern "C" {
        static environ: *const AtomicPtr<c_char>;
    }
    // SAFETY: the environment is NULL, or an array of C strings that ends in NULL.
    let all: Variables = unsafe {
        let start = Some(environ).filter(|start| !start.is_null())?;
        let len = (0..).take_while(|&at| !(*start.add(at)).load(Relaxed).is_null()).count();
        std::slice::from_raw_parts(start, len + 1)
    };
    (0..all.len() - 1).find_map(|at| {
        // SAFETY: only the last is NULL.
        let variable = unsafe { CStr::from_ptr(all[at].load(Relaxed)) };
        Some((&all[at..], variable.to_bytes().strip_prefix(PRELOAD)?))
    })
}

/// Nothing is freed, so another thread may read the environment meanwhile.
fn set(variables: Variables, list: &[u8]) {
    if list.is_empty() {
        variables.windows(2).for_each(|pair| pair[0].store(pair[1].load(Relaxed), Relaxed));
    } else if let Ok(variable) = CString::new([PRELOAD, list].concat()) {
        variables[0].store(variable.into_raw(), Release);
    }
}
