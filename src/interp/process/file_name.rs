//! From Tcl's file names to the system's.

use crate::abi::rules::FILE_NAMES_ARE_LITERAL;
use crate::runtime::sys;
use crate::syntax::TclError;
use std::ffi::CString;

/// `name` with no spare slashes, and in 8.6 with a home folder in the place of a leading `~` or `~user`.
pub fn translate_file_name(name: &[u8]) -> Result<Vec<u8>, TclError> {
    let Some(rest) = name.strip_prefix(b"~").filter(|_| !FILE_NAMES_ARE_LITERAL) else {
        return Ok(sys::tidy_path(name));
    };
    let user_len = rest.iter().take_while(|byte| !sys::SEPARATORS.contains(byte)).count();
    let (user, rest) = rest.split_at(user_len);
    Ok(sys::tidy_path(&[&home_of(user)?, rest].concat()))
}

fn home_of(user: &[u8]) -> Result<Vec<u8>, TclError> {
    if user.is_empty() {
        let message = "couldn't find HOME environment variable to expand path";
        return sys::home().ok_or_else(|| TclError::new(message, "TCL VALUE PATH HOMELESS"));
    }
    CString::new(user).ok().and_then(|user| sys::home_of(&user)).ok_or_else(|| {
        TclError::new([b"user \"", user, b"\" doesn't exist"].concat(), "TCL VALUE PATH NOUSER")
    })
}
