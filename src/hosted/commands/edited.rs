//! A copy of a text with parts replaced, from left to right.

use crate::abi::Tcl_UniChar;
use crate::hosted::unit_search;
use crate::value::{Owned, string};
use std::ops::Range;

/// The copy grows in the object that is the result, as the host's does, so it takes no more memory.
pub struct Edited<'a> {
    source: &'a [Tcl_UniChar],
    /// How much of the source has been copied or replaced.
    done: usize,
    /// `None` until the first replacement.
    result: Option<Owned>,
}

impl<'a> Edited<'a> {
    /// The result may be far shorter than its source, and live long.
    const MOST_ROOM_AT_FIRST: usize = 480;

    pub fn new(source: &'a [Tcl_UniChar]) -> Self {
        Self { source, done: 0, result: None }
    }

    #[inline(never)]
    pub fn replace(&mut self, part: Range<usize>, units: &[Tcl_UniChar]) {
        let result =
            self.result.get_or_insert_with(|| Self::start(self.source.len() + units.len()));
        // SAFETY: nothing else refers to the result.
        unsafe {
            string::append_units(result, &self.source[self.done..part.start]);
            string::append_units(result, units);
        }
        self.done = part.end;
    }

    #[cold]
    #[inline(never)]
    fn start(likely_len: usize) -> Owned {
        string::with_room_for_units(likely_len.min(Self::MOST_ROOM_AT_FIRST))
    }

    /// Replaces `key`, which is not empty, throughout the rest. Gives how often it was there.
    pub fn replace_all(&mut self, key: &[Tcl_UniChar], units: &[Tcl_UniChar]) -> usize {
        let mut count = 0;
        while let Some(skipped) = unit_search::find(&self.source[self.done..], key) {
            let start = self.done + skipped;
            self.replace(start..start + key.len(), units);
            count += 1;
        }
        count
    }

    pub fn finish(self) -> Owned {
        let Some(result) = self.result else { return string::from_units(self.source) };
        // SAFETY: nothing else refers to the result.
        unsafe { string::append_units(&result, &self.source[self.done..]) };
        result
    }
}
