//! The encodings that there are.

use super::code_page::CodePage;
use super::code_page::Source::{self, Ascii, Dos, Iso, Latin1, Web, Windows};
use super::utf16::ByteOrder;
use crate::syntax::{Dialect, TclError};
use encoding_rs as web;
use std::ffi::CStr;
use yore::code_pages as dos;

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

const fn page(name: &'static CStr, source: Source) -> Encoding {
    page_except(name, source, &[])
}

const fn page_except(
    name: &'static CStr,
    source: Source,
    exceptions: &'static [(u8, Option<char>)],
) -> Encoding {
    Encoding { name, form: Form::SingleByte(CodePage::new(source, exceptions)) }
}

static UTF_8: Encoding = Encoding { name: c"utf-8", form: Form::Utf8 };
static UNICODE: Encoding = utf_16(c"unicode", ByteOrder::NATIVE);
static LATIN_1: Encoding = page(c"iso8859-1", Latin1);

static SINCE_TCL_9: [Encoding; 3] = [
    utf_16(c"utf-16", ByteOrder::NATIVE),
    utf_16(c"utf-16be", ByteOrder::Big),
    utf_16(c"utf-16le", ByteOrder::Little),
];

static CODE_PAGES: [Encoding; 41] = [
    page(c"ascii", Ascii),
    page(c"cp437", Dos(|byte| Some(dos::CP437.decode_byte(byte)))),
    page(c"cp737", Dos(|byte| Some(dos::CP737.decode_byte(byte)))),
    page(c"cp850", Dos(|byte| Some(dos::CP850.decode_byte(byte)))),
    page(c"cp852", Dos(|byte| Some(dos::CP852.decode_byte(byte)))),
    page(c"cp855", Dos(|byte| Some(dos::CP855.decode_byte(byte)))),
    page(c"cp857", Dos(|byte| dos::CP857.decode_byte(byte))),
    page(c"cp860", Dos(|byte| Some(dos::CP860.decode_byte(byte)))),
    page(c"cp861", Dos(|byte| Some(dos::CP861.decode_byte(byte)))),
    page(c"cp862", Dos(|byte| Some(dos::CP862.decode_byte(byte)))),
    page(c"cp863", Dos(|byte| Some(dos::CP863.decode_byte(byte)))),
    page(c"cp865", Dos(|byte| Some(dos::CP865.decode_byte(byte)))),
    page(c"cp866", Web(&web::IBM866_INIT)),
    page(c"cp874", Windows(&web::WINDOWS_874_INIT)),
    page(c"cp1250", Windows(&web::WINDOWS_1250_INIT)),
    page(c"cp1251", Windows(&web::WINDOWS_1251_INIT)),
    page(c"cp1252", Windows(&web::WINDOWS_1252_INIT)),
    page(c"cp1253", Windows(&web::WINDOWS_1253_INIT)),
    page(c"cp1254", Windows(&web::WINDOWS_1254_INIT)),
    page_except(c"cp1255", Windows(&web::WINDOWS_1255_INIT), &[(0xCA, None)]),
    page(c"cp1256", Windows(&web::WINDOWS_1256_INIT)),
    page(c"cp1257", Windows(&web::WINDOWS_1257_INIT)),
    page(c"cp1258", Windows(&web::WINDOWS_1258_INIT)),
    page(c"iso8859-2", Iso(&web::ISO_8859_2_INIT)),
    page(c"iso8859-3", Iso(&web::ISO_8859_3_INIT)),
    page(c"iso8859-4", Iso(&web::ISO_8859_4_INIT)),
    page(c"iso8859-5", Iso(&web::ISO_8859_5_INIT)),
    page(c"iso8859-6", Iso(&web::ISO_8859_6_INIT)),
    page(c"iso8859-7", Iso(&web::ISO_8859_7_INIT)),
    page(c"iso8859-8", Iso(&web::ISO_8859_8_INIT)),
    page(c"iso8859-9", Iso(&web::WINDOWS_1254_INIT)),
    page(c"iso8859-10", Iso(&web::ISO_8859_10_INIT)),
    page(c"iso8859-11", Iso(&web::WINDOWS_874_INIT)),
    page(c"iso8859-13", Iso(&web::ISO_8859_13_INIT)),
    page(c"iso8859-14", Iso(&web::ISO_8859_14_INIT)),
    page(c"iso8859-15", Iso(&web::ISO_8859_15_INIT)),
    page(c"iso8859-16", Iso(&web::ISO_8859_16_INIT)),
    page(c"koi8-r", Web(&web::KOI8_R_INIT)),
    page_except(c"koi8-u", Web(&web::KOI8_U_INIT), &[(0xAE, Some('╝')), (0xBE, Some('╬'))]),
    page(c"macCyrillic", Web(&web::X_MAC_CYRILLIC_INIT)),
    page(c"macRoman", Web(&web::MACINTOSH_INIT)),
];
