//! Why an object is not the number that was asked for.

use crate::abi::DIALECT;
use crate::syntax::TclError;
use crate::syntax::number::error::{self, Expected};
use crate::value::Obj;

#[derive(Clone, Copy)]
pub(super) enum Fault {
    Unreadable(Expected),
    /// It is a number, or to Tcl 8.6's `Tcl_GetIntFromObj` anything, but not of this kind.
    WrongKind(Expected),
    AList(Expected),
    NotABoolean,
    NotANumber,
    TooLarge,
    TooManyDigits,
}

impl Fault {
    #[inline(always)]
    pub fn of(self, object: &Obj) -> NumberError<'_> {
        NumberError { fault: self, object }
    }
}

/// A failure that costs nothing until it is reported: callers often probe with no interpreter.
pub struct NumberError<'a> {
    fault: Fault,
    object: &'a Obj,
}

impl From<NumberError<'_>> for TclError {
    #[cold]
    fn from(NumberError { fault, object }: NumberError) -> Self {
        match fault {
            Fault::Unreadable(expected) => error::unreadable(expected, object.text(), DIALECT),
            Fault::AList(expected) => error::a_list(expected),
            Fault::WrongKind(expected) => error::wrong_kind(expected, object.text(), DIALECT),
            Fault::NotABoolean => error::not_a_boolean(object.text(), DIALECT),
            Fault::NotANumber => error::not_a_number(),
            Fault::TooManyDigits => error::too_many_digits(),
            Fault::TooLarge => error::too_large(),
        }
    }
}
