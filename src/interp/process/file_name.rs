//! From Tcl's file names to the system's.

use crate::abi::rules::FILE_NAMES_ARE_LITERAL;
use crate::runtime::c_str;
use crate::syntax::TclError;
use std::ffi::{CStr, CString};
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStringExt;
use std::ptr;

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
        let home = std::env::var_os("HOME").map(OsStringExt::into_vec);
        return home.ok_or_else(|| TclError::new(message, "TCL VALUE PATH HOMELESS"));
    }
    CString::new(user).ok().and_then(|user| look_up_home(&user)).ok_or_else(|| {
        TclError::new([b"user \"", user, b"\" doesn't exist"].concat(), "TCL VALUE PATH NOUSER")
    })
}

fn look_up_home(user: &CStr) -> Option<Vec<u8>> {
    let (mut entry, mut found) = (MaybeUninit::uninit(), ptr::null_mut());
    let mut room = vec![0; 1024];
    // SAFETY: each pointer is writable for the size given. An entry that is found points into `room`.
    unsafe {
        while libc::getpwnam_r(
            user.as_ptr(),
            entry.as_mut_ptr(),
            room.as_mut_ptr(),
            room.len(),
            &mut found,
        ) == libc::ERANGE
        {
            room.resize(2 * room.len(), 0);
        }
        found.as_ref().map(|entry| c_str(entry.pw_dir).to_vec())
    }
}
