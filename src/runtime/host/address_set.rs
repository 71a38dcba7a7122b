//! A set of addresses that gives them back in order, at about a bit of memory each.

use foldhash::fast::FixedState;
use hashbrown::HashMap;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Every address in a set is a multiple of this.
const GRAIN: usize = 16;
const WORD_BYTES: usize = GRAIN * u64::BITS as usize;
const REGION_BYTES: usize = 16 << 10;

/// A bit for each grain.
type Region = [u64; REGION_BYTES / WORD_BYTES];

#[derive(Default)]
pub struct AddressSet {
    /// By their first address. None is empty.
    regions: HashMap<usize, Region, FixedState>,
    /// The keys of `regions`.
    starts: BinaryHeap<Reverse<usize>>,
}

impl AddressSet {
    /// Gives whether it did, which takes memory and an address that is aligned.
    #[inline]
    pub fn insert(&mut self, address: usize) -> bool {
        let (start, offset) = (address - address % REGION_BYTES, address % REGION_BYTES);
        let mark = |region: &mut Region| {
            region[offset / WORD_BYTES] |= 1 << (offset % WORD_BYTES / GRAIN);
        };
        address.is_multiple_of(GRAIN)
            && (self.regions.get_mut(&start).map(mark))
                .or_else(|| self.add_region(start).map(mark))
                .is_some()
    }

    #[cold]
    fn add_region(&mut self, start: usize) -> Option<&mut Region> {
        self.regions.try_reserve(1).ok()?;
        self.starts.try_reserve(1).ok()?;
        self.starts.push(Reverse(start));
        Some(self.regions.entry(start).or_default())
    }

    /// Removes up to `most` of the lowest addresses, and gives them to `take` in order.
    #[inline]
    pub fn take_lowest(&mut self, mut most: usize, mut take: impl FnMut(usize)) {
        while let Some(&Reverse(start)) = self.starts.peek() {
            let region = self.regions.get_mut(&start).expect("each start has its region");
            for (index, word) in region.iter_mut().enumerate() {
                let mut bits = *word;
                while bits != 0 && most > 0 {
                    take(start + index * WORD_BYTES + bits.trailing_zeros() as usize * GRAIN);
                    bits &= bits - 1;
                    most -= 1;
                }
                *word = bits;
                if bits != 0 {
                    return;
                }
            }
            self.regions.remove(&start);
            self.starts.pop();
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;
    use std::collections::BTreeSet;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(86), ..ProptestConfig::with_cases(200) })]

        #[test]
        fn it_is_an_ordered_set(steps in vec((vec(0..5000usize, 0..60), 0..80usize), 0..8)) {
            let (mut set, mut twin) = (AddressSet::default(), BTreeSet::new());
            for (grains, most) in steps {
                for address in grains.iter().map(|grain| grain * GRAIN) {
                    twin.insert(address);
                    prop_assert!(set.insert(address) && !set.insert(address + GRAIN / 2));
                }
                let mut taken = Vec::new();
                set.take_lowest(most, |address| taken.push(address));
                let expected: Vec<_> = (0..most).map_while(|_| twin.pop_first()).collect();
                prop_assert_eq!(taken, expected);
            }
        }
    }
}
