//! A literal that every match holds, by which most of a long text need not be walked.
//!
//! It is read off the host's automaton. Some states lie on every way from the first to the last. If
//! all arcs into such a state have the colour of a single character, every match holds that
//! character. If they also come from one state, the same test there gives the character before it.

use super::compiled::{Colour, ColourMap, Nfa};
use crate::abi::Tcl_UniChar;
use crate::hosted::{FastPath, LAST_86, unit_search};
use std::collections::VecDeque;

pub static FAST_PATH: FastPath = FastPath {
    name: "literals in patterns",
    takes: "a text of 32 characters or more, if every match must hold some Latin-1 text, such as \
        `: warning:`; it starts once the pattern has been given 2,000 characters",
    leaves: "nothing: other patterns are matched as in the row above",
    // This reads more of a compiled pattern than matching does. Releases before 8.6.8 have not been tried.
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/regexp_literals.tcl"],
    ..FastPath::usual()
};

/// These bound the work of finding a landmark.
const MOST_STATES: usize = 1000;
const LONGEST_LITERAL: usize = 32;
const MOST_UNITS_BEFORE: usize = 100;
const MOST_NEWLINES_BEFORE: usize = 4;

const NEWLINE: Tcl_UniChar = b'\n' as _;

pub struct Landmark {
    literal: Vec<Tcl_UniChar>,
    lead: Lead,
}

/// The most that a match holds up to the end of its literal.
enum Lead {
    Units(usize),
    Newlines(usize),
    Unbounded,
}

impl Landmark {
    /// `None` also for a pattern that is tied to the start of the text: it may fail within a few
    /// characters, where a search would read them all.
    pub fn of(nfa: &Nfa, colours: &ColourMap) -> Option<Self> {
        let first_arcs = || nfa.arcs(nfa.first_state());
        if !FAST_PATH.is_enabled()
            || nfa.state_count() > MOST_STATES
            || first_arcs().all(|(colour, _)| nfa.before_text.contains(&colour))
        {
            return None;
        }
        let entries = entries(nfa);
        let characters = sole_characters(nfa, colours);
        let literal_before = |state| {
            let states =
                std::iter::successors(Some(state), |&state: &usize| entries[state].source.one());
            let units = states.map_while(|state| characters[entries[state].colour.one()? as usize]);
            units.take(LONGEST_LITERAL)
        };
        let end = unavoidable_states(nfa)?.max_by_key(|&state| literal_before(state).count())?;
        let mut literal: Vec<_> = literal_before(end).collect();
        literal.reverse();
        let newline = colours.page(0)[NEWLINE as usize];
        let lead = most_arcs(nfa, end, MOST_UNITS_BEFORE, |_| true).map(Lead::Units);
        let lead = lead.or_else(|| {
            most_arcs(nfa, end, MOST_NEWLINES_BEFORE, |colour| colour == newline)
                .map(Lead::Newlines)
        });
        (!literal.is_empty()).then(|| Self { literal, lead: lead.unwrap_or(Lead::Unbounded) })
    }

    /// A place before which no match starts, or `None` if `text` holds no match.
    pub fn earliest_start(&self, text: &[Tcl_UniChar]) -> Option<usize> {
        let end = unit_search::find(text, &self.literal)? + self.literal.len();
        Some(match self.lead {
            Lead::Units(most) => end.saturating_sub(most),
            Lead::Newlines(most) => {
                let newline_before = |end, _| unit_search::find_last(&text[..end], NEWLINE);
                (0..=most).try_fold(end, newline_before).unwrap_or(0)
            }
            Lead::Unbounded => 0,
        })
    }
}

/// What some arcs have in common.
#[derive(Clone, Copy, PartialEq)]
enum Shared<T> {
    NoArcs,
    One(T),
    Several,
}

