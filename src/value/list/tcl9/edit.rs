//! Changing a list in constant time at either end, as a rule even at the front of a shared one.

use super::{Span, set_used};
use crate::value::Obj;
use crate::value::list::Error;
use crate::value::list::rep::Rep;
use crate::value::types::LIST;
use std::ops::Range;

/// From this length on, what is left of a list stays where it is.
const WORTH_A_SPAN: usize = 101;

/// # Safety
/// `rep` is that of `object`, and otherwise as for [`crate::value::list::append`].
pub unsafe fn append(object: &Obj, rep: Rep, element: &Obj) -> Result<(), Error> {
    let len = rep.elements().len();
    // SAFETY: the caller's promise.
    unsafe { replace(object, rep, len..len, &[element]) }
}

/// # Safety
/// As for [`append`], and no change to the list frees or moves the array.
#[inline(always)]
pub unsafe fn replace(
    object: &Obj,
    rep: Rep,
    removed: Range<usize>,
    elements: &[&Obj],
) -> Result<(), Error> {
    let edit = Edit { len: rep.elements().len(), removed, elements };
    // SAFETY: the caller's promise.
    unsafe {
        match rep.is_shared() {
            _ if edit.removed.is_empty() && elements.is_empty() => Ok(()),
            true => edit.of_shared(object, rep),
            false => edit.in_place(object, rep),
        }
    }
}

struct Edit<'a> {
    /// The length before.
    len: usize,
    removed: Range<usize>,
    elements: &'a [&'a Obj],
}

impl Edit<'_> {
    fn new_len(&self) -> usize {
        self.len - self.removed.len() + self.elements.len()
    }

    /// How many elements stay before the change, and after it.
    fn lead_and_tail(&self) -> (usize, usize) {
        (self.removed.start, self.len - self.removed.end)
    }

    fn is_near_front(&self) -> bool {
        let (lead, tail) = self.lead_and_tail();
        lead < tail
    }

    /// The first slot of a list that is laid out afresh: most spare room goes where it is growing.
    fn first_slot_in(&self, capacity: usize) -> usize {
        if self.is_near_front() { (capacity - self.new_len()) / 4 * 3 } else { 0 }
    }

    /// # Safety
    /// As for [`replace`].
    unsafe fn of_shared(self, object: &Obj, mut rep: Rep) -> Result<(), Error> {
        let (window, used, len) = (rep.window(), rep.used(), self.new_len());
        let (lead, tail) = self.lead_and_tail();
        let added = self.elements.len();
        // A span keeps the whole block alive, so it must be a good part of it.
        let is_worth_a_span = len >= WORTH_A_SPAN
            && len >= used.len() / 2
            && len >= rep.capacity() / 2 - rep.capacity() / 8;
        let has_room_ahead = window.start == used.start && added <= used.start;
        // SAFETY: the caller's promise. While slots ahead are free, every holder has a span, and so
        // does not see them filled.
        unsafe {
            if added == 0 && (lead == 0 || tail == 0) && is_worth_a_span {
                let start = if lead == 0 { window.end - len } else { window.start };
                rep.span = Span::new(start..start + len);
            } else if self.removed == (0..0) && has_room_ahead {
                let start = used.start - added;
                self.elements.iter().for_each(|element| element.retain());
                rep.slot(start).copy_from_nonoverlapping(self.elements.as_ptr(), added);
                set_used(&mut *rep.header(), start..used.end);
                rep.span = Span::new(start..window.end);
            } else {
                rep = self.copy_of(&rep)?;
            }
        }
        rep.install(object);
        Ok(())
    }

    /// # Safety
    /// As for [`replace`].
    unsafe fn copy_of(self, old: &Rep) -> Result<Rep, Error> {
        let len = self.new_len();
        let is_growing = len > self.len;
        let mut copy =
            if is_growing { Rep::with_room_to_grow(len) } else { Rep::with_capacity(len.max(1)) }?;
        let first = if self.removed.start == 0 { self.first_slot_in(copy.capacity()) } else { 0 };
        // SAFETY: the block is new, and the caller's promise holds for the elements.
        unsafe {
            set_used(&mut *copy.header(), first..first);
            copy.fill_edited(old, self.removed, self.elements);
        }
        if first > 0 {
            copy.span = Span::new(copy.used());
        }
        Ok(copy)
    }

    /// # Safety
    /// As for [`replace`].
    unsafe fn in_place(self, object: &Obj, mut rep: Rep) -> Result<(), Error> {
        let (window, len) = (rep.window(), self.new_len());
        let mut first = self.slot_that_moves_least(window.clone(), rep.capacity());
        // SAFETY: the caller's promise. The object alone holds the block and the span, and gets
        // them back as they are in the end.
        unsafe {
            // Sliding must free enough room to pay for itself.
            if first.is_none() && rep.capacity() < len + len / 8 {
                let needed = len.max(rep.capacity());
                rep = rep.grow(object, needed)?;
            }
            let first = *first.get_or_insert_with(|| self.first_slot_in(rep.capacity()));
            // Other lists have left these behind.
            let used = rep.used();
            let dead =
                [used.start..window.start, window.end..used.end].map(|slots| rep.slots(slots));
            if dead.iter().any(|slots| !slots.is_empty()) {
                self.elements.iter().for_each(|element| element.retain());
                set_used(&mut *rep.header(), window);
                dead.into_iter().flatten().for_each(|element| element.release());
                self.elements.iter().for_each(|element| _ = element.drop_reference());
            }
            rep.set_canonical(
                rep.is_canonical() && rep.span.is_whole() && self.removed.start == self.len,
            );
            rep.splice(self.removed, self.elements, first);
            rep.span.move_to(first..first + len);
            object.overwrite_rep(LIST.get(), rep.as_internal_rep());
        }
        Ok(())
    }

    /// The first slot if only the elements on one side of the change need to move.
    fn slot_that_moves_least(&self, window: Range<usize>, capacity: usize) -> Option<usize> {
        let len = self.new_len();
        let keeping_lead = Some(window.start).filter(|first| first + len <= capacity);
        let keeping_tail = window.end.checked_sub(len);
        let is_short = len < WORTH_A_SPAN;
        match self.is_near_front() {
            _ if is_short && len <= self.len => Some(0),
            true => keeping_tail.or(keeping_lead.filter(|_| is_short)),
            false => keeping_lead,
        }
    }
}
