//! The ways in which formatting fails.

use crate::syntax::{Dialect, TclError, utf};

#[cold]
pub(super) fn too_few_arguments() -> TclError {
    TclError::new("not enough arguments for all format specifiers", "TCL FORMAT FIELDVARMISMATCH")
}

#[cold]
pub(super) fn position_out_of_range() -> TclError {
    TclError::new(r#""%n$" argument index out of range"#, "TCL FORMAT INDEXRANGE")
}

#[cold]
pub(super) fn mixed_positions() -> TclError {
    TclError::new(r#"cannot mix "%" and "%n$" conversion specifiers"#, "TCL FORMAT MIXEDSPECTYPES")
}

/// `rest` does not start with a conversion character.
#[cold]
pub(super) fn bad_conversion(rest: &[u8], dialect: Dialect) -> TclError {
    match utf::decode(rest, 0, dialect) {
        (0, _) => TclError::new(
            "format string ended in middle of field specifier",
            "TCL FORMAT INCOMPLETE",
        ),
        (code, _) => {
            let character = utf::encode(code, dialect);
            let message = [b"bad field specifier \"", &*character, b"\""].concat();
            TclError::new(message, "TCL FORMAT BADTYPE")
        }
    }
}

#[cold]
pub(super) fn unsigned_unbounded() -> TclError {
    TclError::new("unsigned bignum format is invalid", "TCL FORMAT BADUNSIGNED")
}

#[cold]
pub(super) fn too_long() -> TclError {
    TclError::new("max size for a Tcl value exceeded", "TCL FORMAT OVERFLOW")
}
