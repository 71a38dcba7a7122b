//! Packs what Tcl needs of Unicode into the table that `src/syntax/char_class.rs` includes.
//!
//! The crates' own tables cover every plane and the full mappings, and are many times larger.

use std::path::PathBuf;
use std::{env, fs, io};

use unicode_case_mapping::{to_lowercase, to_titlecase, to_uppercase};
use unicode_properties::{GeneralCategory, GeneralCategoryGroup, UnicodeGeneralCategory};

/// How many consecutive units make a block. Blocks that are alike are stored once.
const BLOCK: usize = 64;

pub fn write() -> io::Result<()> {
    let (mut traits, mut blocks) = (Vec::new(), Vec::new());
    let traits_of_unit: Vec<u8> =
        (0..=u16::MAX).map(|u| intern(&mut traits, traits_of(u))).collect();
    let index: Vec<u8> = traits_of_unit.chunks(BLOCK).map(|b| intern(&mut blocks, b)).collect();
    let table = format!(
        "const BLOCK: usize = {BLOCK};
         static BLOCK_OF: [u8; {}] = {index:?};
         static BLOCKS: [[u8; BLOCK]; {}] = {blocks:?};
         static TRAITS: [Traits; {}] = [{}];",
        index.len(),
        blocks.len(),
        traits.len(),
        traits.join(", "),
    );
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out_dir.join("unicode_table.rs"), table)
}

/// The index of `item` in `known`, to which it is added if it is new.
fn intern<T: PartialEq>(known: &mut Vec<T>, item: T) -> u8 {
    let index = known.iter().position(|other| *other == item).unwrap_or_else(|| {
        known.push(item);
        known.len() - 1
    });
    index.try_into().expect("an index of the table fits in a byte")
}

/// The Rust expression for the classes and mappings of `unit`.
fn traits_of(unit: u16) -> String {
    let character = char::from_u32(unit.into());
    let classes = character.map(classes).unwrap_or_default();
    let classes: String = classes.iter().flat_map(|name| ["CharClass::", name, ", "]).collect();
    let offsets = character.map_or([unit; 3], mappings).map(|mapped| mapped.wrapping_sub(unit));
    format!("Traits::new(&[{classes}], {offsets:?})")
}

/// The names of the character's classes, by Tcl 8.6.13's definitions.
fn classes(character: char) -> Vec<&'static str> {
    use GeneralCategory::{
        ConnectorPunctuation, Control, DecimalNumber, Format, LowercaseLetter, PrivateUse,
        UppercaseLetter,
    };
    use GeneralCategoryGroup::{Letter, Other, Punctuation, Separator};

    let (category, group) = (character.general_category(), character.general_category_group());
    let alnum = group == Letter || category == DecimalNumber;
    let has_no_width = matches!(character, '\u{180E}' | '\u{200B}' | '\u{2060}' | '\u{FEFF}');
    let memberships = [
        ("Alnum", alnum),
        ("Alpha", group == Letter),
        ("Control", matches!(category, Control | Format | PrivateUse)),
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

/// The simple upper, lower and title case of a character of the first plane.
fn mappings(character: char) -> [u16; 3] {
    // The crate holds the full mappings, with zeros for padding and for "no change".
    let single = |full: [u32; 3]| (full[1] == 0).then_some(full[0]);
    let title = single(to_titlecase(character));
    // Greek letters with an iota subscript expand in upper case, but not in title case.
    let upper = single(to_uppercase(character)).or(title);
    // Only U+0130 expands, to its simple mapping and a dot.
    let lower = Some(to_lowercase(character)[0]);
    [upper, lower, title].map(|mapped| {
        let unit = mapped.and_then(|code| u16::try_from(code).ok());
        unit.filter(|&unit| unit != 0).unwrap_or(character as u16)
    })
}
