//! From Tcl's file names to the system's.

use crate::abi::rules::FILE_NAMES_ARE_LITERAL;
use crate::runtime::sys;
use crate::syntax::TclError;
use std::ffi::CString;

/// `name` with no spare slashes, and in 8.6 with a home folder in the place of a leading `~` or `~user`.
pub fn translate_file_name(name: &[u8]) -> Result<Vec<u8>, TclError> {
    let mut path = match name.strip_prefix(b"~").filter(|_| !FILE_NAMES_ARE_LITERAL) {
        Some(rest) => {
            let (user, rest) = rest.split_at(memchr::memchr(b'/', rest).unwrap_or(rest.len()));
            [&home_of(user)?, rest].concat()
        }
        None => name.to_vec(),
    };
    path.dedup_by(|a, b| (*a, *b) == (b'/', b'/'));
    let names_machine =
        FILE_NAMES_ARE_LITERAL && matches!(name, [b'/', b'/', next, ..] if *next != b'/');
    let is_root =
        path.len() == 1 || names_machine && path.iter().filter(|&&byte| byte == b'/').count() <= 2;
    path.pop_if(|last| *last == b'/' && !is_root);
    if names_machine {
        path.insert(0, b'/');
    }
    Ok(path)
}

fn home_of(user: &[u8]) -> Result<Vec<u8>, TclError> {
    if user.is_empty() {
        let message = "couldn't find HOME environment variable to expand path";
        let home = sys::environment("HOME");
        return home.ok_or_else(|| TclError::new(message, "TCL VALUE PATH HOMELESS"));
    }
    CString::new(user).ok().and_then(|user| sys::home_of(&user)).ok_or_else(|| {
        TclError::new([b"user \"", user, b"\" doesn't exist"].concat(), "TCL VALUE PATH NOUSER")
    })
}
