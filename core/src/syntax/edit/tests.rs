//! Laws of places and streams. The Python package's tests compare edits with a real tclsh.

use super::*;
use crate::syntax::Dialect;
use crate::syntax::tree::{self, ReadError};
use crate::testing::{seeded, text_of};
use proptest::prelude::*;

#[rustfmt::skip]
const PIECES: &[&[u8]] = &[
    b"a", b" ", b" ", b"\r", b"\n", b";", b"$v", b"$v(", b")", b"${v(k)}", b"{*}", b"{*}{}", b"{", b"}",
    b"{a b}", b"[", b"]", b"[a]", b"\"", b"\"a\"", b"\\", b"#", b"\x1a", b"\xc3\xa9", b"\xef\xbb\xbf",
];

fn described(items: impl IntoIterator<Item = Result<Item, ReadError>>) -> Vec<String> {
    let describe = |item: Item| {
        let place = item.place();
        (place.line(), place.span(), place.text().to_vec())
    };
    items.into_iter().map(|item| format!("{:?}", item.map(describe))).collect()
}

fn check_parts(word: &Word, file: &[u8]) {
    let written = String::from_utf8_lossy(&file[word.place().span()]);
    assert_eq!(written.replace("\r\n", "\n").replace('\r', "\n").as_bytes(), word.place().text());
    assert_eq!(word.parts().count(), word.tree().parts.len());
    for part in word.parts() {
        let has_index = matches!(part.tree().parts[0], tree::Part::Variable { index: Some(_), .. });
        assert_eq!(part.index().inspect(|index| check_parts(index, file)).is_some(), has_index);
    }
}

proptest! {
    #![proptest_config(seeded(4000))]

    #[test]
    fn words_with_places_mean_what_trees_do(file in text_of(PIECES, 12)) {
        let line = |command: &PlacedCommand| {
            let words = command.words();
            words.iter().for_each(|word| check_parts(word, &file));
            let tree = tree::Command::new(words.iter().map(|word| word.tree().clone()));
            (command.place().line(), tree.to_line(None))
        };
        let placed = Source::new(file[..].into(), Dialect::Tcl86).items().commands();
        assert_eq!(
            placed.map(|commands| Vec::from_iter(commands.iter().map(line))),
            tree::read(&file, Dialect::Tcl86)
                .map(|trees| trees.iter().map(|tree| (tree.line, tree.to_line(None))).collect()),
        );
    }

    #[test]
    fn a_stream_gives_what_the_whole_file_does(file in text_of(PIECES, 12), size in 1..5usize) {
        let characters = Vec::from_iter(str::from_utf8(&file).unwrap().chars());
        let (mut stream, mut items) = (Stream::new(Dialect::Tcl9), Vec::new());
        for piece in characters.chunks(size) {
            stream.text().push_utf8(String::from_iter(piece).as_bytes());
            items.extend(stream.take_finished());
        }
        items.extend(stream.take_rest());
        items.truncate(items.iter().position(Result::is_err).map_or(items.len(), |at| at + 1));
        assert_eq!(described(items), described(Source::new(file[..].into(), Dialect::Tcl9).items()));
    }
}
