//! Working arrays that are short as a rule, and then take no allocation.

use super::memory::out_of_memory;
use smallvec::SmallVec;

/// Moving one is slow, so it is filled where it is declared.
pub type Few<T, const N: usize> = SmallVec<[T; N]>;

/// Makes room for `extra` more items, or gives Tcl's panic.
#[inline(always)]
pub fn reserve_few<T, const N: usize>(items: &mut Few<T, N>, extra: usize) {
    if items.len() + extra > N && items.try_reserve(extra).is_err() {
        out_of_memory("alloc", (items.len() + extra).saturating_mul(size_of::<T>()));
    }
}
