//! A parsed expression: its tokens, and a view of them as a tree.

use std::iter::FusedIterator;
use std::ops::Range;

use crate::syntax::script;

/// What a token stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TokenKind {
    /// A subexpression, without any parentheses around it. Its components are an
    /// [`Operator`](Self::Operator) and a subexpression for each operand, or else a value's parts.
    Subexpression,
    /// An operator, the name of a function, or the `?` of a conditional.
    Operator,
    /// A part of a value, as in a script. A number is text. Several parts make one word.
    Part(script::TokenKind),
}

/// A piece of an expression. An expression is a flat run of tokens, each followed by its components.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    /// What the bytes stand for.
    pub kind: TokenKind,
    /// The offset of the first byte in the expression.
    pub start: usize,
    /// The offset just after the last byte.
    pub end: usize,
    /// How many of the following tokens belong to this one, at any depth.
    pub components: usize,
}

impl Token {
    pub(super) fn new(kind: TokenKind, span: Range<usize>, components: usize) -> Self {
        Self { kind, start: span.start, end: span.end, components }
    }

    /// The token's place in the expression.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// What [`parse`](super::parse) gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Expression<'a> {
    pub(super) text: &'a [u8],
    pub(super) tokens: Vec<Token>,
}

impl Expression<'_> {
    /// All the tokens, in the order that `Tcl_ParseExpr` gives them.
    #[must_use]
    pub fn tokens(&self) -> &[Token] {
        &self.tokens
    }

    /// The subexpression that holds all the others.
    #[must_use]
    pub fn root(&self) -> Node<'_> {
        Node { text: self.text, token: &self.tokens[0], components: &self.tokens[1..] }
    }
}

/// A subexpression: an operator or a function with its operands, or a value.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    text: &'a [u8],
    token: &'a Token,
    /// Never empty.
    components: &'a [Token],
}

impl<'a> Node<'a> {
    /// The node's place in the expression.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.token.span()
    }

    /// The node as written, with any quotes, braces or brackets.
    #[must_use]
    pub fn text(&self) -> &'a [u8] {
        &self.text[self.span()]
    }

    /// The operator or the name of the function, unless the node is a value.
    #[must_use]
    pub fn operator(&self) -> Option<&'a [u8]> {
        let first = &self.components[0];
        (first.kind == TokenKind::Operator).then(|| &self.text[first.span()])
    }

    /// The operands or arguments, of which a conditional has three and a value none.
    pub fn operands(&self) -> Operands<'a> {
        let tokens = if self.operator().is_some() { &self.components[1..] } else { &[] };
        Operands { text: self.text, tokens }
    }

    /// The tokens inside the node, at any depth. For a value, they are its parts.
    #[must_use]
    pub fn components(&self) -> &'a [Token] {
        self.components
    }
}

/// The iterator that [`Node::operands`] gives.
#[derive(Clone, Debug)]
#[must_use]
pub struct Operands<'a> {
    text: &'a [u8],
    tokens: &'a [Token],
}

impl<'a> Iterator for Operands<'a> {
    type Item = Node<'a>;

    fn next(&mut self) -> Option<Node<'a>> {
        let token = self.tokens.split_off_first()?;
        let components = self.tokens.split_off(..token.components)?;
        Some(Node { text: self.text, token, components })
    }
}

impl FusedIterator for Operands<'_> {}
