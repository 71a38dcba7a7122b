//! Which types are in force, tclval's or the host's, and the standalone table of types by name.

use super::{Obj, byte_array, dict, layouts, list, number, string};
use crate::abi::rules::{HAS_WIDE_INT_TYPE, HIDES_BASIC_TYPES};
use crate::abi::{Tcl_Obj, Tcl_ObjType, Tcl_UniChar};
use crate::runtime::{Lock, c_str, host};
use std::ffi::c_char;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};

/// A type that tclval's code works on in both modes. Hosted, its objects have the host's type.
pub struct Builtin(AtomicPtr<Tcl_ObjType>);

impl Builtin {
    const fn new(own: &'static Tcl_ObjType) -> Self {
        Self(AtomicPtr::new(ptr::from_ref(own).cast_mut()))
    }

    #[inline(always)]
    pub fn get(&self) -> *const Tcl_ObjType {
        self.0.load(Relaxed)
    }
}

pub static LIST: Builtin = Builtin::new(&list::TYPE);
pub static STRING: Builtin = Builtin::new(&string::TYPE);
pub static BYTE_ARRAY: Builtin = Builtin::new(&byte_array::TYPE);
pub static DICT: Builtin = Builtin::new(&dict::TYPE);

/// Writable, since C code is used to putting a NUL at the end of any string.
static mut OWN_EMPTY_TEXT: c_char = 0;
static EMPTY_TEXT: AtomicPtr<c_char> = AtomicPtr::new(&raw mut OWN_EMPTY_TEXT);

/// The string that empty objects share. It is known by its address, and is never freed.
#[inline(always)]
pub fn empty_text() -> *mut c_char {
    EMPTY_TEXT.load(Relaxed)
}

/// Takes the types and the empty string from sample objects, since the host exports neither. Gives
/// whether the samples have the layouts that tclval's code reads and writes.
///
/// This can run while the host is starting up or holds its own locks, so it asks for nothing but
/// allocation. Freeing would ask for more, so the samples are kept.
///
/// # Safety
/// No object has tclval's own types.
pub unsafe fn adopt() -> bool {
    static SAMPLES: [AtomicPtr<Tcl_Obj>; 4] = [const { AtomicPtr::new(ptr::null_mut()) }; 4];
    const UNITS: [Tcl_UniChar; 3] = [0x100, 2, 3];
    const BYTES: [u8; 3] = [1, 2, 3];
    // SAFETY: the constructor gives a live object, which is never freed.
    let empty = unsafe { Obj::from_ptr(host::Tcl_NewObj()) };
    let text = empty.cached_text().map_or(ptr::null(), <[u8]>::as_ptr);
    EMPTY_TEXT.store(text.cast_mut().cast(), Relaxed);
    let elements = [empty.as_ptr(); 3];
    // SAFETY: each count is that of its array. The objects are never freed.
    let samples = unsafe {
        [
            Obj::from_ptr(host::Tcl_NewListObj(3, elements.as_ptr())),
            Obj::from_ptr(host::Tcl_NewUnicodeObj(UNITS.as_ptr(), 3)),
            Obj::from_ptr(host::Tcl_NewByteArrayObj(BYTES.as_ptr(), 3)),
            Obj::from_ptr(host::Tcl_NewDictObj()),
        ]
    };
    for ((builtin, sample), keeper) in
        [&LIST, &STRING, &BYTE_ARRAY, &DICT].iter().zip(samples).zip(&SAMPLES)
    {
        builtin.0.store(sample.kind().map_or(ptr::null(), ptr::from_ref).cast_mut(), Relaxed);
        keeper.store(sample.as_ptr(), Relaxed);
    }
    // SAFETY: each sample's block is at least as large as the header that is looked for.
    unsafe {
        let [list, string, bytes, _] = samples.map(|sample| sample.rep().otherValuePtr);
        layouts::List::is_new_with(list.cast(), &elements)
            && layouts::String::is_new_with(string.cast(), &UNITS)
            && layouts::ByteArray::is_new_with(bytes.cast(), &BYTES)
    }
}

/// # Safety
/// The name of `kind` is a C string that lives as long as it does.
pub unsafe fn name(kind: &Tcl_ObjType) -> &[u8] {
    // SAFETY: the name is a C string, and is borrowed no longer than the type.
    unsafe { c_str(kind.name) }
}

fn with_table<T>(work: impl FnOnce(&mut Vec<&'static Tcl_ObjType>) -> T) -> T {
    static REGISTERED: Lock<Vec<&Tcl_ObjType>> = Lock::new(Vec::new());
    REGISTERED.with(|table| {
        if table.is_empty() {
            table.extend([&string::TYPE, &list::TYPE, &dict::TYPE, &number::DOUBLE_TYPE]);
            if !HIDES_BASIC_TYPES {
                table.extend([&byte_array::TYPE, &number::INT_TYPE, &number::BOOLEAN_TYPE]);
            }
            table.extend(HAS_WIDE_INT_TYPE.then_some(&number::WIDE_INT_TYPE));
        }
        work(table)
    })
}

/// The types that can be found by name, with their names.
pub fn registered() -> Vec<(&'static [u8], &'static Tcl_ObjType)> {
    // SAFETY: they are tclval's own, or `register` was promised this.
    with_table(|table| table.iter().map(|&kind| (unsafe { name(kind) }, kind)).collect())
}

/// Makes `kind` the type that is found under its name.
///
/// # Safety
/// As for [`name`].
pub unsafe fn register(kind: &'static Tcl_ObjType) {
    with_table(|table| {
        // SAFETY: only a type whose name is a C string gets into the table.
        table.retain(|known| unsafe { name(known) != name(kind) });
        table.push(kind);
    });
}
