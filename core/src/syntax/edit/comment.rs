//! A comment in a file, and the commands that it holds.

use super::excerpt::{Disguise, Excerpt};
use super::{Items, Place, is_blank, leading_blanks};
use crate::syntax::file::Located;
use crate::syntax::script;
use crate::syntax::tree::ReadError;
use std::ops::Range;

/// Over how many comments in a row one command is followed.
///
/// Without a limit, reading each of many comments that open a brace would take quadratic time.
pub const MAX_COMMENTED_LINES: usize = 1024;

/// A comment, from its `#` up to the end of its last line.
#[derive(Clone, Debug)]
pub struct Comment {
    place: Place,
    pub(super) script_end: usize,
}

/// What comments would be if they were switched on.
pub(super) struct Uncommented {
    pub script: Place,
    /// The comments that it is made of.
    pub comments: Place,
    /// What must be taken out of them.
    pub markers: Vec<Range<usize>>,
}

impl Comment {
    pub(super) fn first_of(script: &Place) -> Self {
        let start = script.range.start;
        let place = script.moved_to(start..start + comment_len(script.text()));
        Self { place, script_end: script.range.end }
    }

    /// Where it stands, and its text.
    #[must_use]
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// The script that the comment is without the `#`s at its start.
    ///
    /// A command that is left open, by a brace for one, goes on in the comments on the next lines.
    /// Those lose as many `#`s as the first, and so does a line after a backslash.
    ///
    /// ```
    /// use tclval::syntax::Dialect;
    /// use tclval::syntax::edit::{Editor, Item, Source};
    ///
    /// let file = b"#if {$ok} {\n#  route\n#}\n#exit\n";
    /// let source = Source::new(file[..].into(), Dialect::Tcl86);
    /// let Some(Ok(Item::Comment(first))) = source.items().next() else { unreachable!() };
    /// assert_eq!(first.items()?.commands()?[0].words().len(), 3);
    ///
    /// let mut editor = Editor::new(source, None);
    /// editor.uncomment(&first)?;
    /// assert_eq!(editor.render(file), b"if {$ok} {\n  route\n}\n#exit\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// Why the text is no script.
    pub fn items(&self) -> Result<Items, ReadError> {
        self.uncommented().map(|uncommented| Items::of(uncommented.script))
    }

    pub(super) fn uncommented(&self) -> Result<Uncommented, ReadError> {
        let mut ends = vec![self.place.range.end];
        loop {
            let last = ends[ends.len() - 1];
            let uncommented = self.uncommented_to(last)?;
            match end_of_commands(&uncommented.script, &ends) {
                Ok(end) if end == last => return Ok(uncommented),
                Ok(end) => return self.uncommented_to(end),
                Err(error) => {
                    let count = ends.len();
                    let later =
                        std::iter::successors(self.end_of_next(last), |&end| self.end_of_next(end));
                    ends.extend(later.take(count.min(MAX_COMMENTED_LINES - count)));
                    let script = &uncommented.script;
                    if ends.len() == count
                        || script::is_complete(script.text(), script.source.dialect())
                    {
                        return Err(error);
                    }
                }
            }
        }
    }

    /// Where the comment on the next line ends, after one that ends at `end`.
    fn end_of_next(&self, end: usize) -> Option<usize> {
        let line = self.place.source.script()[..self.script_end].get(end + 1..)?;
        let indentation = leading_blanks(line);
        let comment = &line[indentation..];
        comment.starts_with(b"#").then(|| end + 1 + indentation + comment_len(comment))
    }

    fn uncommented_to(&self, end: usize) -> Result<Uncommented, ReadError> {
        let comments = self.place.moved_to(self.place.range.start..end);
        let markers = markers(&comments);
        let indentation = super::layout::indentation(&comments);
        let start = if indentation.end == comments.range.start {
            indentation.start
        } else {
            comments.range.start
        };
        let disguise = Disguise::Comment { is_one_line: !comments.text().contains(&b'\n') };
        let mut excerpt = Excerpt::new(comments.clone(), start, disguise)?;
        for marker in &markers {
            excerpt.copy_to(marker.start);
            excerpt.substitute_to(marker.end, b"");
        }
        excerpt.copy_to(end);
        Ok(Uncommented { script: excerpt.finish(), comments, markers })
    }
}

/// The first of the comments' `ends` at which no command of their `script` is open.
fn end_of_commands(script: &Place, ends: &[usize]) -> Result<usize, ReadError> {
    let around = |at| script.source.excerpt().map_or(at, |excerpt| excerpt.offset_around(at));
    let (mut items, mut end) = (Items::of(script.clone()), ends[0]);
    while around(items.skip_separators()) < end
        && let Some(item) = items.next()
    {
        let item_end = around(item?.place().range.end);
        end = ends[ends.partition_point(|&end| end < item_end)];
    }
    Ok(end)
}

/// The `#`s that start the first line of `comments`, with a single space after them, and as much of
/// that as each later line has.
fn markers(comments: &Place) -> Vec<Range<usize>> {
    let text = comments.text();
    let hashes = text.iter().take_while(|&&byte| byte == b'#').count();
    let has_space =
        matches!(&text[hashes..], [b' ', rest @ ..] if !rest.first().is_some_and(is_blank));
    let mut line_start = comments.range.start;
    let marker = |line: &[u8]| {
        let indentation = leading_blanks(line);
        let start = line_start + indentation;
        line_start += line.len();
        let rest = &line[indentation..];
        let len = rest.iter().take(hashes).take_while(|&&byte| byte == b'#').count();
        (len > 0)
            .then(|| start..start + len + usize::from(has_space && rest[len..].starts_with(b" ")))
    };
    text.split_inclusive(|&byte| byte == b'\n').filter_map(marker).collect()
}

/// The length of the comment that starts `text`, without the newline that ends it.
pub(super) fn comment_len(text: &[u8]) -> usize {
    let comment = &text[..script::comment_end(text, 0)];
    comment.len() - usize::from(comment.ends_with(b"\n") && !script::ends_in_continuation(comment))
}
