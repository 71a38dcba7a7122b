//! Padding fields and appending them, within a limit on size.

use super::{Spec, error};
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
    fn len(&self) -> usize {
        (self.sign.len() + self.radix_prefix.len() + self.digits.len() + self.exponent.len())
            .saturating_add(self.leading_zeros)
            .saturating_add(self.trailing_zeros)
    }

    pub fn pad_with_zeros(&mut self, width: usize) {
        self.leading_zeros += width.saturating_sub(self.len());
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

    /// Appends `text`, padded to a width in characters. Zeros pad on the right as well as the left.
    pub fn put_text(&mut self, spec: &Spec, text: &[u8]) -> Result<(), TclError> {
        let padding = match spec.width {
            0 => 0,
            width => width.saturating_sub(utf::count(text, self.dialect)),
        };
        self.reserve(padding.saturating_add(text.len()))?;
        let filler = if spec.zero_padded { b'0' } else { b' ' };
        self.repeat(filler, if spec.left_justified { 0 } else { padding });
        self.put(text)?;
        self.repeat(filler, if spec.left_justified { padding } else { 0 });
        Ok(())
    }

    /// Appends `number`, padded with spaces, and gives the field.
    pub fn put_number(&mut self, spec: &Spec, number: &NumberField) -> Result<&mut [u8], TclError> {
        let start = self.text.len();
        let padding = spec.width.saturating_sub(number.len());
        self.reserve(padding + number.len())?;
        self.repeat(b' ', if spec.left_justified { 0 } else { padding });
        self.text.extend_from_slice(number.sign);
        self.text.extend_from_slice(number.radix_prefix);
        self.repeat(b'0', number.leading_zeros);
        self.text.extend_from_slice(number.digits);
        self.repeat(b'0', number.trailing_zeros);
        self.text.extend_from_slice(number.exponent);
        self.repeat(b' ', if spec.left_justified { padding } else { 0 });
        Ok(&mut self.text[start..])
    }

    fn reserve(&mut self, len: usize) -> Result<(), TclError> {
        let reserved = len <= self.room() && self.text.try_reserve(len).is_ok();
        if reserved { Ok(()) } else { Err(error::too_long()) }
    }

    fn repeat(&mut self, byte: u8, count: usize) {
        self.text.resize(self.text.len() + count, byte);
    }
}
