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
    // SAFETY: the array is on the stack, where no change to the list reaches it.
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
    // SAFETY: only a block that is not shared is edited in place.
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
        if added == 0 && (lead == 0 || tail == 0) && is_worth_a_span {
            let start = if lead == 0 { window.end - len } else { window.start };
            rep.span = Span::new(start..start + len);
        } else if self.removed == (0..0) && has_room_ahead {
            let start = used.start - added;
            self.elements.iter().for_each(|element| element.retain());
            // SAFETY: while slots ahead are free, every holder has a span, and so does not see them
            // filled.
            unsafe {
                rep.slot(start).copy_from_nonoverlapping(self.elements.as_ptr(), added);
                set_used(&mut *rep.header(), start..used.end);
            }
            rep.span = Span::new(start..window.end);
        } else {
            // SAFETY: the object gets the copy below, which keeps the elements.
            rep = unsafe { self.copy_of(&rep) }?;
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
        // SAFETY: the block is new, has room from `first` on, and keeps the elements.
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
        let first = self.slot_that_moves_least(window.clone(), rep.capacity());
        // Sliding must free enough room to pay for itself.
        if first.is_none() && rep.capacity() < len + len / 8 {
            let needed = len.max(rep.capacity());
            // SAFETY: the object alone holds the block.
            rep = unsafe { rep.grow(object, needed) }?;
        }
        let first = first.unwrap_or_else(|| self.first_slot_in(rep.capacity()));
        if rep.used() != window {
            // SAFETY: no other list has a part of the block any more.
            unsafe { self.drop_all_but(window, &rep) };
        }
        rep.set_canonical(
            rep.is_canonical() && rep.span.is_whole() && self.removed.start == self.len,
        );
        // SAFETY: all slots in use are the list's now. The object gets the block and the span back
        // as they are in the end.
        unsafe {
            rep.splice(self.removed, self.elements, first);
            rep.span.move_to(first..first + len);
            object.overwrite_rep(LIST.get(), rep.as_internal_rep());
        }
        Ok(())
    }

    /// Releases the elements outside `window`, which other lists have left behind.
    ///
    /// # Safety
    /// `window` is that of the block's only holder.
    unsafe fn drop_all_but(&self, window: Range<usize>, rep: &Rep) {
        let used = rep.used();
        // They may be among those that go.
        self.elements.iter().for_each(|element| element.retain());
        // SAFETY: the slots are given up before their references, and the last line only undoes the
        // one above.
        unsafe {
            let dead =
                [used.start..window.start, window.end..used.end].map(|slots| rep.slots(slots));
            set_used(&mut *rep.header(), window);
            dead.into_iter().flatten().for_each(|element| element.release());
            self.elements.iter().for_each(|element| _ = element.drop_reference());
        }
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
