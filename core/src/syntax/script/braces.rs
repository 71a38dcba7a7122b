//! Matching braces a block at a time. Most of a script's bytes are in braced bodies.

use memchr::{memchr, memchr2};

use super::{ErrorKind, ParseError};
use crate::scan::{BLOCK, Backslashes, Block, Isa, LANES, first_bit, unmatched_close, with_isa};
use crate::syntax::list::is_space;

/// Like [`matching`], with Tcl's error for a braced word.
#[inline(always)]
pub(super) fn close(
    script: &[u8],
    open: usize,
    on_continuation: impl FnMut(usize),
) -> Result<usize, ParseError> {
    matching(script, open, on_continuation).ok_or_else(|| ParseError {
        brace_in_comment: has_brace_in_comment(&script[open..]),
        ..ParseError::new(ErrorKind::MissingBrace, open)
    })
}

/// Finds the brace that matches the one at `open`, and reports each backslash and newline between.
#[inline(always)]
pub(super) fn matching(
    script: &[u8],
    open: usize,
    mut on_continuation: impl FnMut(usize),
) -> Option<usize> {
    let mut depth = 0;
    let mut stop = open;
    loop {
        stop = next_stop(script, stop + 1, &mut depth)?;
        if script[stop] == b'}' {
            return Some(stop);
        }
        on_continuation(stop - 1);
    }
}

#[inline(always)]
fn next_stop(script: &[u8], at: usize, depth: &mut usize) -> Option<usize> {
    if script.len() - at < LANES {
        return next_stop_by_bytes(script, at, depth);
    }
    with_isa!(|isa| next_stop_with(isa, script, at, depth))
}

/// The scalar twin of [`next_stop_with`], which is the quicker in the last few bytes of a script.
#[inline]
pub(super) fn next_stop_by_bytes(script: &[u8], mut at: usize, depth: &mut usize) -> Option<usize> {
    loop {
        match script.get(at)? {
            b'}' if *depth == 0 => return Some(at),
            b'}' => *depth -= 1,
            b'{' => *depth += 1,
            b'\\' if script.get(at + 1) == Some(&b'\n') => return Some(at + 1),
            b'\\' => at += 1,
            _ => {}
        }
        at += 1;
    }
}

/// Finds the first hidden newline or unmatched closing brace from `at` on. `depth` follows the
/// number of inner braces that are open.
#[inline(always)]
pub(super) fn next_stop_with<I: Isa>(
    isa: I,
    script: &[u8],
    mut at: usize,
    depth: &mut usize,
) -> Option<usize> {
    let mut backslashes = Backslashes::default();
    while at < script.len() {
        let block = Block::load(isa, &script[at..]);
        let hidden = backslashes.hidden(block.equal(b'\\'));
        let newlines = block.equal(b'\n') & hidden;
        let counted = !hidden & newlines.wrapping_sub(1) & !newlines;
        let (opens, closes) = (block.equal(b'{') & counted, block.equal(b'}') & counted);
        if let Some(close) = unmatched_close(opens, closes, depth) {
            return Some(at + close);
        }
        if newlines != 0 {
            return Some(at + first_bit(newlines));
        }
        at += BLOCK;
    }
    None
}

/// Tcl's guess at why a brace is unclosed: white space, `#`, and later on that line `{`.
#[cold]
fn has_brace_in_comment(body: &[u8]) -> bool {
    let mut at = 1;
    while let Some(hash) = memchr(b'#', &body[at..]) {
        let after_space = is_space(body[at + hash - 1]);
        at += hash + 1;
        if after_space {
            match memchr2(b'{', b'\n', &body[at..]) {
                Some(found) if body[at + found] == b'{' => return true,
                Some(newline) => at += newline,
                None => break,
            }
        }
    }
    false
}
