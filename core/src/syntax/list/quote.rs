//! Writing values as list elements, in Tcl's canonical form.
//!
//! The form is also safe in a script: a canonical list is one command whose words are its elements.

use super::shape::{self, SPECIAL, STRUCTURAL, STRUCTURAL_BYTES, Shape, WANT_BRACES};
use crate::scan::{BLOCK, Block, ByteSet, Found, Frame, Isa, Sink, SliceSink, prefetch};
use crate::scan::{with_isa, with_widest_isa};
use std::hint::select_unpredictable;

/// The special bytes that are escaped as a letter.
const CONTROL: u8 = SPECIAL.of(b"\t");
const BRACES: ByteSet = ByteSet::new(b"{}");

/// Where an element stands. At the start of a list a `#` must be quoted, or it would begin a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// The first element.
    First,
    /// Any other.
    Later,
}

/// The ways to write an element. Their values are the flags that `Tcl_ScanElement` gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoting {
    /// As it is.
    Bare = 0,
    /// Between braces.
    Braces = 2,
    /// With a backslash before each special byte.
    Escapes = 4,
    /// The same, but balanced braces are left alone: `a{b\]c}d`.
    EscapesExceptBraces = 6,
}

impl Quoting {
    /// What this becomes for `value` at `position`: the empty value and a `#` that must be quoted
    /// have the last word.
    #[inline(always)]
    #[must_use]
    pub fn adjusted(self, value: &[u8], position: Position) -> Self {
        match value.first() {
            None => Self::Braces,
            Some(b'#') if position == Position::First && self != Self::Escapes => Self::Braces,
            _ => self,
        }
    }

    /// Appends `value` to `out`, written in this way.
    #[inline(always)]
    pub fn write(self, value: &[u8], position: Position, out: &mut dyn Sink) {
        #[inline(never)]
        fn quoted(quoting: Quoting, value: &[u8], position: Position, out: &mut dyn Sink) {
            with_isa!(|isa| quoting.write_with(isa, value, position, out))
        }
        match self.adjusted(value, position) {
            Self::Bare => out.extend_from(value),
            _ => quoted(self, value, position, out),
        }
    }

    #[inline(always)]
    #[doc(hidden)]
    pub fn write_with<I: Isa>(
        self,
        isa: I,
        value: &[u8],
        position: Position,
        out: &mut (impl Sink + ?Sized),
    ) {
        match self.adjusted(value, position) {
            quoting @ (Self::Bare | Self::Braces) => {
                write_verbatim(value, quoting == Self::Braces, out)
            }
            quoting => quoting.write_escaped(isa, value, position, out),
        }
    }

    #[inline(always)]
    fn write_escaped<I: Isa>(
        self,
        isa: I,
        value: &[u8],
        position: Position,
        out: &mut (impl Sink + ?Sized),
    ) {
        if position == Position::First && value.starts_with(b"#") {
            out.push_byte(b'\\');
        }
        for chunk in value.chunks(BLOCK) {
            let block = Block::load(isa, chunk);
            let (mut special, found) = block.classify(&SPECIAL);
            if self == Self::EscapesExceptBraces {
                special &= !block.any_of(&BRACES);
            }
            if found.any(CONTROL) {
                escape_one_by_one(chunk, special, out);
            } else {
                block.write_prefixed(chunk.len(), special, b'\\', out);
            }
        }
    }
}

/// Bare and braced elements alternate unpredictably, so both take the same path.
#[inline(always)]
pub fn write_verbatim(value: &[u8], braced: bool, out: &mut (impl Sink + ?Sized)) {
    out.extend_from_padded(b"{", braced.into());
    out.extend_from(value);
    out.extend_from_padded(b"}", braced.into());
}

#[inline(never)]
fn escape_one_by_one(chunk: &[u8], special: u64, out: &mut (impl Sink + ?Sized)) {
    for (i, &byte) in chunk.iter().enumerate() {
        let letter = b"tnvfr".get(usize::from(byte.wrapping_sub(b'\t')));
        out.extend_from_padded(b"\\", (special >> i & 1) as usize);
        out.push_byte(*letter.unwrap_or(&byte));
    }
}

/// Quotes `value` as one word, which is safe anywhere in a list or a command.
///
/// ```
/// assert_eq!(tclval::syntax::list::quote(b"clk$1"), b"{clk$1}");
/// ```
pub fn quote(value: &[u8]) -> Vec<u8> {
    let mut word = Vec::with_capacity(value.len() + b"{}".len());
    quote_into(value, Position::First, &mut word);
    word
}

/// Appends `value` to `out` as an element at `position`.
pub fn quote_into(value: &[u8], position: Position, out: &mut impl Sink) {
    Shape::of(value).quoting.write(value, position, out);
}

