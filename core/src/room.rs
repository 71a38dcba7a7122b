//! Working memory whose size follows the data.
//!
//! When Rust's collections get no memory they abort, and stable Rust has no hook for that. A C program
//! expects its panic procedure to be called, so such collections grow through these functions.

use std::alloc::{Layout, handle_alloc_error};
use std::sync::OnceLock;

static HANDLER: OnceLock<fn(usize) -> !> = OnceLock::new();

/// Has `handler` stop the process, in Rust's place, when a block of that many bytes cannot be had.
pub fn on_exhaustion(handler: fn(usize) -> !) {
    _ = HANDLER.set(handler);
}

#[cold]
fn exhausted(size: usize) -> ! {
    match HANDLER.get() {
        Some(handler) => handler(size),
        None => handle_alloc_error(Layout::array::<u8>(size).unwrap_or(Layout::new::<u8>())),
    }
}

#[inline(always)]
pub fn reserve<T>(items: &mut Vec<T>, extra: usize) {
    if items.try_reserve(extra).is_err() {
        exhausted(items.len().saturating_add(extra).saturating_mul(size_of::<T>()));
    }
}

#[inline(always)]
pub fn push<T>(items: &mut Vec<T>, item: T) {
    reserve(items, 1);
    items.push(item);
}

#[inline]
pub fn collect<T>(source: impl IntoIterator<Item = T>) -> Vec<T> {
    let (source, mut items) = (source.into_iter(), Vec::new());
    reserve(&mut items, source.size_hint().0);
    source.for_each(|item| push(&mut items, item));
    items
}

#[inline]
pub fn copy_of<T: Clone>(source: &[T]) -> Vec<T> {
    let mut items = Vec::new();
    reserve(&mut items, source.len());
    items.extend_from_slice(source);
    items
}
