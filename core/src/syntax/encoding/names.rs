//! The encodings that there are.

use super::code_page::{CodePage, UpperHalf};
use super::utf16::ByteOrder;
use crate::syntax::{Dialect, TclError};
use std::ffi::CStr;

/// One of the encodings that are built in.
#[derive(Debug)]
pub struct Encoding {
    name: &'static CStr,
    pub(super) form: Form,
}

#[derive(Debug)]
pub(super) enum Form {
    Utf8,
    Utf16(ByteOrder),
    SingleByte(CodePage),
}

impl Encoding {
    /// `utf-8`.
    pub fn utf_8() -> &'static Self {
        &UTF_8
    }

    /// `iso8859-1`, whose bytes are the first 256 characters.
    pub fn latin_1() -> &'static Self {
        &LATIN_1
    }

    /// Every encoding that `dialect` has here.
    pub fn all(dialect: Dialect) -> impl Iterator<Item = &'static Self> {
        let newer = if dialect == Dialect::Tcl9 { &SINCE_TCL_9[..] } else { &[] };
        [&UTF_8, &UNICODE, &LATIN_1].into_iter().chain(newer).chain(&CODE_PAGES)
    }

    /// The encoding that Tcl calls `name`, or Tcl's error.
    pub fn named(name: &[u8], dialect: Dialect) -> Result<&'static Self, TclError> {
        Self::all(dialect).find(|encoding| encoding.name.to_bytes() == name).ok_or_else(|| {
            let message = [b"unknown encoding \"", name, b"\""].concat();
            TclError::new(message, "TCL LOOKUP ENCODING").with_code_word(name)
        })
    }

    /// Tcl's name for it.
    pub fn name(&self) -> &'static CStr {
        self.name
    }

    /// The number of zero bytes that end a string.
    #[inline]
    pub fn nul_len(&self) -> usize {
        if matches!(self.form, Form::Utf16(_)) { 2 } else { 1 }
    }
}

const fn utf_16(name: &'static CStr, order: ByteOrder) -> Encoding {
    Encoding { name, form: Form::Utf16(order) }
}

const fn page(name: &'static CStr, halves: [&'static UpperHalf; 2]) -> Encoding {
    Encoding { name, form: Form::SingleByte(CodePage::new(Some(halves))) }
}

static UTF_8: Encoding = Encoding { name: c"utf-8", form: Form::Utf8 };
static UNICODE: Encoding = utf_16(c"unicode", ByteOrder::NATIVE);
static LATIN_1: Encoding =
    Encoding { name: c"iso8859-1", form: Form::SingleByte(CodePage::new(None)) };

static SINCE_TCL_9: [Encoding; 3] = [
    utf_16(c"utf-16", ByteOrder::NATIVE),
    utf_16(c"utf-16be", ByteOrder::Big),
    utf_16(c"utf-16le", ByteOrder::Little),
];

static CODE_PAGES: [Encoding; 41] = include!(concat!(env!("OUT_DIR"), "/code_pages.rs"));
