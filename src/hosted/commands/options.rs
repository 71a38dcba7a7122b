//! The options of a command, which the host converts as it reads them.

use super::{AN_ERROR, Answer, Call, decline};
use crate::abi::TCL_OK;
use crate::hosted::{host, views};
use crate::value::{Obj, list};
use std::ffi::CStr;
use std::iter::repeat_n;

/// Reads the words before a command's operands, and changes none.
pub struct Options<'a> {
    unread: &'a [&'a Obj],
    count: usize,
    /// Whether those so far have the types that the host gives them.
    are_converted: bool,
}

impl<'a> Options<'a> {
    pub fn new(words: &'a [&'a Obj]) -> Self {
        Self { unread: words, count: words.len(), are_converted: true }
    }

    /// The one of `names` that the next word spells or abbreviates. They are all that any release has.
    #[inline(always)]
    pub fn next_of(&mut self, names: &[&'static str]) -> Answer<Option<&'static str>> {
        let Some(word) = self.unread.split_off_first() else { return Ok(None) };
        self.are_converted &= has_type(word, c"index");
        let text = word.cached_text().ok_or("an option that has no string yet")?;
        // The last byte tells most names of one length apart, and with no call.
        let is_spelled = |name: &[u8]| {
            name.len() == text.len()
                && name.last() == text.last()
                && name.iter().zip(text).all(|(a, b)| a == b)
        };
        if let Some(&name) = names.iter().find(|name| is_spelled(name.as_bytes())) {
            return Ok(Some(name));
        }
        let mut longer = names.iter().filter(|name| name.as_bytes().starts_with(text));
        match (longer.next(), longer.next()) {
            (Some(&name), None) => Ok(Some(name)),
            _ => decline(AN_ERROR),
        }
    }

    /// The value of `option`, if every host reads it as this number.
    pub fn number(&mut self, option: &'static str) -> Answer<usize> {
        let word = self.unread.split_off_first().ok_or(AN_ERROR)?;
        self.are_converted &= match option {
            "-index" => {
                // SAFETY: the view ends here.
                let indices = unsafe { list::known_elements(word) };
                matches!(indices, Some([only]) if has_type(only, c"int"))
            }
            _ => has_type(word, c"int"),
        };
        Ok(plain_number(word).ok_or("an index that is not one number")?)
    }

    /// Leaves the options, which have all been read, with the types that the host gives them. Unless
    /// they have those, the host runs its command with them on so many empty `operands`.
    ///
    /// # Safety
    /// No view of the call's words or their elements is alive.
    #[inline]
    pub unsafe fn convert(self, call: &Call, operands: usize) -> Answer<()> {
        if self.are_converted {
            return Ok(());
        }
        let nothing = Obj::empty();
        let leading = call.words[..=self.count].iter().copied();
        let words: Vec<_> = leading.chain(repeat_n(&*nothing, operands)).collect();
        // SAFETY: no view is alive.
        if unsafe { call.run_hosts(&words) } == TCL_OK { Ok(()) } else { decline(AN_ERROR) }
    }
}

#[inline(always)]
fn has_type(word: &Obj, name: &CStr) -> bool {
    let mut wanted = name.to_bytes_with_nul().iter().enumerate();
    // SAFETY: a type's name is a C string, which is read no further than to the first difference.
    word.kind()
        .is_some_and(|kind| wanted.all(|(at, &byte)| unsafe { *kind.name.add(at) } as u8 == byte))
}

/// The word stays as it is, since making a missing string could be seen.
fn plain_number(word: &Obj) -> Option<usize> {
    const TOO_LARGE: usize = 1_000_000_000;
    let number = match word.cached_text() {
        Some(digits @ ([b'0'] | [b'1'..=b'9', ..])) if digits.len() < 10 => {
            str::from_utf8(digits).ok()?.parse().ok()?
        }
        // SAFETY: the word is an integer already, so it is only read.
        None if has_type(word, c"int") => unsafe {
            views::number(host::Tcl_GetWideIntFromObj, word)?.try_into().ok()?
        },
        _ => return None,
    };
    (number < TOO_LARGE).then_some(number)
}
