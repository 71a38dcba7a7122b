//! The substitutions of `subst`, in text that is no command.

use super::script::Style;
use super::words::Piece;
use crate::abi::interp::{
    TCL_BREAK, TCL_CONTINUE, TCL_SUBST_BACKSLASHES, TCL_SUBST_COMMANDS, TCL_SUBST_VARIABLES,
};
use crate::abi::{DIALECT, TCL_ERROR, TCL_OK};
use crate::interp::Interp;
use crate::syntax::escape;
use crate::syntax::script::{Grammar, Outline, ParseError, Parser, Scope, Token};
use crate::value::{Obj, string};
use std::ffi::c_int;

/// The byte that starts each kind of substitution.
const KINDS: [(u8, c_int); 3] =
    [(b'\\', TCL_SUBST_BACKSLASHES), (b'$', TCL_SUBST_VARIABLES), (b'[', TCL_SUBST_COMMANDS)];

fn parser<'a>(text: &'a [u8], tokens: &'a mut Vec<Token>) -> Parser<'a, Vec<Token>> {
    Parser::with_grammar(text, Grammar::of_libtcl(DIALECT), tokens)
}

/// The commands at the start of `script` that are ended by a newline or a semicolon.
fn ended_commands(script: &[u8]) -> &[u8] {
    let (mut outline, mut tokens, mut end) = (Outline::default(), Vec::new(), 0);
    while parser(script, &mut tokens).command(end, Scope::Script, &mut outline).is_ok()
        && outline.terminator < script.len()
    {
        end = outline.end;
    }
    &script[..end]
}

impl<'a> Piece<'a> {
    /// The pieces of the variable whose `$` starts `text`, and its length.
    pub fn of_variable(text: &'a [u8]) -> Result<(Vec<Self>, usize), ParseError> {
        let mut tokens = Vec::new();
        let mut parser = parser(text, &mut tokens);
        let (len, count) = (parser.variable(0)?, parser.token_count());
        Ok((tokens[..count].iter().map(|token| Piece::of(token, text)).collect(), len))
    }
}

impl Interp {
    /// Makes the substitutions that `flags` names in `text`, and makes their value the result.
    ///
    /// Those before a syntax error are made first, and one that ends with `break` hides the error.
    pub fn subst(&self, mut text: &[u8], flags: c_int) -> c_int {
        let is_start =
            |byte: &u8| KINDS.iter().any(|&(start, flag)| start == *byte && flags & flag != 0);
        let (mut value, mut tokens) = (Obj::empty(), Vec::new());
        self.reset_result();
        while !text.is_empty() {
            let plain = text.iter().position(is_start).unwrap_or(text.len());
            if plain > 0 {
                string::push(&mut value, &text[..plain]);
                text = &text[plain..];
                continue;
            }
            let (status, len) = match text[0] {
                b'$' => self.subst_variable(text),
                b'[' => self.subst_command(text, &mut tokens),
                _ => {
                    let escape = escape::decode(text, DIALECT);
                    string::push(&mut value, &escape.value);
                    text = &text[escape.len..];
                    continue;
                }
            };
            match status {
                TCL_ERROR => return TCL_ERROR,
                TCL_BREAK => break,
                TCL_CONTINUE => {}
                _ => string::push_obj(&mut value, &self.result.object()),
            }
            self.reset_result();
            match len {
                Ok(len) => text = &text[len..],
                Err(error) => return self.fail(error.into()),
            }
        }
        self.reset_result();
        self.result.set_object(value);
        TCL_OK
    }

    /// Makes the variable that starts `text` the result. Gives the status, and its length.
    fn subst_variable(&self, text: &[u8]) -> (c_int, Result<usize, ParseError>) {
        let (pieces, len) = match Piece::of_variable(text) {
            Ok((pieces, len)) => (pieces, Ok(len)),
            Err(error) => (Vec::new(), Err(error)),
        };
        (self.substitute_as(pieces, Style::Compiled), len)
    }

    /// Likewise for a command substitution. If that is faulty, the commands before the fault still run.
    fn subst_command(
        &self,
        text: &[u8],
        tokens: &mut Vec<Token>,
    ) -> (c_int, Result<usize, ParseError>) {
        let len = parser(text, tokens).substitution(0);
        let script = match len {
            Ok(len) => &text[1..len - 1],
            Err(_) => ended_commands(&text[1..]),
        };
        (self.eval_nested(script, Style::Compiled), len)
    }
}
