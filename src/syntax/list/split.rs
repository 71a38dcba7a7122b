//! Finding the elements of a list.

use super::{ListError, ListErrorKind, SPACE, is_space};
use crate::scan::{BLOCK, Backslashes, Block, Isa, with_isa};
use crate::scan::{bits_below, bits_from, first_bit, unmatched_close};
use crate::syntax::{Dialect, escape};
use std::borrow::Cow;

/// One element, as it stands in the text of a list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element<'a> {
    /// Its text, without the braces or quotes around it.
    pub text: &'a [u8],
    /// The offset of `text` in the list.
    pub start: usize,
    /// Whether braces or quotes stand around `text`.
    pub delimited: bool,
    /// Whether `text` is the value as it is, with no backslash sequence to replace.
    pub literal: bool,
}

impl<'a> Element<'a> {
    /// The element's value.
    pub fn value(&self, dialect: Dialect) -> Cow<'a, [u8]> {
        if self.literal { self.text.into() } else { escape::substitute(self.text, dialect).into() }
    }

    /// The offset just past the element and its closing brace or quote.
    #[inline(always)]
    pub fn end(&self) -> usize {
        self.start + self.text.len() + usize::from(self.delimited)
    }
}

/// The values of all the elements of `list`.
pub fn split(list: &[u8], dialect: Dialect) -> Result<Vec<Cow<'_, [u8]>>, ListError> {
    with_isa!(|isa| {
        let mut splitter = Splitter::new(isa, list, 0);
        let mut values = Vec::new();
        while let Some(element) = splitter.next()? {
            values.push(element.value(dialect));
        }
        Ok(values)
    })
}

/// The first element of `list` from the offset `from` on, which must not be inside one.
#[inline]
pub fn find_element(list: &[u8], from: usize) -> Result<Option<Element<'_>>, ListError> {
    with_isa!(|isa| Splitter::new(isa, list, from).next())
}

/// Steps through the elements of `list` without allocating. It ends after an error.
///
/// ```
/// let mut elements = tclval::syntax::list::elements(b"a {b c}");
/// assert_eq!(elements.nth(1).unwrap().unwrap().text, b"b c");
/// ```
pub fn elements(list: &[u8]) -> Elements<'_> {
    Elements { list, from: 0 }
}

/// The iterator that [`elements`] gives.
#[derive(Clone, Debug)]
pub struct Elements<'a> {
    list: &'a [u8],
    from: usize,
}

impl<'a> Iterator for Elements<'a> {
    type Item = Result<Element<'a>, ListError>;

    fn next(&mut self) -> Option<Self::Item> {
        let found = find_element(self.list, self.from).transpose()?;
        self.from = found.map_or(self.list.len(), |element| element.end());
        Some(found)
    }
}

/// The most elements that `list` can have: its number of runs of bytes other than white space.
pub fn max_elements(list: &[u8]) -> usize {
    with_isa!(|isa| max_elements_with(isa, list))
}

#[inline(always)]
pub(crate) fn max_elements_with<I: Isa>(isa: I, list: &[u8]) -> usize {
    let mut runs = 0;
    let mut after_space = 1;
    let (blocks, tail) = list.as_chunks::<BLOCK>();
    for block in blocks {
        let space = Block::load(isa, block).any_of(&SPACE);
        runs += run_starts(space, after_space).count_ones() as usize;
        after_space = space >> (BLOCK - 1);
    }
    let space = Block::load(isa, tail).any_of(&SPACE) | bits_from(tail.len());
    runs + run_starts(space, after_space).count_ones() as usize
}

/// The bytes that follow white space and are none. `after_space` is 1 if the block follows some.
#[inline(always)]
fn run_starts(space: u64, after_space: u64) -> u64 {
    !space & (space << 1 | after_space)
}

/// Finds one element after another. Each block is classified once, however many it holds.
///
/// The masks describe the block at `base` and leave out bytes that a backslash hides.
pub(crate) struct Splitter<'a, I> {
    isa: I,
    list: &'a [u8],
    base: usize,
    /// White space, and everything past the end of the list.
    space: u64,
    opens: u64,
    closes: u64,
    backslashes: u64,
    /// Where an element may start, beyond those that were found already.
    starts: u64,
    hiding: Backslashes,
}

impl<'a, I: Isa> Splitter<'a, I> {
    #[inline(always)]
    pub(crate) fn new(isa: I, list: &'a [u8], from: usize) -> Self {
        let (base, hiding) = (from.min(list.len()), Backslashes::default());
        let (space, opens, closes, backslashes, starts) = (u64::MAX, 0, 0, 0, 0);
        let mut splitter =
            Self { isa, list, base, space, opens, closes, backslashes, starts, hiding };
        splitter.classify();
        splitter
    }

