//! A command in a file. It is only a place, so a file's commands take little memory.

use super::row::Seat;
use super::word::Setting;
use super::{Place, Word};
use crate::syntax::Dialect;
use crate::syntax::file::Located;
use crate::syntax::script::{self, Node, ParsedCommand, Parser};
use crate::syntax::text::Style;
use crate::syntax::tree::{MAX_DEPTH, ReadError};
use std::ops::Range;

/// A command of a [`Source`](super::Source), from the start of its first word to the end of its last.
#[derive(Clone, Debug)]
pub struct PlacedCommand {
    place: Place,
    pub(super) script_end: usize,
}

impl PlacedCommand {
    /// The command with which `script` starts, and whether it has words. `{*}{}` has none.
    pub(super) fn first_of(script: &Place) -> Result<(Self, bool), ReadError> {
        let reader = script.reader();
        let parsed = script::parse_command(script.text(), reader.dialect)
            .map_err(|error| reader.error(error.message(), error.offset))?;
        // Only a command with that many openers can nest too deeply.
        if memchr::memchr2_iter(b'[', b'(', parsed.text()).nth(MAX_DEPTH).is_some() {
            parsed.words().try_for_each(|word| reader.word(word).map(drop))?;
        }
        let len = written_words(&parsed, reader.dialect).last().map_or(0, |word| word.end);
        let place = script.moved_to(script.range.start..script.range.start + len);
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
        let Place { source, range, .. } = &self.place;
        let (text, dialect) = (source.script(), source.dialect());
        let shifted = |span: Range<usize>| range.start + span.start..range.start + span.end;
        let read =
            |node, setting, seat| Word::read(&self.place, node, setting, seat).expect(WAS_READ);
        let parsed = script::parse_command(self.place.text(), dialect).expect(WAS_READ);
        let (mut nodes, mut words) =
            (parsed.words().peekable(), Vec::with_capacity(parsed.outline().words));
        for seat in Seat::of_each(text, range.clone(), written_words(&parsed, dialect).map(shifted))
        {
            let is_inside = |node: &Node| shifted(node.span()).start < seat.word.end;
            let is_whole = nodes.peek().is_some_and(|node| shifted(node.span()) == seat.word);
            let style = match text[seat.word.clone()] {
                [b'{', b'*', b'}', b'{', ..] if !is_whole => Style::Braces,
                [b'{', b'*', b'}', b'"', ..] if !is_whole => Style::Quotes,
                _ => {
                    let setting = if seat.is_first() { Setting::Name } else { Setting::Argument };
                    words.extend(nodes.next_if(is_inside).map(|node| read(node, setting, seat)));
                    continue;
                }
            };
            let elements = Vec::from_iter(std::iter::from_fn(|| nodes.next_if(is_inside)));
            let list = seat.word.start + "{*}{".len()..seat.word.end - 1;
            let seats = Seat::of_each(text, list, elements.iter().map(|node| shifted(node.span())));
            words.extend(
                elements
                    .iter()
                    .zip(seats)
                    .map(|(&node, seat)| read(node, Setting::Expanded(style), seat)),
            );
        }
        words
    }
}

/// The words, as they are written, of a command that starts its script.
///
/// The parser makes words of the elements of a literal list after `{*}`, and no token shows that list.
fn written_words(command: &ParsedCommand, dialect: Dialect) -> impl Iterator<Item = Range<usize>> {
    let (text, mut nodes, mut start) = (command.text(), command.words().peekable(), 0);
    std::iter::from_fn(move || {
        text.get(start)?;
        let end = nodes.next_if(|node| node.span().start == start).map(|node| node.span().end);
        let end = end.unwrap_or_else(|| {
            let (open, mut tokens) = (start + "{*}".len(), Vec::new());
            let mut parser = Parser::new(text, dialect, &mut tokens);
            let list_end = match text.get(open) {
                Some(b'{') => parser.braces(open).ok(),
                Some(b'"') => parser.quoted(open).ok(),
                _ => nodes.peek().map(|only| only.span().end),
            };
            list_end.unwrap_or(text.len())
        });
        while nodes.next_if(|node| node.span().start < end).is_some() {}
        Some(std::mem::replace(&mut start, script::skip_space(text, end))..end)
    })
}