#[inline(always)]
pub(super) fn quote_with<I: Isa>(
    isa: I,
    value: &[u8],
    found: Found,
    position: Position,
    out: &mut impl Sink,
) {
    isa.step(
        #[inline(always)]
        || shape::choose(isa, value, found).write_with(isa, value, position, out),
    )
}

/// The canonical list of `values`.
pub fn merge(values: impl IntoIterator<Item: AsRef<[u8]>>) -> Vec<u8> {
    // `merge_into` needs a slice. A batch stays in the cache, however many values there are.
    const BATCH: usize = 512;
    // A guess at the length spares most of the growing, and costs less than measuring.
    const USUAL_LEN: usize = 32;
    const MOST_GUESSED: usize = 1 << 20;
    let mut values = values.into_iter();
    let guess = values.size_hint().0.saturating_mul(USUAL_LEN).min(MOST_GUESSED);
    let (mut batch, mut list) = (Vec::new(), Vec::with_capacity(guess + MERGE_SLACK));
    loop {
        batch.extend(values.by_ref().take(BATCH));
        let position = if list.is_empty() { Position::First } else { Position::Later };
        merge_into(&batch, position, &mut list);
        if batch.len() < BATCH {
            return list;
        }
        batch.clear();
    }
}

/// With this much room to spare after the list, [`merge_into`] keeps its speed to the end.
pub const MERGE_SLACK: usize = crate::scan::WORD_ROOM;

/// Appends `values` to a list in `out`, in which the first of them stands at `position`.
///
/// Each pair of types gets a copy of its loops.
#[inline]
pub fn merge_into(values: &[impl AsRef<[u8]>], position: Position, out: &mut impl Sink) {
    with_widest_isa!(|isa| {
        let (mut rest, mut position) = (values, position);
        loop {
            let (easy, found) = out.fill_spare(
                #[inline(always)]
                |spare| merge_easy(isa, rest, position, spare),
            );
            let Some((value, after)) = rest[easy..].split_first() else { return };
            position = if easy > 0 { Position::Later } else { position };
            out.extend_from_padded(b" ", usize::from(position == Position::Later));
            quote_with(isa, value.as_ref(), found, position, out);
            (rest, position) = (after, Position::Later);
        }
    })
}

/// The loop that most elements take. It stops at one that does not fit, or whose quoting depends on
/// where its bytes stand, and gives how many it wrote and what it found in that one.
#[inline(always)]
fn merge_easy<I: Isa>(
    isa: I,
    values: &[impl AsRef<[u8]>],
    position: Position,
    out: &mut SliceSink,
) -> (usize, Found) {
    const LOOK_AHEAD: usize = 4;
    let (mut rest, mut space) = (values, position == Position::Later);
    loop {
        // Plain words come in runs.
        while space
            && let [value, after @ ..] = rest
            && out.try_word(isa, b' ', value.as_ref(), &SPECIAL)
        {
            rest = after;
        }
        let [value, after @ ..] = rest else { return (values.len(), Found::default()) };
        let value = value.as_ref();
        // Values lie far apart, where the processor does not look ahead by itself.
        if let Some(later) = after.get(LOOK_AHEAD) {
            prefetch(later.as_ref());
        }
        if !(value.len() > BLOCK && try_long_in_braces(isa, value, space, out)) {
            let found = isa.step(
                #[inline(always)]
                || SPECIAL.in_text(isa, value),
            );
            let braced = found.any(WANT_BRACES);
            if found.any(select_unpredictable(braced, STRUCTURAL, u8::MAX))
                || matches!(value.first(), None | Some(b'#'))
                || !out.try_framed(frame(space, braced), value)
            {
                return (values.len() - rest.len(), found);
            }
        }
        (rest, space) = (after, true);
    }
}

/// Long values nearly all have a space early on. Then they go in braces if braces can hold them.
#[inline(always)]
fn try_long_in_braces<I: Isa>(isa: I, value: &[u8], space: bool, out: &mut SliceSink) -> bool {
    isa.step(
        #[inline(always)]
        || {
            SPECIAL.in_text(isa, &value[..BLOCK / 2]).any(WANT_BRACES)
                && out.try_long(
                    isa,
                    frame(space, true),
                    value,
                    &STRUCTURAL_BYTES,
                    #[inline(always)]
                    || shape::braces_can_hold(isa, value),
                )
        },
    )
}

#[inline(always)]
fn frame(space: bool, braced: bool) -> Frame {
    let before = [if space { b' ' } else { b'{' }, b'{'];
    Frame { before, lead: usize::from(space) + usize::from(braced), after: b'}', trail: braced }
}