    #[inline(always)]
    fn classify(&mut self) {
        let rest = &self.list[self.base..];
        let block = Block::load(self.isa, rest);
        self.backslashes = block.equal(b'\\');
        let visible = !self.hiding.hidden(self.backslashes);
        let after_space = self.space >> (BLOCK - 1);
        self.space = block.any_of(&SPACE) & visible | bits_from(rest.len());
        self.opens = block.equal(b'{') & visible;
        self.closes = block.equal(b'}') & visible;
        self.starts = run_starts(self.space, after_space);
    }

    /// Moves to the next block, unless the list ends inside this one.
    #[inline(always)]
    fn advance(&mut self) -> bool {
        let more = self.list.len() - self.base >= BLOCK;
        if more {
            self.base += BLOCK;
            self.classify();
        }
        more
    }

    #[inline(always)]
    pub(crate) fn next(&mut self) -> Result<Option<Element<'a>>, ListError> {
        while self.starts == 0 {
            if !self.advance() {
                return Ok(None);
            }
        }
        let start = self.base + first_bit(self.starts);
        // The bytes of the block after the element's first.
        let after = self.starts ^ self.starts.wrapping_neg();
        self.starts &= self.starts - 1;
        match self.list[start] {
            b'{' => self.braced(start, after).map(Some),
            b'"' => self.unusual(start).map(Some),
            _ => self.bare(start, after).map(Some),
        }
    }

    #[inline(always)]
    fn bare(&mut self, start: usize, mut after: u64) -> Result<Element<'a>, ListError> {
        let mut backslashes = self.backslashes & (after | after >> 1 | 1 << (BLOCK - 1));
        let mut literal = true;
        while self.space & after == 0 {
            literal &= backslashes == 0;
            self.advance();
            (after, backslashes) = (u64::MAX, self.backslashes);
        }
        let stop = first_bit(self.space & after);
        literal &= backslashes & bits_below(stop) == 0;
        let text = &self.list[start..self.base + stop];
        if !literal && text.ends_with(b"\n") {
            return self.unusual(start);
        }
        Ok(Element { text, start, delimited: false, literal })
    }

    #[inline(always)]
    fn braced(&mut self, open: usize, mut after: u64) -> Result<Element<'a>, ListError> {
        let mut depth = 0;
        let stop = loop {
            match unmatched_close(self.opens & after, self.closes & after, &mut depth) {
                Some(stop) => break stop,
                None if self.advance() => after = u64::MAX,
                None => return Err(ListError::new(ListErrorKind::UnmatchedBrace, self.list, open)),
            }
        };
        self.starts &= bits_from(stop) << 1;
        let close = self.base + stop;
        expect_space(self.list, close + 1, ListErrorKind::JunkAfterBrace)?;
        let start = open + 1;
        Ok(Element { text: &self.list[start..close], start, delimited: true, literal: true })
    }

    /// Reads an element that the masks do not delimit, and starts afresh after it.
    #[inline(always)]
    fn unusual(&mut self, start: usize) -> Result<Element<'a>, ListError> {
        let element = quoted_or_continued(self.list, start)?;
        *self = Self::new(self.isa, self.list, element.end());
        Ok(element)
    }
}

/// Reads a quoted element, or a bare one in which a backslash-newline may swallow blanks.
#[inline(never)]
fn quoted_or_continued(list: &[u8], first: usize) -> Result<Element<'_>, ListError> {
    let delimited = list[first] == b'"';
    let start = first + usize::from(delimited);
    let (mut end, mut literal) = (start, true);
    loop {
        let rest = &list[end..];
        let found = if delimited {
            memchr::memchr2(b'"', b'\\', rest)
        } else {
            rest.iter().position(|&byte| byte == b'\\' || is_space(byte))
        };
        end += found.unwrap_or(rest.len());
        if list.get(end) != Some(&b'\\') {
            break;
        }
        literal = false;
        end += escape::decode(&list[end..], Dialect::Tcl86).len;
    }
    if delimited {
        if end == list.len() {
            return Err(ListError::new(ListErrorKind::UnmatchedQuote, list, first));
        }
        expect_space(list, end + 1, ListErrorKind::JunkAfterQuote)?;
    }
    Ok(Element { text: &list[start..end], start, delimited, literal })
}

#[inline(always)]
fn expect_space(list: &[u8], at: usize, otherwise: ListErrorKind) -> Result<(), ListError> {
    match list.get(at) {
        Some(&byte) if !is_space(byte) => Err(ListError::new(otherwise, list, at)),
        _ => Ok(()),
    }
}
