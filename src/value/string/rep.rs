//! The block of the `string` type: the room in the object's text, and the same text as units.

use super::units;
use crate::abi::rules::{APPENDING_NEVER_FUSES, TERMINATOR_GROWS};
use crate::abi::{DIALECT, Tcl_Size, Tcl_UniChar};
use crate::runtime::{MAX_TEXT, checked_text_len, memory, tcl_panic};
use crate::scan::{SLACK, SliceSink, copy_bytes, copy_with_slack};
use crate::syntax::utf;
use crate::value::types::STRING;
use crate::value::{Obj, layouts, starts_in};
use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

pub const MAX_UNITS: usize = layouts::String::MAX_UNITS;

fn size_for(unit_capacity: usize) -> usize {
    layouts::String::HEADER + size_of::<Tcl_UniChar>() * (unit_capacity + 1)
}

const TERMINATOR: usize = TERMINATOR_GROWS as usize;

/// [`memory::grow`] for items with a terminator. `size_for` is given the room with [`TERMINATOR`].
///
/// # Safety
/// As for that.
#[inline(always)]
unsafe fn grow(
    block: *mut u8,
    needed: usize,
    most: usize,
    size_for: fn(usize) -> usize,
) -> (NonNull<u8>, usize) {
    // SAFETY: the block goes on as it came, and both counts grow alike.
    let (block, room) =
        unsafe { memory::grow(block, needed + TERMINATOR, most + TERMINATOR, size_for) };
    (block, room - TERMINATOR)
}

#[cold]
pub fn too_many_units() -> ! {
    tcl_panic!("max length for a Tcl unicode value ({MAX_UNITS} chars) exceeded")
}

fn check_unit_count(count: usize) {
    if count > MAX_UNITS {
        too_many_units();
    }
}

/// Whether `text` can be appended only as units.
#[inline(always)]
pub fn must_be_decoded(text: &[u8]) -> bool {
    APPENDING_NEVER_FUSES && text.first().is_some_and(|&byte| utf::is_continuation(byte))
}

/// An object that has the `string` type.
#[derive(Clone, Copy)]
pub struct Rep<'a>(&'a Obj);

impl<'a> Rep<'a> {
    /// Gives the object this type, unless it has it.
    ///
    /// # Safety
    /// It keeps the type while this, or the units that it gives, are in use.
    #[inline(always)]
    pub unsafe fn of(object: &'a Obj) -> Self {
        #[inline(never)]
        fn convert(object: &Obj) {
            let len = object.text().len();
            // SAFETY: the handle ends here, and a text has room for its length.
            unsafe { Rep::install(object, None, 0).set_text_capacity(len) }
        }
        if !object.is(&STRING) {
            convert(object);
        }
        Self(object)
    }

    /// # Safety
    /// As for [`Rep::of`].
    #[inline(always)]
    pub unsafe fn existing(object: &'a Obj) -> Option<Self> {
        object.is(&STRING).then_some(Self(object))
    }

    /// Replaces the object's internal representation, which `units` may be part of.
    ///
    /// # Safety
    /// As for [`Rep::of`], and `units` are readable at the call.
    #[inline(always)]
    pub unsafe fn install(
        object: &'a Obj,
        units: Option<*const [Tcl_UniChar]>,
        unit_capacity: usize,
    ) -> Self {
        // SAFETY: they are copied before anything is freed.
        let units = units.map(|units| unsafe { &*units });
        let initial = units.unwrap_or_default();
        let unit_capacity = unit_capacity.max(initial.len());
        check_unit_count(unit_capacity);
        let block = memory::alloc(size_for(unit_capacity)).cast::<layouts::String>();
        let header = layouts::String {
            count: units.map_or(-1, |units| units.len() as Tcl_Size),
            text_capacity: 0,
            unit_capacity: unit_capacity as Tcl_Size,
            has_units: units.is_some().into(),
            units: [],
        };
        // SAFETY: the block is fresh, with room for the header, the units and their terminator.
        unsafe {
            block.write(header);
            let start = block.byte_add(layouts::String::HEADER).cast::<Tcl_UniChar>().as_ptr();
            start.copy_from_nonoverlapping(initial.as_ptr(), initial.len());
            start.add(initial.len()).write(0);
            object.set_rep(STRING.get(), block.into());
        }
        Self(object)
    }

