//! The classes of characters that `string is` and `Tcl_UniCharIsAlpha` and its kin test for.

use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

/// A class of characters, defined as in Tcl 8.6.13 by Unicode's general categories.
///
/// ```
/// use tclval::syntax::char_class::CharClass;
///
/// assert!(CharClass::Alpha.contains('é'));
/// assert!(!CharClass::Punct.contains('$'));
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
    /// Whether `character` is in the class.
    #[inline]
    pub fn contains(self, character: char) -> bool {
        match character.is_ascii() {
            true => self.contains_ascii(character as u8),
            false => self.contains_non_ascii(character),
        }
    }

    #[inline]
    fn contains_ascii(self, byte: u8) -> bool {
        match self {
            Self::Alnum => byte.is_ascii_alphanumeric(),
            Self::Alpha => byte.is_ascii_alphabetic(),
            Self::Control => byte.is_ascii_control(),
            Self::Digit => byte.is_ascii_digit(),
            Self::Graph => byte.is_ascii_graphic(),
            Self::Lower => byte.is_ascii_lowercase(),
            Self::Print => !byte.is_ascii_control(),
            Self::Punct => byte.is_ascii_punctuation() && !b"$+<=>^`|~".contains(&byte),
            Self::Space => matches!(byte, b' ' | b'\t'..=b'\r'),
            Self::Upper => byte.is_ascii_uppercase(),
            Self::WordChar => byte.is_ascii_alphanumeric() || byte == b'_',
        }
    }

    fn contains_non_ascii(self, character: char) -> bool {
        use GeneralCategory::{
            ConnectorPunctuation, Control, DecimalNumber, Format, LowercaseLetter, PrivateUse,
            UppercaseLetter,
        };
        use GeneralCategoryGroup::{Letter, Other, Punctuation, Separator};

        let category = || character.general_category();
        let group = || character.general_category_group();
        match self {
            Self::Alnum => group() == Letter || category() == DecimalNumber,
            Self::Alpha => group() == Letter,
            Self::Control => matches!(category(), Control | Format | PrivateUse),
            Self::Digit => category() == DecimalNumber,
            Self::Graph => !matches!(group(), Separator | Other),
            Self::Lower => category() == LowercaseLetter,
            Self::Print => group() != Other,
            Self::Punct => group() == Punctuation,
            Self::Space => {
                matches!(character, '\u{85}' | '\u{180E}' | '\u{200B}' | '\u{2060}' | '\u{FEFF}')
                    || group() == Separator
            }
            Self::Upper => category() == UppercaseLetter,
            Self::WordChar => {
                group() == Letter || matches!(category(), DecimalNumber | ConnectorPunctuation)
            }
        }
    }
}
