//! The classes of characters that `string is` and `Tcl_UniCharIsAlpha` and its kin test for.

use super::Dialect;
use super::case::Case;
use std::ops::RangeInclusive;

const PRIVATE_USE: RangeInclusive<u32> = 0xE000..=0xF8FF;

/// A class of characters, defined as in Tcl by the general categories of Unicode 16.
///
/// ```
/// use tclval::syntax::{Dialect, char_class::CharClass};
///
/// assert!(CharClass::Alpha.contains('é'.into(), Dialect::Tcl9));
/// assert!(!CharClass::Punct.contains('$'.into(), Dialect::Tcl9));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum CharClass {
    /// Letters and decimal digits.
    Alnum,
    /// Letters.
    Alpha,
    /// Control and format characters, and in Tcl 8.6 those for private use.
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
    /// Whether the character `code` is in the class. A surrogate is in none.
    #[inline]
    pub fn contains(self, code: u32, dialect: Dialect) -> bool {
        Traits::of(code).classes & self.bit() != 0
            || (self == Self::Control && dialect == Dialect::Tcl86 && PRIVATE_USE.contains(&code))
    }

    const fn bit(self) -> u16 {
        1 << self as u16
    }
}

/// What the table holds for a character. Those that are alike share an entry.
pub(super) struct Traits {
    classes: u16,
    /// What to add, wrapping within the plane, for each [`Case`] in order.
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
    pub(super) fn of(code: u32) -> &'static Self {
        const NOTHING: &Traits = &Traits::new(&[], [0; 3]);
        let code = code as usize;
        BLOCK_OF.get(code / BLOCK).map_or(NOTHING, |&block| {
            &TRAITS[usize::from(BLOCKS[usize::from(block)][code % BLOCK])]
        })
    }

    #[inline]
    pub(super) fn offset_to(&self, case: Case) -> u16 {
        self.offsets[case as usize]
    }
}

// Made by `build/unicode_table.rs`.
include!(concat!(env!("OUT_DIR"), "/unicode_table.rs"));
