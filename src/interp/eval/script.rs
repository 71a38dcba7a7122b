//! Running the commands of a script, and of the command substitutions in it, without recursion.

use super::words::{Pause, Piece, Substitution};
use super::{Level, too_deep};
use crate::abi::DIALECT;
use crate::abi::interp::{TCL_BREAK, TCL_CONTINUE};
use crate::abi::{TCL_ERROR, TCL_OK};
use crate::interp::Interp;
use crate::syntax::script::{Grammar, Outline, Parser, Scope, Token};
use crate::value::Owned;
use std::ffi::c_int;

/// Each level of `[...]` parses all those inside it again. So that a million levels are not read a
/// thousand times before the limit on depth stops them, the levels beyond the usual have a budget.
/// Brackets that only nest, up to that limit, use 3% of it.
const USUAL_NESTING: usize = 8;
const MAX_BRACKETS_REREAD: usize = 1 << 24;

/// Which of libtcl's two evaluators to answer as. They differ only in the error info.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// That of strings, which names each command around a failed substitution.
    Direct,
    /// That of objects, which libtcl compiles. It names only the command that failed.
    Compiled,
}

/// A script that is being run.
#[derive(Default)]
struct Frame<'a> {
    /// The commands that have not been started.
    rest: &'a [u8],
    /// The text of the one that has.
    command: &'a [u8],
    substitution: Substitution<'a>,
    /// How many `[` this script and those around it hold, not counting the usual levels.
    brackets_reread: usize,
    /// Held by all but the outermost.
    _level: Option<Level<'a>>,
}

impl<'a> Frame<'a> {
    /// Runs to the end, or gives the script of a command substitution whose result is needed first.
    fn resume(
        &mut self,
        interp: &Interp,
        style: Style,
        tokens: &mut Vec<Token>,
    ) -> Result<Option<&'a [u8]>, c_int> {
        loop {
            if !self.substitution.pieces.is_empty() {
                match self.substitution.resume(interp) {
                    Pause::Done => {}
                    Pause::Script(script) => return Ok(Some(script)),
                    Pause::NotAList(word) if style == Style::Direct => {
                        interp.add_error_info(format!("\n    (expanding word {word})").as_bytes());
                        return Err(TCL_ERROR);
                    }
                    Pause::NotAList(_) | Pause::Failed => return Err(TCL_ERROR),
                }
                match interp.invoke(Owned::as_handles(&self.substitution.words)) {
                    TCL_OK => self.substitution.clear(),
                    status => return Err(status),
                }
            }
            if self.rest.is_empty() {
                return Ok(None);
            }
            self.parse_next(interp, tokens)?;
        }
    }

    fn parse_next(&mut self, interp: &Interp, tokens: &mut Vec<Token>) -> Result<(), c_int> {
        let (script, mut outline) = (self.rest, Outline::default());
        let mut parser = Parser::with_grammar(script, Grammar::of_libtcl(DIALECT), tokens);
        if let Err(error) = parser.command(0, Scope::Script, &mut outline) {
            self.command = &script[outline.start..script.len().min(error.offset + 1)];
            return Err(interp.fail(error.into()));
        }
        let count = parser.token_count();
        self.substitution
            .pieces
            .extend(tokens[..count].iter().map(|token| Piece::of(token, script)));
        self.command = &script[outline.start..outline.terminator];
        self.rest = &script[outline.end..];
        Ok(())
    }
}

impl Interp {
    pub(super) fn eval_script(&self, script: &[u8], style: Style) -> c_int {
        let allows_exceptions = self.evaluation.allows_exceptions.take();
        self.reset_result();
        let mut frames = vec![Frame { rest: script, ..Frame::default() }];
        let status = self.run(&mut frames, style);
        if style == Style::Direct && frames.len() > 1 && matches!(status, TCL_BREAK | TCL_CONTINUE)
        {
            self.reset_result();
        }
        // Innermost first. Dropping the frames ends their levels.
        let mut commands: Vec<_> = frames.into_iter().rev().map(|frame| frame.command).collect();
        let returned = self.after_return(status);
        let concluded = self.conclude(returned, allows_exceptions);
        if concluded == TCL_ERROR {
            match (style, status) {
                (Style::Direct, TCL_ERROR) => {}
                (Style::Compiled, TCL_ERROR) => commands.truncate(1),
                (Style::Direct, _) => {
                    commands.drain(..commands.len() - 1).for_each(|_| self.leave_command())
                }
                (Style::Compiled, _) if returned == TCL_ERROR => commands.clear(),
                (Style::Compiled, _) => commands = vec![script],
            }
            self.log_commands(script, &commands);
        }
        if status != TCL_OK {
            self.leave_command();
        }
        concluded
    }

    /// Runs until no frame is left, or one ends with another status than `TCL_OK`.
    fn run<'a>(&'a self, frames: &mut Vec<Frame<'a>>, style: Style) -> c_int {
        let mut tokens = Vec::new();
        while let Some(frame) = frames.last_mut() {
            match frame.resume(self, style, &mut tokens) {
                Err(status) => return status,
                Ok(Some(script)) => match self.nested_frame(frames, script) {
                    Ok(frame) => frames.push(frame),
                    Err(status) => return status,
                },
                Ok(None) => {
                    frames.pop();
                    if let Some(enclosing) = frames.last_mut() {
                        enclosing.substitution.append(self.result.object());
                    }
                }
            }
        }
        TCL_OK
    }

    fn nested_frame<'a>(&'a self, open: &[Frame], script: &'a [u8]) -> Result<Frame<'a>, c_int> {
        let level = self.descend()?;
        let mut brackets_reread = open.last().map_or(0, |frame| frame.brackets_reread);
        if open.len() > USUAL_NESTING {
            brackets_reread += memchr::memchr_iter(b'[', script).count();
        }
        if brackets_reread > MAX_BRACKETS_REREAD {
            return Err(self.fail(too_deep()));
        }
        Ok(Frame { rest: script, brackets_reread, _level: Some(level), ..Frame::default() })
    }

    /// Adds `commands`, which are parts of `script`, to the error info. The last sets the line.
    #[cold]
    fn log_commands(&self, script: &[u8], commands: &[&[u8]]) {
        for (count, command) in (1..).zip(commands) {
            let start = command.as_ptr().addr() - script.as_ptr().addr();
            self.log_command(if count == commands.len() { &script[..start] } else { b"" }, command);
            self.leave_command();
        }
    }
}
