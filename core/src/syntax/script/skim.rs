//! Checks a script's syntax without making tokens.
//!
//! Brackets, quotes and array indexes nest in each other to any depth. All that must be remembered
//! of each is the offset where it opens, since the byte there tells which of the three it is.

use super::lex::{self, CLOSE_BRACKET, COMMAND_END, Classes, Dollar, QUOTE, SPACE};
use super::stack::Stack;
use super::{ErrorKind, Grammar, ParseError, braces};
use crate::syntax::Dialect;

/// Whether `script` needs no more text: nothing is left open, and the last line is not continued.
///
/// A script with an error that more text cannot mend counts as complete.
///
/// ```
/// use tclval::syntax::{Dialect, script::is_complete};
///
/// assert!(is_complete(b"if {$ok} {\n  go\n}", Dialect::Tcl86));
/// assert!(!is_complete(b"if {$ok} {\n", Dialect::Tcl86));
/// assert!(!is_complete(b"puts \\\n", Dialect::Tcl86));
/// ```
#[must_use]
pub fn is_complete(script: &[u8], dialect: Dialect) -> bool {
    is_complete_by(script, dialect.into())
}

pub(super) fn is_complete_by(script: &[u8], grammar: Grammar) -> bool {
    let mut skimmer = Skimmer::new(script, None, grammar);
    match skimmer.run() {
        Ok(_) => !lex::ends_in_continuation(script) && !skimmer.is_unfinished(),
        Err(error) => !error.is_incomplete(),
    }
}

/// The offset just after the command substitution that opens at `bracket`.
#[inline]
pub(super) fn substitution_end(
    script: &[u8],
    bracket: usize,
    grammar: Grammar,
) -> Result<usize, ParseError> {
    Skimmer::new(script, Some(bracket), grammar).run()
}

/// What is expected at the current offset.
enum Next {
    Command,
    Word,
    /// The rest of a bare word, a quoted word or an array index.
    Parts,
    Done,
}

struct Skimmer<'a> {
    script: &'a [u8],
    grammar: Grammar,
    /// The `[` whose end is sought, if the whole script is not to be read.
    root: Option<usize>,
    at: usize,
    /// The last `[`, `"` or `(` that is still open; none at the top level of a whole script.
    innermost: Option<usize>,
    /// Those that were opened before it.
    outer: Stack<usize, 8>,
    /// The open scripts whose current command is unfinished, each as `innermost` names it.
    unfinished: Vec<Option<usize>>,
}

impl<'a> Skimmer<'a> {
    #[inline]
    fn new(script: &'a [u8], root: Option<usize>, grammar: Grammar) -> Self {
        let at = root.map_or(0, |bracket| bracket + 1);
        let (outer, unfinished) = (Stack::new(), Vec::new());
        Self { script, grammar, root, at, innermost: root, outer, unfinished }
    }

    /// Reads to the end of the substitution that opens at `root`, or else the whole script.
    fn run(&mut self) -> Result<usize, ParseError> {
        let mut next = Next::Command;
        loop {
            let step = match next {
                Next::Command => Ok(self.command()),
                Next::Word => self.word(),
                Next::Parts => self.parts(),
                Next::Done => return Ok(self.at),
            };
            next = step.map_err(|error| self.leave_command(error))?;
        }
    }

    /// Gives up the innermost command.
    #[cold]
    fn leave_command(&mut self, error: ParseError) -> ParseError {
        while self.innermost.is_some_and(|open| self.script[open] != b'[') {
            self.close();
        }
        error.in_command(self.is_unfinished(), self.grammar)
    }

    /// Whether comments left the current command unfinished. No quote or index is open in it.
    #[inline]
    fn is_unfinished(&self) -> bool {
        self.unfinished.last() == Some(&self.innermost)
    }

    #[inline]
    fn open(&mut self, delimiter: usize) {
        if let Some(outer) = self.innermost.replace(delimiter) {
            self.outer.push(outer);
        }
        self.at = delimiter + 1;
    }

