//! A list as an array of C strings, in the one block that `Tcl_SplitList` returns.

use super::Error;
use crate::abi::Tcl_Size;
use crate::runtime::{MAX_TEXT, memory};
use crate::scan::{Isa, SliceSink, copy_bytes, with_isa};
use crate::syntax::list::{self, ListError, Splitter};
use crate::syntax::{Dialect, escape};
use std::ffi::c_char;
use std::ptr::{self, NonNull};

type Argv = NonNull<*const c_char>;

/// Splits `text` into a block of pointers, a NULL and the strings. Gives it with the count.
#[inline(always)]
pub fn split_to_argv(text: &[u8]) -> Result<(Tcl_Size, Argv), Error> {
    with_isa!(|isa| {
        let most = list::max_elements_with(isa, text);
        let (argv, most) = alloc(text, most).or_else(|_| alloc_exactly(text))?;
        // SAFETY: the block is fresh and sized for `most`, and is freed only if it is not returned.
        unsafe {
            match fill(isa, text, argv, most) {
                Ok(count) => Ok((count as Tcl_Size, argv)),
                Err(error) => {
                    memory::free(argv.cast());
                    Err(error.into())
                }
            }
        }
    })
}

#[inline(always)]
fn alloc(text: &[u8], most: usize) -> Result<(Argv, usize), Error> {
    let size = (most + 1) * size_of::<*const c_char>() + text.len() + 1;
    if most > MAX_TEXT {
        return Err(Error::TooLong);
    }
    Ok((memory::attempt_alloc(size).ok_or(Error::OutOfMemory(size))?.cast(), most))
}

/// The estimate counts the words inside elements too, so a list that fits can seem not to.
#[cold]
fn alloc_exactly(text: &[u8]) -> Result<(Argv, usize), Error> {
    alloc(text, list::elements(text).count())
}

/// Copies the text once, then ends each element where it stands in the copy.
///
/// # Safety
/// `argv` came from [`alloc`] with `text` and `most`, and the text has no more elements than that.
#[inline(always)]
unsafe fn fill<I: Isa>(isa: I, text: &[u8], argv: Argv, most: usize) -> Result<usize, ListError> {
    // SAFETY: the block has `most + 1` pointers, then the length of the text and one more byte. Each
    // element lies within the text, and substitution never makes one longer.
    unsafe {
        let copy = argv.add(most + 1).cast::<u8>().as_ptr();
        copy_bytes(text, copy);
        let mut splitter = Splitter::new(isa, text, 0);
        let mut count = 0;
        while let Some(element) = splitter.next()? {
            let (start, mut len) = (copy.add(element.start), element.text.len());
            if !element.literal {
                len = isa.run(
                    #[inline(always)]
                    || {
                        let mut value =
                            SliceSink::new(std::slice::from_raw_parts_mut(start.cast(), len));
                        escape::substitute_with(isa, element.text, Dialect::Tcl86, &mut value);
                        value.written()
                    },
                );
            }
            start.add(len).write(0);
            argv.add(count).write(start.cast());
            count += 1;
        }
        argv.add(count).write(ptr::null());
        Ok(count)
    }
}
