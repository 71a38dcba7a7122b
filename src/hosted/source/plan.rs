//! Cutting a script into pieces, and finding which of them can be compiled late.
//!
//! The host either calls a command by its name, or compiles it into instructions. After a call the
//! engine starts afresh, so a cut is made only between two calls. Instructions before a piece's first
//! call would miss that a command has been redefined, and would not be counted by `info cmdcount`.
#![forbid(unsafe_code)]

use super::last_uses::LastUses;
use crate::abi::DIALECT;
use crate::syntax::escape;
use crate::syntax::script::{Grammar, Outline, ParseError, Parser, Scope, Token, TokenKind};
use std::ops::Range;

/// So many commands make tables that fit the processor's first caches.
const COMMANDS_PER_PIECE: usize = 64;
/// The host limits nested compilations by the depth of calls, and up to here it never refuses one.
const DEEPEST_LATE_CALL: usize = 16;

/// What the host's compiler does with a command.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Treatment {
    /// It compiles a call by name.
    Called,
    /// It may compile instructions, in a way that can be repeated at any later time.
    Repeatable,
    /// It may compile instructions that depend on the state of the interpreter.
    Unrepeatable,
}

pub struct Piece {
    pub range: Range<usize>,
    pub lines_before: usize,
    /// Whether it must be compiled before any of the script runs.
    pub is_early: bool,
}

/// The pieces of `script`, of which the first is early, and where its literal words are.
/// `treatment` is asked about command names.
///
/// `None` for a syntax error, whose line the host's compiler would take from the piece.
pub fn cut(
    script: &[u8],
    treatment: impl FnMut(&[u8]) -> Treatment,
) -> Option<(Vec<Piece>, LastUses)> {
    let mut survey = Survey {
        treatment,
        last_uses: LastUses::for_file_of(script.len()),
        spare_tokens: Vec::new(),
        start: 0,
        is_early: false,
        starts_with_call: None,
    };
    let (mut pieces, mut piece) =
        (Vec::new(), Piece { range: 0..0, lines_before: 0, is_early: true });
    let (mut at, mut count, mut is_after_call) = (0, 0, false);
    while at < script.len() {
        (survey.is_early, survey.starts_with_call) = (false, None);
        let (outline, treatment) = survey.command(script, at, 0).ok()?;
        at = outline.end;
        let Some(treatment) = treatment else {
            // The host does not count the lines of `{*}{}`, which has no words.
            if outline.start < outline.terminator {
                return None;
            }
            continue;
        };
        if count >= COMMANDS_PER_PIECE && is_after_call && survey.starts_with_call == Some(true) {
            piece.range.end = outline.start;
            let lines = memchr::memchr_iter(b'\n', &script[piece.range.clone()]).count();
            let (range, lines_before) = (outline.start..0, piece.lines_before + lines);
            pieces.push(std::mem::replace(
                &mut piece,
                Piece { range, lines_before, is_early: false },
            ));
            count = 0;
        }
        piece.is_early |= survey.is_early;
        is_after_call = treatment == Treatment::Called;
        count += 1;
    }
    piece.range.end = script.len();
    pieces.push(piece);
    Some((pieces, survey.last_uses))
}

/// Makes one piece of all up to the last early one.
pub fn join_early(pieces: &mut Vec<Piece>) {
    let last = pieces.iter().rposition(|piece| piece.is_early).unwrap_or(0);
    pieces[0].range.end = pieces[last].range.end;
    pieces.drain(1..last + 1);
}

/// What has been found in one command and those nested in it.
struct Survey<F> {
    treatment: F,
    last_uses: LastUses,
    spare_tokens: Vec<Vec<Token>>,
    /// The offset of the outermost command.
    start: usize,
    is_early: bool,
    /// Whether a call comes before any compiled command, once either has come.
    starts_with_call: Option<bool>,
}

impl<F: FnMut(&[u8]) -> Treatment> Survey<F> {
    /// Surveys the first command from `at` on. It has a treatment if it has words.
    fn command(
        &mut self,
        script: &[u8],
        at: usize,
        depth: usize,
    ) -> Result<(Outline, Option<Treatment>), ParseError> {
        let (mut outline, mut tokens) =
            (Outline::default(), self.spare_tokens.pop().unwrap_or_default());
        let mut parser = Parser::with_grammar(script, Grammar::of_libtcl(DIALECT), &mut tokens);
        parser.command(at, Scope::Script, &mut outline)?;
        let count = parser.token_count();
        if depth == 0 {
            self.start = outline.start;
        }
        let treatment = (count > 0).then(|| self.words(script, &tokens[..count], depth));
        self.spare_tokens.push(tokens);
        Ok((outline, treatment))
    }

    fn words(&mut self, script: &[u8], tokens: &[Token], depth: usize) -> Treatment {
        let treatment = self.name(script, &tokens[..=tokens[0].components]);
        if treatment != Treatment::Called {
            self.starts_with_call.get_or_insert(false);
        }
        self.is_early |= treatment == Treatment::Unrepeatable;
        for (at, token) in tokens.iter().enumerate() {
            match (token.kind, &script[token.span()]) {
                (TokenKind::SimpleWord, _) => {
                    self.last_uses.note(&script[tokens[at + 1].span()], self.start)
                }
                (TokenKind::Word, _) => {
                    self.escaped_word(script, &tokens[at + 1..][..token.components])
                }
                (TokenKind::Command, [_, inside @ .., _]) => self.substitution(inside, depth + 1),
                // The compiler notes a continued line on the literal, which equal words share.
                (TokenKind::Backslash, [_, b'\n', ..]) => self.is_early = true,
                _ => {}
            }
        }
        self.starts_with_call.get_or_insert(true);
        treatment
    }

    fn escaped_word(&mut self, script: &[u8], parts: &[Token]) {
        if let (Some(first), Some(last)) = (parts.first(), parts.last())
            && !parts.iter().any(is_substitution)
        {
            self.last_uses
                .note(&escape::substitute(&script[first.start..last.end], DIALECT), self.start);
        }
    }

    fn name(&mut self, script: &[u8], word: &[Token]) -> Treatment {
        match word[0].kind {
            TokenKind::SimpleWord => (self.treatment)(&script[word[1].span()]),
            TokenKind::Word if !word.iter().any(is_substitution) => Treatment::Unrepeatable,
            _ => Treatment::Called,
        }
    }

    fn substitution(&mut self, script: &[u8], depth: usize) {
        let mut at = 0;
        while at < script.len() {
            let surveyed = (depth <= DEEPEST_LATE_CALL).then(|| self.command(script, at, depth));
            let Some(Ok((outline, _))) = surveyed else {
                self.is_early = true;
                self.starts_with_call.get_or_insert(false);
                return;
            };
            at = outline.end;
        }
    }
}

fn is_substitution(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Variable | TokenKind::Command)
}
