//! Converting between Tcl's text and UTF-8, UTF-16 and the single-byte code pages.
//!
//! ```
//! use tclval::syntax::Dialect;
//! use tclval::syntax::encoding::{Converter, Direction, Encoding, Profile};
//!
//! let windows = Encoding::named(b"cp1252", Dialect::Tcl9)?;
//! let reader = Converter::new(windows, Direction::ToTcl, Dialect::Tcl9, Profile::Strict);
//! assert_eq!(reader.convert_all(b"5 \x80")?, "5 €".as_bytes());
//!
//! let error = reader.convert_all(b"5 \x81").unwrap_err();
//! assert_eq!(error.to_string(), r"unexpected byte sequence starting at index 2: '\x81'");
//! # Ok::<(), tclval::syntax::TclError>(())
//! ```

mod code_page;
mod codec;
mod converter;
mod names;
mod single_byte;
mod utf16;
mod utf8;

pub use converter::{Converter, Direction, Piece, Profile, Progress, State, Stop};
pub use names::Encoding;
