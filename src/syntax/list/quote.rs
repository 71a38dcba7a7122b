//! Writing values as list elements, in Tcl's canonical form.
//!
//! The form is also safe in a script: a canonical list is one command whose words are its elements.

use crate::scan::{BLOCK, Backslashes, Block, ByteSet, Isa, Sink};
use crate::scan::{bits_from, unmatched_close, with_isa};

/// Bytes that have a meaning anywhere in a bare word, and make Tcl choose braces.
const WANT_BRACES: ByteSet = ByteSet::new(b" \t\n\x0b\x0c\r[$;\\");
/// Bytes that braces may not be able to hold, depending on where they stand.
const STRUCTURAL: ByteSet = ByteSet::new(b"{}\\");
/// Every byte that full escaping puts a backslash before.
const SPECIAL: ByteSet = ByteSet::new(b" \t\n\x0b\x0c\r[$;\\{}]\"");
/// Bytes that Tcl escapes when nothing else in the element needs quoting.
const WANT_ESCAPE: ByteSet = ByteSet::new(b"]\"");
/// White space that is escaped as a letter.
const CONTROL: ByteSet = ByteSet::new(b"\t\n\x0b\x0c\r");

/// Where an element stands. At the start of a list a `#` must be quoted, or it would begin a comment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Position {
    /// The first element.
    First,
    /// Any other.
    Later,
}

/// The ways to write an element.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Quoting {
    /// As it is.
    Bare,
    /// Between braces.
    Braces,
    /// With a backslash before each special byte.
    Escapes,
    /// The same, but balanced braces are left alone: `a{b\]c}d`.
    EscapesExceptBraces,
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
    pub fn write(self, value: &[u8], position: Position, out: &mut impl Sink) {
        match self.adjusted(value, position) {
            Self::Bare => out.extend_from(value),
            Self::Braces => {
                out.push_byte(b'{');
                out.extend_from(value);
                out.push_byte(b'}');
            }
            escaping => with_isa!(|isa| escaping.write_escaped(isa, value, position, out)),
        }
    }

    #[inline(always)]
    fn write_escaped<I: Isa>(self, isa: I, value: &[u8], position: Position, out: &mut impl Sink) {
        if position == Position::First && value.starts_with(b"#") {
            out.push_byte(b'\\');
        }
        for chunk in value.chunks(BLOCK) {
            let block = Block::load(isa, chunk);
            let mut special = block.any_of(&SPECIAL);
            if self == Self::EscapesExceptBraces {
                special &= !(block.equal(b'{') | block.equal(b'}'));
            }
            if block.any_of(&CONTROL) == 0 {
                block.write_prefixed(chunk.len(), special, b'\\', out);
                continue;
            }
            for (i, &byte) in chunk.iter().enumerate() {
                let letter = b"tnvfr".get(usize::from(byte.wrapping_sub(b'\t')));
                out.extend_from_padded(b"\\", (special >> i & 1) as usize);
                out.push_byte(*letter.unwrap_or(&byte));
            }
        }
    }
}

/// What a value holds that matters to its quoting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shape {
    /// The quoting that Tcl chooses, before [`Quoting::adjusted`]. It is [`Quoting::Escapes`] only
    /// when braces cannot hold the value.
    pub quoting: Quoting,
    /// The number of bytes that are white space or one of `{ } [ ] $ ; " \`.
    pub specials: usize,
    /// How many of them are braces.
    pub braces: usize,
}

impl Shape {
    /// Scans `value`.
    #[inline]
    pub fn of(value: &[u8]) -> Self {
        with_isa!(|isa| Self::of_with(isa, value))
    }

    #[inline(always)]
    pub(crate) fn of_with<I: Isa>(isa: I, value: &[u8]) -> Self {
        let mut survey = Survey::default();
        let (blocks, tail) = value.as_chunks::<BLOCK>();
        for block in blocks {
            survey.add(Block::load(isa, block), BLOCK);
        }
        survey.add(Block::load(isa, tail), tail.len());
        survey.finish(value)
    }

    /// The quoting that Tcl chooses for `value`, which has this shape, before it knows the position.
    /// So `#]` gets braces here, though later in a list it is written `#\]`.
    #[inline(always)]
    pub fn quoting_anywhere(self, value: &[u8]) -> Quoting {
        match self.quoting {
            Quoting::EscapesExceptBraces => self.quoting.adjusted(value, Position::First),
            quoting => quoting,
        }
    }

