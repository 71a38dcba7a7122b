//! Changing a script file, and leaving the rest of it as it is.
//!
//! A [`Source`] gives [`PlacedCommand`]s, [`Word`]s and [`Comment`]s that know their [`Place`] in
//! the file. A word can be read further, as a script or as a list, and a comment as the commands in it.
//! An [`Editor`] collects changes to any of these. What is new is a [`Draft`] of a word or a [`Line`],
//! which is written in ASCII, or a comment. A [`Stream`] reads a file that is too large to hold.
//!
//! ```
//! use tclval::syntax::edit::{Draft, Editor, Line, Source};
//! use tclval::syntax::Dialect;
//!
//! let file = b"# Pins\r\nif {$ok} {\r\n  place A8 ;# the switch\r\n}\r\n";
//! let source = Source::new(file[..].into(), Dialect::Tcl86);
//! let body = &source.items().commands()?[0].words()[2];
//! let place = &body.items().unwrap().commands()?[0];
//! assert_eq!(place.place().line(), 3);
//!
//! let mut editor = Editor::new(source, None);
//! editor.replace_word(&place.words()[1], &Draft::literal("sw[0]"))?;
//! editor.insert_after(place, Line::new([Draft::literal("route")]))?;
//! let edited = b"# Pins\r\nif {$ok} {\r\n  place {sw[0]} ;# the switch\r\n  route\r\n}\r\n";
//! assert_eq!(editor.render(file), edited);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod command;
mod comment;
mod draft;
mod editor;
mod elements;
mod error;
mod excerpt;
mod items;
mod layout;
mod row;
mod source;
mod stray;
mod stream;
#[cfg(test)]
mod tests;
mod word;
mod writer;

pub use command::PlacedCommand;
pub use comment::{Comment, MAX_COMMENTED_LINES};
pub use draft::{Draft, Entry, Line};
pub use editor::{Editor, Splice};
pub use error::{EditError, ElementsError};
pub use items::{Item, Items};
pub use source::{Place, Source};
pub use stream::Stream;
pub use word::Word;

use super::{Dialect, script};

/// How many more braces `text` opens than it closes, as the reader of a braced word counts them,
/// and the lowest that this count gets on the way.
fn brace_balance(text: &[u8]) -> (isize, isize) {
    let (mut balance, mut lowest, mut bytes) = (0, 0, text.iter());
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => _ = bytes.next(),
            b'{' => balance += 1,
            b'}' => balance -= 1,
            _ => {}
        }
        lowest = lowest.min(balance);
    }
    (balance, lowest)
}

/// Whether the last byte of `text` is a backslash that would hide whatever came next.
fn ends_in_backslash(text: &[u8]) -> bool {
    text.iter().rev().take_while(|&&byte| byte == b'\\').count() % 2 == 1
}

fn is_balanced(text: &[u8]) -> bool {
    brace_balance(text).0 == 0
}

/// Whether no `]` in `commands` would end a call early.
fn is_safe_in_brackets(commands: &[u8], dialect: Dialect) -> bool {
    let call = [b"[", commands, b"\n]"].concat();
    script::parse_command(&call, dialect)
        .is_ok_and(|parsed| parsed.tokens().get(1).is_some_and(|token| token.end == call.len()))
}

/// The number of spaces and tabs at the start of `text`.
fn leading_blanks(text: &[u8]) -> usize {
    text.iter().take_while(|byte| is_blank(byte)).count()
}

fn is_blank(byte: &u8) -> bool {
    matches!(byte, b' ' | b'\t')
}
