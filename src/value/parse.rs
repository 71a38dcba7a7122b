//! A `Tcl_Parse` as the parser's output.
//!
//! A host's own code works on the same struct: it makes, grows and frees token arrays between our
//! calls. So every call starts from the struct's fields, and arrays come from Tcl's allocator.

use crate::abi::parse::*;
use crate::abi::{DIALECT, MemorySize, Tcl_Interp, Tcl_Size};
use crate::runtime::{MAX_TEXT, counted_or_terminated, memory};
use crate::syntax::script::{Grammar, Outline, ParseError, Parser, Scope, Token, TokenSink};
use crate::syntax::{TclError, expr};
use crate::value::InterpArg;
use std::ffi::{c_char, c_int};
use std::ops::Range;
use std::ptr::{self, NonNull};

/// The most tokens whose size `Tcl_Alloc` can be asked for.
const MAX_TOKENS: usize = MemorySize::MAX as usize / size_of::<Tcl_Token>();

/// A handle to a `Tcl_Parse` that has been set up. The struct points into itself, so no reference
/// to it is ever made.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Parse(*mut Tcl_Parse);

/// The parts of a word that can be parsed on their own.
#[derive(Clone, Copy)]
pub enum Piece {
    Braces,
    Quoted,
    Variable,
}

/// Why a parse failed.
#[derive(Clone, Copy)]
pub enum ParseFailure {
    Syntax(ParseError),
    TooLong,
    TooManyTokens,
    NoMemory { bytes: usize },
}

impl From<ParseFailure> for TclError {
    fn from(failure: ParseFailure) -> Self {
        match failure {
            ParseFailure::Syntax(error) => error.into(),
            ParseFailure::TooLong => Self::new(
                format!("max size for a Tcl value ({MAX_TEXT} bytes) exceeded"),
                "TCL MEMORY",
            ),
            ParseFailure::TooManyTokens => Self::new(
                format!("max # of tokens for a Tcl parse ({MAX_TOKENS}) exceeded"),
                "TCL MEMORY",
            ),
            ParseFailure::NoMemory { bytes } => {
                Self::new(format!("unable to alloc {bytes} bytes"), "TCL MEMORY")
            }
        }
    }
}

/// Writes fields of a handle's struct, which may hold nothing yet.
macro_rules! set {
    ($parse:expr, $($field:ident: $value:expr),+) => {$({
        let (Parse(raw), value) = ($parse, $value);
        // SAFETY: a handle's struct is writable, and no reference to it is ever made.
        unsafe { (*raw).$field = value };
    })+};
}

impl Parse {
    /// # Safety
    /// `raw` was set up by [`Parse::for_text`] or by the host, or is all zeros. While the handle is in use,
    /// it stays where it is and nothing else touches it.
    #[inline]
    pub unsafe fn from_raw(raw: *mut Tcl_Parse) -> Self {
        Self(raw)
    }

