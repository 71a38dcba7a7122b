//! Between text and the ABI's units: 16 bits in 8.6, and whole characters in Tcl 9.

use crate::abi::{DIALECT, Tcl_UniChar};
use crate::scan::Sink;
use crate::syntax::utf;

#[inline(always)]
pub fn decode(text: &[u8]) -> impl Iterator<Item = Tcl_UniChar> {
    utf::characters(text, DIALECT).map(|code| code as Tcl_UniChar)
}

/// The number of bytes that [`encode`] writes.
#[inline]
pub fn encoded_len(units: &[Tcl_UniChar]) -> usize {
    utf::encoded_len_of(units, |unit| unit as u32, DIALECT)
}

/// Encodes each unit on its own, so that surrogates never join.
#[inline]
pub fn encode(units: &[Tcl_UniChar], out: &mut impl Sink) {
    utf::encode_all(units.iter().map(|&unit| unit as u32), DIALECT, out);
}
