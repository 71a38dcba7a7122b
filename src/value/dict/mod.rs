//! The `dict` type.
//!
//! Unlike a list's, its representation is tclval's own: hosted, dictionaries are the host's, and
//! only [`keys_and_values`] is used.

mod path;
mod search;
mod table;

pub use path::{put_at_path, remove_at_path};
pub use search::{end_search, next_pair, start_search};

use super::types::DICT;
use super::{Obj, Owned, list, status};
use crate::abi::{Tcl_DictSearch, Tcl_Interp, Tcl_Obj, Tcl_ObjType};
use crate::runtime::{host, tcl_panic};
use crate::syntax::list::ListError;
use crate::syntax::{TclError, utf};
use std::cell::{Cell, RefCell};
use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::ptr::{self, NonNull};
use std::rc::Rc;
use table::Table;

pub static TYPE: Tcl_ObjType = Tcl_ObjType {
    name: c"dict".as_ptr(),
    freeIntRepProc: Some(free_rep),
    dupIntRepProc: Some(duplicate_rep),
    updateStringProc: Some(list::update_string),
    setFromAnyProc: Some(set_from_any),
};

/// The most pairs that a dictionary holds: more would not make a list.
const MAX_LEN: usize = list::MAX_LEN / 2;

/// Held, through an `Rc`, by its object and by each search that is under way.
struct Dict {
    table: RefCell<Table>,
    /// Counts changes, so that a search can tell that it was overtaken. It is never negative.
    epoch: Cell<c_int>,
}

/// Why a dictionary could not be read or changed. It keeps its value.
pub enum Error {
    Syntax(ListError),
    MissingValue,
    UnknownKey(Vec<u8>),
}

impl From<Error> for TclError {
    fn from(error: Error) -> Self {
        match error {
            Error::Syntax(error) => error.in_dict(),
            Error::MissingValue => {
                Self::new("missing value to go with key", "TCL VALUE DICTIONARY")
            }
            Error::UnknownKey(mut key) => {
                // Tcl passes the key as a C string, and quotes only its whole characters.
                key.truncate(memchr::memchr(0, &key).unwrap_or(key.len()));
                let shown = utf::trim_cut_characters(&key);
                let message = [b"key \"", shown, b"\" not known in dictionary"].concat();
                Self::new(message, "TCL LOOKUP DICT").with_code_word(key)
            }
        }
    }
}

/// A new empty dictionary.
pub fn new() -> Obj {
    let object = Obj::empty();
    install(object, Table::default());
    object.invalidate_text();
    object
}

pub fn len(object: Obj) -> Result<usize, Error> {
    Ok(Dict::of(object)?.table.borrow().len())
}

#[inline]
pub fn get(object: Obj, key: Obj) -> Result<Option<Obj>, Error> {
    let dict = Dict::of(object)?;
    let key = key.text();
    Ok(dict.table.borrow().get(key))
}

#[inline]
pub fn put(object: Obj, key: Obj, value: Obj) -> Result<(), Error> {
    let dict = Dict::of(object)?;
    // Before the table is borrowed, since making a string can run any code.
    key.text();
    if dict.table.borrow().len() >= MAX_LEN && get(object, key)?.is_none() {
        tcl_panic!("max size for a Tcl dictionary ({MAX_LEN} keys) exceeded");
    }
    let _replaced = dict.table.borrow_mut().insert(key, value);
    dict.note_change(object);
    Ok(())
}

pub fn remove(object: Obj, key: Obj) -> Result<(), Error> {
    let dict = Dict::of(object)?;
    let key = key.text();
    let removed = dict.table.borrow_mut().remove(key);
    if removed.is_some() {
        dict.note_change(object);
    }
    Ok(())
}

/// The keys and values, in turn, of an object that is a dictionary already.
pub fn keys_and_values(object: Obj) -> Vec<Obj> {
    let mut elements = Vec::new();
    let Some(host) = host::get() else {
        if let Ok(dict) = Dict::of(object) {
            let table = dict.table.borrow();
            elements.reserve_exact(2 * table.len());
            table.pairs().for_each(|pair| elements.extend(pair));
        }
        return elements;
    };
    let mut search = MaybeUninit::<Tcl_DictSearch>::uninit();
    let (mut key, mut value, mut done) = (ptr::null_mut(), ptr::null_mut(), 1);
    // SAFETY: this is the host's own search, run to its end over one of its dictionaries.
    unsafe {
        (host.dict_first)(
            ptr::null_mut(),
            object.as_ptr(),
            search.as_mut_ptr(),
            &mut key,
            &mut value,
            &mut done,
        );
        while done == 0 {
            elements.extend([Obj::from_ptr(key), Obj::from_ptr(value)]);
            (host.dict_next)(search.as_mut_ptr(), &mut key, &mut value, &mut done);
        }
    }
    elements
}

impl Dict {
    /// The dictionary of `object`, after converting it. It lives until the type changes.
    #[inline(always)]
    fn of<'a>(object: Obj) -> Result<&'a Self, Error> {
        let block = object.block_of(&DICT).map_or_else(|| convert(object), Ok)?;
        // SAFETY: standalone, `install` put this pointer there, and the object holds a count on it.
        Ok(unsafe { block.as_ref() })
    }

    #[inline(always)]
    fn note_change(&self, object: Obj) {
        self.epoch.set(self.epoch.get().wrapping_add(1) & c_int::MAX);
        object.invalidate_text();
    }
}

fn install(object: Obj, table: Table) -> NonNull<Dict> {
    let dict = Rc::new(Dict { table: RefCell::new(table), epoch: Cell::new(0) });
    // SAFETY: an `Rc` is never NULL, and this type's callbacks expect one.
    unsafe {
        let block = NonNull::new_unchecked(Rc::into_raw(dict).cast_mut());
        object.set_rep(&TYPE, block.into());
        block
    }
}

#[inline(never)]
fn convert(object: Obj) -> Result<NonNull<Dict>, Error> {
    let table = match list::known_elements(object) {
        Some(elements) => {
            let table = from_elements(elements)?;
            if 2 * table.len() < elements.len() {
                // Keys were repeated, so only a string can keep the whole value.
                object.text();
            }
            table
        }
        None => from_text(object.text())?,
    };
    Ok(install(object, table))
}

fn from_elements(elements: &[Obj]) -> Result<Table, Error> {
    let (pairs, []) = elements.as_chunks() else { return Err(Error::MissingValue) };
    let mut table = Table::with_capacity(pairs.len());
    for &[key, value] in pairs {
        table.insert(key, value);
    }
    Ok(table)
}

fn from_text(text: &[u8]) -> Result<Table, Error> {
    let pairs = Owned::new(list::from_text(text).map_err(|error| match error {
        list::Error::Syntax(error) => Error::Syntax(error),
        too_large => too_large.panic(),
    })?);
    from_elements(list::known_elements(*pairs).unwrap_or_default())
}

unsafe extern "C" fn free_rep(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this once, with an object of this type, which holds a count.
    unsafe { Rc::decrement_strong_count(Obj::from_ptr(object).rep().otherValuePtr.cast::<Dict>()) }
}

unsafe extern "C" fn duplicate_rep(source: *mut Tcl_Obj, copy: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type and a new one.
    let (source, copy) = unsafe { (Obj::from_ptr(source), Obj::from_ptr(copy)) };
    if let Ok(dict) = Dict::of(source) {
        install(copy, dict.table.borrow().clone());
    }
}

unsafe extern "C" fn set_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: Tcl calls this with a live object, and NULL or a live interpreter.
    unsafe { status(interp, convert(Obj::from_ptr(object))) }
}
