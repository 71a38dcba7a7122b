//! A command in a file. It is only a place, so a file's commands take little memory.

use super::word::Setting;
use super::{Place, Word};
use crate::syntax::Dialect;
use crate::syntax::script::{self, Node, Parser};
use crate::syntax::tree::{MAX_DEPTH, ReadError};

/// A command of a [`Source`](super::Source), from the start of its first word to the end of its last.
#[derive(Clone, Debug)]
pub struct Command {
    place: Place,
    /// Where the script that it belongs to ends: the file, a body or a call.
    pub(super) script_end: usize,
}

impl Command {
    /// The command with which `script` starts, and whether it has words. `{*}{}` has none.
    pub(super) fn first_of(script: &Place) -> Result<(Self, bool), ReadError> {
        let (reader, dialect) = (script.reader(), script.source.dialect);
        let parsed = script::parse_command(script.text(), dialect)
            .map_err(|error| reader.error(error.message(), error.offset))?;
        // Only a command with that many openers can nest too deeply.
        if memchr::memchr2_iter(b'[', b'(', parsed.text()).nth(MAX_DEPTH).is_some() {
            parsed.words().try_for_each(|word| reader.word(word).map(drop))?;
        }
        let start = script.range.start;
        let place = script.moved_to(start..start + for_each_word(&parsed, dialect, |_, _| ()));
        Ok((Self { place, script_end: script.range.end }, parsed.outline().words > 0))
    }

    /// Where it stands.
    #[must_use]
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// Its name and arguments, which each call reads anew.
    #[must_use]
    pub fn words(&self) -> Vec<Word> {
        const WAS_READ: &str = "the command was read without error before";
        let dialect = self.place.source.dialect;
        let parsed = script::parse_command(self.place.text(), dialect).expect(WAS_READ);
        let mut words = Vec::with_capacity(parsed.outline().words);
        for_each_word(&parsed, dialect, |node, setting| {
            words.push(Word::read(&self.place, node, setting).expect(WAS_READ));
        });
        words
    }
}

/// Visits the words of a command that starts its script, and gives the end of the last as written.
///
/// The parser makes words of the elements of a literal list after `{*}`, and no token shows that list.
fn for_each_word(
    command: &script::ParsedCommand,
    dialect: Dialect,
    mut visit: impl FnMut(Node, Setting),
) -> usize {
    let (text, mut nodes) = (command.text(), command.words().peekable());
    let (mut start, mut end) = (0, 0);
    while start < text.len() {
        if let Some(node) = nodes.next_if(|node| node.span().start == start) {
            visit(node, if start == 0 { Setting::Name } else { Setting::Argument });
            end = node.span().end;
        } else {
            let (open, mut tokens) = (start + "{*}".len(), Vec::new());
            let mut parser = Parser::new(text, dialect, &mut tokens);
            let list_end = match text.get(open) {
                Some(b'{') => parser.braces(open).ok(),
                Some(b'"') => parser.quoted(open).ok(),
                _ => nodes.peek().map(|only| only.span().end),
            };
            end = list_end.unwrap_or(text.len());
            while let Some(node) = nodes.next_if(|node| node.span().start < end) {
                visit(node, Setting::Element { after_open: node.span().start - open });
            }
        }
        start = script::skip_space(text, end);
    }
    end
}
