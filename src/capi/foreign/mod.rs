//! The `TclVal_` functions, made for callers in other languages.
//!
//! They take pointers with `size_t` lengths, return a status, fill an optional `TclVal_Error`, and
//! never abort on data. Their results come from `malloc`, whichever mode the library is in. A
//! typical one is:
//!
//! ```text
//! let text = unsafe { input(bytes, length) };
//! report(errorPtr, || {
//!     let result = output(resultPtr)?;
//!     let mut buffer = Buffer::default();
//!     work(text?, dialect_of(dialect)?, &mut buffer);
//!     result.set(buffer.finish()?);
//!     Ok(())
//! })
//! ```

mod arguments;
mod buffer;
mod failure;
mod library;
mod quote;
mod references;
mod split;

pub(crate) use arguments::{dialect_of, input, output};
pub(crate) use buffer::Buffer;
pub(crate) use failure::{Failure, report, unknown_dialect};
