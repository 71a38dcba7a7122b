//! A word in a file: what it means, and where it and its parts stand.

use super::{Items, Place};
use crate::syntax::list;
use crate::syntax::script::{Node, Nodes, TokenKind};
use crate::syntax::tree::{self, Part, ReadError};
use std::ops::Range;

/// A word of a [`Command`](super::Command), or a part of such a word.
#[derive(Clone, Debug)]
pub struct Word {
    place: Place,
    pub(super) setting: Setting,
    tree: tree::Word,
    /// One for each part of `tree`.
    parts: Vec<Extent>,
}

/// What is around a word, which decides how another can take its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Setting {
    Name,
    Argument,
    /// In a literal list that starts this many bytes earlier, just after `{*}`.
    Element {
        after_open: usize,
    },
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
    pub(super) fn read(command: &Place, node: Node, setting: Setting) -> Result<Self, ReadError> {
        let base = command.range.start;
        Ok(Self {
            place: command.moved_to(shifted(node.span(), base)),
            setting,
            tree: command.reader().word(node)?,
            parts: Extent::of_parts(node.children(), base),
        })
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
        Self { place: self.place.moved_to(range), setting: Setting::Part, tree, parts }
    }

    /// Whether it is written in braces, which alone keep Tcl from substituting in it.
    #[must_use]
    pub fn is_braced(&self) -> bool {
        let is_whole = match self.setting {
            Setting::Name | Setting::Argument => !self.tree.expand,
            Setting::Element { .. } => self.list_before().starts_with(b"{"),
            Setting::Part => false,
        };
        is_whole && self.place.text().starts_with(b"{")
    }

    /// The script between the word's braces, or between the brackets of a call. Other words have none.
    #[must_use]
    pub fn items(&self) -> Option<Items> {
        let (outside, in_braces) = match (&self.tree.parts[..], &self.parts[..]) {
            ([Part::Call(_)], [call]) => (&call.range, self.place.in_braces),
            _ if self.is_braced() => (&self.place.range, true),
            _ => return None,
        };
        let inside = self.place.moved_to(outside.start + 1..outside.end - 1);
        Some(Items::of(Place { in_braces, ..inside }))
    }

    /// For an element of an expanded list, the text between `{*}` and the word.
    pub(super) fn list_before(&self) -> &[u8] {
        let Setting::Element { after_open } = self.setting else { return b"" };
        let start = self.place.range.start;
        &self.place.source.script()[start - after_open..start]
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
