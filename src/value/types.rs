//! Which types are in force, tclval's or the host's, and the standalone table of types by name.

use super::{byte_array, dict, list, number, string};
use crate::abi::{Tcl_Obj, Tcl_ObjType};
use crate::runtime::c_str;
use crate::runtime::host::Host;
use std::ffi::c_char;
use std::ptr;
use std::sync::atomic::{AtomicPtr, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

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

/// Takes the types and the empty string from sample objects, since the host exports neither.
///
/// This can run while the host is starting up or holds its own locks, so it asks for nothing but
/// allocation. Freeing would ask for more, so the samples are kept.
pub fn adopt(host: &Host) {
    static SAMPLES: [AtomicPtr<Tcl_Obj>; 4] = [const { AtomicPtr::new(ptr::null_mut()) }; 4];
    // SAFETY: these are valid calls of Tcl 8.6's constructors, which give live objects.
    unsafe {
        let empty = (host.new_obj)();
        EMPTY_TEXT.store((*empty).bytes, Relaxed);
        let samples = [
            (&LIST, (host.new_list)(1, &empty)),
            (&STRING, (host.new_unicode)([1].as_ptr(), 1)),
            (&BYTE_ARRAY, (host.new_byte_array)([1].as_ptr(), 1)),
            (&DICT, (host.new_dict)()),
        ];
        for ((builtin, sample), keeper) in samples.into_iter().zip(&SAMPLES) {
            builtin.0.store((*sample).typePtr.cast_mut(), Relaxed);
            keeper.store(sample, Relaxed);
        }
    }
}

pub fn name(kind: &Tcl_ObjType) -> &[u8] {
    // SAFETY: a type's name is a C string that lives as long as the type.
    unsafe { c_str(kind.name) }
}

/// The types that can be found by name.
pub fn registered() -> MutexGuard<'static, Vec<&'static Tcl_ObjType>> {
    static REGISTERED: Mutex<Vec<&Tcl_ObjType>> = Mutex::new(Vec::new());
    let mut table = REGISTERED.lock().unwrap_or_else(PoisonError::into_inner);
    if table.is_empty() {
        table.extend([&byte_array::TYPE, &string::TYPE, &list::TYPE, &dict::TYPE]);
        table.extend([&number::INT_TYPE, &number::DOUBLE_TYPE, &number::BOOLEAN_TYPE]);
    }
    table
}

/// Makes `kind` the type that is found under its name.
pub fn register(kind: &'static Tcl_ObjType) {
    let mut table = registered();
    table.retain(|known| name(known) != name(kind));
    table.push(kind);
}
