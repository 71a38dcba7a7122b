//! Where a number ends.

use crate::syntax::Dialect;

/// The length of the longest number that starts `text`.
pub(super) fn prefix_len(text: &[u8], dialect: Dialect) -> Option<usize> {
    let digits = |start: usize, radix: u32| {
        let (mut at, mut end) = (start, start);
        loop {
            match text.get(at) {
                Some(&byte) if char::from(byte).is_digit(radix) => end = at + 1,
                Some(b'_') if dialect == Dialect::Tcl9 && end > start => {}
                _ => return end,
            }
            at += 1;
        }
    };
    let starts =
        |word: &[u8]| text.get(..word.len()).is_some_and(|it| it.eq_ignore_ascii_case(word));
    if starts(b"inf") {
        return Some(if starts(b"infinity") { 8 } else { 3 });
    }
    if starts(b"nan") {
        let inside = |byte: &&u8| byte.is_ascii_hexdigit() || crate::syntax::list::is_space(**byte);
        let end = text.len().min(5 + text.iter().skip(4).take_while(inside).count());
        let whole = text[end - 1] == b')' && crate::syntax::number::parse(&text[..end]).is_some();
        return Some(if whole { end } else { 3 });
    }
    let radix = match text {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        [b'0', b'd' | b'D', ..] if dialect == Dialect::Tcl9 => 10,
        _ => 0,
    };
    if radix != 0 {
        return Some(Some(digits(2, radix)).filter(|&end| end > 2).unwrap_or(1));
    }
    let whole = digits(0, 10);
    let mut end = if text.get(whole) == Some(&b'.') { digits(whole + 1, 10) } else { whole };
    if whole == 0 && end <= 1 {
        return None;
    }
    if matches!(text.get(end), Some(b'e' | b'E')) {
        let first = end + 1 + usize::from(matches!(text.get(end + 1), Some(b'+' | b'-')));
        end = Some(digits(first, 10)).filter(|&last| last > first).unwrap_or(end);
    }
    Some(if end == whole && text[0] == b'0' && dialect == Dialect::Tcl86 {
        digits(0, 8)
    } else {
        end
    })
}
