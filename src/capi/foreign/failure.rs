//! Turning a failure into a status and a `TclVal_Error`.

use crate::abi::foreign::*;
use crate::runtime::MaybeOut;
use crate::syntax::TclError;
use crate::syntax::list::{ListError, ListErrorKind};
use std::ffi::{c_char, c_int};

/// Why a `TclVal_` function fails.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Failure {
    List(ListError),
    Unbraceable { message: &'static str, offset: usize },
    ShortBuffer,
    NoMemory,
    UnknownDialect(c_int),
    BadArgument(&'static str),
}

pub(crate) fn unknown_dialect(dialect: c_int) -> String {
    format!("unknown dialect {dialect}: must be 86 or 90")
}

impl From<ListError> for Failure {
    fn from(error: ListError) -> Self {
        Self::List(error)
    }
}

impl Failure {
    fn code(self) -> c_int {
        match self {
            Self::List(error) => match error.kind() {
                ListErrorKind::UnmatchedBrace => TCLVAL_UNMATCHED_BRACE,
                ListErrorKind::UnmatchedQuote => TCLVAL_UNMATCHED_QUOTE,
                ListErrorKind::JunkAfterBrace | ListErrorKind::JunkAfterQuote => TCLVAL_JUNK,
            },
            Self::Unbraceable { .. } => TCLVAL_UNBRACEABLE,
            Self::ShortBuffer => TCLVAL_SHORT_BUFFER,
            Self::NoMemory => TCLVAL_NO_MEMORY,
            Self::UnknownDialect(_) => TCLVAL_UNKNOWN_DIALECT,
            Self::BadArgument(_) => TCLVAL_BAD_ARGUMENT,
        }
    }

    #[cold]
    fn describe(self) -> TclVal_Error {
        let error = |offset, message: &[u8], error_code: &[u8]| TclVal_Error {
            code: self.code(),
            offset,
            message: terminated(message),
            errorCode: terminated(error_code),
        };
        match self {
            Self::List(cause) => {
                let TclError { message, code } = cause.into();
                error(cause.offset(), &message, &code.join(&b' '))
            }
            Self::Unbraceable { message, offset } => error(offset, message.as_bytes(), b""),
            Self::ShortBuffer => error(0, b"buffer is too small", b""),
            Self::NoMemory => error(0, b"out of memory", b"TCL MEMORY"),
            Self::UnknownDialect(dialect) => error(0, unknown_dialect(dialect).as_bytes(), b""),
            Self::BadArgument(message) => error(0, message.as_bytes(), b""),
        }
    }

    /// Describes the failure at `error`, unless that is NULL, and gives its status.
    pub(super) fn report(self, error: MaybeOut<TclVal_Error>) -> c_int {
        if let Some(error) = error.get() {
            error.set(self.describe());
        }
        self.code()
    }
}

/// As much of `text` as fits before a NUL.
fn terminated<const N: usize>(text: &[u8]) -> [c_char; N] {
    let mut array = [0; N];
    array[..N - 1].iter_mut().zip(text).for_each(|(slot, &byte)| *slot = byte as c_char);
    array
}

/// Runs the body of a `TclVal_` function, and gives its status.
pub(crate) fn report(
    error: MaybeOut<TclVal_Error>,
    body: impl FnOnce() -> Result<(), Failure>,
) -> c_int {
    body().map_or_else(|failure| failure.report(error), |()| TCLVAL_OK)
}
