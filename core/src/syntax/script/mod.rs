//! Tcl's script syntax: commands, words and substitutions.
//!
//! [`commands`] walks a script, [`parse_command`] reads one command, and [`is_complete`] says
//! whether an interactive shell should ask for another line.
//!
//! ```
//! use tclval::syntax::Dialect;
//! use tclval::syntax::script::{TokenKind, commands};
//!
//! let script = b"# Greet.\nset who {Ada L.}\nputs \"Hello, $who\"";
//! let parsed = commands(script, Dialect::Tcl86).collect::<Result<Vec<_>, _>>()?;
//!
//! assert_eq!(parsed[0].comment(), Some(&b"# Greet.\n"[..]));
//! let words: Vec<_> = parsed[0].words().filter_map(|word| word.literal()).collect();
//! assert_eq!(words, [&b"set"[..], b"who", b"Ada L."]);
//!
//! let greeting = parsed[1].words().nth(1).unwrap();
//! let parts: Vec<_> = greeting.children().map(|part| (part.kind(), part.text())).collect();
//! assert_eq!(parts, [(TokenKind::Text, &b"Hello, "[..]), (TokenKind::Variable, b"$who")]);
//! # Ok::<(), tclval::syntax::script::ParseError>(())
//! ```
//!
//! They are built on [`Parser`], which writes tokens into storage of the caller's choice. Nothing
//! here recurses, and the time taken is linear in the bytes read, however deeply they nest.

mod braces;
mod command;
mod error;
mod grammar;
mod lex;
mod parser;
mod skim;
mod stack;
#[cfg(test)]
mod tests;
mod token;

pub use command::{Commands, Node, Nodes, ParsedCommand, commands, parse_command};
pub use error::{ErrorKind, ParseError};
pub use grammar::Grammar;
pub(super) use lex::{comment_end, ends_in_continuation, skip_space};
pub use parser::{Outline, Parser, Scope};
pub use skim::is_complete;
pub use token::{Token, TokenKind, TokenSink};
