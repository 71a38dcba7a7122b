//! A deterministic automaton that is built from one of the host's as texts call for its states.

use super::compiled::{Colour, ColourMap, Nfa};
use crate::abi::Tcl_UniChar;
use foldhash::fast::FixedState;
use hashbrown::HashTable;
use std::hash::BuildHasher;
use std::ops::{ControlFlow, Range};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// What is matched against.
pub struct Text<'a> {
    pub units: &'a [Tcl_UniChar],
    pub starts_line: bool,
    pub ends_line: bool,
    pub colours: &'a ColourMap,
}

/// The memory that the automata of one pattern have taken.
#[derive(Default)]
pub struct Budget {
    spent: usize,
}

/// By all the patterns of the process.
static SPENT: AtomicUsize = AtomicUsize::new(0);

impl Budget {
    const FOR_A_PATTERN: usize = 512 << 10;
    const FOR_ALL: usize = 16 << 20;

    fn spend(&mut self, bytes: usize) -> Result<(), Overspent> {
        self.spent += bytes;
        let by_all = SPENT.fetch_add(bytes, Relaxed) + bytes;
        (self.spent <= Self::FOR_A_PATTERN && by_all <= Self::FOR_ALL)
            .then_some(())
            .ok_or(Overspent)
    }
}

impl Drop for Budget {
    fn drop(&mut self) {
        SPENT.fetch_sub(self.spent, Relaxed);
    }
}

pub struct Overspent;

/// A set of the host's states: where its row of transitions starts, and what is so of it.
#[derive(Clone, Copy, PartialEq)]
pub struct State(u32);

impl State {
    const ACCEPTS: u32 = 1 << 29;
    const IDLE: u32 = 1 << 30;
    const ROW: u32 = Self::ACCEPTS - 1;

    const FIRST: Self = Self(0);
    const DEAD: Self = Self(u32::MAX - 1);
    const UNKNOWN: Self = Self(u32::MAX);

    /// Whether a match ends before the character that led here.
    pub fn accepts(self) -> bool {
        self.0 & Self::ACCEPTS != 0
    }

    /// Whether no match is under way.
    pub fn is_idle(self) -> bool {
        self.0 & Self::IDLE != 0
    }

    fn row(self) -> usize {
        (self.0 & Self::ROW) as usize
    }

    fn has_row(self) -> bool {
        self.0 < Self::DEAD.0
    }
}

/// It must be given the same [`Nfa`] each time.
#[derive(Default)]
pub struct Dfa {
    /// For each state, a row with an entry for each colour.
    transitions: Vec<State>,
    /// For each state, a bit for each of the host's.
    members: Vec<u64>,
    by_members: HashTable<State>,
}

impl Dfa {
    /// Runs over the matches that start at `span.start` and end within `span`. `visit` gets each
    /// position in turn with the state after the character there, until none can follow.
    #[inline(always)]
    pub fn walk(
        &mut self,
        nfa: &Nfa,
        budget: &mut Budget,
        text: &Text,
        span: Range<usize>,
        mut visit: impl FnMut(usize, State) -> ControlFlow<()>,
    ) -> Result<(), Overspent> {
        // A shortcut for the first page would be a branch that text in two alphabets defeats.
        let colour_of = |unit: Tcl_UniChar| text.colours.page(unit)[unit as usize & 0xFF];
        if self.transitions.is_empty() {
            self.begin(nfa, budget)?;
        }
        let before = match span.start.checked_sub(1) {
            Some(previous) => colour_of(text.units[previous]),
            None => nfa.before_text[usize::from(text.starts_line)],
        };
        let Some(mut state) = self.step(nfa, budget, State::FIRST, before)? else { return Ok(()) };
        let units = &text.units[span.start..text.units.len().min(span.end + 1)];
        for (position, &unit) in (span.start..).zip(units) {
            match self.step(nfa, budget, state, colour_of(unit))? {
                Some(next) if visit(position, next).is_continue() => state = next,
                _ => return Ok(()),
            }
        }
        let after = nfa.after_text[usize::from(text.ends_line)];
        if span.end == text.units.len()
            && let Some(last) = self.step(nfa, budget, state, after)?
        {
            _ = visit(span.end, last);
        }
        Ok(())
    }

    #[inline(always)]
    fn step(
        &mut self,
        nfa: &Nfa,
        budget: &mut Budget,
        from: State,
        colour: Colour,
    ) -> Result<Option<State>, Overspent> {
        match self.transitions[from.row() + colour as usize] {
            next if next.has_row() => Ok(Some(next)),
            State::DEAD => Ok(None),
            _ => Ok(Some(self.explore(nfa, budget, from, colour)?).filter(|next| next.has_row())),
        }
    }

    #[cold]
    fn begin(&mut self, nfa: &Nfa, budget: &mut Budget) -> Result<(), Overspent> {
        self.members.resize(words(nfa), 0);
        insert(&mut self.members, nfa.first_state());
        self.add_row(nfa, budget)
    }

    /// Works out where `colour` leads, and remembers it.
    #[cold]
    fn explore(
        &mut self,
        nfa: &Nfa,
        budget: &mut Budget,
        from: State,
        colour: Colour,
    ) -> Result<State, Overspent> {
        let place = |state: State| {
            let start = state.row() / nfa.colour_count() * words(nfa);
            start..start + words(nfa)
        };
        let known_len = self.members.len();
        self.members.resize(known_len + words(nfa), 0);
        let (known, reached) = self.members.split_at_mut(known_len);
        for member in members_of(&known[place(from)]) {
            let arcs = nfa.arcs(member).filter(|&(own, _)| own == colour);
            arcs.for_each(|(_, target)| insert(reached, target));
        }

        let (known, reached) = (&*known, &*reached);
        let hash = |members: &[u64]| FixedState::default().hash_one(members);
        let seen = match members_of(reached).next() {
            None => Some(&State::DEAD),
            Some(_) => {
                self.by_members.find(hash(reached), |&state| known[place(state)] == *reached)
            }
        };
        let next = if let Some(&seen) = seen {
            self.members.truncate(known_len);
            seen
        } else {
            let accepts = members_of(reached).any(|member| member == nfa.last_state());
            let is_idle = members_of(reached).all(|member| nfa.is_idle(member));
            let flags = (u32::from(accepts) * State::ACCEPTS) | (u32::from(is_idle) * State::IDLE);
            let new = State(self.transitions.len() as u32 | flags);
            self.by_members.insert_unique(hash(reached), new, |&state| hash(&known[place(state)]));
            self.add_row(nfa, budget)?;
            new
        };
        self.transitions[from.row() + colour as usize] = next;
        Ok(next)
    }

    fn add_row(&mut self, nfa: &Nfa, budget: &mut Budget) -> Result<(), Overspent> {
        budget
            .spend((nfa.colour_count() + 2) * size_of::<State>() + words(nfa) * size_of::<u64>())?;
        self.transitions.resize(self.transitions.len() + nfa.colour_count(), State::UNKNOWN);
        Ok(())
    }
}

fn words(nfa: &Nfa) -> usize {
    nfa.state_count().div_ceil(64)
}

fn insert(set: &mut [u64], member: usize) {
    set[member / 64] |= 1 << (member % 64);
}

fn members_of(set: &[u64]) -> impl Iterator<Item = usize> {
    set.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}
