//! Turns one command, or one part of a word, into tokens.

use std::ops::Range;

use super::lex::{self, CLOSE_BRACKET, COMMAND_END, Classes, Dollar, QUOTE, SPACE};
use super::stack::Stack;
use super::{ErrorKind, Grammar, ParseError, Token, TokenKind, TokenSink, braces, skim};
use crate::syntax::{Dialect, escape, list};

/// Where a command stands, which decides what a bare `]` means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Scope {
    /// In a script of its own, where `]` is plain text.
    Script,
    /// In a command substitution, where `]` ends the command.
    Substitution,
}

/// The places of a command's main parts, as offsets into the script.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Outline {
    /// From the first comment before the command through the newline of the last.
    pub comment: Option<Range<usize>>,
    /// Where the command starts, after comments and white space.
    pub start: usize,
    /// Where its newline, `;` or `]` is, or else the script's length.
    pub terminator: usize,
    /// Where the next command can start: just after the terminator, if there is one.
    pub end: usize,
    /// How many words it has.
    pub words: usize,
    /// Whether it runs to the end of the script, where a backslash and a newline promise more.
    /// See also [`Grammar::of_libtcl`].
    pub continued: bool,
}

/// The parser itself, for callers that keep tokens in storage of their own.
///
/// It allocates only for substitutions that nest unusually deep.
///
/// ```
/// use tclval::syntax::Dialect;
/// use tclval::syntax::script::{Outline, Parser, Scope, TokenKind};
///
/// let mut tokens = Vec::new();
/// let mut outline = Outline::default();
/// let mut parser = Parser::new(b"[incr n] more", Dialect::Tcl9, &mut tokens);
/// parser.command(1, Scope::Substitution, &mut outline)?;
///
/// assert_eq!(parser.token_count(), 4);
/// assert_eq!((outline.words, outline.terminator), (2, 7));
/// assert_eq!((tokens[2].kind, tokens[2].span()), (TokenKind::SimpleWord, 6..7));
/// # Ok::<(), tclval::syntax::script::ParseError>(())
/// ```
#[derive(Debug)]
pub struct Parser<'a, S> {
    script: &'a [u8],
    grammar: Grammar,
    sink: &'a mut S,
    count: usize,
    /// Whether the current word holds anything but text.
    substituted: bool,
}

/// An array element whose index is being read.
#[derive(Clone, Copy, Default)]
struct OpenElement {
    /// The index that its token will take.
    token: usize,
    dollar: usize,
    paren: usize,
}

/// Where reading one part of a word or of an index leads.
enum Step {
    /// To this offset, just after the part.
    Past(usize),
    /// Into the index of this element.
    Into(OpenElement),
}

impl<'a, S: TokenSink> Parser<'a, S> {
    /// A parser of `script` that stores tokens in `sink`, from index 0 on.
    pub fn new(script: &'a [u8], dialect: Dialect, sink: &'a mut S) -> Self {
        Self::with_grammar(script, dialect.into(), sink)
    }

    /// Like [`Self::new`], by the rules of `grammar`.
    pub fn with_grammar(script: &'a [u8], grammar: Grammar, sink: &'a mut S) -> Self {
        Self { script, grammar, sink, count: 0, substituted: false }
    }

    /// How many tokens the calls so far have made.
    #[must_use]
    pub fn token_count(&self) -> usize {
        self.count
    }

