//! Making a list of elements as they come.

use super::Error;
use super::rep::Rep;
use crate::value::Owned;

/// A new list of the first `len` of `elements`; `len` is at least 1.
#[inline(always)]
pub fn collect(len: usize, elements: impl Iterator<Item = Owned>) -> Result<Owned, Error> {
    let mut rep = Rep::with_capacity(len)?;
    elements.take(len).for_each(|element| rep.push(element));
    Ok(rep.into_obj())
}
