//! The tables of the single-byte encodings. The build script writes them in a packed form.

use crate::syntax::Dialect;
use once_cell::race::OnceBox;

/// The characters of the bytes from `80` up, with 0 for none.
pub type UpperHalf = [u16; 128];

#[derive(Debug)]
pub struct CodePage {
    /// One for each dialect, or none for ISO 8859-1.
    halves: Option<[&'static UpperHalf; 2]>,
    tables: [OnceBox<Table>; 2],
}

impl CodePage {
    pub const fn new(halves: Option<[&'static UpperHalf; 2]>) -> Self {
        Self { halves, tables: [OnceBox::new(), OnceBox::new()] }
    }

    #[inline]
    pub fn table(&self, dialect: Dialect) -> &Table {
        let index = usize::from(dialect == Dialect::Tcl9);
        self.tables[index].get_or_init(|| Table::new(self.halves.map(|both| both[index]), dialect))
    }
}

fn char_of(byte: u8, upper: Option<&UpperHalf>, dialect: Dialect) -> Option<char> {
    match (byte, upper) {
        // Tcl 8.6's `ascii` has no DEL.
        (0x7F, Some(upper)) if dialect == Dialect::Tcl86 && *upper == [0; 128] => None,
        (..0x80, _) | (_, None) => Some(byte.into()),
        (_, Some(upper)) => {
            char::from_u32(upper[usize::from(byte - 0x80)].into()).filter(|&char| char != '\0')
        }
    }
}

#[derive(Debug)]
pub struct Table {
    chars: [Option<char>; 256],
    /// Sorted.
    bytes: Box<[(char, u8)]>,
    pub is_latin_1: bool,
}

impl Table {
    fn new(upper: Option<&UpperHalf>, dialect: Dialect) -> Box<Self> {
        let chars = std::array::from_fn(|byte| char_of(byte as u8, upper, dialect));
        let bytes = (0..=u8::MAX).zip(chars).filter_map(|(byte, char)| Some((char?, byte)));
        let mut bytes: Box<[_]> = bytes.collect();
        bytes.sort_unstable();
        Box::new(Self { chars, bytes, is_latin_1: upper.is_none() })
    }

    #[inline(always)]
    pub fn char_of(&self, byte: u8) -> Option<char> {
        self.chars[usize::from(byte)]
    }

    #[inline(always)]
    pub fn byte_of(&self, code: u32) -> Option<u8> {
        if self.is_latin_1 {
            return code.try_into().ok();
        } else if self.char_of(code as u8).map(u32::from) == Some(code) {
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
