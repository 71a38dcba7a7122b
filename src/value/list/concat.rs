//! `concat` on objects.

use super::computed::Callbacks;
use super::rep::Rep;
use super::{computed, is_canonical, known_elements, replace};
use crate::abi::rules::CONCAT_KEEPS_EMPTY_LIST;
use crate::runtime::checked_text_len;
use crate::syntax::list::trim_for_concat;
use crate::value::{InterpArg, Obj, Owned, string};

/// A new object with the values of `parts`, trimmed and joined by spaces.
pub fn concat(parts: &[&Obj]) -> Owned {
    concat_lists(parts).unwrap_or_else(|| concat_texts(parts))
}

/// Joins canonical lists by their elements, where that gives the same as joining their strings.
fn concat_lists(parts: &[&Obj]) -> Option<Owned> {
    let is_computed = |part: &Obj| Callbacks::of(part).index.is_some();
    if !parts.iter().all(|&part| is_canonical(part) || is_computed(part) || part.text().is_empty())
    {
        return None;
    }
    let is_list = |part: &Obj| is_canonical(part) || is_computed(part);
    let counts = |part: &Obj| CONCAT_KEEPS_EMPTY_LIST || part.cached_text() != Some(b"");
    let mut lists = parts.iter().filter(|part| is_list(part) && counts(part));
    let copy = |part: &&Obj| {
        // SAFETY: the parts are only read.
        unsafe { Rep::existing(part) }.map_or_else(|| part.duplicate(), Rep::into_obj)
    };
    let Some(joined) = lists.next().map(copy) else { return Some(Obj::empty()) };
    for list in lists {
        let Some(first) = first_element(list) else { continue };
        // A leading `#` is quoted in the part's string, and would not be in the joined list's.
        if first.text().starts_with(b"#") {
            return None;
        }
        // SAFETY: the view ends here. The object is new, and a block that it shares is copied.
        unsafe { replace(&joined, usize::MAX, 0, computed::all_elements(list)?) }.ok()?;
    }
    Some(joined)
}

fn first_element(list: &Obj) -> Option<Owned> {
    // SAFETY: the view ends here.
    match unsafe { known_elements(list) } {
        // SAFETY: a list has a reference to each of its elements.
        Some(elements) => elements.first().map(|first| unsafe { Owned::new(first) }),
        None => computed::element_at(InterpArg::NULL, list, 0),
    }
}

fn concat_texts(parts: &[&Obj]) -> Owned {
    let most = parts.iter().map(|part| part.text().len() + 1).sum::<usize>() - 1;
    let mut joined = Obj::empty();
    // Growing and then cutting leaves the room in place, so that no append has to move the text.
    for len in [checked_text_len(most) as usize, 0] {
        // SAFETY: the object is new, and no byte is read before it is cut again.
        unsafe { string::set_len(&joined, len) }.unwrap_or_else(|error| error.panic());
    }
    let mut separator: &[u8] = b"";
    for text in
        parts.iter().map(|part| trim_for_concat(part.text())).filter(|text| !text.is_empty())
    {
        string::push(&mut joined, separator);
        string::push(&mut joined, text);
        separator = b" ";
    }
    joined
}
