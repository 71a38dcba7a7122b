//! Between text and the ABI's units: 16 bits in 8.6, and whole characters in Tcl 9.

use crate::abi::{DIALECT, Tcl_UniChar};
use crate::scan::Sink;
use crate::syntax::{Dialect, utf};

#[inline(always)]
pub fn decode(text: &[u8]) -> impl Iterator<Item = Tcl_UniChar> {
    let (mut units, mut code_points) = (utf::units(text), utf::code_points(text));
    std::iter::from_fn(move || match DIALECT {
        Dialect::Tcl86 => units.next().map(|unit| unit as Tcl_UniChar),
        Dialect::Tcl9 => code_points.next().map(|code| code as Tcl_UniChar),
    })
}

/// The number of bytes that [`encode`] writes.
#[inline]
pub fn encoded_len(units: &[Tcl_UniChar]) -> usize {
    let extra = |code: u32| {
        usize::from(!(1..0x80).contains(&code))
            + usize::from(code >= 0x800)
            + usize::from((0x1_0000..=0x10_FFFF).contains(&code))
    };
    units.len() + units.iter().map(|&unit| extra(unit as u32)).sum::<usize>()
}

/// Encodes each unit on its own, so that surrogates never join.
#[inline]
pub fn encode(units: &[Tcl_UniChar], out: &mut impl Sink) {
    for &unit in units {
        let encoded = utf::encode(unit as u32, DIALECT);
        out.extend_from(&encoded);
    }
}
