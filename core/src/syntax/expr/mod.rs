//! The syntax of Tcl's expressions. Nothing here evaluates one.
//!
//! ```
//! use tclval::syntax::{Dialect, expr};
//!
//! let expression = expr::parse(b"($width + 1) * max(2, [height])", Dialect::Tcl86)?;
//! let product = expression.root();
//! assert_eq!(product.operator(), Some(&b"*"[..]));
//! let factors: Vec<_> = product.operands().map(|factor| factor.text()).collect();
//! assert_eq!(factors, [&b"$width + 1"[..], b"max(2, [height])"]);
//!
//! let error = expr::parse(b"1 + * 2", Dialect::Tcl86).unwrap_err();
//! assert_eq!((error.kind, error.span.start), (expr::ErrorKind::MissingOperand, 4));
//! assert_eq!(error.to_string(), "missing operand at _@_\nin expression \"1 + _@_* 2\"");
//! # Ok::<(), expr::ParseError>(())
//! ```
//!
//! Tcl 9 adds `#` comments, the operators `lt`, `le`, `gt` and `ge`, and its own spellings of
//! numbers and variables. The parser does not recurse, and the time it takes is linear.

mod error;
mod lex;
mod parser;
mod postfix;
#[cfg(test)]
mod tests;
mod tree;

pub use error::{ErrorKind, ParseError};
pub use parser::parse;
pub use tree::{Expression, Node, Operands, Token, TokenKind};
