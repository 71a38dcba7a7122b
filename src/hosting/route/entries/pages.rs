//! Memory for doors and trampolines, near enough to the host for a short jump.

use super::machine;
use crate::hosting::loader::{page_size, protect};
use libc::{MAP_ANONYMOUS, MAP_FAILED, MAP_PRIVATE, PROT_EXEC, PROT_READ, PROT_WRITE};
use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::{io, ptr};

/// The bytes for one function's door and trampoline.
const ROOM: usize = 96;

/// Pages of code, and behind them pages of words. They are unmapped unless they are [kept](Self::keep).
pub struct Pages {
    all: Range<usize>,
    words: usize,
    used: usize,
}

impl Pages {
    /// Room for `count` functions of `code`, in a library that starts at `lowest`.
    pub fn near(code: &Range<usize>, lowest: usize, count: usize) -> io::Result<Self> {
        let [code_len, words_len] =
            [ROOM, size_of::<usize>()].map(|each| (count * each).next_multiple_of(page_size()));
        // Below the library, since above a program is where its heap grows.
        let distances =
            (16..machine::REACH.ilog2()).flat_map(|bits| (4..8).map(move |n| n << bits >> 2));
        let hints = distances.filter_map(|distance| lowest.checked_sub(distance));
        let mut nearest = Err(io::ErrorKind::OutOfMemory.into());
        for hint in [0].into_iter().chain(hints) {
            let (hint, len) = (ptr::without_provenance_mut(hint), code_len + words_len);
            // SAFETY: without MAP_FIXED, the kernel takes only free addresses.
            let start = unsafe {
                libc::mmap(hint, len, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
            };
            if start == MAP_FAILED {
                return Err(io::Error::last_os_error());
            }
            let start = start.expose_provenance();
            nearest = Ok(Self { all: start..start + len, words: start + code_len, used: 0 });
            if start.abs_diff(code.start).max(start.abs_diff(code.end)) < machine::REACH {
                break;
            }
        }
        nearest
    }

    /// Where the next function's code goes, and its word. That lasts only if the pages are kept.
    pub fn next_room(&self) -> (usize, &'static AtomicUsize) {
        let word = self.words + self.used * size_of::<usize>();
        assert!(word < self.all.end);
        // SAFETY: the word is aligned, and lies in the pages.
        (self.all.start + self.used * ROOM, unsafe { &*ptr::with_exposed_provenance(word) })
    }

    pub fn fill_room(&mut self, code: &[u8]) {
        let (room, _) = self.next_room();
        assert!(code.len() <= ROOM && room + ROOM <= self.words);
        // SAFETY: the room lies in the pages, which are not yet sealed.
        unsafe {
            ptr::with_exposed_provenance_mut::<u8>(room).copy_from(code.as_ptr(), code.len())
        };
        self.used += 1;
    }

    /// Makes the code executable, and no longer writable.
    pub fn seal(&self) -> io::Result<()> {
        let code = self.all.start..self.words;
        // SAFETY: the code is mapped, and nothing more is written to it.
        unsafe {
            machine::publish(code.clone());
            protect(code, PROT_READ | PROT_EXEC)
        }
    }

    pub fn keep(self) {
        std::mem::forget(self);
    }
}

impl Drop for Pages {
    fn drop(&mut self) {
        // SAFETY: nothing leads into pages that were not kept.
        unsafe { libc::munmap(ptr::without_provenance_mut(self.all.start), self.all.len()) };
    }
}