    #[inline]
    fn close(&mut self) {
        self.innermost = self.outer.pop();
        self.at += 1;
    }

    /// The bytes that end a word of the innermost script.
    #[inline]
    fn word_stop(&self) -> Classes {
        SPACE | COMMAND_END | if self.innermost.is_some() { CLOSE_BRACKET } else { 0 }
    }

    #[inline]
    fn command(&mut self) -> Next {
        // No command starts at the very end, so the one before is still the last.
        if self.is_unfinished() && self.at < self.script.len() {
            self.unfinished.pop();
        }
        let comments;
        (self.at, comments) = lex::skip_comments(self.script, self.at);
        if lex::comments_spill(self.script, comments, self.grammar) {
            self.unfinished.push(self.innermost);
        }
        Next::Word
    }

    #[inline]
    fn word(&mut self) -> Result<Next, ParseError> {
        self.at = lex::skip_space(self.script, self.at);
        if lex::is_expansion(self.script, self.at) {
            self.at += b"{*}".len();
        }
        Ok(match (self.script.get(self.at), self.innermost) {
            (None, None) => Next::Done,
            (None, Some(open)) => return Err(ParseError::new(ErrorKind::MissingBracket, open)),
            (Some(b'\n' | b';'), _) => {
                self.at += 1;
                Next::Command
            }
            (Some(b']'), Some(_)) if self.is_unfinished() => {
                self.at += 1;
                Next::Command
            }
            (Some(b']'), Some(open)) => {
                self.close();
                if self.root == Some(open) { Next::Done } else { Next::Parts }
            }
            (Some(b'{'), _) => {
                self.at = braces::close(self.script, self.at, |_| ())? + 1;
                lex::check_word_end(self.script, self.at, self.word_stop())?;
                Next::Word
            }
            (Some(b'"'), _) => {
                self.open(self.at);
                Next::Parts
            }
            _ => Next::Parts,
        })
    }

    #[inline]
    fn parts(&mut self) -> Result<Next, ParseError> {
        let script = self.script;
        match self.innermost.map(|open| (script[open], open)) {
            Some((b'"', open)) => self.parts_until(QUOTE, |this| {
                if this.at == script.len() {
                    return Err(ParseError::new(ErrorKind::MissingQuote, open));
                }
                this.close();
                lex::check_word_end(script, this.at, this.word_stop())?;
                Ok(Next::Word)
            }),
            Some((b'(', open)) => self.parts_until(lex::index_stop(self.grammar.dialect), |this| {
                lex::check_index_end(script, open, this.at)?;
                this.close();
                Ok(Next::Parts)
            }),
            _ => self.parts_until(self.word_stop(), |_| Ok(Next::Word)),
        }
    }

    /// Reads on until something opens, or else up to a byte in `stop`, where it calls `finish`.
    #[inline]
    fn parts_until(
        &mut self,
        stop: Classes,
        finish: impl FnOnce(&mut Self) -> Result<Next, ParseError>,
    ) -> Result<Next, ParseError> {
        let script = self.script;
        loop {
            let at = lex::skip_text(script, self.at, stop);
            self.at = at;
            match script.get(at) {
                Some(b'[') => {
                    self.open(at);
                    return Ok(Next::Command);
                }
                Some(b'$') => match lex::dollar(script, at, self.grammar.dialect)? {
                    Dollar::Literal => self.at += 1,
                    Dollar::Scalar { end, .. } => self.at = end,
                    Dollar::Element { paren } => {
                        self.open(paren);
                        return Ok(Next::Parts);
                    }
                },
                // Past its second byte, no backslash sequence holds anything that matters here.
                Some(b'\\') if stop & SPACE == 0 || !lex::is_continuation(script, at) => {
                    self.at = script.len().min(at + 2);
                }
                Some(0) => self.at += 1,
                _ => return finish(self),
            }
        }
    }
}
