//! Finding one run of units in another.
//!
//! A search by bytes would be led astray by the zeros that most units have.

use crate::abi::Tcl_UniChar;
use crate::scan::with_isa;

/// So many places are tried at once, in a loop that the compiler turns into vector code.
const STRIDE: usize = 32;

/// The first place of `wanted`, which is not empty. At worst it compares all of it at every place.
#[inline(always)]
pub fn find(text: &[Tcl_UniChar], wanted: &[Tcl_UniChar]) -> Option<usize> {
    // What is frequent is found before the probes would be set up.
    let first = wanted[0];
    let near = text[..text.len().min(STRIDE)].iter().position(|&unit| unit == first);
    match near {
        Some(at) if wanted.len() == 1 => Some(at),
        None if text.len() <= STRIDE => None,
        _ => {
            let start = near.unwrap_or(STRIDE);
            Some(start + find_by_probes(&text[start..], wanted)?)
        }
    }
}

#[inline(never)]
fn find_by_probes(text: &[Tcl_UniChar], wanted: &[Tcl_UniChar]) -> Option<usize> {
    let places = (text.len() + 1).checked_sub(wanted.len())?;
    let probes =
        [0, wanted.len() / 2, wanted.len() - 1].map(|at| (&text[at..][..places], wanted[at]));
    let is_here = |&at: &usize| {
        probes.iter().all(|&(units, unit)| units[at] == unit)
            && (wanted.len() <= probes.len() || text[at..].starts_with(wanted))
    };
    let mut start = 0;
    while start < places {
        let end = places.min(start + STRIDE);
        if let Some(found) = (start..end).find(is_here) {
            return Some(found);
        }
        start = end + skip(probes.map(|(units, unit)| (&units[end..], unit)));
    }
    None
}

/// How many places, in whole strides, come before one at which each run has its unit.
fn skip(probes: [(&[Tcl_UniChar], Tcl_UniChar); 3]) -> usize {
    let [first, middle, last] = probes.map(|(units, _)| units.as_chunks::<STRIDE>().0);
    let [a, b, c] = probes.map(|(_, unit)| unit);
    with_isa!(|_isa| {
        let mut skipped = 0;
        for ((first, middle), last) in first.iter().zip(middle).zip(last) {
            let mut may_be_here = false;
            for at in 0..STRIDE {
                may_be_here |= (first[at] == a) & (middle[at] == b) & (last[at] == c);
            }
            if may_be_here {
                break;
            }
            skipped += STRIDE;
        }
        skipped
    })
}

/// The last place of `wanted`.
pub fn find_last(text: &[Tcl_UniChar], wanted: Tcl_UniChar) -> Option<usize> {
    let lacks_it =
        |stride: &&[_; STRIDE]| stride.iter().fold(true, |lacks, &unit| lacks & (unit != wanted));
    let skipped = STRIDE * text.as_rchunks().1.iter().rev().take_while(lacks_it).count();
    text[..text.len() - skipped].iter().rposition(|&unit| unit == wanted)
}

/// How many items two runs start with alike.
pub fn common_prefix<T: PartialEq>(left: &[T], right: &[T]) -> usize {
    let strides = left.as_chunks::<16>().0.iter().zip(right.as_chunks::<16>().0);
    let start = 16 * strides.take_while(|(left, right)| left == right).count();
    start + left[start..].iter().zip(&right[start..]).take_while(|(a, b)| a == b).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn finds_the_last_place_at_every_offset() {
        for (before, after) in (0..70).flat_map(|before| (0..150).map(move |after| (before, after)))
        {
            let text = [vec![1; before], vec![0x100; after]].concat();
            assert_eq!(find_last(&text, 1), before.checked_sub(1));
        }
    }

    #[test]
    fn finds_the_first_place_at_every_offset() {
        for wanted_len in [1, 2, 3, 4, 40] {
            let wanted: Vec<Tcl_UniChar> = (1..=wanted_len).collect();
            let mut near_miss = wanted.clone();
            near_miss[wanted.len() / 4] = 0x100;
            for gap in 0..150 {
                let mut text = [&near_miss[..], &vec![0; gap], &wanted].concat();
                assert_eq!(find(&text, &wanted), Some(wanted.len() + gap));
                text.pop();
                assert_eq!(find(&text, &wanted), None);
            }
        }
    }
}
