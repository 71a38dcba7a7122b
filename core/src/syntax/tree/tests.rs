//! Laws of reading and writing. The Python package's tests compare both with a real tclsh.

use super::*;
use crate::syntax::Dialect;
use crate::testing::{seeded, text_of};
use proptest::prelude::*;

const PIECES: &[&[u8]] = &[
    b"a",
    b" ",
    b"\r\n",
    b";",
    b"$v",
    b"$v(",
    b")",
    b"${",
    b"{*}",
    b"{",
    b"}",
    b"[",
    b"]",
    b"\"",
    b"\\",
    b"#",
    b":",
    b"\0",
    b"\xc3\xa9",
];

fn rewritten(script: &[u8], dialect: Dialect) -> Result<Vec<String>, ReadError> {
    Ok(read(script, dialect)?.iter().map(|command| command.to_line(Some(dialect))).collect())
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn what_is_read_is_written_as_lines_that_both_dialects_read(script in text_of(PIECES, 12)) {
        match rewritten(&script, Dialect::Tcl86) {
            Ok(lines) => for line in lines {
                assert!(line.bytes().all(|byte| matches!(byte, b' '..=b'~')));
                let again = rewritten(line.as_bytes(), Dialect::Tcl86).unwrap();
                assert_eq!(rewritten(line.as_bytes(), Dialect::Tcl9).unwrap(), again);
            },
            Err(error) => assert!(error.offset < script.len()),
        }
    }
}

#[test]
fn an_error_has_its_place_in_the_file_as_given() {
    let error = read(b"\xef\xbb\xbfa\r\nb\rc {", Dialect::Tcl86).unwrap_err();
    assert_eq!((error.message, error.offset, error.line), ("missing close-brace", 10, 3));
}

#[test]
fn nesting_is_limited() {
    for (open, close) in [("[", "]"), ("$a(", ")")] {
        let nested = |depth| [open.repeat(depth), close.repeat(depth)].concat();
        let deepest = read(nested(MAX_DEPTH).as_bytes(), Dialect::Tcl9).unwrap();
        assert_eq!(deepest[0].words[0].depth(), MAX_DEPTH);
        let error = read(nested(MAX_DEPTH + 1).as_bytes(), Dialect::Tcl9).unwrap_err();
        assert_eq!(error.offset, MAX_DEPTH * open.len());
    }
}
