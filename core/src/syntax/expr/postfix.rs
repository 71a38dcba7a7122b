//! Tokens in the order that the parser learns them, and the way from there to Tcl's order.
//!
//! Tcl puts a subexpression and its operator before the operands. But `a` is read before it is known
//! how many operators will take it in, and making room each time would take quadratic time. So the
//! two are stored after the operands, and one pass at the end moves every token to its place.

use std::collections::TryReserveError;
use std::ops::Range;

use super::{Token, TokenKind};
use crate::syntax::script::{self, TokenSink};

/// Enough for most expressions that people write.
const USUAL_TOKENS: usize = 24;

pub(super) struct Postfix {
    tokens: Vec<Token>,
    /// Where the parts of the next value start: the script parser counts from there.
    first_part: usize,
    /// Why a part could not be stored.
    failure: Option<TryReserveError>,
}

impl Postfix {
    pub fn new() -> Self {
        Self { tokens: Vec::with_capacity(USUAL_TOKENS), first_part: 0, failure: None }
    }

    /// The index that the next subexpression starts at.
    pub fn next_index(&self) -> usize {
        self.first_part
    }

    /// Makes a value of the parts that were put since the last subexpression.
    pub fn close_value(&mut self, span: Range<usize>) -> Result<(), TryReserveError> {
        self.failure.take().map_or(Ok(()), Err)?;
        self.tokens.try_reserve(2)?;
        let (first, count) = (self.first_part, self.tokens.len() - self.first_part);
        if self.tokens[first].components + 1 < count {
            let word = TokenKind::Part(script::TokenKind::Word);
            self.tokens.insert(first, Token::new(word, span.clone(), count));
        }
        self.close(first, span);
        Ok(())
    }

    /// Makes the subexpressions from index `first` on into the operands of `operator`.
    pub fn close_operation(
        &mut self,
        first: usize,
        operator: Range<usize>,
        span: Range<usize>,
    ) -> Result<(), TryReserveError> {
        self.tokens.try_reserve(2)?;
        self.tokens.push(Token::new(TokenKind::Operator, operator, 0));
        self.close(first, span);
        Ok(())
    }

    fn close(&mut self, first: usize, span: Range<usize>) {
        self.tokens.push(Token::new(TokenKind::Subexpression, span, self.tokens.len() - first));
        self.first_part = self.tokens.len();
    }

    /// Puts each token before its components. Parts only move towards the end, so going backwards
    /// overwrites nothing that is still to be read.
    pub fn into_prefix(self) -> Result<Vec<Token>, TryReserveError> {
        let mut tokens = self.tokens;
        let (mut unread, mut placed) = (tokens.len(), tokens.len());
        // The operations whose operands are being moved, each with the index that it will take.
        let mut open = Vec::new();
        while let [.., last_component, subexpression] = tokens[..unread] {
            let index = placed - 1 - subexpression.components;
            if last_component.kind == TokenKind::Operator {
                open.try_reserve(1)?;
                open.push((index, [subexpression, last_component]));
                unread -= 2;
            } else {
                unread -= 1 + subexpression.components;
                tokens.copy_within(unread..unread + subexpression.components, index + 1);
                tokens[index] = subexpression;
                placed = index;
            }
            while let Some((index, head)) = open.pop_if(|(index, _)| *index + 2 == placed) {
                tokens[index..placed].copy_from_slice(&head);
                placed = index;
            }
        }
        Ok(tokens)
    }
}

impl TokenSink for Postfix {
    fn put(&mut self, index: usize, part: script::Token) {
        let index = self.first_part + index;
        let token = Token::new(TokenKind::Part(part.kind), part.span(), part.components);
        if let Some(slot) = self.tokens.get_mut(index) {
            *slot = token;
        } else if self.failure.is_none() {
            match self.tokens.try_reserve(index + 1 - self.tokens.len()) {
                Ok(()) => self.tokens.resize(index + 1, token),
                Err(failure) => self.failure = Some(failure),
            }
        }
    }
}
