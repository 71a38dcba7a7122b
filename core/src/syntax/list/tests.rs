//! The block-wise splitter and scanner against twins that read a byte at a time.

use super::quote::quote_with;
use super::split::{Splitter, max_elements_with};
use super::*;
use crate::scan::for_each_isa;
use crate::syntax::{Dialect, escape};
use crate::testing::{seeded, text_of};
use proptest::prelude::*;

const ANY: &[&[u8]] = &[
    b"a",
    b"word",
    b" ",
    b"\t",
    b"\n",
    b"{",
    b"}",
    b"\"",
    b"\\",
    b"[",
    b"]",
    b"$",
    b"#",
    b"\0",
    b"\xc3\xa9",
];
/// Pieces that keep a list well formed, so that long lists get past their first block.
const TAME: &[&[u8]] = &[
    b"a",
    b"longer",
    b"  ",
    b"x\\\\",
    b"x\\ ",
    b"x\\\n ",
    b" {} ",
    b" {a {b {c}} \\} {d}} ",
    b" \"q \\\" r\" ",
    b"x{",
    b"x}",
];
/// Pieces that keep a list flat.
const FLAT: &[&[u8]] =
    &[b"a", b"longer", b" ", b"\t\n", b" {} ", b" {a \"b\"} ", b" {  } ", b"x\""];
/// Pieces that keep a value bare or nearly so.
const PLAIN: &[&[u8]] = &[b"a", b"longer", b"{}", b"{a{b}}"];

type Found<'a> = (Vec<Element<'a>>, Option<(ListErrorKind, usize)>);

fn split_bytewise(list: &[u8]) -> Found<'_> {
    let mut found = vec![];
    let mut first = leading_space(list);
    while first < list.len() {
        let (braced, quoted) = (list[first] == b'{', list[first] == b'"');
        let delimited = braced || quoted;
        let start = first + usize::from(delimited);
        let (mut end, mut depth, mut literal) = (start, 0, true);
        while let Some(&byte) = list.get(end) {
            match byte {
                b'\\' => {
                    literal = braced;
                    end += escape::decode(&list[end..], Dialect::Tcl86).len - 1;
                }
                b'{' if braced => depth += 1,
                b'}' if braced && depth > 0 => depth -= 1,
                b'}' if braced => break,
                b'"' if quoted => break,
                _ if !delimited && is_space(byte) => break,
                _ => {}
            }
            end += 1;
        }
        use ListErrorKind::*;
        if delimited && end == list.len() {
            return (found, Some((if braced { UnmatchedBrace } else { UnmatchedQuote }, first)));
        }
        let element = Element { text: &list[start..end], start, delimited, literal };
        if list.get(element.end()).is_some_and(|&byte| !is_space(byte)) {
            return (found, Some((if braced { JunkAfterBrace } else { JunkAfterQuote }, end + 1)));
        }
        found.push(element);
        first = element.end() + leading_space(&list[element.end()..]);
    }
    (found, None)
}

fn gather<'a>(mut next: impl FnMut() -> Result<Option<Element<'a>>, ListError>) -> Found<'a> {
    let mut found = vec![];
    loop {
        match next() {
            Ok(Some(element)) => found.push(element),
            Ok(None) => return (found, None),
            Err(error) => return (found, Some((error.kind(), error.offset()))),
        }
    }
}

fn shape_bytewise(value: &[u8]) -> Shape {
    let count = |set: &[u8]| value.iter().filter(|byte| set.contains(byte)).count();
    let (mut depth, mut broken) = (0, false);
    let mut bytes = value.iter();
    while let Some(byte) = bytes.next() {
        match byte {
            b'\\' => broken |= matches!(bytes.next(), None | Some(b'\n')),
            b'{' => depth += 1,
            b'}' => depth -= 1,
            _ => {}
        }
        broken |= depth < 0;
    }
    let quoting = match value.first() {
        _ if broken || depth != 0 => Quoting::Escapes,
        None | Some(b'{' | b'"') => Quoting::Braces,
        _ if count(b" \t\n\x0b\x0c\r[$;\\") > 0 => Quoting::Braces,
        _ if count(b"]\"") > 0 => Quoting::EscapesExceptBraces,
        _ => Quoting::Bare,
    };
    Shape { quoting, specials: count(b" \t\n\x0b\x0c\r[$;\\{}]\"") }
}

