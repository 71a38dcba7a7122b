//! `lsort`, with the usual options. Both sorts are stable, so one order gives one result.

mod sorter;
mod text_order;

use super::options::Options as Words;
use super::{AN_ERROR, Answer, Call, NO_MEMORY, command, decline};
use crate::hosted::FastPath;
use crate::hosted::host::process_state;
use crate::hosted::views::plain_elements;
use crate::value::{Owned, list};
use sorter::{Order, Rules, Sorter};

pub static FAST_PATH: FastPath = FastPath {
    name: "lsort",
    takes: "64 elements or more, or 24 with `-dictionary`, `-integer` or `-real`; `-decreasing`, `-unique`, \
        `-stride` and an `-index` that is one number",
    leaves: "other options; texts whose order turns on a stray byte, a title case, a character above U+D7FF or, \
        without `-dictionary`, a NUL",
    scripts: &["tests/hosted/tcl/lsort.tcl"],
    command: command!(c"::lsort" => run),
    ..FastPath::usual()
};

/// The host is as quick on a shorter list.
const FEWEST_ELEMENTS: usize = 24;
/// The same for `-ascii`, whose comparisons cost it least.
const FEWEST_PLAIN_TEXTS: usize = 64;

/// # Safety
/// No view of the words or their elements is alive.
unsafe fn run(call: &Call) -> Answer {
    let [_, option_words @ .., unsorted] = call.words else { return decline(AN_ERROR) };
    let most_elements = list::known_len(unsorted).or(unsorted.cached_text().map(|it| it.len() / 2));
    let most_elements = most_elements.unwrap_or(0);
    if most_elements < FEWEST_ELEMENTS {
        return decline("a short list");
    }
    let mut words = Words::new(option_words);
    let Options { rules, index, stride } = Options::read(&mut words)?;
    if rules.order == Order::Ascii && most_elements < FEWEST_PLAIN_TEXTS {
        return decline("a short list");
    }
    // SAFETY: the view is taken after the options are converted. From then on only elements change type.
    let elements = unsafe {
        words.convert(call, 1)?;
        plain_elements(unsorted).ok_or("a value that is not a plain list")?
    };
    if elements.len() < FEWEST_ELEMENTS || elements.len() % stride != 0 {
        return decline("a short or uneven list");
    }
    let mut sorter = Sorter::new(rules, elements.len() / stride)?;
    for group in elements.chunks_exact(stride) {
        let key = match index {
            // SAFETY: a row stays a list, and so keeps its elements, unless it becomes a number. The
            // sorter keeps no view of a key that it reads as one.
            Some(index) if stride == 1 => unsafe { plain_elements(group[0]) }
                .and_then(|row| row.get(index))
                .ok_or("a row that is short, or not a plain list")?,
            index => group[index.unwrap_or(0)],
        };
        // SAFETY: the view of its row has ended.
        unsafe { sorter.push(key) }?;
    }
    let positions = sorter.sort(call)?;
    let len = positions.len() * stride;
    let sorted = positions.flat_map(|position| &elements[position * stride..][..stride]);
    // SAFETY: the list holds a reference to each element.
    Ok(list::collect(len, sorted.map(|element| unsafe { Owned::new(element) }))
        .or(Err(NO_MEMORY))?)
}

struct Options {
    rules: Rules,
    /// Less than the stride, unless that is 1.
    index: Option<usize>,
    stride: usize,
}

impl Options {
    #[rustfmt::skip]
    const NAMES: &[&str] = &[
        "-dictionary", "-unique", "-integer", "-index", "-real", "-decreasing", "-increasing", "-stride", "-ascii",
        "-command", "-indices", "-nocase",
    ];

    fn read(words: &mut Words) -> Answer<Self> {
        let mut rules = Rules { order: Order::Ascii, is_decreasing: false, is_unique: false };
        let (mut index, mut stride) = (None, None);
        while let Some(name) = words.next_of(Self::NAMES)? {
            match name {
                "-ascii" => rules.order = Order::Ascii,
                "-dictionary" => rules.order = Order::Dictionary,
                "-integer" => rules.order = Order::Integer,
                "-real" => rules.order = Order::Real,
                "-increasing" => rules.is_decreasing = false,
                "-decreasing" => rules.is_decreasing = true,
                "-unique" => rules.is_unique = true,
                "-index" => index = Some(words.number(name)?),
                "-stride" => {
                    stride = Some(Some(words.number(name)?).filter(|&n| n > 1).ok_or(AN_ERROR)?)
                }
                _ => return decline(name),
            }
        }
        if rules.order == Order::Real && !process_state::computes_as_usual() {
            decline("an unusual floating-point mode")
        } else if index.zip(stride).is_some_and(|(index, stride)| index >= stride) {
            decline(AN_ERROR)
        } else {
            Ok(Self { rules, index, stride: stride.unwrap_or(1) })
        }
    }
}
