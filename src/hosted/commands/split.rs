//! `split`, at ASCII characters. In Tcl's UTF-8 such a byte is never a part of another character.

use super::Call;
use crate::value::{Obj, Owned, list};
use memchr::{memchr, memchr_iter};

const BLANKS: &[u8] = b" \t\n\r";

pub fn run(call: &Call) -> Option<Owned> {
    let (separators, text) = match call.words {
        [_, text] => (BLANKS, text.text()),
        [_, text, separators] => (separators.text(), text.text()),
        _ => return None,
    };
    // The host has its own ways with a NUL that is not spelled in two bytes.
    let is_plain = separators.iter().all(|separator| matches!(separator, 1..0x80));
    if !is_plain || text.is_empty() || memchr(0, text).is_some() {
        return None;
    }
    match *separators {
        [] => None,
        [separator] => {
            cut(text, memchr_iter(separator, text).count(), memchr_iter(separator, text))
        }
        _ => {
            let mut is_separator = [false; 256];
            separators.iter().for_each(|&byte| is_separator[usize::from(byte)] = true);
            let cuts = (0..text.len()).filter(|&i| is_separator[usize::from(text[i])]);
            cut(text, cuts.clone().count(), cuts)
        }
    }
}

/// The list of what lies around the `count` bytes at `cuts`.
#[inline(always)]
fn cut(text: &[u8], count: usize, cuts: impl Iterator<Item = usize>) -> Option<Owned> {
    let mut start = 0;
    let pieces = cuts.chain([text.len()]).map(|end| {
        let piece = Obj::from_text_inline(&text[start..end]);
        start = end + 1;
        piece
    });
    list::collect(count + 1, pieces).ok()
}