impl<T: Copy + PartialEq> Shared<T> {
    fn add(&mut self, value: T) {
        let is_shared = *self == Self::NoArcs || *self == Self::One(value);
        *self = if is_shared { Self::One(value) } else { Self::Several };
    }

    fn one(self) -> Option<T> {
        if let Self::One(value) = self { Some(value) } else { None }
    }
}

/// Of the arcs into a state.
#[derive(Clone, Copy)]
struct Entry {
    colour: Shared<Colour>,
    source: Shared<usize>,
}

fn entries(nfa: &Nfa) -> Vec<Entry> {
    let none = Entry { colour: Shared::NoArcs, source: Shared::NoArcs };
    let mut entries = vec![none; nfa.state_count()];
    for source in 0..nfa.state_count() {
        for (colour, target) in nfa.arcs(source) {
            entries[target].colour.add(colour);
            entries[target].source.add(source);
        }
    }
    // A match is in the first state without having read anything.
    entries[nfa.first_state()] = none;
    entries
}

/// By colour: its character, if it has just one and that is in Latin-1.
fn sole_characters(nfa: &Nfa, colours: &ColourMap) -> Vec<Option<Tcl_UniChar>> {
    let mut characters = vec![None; nfa.colour_count()];
    for unit in 0..=u8::MAX {
        let colour = colours.page(0)[usize::from(unit)];
        characters[colour as usize] = (colours.size(colour) == 1).then_some(unit.into());
    }
    characters
}

/// The states that lie on every way from the first to the last, or `None` if there is no way.
fn unavoidable_states(nfa: &Nfa) -> Option<impl Iterator<Item = usize>> {
    let way = shortest_way(nfa)?;
    let mut steps = vec![None; nfa.state_count()];
    way.iter().enumerate().for_each(|(step, &state)| steps[state] = Some(step));
    // A state of that way can be avoided just if a detour from an earlier one ends beyond it.
    let (mut is_seen, mut furthest) = (vec![false; nfa.state_count()], 0);
    Some(way.into_iter().enumerate().filter_map(move |(step, state)| {
        let is_unavoidable = furthest <= step;
        let mut waiting = vec![state];
        while let Some(source) = waiting.pop() {
            for (_, target) in nfa.arcs(source) {
                match steps[target] {
                    Some(step) => furthest = furthest.max(step),
                    None if !std::mem::replace(&mut is_seen[target], true) => waiting.push(target),
                    None => {}
                }
            }
        }
        is_unavoidable.then_some(state)
    }))
}

/// The states from the first to the last.
fn shortest_way(nfa: &Nfa) -> Option<Vec<usize>> {
    let mut reached_from = vec![None; nfa.state_count()];
    let mut waiting = VecDeque::from([nfa.first_state()]);
    while let Some(source) = waiting.pop_front() {
        for (_, target) in nfa.arcs(source) {
            if target != nfa.first_state() && reached_from[target].is_none() {
                reached_from[target] = Some(source);
                waiting.push_back(target);
            }
        }
    }
    reached_from[nfa.last_state()]?;
    let mut way: Vec<_> =
        std::iter::successors(Some(nfa.last_state()), |&state| reached_from[state]).collect();
    way.reverse();
    Some(way)
}

/// The most arcs whose colour `counts` on a way from the first state until it first meets `end`.
/// `None` if that may pass `limit`.
fn most_arcs(
    nfa: &Nfa,
    end: usize,
    limit: usize,
    counts: impl Fn(Colour) -> bool,
) -> Option<usize> {
    let mut most = vec![None; nfa.state_count()];
    let mut waiting = vec![(nfa.first_state(), 0)];
    while let Some((source, so_far)) = waiting.pop() {
        for (colour, target) in nfa.arcs(source) {
            let count = so_far + usize::from(counts(colour));
            if count > limit {
                return None;
            }
            if most[target] < Some(count) {
                most[target] = Some(count);
                waiting.extend((target != end).then_some((target, count)));
            }
        }
    }
    most[end]
}
