//! The string of a list that is nested to any depth, in time and memory linear in its size.
//!
//! No inner list gets a string of its own. That works because the text of a canonical list never
//! needs backslashes as an element: it goes in braces, unless it is a single bare word.
#![expect(clippy::mutable_key_type, reason = "an object is hashed by its address")]

use super::text::{elements_of, has_elements, is_nested};
use crate::room;
use crate::runtime::{Buffer, checked_text_len, memory, tcl_panic};
use crate::scan::Sink;
use crate::syntax::list::{self, Position, Shape};
use crate::value::Obj;
use foldhash::fast::FixedState;
use std::borrow::Cow;
use std::collections::HashMap;

/// The string of `root`. A list that contains itself is a panic.
pub fn text_of(root: &Obj) -> Buffer {
    let (len, mut outlines) = measure(root);
    let mut text = Buffer::with_capacity(len);
    let mut path = vec![Visit::new(root, false)];
    while let Some(visit) = path.last_mut() {
        let Some((element, position)) = visit.next() else {
            text.extend_from_padded(b"}", visit.state.into());
            path.pop();
            continue;
        };
        text.extend_from_padded(b" ", usize::from(position == Position::Later));
        let Some(Some(outline)) = outlines.get_mut(element) else {
            list::quote_into(element.text(), position, &mut text);
            continue;
        };
        if let Some(start) = outline.written_at {
            text.extend_from_within(start..start + outline.len);
        } else {
            outline.written_at = Some(text.as_bytes().len());
            text.extend_from_padded(b"{", outline.is_braced.into());
            room::push(&mut path, Visit::new(element, outline.is_braced));
        }
    }
    text
}

/// An inner list as an element.
#[derive(Clone, Copy)]
struct Outline {
    len: usize,
    is_braced: bool,
    /// Where it was first written. A list that appears again is copied from there.
    written_at: Option<usize>,
}

/// A list whose elements are being walked.
struct Visit<'a, State> {
    list: &'a Obj,
    elements: Cow<'a, [&'a Obj]>,
    next: usize,
    state: State,
}

impl<'a, State> Visit<'a, State> {
    fn new(list: &'a Obj, state: State) -> Self {
        assert!(has_elements(list));
        // SAFETY: as just checked. This file only makes strings, which changes no type.
        Self { list, elements: unsafe { elements_of(list) }, next: 0, state }
    }

    fn peek(&self) -> Option<(&'a Obj, Position)> {
        let position = if self.next == 0 { Position::First } else { Position::Later };
        Some((*self.elements.get(self.next)?, position))
    }

    fn next(&mut self) -> Option<(&'a Obj, Position)> {
        self.peek().inspect(|_| self.next += 1)
    }
}

/// What the elements so far add up to.
#[derive(Default)]
struct Tally {
    len: usize,
    any_quoted: bool,
}

/// The length of the string, checked before any of it is made, and the outline of each inner list.
/// Each is measured once however often it appears; while that is under way its outline is `None`.
fn measure(root: &Obj) -> (usize, HashMap<&Obj, Option<Outline>, FixedState>) {
    let mut outlines = HashMap::<&Obj, Option<Outline>, FixedState>::default();
    let mut path = vec![Visit::new(root, Tally::default())];
    let mut total = 0;
    while let Some(visit) = path.last_mut() {
        let Some((element, position)) = visit.peek() else {
            total = visit.state.len;
            let is_braced = visit.elements.len() != 1 || visit.state.any_quoted;
            let len = total + 2 * usize::from(is_braced);
            outlines.insert(visit.list, Some(Outline { len, is_braced, written_at: None }));
            path.pop();
            continue;
        };
        let (len, is_quoted) = match is_nested(element).then(|| outlines.get(element)) {
            None => {
                let text = element.text();
                let len = Shape::of(text).quoted_len(text, position);
                (len, len > text.len())
            }
            Some(Some(Some(outline))) => (outline.len, outline.is_braced),
            Some(Some(None)) => tcl_panic!("cannot make the string of a list that contains itself"),
            Some(None) => {
                if outlines.try_reserve(2).is_err() {
                    memory::out_of_memory("alloc", outlines.len() * size_of::<Outline>());
                }
                outlines.insert(element, None);
                room::push(&mut path, Visit::new(element, Tally::default()));
                continue;
            }
        };
        visit.next += 1;
        visit.state.len =
            len.saturating_add(visit.state.len + usize::from(position == Position::Later));
        visit.state.any_quoted |= is_quoted;
        checked_text_len(visit.state.len);
    }
    (total, outlines)
}
