//! Splitting lists.

use super::arguments::NO_PLACE;
use super::{Buffer, Failure, dialect_of, input, output, report};
use crate::abi::foreign::{TCLVAL_END, TCLVAL_OK, TclVal_Element, TclVal_Error, TclVal_String};
use crate::runtime::MaybeOut;
use crate::syntax::{Dialect, Sink, escape, list};
use crate::value::overlaps;
use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::mem::MaybeUninit;

/// Splits a list into the values of its elements. The array at `*elementsPtr` and the values are
/// one block, which the caller frees with `TclVal_Free`, even if the list is empty.
///
/// # Safety
/// `list` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_SplitList(
    dialect: c_int,
    list: *const c_char,
    length: usize,
    elementsPtr: MaybeOut<*mut TclVal_String>,
    countPtr: MaybeOut<usize>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: `list` holds `length` bytes, which are only read.
    let list = unsafe { input(list, length) };
    report(errorPtr, || {
        let (elements, count) = (output(elementsPtr)?, output(countPtr)?);
        let block = split(list?, dialect_of(dialect)?)?;
        elements.set(block.cast());
        count.set(block.len());
        Ok(())
    })
}

/// Makes a block of one `TclVal_String` for each element, followed by their bytes.
fn split(list: &[u8], dialect: Dialect) -> Result<*mut [TclVal_String], Failure> {
    // A first pass finds any error before memory is taken, and sizes the table.
    let count = list::elements(list)
        .try_fold(0, |count, element| element.map(|_| count + 1))
        .map_err(|error| error.in_dialect(dialect))?;
    let table_size = size_of::<TclVal_String>().saturating_mul(count);
    let mut buffer = Buffer::with_room(table_size.saturating_add(list.len() + 1))?;
    (0..count).for_each(|_| buffer.extend_from(&[0; size_of::<TclVal_String>()]));

    let mut lengths = Vec::new();
    lengths.try_reserve_exact(count).map_err(|_| Failure::NoMemory)?;
    for element in list::elements(list).flatten() {
        let start = buffer.len();
        write_value(element.text, element.literal, dialect, &mut buffer);
        lengths.push(buffer.len() - start);
        buffer.push_byte(0);
    }

    // Only now is the block sure not to move: in Tcl 9 a value can outgrow its text.
    let block = buffer.finish()?.bytes.cast_mut();
    let table = block.cast::<TclVal_String>();
    let mut bytes = block.wrapping_add(table_size);
    for (index, length) in lengths.into_iter().enumerate() {
        // SAFETY: the block starts with room for `count` entries, and `malloc` aligned it for them.
        unsafe { table.add(index).write(TclVal_String { bytes, length }) };
        bytes = bytes.wrapping_add(length + 1);
    }
    Ok(std::ptr::slice_from_raw_parts_mut(table, count))
}

fn write_value(text: &[u8], literal: bool, dialect: Dialect, out: &mut impl Sink) {
    if literal { out.extend_from(text) } else { escape::substitute_into(text, dialect, out) }
}

/// Steps through a list without allocating: finds the element after `*offsetPtr`, which starts at 0,
/// and moves the offset past it. Returns `TCLVAL_END` after the last one.
///
/// # Safety
/// `list` points to `length` bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_NextElement(
    list: *const c_char,
    length: usize,
    offsetPtr: Option<&Cell<usize>>,
    elementPtr: MaybeOut<TclVal_Element>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    // SAFETY: `list` holds `length` bytes, which are only read.
    let list = unsafe { input(list, length) };
    let step = || {
        let (offset, place) = (offsetPtr.ok_or(NO_PLACE)?, output(elementPtr)?);
        if offset.get() > length {
            return Err(Failure::BadArgument("offset is past the end of the list"));
        }
        let Some(element) = list::find_element(list?, offset.get())? else {
            return Ok(TCLVAL_END);
        };
        let text =
            TclVal_String { bytes: element.text.as_ptr().cast(), length: element.text.len() };
        place.set(TclVal_Element { text, literal: element.literal.into() });
        offset.set(element.end());
        Ok(TCLVAL_OK)
    };
    step().unwrap_or_else(|failure| failure.report(errorPtr))
}

/// Writes an element's value to the caller's buffer, with no NUL after it, and sets `*lengthPtr` to
/// its length. If that is more than `capacity`, it returns `TCLVAL_SHORT_BUFFER`.
///
/// # Safety
/// `elementPtr` is NULL or points to an element whose list is still there. `buffer` has room for
/// `capacity` bytes, which may be in that list.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn TclVal_ElementValue(
    dialect: c_int,
    elementPtr: *const TclVal_Element,
    buffer: *mut c_char,
    capacity: usize,
    lengthPtr: MaybeOut<usize>,
    errorPtr: MaybeOut<TclVal_Error>,
) -> c_int {
    report(errorPtr, || {
        // SAFETY: the element is copied at once, since the length may be stored in it.
        let element =
            *unsafe { elementPtr.as_ref() }.ok_or(Failure::BadArgument("element is NULL"))?;
        // SAFETY: its list is still there, and text that the buffer overlaps is copied first.
        let mut text = unsafe { input(element.text.bytes, element.text.length) }?;
        let mut copy = Vec::new();
        if overlaps(text, buffer, capacity) {
            copy.try_reserve_exact(text.len()).map_err(|_| Failure::NoMemory)?;
            copy.extend_from_slice(text);
            text = &copy;
        }
        let (length, dialect) = (output(lengthPtr)?, dialect_of(dialect)?);
        let room = if buffer.is_null() {
            &mut []
        } else {
            // SAFETY: the buffer has `capacity` bytes, and the text is not among them now.
            unsafe { std::slice::from_raw_parts_mut(buffer.cast(), capacity) }
        };
        let mut sink = CallerBuffer { room, needed: 0 };
        write_value(text, element.literal != 0, dialect, &mut sink);
        length.set(sink.needed);
        if sink.needed <= sink.room.len() { Ok(()) } else { Err(Failure::ShortBuffer) }
    })
}

/// Keeps the bytes that fit, and counts them all.
struct CallerBuffer<'a> {
    room: &'a mut [MaybeUninit<u8>],
    needed: usize,
}

impl Sink for CallerBuffer<'_> {
    fn extend_from(&mut self, bytes: &[u8]) {
        for (slot, &byte) in self.room.iter_mut().skip(self.needed).zip(bytes) {
            slot.write(byte);
        }
        self.needed += bytes.len();
    }
}
