//! Making a list of elements as they come.

use super::rep::Rep;
use super::{Error, append};
use crate::value::Owned;

/// A new list of the first `len` of `elements`; `len` is at least 1.
#[inline(always)]
pub fn collect(len: usize, elements: impl Iterator<Item = Owned>) -> Result<Owned, Error> {
    let mut rep = Rep::with_capacity(len)?;
    elements.take(len).for_each(|element| rep.push(element));
    Ok(rep.into_obj())
}

/// A new list whose length is not known beforehand.
pub struct Builder(Owned);

impl Builder {
    /// `capacity` is at least 1.
    #[inline]
    pub fn with_capacity(capacity: usize) -> Result<Self, Error> {
        Ok(Self(Rep::with_capacity(capacity)?.into_obj()))
    }

    #[inline]
    pub fn push(&mut self, element: Owned) -> Result<(), Error> {
        // SAFETY: nothing else refers to the list, which has no string, and the handle ends here.
        unsafe {
            let Some(mut rep) = Rep::existing(&self.0).filter(Rep::has_free_slot) else {
                return append(&self.0, &element);
            };
            rep.push(element);
        }
        Ok(())
    }

    pub fn finish(self) -> Owned {
        self.0
    }
}
