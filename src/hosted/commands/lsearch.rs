//! `lsearch`, for a text or a glob pattern, with the usual options spelled out.

use super::{Answer, Call, command, integer, options};
use crate::hosted::views::plain_elements;
use crate::hosted::{FastPath, LAST_86};
use crate::runtime::c_str;
use crate::runtime::exported::Tcl_StringCaseMatch;
use crate::value::{Obj, Owned, list};

pub static FAST_PATH: FastPath = FastPath {
    name: "lsearch",
    takes: "24 elements or more, with `-exact`, `-glob`, `-all`, `-inline`, `-not`, and a \
        `-start` or an `-index` that is one number; `-exact -nocase` for an ASCII pattern",
    leaves: "other options and abbreviations; a glob pattern that does not start with a plain \
        ASCII character, after any stars",
    // Older hosts, which decode stray bytes in their own ways, have not been tried.
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/lsearch.tcl"],
    command: command!(c"::lsearch" => run),
    ..FastPath::usual()
};

/// The host is as quick on a shorter list.
const FEWEST_ELEMENTS: usize = 24;

/// # Safety
/// No view of the words or their elements is alive.
unsafe fn run(call: &Call) -> Answer {
    // SAFETY: no view is alive.
    Ok(unsafe { attempt(call) }.ok_or("a short list or another option")?)
}

/// # Safety
/// As for [`run`].
unsafe fn attempt(call: &Call) -> Option<Owned> {
    let [_, option_words @ .., searched, pattern] = call.words else { return None };
    if list::known_len(searched).is_some_and(|len| len < FEWEST_ELEMENTS) {
        return None;
    }
    let options = Options::read(option_words)?;
    // The host reads the list before the start, and leaves that as it is if the list is faulty.
    let has_start = || option_words.iter().any(|word| word.cached_text() == Some(b"-start"));
    if list::known_len(searched).is_none() && has_start() {
        return None;
    }
    // SAFETY: the view is taken after the options are converted. From then on only its elements
    // change type, and no list is an element of itself.
    let elements = unsafe {
        options::convert(call, option_words.len(), 2)?;
        plain_elements(searched)?
    };
    // With nothing to search, the host may leave the pattern without a string.
    let elements = elements.get(options.start..).filter(|rest| !rest.is_empty())?;
    let (search, pattern) = (Search { options: &options, elements }, pattern.text());
    let is_plain = |byte: &u8| matches!(byte, 1..0x80);
    // SAFETY: no view of an element is alive.
    unsafe {
        match (options.is_exact, options.ignores_case) {
            (true, false) => search.by_probe(pattern, Fit::Whole, |text| text == pattern),
            // The host compares only texts of one length, and no other character takes a single
            // byte and has its lower case in ASCII.
            (true, true) if pattern.iter().all(is_plain) => {
                search.by(|text| text.eq_ignore_ascii_case(pattern))
            }
            (false, false) => search.by_glob(pattern),
            _ => None,
        }
    }
}

#[derive(Default)]
struct Options {
    is_exact: bool,
    ignores_case: bool,
    is_negated: bool,
    wants_all: bool,
    wants_elements: bool,
    start: usize,
    index: Option<usize>,
}

impl Options {
    fn read(words: &[&Obj]) -> Option<Self> {
        let (mut options, mut words) = (Self::default(), words.iter());
        while let Some(word) = words.next() {
            match word.cached_text()? {
                b"-ascii" => {}
                b"-exact" => options.is_exact = true,
                b"-glob" => options.is_exact = false,
                b"-nocase" => options.ignores_case = true,
                b"-not" => options.is_negated = true,
                b"-all" => options.wants_all = true,
                b"-inline" => options.wants_elements = true,
                b"-start" => options.start = options::number(words.next()?)?,
                b"-index" => options.index = Some(options::number(words.next()?)?),
                _ => return None,
            }
        }
        Some(options)
    }
}

/// Each method gives the command's result, or declines.
///
/// # Safety
/// Each may make lists of the elements, so no view of one is alive.
#[derive(Clone, Copy)]
struct Search<'a> {
    options: &'a Options,
    /// From the start on.
    elements: &'a [&'a Obj],
}

