//! The standalone allocator.
//!
//! Objects and blocks of up to 16 kB come from free lists that each thread has to itself, so the usual
//! call takes no lock. Memory has no home thread: it joins the lists of whichever thread frees it, and
//! what a thread has too much of, or leaves when it ends, goes to a depot that all share. Larger
//! blocks come from `malloc`.
//!
//! The word before each block holds its size class. Objects have no such header.

mod cache;
mod depot;
mod thread;

pub use cache::Cache;
pub use thread::{forget_other_threads, with_cache, with_cache_at_hand};

use super::{memory, tcl_panic};
use crate::abi::Tcl_Obj;
use crate::scan::copy_bytes;
use once_cell::race::OnceBool;
use std::ptr::NonNull;
use thread::with_cache_or_new;

/// Blocks are aligned as `malloc` aligns them, and their sizes go up in steps of the same.
const ALIGN: usize = 16;
const HEADER: usize = size_of::<usize>();
/// Marks a header as the pool's, so that freeing something else is caught.
const HEADER_MARK: usize = 0x7C17_A100;

/// A size that is pooled: 0 for objects. For a small block it is its size with the header, in units
/// of `ALIGN`. After those, four classes share each doubling.
#[derive(Clone, Copy, PartialEq)]
struct Class(usize);

impl Class {
    const OBJECT: Self = Self(0);
    const LARGEST_SMALL: Self = Self(32);
    const LARGEST: Self = Self(52);
    const COUNT: usize = Self::LARGEST.0 + 1;
    /// What the header of a block from `malloc` says.
    const UNPOOLED: Self = Self(Self::COUNT);

    /// The smallest class is skipped: a string that small would outgrow it at its first append.
    #[inline(always)]
    fn small_holding(size: usize) -> Option<Self> {
        (size <= Self::LARGEST_SMALL.capacity())
            .then(|| Self((size.max(ALIGN) + HEADER - 1) / ALIGN + 1))
    }

    #[inline(always)]
    fn holding(size: usize) -> Option<Self> {
        if size <= Self::LARGEST_SMALL.capacity() || size > Self::LARGEST.capacity() {
            return Self::small_holding(size);
        }
        let last = size + HEADER - 1;
        let doublings = (last / Self::LARGEST_SMALL.stride()).ilog2() as usize;
        let quarters = (last >> doublings) / (Self::LARGEST_SMALL.stride() / 4) - 4;
        Some(Self(Self::LARGEST_SMALL.0 + 4 * doublings + quarters + 1))
    }

    /// Whether a block of this class is worth keeping for `size` bytes.
    #[inline(always)]
    fn suits(self, size: usize) -> bool {
        size <= self.capacity() && (self.0 <= Self::LARGEST_SMALL.0 || size >= self.capacity() / 2)
    }

    /// # Safety
    /// The pool is enabled, and `block` is a live block.
    #[inline(always)]
    unsafe fn of(block: NonNull<u8>) -> Self {
        debug_assert!(is_enabled() && block.addr().get().is_multiple_of(ALIGN));
        // SAFETY: every block has a header while the pool is enabled.
        Self(unsafe { block.cast::<usize>().sub(1).read() }.wrapping_sub(HEADER_MARK))
    }

    /// # Safety
    /// The word before `block` is writable.
    unsafe fn mark(self, block: NonNull<u8>) {
        debug_assert!(block.cast::<usize>().is_aligned());
        // SAFETY: the word before a block is its header.
        unsafe { block.cast::<usize>().sub(1).write(HEADER_MARK + self.0) }
    }

    #[inline(always)]
    const fn capacity(self) -> usize {
        self.stride() - HEADER
    }

    /// The distance from one piece to the next.
    #[inline(always)]
    const fn stride(self) -> usize {
        const QUARTER: usize = Class::LARGEST_SMALL.0 * ALIGN / 4;
        match self.0.checked_sub(Self::LARGEST_SMALL.0) {
            Some(steps) => ((4 + steps % 4) * QUARTER) << (steps / 4),
            None if self.0 == Self::OBJECT.0 => size_of::<Tcl_Obj>(),
            None => self.0 * ALIGN,
        }
    }

