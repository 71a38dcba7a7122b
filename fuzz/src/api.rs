//! The same C functions, from tclval and from libtcl.

use std::ffi::{CStr, c_char, c_int, c_long, c_ulong, c_void};
use tclval::abi::parse::Tcl_Parse;
use tclval::abi::{Tcl_DString, Tcl_DictSearch, Tcl_Interp, Tcl_Obj, Tcl_ObjType, Tcl_UniChar};

pub type Obj = *mut Tcl_Obj;
pub type Interp = *mut Tcl_Interp;
type Str = *const c_char;
type Units = *const Tcl_UniChar;
type Out<T> = *mut T;

/// Makes `Api`, with a method for each function.
macro_rules! api {
    ($(fn $name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)?;)+) => {
        unsafe extern "C" {
            $(fn $name($($parameter: $type),*) $(-> $result)?;)+
        }

        pub struct Api {
            $($name: unsafe extern "C" fn($($type),*) $(-> $result)?,)+
        }

        #[allow(clippy::missing_safety_doc, clippy::too_many_arguments, reason = "see Tcl's manual")]
        impl Api {
            pub const TCLVAL: Self = Self { $($name,)+ };

            /// `library` is the handle of a libtcl 8.6.
            pub unsafe fn of(library: *mut c_void) -> Self {
                Self { $(
                    // SAFETY: the caller's promise, and the signature is that of Tcl's header.
                    $name: unsafe { symbol(library, concat!(stringify!($name), "\0")) },
                )+ }
            }

            $(pub unsafe fn $name(&self, $($parameter: $type),*) $(-> $result)? {
                // SAFETY: the caller keeps the function's contract.
                unsafe { (self.$name)($($parameter),*) }
            })+
        }
    };
}

/// # Safety
/// `library` is a handle, and `F` is a pointer to its function `name`.
unsafe fn symbol<F>(library: *mut c_void, name: &str) -> F {
    let name = CStr::from_bytes_with_nul(name.as_bytes()).unwrap();
    // SAFETY: the caller's promise.
    unsafe {
        let address = libc::dlsym(library, name.as_ptr());
        assert!(!address.is_null(), "libtcl has no {name:?}");
        std::mem::transmute_copy(&address)
    }
}

