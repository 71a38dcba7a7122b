//! Finding a match and its groups, by the rules of the manual page re_syntax.
//!
//! The match is the one that starts earliest, and of those the longest or the shortest, as the
//! pattern prefers. Within it, each part of the pattern in turn takes the text that it prefers,
//! among those that leave a match for the rest.

use super::compiled::{Node, Program, Shape, Span};
use super::dfa::{Budget, Dfa, Overspent, State, Text};
use super::landmark::Landmark;
use crate::abi::Tcl_UniChar;
use std::cell::OnceCell;
use std::ops::ControlFlow::{self, Break, Continue};
use std::ops::Range;

/// Looking for a pattern's landmark pays once it has been given so many units.
const UNITS_BEFORE_LANDMARK: usize = 2000;
/// A shorter text is walked as quickly as it is searched for a landmark.
const LONG_TEXT: usize = 32;

/// What is kept of a pattern between matches.
pub struct Automata {
    /// That of the search, then one for each node.
    by_node: Box<[Dfa]>,
    budget: Budget,
    /// In long texts.
    units_given: usize,
    landmark: OnceCell<Option<Landmark>>,
}

impl Automata {
    pub fn new(program: &Program) -> Self {
        let by_node = (0..program.node_limit()).map(|_| Dfa::default()).collect();
        Self { by_node, budget: Budget::default(), units_given: 0, landmark: OnceCell::new() }
    }

    /// A place before which no match starts, or `None` if the text is known to hold no match.
    #[inline(never)]
    fn earliest_start(&mut self, program: &Program, long_text: &[Tcl_UniChar]) -> Option<usize> {
        self.units_given = self.units_given.saturating_add(long_text.len());
        if self.units_given < UNITS_BEFORE_LANDMARK {
            return Some(0);
        }
        match self.landmark.get_or_init(|| Landmark::of(&program.root().nfa, &program.colours)) {
            Some(landmark) => landmark.earliest_start(long_text),
            None => Some(0),
        }
    }
}

/// Why the host must answer.
pub enum Declined {
    /// The automata have outgrown their budget, and are of no more use.
    TooLarge,
    /// Placing this match's groups takes backtracking.
    Intricate,
}

impl From<Overspent> for Declined {
    fn from(_: Overspent) -> Self {
        Self::TooLarge
    }
}

pub struct Matcher<'a> {
    pub program: &'a Program,
    pub automata: &'a mut Automata,
    pub text: Text<'a>,
    /// Where the places of the match and of its first groups go.
    pub places: &'a mut [Span],
}

impl Matcher<'_> {
    /// Gives whether the text holds a match. If it has none, the places stay as they were.
    #[inline(always)]
    pub fn find(&mut self) -> Result<bool, Declined> {
        let Some(starts) = self.search()? else { return Ok(false) };
        if self.places.is_empty() {
            return Ok(true);
        }
        let (root, len) = (self.program.root(), self.text.units.len());
        for start in starts {
            if let Some(end) = self.preferred_end(root, start..len, start)? {
                self.places.fill(Span::NONE);
                self.places[0] = (start..end).into();
                if self.places.len() > 1 {
                    self.place_groups(root, start..end)?;
                }
                return Ok(true);
            }
        }
        Err(Declined::Intricate)
    }

    /// The positions among which the earliest match starts, if there is one.
    #[inline(always)]
    fn search(&mut self) -> Result<Option<Range<usize>>, Overspent> {
        let earliest = match self.text.units {
            units if units.len() < LONG_TEXT => Some(0),
            units => self.automata.earliest_start(self.program, units),
        };
        let Some(mut earliest) = earliest else { return Ok(None) };
        let Automata { by_node, budget, .. } = self.automata;
        let (rest, mut starts) = (earliest..self.text.units.len(), None);
        by_node[0].walk(&self.program.search, budget, &self.text, rest, |position, state| {
            if state.accepts() {
                starts = Some(earliest..position + 1);
                return Break(());
            }
            earliest = if state.is_idle() { position + 1 } else { earliest };
            Continue(())
        })?;
        Ok(starts)
    }

    /// Places the groups of `node`, which matches all of `span`.
    fn place_groups(&mut self, mut node: &Node, mut span: Range<usize>) -> Result<(), Declined> {
        loop {
            node = match node.shape().ok_or(Declined::Intricate)? {
                Shape::Plain => return Ok(()),
                Shape::Group { number, inner } => {
                    if let Some(place) = self.places.get_mut(number) {
                        *place = span.clone().into();
                    }
                    inner
                }
                Shape::Sequence { first, rest } => {
                    let middle = self.divide(first, rest, span.clone())?;
                    self.place_groups(first, span.start..middle)?;
                    span.start = middle;
                    rest
                }
                Shape::Choice { first, .. } if self.matches_all(first, span.clone())? => first,
                Shape::Choice { others, .. } => others.ok_or(Declined::Intricate)?,
                Shape::Repetition { .. } if span.is_empty() => return Ok(()),
                Shape::Repetition { inner, most } => {
                    span.start = self.last_repeat(inner, most, span.clone())?;
                    inner
                }
            }
        }
    }

    /// Where `first` ends and `rest` starts.
    fn divide(&mut self, first: &Node, rest: &Node, span: Range<usize>) -> Result<usize, Declined> {
        let (mut lowest, mut highest) = (span.start, span.end);
        while let Some(middle) = self.preferred_end(first, span.start..highest, lowest)? {
            if self.matches_all(rest, middle..span.end)? {
                return Ok(middle);
            }
            match first.prefers_shorter() {
                true if middle < highest => lowest = middle + 1,
                false if middle > lowest => highest = middle - 1,
                _ => break,
            }
        }
        Err(Declined::Intricate)
    }

    /// Where the last repeat of `inner` starts, which is the one whose groups count.
    fn last_repeat(
        &mut self,
        inner: &Node,
        most: usize,
        span: Range<usize>,
    ) -> Result<usize, Declined> {
        let mut start = span.start;
        for repeat in 1..=most {
            let lowest = if repeat == most { span.end } else { start + 1 };
            match self.preferred_end(inner, start..span.end, lowest)? {
                Some(end) if end == span.end => return Ok(start),
                Some(end) => start = end,
                None => break,
            }
        }
        Err(Declined::Intricate)
    }

    fn matches_all(&mut self, node: &Node, span: Range<usize>) -> Result<bool, Overspent> {
        Ok(self.preferred_end(node, span.clone(), span.end)?.is_some())
    }

    /// The end, from `lowest` on, of the match that `node` prefers at the start of `span`.
    fn preferred_end(
        &mut self,
        node: &Node,
        span: Range<usize>,
        lowest: usize,
    ) -> Result<Option<usize>, Overspent> {
        let Automata { by_node, budget, .. } = self.automata;
        let mut end = None;
        let visit = |position, state: State| -> ControlFlow<()> {
            if state.accepts() && position >= lowest {
                end = Some(position);
                if node.prefers_shorter() {
                    return Break(());
                }
            }
            Continue(())
        };
        by_node[node.number()].walk(&node.nfa, budget, &self.text, span, visit)?;
        Ok(end)
    }
}