    /// How many pieces move between a thread and the depot at once.
    fn batch(self) -> usize {
        (8192 / self.stride()).max(4)
    }
}

static ENABLED: OnceBool = OnceBool::new();

/// With the pool off, everything comes straight from `malloc`, where a memory checker sees it.
fn is_enabled() -> bool {
    ENABLED.get_or_init(|| {
        memory::report_exhaustion();
        let is_watched =
            || std::env::var("LD_PRELOAD").is_ok_and(|it| it.contains("vgpreload_memcheck"));
        std::env::var_os("TCLVAL_POOL").map_or_else(|| !is_watched(), |setting| setting != "0")
    })
}

/// Whether any standalone memory was ever handed out.
pub fn was_used() -> bool {
    ENABLED.get().is_some()
}

/// The usual case of each function below, which declines the others.
impl Cache {
    #[inline(always)]
    pub fn alloc(&self, size: usize) -> Option<NonNull<u8>> {
        self.pop(Class::small_holding(size)?)
    }

    /// # Safety
    /// As for [`free`], if it gives that it took the block.
    #[inline(always)]
    pub unsafe fn free(&self, block: NonNull<u8>) -> bool {
        // SAFETY: there is a cache only if the pool is enabled, and then every block has its class.
        unsafe {
            let class = Class::of(block);
            class.0 < Class::COUNT && self.push_if_room(class, block)
        }
    }

    /// # Safety
    /// As for [`realloc`].
    #[inline(always)]
    pub unsafe fn realloc(&self, block: NonNull<u8>, size: usize) -> Option<NonNull<u8>> {
        // SAFETY: as in `free`.
        let class = Some(unsafe { Class::of(block) }).filter(|class| class.0 < Class::COUNT)?;
        if class.suits(size) {
            return Some(block);
        }
        let moved = self.pop(Class::holding(size)?)?;
        // SAFETY: a block of a class is readable up to that class's capacity, and the new one has
        // `size` bytes.
        unsafe {
            let kept = std::slice::from_raw_parts(block.as_ptr(), class.capacity().min(size));
            copy_bytes(kept, moved.as_ptr());
            self.push(class, block);
        }
        Some(moved)
    }

    #[inline(always)]
    pub fn alloc_object(&self) -> Option<NonNull<u8>> {
        self.pop(Class::OBJECT)
    }

    /// # Safety
    /// As for [`free_object`], if it gives that it took the object.
    #[inline(always)]
    pub unsafe fn free_object(&self, object: NonNull<u8>) -> bool {
        // SAFETY: there is a cache only if the pool is enabled, and then every object is of this class.
        unsafe { self.push_if_room(Class::OBJECT, object) }
    }
}

pub fn alloc(size: usize) -> Option<NonNull<u8>> {
    match Class::holding(size) {
        _ if !is_enabled() => malloc(size),
        Some(class) => with_cache_or_new(|cache| cache.refill_and_pop(class)),
        None => with_cache(|cache| cache?.large.take(size)).or_else(|| {
            // SAFETY: the allocation has `ALIGN` bytes to spare in front.
            Some(unsafe { with_header(malloc(size.checked_add(ALIGN)?)?, size) })
        }),
    }
}

pub fn alloc_object() -> Option<NonNull<u8>> {
    if is_enabled() {
        with_cache_or_new(|cache| cache.refill_and_pop(Class::OBJECT))
    } else {
        malloc(size_of::<Tcl_Obj>())
    }
}

