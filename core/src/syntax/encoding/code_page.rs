//! The tables of the single-byte encodings, each made on first use from a crate's.

use crate::syntax::Dialect;
use once_cell::race::OnceBox;

/// Where the characters of the bytes from `80` up come from.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    Ascii,
    Latin1,
    /// The WHATWG's table as it is.
    Web(&'static encoding_rs::Encoding),
    /// The same, with the control characters at `80` to `9F`, as in every part of ISO 8859.
    Iso(&'static encoding_rs::Encoding),
    /// The WHATWG fills the gaps in these with control characters, and so does Tcl 8.6.
    Windows(&'static encoding_rs::Encoding),
    Dos(fn(u8) -> Option<char>),
}

#[derive(Debug)]
pub struct CodePage {
    source: Source,
    /// The bytes that Tcl reads otherwise than the source does.
    exceptions: &'static [(u8, Option<char>)],
    /// One for each dialect.
    tables: [OnceBox<Table>; 2],
}

impl CodePage {
    pub const fn new(source: Source, exceptions: &'static [(u8, Option<char>)]) -> Self {
        Self { source, exceptions, tables: [OnceBox::new(), OnceBox::new()] }
    }

    pub fn table(&self, dialect: Dialect) -> &Table {
        self.tables[usize::from(dialect == Dialect::Tcl9)].get_or_init(|| {
            let chars = std::array::from_fn(|byte| self.char_of(byte as u8, dialect));
            let bytes = (0..=u8::MAX).zip(chars).filter_map(|(byte, char)| Some((char?, byte)));
            let mut bytes: Box<[_]> = bytes.collect();
            bytes.sort_unstable();
            Box::new(Table { chars, bytes, is_latin_1: matches!(self.source, Source::Latin1) })
        })
    }

    fn char_of(&self, byte: u8, dialect: Dialect) -> Option<char> {
        if let Some(&(_, char)) = self.exceptions.iter().find(|&&(other, _)| other == byte) {
            return char;
        }
        match (self.source, byte) {
            (Source::Ascii, 0x7F) if dialect == Dialect::Tcl86 => None,
            (_, ..0x80) | (Source::Latin1, _) | (Source::Iso(_), ..0xA0) => Some(byte.into()),
            (Source::Ascii, _) => None,
            (Source::Windows(page), _) if dialect == Dialect::Tcl9 => {
                on_the_web(page, byte).filter(|char| !char.is_control())
            }
            (Source::Web(page) | Source::Iso(page) | Source::Windows(page), _) => {
                on_the_web(page, byte)
            }
            (Source::Dos(char_of), _) => char_of(byte),
        }
    }
}

fn on_the_web(page: &'static encoding_rs::Encoding, byte: u8) -> Option<char> {
    let mut unit = [0; 2];
    let mut decoder = page.new_decoder_without_bom_handling();
    let (_, _, written) = decoder.decode_to_utf16_without_replacement(&[byte], &mut unit, true);
    char::from_u32(unit[0].into()).filter(|_| written == 1)
}

#[derive(Debug)]
pub struct Table {
    chars: [Option<char>; 256],
    /// Sorted.
    bytes: Box<[(char, u8)]>,
    pub is_latin_1: bool,
}

impl Table {
    #[inline(always)]
    pub fn char_of(&self, byte: u8) -> Option<char> {
        self.chars[usize::from(byte)]
    }

    #[inline(always)]
    pub fn byte_of(&self, code: u32) -> Option<u8> {
        if self.char_of(code as u8).map(u32::from) == Some(code) {
            return Some(code as u8);
        }
        let at = self.bytes.binary_search_by_key(&code, |&(char, _)| char.into()).ok()?;
        Some(self.bytes[at].1)
    }

    /// DEL is the only ASCII character that a page can lack.
    #[inline(always)]
    pub fn has_all_ascii(&self) -> bool {
        self.char_of(0x7F).is_some()
    }
}
