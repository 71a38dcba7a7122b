//! Looking an object up in a table of names.

use super::Obj;
use crate::abi::rules::USAGE_QUOTES_FIRST_WORD;
use crate::abi::{DIALECT, Tcl_Obj, Tcl_ObjInternalRep, Tcl_ObjType, Tcl_TwoPtrValue};
use crate::runtime::c_str;
use crate::syntax::{TclError, list, utf};
use std::ffi::{c_char, c_int, c_void};

/// An object that remembers the entry which it matched.
static TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"index".as_ptr(),
    updateStringProc: Some(update_string),
    ..Tcl_ObjType::BLANK
};

/// C strings that lie a fixed number of bytes apart, up to a NULL.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Table {
    start: *const c_void,
    stride: u32,
}

impl Table {
    /// A `stride` below the size of a pointer stands for that size.
    ///
    /// # Safety
    /// The table and its strings stay unchanged while this is used, or an object that matched it lives.
    #[inline(always)]
    pub unsafe fn new(start: *const c_void, stride: c_int) -> Self {
        Self { start, stride: stride.max(size_of::<*const c_char>() as c_int) as u32 }
    }

    /// # Safety
    /// No entry before `index` is NULL, and the table lasts for `'a`.
    unsafe fn name<'a>(self, index: u32) -> Option<&'a [u8]> {
        // SAFETY: with no NULL before it, the entry is in the table, and is NULL or a C string.
        unsafe {
            let entry = self.start.byte_add(index as usize * self.stride as usize);
            let name = entry.cast::<*const c_char>().read_unaligned();
            (!name.is_null()).then(|| c_str(name))
        }
    }

    fn names(&self) -> impl Iterator<Item = &[u8]> {
        // SAFETY: the walk ends at the first NULL.
        (0..).map_while(move |index| unsafe { self.name(index) }).fuse()
    }
}

fn rep(table: Table, index: u32) -> Tcl_ObjInternalRep {
    let ptr2 =
        std::ptr::without_provenance_mut((table.stride as usize) << u32::BITS | index as usize);
    Tcl_ObjInternalRep { twoPtrValue: Tcl_TwoPtrValue { ptr1: table.start.cast_mut(), ptr2 } }
}

/// The table and the index that the object last matched.
#[inline(always)]
fn remembered(object: &Obj) -> Option<(Table, u32)> {
    // SAFETY: that type sets this field.
    let rep = object.has_kind(&TYPE).then(|| unsafe { object.rep().twoPtrValue })?;
    let packed = rep.ptr2.addr();
    Some((Table { start: rep.ptr1, stride: (packed >> u32::BITS) as u32 }, packed as u32))
}

/// The whole name that the object last matched.
fn full_name(object: &Obj) -> Option<&[u8]> {
    // SAFETY: the index was found in this table.
    remembered(object).and_then(|(table, index)| unsafe { table.name(index) })
}

unsafe extern "C" fn update_string(object: *mut Tcl_Obj) {
    // SAFETY: this callback gets a live object that has no text.
    unsafe {
        let object = Obj::from_ptr(object);
        object.set_text(full_name(object).unwrap_or_default());
    }
}

/// How a word is looked up.
#[derive(Clone, Copy, Default)]
pub struct Rules {
    /// No abbreviation will do.
    pub exact: bool,
    /// The table will not last, so the object does not remember it.
    pub temporary: bool,
    /// An empty word gives -1, which the message then says.
    pub offers_empty: bool,
}

/// A word that names no entry of a table.
pub struct NoMatch<'a> {
    object: &'a Obj,
    table: Table,
    offers_empty: bool,
    ambiguous: bool,
}

/// The index of the name that the object is or, unless it must be exact, that it alone starts.
#[inline(always)]
pub fn look_up(object: &Obj, table: Table, rules: Rules) -> Result<c_int, NoMatch<'_>> {
    match remembered(object) {
        Some((known, index)) if known == table && !rules.temporary => Ok(index as c_int),
        _ => search(object, table, rules),
    }
}

fn search(object: &Obj, table: Table, rules: Rules) -> Result<c_int, NoMatch<'_>> {
    let word = word_of(object);
    if rules.offers_empty && word.is_empty() {
        return Ok(-1);
    }
    let (mut found, mut candidates) = (None, 0);
    for (name, index) in table.names().zip(0..) {
        if name == word {
            found = Some(index);
            break;
        }
        if !rules.exact && name.starts_with(word) {
            candidates += 1;
            found = (candidates == 1 && !word.is_empty()).then_some(index);
        }
    }
    let index = found.ok_or(NoMatch {
        object,
        table,
        offers_empty: rules.offers_empty,
        ambiguous: candidates > 1,
    })?;
    if !rules.temporary {
        // SAFETY: the representation is that of the type, and the table was promised to last.
        unsafe { object.set_rep(&TYPE, rep(table, index)) };
    }
    Ok(index as c_int)
}

/// The object's text as C sees it, up to a NUL.
fn word_of(object: &Obj) -> &[u8] {
    // SAFETY: a NUL follows the text.
    unsafe { c_str(object.text().as_ptr().cast()) }
}

impl NoMatch<'_> {
    /// Tcl's error, where `what` says what the word was meant to name, such as `option`.
    #[cold]
    pub fn describe(&self, what: &[u8]) -> TclError {
        let word = word_of(self.object);
        let verdict: &[u8] = if self.ambiguous { b"ambiguous " } else { b"bad " };
        let message = utf::appended(
            &[verdict, what, b" \"", word, b"\": ", &choices(self.table, self.offers_empty)],
            DIALECT,
        );
        TclError::new(message, "TCL LOOKUP INDEX").with_code_word(what).with_code_word(word)
    }
}

/// Empty names are hidden, but for one that ends the list.
fn choices(table: Table, offers_empty: bool) -> Vec<u8> {
    let mut names: Vec<_> = table.names().skip_while(|name| name.is_empty()).collect();
    if offers_empty && !names.is_empty() {
        names.push(b"\"\"");
    }
    let Some(last) = names.pop() else { return b"no valid options".into() };
    names.retain(|name| !name.is_empty());
    let conjunction: &[u8] = match names.len() {
        0 => b"",
        1 if !offers_empty => b" or ",
        _ => b", or ",
    };
    [b"must be ", &names.join(&b", "[..])[..], conjunction, last].concat()
}

/// The error for a command that starts with `words`, and should go on as `usage` says.
#[cold]
pub fn wrong_arguments(words: &[&Obj], usage: Option<&[u8]>) -> TclError {
    // Tcl 8.6 never quotes the first word: extensions pass a command and its subcommand there.
    let spell = |(position, &word): (usize, &&Obj)| match full_name(word) {
        Some(name) => name.to_vec(),
        None if position == 0 && !USAGE_QUOTES_FIRST_WORD => word.text().to_vec(),
        None => list::quote(word.text()),
    };
    let parts: Vec<_> = words.iter().enumerate().map(spell).chain(usage.map(Vec::from)).collect();
    let mut pieces: Vec<&[u8]> = parts.iter().flat_map(|part| [&b" "[..], part]).skip(1).collect();
    pieces.insert(0, b"wrong # args: should be \"");
    pieces.push(b"\"");
    let message = utf::appended(&pieces, DIALECT);
    TclError::new(message, "TCL WRONGARGS")
}
