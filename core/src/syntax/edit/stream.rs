//! Reading a file a piece at a time.

use super::{Item, Source};
use crate::syntax::file::{FileText, Located};
use crate::syntax::tree::ReadError;
use crate::syntax::{Dialect, script};

/// Gives the items of a file as its pieces arrive, and holds only the text of the unfinished one.
///
/// ```
/// use tclval::syntax::{Dialect, edit::Stream};
///
/// let mut stream = Stream::new(Dialect::Tcl9);
/// stream.text().push_utf8(b"first\nsec");
/// assert_eq!(stream.take_finished().len(), 1);
/// stream.text().push_utf8(b"ond");
/// assert_eq!(stream.take_finished().len(), 0);
/// assert_eq!(stream.take_rest().len(), 1);
/// ```
#[derive(Debug)]
pub struct Stream {
    unread: FileText,
    dialect: Dialect,
}

impl Stream {
    /// A stream at the start of a file.
    #[must_use]
    pub fn new(dialect: Dialect) -> Self {
        Self { unread: FileText::default(), dialect }
    }

    /// The text to which the next piece is to be pushed.
    pub fn text(&mut self) -> &mut FileText {
        &mut self.unread
    }

    /// How many bytes of text are held. They are parsed again with each piece, so pieces of at least
    /// this size keep the time in step with the size of a long command.
    #[must_use]
    pub fn held(&self) -> usize {
        self.unread.script().len()
    }

    /// The items that no further text can change. An error is the last of them, and ends the file.
    pub fn take_finished(&mut self) -> Vec<Result<Item, ReadError>> {
        let source = Source::new(std::mem::take(&mut self.unread), self.dialect);
        let (script, mut items, mut finished) = (source.script(), source.items(), Vec::new());
        let taken = loop {
            let start = items.skip_separators();
            let Some(item) = items.next() else { break start };
            let is_finished = match &item {
                Ok(Item::Command(command)) => {
                    script::skip_space(script, command.place().range.end) < script.len()
                }
                Ok(Item::Comment(comment)) => comment.place().range.end < script.len(),
                // What follows a closing brace may yet turn out to be a backslash and a newline.
                Err(_) => {
                    !script.ends_with(b"\\") && script::is_complete(&script[start..], self.dialect)
                }
            };
            if !is_finished {
                break start;
            }
            finished.push(item);
        };
        self.unread = source.file().tail(taken);
        finished
    }

    /// The items that are left at the end of the file.
    #[must_use]
    pub fn take_rest(self) -> Vec<Result<Item, ReadError>> {
        Source::new(self.unread, self.dialect).items().collect()
    }
}
