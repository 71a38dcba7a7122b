//! Padding fields and appending them, within a limit on size.

use super::{Spec, USUAL_GROWTH, error};
use crate::scan::Sink;
use crate::syntax::{Dialect, TclError, utf};

/// The text of a number. Its runs of zeros are only counted until their size has been checked.
#[derive(Default)]
pub(super) struct NumberField<'a> {
    pub sign: &'a [u8],
    pub radix_prefix: &'a [u8],
    pub leading_zeros: usize,
    pub digits: &'a [u8],
    pub trailing_zeros: usize,
    pub exponent: &'a [u8],
}

impl NumberField<'_> {
    #[inline]
    fn len(&self) -> usize {
        (self.sign.len() + self.radix_prefix.len() + self.digits.len() + self.exponent.len())
            .saturating_add(self.leading_zeros)
            .saturating_add(self.trailing_zeros)
    }

    #[inline]
    pub fn pad_with_zeros(&mut self, width: usize) {
        self.leading_zeros += width.saturating_sub(self.len());
    }

    /// Appends it, padded with spaces.
    #[inline(always)]
    pub fn write(&self, out: &mut impl Sink, spec: &Spec) {
        let padding = spec.width.saturating_sub(self.len());
        repeat(out, b' ', if spec.left_justified { 0 } else { padding });
        self.sign.iter().chain(self.radix_prefix).for_each(|&byte| out.push_byte(byte));
        repeat(out, b'0', self.leading_zeros);
        out.extend_from(self.digits);
        repeat(out, b'0', self.trailing_zeros);
        self.exponent.iter().for_each(|&byte| out.push_byte(byte));
        repeat(out, b' ', if spec.left_justified { padding } else { 0 });
    }
}

/// Appends `text`, which has `count` characters, padded to the width.
#[inline(always)]
pub fn put_padded(out: &mut impl Sink, spec: &Spec, text: &[u8], count: usize) {
    let (filler, [before, after]) = text_padding(spec, count);
    repeat(out, filler, before);
    out.extend_from(text);
    repeat(out, filler, after);
}

/// The filler, and how much of it goes on each side. Zeros pad on the right as well as the left.
#[inline(always)]
fn text_padding(spec: &Spec, count: usize) -> (u8, [usize; 2]) {
    let padding = spec.width.saturating_sub(count);
    let sides = if spec.left_justified { [0, padding] } else { [padding, 0] };
    (if spec.zero_padded { b'0' } else { b' ' }, sides)
}

#[inline(always)]
fn repeat(out: &mut impl Sink, byte: u8, mut count: usize) {
    const AT_ONCE: usize = 16;
    while count > 0 {
        out.extend_from_padded(&[byte; AT_ONCE], count.min(AT_ONCE));
        count = count.saturating_sub(AT_ONCE);
    }
}

pub(super) struct Output<'a> {
    text: &'a mut Vec<u8>,
    limit: usize,
    pub dialect: Dialect,
    /// Whether the text has been decoded, as Tcl 9 does before a piece that could fuse with it. From
    /// then on stray bytes are spelled as the characters that they stand for.
    pub respells: bool,
}

impl<'a> Output<'a> {
    pub fn new(text: &'a mut Vec<u8>, limit: usize, dialect: Dialect) -> Self {
        Self { text, limit, dialect, respells: false }
    }

    /// How many more bytes may be appended.
    pub fn room(&self) -> usize {
        self.limit.saturating_sub(self.text.len())
    }

    #[inline]
    pub fn put(&mut self, bytes: &[u8]) -> Result<(), TclError> {
        if bytes.is_empty() {
            return Ok(());
        }
        if self.dialect == Dialect::Tcl9 && (self.respells || self.could_fuse_with(bytes)) {
            return self.put_respelled(bytes);
        }
        self.reserve(bytes.len())?;
        self.text.extend_from_slice(bytes);
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        self.text.is_empty()
    }

    fn could_fuse_with(&self, bytes: &[u8]) -> bool {
        !self.is_empty() && bytes.first().is_some_and(|&byte| utf::is_continuation(byte))
    }

    #[cold]
    fn put_respelled(&mut self, bytes: &[u8]) -> Result<(), TclError> {
        let earlier = if self.respells { Vec::new() } else { std::mem::take(self.text) };
        self.respells = true;
        for codes in [&earlier, bytes].map(utf::code_points) {
            self.reserve(utf::encoded_len(codes.clone(), Dialect::Tcl9))?;
            utf::encode_all(codes, Dialect::Tcl9, self.text);
        }
        Ok(())
    }

    /// Appends `text`, which has `count` characters, padded to the width.
    pub fn put_text(&mut self, spec: &Spec, text: &[u8], count: usize) -> Result<(), TclError> {
        let (filler, [before, after]) = text_padding(spec, count);
        self.reserve((before + after).saturating_add(text.len()))?;
        self.text.resize(self.text.len() + before, filler);
        self.put(text)?;
        self.text.resize(self.text.len() + after, filler);
        Ok(())
    }

    /// Appends `number`, padded with spaces, and gives the field.
    pub fn put_number(&mut self, spec: &Spec, number: &NumberField) -> Result<&mut [u8], TclError> {
        let start = self.text.len();
        self.reserve(spec.width.max(number.len()))?;
        number.write(self.text, spec);
        Ok(&mut self.text[start..])
    }

    fn reserve(&mut self, len: usize) -> Result<(), TclError> {
        // With room for what is likely to follow, a long field is not moved again.
        let is_there = len <= self.text.capacity() - self.text.len();
        let reserved = len <= self.room()
            && (is_there || self.text.try_reserve(len.saturating_add(USUAL_GROWTH)).is_ok());
        if reserved { Ok(()) } else { Err(error::too_long()) }
    }
}
