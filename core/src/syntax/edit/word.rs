//! A word in a file: what it means, and where it and its parts stand.

use super::row::Seat;
use super::source::Container;
use super::{Items, Place};
use crate::syntax::list;
use crate::syntax::script::{Node, Nodes, TokenKind};
use crate::syntax::text::Style;
use crate::syntax::tree::{self, Part, ReadError};
use std::ops::Range;

/// A word of a [`PlacedCommand`](super::PlacedCommand), a part of one, or an element of a list.
#[derive(Clone, Debug)]
pub struct Word {
    place: Place,
    pub(super) setting: Setting,
    pub(super) seat: Seat,
    tree: tree::Word,
    /// One for each part of `tree`.
    parts: Vec<Extent>,
}

/// What is around a word, which decides how another can take its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Setting {
    Name,
    Argument,
    /// In a literal list just after `{*}`, which has this around it.
    Expanded(Style),
    /// In a word that was read as a list.
    Element,
    /// The same, where no edit could keep the rest of the list as it is spelled.
    FixedElement,
    /// In another word.
    Part,
}

/// Where a part of a word stands. Inside an array's element is its index, and inside that its parts.
#[derive(Clone, Debug)]
struct Extent {
    range: Range<usize>,
    inside: Vec<Extent>,
}

impl Word {
    pub(super) fn read(
        command: &Place,
        node: Node,
        setting: Setting,
        seat: Seat,
    ) -> Result<Self, ReadError> {
        let base = command.range.start;
        Ok(Self {
            place: command.moved_to(shifted(node.span(), base)),
            setting,
            seat,
            tree: command.reader().word(node)?,
            parts: Extent::of_parts(node.children(), base),
        })
    }

    pub(super) fn element(place: Place, value: Vec<u8>, setting: Setting, seat: Seat) -> Self {
        let parts = vec![Extent { range: place.range.clone(), inside: Vec::new() }];
        Self { place, setting, seat, tree: tree::Word::literal(value), parts }
    }

    /// Where it stands, with any quotes, braces or `{*}`.
    #[must_use]
    pub fn place(&self) -> &Place {
        &self.place
    }

    /// What it means.
    #[must_use]
    pub fn tree(&self) -> &tree::Word {
        &self.tree
    }

    /// Each of its parts, as a word.
    pub fn parts(&self) -> impl Iterator<Item = Self> {
        self.tree.parts.iter().zip(&self.parts).map(|(part, extent)| {
            self.part(extent.range.clone(), part.clone().into(), vec![extent.clone()])
        })
    }

    /// The index, if the word is an element of an array.
    #[must_use]
    pub fn index(&self) -> Option<Self> {
        let [Part::Variable { index: Some(index), .. }] = &self.tree.parts[..] else { return None };
        let extent = self.parts.first()?.inside.first()?.clone();
        Some(self.part(extent.range, index.clone(), extent.inside))
    }

    fn part(&self, range: Range<usize>, tree: tree::Word, parts: Vec<Extent>) -> Self {
        let (place, seat) = (self.place.moved_to(range), self.seat.clone());
        Self { place, setting: Setting::Part, seat, tree, parts }
    }

    /// Whether it is written in braces, which alone keep Tcl from substituting in it.
    #[must_use]
    pub fn is_braced(&self) -> bool {
        let is_whole = !self.tree.expand && self.setting != Setting::Expanded(Style::Quotes);
        is_whole && self.style() == Some(Style::Braces)
    }

    /// Where it stands, without a `{*}`.
    pub(super) fn unexpanded(&self) -> Place {
        let Range { start, end } = self.place.range;
        self.place.moved_to(start + if self.tree.expand { "{*}".len() } else { 0 }..end)
    }

    pub(super) fn style(&self) -> Option<Style> {
        match self.unexpanded().text().first() {
            _ if self.setting == Setting::Part => None,
            Some(b'{') => Some(Style::Braces),
            Some(b'"') => Some(Style::Quotes),
            _ => None,
        }
    }

    /// What is between the word's braces.
    pub(super) fn inside_braces(&self) -> Place {
        let inside = self.unexpanded().inside(Container::Braces);
        let is_element = matches!(self.setting, Setting::Element | Setting::FixedElement);
        Place { in_braces: true, joins_lines: inside.joins_lines || !is_element, ..inside }
    }

    /// The script between the word's braces, or between the brackets of a call. Other words have none.
    #[must_use]
    pub fn items(&self) -> Option<Items> {
        match (&self.tree.parts[..], &self.parts[..]) {
            ([Part::Call(_)], [call]) => {
                Some(Items::of(self.place.moved_to(call.range.clone()).inside(Container::Brackets)))
            }
            _ if self.is_braced() && self.setting != Setting::FixedElement => {
                Some(Items::of(self.inside_braces()))
            }
            _ => None,
        }
    }
}

impl Extent {
    /// As in a tree, all the text between two substitutions is one part.
    fn of_parts(nodes: Nodes, base: usize) -> Vec<Self> {
        let (mut parts, mut is_after_text) = (Vec::<Self>::with_capacity(1), false);
        for node in nodes {
            let range = shifted(node.span(), base);
            let (is_text, inside) = match node.kind() {
                TokenKind::Variable => (false, Vec::from_iter(Self::of_index(node, base))),
                TokenKind::Command => (list::characters_of_call(node.text()).is_some(), Vec::new()),
                _ => (true, Vec::new()),
            };
            match parts.last_mut() {
                Some(text) if is_text && is_after_text => text.range.end = range.end,
                _ => parts.push(Self { range, inside }),
            }
            is_after_text = is_text;
        }
        parts
    }

    fn of_index(variable: Node, base: usize) -> Option<Self> {
        let mut children = variable.children();
        let name = children.next()?;
        let inside = Self::of_parts(children, base);
        if let (Some(first), Some(last)) = (inside.first(), inside.last()) {
            return Some(Self { range: first.range.start..last.range.end, inside });
        }
        // In `${array(index)}` the name holds the index.
        let paren = memchr::memchr(b'(', name.text().strip_suffix(b")")?)?;
        let range = shifted(name.span().start + paren + 1..name.span().end - 1, base);
        Some(Self { range: range.clone(), inside: vec![Self { range, inside }] })
    }
}

fn shifted(span: Range<usize>, base: usize) -> Range<usize> {
    base + span.start..base + span.end
}
