//! Where a library's functions start and end, by its table for unwinding, which `strip` keeps.

use super::Library;
use std::ops::Range;

impl Library {
    /// The function, or the separate piece of one, that holds `address`.
    pub fn function_around(&self, address: usize) -> Option<Range<usize>> {
        /// Version 1, with a count of 32 bits, and signed offsets of 32 bits from the table's start.
        const USUAL_FORMAT: [u8; 4] = [1, 0x1B, 0x03, 0x3B];
        let origin = self.segment(libc::PT_GNU_EH_FRAME)?.start;
        let (words, _) = self.constant_bytes(origin)?.as_chunks::<4>();
        let [USUAL_FORMAT, _, count, entries @ ..] = words else { return None };
        let entries = entries.as_chunks::<2>().0.get(..u32::from_ne_bytes(*count) as usize)?;
        let place = |from: usize, word| from.wrapping_add_signed(i32::from_ne_bytes(word) as isize);

        let after = entries.partition_point(|&[start, _]| place(origin, start) <= address);
        let [start, record] = entries[after.checked_sub(1)?].map(|word| place(origin, word));
        // A record has its size, its parent, and then the function's start and length.
        let &[_, _, own_start, len, ..] = self.constant_bytes(record)?.as_chunks::<4>().0 else {
            return None;
        };
        let function = start..start + u32::from_ne_bytes(len) as usize;
        (place(record + 8, own_start) == start && function.contains(&address)).then_some(function)
    }
}
