//! Where a file may have bytes that are not UTF-8.
//!
//! Whatever their code page, they mean nothing in a comment. But in a code page of two bytes to a
//! character, the ASCII byte after one may be its second half, and so not be syntax at all.

use super::{Item, Place, Word};
use crate::syntax::tree::{MAX_DEPTH, ReadError};

impl Place {
    /// Checks that the text here can be copied: all of it was decoded.
    ///
    /// # Errors
    /// The first byte that is not UTF-8, which a comment in a body may have.
    pub fn check_decoded(&self) -> Result<(), ReadError> {
        self.source.file().first_stray_byte(self.text()).map_or(Ok(()), |(at, byte)| {
            Err(ReadError {
                stray_byte: Some(byte),
                ..self.reader().error("a byte is not UTF-8", at)
            })
        })
    }
}

pub(super) fn check(item: &Item) -> Result<(), ReadError> {
    check_item(item, 0)
}

/// The stray byte that may be why `script` does not parse.
pub(super) fn cause_of_syntax_error(script: &Place) -> Option<ReadError> {
    let is_syntax = |pair: &[u8]| !pair[0].is_ascii() && br"\{}[]".contains(&pair[1]);
    let mut end = script.range.start;
    script.text().split_inclusive(|&byte| byte == b'\n').find_map(|line| {
        end += line.len();
        let stray = script.moved_to(end - line.len()..end).check_decoded().err();
        stray.filter(|_| line.windows(2).any(is_syntax))
    })
}

fn check_item(item: &Item, depth: usize) -> Result<(), ReadError> {
    let Err(error) = item.place().check_decoded() else { return Ok(()) };
    match item {
        Item::Command(command) if depth < MAX_DEPTH => {
            command.words().iter().try_for_each(|word| check_word(word, depth + 1))
        }
        // `{# text}` is more likely data than a body.
        Item::Comment(comment) if depth > 0 && comment.place().range.end == comment.script_end => {
            Err(error)
        }
        Item::Comment(comment) if !could_hide_syntax(comment.place()) => Ok(()),
        _ => Err(error),
    }
}

fn check_word(word: &Word, depth: usize) -> Result<(), ReadError> {
    let check_script = |word: &Word| {
        let Err(error) = word.place().check_decoded() else { return Ok(()) };
        let mut items = word.items().ok_or(error)?;
        while let Some(item) = items.next_unchecked().map_err(|_| error)? {
            check_item(&item, depth)?;
        }
        Ok(())
    };
    if word.is_braced() {
        check_script(word)
    } else {
        word.parts().try_for_each(|part| check_script(&part))
    }
}

/// Whether a byte after one that is not ASCII decides where the comment or its body ends.
fn could_hide_syntax(comment: &Place) -> bool {
    let mut runs = comment.text().split(|byte| !byte.is_ascii()).skip(1).peekable();
    while let Some(run) = runs.next() {
        let backslashes = run.iter().take_while(|&&byte| byte == b'\\').count();
        let decides = match run.get(backslashes) {
            Some(b'{' | b'}') => comment.in_braces,
            Some(b'\n') => backslashes > 0,
            Some(_) => false,
            None => backslashes > 0 && runs.peek().is_none(),
        };
        if decides {
            return true;
        }
    }
    false
}
