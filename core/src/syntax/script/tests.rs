//! Laws of the parser. The C tests compare it with libtcl.

use proptest::prelude::*;

use super::*;
use crate::scan::for_each_isa;
use crate::syntax::{Dialect, escape, list};
use crate::testing::{seeded, text_of};

const PIECES: &[&[u8]] = &[
    b"a",
    b"word",
    b" ",
    b"\t",
    b"\n",
    b"\r",
    b";",
    b"#",
    b"{",
    b"}",
    b"{*}",
    b"\"",
    b"[",
    b"]",
    b"$",
    b"$a(",
    b"${",
    b"(",
    b")",
    b"::",
    b"\\",
    b"\\\n",
    b"\\x4",
    b"\0",
    b"\xc3\xa9",
    b"\xf0\x9f\x98\x80",
];
const BODY: &[&[u8]] = &[b"some text", b"{", b"{a}", b"}", b"\\", b"\\\\", b"\n"];

fn dialects() -> impl Strategy<Value = Dialect> {
    prop::sample::select(&[Dialect::Tcl86, Dialect::Tcl9][..])
}

/// The value of a word in which only backslash sequences are substituted.
fn value(word: Node<'_>, dialect: Dialect) -> Vec<u8> {
    assert_ne!(word.kind(), TokenKind::ExpandWord);
    let parts = word.children().map(|part| match part.kind() {
        TokenKind::Text => part.text().to_vec(),
        TokenKind::Backslash => escape::substitute(part.text(), dialect),
        kind => panic!("a list holds a {kind:?} substitution"),
    });
    parts.flatten().collect()
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_canonical_list_is_one_command_of_its_elements(
        elements in prop::collection::vec(text_of(PIECES, 6), 1..5),
        dialect in dialects(),
    ) {
        let script = list::merge(&elements);
        let command = parse_command(&script, dialect).unwrap();
        assert_eq!(command.text(), script);
        assert_eq!(command.words().map(|word| value(word, dialect)).collect::<Vec<_>>(), elements);
        assert!(is_complete(&script, dialect));

        let substitution = [b"[", &script[..], b"]"].concat();
        let outer = parse_command(&substitution, dialect).unwrap();
        assert_eq!(outer.tokens()[1].span(), 0..substitution.len());
    }

    #[test]
    fn skimming_agrees_with_tokenising(script in text_of(PIECES, 12), dialect in dialects()) {
        let mut tokens = Vec::new();
        let mut outline = Outline::default();
        let complete = loop {
            let mut parser = Parser::new(&script, dialect, &mut tokens);
            match parser.command(outline.end, Scope::Script, &mut outline) {
                Err(error) => break !error.is_incomplete(),
                Ok(()) if outline.end == script.len() => break !outline.continued,
                Ok(()) => {}
            }
        };
        assert_eq!(is_complete(&script, dialect), complete);
    }

    #[test]
    fn blocks_match_braces_as_bytes_do(body in text_of(BODY, 80), open in 0usize..6) {
        let mut expected_depth = open;
        let expected = braces::next_stop_by_bytes(&body, 0, &mut expected_depth);
        for_each_isa!(|isa| {
            let mut depth = open;
            assert_eq!(braces::next_stop_with(isa, &body, 0, &mut depth), expected);
            if expected.is_none_or(|stop| body[stop] == b'\n') {
                assert_eq!(depth, expected_depth);
            }
        });
    }
}

#[test]
fn commands_skips_empty_ones_and_ends_at_an_error() {
    let parsed: Vec<_> = commands(b"a;; \n b c\n# d\n{e}f; g", Dialect::Tcl86)
        .map(|command| command.map(|it| it.text()).map_err(|error| (error.kind, error.offset)))
        .collect();
    assert_eq!(parsed, [Ok(&b"a"[..]), Ok(b"b c"), Err((ErrorKind::ExtraAfterBrace, 17))]);
}

#[test]
fn a_continued_comment_before_a_command_is_complete_in_tcl_9_too() {
    let script = b"# note \\\n\nputs a";
    assert!(!parse_command(script, Dialect::Tcl9).unwrap().outline().continued);
    assert!(is_complete(script, Dialect::Tcl9));
}

#[test]
fn an_offset_past_the_script_is_an_error_or_the_documented_panic() {
    type Rule = fn(&mut Parser<Vec<Token>>, usize) -> Result<usize, ParseError>;
    let parse =
        |rule: Rule, offset| rule(&mut Parser::new(b"a\"}", Dialect::Tcl86, &mut vec![]), offset);
    for offset in [3, 4, usize::MAX] {
        let error = parse(|parser, open| parser.quoted(open), offset).unwrap_err();
        assert_eq!(error.kind, ErrorKind::MissingQuote);
        let rules: [Rule; 2] = [|parser, at| parser.braces(at), |parser, at| parser.variable(at)];
        for rule in rules {
            let panic = std::panic::catch_unwind(|| parse(rule, offset)).unwrap_err();
            assert_eq!(panic.downcast_ref(), Some(&"the offset is past the end of the script"));
        }
    }
}
