//! Counting characters a block at a time.

use super::characters;
use crate::scan::{BLOCK, Block, Isa, with_isa};
use crate::syntax::Dialect;

/// The number of characters in `text`: 16-bit units in Tcl 8.6, code points in Tcl 9.
#[inline]
pub fn count(text: &[u8], dialect: Dialect) -> usize {
    with_isa!(|isa| count_well_formed(isa, text, dialect)
        .unwrap_or_else(|| count_one_by_one(text, dialect)))
}

#[cold]
fn count_one_by_one(text: &[u8], dialect: Dialect) -> usize {
    characters(text, dialect).count()
}

/// Counts the bytes that start a character, or gives up if any sequence is broken.
#[inline(always)]
fn count_well_formed<I: Isa>(isa: I, text: &[u8], dialect: Dialect) -> Option<usize> {
    let mut count = text.len();
    // The continuation bytes that sequences begun in the last block still need.
    let mut owed = 0;
    let mut rest = text;
    loop {
        while owed == 0
            && let Some((block, after)) = rest.split_first_chunk::<BLOCK>()
            && Block::load(isa, block).is_ascii()
        {
            rest = after;
        }
        let block = Block::load(isa, rest);
        let non_ascii = block.non_ascii();
        if non_ascii | owed != 0 {
            let (leads, long_leads) = (block.at_least(0xC2), block.at_least(0xE0));
            let mut continuations = non_ascii & !leads;
            let mut needed = u128::from(leads) << 1 | u128::from(long_leads) << 2;
            if block.at_least(0xF0) | block.equal(0xE0) | block.equal(0xC0) | block.equal(0xC1) != 0
            {
                if has_bad_second_byte(block, Block::load(isa, &rest[1..])) {
                    return None;
                }
                let (nuls, longest_leads) = (block.equal(0xC0), block.at_least(0xF0));
                continuations &= !nuls;
                needed |= u128::from(nuls) << 1 | u128::from(longest_leads) << 3;
                if dialect == Dialect::Tcl86 {
                    count += longest_leads.count_ones() as usize;
                }
            }
            if needed as u64 | owed != continuations {
                return None;
            }
            owed = (needed >> BLOCK) as u64;
            count -= continuations.count_ones() as usize;
        }
        if rest.len() <= BLOCK {
            return (owed == 0).then_some(count);
        }
        rest = &rest[BLOCK..];
    }
}

/// Whether a sequence in `block` is overlong or too large. `next` holds the byte after each.
#[inline(always)]
fn has_bad_second_byte<I: Isa>(block: Block<I>, next: Block<I>) -> bool {
    let bad = block.equal(0xC0) & !next.equal(0x80)
        | block.equal(0xC1)
        | block.equal(0xE0) & !next.at_least(0xA0)
        | block.equal(0xF0) & !next.at_least(0x90)
        | block.equal(0xF4) & next.at_least(0x90)
        | block.at_least(0xF5);
    bad != 0
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::for_each_isa;
    use crate::testing::{seeded, text_of};
    use proptest::prelude::*;

    const WHOLE: &[&[u8]] = &[
        b"a",
        b"seven b",
        b"\0",
        b"\xc0\x80",
        b"\xc3\xa9",
        b"\xe0\xa4\x95",
        b"\xe6\x97\xa5",
        b"\xed\xa0\xbd",
        b"\xf0\x9f\x98\x80",
        b"\xf4\x8f\xbf\xbf",
    ];
    const BROKEN: &[&[u8]] = &[
        b"\x80", b"\x90", b"\xa0", b"\xbf", b"\xc0", b"\xc1", b"\xc2", b"\xe0", b"\xe1", b"\xf0",
        b"\xf1", b"\xf4", b"\xf5",
    ];

    proptest! {
        #![proptest_config(seeded(5000))]

        #[test]
        fn blocks_count_as_the_decoder_does(
            before in text_of(WHOLE, 60),
            broken in text_of(BROKEN, 4),
            after in text_of(WHOLE, 2),
        ) {
            let text = [&before[..], &broken, &after].concat();
            for dialect in [Dialect::Tcl86, Dialect::Tcl9] {
                for_each_isa!(|isa| match count_well_formed(isa, &text, dialect) {
                    Some(count) => assert_eq!(count, count_one_by_one(&text, dialect)),
                    None => assert!(!broken.is_empty()),
                });
            }
        }
    }
}
