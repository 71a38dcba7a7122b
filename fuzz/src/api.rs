//! The same C functions, from tclval and from libtcl.

use std::ffi::{CStr, c_char, c_int, c_long, c_ulong, c_void};
use tclval::abi::encoding::{Tcl_Encoding, Tcl_EncodingState};
use tclval::abi::interp::Tcl_CmdInfo;
use tclval::abi::parse::Tcl_Parse;
use tclval::abi::{
    CharCode, Tcl_DString, Tcl_DictSearch, Tcl_Interp, Tcl_Obj, Tcl_ObjType, Tcl_Size, Tcl_UniChar,
};

pub type Obj = *mut Tcl_Obj;
pub type Interp = *mut Tcl_Interp;
type Str = *const c_char;
type Units = *const Tcl_UniChar;
type Out<T> = *mut T;

/// Makes `Api`, with a method for each function.
macro_rules! api {
    ($($(#[$only:meta])? fn $name:ident($($parameter:ident: $type:ty),*) $(-> $result:ty)?;)+) => {
        unsafe extern "C" {
            $($(#[$only])? fn $name($($parameter: $type),*) $(-> $result)?;)+
        }

        pub struct Api {
            $($(#[$only])? $name: unsafe extern "C" fn($($type),*) $(-> $result)?,)+
        }

        #[allow(clippy::missing_safety_doc, clippy::too_many_arguments, reason = "see Tcl's manual")]
        impl Api {
            pub const TCLVAL: Self = Self { $($(#[$only])? $name,)+ };

            /// `library` is the handle of a libtcl with this ABI.
            pub unsafe fn of(library: *mut c_void) -> Self {
                Self { $(
                    // SAFETY: the signature is that of Tcl's header for this ABI.
                    $(#[$only])? $name: unsafe { symbol(library, concat!(stringify!($name), "\0")) },
                )+ }
            }

            $($(#[$only])? pub unsafe fn $name(&self, $($parameter: $type),*) $(-> $result)? {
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
    // SAFETY: the name is a C string, and a function's address has the layout of a pointer to it.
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
    fn Tcl_DeleteInterp(interp: Interp);
    fn Tcl_EvalEx(interp: Interp, script: Str, len: Tcl_Size, flags: c_int) -> c_int;
    fn Tcl_GetCommandInfo(interp: Interp, name: Str, info: Out<Tcl_CmdInfo>) -> c_int;
    fn Tcl_GetObjResult(interp: Interp) -> Obj;
    fn Tcl_GetReturnOptions(interp: Interp, status: c_int) -> Obj;
    fn Tcl_ResetResult(interp: Interp);
    fn Tcl_GetObjType(name: Str) -> *const Tcl_ObjType;
    fn Tcl_DuplicateObj(obj: Obj) -> Obj;
    fn TclFreeObj(obj: Obj);

    fn Tcl_SplitList(interp: Interp, list: Str, count: Out<Tcl_Size>, words: Out<*mut Str>) -> c_int;
    fn Tcl_Merge(count: Tcl_Size, words: *const Str) -> *mut c_char;
    fn Tcl_Concat(count: Tcl_Size, words: *const Str) -> *mut c_char;
    fn Tcl_ScanCountedElement(text: Str, len: Tcl_Size, flags: Out<c_int>) -> Tcl_Size;
    fn Tcl_ConvertCountedElement(text: Str, len: Tcl_Size, out: *mut c_char, flags: c_int) -> Tcl_Size;
    fn TclFindElement(
        interp: Interp, list: Str, len: Tcl_Size,
        element: Out<Str>, next: Out<Str>, size: Out<Tcl_Size>, literal: Out<c_int>
    ) -> c_int;
    fn TclCopyAndCollapse(len: Tcl_Size, text: Str, out: *mut c_char) -> Tcl_Size;
    fn Tcl_UtfBackslash(text: Str, read: Out<c_int>, out: *mut c_char) -> Tcl_Size;

    fn Tcl_DStringInit(string: *mut Tcl_DString);
    fn Tcl_DStringFree(string: *mut Tcl_DString);
    fn Tcl_DStringAppend(string: *mut Tcl_DString, text: Str, len: Tcl_Size) -> Str;
    fn Tcl_DStringAppendElement(string: *mut Tcl_DString, text: Str) -> Str;
    fn Tcl_DStringStartSublist(string: *mut Tcl_DString);
    fn Tcl_DStringEndSublist(string: *mut Tcl_DString);

    fn Tcl_NumUtfChars(text: Str, len: Tcl_Size) -> Tcl_Size;
    fn Tcl_UtfToUniChar(text: Str, unit: Out<Tcl_UniChar>) -> Tcl_Size;
    fn Tcl_UtfNext(text: Str) -> Str;
    fn Tcl_UtfPrev(text: Str, start: Str) -> Str;
    fn Tcl_UtfAtIndex(text: Str, index: Tcl_Size) -> Str;
    fn Tcl_UtfFindFirst(text: Str, character: c_int) -> Str;
    fn Tcl_UtfFindLast(text: Str, character: c_int) -> Str;
    fn Tcl_UtfNcmp(left: Str, right: Str, count: c_ulong) -> c_int;
    fn Tcl_UtfNcasecmp(left: Str, right: Str, count: c_ulong) -> c_int;
    fn Tcl_UtfToUpper(text: *mut c_char) -> Tcl_Size;
    fn Tcl_UtfToLower(text: *mut c_char) -> Tcl_Size;
    fn Tcl_UtfToTitle(text: *mut c_char) -> Tcl_Size;
    fn Tcl_UniCharToUpper(character: c_int) -> CharCode;
    fn Tcl_UniCharToLower(character: c_int) -> CharCode;
    fn Tcl_UniCharToTitle(character: c_int) -> CharCode;
    fn Tcl_StringCaseMatch(text: Str, pattern: Str, nocase: c_int) -> c_int;
    #[cfg(not(feature = "tcl9"))]
    fn Tcl_UniCharCaseMatch(text: Units, pattern: Units, nocase: c_int) -> c_int;

    fn Tcl_GetEncoding(interp: Interp, name: Str) -> Tcl_Encoding;
    fn Tcl_ExternalToUtf(
        interp: Interp, encoding: Tcl_Encoding, text: Str, len: Tcl_Size, flags: c_int,
        state: Out<Tcl_EncodingState>, out: *mut c_char, room: Tcl_Size,
        read: Out<c_int>, written: Out<c_int>, chars: Out<c_int>
    ) -> c_int;
    fn Tcl_UtfToExternal(
        interp: Interp, encoding: Tcl_Encoding, text: Str, len: Tcl_Size, flags: c_int,
        state: Out<Tcl_EncodingState>, out: *mut c_char, room: Tcl_Size,
        read: Out<c_int>, written: Out<c_int>, chars: Out<c_int>
    ) -> c_int;
    fn Tcl_ExternalToUtfDString(encoding: Tcl_Encoding, text: Str, len: Tcl_Size, out: *mut Tcl_DString) -> Str;
    fn Tcl_UtfToExternalDString(encoding: Tcl_Encoding, text: Str, len: Tcl_Size, out: *mut Tcl_DString) -> Str;

    fn Tcl_NewStringObj(text: Str, len: Tcl_Size) -> Obj;
    fn Tcl_SetStringObj(obj: Obj, text: Str, len: Tcl_Size);
    fn Tcl_GetStringFromObj(obj: Obj, len: Out<Tcl_Size>) -> Str;
    fn Tcl_InvalidateStringRep(obj: Obj);
    fn Tcl_AppendToObj(obj: Obj, text: Str, len: Tcl_Size);
    fn Tcl_AppendLimitedToObj(obj: Obj, text: Str, len: Tcl_Size, limit: Tcl_Size, ellipsis: Str);
    fn Tcl_AppendObjToObj(obj: Obj, tail: Obj);
    fn Tcl_AppendUnicodeToObj(obj: Obj, units: Units, count: Tcl_Size);
    fn Tcl_SetObjLength(obj: Obj, len: Tcl_Size);
    fn Tcl_GetCharLength(obj: Obj) -> Tcl_Size;
    fn Tcl_GetUniChar(obj: Obj, index: Tcl_Size) -> CharCode;
    fn Tcl_GetRange(obj: Obj, first: Tcl_Size, last: Tcl_Size) -> Obj;
    fn Tcl_ConcatObj(count: Tcl_Size, objs: *const Obj) -> Obj;
    fn Tcl_NewUnicodeObj(units: Units, count: Tcl_Size) -> Obj;
    fn Tcl_GetUnicodeFromObj(obj: Obj, count: Out<Tcl_Size>) -> Units;

    fn Tcl_NewListObj(count: Tcl_Size, objs: *const Obj) -> Obj;
    fn Tcl_ListObjGetElements(interp: Interp, list: Obj, count: Out<Tcl_Size>, objs: Out<*mut Obj>) -> c_int;
    fn Tcl_ListObjIndex(interp: Interp, list: Obj, index: Tcl_Size, element: Out<Obj>) -> c_int;
    fn Tcl_ListObjAppendElement(interp: Interp, list: Obj, element: Obj) -> c_int;
    fn Tcl_ListObjAppendList(interp: Interp, list: Obj, tail: Obj) -> c_int;
    fn Tcl_ListObjReplace(
        interp: Interp, list: Obj, first: Tcl_Size, removed: Tcl_Size, count: Tcl_Size, objs: *const Obj
    ) -> c_int;

    fn Tcl_NewDictObj() -> Obj;
    fn Tcl_DictObjPut(interp: Interp, dict: Obj, key: Obj, value: Obj) -> c_int;
    fn Tcl_DictObjGet(interp: Interp, dict: Obj, key: Obj, value: Out<Obj>) -> c_int;
    fn Tcl_DictObjRemove(interp: Interp, dict: Obj, key: Obj) -> c_int;
    fn Tcl_DictObjPutKeyList(interp: Interp, dict: Obj, count: Tcl_Size, keys: *const Obj, value: Obj) -> c_int;
    fn Tcl_DictObjRemoveKeyList(interp: Interp, dict: Obj, count: Tcl_Size, keys: *const Obj) -> c_int;
    fn Tcl_DictObjFirst(
        interp: Interp, dict: Obj, search: Out<Tcl_DictSearch>,
        key: Out<Obj>, value: Out<Obj>, done: Out<c_int>
    ) -> c_int;
    fn Tcl_DictObjNext(search: Out<Tcl_DictSearch>, key: Out<Obj>, value: Out<Obj>, done: Out<c_int>);

    fn Tcl_NewByteArrayObj(bytes: *const u8, len: Tcl_Size) -> Obj;
    #[cfg(not(feature = "tcl9"))]
    fn Tcl_GetByteArrayFromObj(obj: Obj, len: Out<Tcl_Size>) -> *const u8;
    #[cfg(feature = "tcl9")]
    fn Tcl_GetBytesFromObj(interp: Interp, obj: Obj, len: Out<Tcl_Size>) -> *const u8;
    fn Tcl_SetByteArrayLength(obj: Obj, len: Tcl_Size) -> *mut u8;

    fn Tcl_NewWideIntObj(value: i64) -> Obj;
    fn Tcl_GetIntFromObj(interp: Interp, obj: Obj, value: Out<c_int>) -> c_int;
    fn Tcl_GetLongFromObj(interp: Interp, obj: Obj, value: Out<c_long>) -> c_int;
    fn Tcl_GetDoubleFromObj(interp: Interp, obj: Obj, value: Out<f64>) -> c_int;
    fn Tcl_GetBooleanFromObj(interp: Interp, obj: Obj, value: Out<c_int>) -> c_int;
    fn Tcl_GetInt(interp: Interp, text: Str, value: Out<c_int>) -> c_int;
    fn Tcl_GetDouble(interp: Interp, text: Str, value: Out<f64>) -> c_int;
    fn Tcl_GetBoolean(interp: Interp, text: Str, value: Out<c_int>) -> c_int;
    fn Tcl_PrintDouble(interp: Interp, value: f64, out: *mut c_char);
    fn Tcl_Format(interp: Interp, format: Str, count: Tcl_Size, objs: *const Obj) -> Obj;

    fn Tcl_ParseCommand(interp: Interp, text: Str, len: Tcl_Size, nested: c_int, parse: Out<Tcl_Parse>) -> c_int;
    fn Tcl_ParseBraces(
        interp: Interp, text: Str, len: Tcl_Size, parse: Out<Tcl_Parse>, append: c_int, after: Out<Str>
    ) -> c_int;
    fn Tcl_ParseQuotedString(
        interp: Interp, text: Str, len: Tcl_Size, parse: Out<Tcl_Parse>, append: c_int, after: Out<Str>
    ) -> c_int;
    fn Tcl_ParseVarName(interp: Interp, text: Str, len: Tcl_Size, parse: Out<Tcl_Parse>, append: c_int) -> c_int;
    fn Tcl_ParseExpr(interp: Interp, text: Str, len: Tcl_Size, parse: Out<Tcl_Parse>) -> c_int;
    fn Tcl_FreeParse(parse: Out<Tcl_Parse>);
    fn Tcl_CommandComplete(script: Str) -> c_int;
}

#[cfg(feature = "tcl9")]
impl Api {
    /// Tcl 9 has it as a macro. It gives NULL for a character that is no byte.
    ///
    /// # Safety
    /// See Tcl's manual.
    pub unsafe fn Tcl_GetByteArrayFromObj(&self, obj: Obj, len: Out<Tcl_Size>) -> *const u8 {
        // SAFETY: this is what the macro expands to, and NULL stands for no interpreter.
        unsafe { self.Tcl_GetBytesFromObj(std::ptr::null_mut(), obj, len) }
    }
}
