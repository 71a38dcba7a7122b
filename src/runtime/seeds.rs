//! The secrets that keep a user's keys from colliding in a hash table.

use foldhash::SharedSeed;
use foldhash::fast::SeedableRandomState;
use once_cell::race::OnceBox;
use std::hash::{BuildHasher, RandomState};

/// Both seeds come from the system's randomness. With either one known, keys could be prepared that
/// cancel it, and so collide whatever the other is.
#[inline(always)]
pub fn secret_hasher() -> SeedableRandomState {
    static SEEDS: OnceBox<(u64, SharedSeed)> = OnceBox::new();
    let (seed, shared) = SEEDS.get_or_init(|| {
        let random = RandomState::new();
        Box::new((random.hash_one(0), SharedSeed::from_u64(random.hash_one(1))))
    });
    SeedableRandomState::with_seed(*seed, shared)
}
