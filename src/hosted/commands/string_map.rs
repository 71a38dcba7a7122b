//! `string map`. As the host does, it works on units, and gives a string that has only those.

use super::Call;
use crate::abi::Tcl_UniChar;
use crate::hosted::host;
use crate::hosted::views::{self, plain_elements};
use crate::value::{Obj, Owned, string};

/// A longer result is left to the host, which knows what to say if it is too long.
const LONGEST_RESULT: usize = 1 << 26;

/// # Safety
/// No view of the words or their elements is alive.
pub unsafe fn run(call: &Call) -> Option<Owned> {
    let (ignores_case, map, source) = match *call.words {
        [_, map, source] => (false, map, source),
        [_, option, map, source] if option.text() == b"-nocase" => (true, map, source),
        _ => return None,
    };
    if map == source {
        return None;
    }
    // SAFETY: the map stays a list, since it is neither the source nor an element of itself, and
    // all the others stay strings.
    let units = |object| unsafe { views::units(object) };
    // SAFETY: as above.
    let (pairs @ [[first_key, _], ..], []) = unsafe { plain_elements(map) }?.as_chunks() else {
        return None;
    };
    let source = units(source);
    // In these cases the host does not look at all of the map.
    if source.is_empty()
        || pairs.len() == 1 && !(1..=source.len()).contains(&units(first_key).len())
    {
        return None;
    }
    let pairs: Vec<_> = pairs.iter().map(|pair| pair.map(|object: &Obj| units(object))).collect();
    let mapped = if !ignores_case {
        replace(source, &pairs, |unit| unit)?
    } else if pairs.iter().all(|[key, _]| key.iter().all(|&unit| unit < 0x80)) {
        replace(source, &pairs, lower_case)?
    } else {
        return None;
    };
    Some(string::from_units(&mapped))
}

fn lower_case(unit: Tcl_UniChar) -> Tcl_UniChar {
    match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => byte.to_ascii_lowercase().into(),
        // SAFETY: it takes any character.
        _ => unsafe { host::Tcl_UniCharToLower(unit as _) },
    }
}

/// Puts values for keys: at each place the first key that is there, compared through `fold`.
#[inline(always)]
fn replace(
    source: &[Tcl_UniChar],
    pairs: &[[&[Tcl_UniChar]; 2]],
    fold: impl Fn(Tcl_UniChar) -> Tcl_UniChar,
) -> Option<Vec<Tcl_UniChar>> {
    let low_byte = |unit| fold(unit) as usize & 0xFF;
    let mut may_start_key = [false; 256];
    for &first in pairs.iter().filter_map(|[key, _]| key.first()) {
        may_start_key[low_byte(first)] = true;
    }
    let mut mapped = Vec::with_capacity(source.len() + 16);
    let (mut copied, mut at) = (0, 0);
    while let Some(skipped) = source[at..].iter().position(|&unit| may_start_key[low_byte(unit)]) {
        at += skipped;
        let rest = &source[at..];
        let is_here = |key: &[Tcl_UniChar]| {
            (1..=rest.len()).contains(&key.len())
                && key.iter().zip(rest).all(|(&wanted, &found)| fold(wanted) == fold(found))
        };
        let Some([key, value]) = pairs.iter().find(|[key, _]| is_here(key)) else {
            at += 1;
            continue;
        };
        if mapped.len() + value.len() > LONGEST_RESULT {
            return None;
        }
        mapped.extend_from_slice(&source[copied..at]);
        mapped.extend_from_slice(value);
        at += key.len();
        copied = at;
    }
    mapped.extend_from_slice(&source[copied..]);
    Some(mapped)
}
