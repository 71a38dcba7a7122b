//! Packs what Tcl needs of Unicode into the table that `src/syntax/char_class.rs` includes.
//!
//! The crates' own tables hold the full mappings, and are many times larger. Both are of Unicode 16,
//! as Tcl 9.0.1's are.

use unicode_case_mapping::{to_lowercase, to_titlecase, to_uppercase};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

/// How many consecutive code points make a block. Blocks that are alike are stored once.
const BLOCK: usize = 256;

pub fn source() -> String {
    let (mut traits, mut blocks) = (Vec::new(), Vec::new());
    let mut traits_of_code: Vec<u8> =
        (0..=u32::from(char::MAX)).map(|code| intern(&mut traits, traits_of(code))).collect();
    // Past its end, the table says what it says of a surrogate.
    let nothing = intern(&mut traits, Traits::default());
    let used = traits_of_code.iter().rposition(|&index| index != nothing).unwrap_or(0);
    traits_of_code.truncate((used + 1).next_multiple_of(BLOCK));
    let index: Vec<u8> = traits_of_code.chunks(BLOCK).map(|b| intern(&mut blocks, b)).collect();
    let traits: Vec<String> = traits.iter().map(Traits::expression).collect();
    format!(
        "const BLOCK: usize = {BLOCK};
         static BLOCK_OF: [u8; {}] = {index:?};
         static BLOCKS: [[u8; BLOCK]; {}] = {blocks:?};
         static TRAITS: [Traits; {}] = [{}];",
        index.len(),
        blocks.len(),
        traits.len(),
        traits.join(", "),
    )
}

/// The index of `item` in `known`, to which it is added if it is new.
fn intern<T: PartialEq>(known: &mut Vec<T>, item: T) -> u8 {
    let index = known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    });
    index.try_into().expect("an index of the table fits in a byte")
}

#[derive(Default, PartialEq)]
struct Traits {
    classes: Vec<&'static str>,
    offsets: [u16; 3],
}

impl Traits {
    fn expression(&self) -> String {
        let classes: String =
            self.classes.iter().flat_map(|name| ["CharClass::", name, ", "]).collect();
        format!("Traits::new(&[{classes}], {:?})", self.offsets)
    }
}

fn traits_of(code: u32) -> Traits {
    use GeneralCategory::{PrivateUse, Unassigned};
    match char::from_u32(code)
        .filter(|it| !matches!(it.general_category(), PrivateUse | Unassigned))
    {
        None => Traits::default(),
        Some(character) => Traits {
            classes: classes(character),
            // No mapping leaves its plane.
            offsets: mappings(character).map(|mapped| mapped.wrapping_sub(code) as u16),
        },
    }
}

/// The names of the character's classes, by Tcl's definitions.
fn classes(character: char) -> Vec<&'static str> {
    use GeneralCategory::{
        ConnectorPunctuation, Control, DecimalNumber, Format, LowercaseLetter, UppercaseLetter,
    };
    use GeneralCategoryGroup::{Letter, Other, Punctuation, Separator};

    let (category, group) = (character.general_category(), character.general_category_group());
    let alnum = group == Letter || category == DecimalNumber;
    let has_no_width = matches!(character, '\u{180E}' | '\u{200B}' | '\u{2060}' | '\u{FEFF}');
    let memberships = [
        ("Alnum", alnum),
        ("Alpha", group == Letter),
        ("Control", matches!(category, Control | Format)),
        ("Digit", category == DecimalNumber),
        ("Graph", !matches!(group, Separator | Other)),
        ("Lower", category == LowercaseLetter),
        ("Print", group != Other),
        ("Punct", group == Punctuation),
        ("Space", character.is_whitespace() || has_no_width),
        ("Upper", category == UppercaseLetter),
        ("WordChar", alnum || category == ConnectorPunctuation),
    ];
    memberships.into_iter().filter_map(|(name, is_member)| is_member.then_some(name)).collect()
}

/// The simple upper, lower and title case of a character.
fn mappings(character: char) -> [u32; 3] {
    // The crate holds the full mappings, with zeros for padding and for "no change".
    let single = |full: [u32; 3]| (full[1] == 0).then_some(full[0]);
    let title = single(to_titlecase(character));
    // Greek letters with an iota subscript expand in upper case, but not in title case.
    let upper = single(to_uppercase(character)).or(title);
    // Only U+0130 expands, to its simple mapping and a dot.
    let lower = Some(to_lowercase(character)[0]);
    [upper, lower, title].map(|mapped| mapped.filter(|&code| code != 0).unwrap_or(character.into()))
}
