//! Finding the elements of a list.

use super::{ListError, ListErrorKind, SPACE, is_space};
use crate::scan::{BLOCK, Backslashes, Block, Isa, with_isa, with_widest_isa};
use crate::scan::{bits_from, first_bit, unmatched_close};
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
    let mut values = Vec::new();
    let outcome = for_each_element(list, |element| values.push(element.value(dialect)));
    outcome.map(|()| values).map_err(|error| error.in_dialect(dialect))
}

/// Calls `visit` with each element of `list`, up to any error. It is faster than [`elements`].
#[inline]
pub fn for_each_element<'a>(
    list: &'a [u8],
    visit: impl FnMut(Element<'a>),
) -> Result<(), ListError> {
    with_widest_isa!(|isa| Splitter::new(isa, list, 0).for_each(visit))
}

/// The first element of `list` from the offset `from` on, which must not be inside one.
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
#[doc(hidden)]
pub fn max_elements_with<I: Isa>(isa: I, list: &[u8]) -> usize {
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
pub struct Splitter<'a, I> {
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
    /// 1 or 0.
    ends_in_space: u64,
    hiding: Backslashes,
}

/// What is wrong, and where. Unlike a [`ListError`] it fits in registers.
type Fault = (ListErrorKind, usize);

#[doc(hidden)]
impl<'a, I: Isa> Splitter<'a, I> {
    #[inline(always)]
    pub fn new(isa: I, list: &'a [u8], from: usize) -> Self {
        let (base, hiding) = (from.min(list.len()), Backslashes::default());
        let (space, opens, closes, backslashes, starts) = (0, 0, 0, 0, 0);
        let mut splitter = Self {
            isa,
            list,
            base,
            space,
            opens,
            closes,
            backslashes,
            starts,
            ends_in_space: 1,
            hiding,
        };
        isa.step(
            #[inline(always)]
            || splitter.classify(Block::load(isa, &list[base..]), 0, list.len() - base),
        );
        splitter
    }

    /// Takes the masks from `block`, in which `len` bytes of the list start after the first `skip`.
    #[inline(always)]
    fn classify(&mut self, block: Block<I>, skip: usize, len: usize) {
        self.backslashes = block.equal(b'\\') >> skip;
        let visible = !self.hiding.hidden(self.backslashes);
        self.space = block.any_of(&SPACE) >> skip & visible | bits_from(len);
        self.opens = block.equal(b'{') >> skip & visible;
        self.closes = block.equal(b'}') >> skip & visible;
        self.starts = run_starts(self.space, self.ends_in_space);
        self.ends_in_space = self.space >> (BLOCK - 1);
    }

    /// Moves to the next block, if there is one.
    #[inline(always)]
    fn advance(&mut self) -> bool {
        let base = self.base + BLOCK;
        self.isa.step(
            #[inline(always)]
            || {
                let Some((block, skip)) = Block::within(self.isa, self.list, base) else {
                    return false;
                };
                self.classify(block, skip, BLOCK - skip);
                self.base = base;
                true
            },
        )
    }

    /// Calls `visit` with each element.
    #[inline(always)]
    pub fn for_each(mut self, mut visit: impl FnMut(Element<'a>)) -> Result<(), ListError> {
        loop {
            // A loop of its own for blocks of plain words, which are common and hold many.
            if self.opens | self.backslashes == 0 && self.starts.count_ones() > 2 {
                while let Some(word) = self.plain_word() {
                    visit(word);
                }
            }
            match self.find() {
                Ok(Some(element)) => visit(element),
                Ok(None) => return Ok(()),
                Err((kind, offset)) => return Err(ListError::new(kind, self.list, offset)),
            }
        }
    }

    #[inline(always)]
    #[expect(clippy::should_implement_trait, reason = "an error is not an item")]
    pub fn next(&mut self) -> Result<Option<Element<'a>>, ListError> {
        self.find().map_err(|(kind, offset)| ListError::new(kind, self.list, offset))
    }

