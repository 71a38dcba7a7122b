//! The stack that takes the place of recursion.

use crate::room;

/// A stack that allocates only once it holds more than `N` items.
pub(super) struct Stack<T, const N: usize> {
    len: usize,
    shallow: [T; N],
    deep: Vec<T>,
}

impl<T: Copy + Default, const N: usize> Stack<T, N> {
    #[inline]
    pub fn new() -> Self {
        Self { len: 0, shallow: [T::default(); N], deep: Vec::new() }
    }

    #[inline]
    pub fn push(&mut self, item: T) {
        match self.shallow.get_mut(self.len) {
            Some(slot) => *slot = item,
            None => room::push(&mut self.deep, item),
        }
        self.len += 1;
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.len = self.len.checked_sub(1)?;
        self.shallow.get(self.len).copied().or_else(|| self.deep.pop())
    }
}