    /// Whether `source` lies in the room of the text or of the units, which changing either can move.
    #[inline(always)]
    pub fn holds<T>(self, source: *const [T]) -> bool {
        // The capacity is 0 for a text that came with the object, or that a host has made.
        let text_room =
            self.0.cached_text().map_or(0, |text| text.len().max(self.text_capacity()) + 1);
        starts_in(source, self.text_block(), text_room)
            || starts_in(source, self.block().cast(), size_for(self.unit_capacity()))
    }

    #[inline(always)]
    pub fn block(self) -> *mut layouts::String {
        debug_assert!(self.0.is(&STRING));
        // SAFETY: this type keeps its block there.
        unsafe { self.0.rep().otherValuePtr.cast() }
    }

    /// The number of units, if they have been counted.
    #[inline(always)]
    pub fn known_count(self) -> Option<usize> {
        // SAFETY: the block is live.
        usize::try_from(unsafe { (*self.block()).count }).ok()
    }

    #[inline(always)]
    pub fn count(self) -> usize {
        self.known_count().unwrap_or_else(|| self.count_now())
    }

    #[inline(never)]
    fn count_now(self) -> usize {
        let count = utf::count(self.0.text(), DIALECT);
        // SAFETY: with no count there were no units.
        unsafe { self.forget_units(Some(count)) };
        count
    }

    /// Notes that only the text holds the value, and how many units that has if it is known.
    ///
    /// # Safety
    /// Units that it had are not used again.
    #[inline(always)]
    pub unsafe fn forget_units(self, count: Option<usize>) {
        // SAFETY: the block is live.
        unsafe {
            (*self.block()).count = count.map_or(-1, |count| count as Tcl_Size);
            (*self.block()).has_units = 0;
        }
    }
}

