//! Operator precedence parsing, with a stack of what still waits for an operand.

use std::collections::TryReserveError;
use std::ops::Range;

use super::lex::{self, Lexeme, Precedence};
use super::postfix::Postfix;
use super::{ErrorKind, Expression, ParseError};
use crate::syntax::script::{self, Grammar, TokenSink};

/// Parses all of `text` as an expression, in a [`Dialect`](crate::syntax::Dialect) or a [`Grammar`].
/// A function need not exist, and a command substitution is checked but not split.
///
/// # Errors
/// The error that Tcl would report.
pub fn parse(text: &[u8], grammar: impl Into<Grammar>) -> Result<Expression<'_>, ParseError<'_>> {
    let grammar = grammar.into();
    let mut parser = Parser {
        text,
        grammar,
        lexeme: 0..0,
        waiting: Vec::new(),
        output: Postfix::new(),
        last_delimiter: None,
    };
    let outcome = parser.expression().and_then(|()| Ok(parser.output.into_prefix()?));
    outcome.map(|tokens| Expression { text, tokens }).map_err(|kind| ParseError {
        kind,
        span: kind.span(parser.lexeme),
        text,
        dialect: grammar.dialect,
        last_delimiter: parser.last_delimiter,
    })
}

/// Where a subexpression begins, any parentheses around it included.
#[derive(Clone, Copy)]
struct Start {
    offset: usize,
    token: usize,
}

/// A whole subexpression, which the next operator may take in.
#[derive(Clone, Copy)]
struct Operand {
    start: Start,
    end: usize,
}

/// A subexpression that has begun, and needs another operand.
struct Waiting {
    role: Role,
    start: Start,
    operator: Range<usize>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    /// An operator before its last operand. That includes a conditional after its `:`.
    Operator(Precedence),
    /// A conditional before its `:`.
    Question,
    /// A `:` that has no `?`. Tcl reports it only where its right side ends.
    StrayColon,
    Group,
    FirstArgument,
    LaterArgument,
}

struct Parser<'a> {
    text: &'a [u8],
    grammar: Grammar,
    /// The place of the lexeme last read.
    lexeme: Range<usize>,
    waiting: Vec<Waiting>,
    output: Postfix,
    last_delimiter: Option<usize>,
}

impl From<TryReserveError> for ErrorKind {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

impl Parser<'_> {
    fn expression(&mut self) -> Result<(), ErrorKind> {
        let mut operand = self.operand()?;
        loop {
            match self.next()? {
                Lexeme::Sign => self.infix(operand, Precedence::Sum)?,
                Lexeme::Infix(precedence) => self.infix(operand, precedence)?,
                Lexeme::Question => {
                    let condition = self.reduce(operand, |left| left > Precedence::Conditional)?;
                    self.wait(Role::Question, condition.start)?;
                }
                Lexeme::Colon => self.colon(operand)?,
                Lexeme::Comma => self.comma(operand)?,
                Lexeme::Close => {
                    operand = self.close(operand)?;
                    continue;
                }
                Lexeme::End => return self.end(operand),
                _ => return Err(ErrorKind::MissingOperator),
            }
            operand = self.operand()?;
        }
    }

    fn next(&mut self) -> Result<Lexeme, ErrorKind> {
        let start = lex::skip_gap(self.text, self.lexeme.end, self.grammar.dialect);
        let (lexeme, len) = lex::lexeme(self.text, start, self.grammar.dialect);
        self.lexeme = start..start + len;
        if let Lexeme::Invalid(kind) = lexeme { Err(kind) } else { Ok(lexeme) }
    }

    /// Reads up to the end of the next value, or of a call that has no arguments.
    fn operand(&mut self) -> Result<Operand, ErrorKind> {
        loop {
            let lexeme = self.next()?;
            let start = Start { offset: self.lexeme.start, token: self.output.next_index() };
            match lexeme {
                Lexeme::Prefix | Lexeme::Sign => {
                    self.wait(Role::Operator(Precedence::Prefix), start)?;
                }
                Lexeme::Open => self.wait(Role::Group, start)?,
                Lexeme::Function(open) => {
                    self.wait(Role::FirstArgument, start)?;
                    self.lexeme = open..open + 1;
                }
                Lexeme::Literal | Lexeme::Word => return self.value(lexeme, start),
                Lexeme::Close if self.role() == Some(Role::FirstArgument) => {
                    return self.close(Operand { start, end: start.offset });
                }
                _ => return Err(self.missing_operand(lexeme)),
            }
        }
    }

    /// Tcl's name for the error of meeting `found` where an operand should start.
    fn missing_operand(&self, found: Lexeme) -> ErrorKind {
        match (self.role(), found) {
            (None, Lexeme::End) => ErrorKind::Empty,
            (None, Lexeme::Close) => ErrorKind::UnbalancedClose,
            (Some(Role::Group), Lexeme::Close) => ErrorKind::EmptySubexpression,
            (Some(Role::Group | Role::FirstArgument), Lexeme::End) => ErrorKind::UnbalancedOpen,
            (Some(Role::FirstArgument), Lexeme::Comma) => ErrorKind::MissingFirstArgument,
            (Some(Role::LaterArgument), Lexeme::Close | Lexeme::End) => {
                ErrorKind::MissingLastArgument
            }
            _ => ErrorKind::MissingOperand,
        }
    }

