//! Finding the text that is spelled alike in UTF-8 and in Tcl, and so only needs copying.

use super::{BLOCK, Block, Isa, bits_below, first_bit};

/// The longest sequence that counts as plain.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Widest {
    OneByte,
    ThreeBytes,
    FourBytes,
}

/// Whole characters of valid UTF-8, none of them NUL.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PlainRun {
    pub len: usize,
    pub chars: usize,
}

impl PlainRun {
    /// The longest run that `text` starts with.
    #[inline(always)]
    pub fn of<I: Isa>(isa: I, text: &[u8], widest: Widest) -> Self {
        let mut continuations = 0;
        // The continuation bytes that a sequence begun in the last block still needs.
        let mut owed = 0;
        let mut at = 0;
        loop {
            // The zeros that pad the last block end the run, as any NUL does.
            let block = Block::load(isa, &text[at..]);
            let (nuls, non_ascii) = (block.equal(0), block.non_ascii());
            if nuls | non_ascii | owed != 0 {
                let (trail, needed, refused) = match widest {
                    Widest::OneByte => (0, 0, non_ascii),
                    _ => sequences(isa, block, &text[at..], widest),
                };
                let needed_here = needed as u64 | owed;
                let faults = nuls | refused | needed_here ^ trail;
                if faults != 0 {
                    let fault = first_bit(faults);
                    continuations += (trail & bits_below(fault)).count_ones() as usize;
                    let run = Self { len: at + fault, chars: at + fault - continuations };
                    let is_inside = needed_here >> fault & 1 != 0;
                    return if is_inside { run.without_last(text) } else { run };
                }
                continuations += trail.count_ones() as usize;
                owed = (needed >> BLOCK) as u64;
            }
            at += BLOCK;
        }
    }

    fn without_last(self, text: &[u8]) -> Self {
        let len = text[..self.len].iter().rposition(|&byte| byte >= 0xC0).unwrap_or(0);
        Self { len, chars: self.chars - 1 }
    }
}

/// For `block`, which `text` starts with: its continuation bytes, the places where its first bytes
/// call for one, and the first bytes of sequences that are not plain.
#[inline(always)]
fn sequences<I: Isa>(isa: I, block: Block<I>, text: &[u8], widest: Widest) -> (u64, u128, u64) {
    let (leads, long_leads) = (block.at_least(0xC0), block.at_least(0xE0));
    let longest_leads = block.at_least(0xF0);
    let mut needed = u128::from(leads) << 1 | u128::from(long_leads) << 2;
    let mut refused = leads & !block.at_least(0xC2);
    // After these, only some second bytes make a character.
    let (maybe_overlong, maybe_surrogate) = (block.equal(0xE0), block.equal(0xED));
    if maybe_overlong | maybe_surrogate | longest_leads != 0 {
        let next = Block::load(isa, &text[1..]);
        let high = next.at_least(0xA0);
        refused |= maybe_overlong & !high | maybe_surrogate & high;
        if widest == Widest::FourBytes {
            let high = next.at_least(0x90);
            refused |= block.equal(0xF0) & !high | block.equal(0xF4) & high | block.at_least(0xF5);
            needed |= u128::from(longest_leads) << 3;
        } else {
            refused |= longest_leads;
        }
    }
    (block.non_ascii() & !leads, needed, refused)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::scan::for_each_isa;
    use crate::testing::{seeded, text_of};
    use proptest::prelude::*;

    const VALID: &[&[u8]] = &[
        b"a",
        b"seven b",
        b"\x7f",
        b"\xc2\x80",
        b"\xe0\xa0\x80",
        b"\xe6\x97\xa5",
        b"\xed\x9f\xbf",
        b"\xef\xbf\xbf",
    ];
    const ANY: &[&[u8]] = &[
        b"\0",
        b"a",
        b"\x80",
        b"\x8f",
        b"\x90",
        b"\x9f",
        b"\xa0",
        b"\xbf\xbf",
        b"\xc0",
        b"\xc1",
        b"\xc2",
        b"\xe0",
        b"\xe1",
        b"\xed",
        b"\xf0",
        b"\xf1",
        b"\xf4",
        b"\xf5",
        b"\xf0\x9f\x98\x80",
    ];

    fn one_by_one(text: &[u8], widest: usize) -> PlainRun {
        let valid = text.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let plain = valid.chars().take_while(|&char| char != '\0' && char.len_utf8() <= widest);
        PlainRun { len: plain.clone().map(char::len_utf8).sum(), chars: plain.count() }
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn blocks_end_a_run_where_std_does(
            ascii in 0..2 * BLOCK,
            before in text_of(VALID, 30),
            doubtful in text_of(ANY, 5),
            after in text_of(VALID, 2),
        ) {
            let text = [&vec![b'.'; ascii][..], &before, &doubtful, &after].concat();
            for (widest, len) in [(Widest::OneByte, 1), (Widest::ThreeBytes, 3), (Widest::FourBytes, 4)] {
                for_each_isa!(|isa| assert_eq!(PlainRun::of(isa, &text, widest), one_by_one(&text, len)));
            }
        }
    }
}