    /// Sets `raw` up, with no tokens, for the text at `start`. Gives that text too.
    ///
    /// # Safety
    /// `start` is as [`counted_or_terminated`] wants it, and `raw` is writable. While the handle is in
    /// use, it stays where it is and nothing else touches it.
    #[inline]
    pub unsafe fn for_text<'a>(
        raw: *mut Tcl_Parse,
        interp: InterpArg,
        start: *const c_char,
        len: Tcl_Size,
    ) -> (&'a [u8], Self) {
        // SAFETY: `start` is NULL, holds `len` bytes, or is a C string if that is negative.
        let text = unsafe { counted_or_terminated(start, len) };
        let (parse, end) = (Self(raw), start.wrapping_add(text.len()));
        set!(parse, numWords: 0, numTokens: 0, errorType: TCL_PARSE_SUCCESS, incomplete: 0);
        set!(parse, string: start, end: end, term: end, interp: interp.as_ptr());
        parse.use_static_tokens();
        (text, parse)
    }

    /// The interpreter that the struct was set up with.
    pub fn interp(self) -> *mut Tcl_Interp {
        // SAFETY: the handle's struct is valid.
        unsafe { (*self.0).interp }
    }

    /// Parses the first command of `script`, for which the struct was just set up.
    #[inline]
    pub fn command(
        self,
        script: &[u8],
        grammar: Grammar,
        nested: c_int,
    ) -> Result<(), ParseFailure> {
        let scope = if nested == 0 { Scope::Script } else { Scope::Substitution };
        let mut outline = Outline::default();
        let result = self.run(script, grammar, |parser| parser.command(0, scope, &mut outline));
        // SAFETY: the struct was just set up. Unlike an empty slice, the field can be NULL.
        let string = unsafe { (*self.0).string };
        let place = |offset| string.wrapping_add(offset);
        set!(self, commentStart: outline.comment.as_ref().map_or(ptr::null(), |it| place(it.start)));
        set!(self, commentSize: outline.comment.map_or(0, |it| it.len() as Tcl_Size));
        set!(self, commandStart: place(outline.start), numWords: outline.words as Tcl_Size);
        if result.is_err() {
            set!(self, commandSize: (script.len() - outline.start) as Tcl_Size);
            return result;
        }
        set!(self, commandSize: (outline.end - outline.start) as Tcl_Size);
        set!(self, term: place(outline.terminator));
        let lacks_bracket = nested != 0 && outline.start == script.len();
        set!(self, incomplete: if lacks_bracket { nested } else { outline.continued.into() });
        Ok(())
    }

    /// Appends the tokens of the piece that starts `script`, which is not empty. Gives its length.
    #[inline(always)]
    pub fn piece(self, script: &[u8], piece: Piece) -> Result<usize, ParseFailure> {
        let len = self.run(
            script,
            Grammar::of_libtcl(DIALECT),
            #[inline(always)]
            |parser| match piece {
                Piece::Braces => parser.braces(0),
                Piece::Quoted => parser.quoted(0),
                Piece::Variable => parser.variable(0),
            },
        )?;
        // libtcl leaves `term` at a closing quote or parenthesis.
        if let [_, .., b'"' | b')'] = script[..len] {
            set!(self, term: place(script, len - 1));
        }
        Ok(len)
    }

    /// Stores the tokens of the expression `text`, for which the struct was just set up.
    pub fn expression(self, text: &[u8], tokens: &[expr::Token]) -> Result<(), ParseFailure> {
        self.append(text, |room| {
            // The last goes first, so that the array grows only once.
            for (index, token) in tokens.iter().enumerate().rev() {
                let kind = match token.kind {
                    expr::TokenKind::Subexpression => TCL_TOKEN_SUB_EXPR,
                    expr::TokenKind::Operator => TCL_TOKEN_OPERATOR,
                    expr::TokenKind::Part(kind) => kind as c_int,
                };
                room.store(index, kind, token.span(), token.components);
            }
            (tokens.len(), ())
        })
    }

    /// Records the error in the expression for which the struct was just set up.
    pub fn expression_error(self, error: &expr::ParseError) {
        use expr::ErrorKind::{InvalidBinary, InvalidOctal, Script, UnbalancedOpen};
        let (error_type, term) = match error.kind {
            Script(inner) => (inner.kind as c_int, Some(inner.offset)),
            UnbalancedOpen => (TCL_PARSE_MISSING_PAREN, error.last_delimiter),
            InvalidBinary | InvalidOctal => (TCL_PARSE_BAD_NUMBER, error.last_delimiter),
            _ => (TCL_PARSE_SYNTAX, error.last_delimiter),
        };
        // SAFETY: the handle's struct is valid.
        let (start, end) = unsafe { ((*self.0).string, (*self.0).end) };
        self.fail(error_type, term.map_or(end, |offset| start.wrapping_add(offset)), false);
    }

    /// Records that nothing was looked for in the text for which the struct was just set up.
    pub fn refuse(self) {
        set!(self, errorType: TCL_PARSE_SYNTAX);
    }

    /// Records that no command was looked for in the script for which the struct was just set up.
    pub fn refuse_command(self) {
        // SAFETY: the struct was just set up.
        let string = unsafe { (*self.0).string };
        set!(self, commentStart: ptr::null(), commentSize: 0, commandStart: string, commandSize: 0);
        self.refuse();
    }

    /// Frees the token array if it was allocated.
    #[inline]
    pub fn free_tokens(self) {
        // SAFETY: the handle's struct is valid, so any other array is a block of Tcl's that it owns.
        unsafe {
            if (*self.0).tokenPtr != self.static_tokens() {
                self.free_block();
            }
        }
    }

    /// # Safety
    /// The token array is a block of Tcl's, or NULL.
    #[cold]
    unsafe fn free_block(self) {
        // SAFETY: the struct owns the block, and forgets it next.
        unsafe {
            if let Some(block) = NonNull::new((*self.0).tokenPtr) {
                memory::free(block.cast());
            }
        }
        self.use_static_tokens();
    }

    #[inline(always)]
    fn use_static_tokens(self) {
        set!(self, tokenPtr: self.static_tokens(), tokensAvailable: NUM_STATIC_TOKENS as Tcl_Size);
    }

    #[inline]
    fn static_tokens(self) -> *mut Tcl_Token {
        // SAFETY: the field lies inside the handle's struct.
        unsafe { (&raw mut (*self.0).staticTokens).cast() }
    }

    /// Appends the tokens that `rule` makes, or records why it failed.
    #[inline(always)]
    fn run<T>(
        self,
        script: &[u8],
        grammar: Grammar,
        rule: impl FnOnce(&mut Parser<'_, Tokens>) -> Result<T, ParseError>,
    ) -> Result<T, ParseFailure> {
        let result = self.append(
            script,
            #[inline(always)]
            |room| {
                let mut parser = Parser::with_grammar(script, grammar, room);
                let result = rule(&mut parser);
                (parser.token_count(), result)
            },
        )?;
        result.map_err(|error| {
            self.fail(error.kind as c_int, place(script, error.offset), error.is_incomplete());
            ParseFailure::Syntax(error)
        })
    }

    /// Appends the tokens that `fill` stores and counts, or records why there is no room for them.
    #[inline(always)]
    fn append<T>(
        self,
        text: &[u8],
        fill: impl FnOnce(&mut Tokens) -> (usize, T),
    ) -> Result<T, ParseFailure> {
        if text.len() > MAX_TEXT {
            self.fail(TCL_PARSE_SYNTAX, place(text, 0), false);
            return Err(ParseFailure::TooLong);
        }
        let mut tokens = Tokens::after_those_in(self, text);
        let (count, result) = fill(&mut tokens);
        if let Some(failure) = tokens.failure {
            self.fail(TCL_PARSE_SYNTAX, tokens.script, false);
            return Err(failure);
        }
        set!(self, numTokens: (tokens.first + count) as Tcl_Size);
        Ok(result)
    }

    #[cold]
    fn fail(self, error_type: c_int, term: *const c_char, incomplete: bool) {
        self.free_tokens();
        set!(self, errorType: error_type, term: term, incomplete: incomplete.into());
    }
}