    fn value(&mut self, lexeme: Lexeme, start: Start) -> Result<Operand, ErrorKind> {
        if lexeme == Lexeme::Word {
            self.lexeme.end = self.word(start.offset)?;
        } else {
            let (kind, Range { start, end }) = (script::TokenKind::Text, self.lexeme.clone());
            self.output.put(0, script::Token { kind, start, end, components: 0 });
        }
        self.output.close_value(self.lexeme.clone())?;
        Ok(Operand { start, end: self.lexeme.end })
    }

    /// Parses the value at `at` that is written as in a script, and gives its end.
    fn word(&mut self, at: usize) -> Result<usize, ErrorKind> {
        let mut parser = script::Parser::with_grammar(self.text, self.grammar, &mut self.output);
        let end = match self.text[at] {
            b'$' => parser.variable(at),
            b'[' => parser.substitution(at),
            b'"' => parser.quoted(at),
            _ => parser.braces(at),
        };
        let end = end.map_err(ErrorKind::Script)?;
        match self.text[end - 1] {
            b'$' => return Err(ErrorKind::InvalidCharacter),
            b'"' | b')' => self.last_delimiter = Some(end - 1),
            _ => {}
        }
        Ok(end)
    }

    fn infix(&mut self, left: Operand, precedence: Precedence) -> Result<(), ErrorKind> {
        // Only `**` groups from the right.
        let left = self.reduce(left, |earlier| {
            earlier > precedence || (earlier == precedence && earlier != Precedence::Power)
        })?;
        self.wait(Role::Operator(precedence), left.start)
    }

    fn colon(&mut self, left: Operand) -> Result<(), ErrorKind> {
        let left = self.reduce(left, |_| true)?;
        match self.role() {
            Some(Role::Question) => self.set_role(Role::Operator(Precedence::Conditional)),
            Some(Role::StrayColon) => return Err(ErrorKind::StrayColon),
            _ => self.wait(Role::StrayColon, left.start)?,
        }
        Ok(())
    }

    fn comma(&mut self, last: Operand) -> Result<(), ErrorKind> {
        self.finish(last, |enclosure| match enclosure {
            Some(Role::FirstArgument | Role::LaterArgument) => Ok(()),
            _ => Err(ErrorKind::StrayComma),
        })?;
        self.set_role(Role::LaterArgument);
        Ok(())
    }

    fn close(&mut self, last: Operand) -> Result<Operand, ErrorKind> {
        self.finish(last, |enclosure| enclosure.map(drop).ok_or(ErrorKind::UnbalancedClose))?;
        let Waiting { role, start, operator } =
            self.waiting.pop().ok_or(ErrorKind::UnbalancedClose)?;
        let end = self.lexeme.end;
        if role != Role::Group {
            self.output.close_operation(start.token, operator, start.offset..end)?;
        }
        Ok(Operand { start, end })
    }

    fn end(&mut self, last: Operand) -> Result<(), ErrorKind> {
        self.finish(last, |enclosure| enclosure.map_or(Ok(()), |_| Err(ErrorKind::UnbalancedOpen)))
    }

    /// Completes all that began within the innermost parentheses, or else in the whole expression.
    /// `check` says whether the current lexeme can end a part of that enclosure.
    fn finish(
        &mut self,
        last: Operand,
        check: impl FnOnce(Option<Role>) -> Result<(), ErrorKind>,
    ) -> Result<(), ErrorKind> {
        self.reduce(last, |_| true)?;
        match self.role() {
            Some(Role::Question) => Err(ErrorKind::MissingColon),
            Some(Role::StrayColon) => {
                self.waiting.pop();
                // Of two errors, Tcl reports this one first only after a comma.
                if self.role() != Some(Role::LaterArgument) {
                    check(self.role())?;
                }
                Err(ErrorKind::StrayColon)
            }
            enclosure => check(enclosure),
        }
    }

    /// Gives `operand` to the waiting operators that `take` it, innermost first.
    fn reduce(
        &mut self,
        mut operand: Operand,
        take: impl Fn(Precedence) -> bool,
    ) -> Result<Operand, ErrorKind> {
        let takes = |it: &mut Waiting| matches!(it.role, Role::Operator(level) if take(level));
        while let Some(Waiting { start, operator, .. }) = self.waiting.pop_if(takes) {
            self.output.close_operation(start.token, operator, start.offset..operand.end)?;
            operand.start = start;
        }
        Ok(operand)
    }

    /// Makes the current lexeme wait for an operand.
    fn wait(&mut self, role: Role, start: Start) -> Result<(), ErrorKind> {
        self.waiting.try_reserve(1)?;
        self.waiting.push(Waiting { role, start, operator: self.lexeme.clone() });
        Ok(())
    }

    /// The role of the innermost subexpression that waits.
    fn role(&self) -> Option<Role> {
        self.waiting.last().map(|innermost| innermost.role)
    }

    fn set_role(&mut self, role: Role) {
        if let Some(innermost) = self.waiting.last_mut() {
            innermost.role = role;
        }
    }
}