/// # Safety
/// `block` came from [`alloc`] or [`realloc`], and is not used again.
pub unsafe fn free(block: NonNull<u8>) {
    // SAFETY: with the pool enabled, every block has its class.
    match is_enabled().then(|| unsafe { checked_class(block) }) {
        // SAFETY: without the pool, a block is `malloc`'s own.
        None => unsafe { libc::free(block.as_ptr().cast()) },
        // SAFETY: such a block has its size before its class, and is either kept or freed.
        Some(Class::UNPOOLED) => unsafe {
            let size = block.sub(ALIGN).cast().read();
            let surplus =
                with_cache(|cache| cache.map_or(Some(block), |it| it.large.keep(block, size)));
            surplus.into_iter().for_each(|block| free_unpooled(block));
        },
        // SAFETY: the class is the block's own.
        Some(class) => with_cache_or_new(|cache| unsafe { cache.push(class, block) }),
    }
}

/// # Safety
/// `object` came from [`alloc_object`], and is not used again.
pub unsafe fn free_object(object: NonNull<u8>) {
    // SAFETY: each arm undoes the matching arm of `alloc_object`.
    unsafe {
        match is_enabled() {
            true => with_cache_or_new(|cache| cache.push(Class::OBJECT, object)),
            false => libc::free(object.as_ptr().cast()),
        }
    }
}

/// # Safety
/// `block` came from [`alloc`] or [`realloc`]. On success it is not used again.
pub unsafe fn realloc(block: NonNull<u8>, size: usize) -> Option<NonNull<u8>> {
    let resize = |start: NonNull<u8>, size: usize| {
        // SAFETY: each use below gives the start of an allocation from `malloc`.
        NonNull::new(unsafe { libc::realloc(start.as_ptr().cast(), size.max(1)) }.cast())
    };
    // SAFETY: with the pool enabled, every block has its class.
    match is_enabled().then(|| unsafe { checked_class(block) }) {
        None => resize(block, size),
        // SAFETY: such a block has its header before it, and the new allocation has room for one.
        Some(Class::UNPOOLED) => unsafe {
            Some(with_header(resize(block.sub(ALIGN), size.checked_add(ALIGN)?)?, size))
        },
        Some(class) if class.suits(size) => Some(block),
        Some(class) => {
            let moved = alloc(size)?;
            // SAFETY: a block of a class is readable up to that class's capacity, and the new one has
            // `size` bytes.
            unsafe {
                moved.copy_from_nonoverlapping(block, class.capacity().min(size));
                free(block);
            }
            Some(moved)
        }
    }
}

/// # Safety
/// As for [`Class::of`].
unsafe fn checked_class(block: NonNull<u8>) -> Class {
    // SAFETY: a block of the pool has its class before it, which is checked next.
    let class = unsafe { Class::of(block) };
    if class.0 > Class::UNPOOLED.0 {
        tcl_panic!("alloc: invalid block: {block:p}");
    }
    class
}

/// # Safety
/// `block` came from [`with_header`], and is not used again.
unsafe fn free_unpooled(block: NonNull<u8>) {
    // SAFETY: such a block has a header, and lies `ALIGN` bytes into what `malloc` gave.
    unsafe {
        debug_assert!(Class::of(block) == Class::UNPOOLED);
        libc::free(block.sub(ALIGN).as_ptr().cast())
    }
}

/// Makes a block of an allocation from `malloc`. Its `size` stands before its class.
///
/// # Safety
/// The allocation has at least `ALIGN` bytes.
unsafe fn with_header(start: NonNull<u8>, size: usize) -> NonNull<u8> {
    // SAFETY: the size and the class fit in the first `ALIGN` bytes.
    unsafe {
        start.cast().write(size);
        Class::UNPOOLED.mark(start.add(ALIGN));
        start.add(ALIGN)
    }
}

fn malloc(size: usize) -> Option<NonNull<u8>> {
    // SAFETY: `malloc` takes any size.
    NonNull::new(unsafe { libc::malloc(size.max(1)) }.cast())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_size_gets_the_smallest_class_that_holds_it() {
        for size in ALIGN..=Class::LARGEST.capacity() {
            let class = Class::holding(size).expect("the size is pooled");
            assert!((Class(class.0 - 1).capacity() + 1..=class.capacity()).contains(&size));
            assert!(class.stride().is_multiple_of(ALIGN) && class.suits(size));
        }
        assert!(Class::holding(Class::LARGEST.capacity() + 1).is_none());
    }
}
