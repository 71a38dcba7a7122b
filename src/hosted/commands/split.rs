//! `split`, at ASCII characters. In Tcl's UTF-8 such a byte is never a part of another character.

use super::{AN_ERROR, Answer, Call, NO_MEMORY, command, decline};
use crate::hosted::FastPath;
use crate::value::{Obj, list};
use memchr::{memchr_iter, memchr2_iter};

pub static FAST_PATH: FastPath = FastPath {
    name: "split",
    takes: "separators that are ASCII",
    leaves: "other separators, splitting into characters",
    scripts: &["tests/hosted/tcl/split.tcl"],
    command: command!(c"::split" => run),
    ..FastPath::usual()
};

const BLANKS: &[u8] = b" \t\n\r";

/// The list starts with room for the pieces in so many bytes. To count them all would read a long
/// text twice.
const COUNTED: usize = 256;

fn run(call: &Call) -> Answer {
    let (separators, text) = match call.words {
        [_, text] => (BLANKS, text.text()),
        [_, text, separators] => (separators.text(), text.text()),
        _ => return decline(AN_ERROR),
    };
    if text.is_empty() {
        return decline("an empty string");
    }
    if !separators.iter().all(|separator| matches!(separator, 1..0x80)) {
        return decline("a separator outside ASCII");
    }
    let head = &text[..text.len().min(COUNTED)];
    match *separators {
        [] => decline("no separator"),
        [separator] => {
            cut(text, memchr_iter(separator, head).count(), memchr2_iter(separator, 0, text))
        }
        _ => {
            let mut is_stop = [false; 256];
            for &byte in separators.iter().chain(&[0, 0xC0, 0xC1, 0xE0, 0xF0]) {
                is_stop[usize::from(byte)] = true;
            }
            let count = head.iter().filter(|&&byte| is_stop[usize::from(byte)]).count();
            cut(text, count, (0..text.len()).filter(|&at| is_stop[usize::from(text[at])]))
        }
    }
}

/// The list of what lies around the separators, of which there may be `count`. `stops` has their
/// places, and those of the bytes that hosts may read in ways of their own.
fn cut(text: &[u8], count: usize, stops: impl Iterator<Item = usize>) -> Answer {
    let (mut pieces, mut start) = (list::Builder::with_capacity(count + 1).or(Err(NO_MEMORY))?, 0);
    for stop in stops {
        match text[stop..] {
            [1..0x80, ..] => {
                pieces.push(Obj::from_text_inline(&text[start..stop])).or(Err(NO_MEMORY))?;
                start = stop + 1;
            }
            // A NUL that is not spelled in two bytes, or other ASCII that is spelled in several.
            [0 | 0xC1, ..] | [0xC0, 0x81..0xC0, ..] | [0xE0 | 0xF0, 0x80 | 0x81, ..] => {
                return decline("malformed text");
            }
            _ => {}
        }
    }
    pieces.push(Obj::from_text_inline(&text[start..])).or(Err(NO_MEMORY))?;
    Ok(pieces.finish())
}
