//! Arithmetic on the masks of a block: ranges, runs of backslashes and nesting.

use super::BLOCK;

/// The bits below `position`; all of them from [`BLOCK`] on.
#[inline(always)]
pub fn bits_below(position: usize) -> u64 {
    !bits_from(position)
}

/// The bits from `position` up; none from [`BLOCK`] on.
#[inline(always)]
pub fn bits_from(position: usize) -> u64 {
    if position < BLOCK { u64::MAX << position } else { 0 }
}

/// The position of the lowest bit, or [`BLOCK`] if there is none.
#[inline(always)]
pub fn first_bit(mask: u64) -> usize {
    mask.trailing_zeros() as usize
}

/// The position of each bit, from the lowest up.
#[inline(always)]
pub(super) fn positions(mut mask: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(
        #[inline(always)]
        move || {
            let position = (mask != 0).then(|| first_bit(mask))?;
            mask &= mask - 1;
            Some(position)
        },
    )
}

/// Follows backslashes from block to block. Each hides the next byte, unless it is hidden itself.
#[derive(Clone, Copy, Default)]
pub struct Backslashes {
    /// 1 if the last block ended in a backslash that hides the first byte of the next.
    carry: u64,
}

impl Backslashes {
    /// Takes the backslashes of the next block and gives the bytes in it that are hidden.
    #[inline(always)]
    pub fn hidden(&mut self, backslashes: u64) -> u64 {
        const ODD: u64 = 0xAAAA_AAAA_AAAA_AAAA;
        if backslashes | self.carry == 0 {
            return 0;
        }
        let runs = backslashes & !self.carry;
        // Subtracting a run from itself shifted borrows through it only if it starts on an odd bit.
        // That leaves set the first, third... backslash of each run, and the byte after an odd run.
        let alternating = ((runs << 1 | ODD).wrapping_sub(runs)) ^ ODD;
        let hidden = alternating ^ (backslashes | self.carry);
        self.carry = (alternating & backslashes) >> (BLOCK - 1);
        hidden
    }

    /// Whether the first byte of the next block is hidden.
    #[inline(always)]
    pub fn hides_next(self) -> bool {
        self.carry != 0
    }
}

/// Finds the first closing brace that has no partner, given that `depth` braces are open before
/// the block. If there is none, `depth` becomes the number open after it.
#[inline(always)]
pub fn unmatched_close(opens: u64, closes: u64, depth: &mut usize) -> Option<usize> {
    // The nesting that most data stays within. Up to it, no branch depends on the data.
    const USUAL_DEPTH: usize = 4;
    let up_to_first_close = closes ^ closes.wrapping_sub(1);
    if opens & up_to_first_close | *depth as u64 == 0 {
        return (closes != 0).then(|| first_bit(closes));
    }
    let mut unpaired = Braces { opens, closes };
    for _ in 0..USUAL_DEPTH {
        unpaired.cancel_innermost();
    }
    while unpaired.cancel_innermost() {}
    if unpaired.closes.count_ones() as usize <= *depth {
        *depth = *depth + opens.count_ones() as usize - closes.count_ones() as usize;
        return None;
    }
    // The first `depth` of them close what was open before the block.
    let mut closes = unpaired.closes;
    for level in 0..USUAL_DEPTH {
        closes &= closes - u64::from(level < *depth);
    }
    for _ in USUAL_DEPTH..*depth {
        closes &= closes - 1;
    }
    Some(first_bit(closes))
}

struct Braces {
    opens: u64,
    closes: u64,
}

impl Braces {
    /// Drops each closing brace that comes straight after an opening one, and one opening brace of
    /// each run. Gives whether there was such a pair.
    #[inline(always)]
    fn cancel_innermost(&mut self) -> bool {
        // A carry runs from each opening brace, across the other bytes, to the next brace.
        let after_open = (!(self.opens | self.closes)).wrapping_add(self.opens << 1);
        let paired = self.closes & after_open;
        self.closes ^= paired;
        self.opens &= after_open;
        paired != 0
    }
}
