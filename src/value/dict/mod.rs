//! The `dict` type.
//!
//! Unlike a list's, its representation is tclval's own: hosted, dictionaries are the host's, and
//! only [`keys_and_values`] is used.

mod path;
mod search;
mod table;

pub use path::{put_at_path, remove_at_path};
pub use search::{end_search, next_pair, start_search};

use super::{Kept, Obj, Owned, list};
use crate::abi::{DIALECT, EPOCHS, Epoch, Tcl_DictSearch, Tcl_Interp, Tcl_Obj, Tcl_ObjType};
use crate::room;
use crate::runtime::{host, tcl_panic};
use crate::syntax::list::ListError;
use crate::syntax::{TclError, utf};
use crate::value::InterpArg;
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
    ..Tcl_ObjType::BLANK
};

/// The most pairs that a dictionary holds: more would not make a list, or fit the table's positions.
const MAX_LEN: usize =
    (if list::MAX_LEN < u32::MAX as usize { list::MAX_LEN } else { u32::MAX as usize - 16 }) / 2;

/// Held, through an `Rc`, by its object and by each search that is under way.
struct Dict {
    table: RefCell<Table>,
    /// Counts changes, so that a search can tell that it was overtaken.
    epoch: Cell<Epoch>,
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
                // Tcl passes the key as a C string.
                key.truncate(memchr::memchr(0, &key).unwrap_or(key.len()));
                let message = utf::quoted(b"key \"", &key, b"\" not known in dictionary", DIALECT);
                Self::new(message, "TCL LOOKUP DICT").with_code_word(key)
            }
        }
    }
}

/// A new empty dictionary.
pub fn new() -> Owned {
    // SAFETY: the block is of this type.
    unsafe { Obj::from_rep(&TYPE, Dict::with(Table::default()).into()) }
}

pub fn len(object: &Obj) -> Result<usize, Error> {
    // SAFETY: the view ends here.
    Ok(unsafe { Dict::of(object) }?.table.borrow().len())
}

/// # Safety
/// The value is a [view](Obj#viewing). The key is as for [`Owned::new`].
#[inline]
pub unsafe fn get<'a>(object: &'a Obj, key: &Obj) -> Result<Option<&'a Obj>, Error> {
    // SAFETY: the key is kept through the conversion, and the dictionary holds the value.
    unsafe {
        let _kept = keep_while_converting(object, &[key]);
        let (dict, key) = (Dict::of(object)?, key.text());
        Ok(dict.table.borrow().get(key).map(|value| Obj::from_ptr(value.as_ptr())))
    }
}

/// # Safety
/// The object [may change](Obj#changing). The others are as for [`Owned::new`].
#[inline]
pub unsafe fn put(object: &Obj, key: &Obj, value: &Obj) -> Result<(), Error> {
    // SAFETY: both are kept through the conversion, after which the type stays.
    let (_kept, dict) =
        unsafe { (keep_while_converting(object, &[key, value]), Dict::of(object)?) };
    // Before the table is borrowed, since making a string can run any code.
    key.text();
    if dict.table.borrow().len() >= MAX_LEN && dict.table.borrow().get(key.text()).is_none() {
        tcl_panic!("max size for a Tcl dictionary ({MAX_LEN} keys) exceeded");
    }
    // SAFETY: the key and the value are not used once they are in, nor is the object's old text.
    unsafe {
        let _replaced = dict.table.borrow_mut().insert(key, value);
        dict.note_change(object);
    }
    Ok(())
}

/// # Safety
/// As for [`put`].
pub unsafe fn remove(object: &Obj, key: &Obj) -> Result<(), Error> {
    // SAFETY: the key is kept through the conversion, and is not used once its pair is gone.
    unsafe {
        let _kept = keep_while_converting(object, &[key]);
        let (dict, key) = (Dict::of(object)?, key.text());
        let removed = dict.table.borrow_mut().remove(key);
        if removed.is_some() {
            dict.note_change(object);
        }
    }
    Ok(())
}

/// Converting a list frees the elements that a repeated key hides, and `arguments` may be those.
///
/// # Safety
/// As for [`Kept::add`].
#[inline(always)]
unsafe fn keep_while_converting(object: &Obj, arguments: &[&Obj]) -> Option<Box<Kept>> {
    #[cold]
    unsafe fn keep(arguments: &[&Obj]) -> Box<Kept> {
        let mut kept = Box::<Kept>::default();
        // SAFETY: the arguments are taken before the conversion, while all are alive.
        unsafe { kept.add(arguments) };
        kept
    }
    // SAFETY: this asks no more than its caller was asked.
    object.conversion_frees(&TYPE).then(|| unsafe { keep(arguments) })
}

