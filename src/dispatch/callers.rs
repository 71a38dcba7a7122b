//! The places that exports have been called from, while a libtcl is in the process.
//!
//! The loader gives no word when it binds a second libtcl to the exports. But its first call comes
//! from a new place, and so is looked at before it is answered.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A return address has one entry, which these bits of it choose. `jump.rs` reads the table too.
pub const INDEX_BITS: u32 = 12;
pub const INDEX_SHIFT: u32 = 2;

pub type Table = [AtomicUsize; 1 << INDEX_BITS];

pub static TRUSTED: Table = [const { AtomicUsize::new(0) }; _];

/// Lets later calls from `caller` pass unexamined.
pub fn trust(caller: usize) {
    TRUSTED[(caller >> INDEX_SHIFT) % TRUSTED.len()].store(caller, Relaxed);
}