    /// Parses the first command from offset `at` on, and describes it in `outline`.
    ///
    /// # Errors
    /// The first syntax error in the command. `outline` then has the comment, the start, and the
    /// number of words begun.
    ///
    /// # Panics
    /// If `at` is past the end of the script.
    #[inline]
    pub fn command(
        &mut self,
        at: usize,
        scope: Scope,
        outline: &mut Outline,
    ) -> Result<(), ParseError> {
        let script = self.script;
        assert!(at <= script.len(), "the offset is past the end of the script");
        let terminators = match scope {
            Scope::Script => COMMAND_END,
            Scope::Substitution => COMMAND_END | CLOSE_BRACKET,
        };
        let (start, comment) = lex::skip_comments(script, at);
        let unfinished = lex::comments_spill(script, comment.clone(), self.grammar);
        *outline = Outline { comment, start, ..Outline::default() };

        let mut next = start;
        while script.get(next).is_some_and(|&byte| !lex::is_in(terminators, byte)) {
            let end = self.word(next, SPACE | terminators, &mut outline.words);
            next = lex::skip_space(
                script,
                end.map_err(|error| error.in_command(unfinished, self.grammar))?,
            );
        }
        outline.terminator = next;
        outline.end = script.len().min(next + 1);
        outline.continued =
            unfinished || next == script.len() && lex::ends_in_continuation(&script[at..]);
        Ok(())
    }

    /// Parses the text in the braces that open at `open`, and gives the offset just after them.
    ///
    /// # Errors
    /// [`ErrorKind::MissingBrace`].
    ///
    /// # Panics
    /// If the script has no byte at `open`.
    #[inline(always)]
    pub fn braces(&mut self, open: usize) -> Result<usize, ParseError> {
        self.expect_byte_at(open);
        let first = self.count;
        let mut text = open + 1;
        let close = braces::close(self.script, open, |backslash| {
            if text < backslash {
                self.push(TokenKind::Text, text..backslash);
            }
            text = self.backslash(backslash);
        })?;
        if text < close || self.count == first {
            self.push(TokenKind::Text, text..close);
        }
        Ok(close + 1)
    }

    /// Parses the text in the quotes that open at `open`, and gives the offset just after them.
    ///
    /// # Errors
    /// [`ErrorKind::MissingQuote`], or an error in a substitution. The quote is also missing
    /// if the script has no byte at `open`.
    #[inline(always)]
    pub fn quoted(&mut self, open: usize) -> Result<usize, ParseError> {
        let close = self.parts(open.saturating_add(1), QUOTE)?;
        if close >= self.script.len() {
            return Err(ParseError::new(ErrorKind::MissingQuote, open));
        }
        Ok(close + 1)
    }

    /// Parses the variable whose `$` is at `dollar`, and gives the offset just after it. A `$`
    /// that starts no variable becomes text.
    ///
    /// # Errors
    /// An unclosed name or index, or an error inside the index.
    ///
    /// # Panics
    /// If the script has no byte at `dollar`.
    #[inline(always)]
    pub fn variable(&mut self, dollar: usize) -> Result<usize, ParseError> {
        self.expect_byte_at(dollar);
        match self.variable_name(dollar)? {
            Step::Into(element) => self.index(element),
            Step::Past(end) => Ok(end),
        }
    }

    #[inline(always)]
    fn expect_byte_at(&self, offset: usize) {
        assert!(offset < self.script.len(), "the offset is past the end of the script");
    }

    /// Parses the command substitution that opens at `bracket`, and gives the offset just after it.
    #[inline(always)]
    #[doc(hidden)]
    pub fn substitution(&mut self, bracket: usize) -> Result<usize, ParseError> {
        let end = skim::substitution_end(self.script, bracket, self.grammar)?;
        Ok(self.push(TokenKind::Command, bracket..end))
    }

    /// Parses the word at `start`, adds to `words` what it makes, and gives its end.
    #[inline(always)]
    fn word(
        &mut self,
        start: usize,
        stop: Classes,
        words: &mut usize,
    ) -> Result<usize, ParseError> {
        let script = self.script;
        *words += 1;
        let token = self.reserve();
        self.substituted = false;
        let end = if let b'{' | b'"' = script[start] {
            if lex::is_expansion(script, start) {
                return self.expansion(token, start, stop, words);
            }
            self.delimited(start)?
        } else {
            // Most words are plain text.
            let end = self.text(start, stop);
            if script.get(end).is_none_or(|&byte| lex::is_in(stop, byte)) {
                return Ok(self.close(token, TokenKind::SimpleWord, start..end));
            }
            self.more_parts(end, stop)?
        };
        let simple = !self.substituted && self.count == token + 2;
        self.close(token, if simple { TokenKind::SimpleWord } else { TokenKind::Word }, start..end);
        lex::check_word_end(script, end, stop)?;
        Ok(end)
    }

