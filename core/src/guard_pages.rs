//! No kernel reads outside its input, even next to a protected page.

use crate::scan::{BLOCK, Block, Isa, copy_bytes, for_each_isa};
use crate::syntax::list::{Shape, Splitter, max_elements_with};
use crate::syntax::{Dialect, escape};

/// A page between two that cannot be read or written.
fn guarded_page() -> &'static mut [u8] {
    let flags = libc::MAP_PRIVATE | libc::MAP_ANONYMOUS;
    // SAFETY: the mapping is fresh and is never unmapped, and the slice is its accessible third.
    unsafe {
        let size = libc::sysconf(libc::_SC_PAGESIZE) as usize;
        let pages = libc::mmap(std::ptr::null_mut(), 3 * size, libc::PROT_NONE, flags, -1, 0);
        assert_ne!(pages, libc::MAP_FAILED);
        let page = pages.byte_add(size);
        assert_eq!(libc::mprotect(page, size, libc::PROT_READ | libc::PROT_WRITE), 0);
        std::slice::from_raw_parts_mut(page.cast(), size)
    }
}

/// Calls `check` with texts of every length up to three blocks, at each edge of a guarded page.
fn at_both_edges(mut check: impl FnMut(&[u8])) {
    let page = guarded_page();
    for pattern in ["a", "a ", "{", "\\", "{a b} \"c\" d\\ \\x41", "é€😀"] {
        page.iter_mut().zip(pattern.bytes().cycle()).for_each(|(byte, value)| *byte = value);
        for len in 0..=3 * BLOCK {
            check(&page[..len]);
            check(&page[page.len() - len..]);
        }
    }
}

/// What the kernels, and the algorithms that are built on them, make of `text`.
fn answers(isa: impl Isa, text: &[u8]) -> impl PartialEq + std::fmt::Debug {
    let block = Block::load(isa, text);
    let mut splitter = Splitter::new(isa, text, 0);
    let ends: Vec<_> = std::iter::from_fn(|| Some(splitter.next().ok()??.end())).collect();
    let mut substituted = Vec::new();
    escape::substitute_with(isa, text, Dialect::Tcl86, &mut substituted);
    let masks = [block.equal(b'a'), block.at_least(1), block.non_ascii()];
    (masks, ends, substituted, max_elements_with(isa, text), Shape::of(text))
}

#[test]
fn the_edge_of_a_page_changes_no_answer() {
    at_both_edges(|text| {
        let on_the_heap = text.to_vec();
        for_each_isa!(|isa| assert_eq!(answers(isa, text), answers(isa, &on_the_heap)));
    });
}

#[test]
fn copies_stay_within_source_and_target() {
    let page = guarded_page();
    at_both_edges(|text| {
        for start in [0, page.len() - text.len()] {
            let target = &mut page[start..][..text.len()];
            // SAFETY: the target is as long as the text, and on another page.
            unsafe { copy_bytes(text, target.as_mut_ptr()) };
            assert_eq!(target, text);
        }
    });
}
