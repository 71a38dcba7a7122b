//! A list as an array of C strings.

use super::text::check_merged_len;
use super::{Error, MAX_LEN, checked_len, escapes};
use crate::abi::{DIALECT, Tcl_Size};
use crate::runtime::{Buffer, CStrArg, memory};
use crate::scan::{BLOCK, Isa, SLACK, SliceSink, copy_with_slack, with_widest_isa};
use crate::syntax::escape;
use crate::syntax::list::{self, ListError, Position, Splitter};
use std::ffi::c_char;
use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};

type Argv = NonNull<*const c_char>;

/// The list of the C strings `argv`.
#[inline(always)]
pub fn merge_argv(argv: &[CStrArg]) -> Buffer {
    // Measuring everything first costs more than growing does, so only a large list is measured.
    const LARGE: usize = 1 << 25;
    let mut list = Buffer::with_capacity(LARGE.min(likely_merged_len(argv)) + 4 * BLOCK);
    // A batch at a time: a call to `strlen` amid vector code costs that code its registers.
    let mut values = [MaybeUninit::<&[u8]>::uninit(); 64];
    let (mut position, mut total) = (Position::First, 0);
    for batch in argv.chunks(values.len()) {
        let was_small = total <= LARGE;
        for (value, text) in values.iter_mut().zip(batch) {
            total += value.write(text.bytes()).len() + 1;
        }
        if was_small && total > LARGE {
            check_merged_len(&mut argv.iter().map(|text| text.bytes()));
        }
        // SAFETY: the loop above wrote one value for each string of the batch.
        list::merge_into(unsafe { values[..batch.len()].assume_init_ref() }, position, &mut list);
        position = Position::Later;
    }
    list
}

/// A little more than the list of `argv` is likely to take, so that as a rule it need not move.
#[inline(always)]
fn likely_merged_len(argv: &[CStrArg]) -> usize {
    const SAMPLES: usize = 61;
    if argv.len() < 16 * SAMPLES {
        return 8 * argv.len();
    }
    let sampled = argv.iter().step_by(argv.len() / SAMPLES).take(SAMPLES);
    let len: usize = sampled.map(|text| text.bytes().len() + b" {}".len()).sum();
    (len + len / 4).saturating_mul(argv.len()) / SAMPLES
}

/// Splits `text` into a block of pointers, a NULL and the strings. Gives it with the count.
#[inline(always)]
pub fn split_to_argv(text: &[u8]) -> Result<(Tcl_Size, Argv), Error> {
    with_widest_isa!(if text.len() > BLOCK, |isa| {
        // Room for the worst case costs a short list less than counting does.
        let most = if text.len() <= BLOCK {
            text.len().div_ceil(2)
        } else {
            list::max_elements_with(isa, text)
        };
        let (argv, most) = match alloc(text, most) {
            Some(argv) => (argv, most),
            None => alloc_exactly(text)?,
        };
        // SAFETY: the block is fresh and sized for `most`, and is freed only if it is not returned.
        unsafe {
            match fill(isa, text, argv, most) {
                Ok(Some(count)) => Ok((count as Tcl_Size, argv)),
                unfinished => {
                    memory::free(argv.cast());
                    unfinished.map_err(Error::from).and_then(|_| split_growing(text))
                }
            }
        }
    })
}

#[inline(always)]
fn size_for(text: &[u8], most: usize) -> usize {
    (most + 1) * size_of::<*const c_char>() + text.len() + SLACK
}

#[inline(always)]
fn alloc(text: &[u8], most: usize) -> Option<Argv> {
    if most <= MAX_LEN { Some(memory::attempt_alloc(size_for(text, most))?.cast()) } else { None }
}

/// The estimate counts the words inside elements too, so a list that fits can seem not to.
#[cold]
fn alloc_exactly(text: &[u8]) -> Result<(Argv, usize), Error> {
    let count = checked_len(list::elements(text).count())?;
    Ok((alloc(text, count).ok_or(Error::OutOfMemory(size_for(text, count)))?, count))
}

/// For a list in which a value may be longer than its element.
#[cold]
fn split_growing(text: &[u8]) -> Result<(Tcl_Size, Argv), Error> {
    let values = list::split(text, DIALECT)?;
    let joined = values.join(&0);
    let argv =
        alloc(&joined, values.len()).ok_or(Error::OutOfMemory(size_for(&joined, values.len())))?;
    let copy = argv.as_ptr().wrapping_add(values.len() + 1).cast::<c_char>();
    let starts = values.iter().scan(copy.cast_const(), |next, value| {
        Some(std::mem::replace(next, next.wrapping_add(value.len() + 1)))
    });
    // SAFETY: the block has room for the pointers, a NULL, the values and a NUL after each.
    unsafe {
        copy.copy_from_nonoverlapping(joined.as_ptr().cast(), joined.len());
        copy.add(joined.len()).write(0);
        starts.chain([ptr::null()]).enumerate().for_each(|(at, start)| argv.add(at).write(start));
    }
    Ok((values.len() as Tcl_Size, argv))
}

/// Copies the text, and ends each element where it stands in the copy. Gives their number,
/// unless a value may not fit there.
///
/// # Safety
/// `argv` came from [`alloc`] with `text` and `most`, and the text has no more elements than that.
#[inline(always)]
unsafe fn fill<I: Isa>(
    isa: I,
    text: &[u8],
    argv: Argv,
    most: usize,
) -> Result<Option<usize>, ListError> {
    // SAFETY: the block has `most + 1` pointers, then the length of the text and some slack. Each
    // element lies within the text, and is substituted only if that makes it no longer.
    unsafe {
        let copy = argv.add(most + 1).cast::<u8>().as_ptr();
        let mut started = 0;
        let (mut count, from) = list::flat_start(
            isa,
            text,
            #[inline(always)]
            |block, marks| {
                block.store_terminated(marks.ends, copy.add(marks.at));
                isa.store_pointers(
                    marks.starts,
                    copy.add(marks.at),
                    argv.add(started).as_ptr().cast(),
                );
                started += marks.starts.count_ones() as usize;
            },
        );
        // The byte at `from` has ended an element, unless it is the first.
        let rest = from + usize::from(count > 0);
        copy_with_slack(&text[rest..], copy.add(rest));
        let mut all_fit = true;
        Splitter::new(isa, text, from).for_each(
            #[inline(always)]
            |element| {
                let (start, mut len) = (copy.add(element.start), element.text.len());
                if !element.literal && escapes::most_growth(element.text) > 0 {
                    all_fit = false;
                } else if !element.literal {
                    let mut value =
                        SliceSink::new(std::slice::from_raw_parts_mut(start.cast(), len));
                    escape::substitute_with(isa, element.text, DIALECT, &mut value);
                    len = value.written();
                }
                start.add(len).write(0);
                argv.add(count).write(start.cast());
                count += 1;
            },
        )?;
        argv.add(count).write(ptr::null());
        Ok(all_fit.then_some(count))
    }
}