    /// The next element of a block with no backslash or opening brace, if it is a word that ends there.
    #[inline(always)]
    fn plain_word(&mut self) -> Option<Element<'a>> {
        let stops = self.space & (self.starts | self.starts.wrapping_neg());
        if stops == 0 {
            return None;
        }
        let start = self.base + first_bit(self.starts);
        let text = self.list.get(start..self.base + first_bit(stops))?;
        if *text.first()? == b'"' {
            return None;
        }
        self.starts &= self.starts - 1;
        Some(Element { text, start, delimited: false, literal: true })
    }

    #[inline(always)]
    fn find(&mut self) -> Result<Option<Element<'a>>, Fault> {
        self.isa.step(
            #[inline(always)]
            || self.find_inline(),
        )
    }

    #[inline(always)]
    fn find_inline(&mut self) -> Result<Option<Element<'a>>, Fault> {
        while self.starts == 0 {
            if !self.advance() {
                return Ok(None);
            }
        }
        let start = self.base + first_bit(self.starts);
        // The bytes of the block from the element's first on.
        let onward = self.starts | self.starts.wrapping_neg();
        self.starts &= self.starts - 1;
        let found = match self.list[start] {
            b'{' => Some(self.braced(start, onward << 1)?),
            b'"' => None,
            _ => self.bare(start, onward),
        };
        if found.is_some() {
            return Ok(found);
        }
        std::hint::cold_path();
        let element = quoted_or_continued(self.list, start)?;
        while element.end() >= self.base + BLOCK && self.advance() {}
        self.starts &= bits_from(element.end() - self.base);
        Ok(Some(element))
    }

    /// Gives `None` for a word that ends in a backslash-newline, which swallows blanks after it.
    #[inline(always)]
    fn bare(&mut self, start: usize, mut onward: u64) -> Option<Element<'a>> {
        let mut backslashes = 0;
        let end = loop {
            let stops = self.space & onward;
            backslashes |= self.backslashes & onward & (stops ^ stops.wrapping_sub(1));
            if stops != 0 {
                break self.base + first_bit(stops);
            }
            if !self.advance() {
                break self.list.len();
            }
            onward = u64::MAX;
        };
        let (text, literal) = (&self.list[start..end], backslashes == 0);
        (literal || !text.ends_with(b"\n")).then_some(Element {
            text,
            start,
            delimited: false,
            literal,
        })
    }

    #[inline(always)]
    fn braced(&mut self, open: usize, mut inside: u64) -> Result<Element<'a>, Fault> {
        let mut depth = 0;
        let stop = loop {
            match unmatched_close(self.opens & inside, self.closes & inside, &mut depth) {
                Some(stop) => break stop,
                None if self.advance() => inside = u64::MAX,
                None => return Err((ListErrorKind::UnmatchedBrace, open)),
            }
        };
        self.starts &= (u64::MAX - 1) << (stop % BLOCK);
        let (start, close) = (open + 1, self.base + stop);
        expect_space(self.list, close + 1, ListErrorKind::JunkAfterBrace)?;
        Ok(Element { text: &self.list[start..close], start, delimited: true, literal: true })
    }
}

/// Reads a quoted element, or a bare one in which a backslash-newline may swallow blanks.
#[inline(never)]
fn quoted_or_continued(list: &[u8], first: usize) -> Result<Element<'_>, Fault> {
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
            return Err((ListErrorKind::UnmatchedQuote, first));
        }
        expect_space(list, end + 1, ListErrorKind::JunkAfterQuote)?;
    }
    Ok(Element { text: &list[start..end], start, delimited, literal })
}

#[inline(always)]
fn expect_space(list: &[u8], at: usize, otherwise: ListErrorKind) -> Result<(), Fault> {
    match list.get(at) {
        Some(&byte) if !is_space(byte) => Err((otherwise, at)),
        _ => Ok(()),
    }
}