    /// Parses the text in the braces or quotes that open at `open`.
    #[inline(always)]
    fn delimited(&mut self, open: usize) -> Result<usize, ParseError> {
        if self.script[open] == b'{' { self.braces(open) } else { self.quoted(open) }
    }

    /// Like [`Self::word`], for one that starts with `{*}` and has the index `token`.
    #[inline(never)]
    fn expansion(
        &mut self,
        token: usize,
        start: usize,
        stop: Classes,
        words: &mut usize,
    ) -> Result<usize, ParseError> {
        let at = start + b"{*}".len();
        let delimited = matches!(self.script[at], b'{' | b'"');
        let contents = |this: &mut Self| match delimited {
            true => this.delimited(at),
            false => this.parts(at, stop),
        };
        let end = contents(self)?;
        let literal = !self.substituted;
        if literal && self.literal_elements(token, inside(at..end, delimited)) {
            *words = *words - 1 + (self.count - token) / 2;
        } else {
            if literal {
                // The attempt wrote over the word's components.
                self.count = token + 1;
                contents(self)?;
            }
            self.close(token, TokenKind::ExpandWord, start..end);
        }
        lex::check_word_end(self.script, end, stop)?;
        Ok(end)
    }

    /// Makes a word of each element of the list at `span`, from index `token` on. Gives up unless it
    /// is a valid list in which each element's value stands as it is.
    fn literal_elements(&mut self, token: usize, span: Range<usize>) -> bool {
        self.count = token;
        for element in list::elements(&self.script[span.clone()]) {
            let Some(element) = element.ok().filter(|element| element.literal) else {
                return false;
            };
            let word = span.start + element.start - usize::from(element.delimited)
                ..span.start + element.end();
            let index = self.reserve();
            self.push(TokenKind::Text, inside(word.clone(), element.delimited));
            self.close(index, TokenKind::SimpleWord, word);
        }
        true
    }

    /// Like [`Self::more_parts`], but an empty text stands in for no parts.
    #[inline(always)]
    fn parts(&mut self, start: usize, stop: Classes) -> Result<usize, ParseError> {
        #[inline(never)]
        fn rest<S: TokenSink>(
            parser: &mut Parser<S>,
            at: usize,
            stop: Classes,
        ) -> Result<usize, ParseError> {
            parser.more_parts(at, stop)
        }
        let mut end = self.text(start, stop);
        if self.script.get(end).is_some_and(|&byte| lex::is_in(lex::SPECIAL, byte)) {
            end = rest(self, end, stop)?;
        }
        Ok(if end == start { self.push(TokenKind::Text, end..end) } else { end })
    }

    /// Parses the plain text at `start`, if there is any, and gives its end.
    #[inline(always)]
    fn text(&mut self, start: usize, stop: Classes) -> usize {
        let end = lex::skip_text(self.script, start, stop);
        if end > start { self.push(TokenKind::Text, start..end) } else { end }
    }

    /// Parses text and substitutions up to a byte in `stop`, and gives its offset.
    #[inline(always)]
    fn more_parts(&mut self, mut at: usize, stop: Classes) -> Result<usize, ParseError> {
        while let Some(step) = self.part(at, stop)? {
            at = match step {
                Step::Past(end) => end,
                Step::Into(element) => self.index(element)?,
            };
        }
        Ok(at)
    }

    /// Parses the index of `element`. Most are plain text.
    #[inline(always)]
    fn index(&mut self, element: OpenElement) -> Result<usize, ParseError> {
        let start = element.paren + 1;
        let end = self.text(start, lex::index_stop(self.grammar.dialect));
        if end == start || self.script.get(end) != Some(&b')') {
            return self.rest_of_index(element, end);
        }
        Ok(self.close(element.token, TokenKind::Variable, element.dollar..end + 1))
    }