impl Search<'_> {
    /// Rules out most texts by the first run of plain characters in the pattern. The host matches C
    /// strings, which end at a NUL byte.
    unsafe fn by_glob(self, pattern: &[u8]) -> Option<Owned> {
        let is_literal = |byte: &&u8| matches!(byte, 1..0x80) && !b"*?[\\".contains(byte);
        let (stars, rest) = pattern.split_at(pattern.iter().take_while(|&&it| it == b'*').count());
        let (literal, rest) = rest.split_at(rest.iter().take_while(is_literal).count());
        // SAFETY: the texts of objects end in a NUL.
        let matches = |text: &[u8]| unsafe {
            Tcl_StringCaseMatch(text.as_ptr().cast(), pattern.as_ptr().cast(), 0) != 0
        };
        // SAFETY: the texts of objects end in a NUL, and so does any end of one.
        let ends_with = |text: &[u8], end| unsafe { c_str(text.as_ptr().cast()) }.ends_with(end);
        let literal_end =
            rest.strip_prefix(b"*").filter(|end| end.iter().all(|it| is_literal(&it)));
        // SAFETY: no view of an element is alive.
        unsafe {
            match (stars, literal.len(), rest) {
                (_, 0, _) => None,
                ([], _, _) => self.by_probe(literal, Fit::Start, |text| {
                    text.strip_prefix(literal).is_some_and(|after| match literal_end {
                        Some(end) => end.is_empty() || ends_with(after, end),
                        None if rest.is_empty() => matches!(after, [] | [0, ..]),
                        None => matches(text),
                    })
                }),
                (_, _, b"") => self.by(|text| ends_with(text, literal)),
                _ => {
                    // A part of the literal rules texts out too, and this has room for a NUL.
                    let mut part = [0; 32];
                    let len = literal.len().min(part.len() - 1);
                    part[..len].copy_from_slice(&literal[..len]);
                    let is_decided = len == literal.len() && rest == b"*";
                    self.by(|text| {
                        // SAFETY: both end in a NUL.
                        !libc::strstr(text.as_ptr().cast(), part.as_ptr().cast()).is_null()
                            && (is_decided || matches(text))
                    })
                }
            }
        }
    }

    /// Every text that is wanted has `literal`, as `fit` says.
    unsafe fn by_probe(
        self,
        literal: &[u8],
        fit: Fit,
        is_wanted: impl Fn(&[u8]) -> bool,
    ) -> Option<Owned> {
        let pass: fn(&[&Obj], &[u8], Fit) -> usize = match literal.len() {
            _ if self.options.is_negated => |_, _, _| 0,
            0 => |_, _, _| 0,
            1 => pass_unlike::<1>,
            2..4 => pass_unlike::<2>,
            4..8 => pass_unlike::<4>,
            _ => pass_unlike::<8>,
        };
        // SAFETY: no view of an element is alive.
        unsafe { self.passing(|elements| pass(elements, literal, fit), is_wanted) }
    }

    unsafe fn by(self, is_wanted: impl Fn(&[u8]) -> bool) -> Option<Owned> {
        // SAFETY: no view of an element is alive.
        unsafe { self.passing(|_| 0, is_wanted) }
    }

    /// `pass` gives a number of elements, from the first on, that are sure not to be found.
    unsafe fn passing(
        self,
        pass: impl Fn(&[&Obj]) -> usize,
        is_wanted: impl Fn(&[u8]) -> bool,
    ) -> Option<Owned> {
        let Self { options, elements } = self;
        let mut all = None;
        let mut places = 0..elements.len();
        loop {
            if options.index.is_none() {
                places.start += pass(&elements[places.clone()]);
            }
            let Some(at) = places.next() else { break };
            let element = elements[at];
            let key = match options.index {
                // SAFETY: no view of a row is alive, and this one ends with the round.
                Some(index) => unsafe { plain_elements(element) }?.get(index)?,
                None => element,
            };
            if is_wanted(key.text()) == options.is_negated {
                continue;
            }
            let found = match options.wants_elements {
                // SAFETY: the list holds a reference to it.
                true => unsafe { Owned::new(element) },
                false => integer((options.start + at) as i64),
            };
            if !options.wants_all {
                return Some(found);
            }
            match &mut all {
                Some(all) => all,
                None => all.insert(list::Builder::with_capacity(1).ok()?),
            }
            .push(found)
            .ok()?;
        }
        Some(match all {
            Some(all) => all.finish(),
            None if options.wants_all || options.wants_elements => Obj::empty(),
            None => integer(-1),
        })
    }
}

/// How a text has a literal.
#[derive(Clone, Copy)]
enum Fit {
    Whole,
    Start,
}

/// How many of `elements`, from the first on, have a text that lacks the last `N` bytes of `literal`
/// in their place. That is where names tend to differ.
fn pass_unlike<const N: usize>(elements: &[&Obj], literal: &[u8], fit: Fit) -> usize {
    let Some(&end) = literal.last_chunk::<N>() else { return 0 };
    let lacks_end = |text: &[u8]| text[..literal.len()].last_chunk() != Some(&end);
    match fit {
        Fit::Whole => pass_while(elements, |text| text.len() != literal.len() || lacks_end(text)),
        Fit::Start => pass_while(elements, |text| text.len() < literal.len() || lacks_end(text)),
    }
}

/// It stops at an element with no text too, so that the loop makes no call.
fn pass_while(elements: &[&Obj], holds: impl Fn(&[u8]) -> bool) -> usize {
    let is_passed = |element: &&Obj| element.cached_text().is_some_and(&holds);
    let fours = elements.as_chunks::<4>().0.iter().take_while(|four| four.iter().all(is_passed));
    let start = 4 * fours.count();
    start + elements[start..].iter().take_while(|element| is_passed(element)).count()
}
