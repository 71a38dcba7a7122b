//! Commands that own their tokens, and a view of those tokens as a tree.

use std::iter::FusedIterator;
use std::ops::Range;

use super::{Outline, ParseError, Parser, Scope, Token, TokenKind};
use crate::syntax::Dialect;

/// Parses the first command of `script`, which may have no words.
///
/// ```
/// use tclval::syntax::{Dialect, script::parse_command};
///
/// // A literal list after `{*}` is expanded at once.
/// let command = parse_command(b"grid {*}{-row 2}; update", Dialect::Tcl86)?;
/// assert_eq!(command.text(), b"grid {*}{-row 2}");
/// assert_eq!(command.words().count(), 3);
///
/// // TIP 465
/// assert!(parse_command(b"puts $a(b(c))", Dialect::Tcl86).is_ok());
/// assert!(parse_command(b"puts $a(b(c))", Dialect::Tcl9).is_err());
/// # Ok::<(), tclval::syntax::script::ParseError>(())
/// ```
///
/// # Errors
/// The first syntax error in that command.
pub fn parse_command(script: &[u8], dialect: Dialect) -> Result<ParsedCommand<'_>, ParseError> {
    ParsedCommand::parse(script, 0, dialect)
}

/// The commands of `script` that have words, up to and including the first syntax error.
pub fn commands(script: &[u8], dialect: Dialect) -> Commands<'_> {
    Commands { script, dialect, at: 0 }
}

/// The iterator that [`commands`] gives.
#[derive(Clone, Debug)]
#[must_use]
pub struct Commands<'a> {
    script: &'a [u8],
    dialect: Dialect,
    at: usize,
}

impl<'a> Iterator for Commands<'a> {
    type Item = Result<ParsedCommand<'a>, ParseError>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.at < self.script.len() {
            let parsed = ParsedCommand::parse(self.script, self.at, self.dialect);
            self.at = parsed.as_ref().map_or(self.script.len(), |command| command.outline.end);
            if !parsed.as_ref().is_ok_and(|command| command.tokens.is_empty()) {
                return Some(parsed);
            }
        }
        None
    }
}

impl FusedIterator for Commands<'_> {}

/// One parsed command. All its offsets count from the start of the script.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParsedCommand<'a> {
    script: &'a [u8],
    outline: Outline,
    tokens: Vec<Token>,
}

impl<'a> ParsedCommand<'a> {
    fn parse(script: &'a [u8], at: usize, dialect: Dialect) -> Result<Self, ParseError> {
        let mut outline = Outline::default();
        let mut tokens = Vec::new();
        let mut parser = Parser::new(script, dialect, &mut tokens);
        parser.command(at, Scope::Script, &mut outline)?;
        let count = parser.token_count();
        tokens.truncate(count);
        Ok(Self { script, outline, tokens })
    }

    /// The command as written, without its terminator.
    #[must_use]
    pub fn text(&self) -> &'a [u8] {
        &self.script[self.outline.start..self.outline.terminator]
    }

    /// The comments before the command.
    #[must_use]
    pub fn comment(&self) -> Option<&'a [u8]> {
        self.outline.comment.clone().map(|span| &self.script[span])
    }

    /// The places of the command's main parts.
    #[must_use]
    pub fn outline(&self) -> &Outline {
        &self.outline
    }

    /// The words, each the root of a tree.
    pub fn words(&self) -> Nodes<'_> {
        Nodes { script: self.script, tokens: &self.tokens }
    }

    /// All the tokens, in the order that `Tcl_ParseCommand` gives them.
    #[must_use]
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }
}

/// A token together with its components: a word, or a part of one.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    script: &'a [u8],
    token: &'a Token,
    components: &'a [Token],
}

impl<'a> Node<'a> {
    /// What the node stands for.
    #[must_use]
    pub fn kind(&self) -> TokenKind {
        self.token.kind
    }

    /// The node's place in the script.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.token.span()
    }

    /// The node as written, with any quotes, braces or brackets.
    #[must_use]
    pub fn text(&self) -> &'a [u8] {
        &self.script[self.span()]
    }

    /// The value of text, or of a word that is one run of text.
    #[must_use]
    pub fn literal(&self) -> Option<&'a [u8]> {
        match self.kind() {
            TokenKind::Text => Some(self.text()),
            TokenKind::SimpleWord => self.children().next().map(|text| text.text()),
            _ => None,
        }
    }

    /// The parts of a word, or the name of a variable and then the parts of its index.
    pub fn children(&self) -> Nodes<'a> {
        Nodes { script: self.script, tokens: self.components }
    }
}

/// An iterator over nodes that have the same parent.
#[derive(Clone, Debug)]
#[must_use]
pub struct Nodes<'a> {
    script: &'a [u8],
    tokens: &'a [Token],
}

impl<'a> Iterator for Nodes<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let (token, rest) = self.tokens.split_first()?;
        let (components, siblings) = rest.split_at(token.components);
        self.tokens = siblings;
        Some(Node { script: self.script, token, components })
    }
}

impl FusedIterator for Nodes<'_> {}
