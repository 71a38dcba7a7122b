//! `lsort`, with the usual options spelled out. Both sorts are stable, so one order gives one result.

mod sorter;
mod text_order;

use super::{Answer, Call, command, options};
use crate::hosted::FastPath;
use crate::hosted::views::plain_elements;
use crate::value::{Obj, Owned, list};
use sorter::{Order, Rules, Sorter};

pub static FAST_PATH: FastPath = FastPath {
    name: "lsort",
    takes: "24 elements or more, with `-ascii`, `-dictionary`, `-integer`, `-real`, \
        `-decreasing`, `-unique`, `-stride` and an `-index` that is one number",
    leaves: "other options and abbreviations; texts whose order turns on a NUL, a stray byte or a \
        character from U+D000 on, or on any outside ASCII for `-dictionary`",
    scripts: &["tests/hosted/tcl/lsort.tcl"],
    command: command!(c"::lsort" => run),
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
    let [_, option_words @ .., unsorted] = call.words else { return None };
    let most_elements =
        list::known_len(unsorted).or(unsorted.cached_text().map(|it| it.len() / 2))?;
    if most_elements < FEWEST_ELEMENTS {
        return None;
    }
    let Options { rules, index, stride } = Options::read(option_words)?;
    // SAFETY: the views are taken after the options are converted. From then on only elements change
    // type: to lists, which keep their own elements, or to numbers, of which the sorter keeps no view.
    unsafe {
        options::convert(call, option_words.len(), 1)?;
        let elements = plain_elements(unsorted)?;
        if elements.len() < FEWEST_ELEMENTS || elements.len() % stride != 0 {
            return None;
        }
        let mut sorter = Sorter::new(rules, elements.len() / stride)?;
        for group in elements.chunks_exact(stride) {
            sorter.push(match index {
                Some(index) if stride == 1 => plain_elements(group[0])?.get(index)?,
                index => group[index.unwrap_or(0)],
            })?;
        }
        let positions = sorter.sort()?;
        let len = positions.len() * stride;
        let sorted = positions.flat_map(|position| &elements[position * stride..][..stride]);
        list::collect(len, sorted.map(|element| Owned::new(element))).ok()
    }
}

struct Options {
    rules: Rules,
    /// Less than the stride, unless that is 1.
    index: Option<usize>,
    stride: usize,
}

impl Options {
    fn read(words: &[&Obj]) -> Option<Self> {
        let mut rules = Rules { order: Order::Ascii, is_decreasing: false, is_unique: false };
        let (mut index, mut stride) = (None, 1);
        let mut words = words.iter();
        while let Some(word) = words.next() {
            match word.cached_text()? {
                b"-ascii" => rules.order = Order::Ascii,
                b"-dictionary" => rules.order = Order::Dictionary,
                b"-integer" => rules.order = Order::Integer,
                b"-real" => rules.order = Order::Real,
                b"-increasing" => rules.is_decreasing = false,
                b"-decreasing" => rules.is_decreasing = true,
                b"-unique" => rules.is_unique = true,
                b"-index" => index = Some(options::number(words.next()?)?),
                b"-stride" => stride = options::number(words.next()?).filter(|&n| n > 1)?,
                _ => return None,
            }
        }
        let is_in_group = stride == 1 || index.is_none_or(|i| i < stride);
        is_in_group.then_some(Self { rules, index, stride })
    }
}
