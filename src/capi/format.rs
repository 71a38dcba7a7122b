//! `Tcl_Format` and `Tcl_ObjPrintf`.

use super::variadic::{self, Arguments, called_from_c};
use crate::abi::{TCL_OK, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::runtime::{CStrArg, MAX_TEXT, c_str, tcl_panic};
use crate::syntax::format::Varargs;
use crate::value::{InterpArg, Obj, format, string};
use std::ffi::{c_char, c_int};
use std::marker::PhantomData;
use std::ptr;

/// Returns a new object, with no references, that holds what the `format` command would give. On
/// failure it returns NULL.
///
/// # Safety
/// `objv` holds `objc` live objects.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_Format(
    interp: InterpArg,
    format: CStrArg,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) -> *mut Tcl_Obj {
    let object = Obj::empty();
    // SAFETY: nothing else has the new object, and `objv` holds `objc` objects.
    let status = unsafe { Tcl_AppendFormatToObj(interp, &object, format, objc, objv) };
    if status == TCL_OK { object.into_raw() } else { ptr::null_mut() }
}

/// Like Tcl_Format, appending to an unshared object. On failure it appends nothing.
///
/// # Safety
/// As for Tcl_Format, and `objPtr` [may change](Obj#changing).
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_AppendFormatToObj(
    interp: InterpArg,
    objPtr: &Obj,
    format: CStrArg,
    objc: Tcl_Size,
    objv: *const *mut Tcl_Obj,
) -> c_int {
    objPtr.expect_unshared("Tcl_AppendFormatToObj");
    // SAFETY: `objv` holds `objc` objects, which are read before anything changes.
    let arguments = unsafe { Obj::slice(objv, objc) };
    let text = format::fill(format.bytes(), arguments, objPtr.text().len());
    // SAFETY: the text is apart from the object, and the format and the arguments are done with.
    interp.status(text.map(|text| unsafe { string::append(objPtr, &*text) }))
}

#[export(Standalone)]
unsafe extern "C" {
    /// Like Tcl_Format, with C values: an int, or a long after `l` (in Tcl 9 also `z` and its kin); a double;
    /// a C string, whose
    /// precision counts bytes. A bad format gives an object that describes the call.
    #[link_name = "tclval_Tcl_ObjPrintf"]
    pub fn Tcl_ObjPrintf(format: *const c_char, ...) -> *mut Tcl_Obj;

    /// Like Tcl_ObjPrintf, appending to an unshared object.
    #[link_name = "tclval_Tcl_AppendPrintfToObj"]
    pub fn Tcl_AppendPrintfToObj(objPtr: *mut Tcl_Obj, format: *const c_char, ...);
}

unsafe extern "C" fn obj_printf(template: CStrArg, args: Arguments) -> *mut Tcl_Obj {
    let object = Obj::empty();
    // SAFETY: the C caller passes a format and the arguments that it calls for.
    unsafe { append_printf(&object, template, args) };
    object.into_raw()
}
called_from_c!(obj_printf);

unsafe extern "C" fn append_printf(object: &Obj, template: CStrArg, args: Arguments) {
    // libtcl's message has this name too.
    object.expect_unshared("Tcl_AppendFormatToObj");
    // SAFETY: the C caller passes the arguments that its format calls for.
    let mut arguments = unsafe { AsFormatSays::new(args) };
    let Ok(text) = format::fill_from_c(template.bytes(), &mut arguments, object.text().len())
    else {
        tcl_panic!("max size for a Tcl value ({MAX_TEXT} bytes) exceeded")
    };
    // SAFETY: the text is apart from the object, and the format and the arguments are done with.
    unsafe { string::append(object, &*text) }
}
called_from_c!(append_printf);

/// Arguments whose caller has promised that they are what its format calls for.
struct AsFormatSays<'a>(Arguments, PhantomData<&'a [u8]>);

impl AsFormatSays<'_> {
    /// # Safety
    /// They are read just as they were passed, and their strings outlive this.
    unsafe fn new(args: Arguments) -> Self {
        Self(args, PhantomData)
    }
}

impl<'a> Varargs<'a> for AsFormatSays<'a> {
    fn int(&mut self) -> i32 {
        // SAFETY: the format calls for this type.
        unsafe { variadic::next_int(self.0) }
    }

    fn long(&mut self) -> i64 {
        // SAFETY: the format calls for this type.
        unsafe { variadic::next_long(self.0) as i64 }
    }

    fn long_long(&mut self) -> i64 {
        // SAFETY: the format calls for this type.
        unsafe { variadic::next_long_long(self.0) }
    }

    fn double(&mut self) -> f64 {
        // SAFETY: the format calls for this type.
        unsafe { variadic::next_double(self.0) }
    }

    fn long_double(&mut self) -> f64 {
        // SAFETY: the format calls for this type.
        unsafe { variadic::next_long_double(self.0) }
    }

    fn string(&mut self, limit: Option<usize>) -> &'a [u8] {
        // SAFETY: the format calls for a string, which is readable up to its NUL or the limit.
        unsafe {
            let text = variadic::next_pointer(self.0).cast::<c_char>();
            match limit.filter(|_| !text.is_null()) {
                Some(limit) => std::slice::from_raw_parts(text.cast(), libc::strnlen(text, limit)),
                None => c_str(text),
            }
        }
    }
}
