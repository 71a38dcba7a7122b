//! `lsearch`, for a text or a glob pattern, with the usual options.

use super::options::Options as Words;
use super::{AN_ERROR, Answer, Call, NO_MEMORY, NoResult, command, decline, integer};
use crate::abi::TCL_OK;
use crate::hosted::views::plain_elements;
use crate::hosted::{FastPath, LAST_86};
use crate::runtime::c_str;
use crate::runtime::exported::Tcl_StringCaseMatch;
use crate::syntax::utf::is_plain_ascii;
use crate::value::{Obj, Owned, list};

pub static FAST_PATH: FastPath = FastPath {
    name: "lsearch",
    takes: "24 elements or more, with `-exact`, `-glob`, `-all`, `-inline`, `-not`, and a \
        `-start` or an `-index` that is one number; `-exact -nocase` for an ASCII pattern",
    leaves: "other options; a glob pattern that does not start with a plain \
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
    let [_, option_words @ .., searched, pattern] = call.words else { return decline(AN_ERROR) };
    if list::known_len(searched).is_some_and(|len| len < FEWEST_ELEMENTS) {
        return decline("a short list");
    }
    let mut words = Words::new(option_words);
    let options = Options::read(&mut words)?;
    // The host compares only texts of one length, and no other character takes a single byte and has
    // its lower case in ASCII.
    match options {
        Options { ignores_case: false, .. } => {}
        Options { is_exact: true, .. } if pattern.cached_text().is_some_and(is_plain_ascii) => {}
        _ => return decline("-nocase, other than with -exact and ASCII"),
    }
    // The host reads the list before the start, and leaves that as it is if the list is faulty.
    if list::known_len(searched).is_none() && options.start.is_some() {
        return decline("-start on a string");
    }
    // SAFETY: the view is taken after the options are converted. From then on only its elements
    // change type, and no list is an element of itself.
    let elements = unsafe {
        words.convert(call, 2)?;
        plain_elements(searched).ok_or("a value that is not a plain list")?
    };
    // With nothing to search, the host may leave the pattern without a string.
    let start = options.start.unwrap_or(0);
    let elements = elements.get(start..).filter(|rest| !rest.is_empty()).ok_or("a short list")?;
    let (search, pattern) = (Search { call, options: &options, start, elements }, pattern.text());
    // SAFETY: no view of an element is alive.
    unsafe {
        match (options.is_exact, options.ignores_case) {
            (true, false) => search.by_probe(pattern, Fit::Whole, |text| text == pattern),
            (true, true) => search.by(|text| text.eq_ignore_ascii_case(pattern)),
            (false, _) => search.by_glob(pattern),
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
    start: Option<usize>,
    index: Option<usize>,
}

impl Options {
    #[rustfmt::skip]
    const NAMES: &[&str] = &[
        "-exact", "-all", "-inline", "-glob", "-not", "-nocase", "-start", "-index", "-ascii", "-sorted", "-regexp",
        "-bisect", "-decreasing", "-dictionary", "-increasing", "-integer", "-real", "-stride", "-subindices",
    ];

    #[inline(always)]
    fn read(words: &mut Words) -> Answer<Self> {
        let mut options = Self::default();
        while let Some(name) = words.next_of(Self::NAMES)? {
            match name {
                "-ascii" => {}
                "-exact" => options.is_exact = true,
                "-glob" => options.is_exact = false,
                "-nocase" => options.ignores_case = true,
                "-not" => options.is_negated = true,
                "-all" => options.wants_all = true,
                "-inline" => options.wants_elements = true,
                "-start" => options.start = Some(words.number(name)?),
                "-index" => options.index = Some(words.number(name)?),
                _ => return decline(name),
            }
        }
        Ok(options)
    }
}

/// Each method gives the command's result, or declines.
///
/// # Safety
/// Each may make lists of the elements, so no view of one is alive.
#[derive(Clone, Copy)]
struct Search<'a> {
    call: &'a Call<'a>,
    options: &'a Options,
    start: usize,
    /// From the start on.
    elements: &'a [&'a Obj],
}

impl Search<'_> {
    /// Rules out most texts by the first run of plain characters in the pattern. The host matches C
    /// strings, which end at a NUL byte.
    unsafe fn by_glob(self, pattern: &[u8]) -> Answer {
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
                (_, 0, _) => decline("a pattern that starts with no plain ASCII character"),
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
    ) -> Answer {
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

    unsafe fn by(self, is_wanted: impl Fn(&[u8]) -> bool) -> Answer {
        // SAFETY: no view of an element is alive.
        unsafe { self.passing(|_| 0, is_wanted) }
    }

    /// `pass` gives a number of elements, from the first on, that are sure not to be found.
    unsafe fn passing(
        self,
        pass: impl Fn(&[&Obj]) -> usize,
        is_wanted: impl Fn(&[u8]) -> bool,
    ) -> Answer {
        let Self { options, start, elements, .. } = self;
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
                Some(index) => match unsafe { plain_elements(element) }
                    .and_then(|row| row.get(index))
                {
                    Some(key) => key,
                    // SAFETY: the search ends here, and its views with it.
                    None if all.is_none() => return unsafe { self.leave_rest_to_host(start + at) },
                    None => return decline("a row that is short, or not a plain list"),
                },
                None => element,
            };
            if is_wanted(key.text()) == options.is_negated {
                continue;
            }
            let found = match options.wants_elements {
                // SAFETY: the list holds a reference to it.
                true => unsafe { Owned::new(element) },
                false => integer((start + at) as i64),
            };
            if !options.wants_all {
                return Ok(found);
            }
            match &mut all {
                Some(all) => all,
                None => all.insert(list::Builder::with_capacity(1).or(Err(NO_MEMORY))?),
            }
            .push(found)
            .or(Err(NO_MEMORY))?;
        }
        Ok(match all {
            Some(all) => all.finish(),
            None if options.wants_all || options.wants_elements => Obj::empty(),
            None => integer(-1),
        })
    }

    /// Nothing before `start` was found.
    #[cold]
    unsafe fn leave_rest_to_host(self, start: usize) -> Answer {
        let (leading, operands) = self.call.words.split_at(self.call.words.len() - 2);
        let (option, start) = (Obj::from_text(b"-start"), integer(start as i64));
        // SAFETY: no view of the words or their elements is used again.
        let status =
            unsafe { self.call.run_hosts(&[leading, &[&option, &start], operands].concat()) };
        Err(if status == TCL_OK { NoResult::AlreadySet } else { NoResult::Failed })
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