/// The units.
impl<'a> Rep<'a> {
    #[inline(always)]
    pub fn known_units(self) -> Option<&'a [Tcl_UniChar]> {
        // SAFETY: the block is live, and holds `count` units if it says so.
        unsafe {
            let layouts::String { has_units, count, .. } = *self.block();
            debug_assert!(has_units == 0 || count as usize <= self.unit_capacity());
            (has_units != 0).then(|| std::slice::from_raw_parts(self.units_start(), count as usize))
        }
    }

    /// The units, which are decoded now if need be. A zero follows them.
    #[inline(always)]
    pub fn units(self) -> &'a [Tcl_UniChar] {
        self.known_units().unwrap_or_else(|| {
            // SAFETY: there were none.
            unsafe { self.decode_onto_units(self.0.text(), self.count()) };
            self.known_units().unwrap_or_default()
        })
    }

    /// Adds the `count` units of `text` to those that the block has. The object's text is left alone.
    ///
    /// # Safety
    /// Units that it had are not used again, and `text` is no part of them.
    pub unsafe fn decode_onto_units(self, text: &[u8], count: usize) {
        debug_assert!(!starts_in(text, self.block().cast(), size_for(self.unit_capacity())));
        // SAFETY: `extend_units` makes room for `count` units, and either loop writes them all.
        let room: &mut [MaybeUninit<Tcl_UniChar>] =
            unsafe { std::slice::from_raw_parts_mut(self.extend_units(count).cast(), count) };
        if count == text.len() && text.is_ascii() {
            room.iter_mut().zip(text).for_each(|(slot, &byte)| _ = slot.write(byte.into()));
        } else {
            // A count that C code left too high must not expose unwritten memory.
            let units = units::decode(text).chain(std::iter::repeat(0));
            room.iter_mut().zip(units).for_each(|(slot, unit)| _ = slot.write(unit));
        }
    }

    /// Appends `units`, unless that takes more than a copy: there is a text to drop, room is short, or
    /// they lie in that room.
    ///
    /// # Safety
    /// The object [may change](Obj#changing), and `units` are readable.
    #[inline(always)]
    pub unsafe fn try_append_units(self, units: *const [Tcl_UniChar]) -> bool {
        let Some(old) = self.known_units().map(<[_]>::len) else { return false };
        let is_easy = self.0.cached_text().is_none()
            && old + units.len() <= self.unit_capacity()
            && !starts_in(units, self.block().cast(), size_for(self.unit_capacity()));
        if is_easy {
            // SAFETY: there is room after the old units, and the new ones are elsewhere.
            unsafe {
                let bytes = std::slice::from_raw_parts(units.cast(), size_of_val(&*units));
                self.terminate_units(old + units.len());
                copy_bytes(bytes, self.units_start().add(old).cast());
            }
        }
        is_easy
    }

    /// Adds `extra` units that are yet to be written, and gives where they start.
    ///
    /// # Safety
    /// Units that it had are not used again, and the new ones are written before they are read.
    pub unsafe fn extend_units(self, extra: usize) -> *mut Tcl_UniChar {
        let old = self.known_units().map_or(0, <[Tcl_UniChar]>::len);
        let needed = old + extra;
        check_unit_count(needed);
        if needed > self.unit_capacity() {
            let block = self.block().cast();
            // SAFETY: the block is the object's own, which is pointed to the new one at once.
            unsafe {
                // The first units get just their room, since many strings never grow.
                self.moved(match self.unit_capacity() {
                    0 => (memory::realloc(block, size_for(needed)), needed),
                    _ => grow(block, needed, MAX_UNITS, |room| size_for(room - TERMINATOR)),
                });
            }
        }
        // SAFETY: the block has the room now.
        unsafe { self.terminate_units(needed) };
        self.units_start().wrapping_add(old)
    }

    /// Cuts the units, or extends them with some that are yet to be written. On failure nothing
    /// changes, and the size that could not be had is given.
    ///
    /// # Safety
    /// As for [`Rep::extend_units`].
    pub unsafe fn set_unit_count(self, count: usize) -> Result<(), usize> {
        // SAFETY: the block is the object's own, and has room before its count is raised.
        unsafe {
            if count > self.unit_capacity() {
                let size = size_for(count);
                let block = memory::attempt_realloc(self.block().cast(), size).ok_or(size)?;
                self.moved((block, count));
            }
            self.terminate_units(count);
        }
        Ok(())
    }

    pub fn unit_capacity(self) -> usize {
        // SAFETY: the block is live.
        unsafe { (*self.block()).unit_capacity as usize }
    }

    #[inline(always)]
    fn units_start(self) -> *mut Tcl_UniChar {
        self.block().wrapping_byte_add(layouts::String::HEADER).cast()
    }

    /// # Safety
    /// `count` is within the capacity.
    #[inline(always)]
    unsafe fn terminate_units(self, count: usize) {
        debug_assert!(count <= self.unit_capacity());
        // SAFETY: the block has room for a terminator after its capacity.
        unsafe {
            (*self.block()).count = count as Tcl_Size;
            (*self.block()).has_units = 1;
            self.units_start().add(count).write(0);
        }
    }

    /// # Safety
    /// `block` is what the block became when it was resized for `capacity`.
    unsafe fn moved(self, (block, capacity): (NonNull<u8>, usize)) {
        // SAFETY: resizing has freed the old block, so the object is only pointed to the new one.
        unsafe {
            self.0.overwrite_rep(STRING.get(), block.into());
            (*self.block()).unit_capacity = capacity as Tcl_Size;
        }
    }
}

