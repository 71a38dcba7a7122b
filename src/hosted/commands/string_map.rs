//! `string map`. As the host does, it works on units, and gives a string that has only those.

use super::edited::Edited;
use super::{AN_ERROR, Answer, Call, NO_MEMORY, command, decline};
use crate::abi::Tcl_UniChar;
use crate::hosted::FastPath;
use crate::hosted::{host, unit_search, views};
use crate::value::{Obj, Owned};

pub static FAST_PATH: FastPath = FastPath {
    name: "string map",
    takes: "any map that is a list; `-nocase` if the keys are below U+D800",
    leaves: "a map that is a dict; a literal map of one pair, which is compiled; a single key \
        with a NUL",
    scripts: &["tests/hosted/tcl/string_map.tcl"],
    command: command!(c"::tcl::string::map" => run),
    ..FastPath::usual()
};

/// A key and its value.
type Pair<'a> = [&'a [Tcl_UniChar]; 2];

/// # Safety
/// No view of the words or their elements is alive.
unsafe fn run(call: &Call) -> Answer {
    let (ignores_case, map, source) = match *call.words {
        [_, map, source] => (false, map, source),
        [_, option, map, source] if is_nocase(option.text()) => (true, map, source),
        _ => return decline(AN_ERROR),
    };
    if map == source {
        return decline("a string that is its own map");
    }
    // SAFETY: the map stays a list, since it is neither the source nor an element of itself. All the
    // others become strings and stay so, and the call or the map holds each.
    let (elements, units) = unsafe {
        (views::plain_elements(map).ok_or("a map that is not a list")?, |object| {
            views::units(object)
        })
    };
    let (objects @ [[first_key, first_value], ..], []) = elements.as_chunks() else {
        return decline("a map that is empty or uneven");
    };
    // With an empty source, or a single key that cannot fit, the host converts no more.
    let source =
        Some(units(source)).filter(|source| !source.is_empty()).ok_or("an empty string")?;
    if objects.len() == 1 {
        let key = units(first_key);
        // The host takes the zero after the source for a NUL of a single key.
        if !(1..=source.len()).contains(&key.len()) || key.contains(&0) {
            return decline("a single key that is too long, empty or has a NUL");
        }
        if !ignores_case {
            let mut edited = Edited::new(source);
            edited.replace_all(key, units(first_value));
            return Ok(edited.finish());
        }
    }
    let mut pairs = Vec::new();
    pairs.try_reserve_exact(objects.len()).or(Err(NO_MEMORY))?;
    let all = objects.iter().map(|pair| pair.map(|object: &Obj| units(object)));
    pairs.extend(all.filter(|[key, _]| (1..=source.len()).contains(&key.len())));
    if !ignores_case {
        Ok(replace(source, &pairs, |unit| unit))
    } else if pairs.iter().all(|[key, _]| key.iter().all(|&unit| unit < 0xD800)) {
        Ok(replace(source, &pairs, lower_case))
    } else {
        decline("-nocase with a key above U+D7FF")
    }
}

fn is_nocase(option: &[u8]) -> bool {
    option.len() > 1 && b"-nocase".starts_with(option)
}

fn lower_case(unit: Tcl_UniChar) -> Tcl_UniChar {
    match u8::try_from(unit) {
        Ok(byte) if byte.is_ascii() => byte.to_ascii_lowercase().into(),
        // SAFETY: it takes any character.
        _ => unsafe { host::Tcl_UniCharToLower(unit as _) },
    }
}

/// Puts values for keys, of which none is empty: at each place the first key that is there, compared
/// through `fold`.
fn replace(
    source: &[Tcl_UniChar],
    pairs: &[Pair],
    fold: impl Fn(Tcl_UniChar) -> Tcl_UniChar,
) -> Owned {
    const NONE: u8 = u8::MAX;
    let low_byte = |unit| fold(unit) as usize & 0xFF;
    // By the low byte of a unit: how many pairs to pass over, since their keys start otherwise.
    let mut to_pass = [NONE; 256];
    for (index, [key, _]) in pairs.iter().enumerate().rev() {
        to_pass[low_byte(key[0])] = index.min(usize::from(NONE) - 1) as u8;
    }
    let (mut edited, mut rest) = (Edited::new(source), source);
    while let [unit, after @ ..] = rest {
        let to_pass = to_pass[low_byte(*unit)];
        if to_pass != NONE
            && let Some([key, value]) =
                pairs[to_pass.into()..].iter().find(|[key, _]| starts_with(rest, key, &fold))
        {
            let at = source.len() - rest.len();
            edited.replace(at..at + key.len(), value);
            rest = &rest[key.len()..];
        } else {
            rest = after;
        }
    }
    edited.finish()
}

/// The ends of the key come first, since long keys often start alike.
#[inline(always)]
fn starts_with(
    text: &[Tcl_UniChar],
    key: &[Tcl_UniChar],
    fold: impl Fn(Tcl_UniChar) -> Tcl_UniChar,
) -> bool {
    let is_same = |a, b| a == b || fold(a) == fold(b);
    let (Some(found), [first, ..], [.., last]) = (text.get(..key.len()), key, key) else {
        return false;
    };
    is_same(*first, found[0])
        && is_same(*last, found[key.len() - 1])
        && (key.len() <= 2 || are_same(key, found, is_same))
}

/// Out of line, so that the loop over the source keeps its registers.
#[inline(never)]
fn are_same(
    left: &[Tcl_UniChar],
    right: &[Tcl_UniChar],
    is_same: impl Fn(Tcl_UniChar, Tcl_UniChar) -> bool,
) -> bool {
    let alike = unit_search::common_prefix(left, right);
    left[alike..].iter().zip(&right[alike..]).all(|(&a, &b)| is_same(a, b))
}
