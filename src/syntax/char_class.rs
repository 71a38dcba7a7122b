//! The classes of characters that `string is` and `Tcl_UniCharIsAlpha` and its kin test for.

use super::case::Case;

/// A class of characters, defined as in Tcl 8.6.13 by Unicode's general categories.
///
/// ```
/// use tclval::syntax::char_class::CharClass;
///
/// assert!(CharClass::Alpha.contains('é' as u16));
/// assert!(!CharClass::Punct.contains('$' as u16));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CharClass {
    /// Letters and decimal digits.
    Alnum,
    /// Letters.
    Alpha,
    /// Control, format and private-use characters.
    Control,
    /// Decimal digits of any script.
    Digit,
    /// Letters, marks, numbers, punctuation and symbols.
    Graph,
    /// Lower-case letters.
    Lower,
    /// [`Self::Graph`] and separators.
    Print,
    /// Punctuation, which leaves out symbols such as `$` and `+`.
    Punct,
    /// Separators, the controls that are white space, and four spaces of no width.
    Space,
    /// Upper-case letters.
    Upper,
    /// [`Self::Alnum`] and connectors such as `_`.
    WordChar,
}

impl CharClass {
    /// Whether `unit` is in the class. A surrogate is in none.
    #[inline]
    pub fn contains(self, unit: u16) -> bool {
        Traits::of(unit).classes & self.bit() != 0
    }

    const fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// What the table holds for a unit. Units that are alike share an entry.
pub(super) struct Traits {
    classes: u16,
    /// What to add, wrapping, for each [`Case`] in order.
    offsets: [u16; 3],
}

impl Traits {
    const fn new(mut classes: &[CharClass], offsets: [u16; 3]) -> Self {
        let mut bits = 0;
        while let [class, rest @ ..] = classes {
            (bits, classes) = (bits | class.bit(), rest);
        }
        Self { classes: bits, offsets }
    }

    #[inline]
    pub(super) fn of(unit: u16) -> &'static Self {
        let unit = usize::from(unit);
        let block = &BLOCKS[usize::from(BLOCK_OF[unit / BLOCK])];
        &TRAITS[usize::from(block[unit % BLOCK])]
    }

    #[inline]
    pub(super) fn offset_to(&self, case: Case) -> u16 {
        self.offsets[case as usize]
    }
}

// Made by `build/unicode_table.rs`.
include!(concat!(env!("OUT_DIR"), "/unicode_table.rs"));