/// The keys and values, in turn.
///
/// # Safety
/// `object` is a dictionary, and they are a [view](Obj#viewing).
pub unsafe fn keys_and_values(object: &Obj) -> Vec<&Obj> {
    let mut elements = Vec::new();
    if !host::is_present() || object.has_kind(&TYPE) {
        // SAFETY: it is a dictionary of tclval's, which holds each of the objects while the view
        // lasts.
        unsafe {
            if let Ok(dict) = Dict::of(object) {
                let table = dict.table.borrow();
                room::reserve(&mut elements, 2 * table.len());
                let unbound = |element: &Obj| Obj::from_ptr(element.as_ptr());
                table.pairs().for_each(|pair| elements.extend(pair.map(unbound)));
            }
        }
        return elements;
    }
    let mut search = MaybeUninit::<Tcl_DictSearch>::uninit();
    let (search, no_interp) = (search.as_mut_ptr(), ptr::null_mut());
    let (mut key, mut value, mut done) = (ptr::null_mut(), ptr::null_mut(), 1);
    // SAFETY: this is the host's own search, run to its end over one of its dictionaries.
    unsafe {
        host::Tcl_DictObjFirst(no_interp, object.as_ptr(), search, &mut key, &mut value, &mut done);
        while done == 0 {
            room::reserve(&mut elements, 2);
            elements.extend([Obj::from_ptr(key), Obj::from_ptr(value)]);
            host::Tcl_DictObjNext(search, &mut key, &mut value, &mut done);
        }
    }
    elements
}

impl Dict {
    /// A block for an object of this type, with a count for it.
    fn with(table: Table) -> NonNull<Self> {
        let dict = Rc::new(Self { table: RefCell::new(table), epoch: Cell::new(*EPOCHS.start()) });
        // SAFETY: an `Rc` is never NULL.
        unsafe { NonNull::new_unchecked(Rc::into_raw(dict).cast_mut()) }
    }

    /// The dictionary of `object`, after converting it.
    ///
    /// # Safety
    /// It is not used once the type has changed.
    #[inline(always)]
    unsafe fn of(object: &Obj) -> Result<&Self, Error> {
        if !object.has_kind(&TYPE) {
            convert(object)?;
        }
        debug_assert!(object.has_kind(&TYPE));
        // SAFETY: this type keeps a block from `with` there.
        Ok(unsafe { &*object.rep().otherValuePtr.cast() })
    }

    /// # Safety
    /// The object [may change](Obj#changing).
    #[inline(always)]
    unsafe fn note_change(&self, object: &Obj) {
        self.epoch.update(|epoch| epoch.checked_add(1).unwrap_or(*EPOCHS.start()));
        // SAFETY: the table holds the new value, from which a text can be made again.
        unsafe { object.invalidate_text() }
    }
}

fn install(object: &Obj, table: Table) {
    // SAFETY: the block is of this type.
    unsafe { object.set_rep(&TYPE, Dict::with(table).into()) }
}

#[inline(never)]
fn convert(object: &Obj) -> Result<(), Error> {
    let table = match list::known_len(object) {
        Some(len) => {
            let table = from_list(object)?;
            if 2 * table.len() < len {
                // Keys were repeated, so only a string can keep the whole value.
                object.text();
            }
            table
        }
        None => from_text(object.text())?,
    };
    install(object, table);
    Ok(())
}

fn from_list(object: &Obj) -> Result<Table, Error> {
    // SAFETY: the list is left alone meanwhile, and holds a reference to each element.
    unsafe {
        let elements = list::known_elements(object).unwrap_or_default();
        let (pairs, []) = elements.as_chunks() else { return Err(Error::MissingValue) };
        let mut table = Table::with_capacity(pairs.len());
        for &[key, value] in pairs {
            table.insert(key, value);
        }
        Ok(table)
    }
}

fn from_text(text: &[u8]) -> Result<Table, Error> {
    let pairs = list::from_text(text).map_err(|error| match error {
        list::Error::Syntax(error) => Error::Syntax(error),
        too_large => too_large.panic(),
    })?;
    from_list(&pairs)
}

unsafe extern "C" fn free_rep(object: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this once, with an object of this type, which holds a count.
    unsafe { Rc::decrement_strong_count(Obj::from_ptr(object).rep().otherValuePtr.cast::<Dict>()) }
}

unsafe extern "C" fn duplicate_rep(source: *mut Tcl_Obj, copy: *mut Tcl_Obj) {
    // SAFETY: Tcl calls this with an object of this type and a new one.
    let (source, copy) = unsafe { (Dict::of(Obj::from_ptr(source)), Obj::from_ptr(copy)) };
    if let Ok(dict) = source {
        install(copy, dict.table.borrow().clone());
    }
}

unsafe extern "C" fn set_from_any(interp: *mut Tcl_Interp, object: *mut Tcl_Obj) -> c_int {
    // SAFETY: Tcl calls this with a live object, and NULL or a live interpreter.
    unsafe { InterpArg::from_ptr(interp).status(convert(Obj::from_ptr(object))) }
}