    /// The exact length of `value`, which has this shape, as an element at `position`.
    #[inline(always)]
    pub fn quoted_len(self, value: &[u8], position: Position) -> usize {
        value.len()
            + match self.quoting.adjusted(value, position) {
                Quoting::Bare => 0,
                Quoting::Braces => 2,
                Quoting::Escapes => {
                    self.specials + usize::from(position == Position::First && value[0] == b'#')
                }
                Quoting::EscapesExceptBraces => self.specials - self.braces,
            }
    }
}

/// What the blocks of a value have shown so far.
#[derive(Default)]
struct Survey {
    wants_braces: bool,
    wants_escape: bool,
    breaks_braces: bool,
    depth: usize,
    hiding: Backslashes,
    specials: usize,
    braces: usize,
}

impl Survey {
    /// Takes in the next `len` bytes. The last block must be short, if need be empty.
    #[inline(always)]
    fn add<I: Isa>(&mut self, block: Block<I>, len: usize) {
        let (want_braces, want_escape) = (block.any_of(&WANT_BRACES), block.any_of(&WANT_ESCAPE));
        let structural = block.any_of(&STRUCTURAL);
        self.wants_braces |= want_braces != 0;
        self.wants_escape |= want_escape != 0;
        self.specials += (want_braces | want_escape | structural).count_ones() as usize;
        if structural == 0 && !self.hiding.hides_next() {
            return;
        }
        let (opens, backslashes) = (block.equal(b'{'), block.equal(b'\\'));
        let braces = structural & !backslashes;
        let hidden = self.hiding.hidden(backslashes);
        self.braces += braces.count_ones() as usize;
        // A final backslash would hide the closing brace, and a script would turn a
        // backslash-newline into a space even between braces.
        self.breaks_braces |= hidden != 0 && hidden & (block.equal(b'\n') | bits_from(len)) != 0;
        self.breaks_braces |=
            unmatched_close(opens & !hidden, braces & !opens & !hidden, &mut self.depth).is_some();
    }

    #[inline(always)]
    fn finish(self, value: &[u8]) -> Shape {
        let quoting = if self.breaks_braces || self.depth != 0 {
            Quoting::Escapes
        } else if self.wants_braces | matches!(value.first(), None | Some(b'{' | b'"')) {
            Quoting::Braces
        } else if self.wants_escape {
            Quoting::EscapesExceptBraces
        } else {
            Quoting::Bare
        };
        Shape { quoting, specials: self.specials, braces: self.braces }
    }
}

/// Quotes `value` as one word, which is safe anywhere in a list or a command.
///
/// ```
/// assert_eq!(tclval::syntax::list::quote(b"clk$1"), b"{clk$1}");
/// ```
pub fn quote(value: &[u8]) -> Vec<u8> {
    merge([value])
}

/// Appends `value` to `out` as an element at `position`.
#[inline(never)]
pub fn quote_into(value: &[u8], position: Position, out: &mut impl Sink) {
    with_isa!(|isa| quote_with(isa, value, position, out))
}

#[inline(always)]
pub(crate) fn quote_with<I: Isa>(isa: I, value: &[u8], position: Position, out: &mut impl Sink) {
    let quoting = Shape::of_with(isa, value).quoting.adjusted(value, position);
    if matches!(quoting, Quoting::Escapes | Quoting::EscapesExceptBraces) {
        return quoting.write_escaped(isa, value, position, out);
    }
    // Bare and braced elements alternate unpredictably, so both take the same path.
    let brace = usize::from(quoting == Quoting::Braces);
    out.extend_from_padded(b"{", brace);
    if value.len() < BLOCK {
        Block::load(isa, value).write(value.len(), out);
    } else {
        out.extend_from(value);
    }
    out.extend_from_padded(b"}", brace);
}

/// The canonical list of `values`.
pub fn merge(values: impl IntoIterator<Item: AsRef<[u8]>>) -> Vec<u8> {
    let mut list = Vec::new();
    merge_into(values, &mut list);
    list
}

/// Appends the canonical list of `values` to `out`.
pub fn merge_into(values: impl IntoIterator<Item: AsRef<[u8]>>, out: &mut impl Sink) {
    let mut position = Position::First;
    with_isa!(|isa| for value in values {
        out.extend_from_padded(b" ", usize::from(position == Position::Later));
        quote_with(isa, value.as_ref(), position, out);
        position = Position::Later;
    })
}
