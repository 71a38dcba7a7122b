//! Questions to the kernel about the process, none of which can fault or wait.

use std::ffi::c_int;
use std::ops::Range;
use std::os::unix::fs::MetadataExt;
use std::{fs, io, ptr};

/// True also if it cannot be told.
pub fn has_other_threads() -> bool {
    // A folder has two links of its own, and one for each folder in it.
    !fs::metadata("/proc/self/task").is_ok_and(|threads| threads.nlink() == 3)
}

pub fn page_size() -> usize {
    // SAFETY: this only asks for a number.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

/// Changes the protection of the pages that `bytes` lie in.
///
/// # Safety
/// The pages keep every right that some code is about to use.
pub unsafe fn protect(bytes: Range<usize>, protection: c_int) -> io::Result<()> {
    let start = bytes.start - bytes.start % page_size();
    // SAFETY: no right that is in use is taken away.
    match unsafe {
        libc::mprotect(ptr::without_provenance_mut(start), bytes.end - start, protection)
    } {
        0 => Ok(()),
        _ => Err(io::Error::last_os_error()),
    }
}

/// A futex call that wakes nobody. Unlike a load or a store, it fails cleanly on a bad address.
fn touch(address: usize, operation: c_int, operand: u32) -> bool {
    let operation = operation | libc::FUTEX_PRIVATE_FLAG;
    let unused = 0u32;
    let (first, second) = match operation & !libc::FUTEX_PRIVATE_FLAG {
        libc::FUTEX_WAKE_OP => ((&raw const unused).expose_provenance(), address),
        _ => (address, (&raw const unused).expose_provenance()),
    };
    // SAFETY: the kernel checks both addresses, and neither operation that is used changes a value.
    unsafe { libc::syscall(libc::SYS_futex, first, operation, 0, 0usize, second, operand) >= 0 }
}

pub fn is_writable(address: usize) -> bool {
    const ADD_ZERO: u32 = (libc::FUTEX_OP_ADD as u32) << 28;
    touch(address & !3, libc::FUTEX_WAKE_OP, ADD_ZERO)
}

/// A word by which to tell, with no lock, that a library has not given way to another.
#[derive(Clone, Copy)]
pub struct Witness {
    address: usize,
    value: u32,
}

impl Witness {
    pub(super) fn new(word: &u32) -> Self {
        Self { address: ptr::from_ref(word).expose_provenance(), value: *word }
    }

    pub fn holds(self) -> bool {
        touch(self.address, libc::FUTEX_CMP_REQUEUE, self.value)
    }
}
