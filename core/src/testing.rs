//! What the unit tests share.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Settings under which a property test runs the same `cases` inputs every time.
pub fn seeded(cases: u32) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(86);
    ProptestConfig { cases, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

/// Text of up to `most` of the `pieces`, in any order.
pub fn text_of(pieces: &'static [&'static [u8]], most: usize) -> impl Strategy<Value = Vec<u8>> {
    prop::collection::vec(prop::sample::select(pieces), 0..=most).prop_map(|parts| parts.concat())
}