api! {
    fn Tcl_FindExecutable(name: Str);
    fn Tcl_Free(block: *mut c_char);
    fn Tcl_CreateInterp() -> Interp;
    fn Tcl_GetObjResult(interp: Interp) -> Obj;
    fn Tcl_GetReturnOptions(interp: Interp, status: c_int) -> Obj;
    fn Tcl_ResetResult(interp: Interp);
    fn Tcl_GetObjType(name: Str) -> *const Tcl_ObjType;
    fn Tcl_DuplicateObj(obj: Obj) -> Obj;
    fn TclFreeObj(obj: Obj);

    fn Tcl_SplitList(interp: Interp, list: Str, count: Out<c_int>, words: Out<*mut Str>) -> c_int;
    fn Tcl_Merge(count: c_int, words: *const Str) -> *mut c_char;
    fn Tcl_Concat(count: c_int, words: *const Str) -> *mut c_char;
    fn Tcl_ScanCountedElement(text: Str, len: c_int, flags: Out<c_int>) -> c_int;
    fn Tcl_ConvertCountedElement(text: Str, len: c_int, out: *mut c_char, flags: c_int) -> c_int;
    fn TclFindElement(
        interp: Interp, list: Str, len: c_int,
        element: Out<Str>, next: Out<Str>, size: Out<c_int>, literal: Out<c_int>
    ) -> c_int;
    fn TclCopyAndCollapse(len: c_int, text: Str, out: *mut c_char) -> c_int;
    fn Tcl_UtfBackslash(text: Str, read: Out<c_int>, out: *mut c_char) -> c_int;

    fn Tcl_DStringInit(string: *mut Tcl_DString);
    fn Tcl_DStringFree(string: *mut Tcl_DString);
    fn Tcl_DStringAppend(string: *mut Tcl_DString, text: Str, len: c_int) -> Str;
    fn Tcl_DStringAppendElement(string: *mut Tcl_DString, text: Str) -> Str;
    fn Tcl_DStringStartSublist(string: *mut Tcl_DString);
    fn Tcl_DStringEndSublist(string: *mut Tcl_DString);

    fn Tcl_NumUtfChars(text: Str, len: c_int) -> c_int;
    fn Tcl_UtfToUniChar(text: Str, unit: Out<Tcl_UniChar>) -> c_int;
    fn Tcl_UtfNext(text: Str) -> Str;
    fn Tcl_UtfPrev(text: Str, start: Str) -> Str;
    fn Tcl_UtfAtIndex(text: Str, index: c_int) -> Str;
    fn Tcl_UtfFindFirst(text: Str, character: c_int) -> Str;
    fn Tcl_UtfFindLast(text: Str, character: c_int) -> Str;
    fn Tcl_UtfNcmp(left: Str, right: Str, count: c_ulong) -> c_int;
    fn Tcl_UtfNcasecmp(left: Str, right: Str, count: c_ulong) -> c_int;
    fn Tcl_UtfToUpper(text: *mut c_char) -> c_int;
    fn Tcl_UtfToLower(text: *mut c_char) -> c_int;
    fn Tcl_UtfToTitle(text: *mut c_char) -> c_int;
    fn Tcl_UniCharToUpper(character: c_int) -> Tcl_UniChar;
    fn Tcl_UniCharToLower(character: c_int) -> Tcl_UniChar;
    fn Tcl_UniCharToTitle(character: c_int) -> Tcl_UniChar;
    fn Tcl_StringCaseMatch(text: Str, pattern: Str, nocase: c_int) -> c_int;
    fn Tcl_UniCharCaseMatch(text: Units, pattern: Units, nocase: c_int) -> c_int;

    fn Tcl_NewStringObj(text: Str, len: c_int) -> Obj;
    fn Tcl_SetStringObj(obj: Obj, text: Str, len: c_int);
    fn Tcl_GetStringFromObj(obj: Obj, len: Out<c_int>) -> Str;
    fn Tcl_InvalidateStringRep(obj: Obj);
    fn Tcl_AppendToObj(obj: Obj, text: Str, len: c_int);
    fn Tcl_AppendLimitedToObj(obj: Obj, text: Str, len: c_int, limit: c_int, ellipsis: Str);
    fn Tcl_AppendObjToObj(obj: Obj, tail: Obj);
    fn Tcl_AppendUnicodeToObj(obj: Obj, units: Units, count: c_int);
    fn Tcl_SetObjLength(obj: Obj, len: c_int);
    fn Tcl_GetCharLength(obj: Obj) -> c_int;
    fn Tcl_GetUniChar(obj: Obj, index: c_int) -> Tcl_UniChar;
    fn Tcl_GetRange(obj: Obj, first: c_int, last: c_int) -> Obj;
    fn Tcl_ConcatObj(count: c_int, objs: *const Obj) -> Obj;
    fn Tcl_NewUnicodeObj(units: Units, count: c_int) -> Obj;
    fn Tcl_GetUnicodeFromObj(obj: Obj, count: Out<c_int>) -> Units;

    fn Tcl_NewListObj(count: c_int, objs: *const Obj) -> Obj;
    fn Tcl_ListObjGetElements(interp: Interp, list: Obj, count: Out<c_int>, objs: Out<*mut Obj>) -> c_int;
    fn Tcl_ListObjIndex(interp: Interp, list: Obj, index: c_int, element: Out<Obj>) -> c_int;
    fn Tcl_ListObjAppendElement(interp: Interp, list: Obj, element: Obj) -> c_int;
    fn Tcl_ListObjAppendList(interp: Interp, list: Obj, tail: Obj) -> c_int;
    fn Tcl_ListObjReplace(
        interp: Interp, list: Obj, first: c_int, removed: c_int, count: c_int, objs: *const Obj
    ) -> c_int;

    fn Tcl_NewDictObj() -> Obj;
    fn Tcl_DictObjPut(interp: Interp, dict: Obj, key: Obj, value: Obj) -> c_int;
    fn Tcl_DictObjGet(interp: Interp, dict: Obj, key: Obj, value: Out<Obj>) -> c_int;
    fn Tcl_DictObjRemove(interp: Interp, dict: Obj, key: Obj) -> c_int;
    fn Tcl_DictObjPutKeyList(interp: Interp, dict: Obj, count: c_int, keys: *const Obj, value: Obj) -> c_int;
    fn Tcl_DictObjRemoveKeyList(interp: Interp, dict: Obj, count: c_int, keys: *const Obj) -> c_int;
    fn Tcl_DictObjFirst(
        interp: Interp, dict: Obj, search: Out<Tcl_DictSearch>,
        key: Out<Obj>, value: Out<Obj>, done: Out<c_int>
    ) -> c_int;
    fn Tcl_DictObjNext(search: Out<Tcl_DictSearch>, key: Out<Obj>, value: Out<Obj>, done: Out<c_int>);

    fn Tcl_NewByteArrayObj(bytes: *const u8, len: c_int) -> Obj;
    fn Tcl_GetByteArrayFromObj(obj: Obj, len: Out<c_int>) -> *const u8;
    fn Tcl_SetByteArrayLength(obj: Obj, len: c_int) -> *mut u8;

    fn Tcl_NewLongObj(value: c_long) -> Obj;
    fn Tcl_GetIntFromObj(interp: Interp, obj: Obj, value: Out<c_int>) -> c_int;
    fn Tcl_GetLongFromObj(interp: Interp, obj: Obj, value: Out<c_long>) -> c_int;
    fn Tcl_GetDoubleFromObj(interp: Interp, obj: Obj, value: Out<f64>) -> c_int;
    fn Tcl_GetBooleanFromObj(interp: Interp, obj: Obj, value: Out<c_int>) -> c_int;
    fn Tcl_GetInt(interp: Interp, text: Str, value: Out<c_int>) -> c_int;
    fn Tcl_GetDouble(interp: Interp, text: Str, value: Out<f64>) -> c_int;
    fn Tcl_GetBoolean(interp: Interp, text: Str, value: Out<c_int>) -> c_int;
    fn Tcl_PrintDouble(interp: Interp, value: f64, out: *mut c_char);
    fn Tcl_Format(interp: Interp, format: Str, count: c_int, objs: *const Obj) -> Obj;

    fn Tcl_ParseCommand(interp: Interp, text: Str, len: c_int, nested: c_int, parse: Out<Tcl_Parse>) -> c_int;
    fn Tcl_ParseBraces(
        interp: Interp, text: Str, len: c_int, parse: Out<Tcl_Parse>, append: c_int, after: Out<Str>
    ) -> c_int;
    fn Tcl_ParseQuotedString(
        interp: Interp, text: Str, len: c_int, parse: Out<Tcl_Parse>, append: c_int, after: Out<Str>
    ) -> c_int;
    fn Tcl_ParseVarName(interp: Interp, text: Str, len: c_int, parse: Out<Tcl_Parse>, append: c_int) -> c_int;
    fn Tcl_ParseExpr(interp: Interp, text: Str, len: c_int, parse: Out<Tcl_Parse>) -> c_int;
    fn Tcl_FreeParse(parse: Out<Tcl_Parse>);
    fn Tcl_CommandComplete(script: Str) -> c_int;
}
