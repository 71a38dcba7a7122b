//! The start of a list that is flat: each element is a word, or has one pair of braces around it.
//!
//! Most lists are flat throughout. Their elements can be told from the masks alone, so no branch
//! depends on an element's length or on whether it has braces.

use super::SPACE;
use crate::scan::{BLOCK, Block, Isa};

/// Where values start and end in one block of a list.
pub struct Marks {
    /// The offset of the block.
    pub at: usize,
    /// The first byte of each value, or for an empty one the byte after it.
    pub starts: u64,
    /// The byte after each value, and perhaps other bytes that belong to none.
    pub ends: u64,
}

/// Calls `visit` with whole blocks of `list`, for as long as they are flat. Gives how many elements
/// those hold in full, and an offset between them and the next. One more value may have started.
#[inline(always)]
pub fn flat_start<I: Isa>(
    isa: I,
    list: &[u8],
    mut visit: impl FnMut(Block<I>, Marks),
) -> (usize, usize) {
    const LAST: usize = BLOCK - 1;
    // Each is 1 if it describes the last byte of the block before.
    let (mut was_gap, mut was_inside, mut was_open, mut was_close) = (1, 0, 0, 0);
    let (mut count, mut resume) = (0, 0);
    for (index, bytes) in list.as_chunks::<BLOCK>().0.iter().enumerate() {
        let (at, block) = (index * BLOCK, Block::load(isa, bytes));
        let (opens, closes) = (block.equal(b'{'), block.equal(b'}'));
        // If the braces alternate, a borrow runs from each opening one up to its partner.
        let inside = closes.wrapping_sub(opens).wrapping_sub(was_inside);
        let after_inside = inside << 1 | was_inside;
        let gaps = block.any_of(&SPACE) & !inside;
        let after_gap = gaps << 1 | was_gap;
        let (firsts, after_last) = (after_gap & !gaps, gaps & !after_gap);
        let faults = (opens ^ (inside & !after_inside))
            | (closes ^ (after_inside & !inside))
            | (opens & !firsts)
            | ((closes << 1 | was_close) & !gaps)
            | (block.equal(b'"') & firsts)
            | block.equal(b'\\');
        if faults != 0 {
            break;
        }
        let starts = (firsts & !opens) | opens << 1 | was_open;
        visit(block, Marks { at, starts, ends: after_last | closes });
        count += after_last.count_ones() as usize;
        resume = after_last.checked_ilog2().map_or(resume, |last| at + last as usize);
        (was_gap, was_inside) = (gaps >> LAST, inside >> LAST);
        (was_open, was_close) = (opens >> LAST, closes >> LAST);
    }
    (count, resume)
}
