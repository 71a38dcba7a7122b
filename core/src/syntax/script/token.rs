//! The tokens that describe a parsed command, and where they are stored.

use std::ops::Range;

/// What a token stands for. The values are those of Tcl's `TCL_TOKEN_` constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenKind {
    /// A word, with its quotes or braces. Its components join to make its value.
    Word = 1,
    /// A word whose only component is one [`Text`](Self::Text).
    SimpleWord = 2,
    /// Bytes that stand for themselves.
    Text = 4,
    /// One backslash sequence.
    Backslash = 8,
    /// A command substitution, with its brackets. The script inside has no tokens.
    Command = 16,
    /// A variable substitution. Its first component is the name; any others make the array index.
    Variable = 32,
    /// A word that starts with `{*}` and can be split only when it is evaluated.
    ExpandWord = 256,
}

/// A piece of a script. A command is a flat run of tokens, each followed by its components.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    /// What the bytes stand for.
    pub kind: TokenKind,
    /// The offset of the first byte in the script.
    pub start: usize,
    /// The offset just after the last byte.
    pub end: usize,
    /// How many of the following tokens belong to this one, at any depth.
    pub components: usize,
}

impl Token {
    /// The token's place in the script.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// Storage that a [`Parser`](super::Parser) writes tokens into.
pub trait TokenSink {
    /// Stores `token` at `index`, growing if need be.
    ///
    /// A token is stored after its components, so indexes do not come in order, and one may come
    /// twice. After a successful parse, each index below
    /// [`Parser::token_count`](super::Parser::token_count) has been stored; the rest are left over.
    fn put(&mut self, index: usize, token: Token);
}

impl TokenSink for Vec<Token> {
    fn put(&mut self, index: usize, token: Token) {
        match self.get_mut(index) {
            Some(slot) => *slot = token,
            None => self.resize(index + 1, token),
        }
    }
}
