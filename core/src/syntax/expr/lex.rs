//! The smallest pieces of an expression. Each function takes the text and an offset.

use memchr::memchr2;

use super::ErrorKind;
use crate::syntax::list::is_space;
use crate::syntax::{Dialect, number, utf};

/// How tightly an operator holds its operands, from the loosest up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Precedence {
    Conditional,
    Or,
    And,
    BitOr,
    BitXor,
    BitAnd,
    Equality,
    Order,
    Shift,
    Sum,
    Product,
    Power,
    Prefix,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    /// A number, or a word such as `true`.
    Literal,
    /// The `$`, `[`, `"` or `{` that starts an operand in the syntax of scripts.
    Word,
    /// The name of a function, whose arguments follow the parenthesis at this offset.
    Function(usize),
    /// `!` or `~`.
    Prefix,
    /// `+` or `-`, which can stand before an operand or between two.
    Sign,
    Infix(Precedence),
    Question,
    Colon,
    Open,
    Close,
    Comma,
    End,
    Invalid(ErrorKind),
}

/// Skips white space, of which a backslash and a newline are one kind, and Tcl 9's comments.
pub(super) fn skip_gap(text: &[u8], mut at: usize, dialect: Dialect) -> usize {
    loop {
        at = skip_space(text, at);
        if dialect == Dialect::Tcl86 || text.get(at) != Some(&b'#') {
            return at;
        }
        // No backslash continues such a comment.
        let Some(length) = memchr2(b'\n', 0, &text[at..]) else { return text.len() };
        at += length + 1;
    }
}

fn skip_space(text: &[u8], mut at: usize) -> usize {
    loop {
        match text[at..] {
            [byte, ..] if is_space(byte) => at += 1,
            [b'\\', b'\n', ..] => at += 2,
            _ => return at,
        }
    }
}

/// The lexeme at `at`, and its length.
pub(super) fn lexeme(text: &[u8], at: usize, dialect: Dialect) -> (Lexeme, usize) {
    use {Lexeme::*, Precedence::*};
    match text[at..] {
        [] => (End, 0),
        [b'$' | b'[' | b'"' | b'{', ..] => (Word, 1),
        [b'(', ..] => (Open, 1),
        [b')', ..] => (Close, 1),
        [b',', ..] => (Comma, 1),
        [b'?', ..] => (Question, 1),
        [b':', ..] => (Colon, 1),
        [b'+' | b'-', ..] => (Sign, 1),
        [b'*', b'*', ..] => (Infix(Power), 2),
        [b'*' | b'/' | b'%', ..] => (Infix(Product), 1),
        [b'<', b'<', ..] | [b'>', b'>', ..] => (Infix(Shift), 2),
        [b'<' | b'>', b'=', ..] => (Infix(Order), 2),
        [b'<' | b'>', ..] => (Infix(Order), 1),
        [b'=' | b'!', b'=', ..] => (Infix(Equality), 2),
        [b'=', ..] => (Invalid(ErrorKind::IncompleteOperator), 1),
        [b'!' | b'~', ..] => (Lexeme::Prefix, 1),
        [b'&', b'&', ..] => (Infix(And), 2),
        [b'&', ..] => (Infix(BitAnd), 1),
        [b'^', ..] => (Infix(BitXor), 1),
        [b'|', b'|', ..] => (Infix(Or), 2),
        [b'|', ..] => (Infix(BitOr), 1),
        _ => spelled(text, at, dialect),
    }
}

/// Like [`lexeme`], for one that is no punctuation.
fn spelled(text: &[u8], at: usize, dialect: Dialect) -> (Lexeme, usize) {
    let rest = &text[at..];
    if let Some(precedence) = named_operator(rest, dialect) {
        return (Lexeme::Infix(precedence), 2);
    }
    let number_len = number_len(rest, dialect);
    if let Some(len) = number_len.filter(|&len| !starts_a_bareword(rest, len, dialect)) {
        return (Lexeme::Literal, len);
    }
    if !rest[0].is_ascii_alphanumeric() {
        return (Lexeme::Invalid(ErrorKind::InvalidCharacter), character_len(rest, dialect));
    }
    let word = &rest[..rest.iter().take_while(|&&byte| is_in_bareword(byte)).count()];
    let end = at + word.len();
    let is_boolean = number::boolean_word(word).is_some();
    // A comment hides the parenthesis from a name that can stand alone.
    let next = if is_boolean { skip_space(text, end) } else { skip_gap(text, end, dialect) };
    let lexeme = match text.get(next) {
        Some(b'(') => Lexeme::Function(next),
        _ if is_boolean => Lexeme::Literal,
        _ => Lexeme::Invalid(bareword_error(word, number_len.unwrap_or(0))),
    };
    (lexeme, word.len())
}

/// The length of the number that starts `text`.
fn number_len(text: &[u8], dialect: Dialect) -> Option<usize> {
    let longest = |text| number::prefix(text, dialect).map(|(_, len)| len);
    let len = longest(text)?;
    let (number, rest) = text.split_at(len);
    let underscores = rest.iter().take_while(|&&byte| byte == b'_').count();
    if dialect == Dialect::Tcl86 || underscores == 0 || rest.get(underscores) == Some(&b'(') {
        return Some(len);
    }
    // An error follows, which Tcl 9 words as if the number had ended before its last digit or point.
    match number {
        [.., b')'] => Some(len),
        [.., b'_', _] => Some(len - 1),
        _ => longest(&number[..len - 1]),
    }
}

/// The operator of two letters that starts `text`. Anything but a letter may follow it.
fn named_operator(text: &[u8], dialect: Dialect) -> Option<Precedence> {
    let (name, rest) = text.split_first_chunk()?;
    match name {
        _ if rest.first().is_some_and(u8::is_ascii_alphabetic) => None,
        b"eq" | b"ne" | b"in" | b"ni" => Some(Precedence::Equality),
        b"lt" | b"le" | b"gt" | b"ge" if dialect == Dialect::Tcl9 => Some(Precedence::Order),
        _ => None,
    }
}

fn is_in_bareword(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// Whether the number in the first `len` bytes is only the start of a word, as in `influence`, and
/// not as in `1eq2` or `1.5x`.
fn starts_a_bareword(text: &[u8], len: usize, dialect: Dialect) -> bool {
    text.get(..=len).is_some_and(|start| start.iter().all(|&byte| is_in_bareword(byte)))
        && named_operator(&text[len..], dialect).is_none()
}

/// Tcl's guess at what was meant by a `word` whose first `number_len` bytes are a number.
fn bareword_error(word: &[u8], number_len: usize) -> ErrorKind {
    let has_bad_digit = number_len == 1 || word.get(number_len).is_some_and(u8::is_ascii_digit);
    match word {
        [b'0', b'b', ..] if has_bad_digit => ErrorKind::InvalidBinary,
        [b'0', b'o' | b'0'..=b'9', ..] if has_bad_digit => ErrorKind::InvalidOctal,
        _ => ErrorKind::InvalidBareword,
    }
}

fn character_len(text: &[u8], dialect: Dialect) -> usize {
    match dialect {
        Dialect::Tcl86 => utf::decode_unit(text, 0).1,
        Dialect::Tcl9 => utf::decode_code_point(text).1,
    }
}