#[inline]
fn place(script: &[u8], offset: usize) -> *const c_char {
    script.as_ptr().wrapping_add(offset).cast()
}

/// The free end of a `Tcl_Parse`'s token array. If the array cannot grow, further tokens are
/// dropped and `failure` says why.
struct Tokens {
    parse: Parse,
    script: *const c_char,
    /// How many tokens were there already.
    first: usize,
    /// The slot after those, and how many there are from it on.
    slots: *mut Tcl_Token,
    room: usize,
    failure: Option<ParseFailure>,
}

impl Tokens {
    #[inline]
    fn after_those_in(parse: Parse, script: &[u8]) -> Self {
        // SAFETY: the handle's struct is valid.
        let (array, count, capacity) = unsafe {
            (
                (*parse.0).tokenPtr,
                (*parse.0).numTokens as usize,
                (*parse.0).tokensAvailable as usize,
            )
        };
        // A failed parse keeps its count, though its array is gone.
        let first = count.min(capacity);
        let (slots, room) = (array.wrapping_add(first), capacity - first);
        Self { parse, script: place(script, 0), first, slots, room, failure: None }
    }

    #[inline(always)]
    fn store(&mut self, index: usize, kind: c_int, span: Range<usize>, components: usize) {
        if index < self.room || self.grow(index) {
            let token = Tcl_Token {
                r#type: kind,
                start: self.script.wrapping_add(span.start),
                size: (span.end - span.start) as Tcl_Size,
                numComponents: components as Tcl_Size,
            };
            debug_assert!(index < self.room);
            // SAFETY: `index` is below `room`.
            unsafe { self.slots.add(index).write(token) };
        }
    }

    /// Makes room for the token at `index`, and says whether it could.
    #[cold]
    fn grow(&mut self, index: usize) -> bool {
        let needed = self.first + index + 1;
        if self.failure.is_none() {
            self.failure = match needed {
                0..=MAX_TOKENS => self.reallocate(needed).err(),
                _ => Some(ParseFailure::TooManyTokens),
            };
        }
        self.failure.is_none()
    }

    fn reallocate(&mut self, needed: usize) -> Result<(), ParseFailure> {
        let size_for = |tokens| tokens * size_of::<Tcl_Token>();
        // SAFETY: the handle's struct is set up.
        let old = unsafe { (*self.parse.0).tokenPtr };
        let is_static = old == self.parse.static_tokens();
        let block = if is_static { ptr::null_mut() } else { old.cast() };
        // SAFETY: any array but the static one is a block of Tcl's, which a failed attempt leaves
        // whole.
        let (block, capacity) =
            unsafe { memory::attempt_grow(block, needed, MAX_TOKENS, size_for) }
                .ok_or(ParseFailure::NoMemory { bytes: size_for(needed) })?;
        let array = block.as_ptr().cast::<Tcl_Token>();
        if is_static {
            debug_assert!(capacity > NUM_STATIC_TOKENS);
            // SAFETY: the new block is larger than the static array.
            unsafe { array.copy_from_nonoverlapping(old, NUM_STATIC_TOKENS) };
        }
        set!(self.parse, tokenPtr: array, tokensAvailable: capacity as Tcl_Size);
        (self.slots, self.room) = (array.wrapping_add(self.first), capacity - self.first);
        Ok(())
    }
}

impl TokenSink for Tokens {
    #[inline(always)]
    fn put(&mut self, index: usize, token: Token) {
        self.store(index, token.kind as c_int, token.span(), token.components);
    }
}