    /// Parses the index of `element` from `at` on, and that of each element inside it.
    #[inline(never)]
    fn rest_of_index(
        &mut self,
        mut element: OpenElement,
        mut at: usize,
    ) -> Result<usize, ParseError> {
        let stop = lex::index_stop(self.grammar.dialect);
        let mut outer = Stack::<OpenElement, 3>::new();
        loop {
            match self.part(at, stop)? {
                Some(Step::Past(end)) => at = end,
                Some(Step::Into(inner)) => {
                    outer.push(element);
                    element = inner;
                    at = element.paren + 1;
                }
                None => {
                    if at == element.paren + 1 {
                        self.push(TokenKind::Text, at..at);
                    }
                    lex::check_index_end(self.script, element.paren, at)?;
                    at += 1;
                    self.close(element.token, TokenKind::Variable, element.dollar..at);
                    let Some(enclosing) = outer.pop() else { return Ok(at) };
                    element = enclosing;
                }
            }
        }
    }

    /// Parses one run of text or one substitution, unless the script ends or stops at `at`.
    #[inline(always)]
    fn part(&mut self, at: usize, stop: Classes) -> Result<Option<Step>, ParseError> {
        let script = self.script;
        let Some(&byte) = script.get(at) else { return Ok(None) };
        if !lex::is_in(stop | lex::SPECIAL, byte) {
            let end = lex::skip_text(script, at + 1, stop);
            return Ok(Some(Step::Past(self.push(TokenKind::Text, at..end))));
        }
        Ok(Some(match byte {
            b'$' => self.variable_name(at)?,
            b'[' => Step::Past(self.substitution(at)?),
            b'\\' if stop & SPACE != 0 && lex::is_continuation(script, at) => return Ok(None),
            b'\\' => Step::Past(self.backslash(at)),
            0 => Step::Past(self.push(TokenKind::Text, at..at + 1)),
            _ => return Ok(None),
        }))
    }

    #[inline(always)]
    fn variable_name(&mut self, dollar: usize) -> Result<Step, ParseError> {
        let token = self.reserve();
        Ok(match lex::dollar(self.script, dollar, self.grammar.dialect)? {
            Dollar::Literal => Step::Past(self.close(token, TokenKind::Text, dollar..dollar + 1)),
            Dollar::Scalar { name, end } => {
                self.push(TokenKind::Text, name);
                Step::Past(self.close(token, TokenKind::Variable, dollar..end))
            }
            Dollar::Element { paren } => {
                self.push(TokenKind::Text, dollar + 1..paren);
                Step::Into(OpenElement { token, dollar, paren })
            }
        })
    }

    /// Parses the backslash sequence at `at`. A backslash that starts none is text.
    fn backslash(&mut self, at: usize) -> usize {
        let len = escape::decode(&self.script[at..], self.grammar.dialect).len;
        self.push(if len == 1 { TokenKind::Text } else { TokenKind::Backslash }, at..at + len)
    }

    /// Takes the next index, for a token whose components come first.
    #[inline(always)]
    fn reserve(&mut self) -> usize {
        self.count += 1;
        self.count - 1
    }

    /// Stores the token reserved at `index`, which owns all those after it, and gives its end.
    #[inline(always)]
    fn close(&mut self, index: usize, kind: TokenKind, span: Range<usize>) -> usize {
        let components = self.count - index - 1;
        self.sink.put(index, Token { kind, start: span.start, end: span.end, components });
        self.substituted |= kind != TokenKind::Text;
        span.end
    }

    /// Stores a token that has no components, and gives its end.
    #[inline(always)]
    fn push(&mut self, kind: TokenKind, span: Range<usize>) -> usize {
        let index = self.reserve();
        self.close(index, kind, span)
    }
}

/// The span of a word without its braces or quotes.
fn inside(word: Range<usize>, delimited: bool) -> Range<usize> {
    if delimited { word.start + 1..word.end - 1 } else { word }
}