/// The text.
impl Rep<'_> {
    #[inline(always)]
    pub fn text_capacity(self) -> usize {
        // SAFETY: the block is live.
        unsafe { (*self.block()).text_capacity as usize }
    }

    /// # Safety
    /// The object's text has that much room.
    #[inline(always)]
    pub unsafe fn set_text_capacity(self, capacity: usize) {
        // SAFETY: the block is live.
        unsafe { (*self.block()).text_capacity = capacity as Tcl_Size }
    }

    /// Notes that only the units hold the value.
    ///
    /// # Safety
    /// The object [may change](Obj#changing).
    pub unsafe fn forget_text(self) {
        debug_assert!(self.known_units().is_some());
        // SAFETY: the units hold the value, as asserted, and no text has no room.
        unsafe {
            self.0.invalidate_text();
            self.set_text_capacity(0);
        }
    }

    /// Appends `text`, unless that takes more than a copy: room is short, there is a count to keep,
    /// or the text lies in that room.
    ///
    /// # Safety
    /// The object [may change](Obj#changing).
    #[inline(always)]
    pub unsafe fn try_append(self, text: *const [u8]) -> bool {
        let Some(own) = self.0.cached_text() else { return false };
        let (old, capacity) = (own.len(), self.text_capacity());
        let is_easy = old + text.len() + SLACK <= capacity
            && self.known_count().is_none()
            && !starts_in(text, own.as_ptr(), capacity)
            // SAFETY: the text is readable.
            && !must_be_decoded(unsafe { &*text });
        if is_easy {
            // SAFETY: there is room, with slack, after the old text. A short copy may run over the
            // NUL, so that comes after it; a long one is best left as the last call.
            unsafe {
                let (text, end) = (&*text, (*self.0.as_ptr()).bytes.add(old).cast::<u8>());
                if text.len() <= 16 {
                    copy_with_slack(text, end);
                    self.terminate_text(old + text.len());
                } else {
                    self.terminate_text(old + text.len());
                    copy_with_slack(text, end);
                }
            }
        }
        is_easy
    }

    /// Adds `extra` bytes, at least one, that are yet to be written, and gives where they start.
    ///
    /// # Safety
    /// The object [may change](Obj#changing), and they are written before they are read.
    #[inline(always)]
    pub unsafe fn extend_text(self, extra: usize) -> *mut u8 {
        let old = self.0.text().len();
        let needed = old + extra;
        // SAFETY: the object gets a block of its own, with room for `needed` bytes and a NUL.
        unsafe {
            if needed > self.text_capacity() {
                self.grow_text(needed);
            }
            self.terminate_text(needed).add(old)
        }
    }

    /// # Safety
    /// The object [may change](Obj#changing).
    #[inline(never)]
    unsafe fn grow_text(self, needed: usize) {
        checked_text_len(needed);
        // SAFETY: the block is NULL or the object's own.
        unsafe {
            self.text_moved(grow(self.text_block(), needed, MAX_TEXT, |room| room - TERMINATOR + 1))
        }
    }

    /// Appends `units` to the text, or makes the text of them. The block's own are left alone.
    ///
    /// # Safety
    /// The object has no text, or [may change](Obj#changing) and has none of `units` in it.
    pub unsafe fn encode_onto_text(self, units: &[Tcl_UniChar]) {
        let extra = units::encoded_len(units);
        let old = self.0.cached_text().map_or(0, <[u8]>::len);
        // A text that has had no room yet gets just what it needs.
        let end = if self.text_capacity() == 0 {
            checked_text_len(old + extra);
            // SAFETY: the new bytes are written below.
            unsafe { self.set_text_len(old + extra) }
                .unwrap_or_else(|size| memory::out_of_memory("alloc", size));
            self.text_block().wrapping_add(old)
        } else {
            // SAFETY: the new bytes are written below.
            unsafe { self.extend_text(extra) }
        };
        // SAFETY: either way there are `extra` new bytes at `end`.
        let room = unsafe { std::slice::from_raw_parts_mut(end.cast::<MaybeUninit<u8>>(), extra) };
        if extra == units.len() {
            room.iter_mut().zip(units).for_each(|(byte, &unit)| _ = byte.write(unit as u8));
        } else {
            units::encode(units, &mut SliceSink::new(room));
        }
    }

    /// Cuts the text, or extends it with bytes that are yet to be written. On failure nothing
    /// changes, and the size that could not be had is given.
    ///
    /// # Safety
    /// As for [`Rep::extend_text`].
    pub unsafe fn set_text_len(self, len: usize) -> Result<(), usize> {
        // SAFETY: the block is NULL or the object's own, and has room before the length is raised.
        unsafe {
            if len > self.text_capacity() {
                let block = memory::attempt_realloc(self.text_block(), len + 1).ok_or(len + 1)?;
                self.text_moved((block, len));
            }
            self.terminate_text(len);
        }
        Ok(())
    }

    fn text_block(self) -> *mut u8 {
        self.0.text_block().map_or(ptr::null_mut(), NonNull::as_ptr)
    }

    /// # Safety
    /// `block` is what the text's block became when it was resized for `capacity`.
    unsafe fn text_moved(self, (block, capacity): (NonNull<u8>, usize)) {
        // SAFETY: resizing has freed the old block, and the new one has that room.
        unsafe {
            (*self.0.as_ptr()).bytes = block.as_ptr().cast();
            self.set_text_capacity(capacity);
        }
    }

    /// Sets the length of the text, and gives its start.
    ///
    /// # Safety
    /// The object has a text, and `len` is within its capacity.
    #[inline(always)]
    unsafe fn terminate_text(self, len: usize) -> *mut u8 {
        debug_assert!(len <= self.text_capacity());
        // SAFETY: there is room for a NUL after the capacity.
        unsafe {
            let bytes = (*self.0.as_ptr()).bytes;
            self.0.overwrite_text(bytes, len);
            bytes.add(len).write(0);
            bytes.cast()
        }
    }
}
