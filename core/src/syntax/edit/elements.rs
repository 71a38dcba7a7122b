//! Reading a word as a list whose elements have places.

use super::excerpt::{Disguise, Excerpt};
use super::row::Seat;
use super::word::Setting;
use super::{ElementsError, Place, Word, brace_balance, ends_in_backslash};
use crate::syntax::file::Located;
use crate::syntax::list::{self, Element};
use crate::syntax::script;
use crate::syntax::text::{self, Style};
use crate::syntax::tree::{self, ReadError};
use std::borrow::Cow;

impl Word {
    /// The elements of a literal word, by the rules of lists. They are edited as words are.
    ///
    /// ```
    /// use tclval::syntax::Dialect;
    /// use tclval::syntax::edit::{Draft, Editor, Source};
    ///
    /// let file = b"get_ports clk";
    /// let source = Source::new(file[..].into(), Dialect::Tcl86);
    /// let ports = source.items().commands()?[0].words()[1].elements()?;
    /// let mut editor = Editor::new(source, None);
    /// editor.insert_words_after(&ports[0], &[Draft::literal("reset")])?;
    /// assert_eq!(editor.render(file), b"get_ports {clk reset}");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If the word is not literal, or is no list.
    pub fn elements(&self) -> Result<Vec<Self>, ElementsError> {
        self.tree().value().ok_or(ElementsError::NotLiteral)?;
        self.place().check_decoded().map_err(ElementsError::Unreadable)?;
        let (list, is_editable) = match self.style() {
            Some(Style::Braces) => (self.inside_braces(), true),
            _ => self.unescaped().map_err(ElementsError::Unreadable)?,
        };
        let is_editable = is_editable && self.is_whole_word();
        elements_of(&list, if is_editable { Setting::Element } else { Setting::FixedElement })
    }

    /// Whether nothing but its own quoting decides what the text inside it means.
    fn is_whole_word(&self) -> bool {
        match self.setting {
            Setting::Part | Setting::FixedElement | Setting::Expanded(Style::Quotes) => false,
            _ => self.seat.word == self.place().range,
        }
    }

    /// The value of a word with no braces, and whether edits of that can be written back.
    fn unescaped(&self) -> Result<(Place, bool), ReadError> {
        let word = self.unexpanded();
        let (spelling, end, mut is_editable, disguise) = match word.text() {
            [_, inside @ .., _] if self.style() == Some(Style::Quotes) => {
                (inside, word.range.end - 1, true, Disguise::Quoted)
            }
            bare if !bare.contains(&b'\\') && brace_balance(bare) == (0, 0) => {
                (bare, word.range.end, true, Disguise::Plain)
            }
            bare => (bare, word.range.end, fits_in_quotes(bare), Disguise::Escaped),
        };
        let (mut rest, mut value) = (spelling, Vec::new());
        let mut excerpt = Excerpt::new(word.clone(), end - spelling.len(), disguise)?;
        while let Some(at) = memchr::memchr2(b'\\', b'[', rest) {
            rest = &rest[at..];
            excerpt.copy_to(end - rest.len());
            value.clear();
            let after = match self.call_for_characters(rest) {
                Some((characters, after)) => {
                    value = characters;
                    after
                }
                None if rest[0] == b'[' => {
                    value.push(b'[');
                    &rest[1..]
                }
                None => text::unescape_first(rest, &mut value),
            };
            // A separator such as `\40` would take in a digit that came to stand after it.
            let is_numeric = matches!(rest.get(1), Some(b'0'..=b'7' | b'x' | b'u' | b'U'));
            let is_short = rest.len() - after.len() < r"\u0000".len();
            is_editable &=
                !(rest[0] == b'\\' && is_numeric && is_short && list::is_space(value[0]));
            rest = after;
            excerpt.substitute_to(end - rest.len(), &value);
        }
        excerpt.copy_to(end);
        Ok((excerpt.finish(), is_editable))
    }

    /// The characters past U+FFFF that a call at the start of `text` spells, and the rest.
    fn call_for_characters<'a>(&self, text: &'a [u8]) -> Option<(Vec<u8>, &'a [u8])> {
        let is_element = matches!(self.setting, Setting::Element | Setting::FixedElement);
        let close = (text[0] == b'[' && !is_element).then(|| memchr::memchr(b']', text))??;
        Some((list::characters_of_call(&text[..=close])?, &text[close + 1..]))
    }
}

/// Whether the bare word means the same between quotes.
fn fits_in_quotes(bare: &[u8]) -> bool {
    !ends_in_backslash(bare)
        && memchr::memchr_iter(b'"', bare).all(|at| ends_in_backslash(&bare[..at]))
}

fn elements_of(list: &Place, setting: Setting) -> Result<Vec<Word>, ElementsError> {
    let (base, text) = (list.range.start, list.text());
    let spaced = if list.joins_lines { with_continuations_blank(text) } else { text.into() };
    let mut found = Vec::new();
    list::for_each_element(&spaced, |element| found.push(element)).map_err(|error| {
        let at = base + error.offset();
        let (offset, line) = (list.source.offset_as_given(at), list.source.line_at(at));
        ElementsError::NotList { error: error.in_text(&spaced), offset, line }
    })?;
    let range = |element: &Element| {
        base + element.start - usize::from(element.delimited)..base + element.end()
    };
    let seats = Seat::of_each(list.source.script(), list.range.clone(), found.iter().map(range));
    let word = |(element, seat): (&Element, Seat)| {
        let spelling = &text[element.start..][..element.text.len()];
        let joined =
            if list.joins_lines { tree::with_lines_joined(spelling) } else { spelling.into() };
        // A bare element that ends in a backslash and a newline would take in blanks after it.
        let is_greedy = !element.delimited && joined.contains(&b'\n');
        let value = if element.literal { joined } else { text::unescape(&joined) };
        let setting = if is_greedy { Setting::FixedElement } else { setting };
        Word::element(list.moved_to(seat.word.clone()), value, setting, seat)
    };
    Ok(found.iter().zip(seats).map(word).collect())
}

/// `text` with two spaces for each backslash and newline. Its elements then end where Tcl finds them.
fn with_continuations_blank(text: &[u8]) -> Cow<'_, [u8]> {
    let mut spaced = Cow::from(text);
    for newline in memchr::memchr_iter(b'\n', text) {
        if script::ends_in_continuation(&text[..=newline]) {
            spaced.to_mut()[newline - 1..=newline].fill(b' ');
        }
    }
    spaced
}
