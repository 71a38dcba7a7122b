//! Making the string of a list or a dictionary.

use super::rep::Rep;
use super::{deep_text, known_elements, version};
use crate::runtime::{Buffer, MAX_TEXT, checked_text_len};
use crate::syntax::list::{self, Position, Shape};
use crate::value::types::{DICT, LIST};
use crate::value::{Obj, dict};
use std::borrow::Cow;

/// Down to this depth each nested list keeps its string, as in libtcl. Doing so at every level
/// would take stack for each, and memory for the square of the depth.
const LEVELS_THAT_KEEP_TEXT: usize = 12;

/// Whether the string of `object` is that of a list: it is a list or a dictionary.
#[inline(always)]
pub fn has_elements(object: &Obj) -> bool {
    object.is(&LIST) || object.is(&DICT)
}

/// The elements of a list, or the keys and values of a dictionary.
///
/// # Safety
/// It is one of the two, and they are a [view](Obj#viewing).
#[inline(always)]
pub(super) unsafe fn elements_of(object: &Obj) -> Cow<'_, [&Obj]> {
    // SAFETY: what is no list is a dictionary, and either gives a view.
    unsafe {
        known_elements(object).map_or_else(|| dict::keys_and_values(object).into(), Cow::from)
    }
}

/// Whether making the string of `object` means making that of a list.
#[inline(always)]
pub(super) fn is_nested(object: &Obj) -> bool {
    object.cached_text().is_none() && has_elements(object)
}

/// However they are quoted, elements of this many bytes with their separators make a short enough list.
const SURELY_FITS: usize = MAX_TEXT / 4;

/// Gives Tcl's panic, before any of it is made, if the list of `values` would be too long.
#[cold]
pub fn check_merged_len(values: &mut dyn Iterator<Item = &[u8]>) {
    let (mut len, mut position) = (0, Position::First);
    for value in values {
        len +=
            usize::from(position == Position::Later) + Shape::of(value).quoted_len(value, position);
        position = Position::Later;
        checked_text_len(len);
    }
}

/// Gives a list or a dictionary its string.
///
/// # Safety
/// It is one of the two, and has none.
pub unsafe fn make_text(object: &Obj) {
    debug_assert!(is_nested(object));
    // SAFETY: it is a list or a dictionary with no text, as asserted.
    unsafe { make_text_at(object, 1) }
}

/// # Safety
/// As for [`make_text`].
unsafe fn make_text_at(object: &Obj, level: usize) {
    // SAFETY: the view ends here.
    if let Some(rep) = unsafe { Rep::existing(object) } {
        version::note_text_is_made(&rep);
    }
    // SAFETY: making strings changes no type, so the view lasts.
    let elements = unsafe { elements_of(object) };
    if elements.is_empty() {
        // SAFETY: it has no text yet, and no elements.
        return unsafe { object.set_text(b"") };
    }
    let mut least = elements.len() - 1;
    for &element in &*elements {
        if is_nested(element) {
            // SAFETY: the object and the element are each a list or a dictionary with no text yet.
            unsafe {
                if level == LEVELS_THAT_KEEP_TEXT {
                    return object.adopt_text(deep_text::text_of(object));
                }
                make_text_at(element, level + 1);
            }
        }
        least += element.text().len();
    }
    // SAFETY: it has no text yet, and this is that of its elements.
    unsafe { object.adopt_text(merged(&elements, least)) }
}

/// An element whose string has been made, so that the loop which quotes it has no call to make.
#[repr(transparent)]
struct WithText<'a>(&'a Obj);

impl AsRef<[u8]> for WithText<'_> {
    #[inline(always)]
    fn as_ref(&self) -> &[u8] {
        self.0.cached_text().unwrap_or_default()
    }
}

/// The list of `elements`, which have their strings and take `least` bytes before any is quoted.
#[inline(always)]
fn merged(elements: &[&Obj], least: usize) -> Buffer {
    if checked_text_len(least) as usize > SURELY_FITS {
        check_merged_len(&mut elements.iter().map(|element| element.text()));
    }
    // Enough for every element to be braced.
    let mut text = Buffer::with_capacity(least + 2 * elements.len() + list::MERGE_SLACK);
    // SAFETY: the wrapper is transparent.
    let elements = unsafe { &*(std::ptr::from_ref(elements) as *const [WithText]) };
    list::merge_into(elements, Position::First, &mut text);
    text.trim();
    text
}