fn value() -> impl Strategy<Value = Vec<u8>> {
    [text_of(ANY, 1), text_of(PLAIN, 40), text_of(ANY, 4), text_of(PLAIN, 2)]
        .prop_map(|parts| parts.concat())
}

fn merge_one_by_one(values: &[impl AsRef<[u8]>]) -> Vec<u8> {
    let mut list = vec![];
    for value in values {
        let position = if list.is_empty() { Position::First } else { Position::Later };
        list.extend((position == Position::Later).then_some(b' '));
        quote_into(value.as_ref(), position, &mut list);
    }
    list
}

#[test]
fn merging_goes_on_from_one_batch_to_the_next() {
    for count in [511, 512, 513, 1024, 2000] {
        let values: Vec<_> = ["#", "a b", "}"].into_iter().cycle().take(count).collect();
        assert_eq!(merge(&values), merge_one_by_one(&values));
        assert_eq!(merge(std::iter::repeat_n("#", count)).len(), 2 * count + 1);
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn splitting_matches(parts in [text_of(TAME, 40), text_of(ANY, 6), text_of(TAME, 20)]) {
        let list = parts.concat();
        let expected = split_bytewise(&list);
        let runs = list.split(|&byte| is_space(byte)).filter(|run| !run.is_empty()).count();
        for_each_isa!(|isa| {
            let mut splitter = Splitter::new(isa, &list, 0);
            assert_eq!(gather(|| splitter.next()), expected);
            let mut visited = vec![];
            let outcome = Splitter::new(isa, &list, 0).for_each(|element| visited.push(element));
            assert_eq!((visited, outcome.err().map(|error| (error.kind(), error.offset()))), expected);
            assert_eq!(max_elements_with(isa, &list), runs);
        });
        let mut stepping = elements(&list);
        assert_eq!(gather(|| stepping.next().transpose()), expected);
    }

    #[test]
    fn the_flat_start_has_the_first_elements(parts in [text_of(FLAT, 80), text_of(ANY, 4), text_of(FLAT, 30)]) {
        use crate::scan::BLOCK;
        let list = parts.concat();
        let (expected, _) = split_bytewise(&list);
        for_each_isa!(|isa| {
            let (mut starts, mut ends) = (vec![], vec![]);
            let (count, resume) = flat_start(isa, &list, |_, marks| {
                let marked = |mask: u64| (0..BLOCK).filter(move |at| mask >> at & 1 == 1).map(move |at| marks.at + at);
                starts.extend(marked(marks.starts));
                ends.extend(marked(marks.ends));
            });
            assert!(resume + BLOCK + 200 > parts[0].len(), "it gave up early");
            assert!(starts.len() - count <= 1);
            assert_eq!(resume, expected[..count].last().map_or(0, Element::end));
            for (element, &start) in expected[..count].iter().zip(&starts) {
                let end = *ends.iter().find(|&&end| end >= start).unwrap();
                assert_eq!((start, &list[start..end], true), (element.start, element.text, element.literal));
            }
        });
    }

    #[test]
    fn quoting_matches(value in value(), first: bool) {
        let position = if first { Position::First } else { Position::Later };
        let shape = shape_bytewise(&value);
        assert_eq!(Shape::of(&value), shape);
        for_each_isa!(|isa| {
            let of = if value.len() <= 64 { Shape::of_one_block } else { Shape::of_blocks };
            assert_eq!(of(isa, &value), shape);
            let mut quoted = vec![];
            quote_with(isa, &value, shape::SPECIAL.in_text(isa, &value), position, &mut quoted);
            assert_eq!(quoted.len(), shape.quoted_len(&value, position));
            assert_eq!(split(&quoted, Dialect::Tcl86).unwrap(), [&value[..]]);
        });
    }

    #[test]
    fn a_merged_list_splits_into_its_values(values in prop::collection::vec(prop_oneof![text_of(ANY, 8), text_of(PLAIN, 3), value()], 0..12)) {
        let mut tuned = Vec::with_capacity(500);
        merge_into(&values, Position::First, &mut tuned);
        assert_eq!(tuned, merge_one_by_one(&values));
        assert_eq!(tuned, merge(&values));
        for dialect in [Dialect::Tcl86, Dialect::Tcl9] {
            assert_eq!(split(&merge(&values), dialect).unwrap(), values);
        }
    }
}
