//! The host's functions that the code in this folder calls or replaces.
//!
//! Each must be in the stub tables of every host, since a stripped program shows no others.

pub use crate::runtime::host::*;

use crate::abi::encoding::{Tcl_Encoding, Tcl_EncodingState, Tcl_EncodingType};
use crate::abi::hash::{Tcl_HashKeyType, Tcl_HashTable};
use crate::abi::interp::{Tcl_CmdInfo, Tcl_Command, Tcl_ExitProc, Tcl_Mutex, Tcl_Namespace};
use crate::abi::{ClientData, Memory, MemorySize, Tcl_DString, Tcl_Interp, Tcl_Obj, Tcl_Size};
use std::ffi::{c_char, c_int, c_void};

/// A compiled regular expression.
#[allow(non_camel_case_types)]
pub type Tcl_RegExp = *mut c_void;

#[cfg(not(tcl9))]
pub type LiteralText = *mut c_char;
#[cfg(tcl9)]
pub type LiteralText = *const c_char;

/// These and the runtime's.
pub fn all_functions() -> impl Iterator<Item = &'static Function> {
    FUNCTIONS.iter().chain(crate::runtime::host::FUNCTIONS).copied()
}

host_functions! {
    // Starting
    fn Tcl_GetVersion(major: *mut c_int, minor: *mut c_int, patch: *mut c_int, release: *mut c_int);

    // Interpreters and commands
    fn Tcl_CreateInterp() -> *mut Tcl_Interp;
    fn Tcl_DeleteInterp(interp: *mut Tcl_Interp);
    fn TclInterpInit(interp: *mut Tcl_Interp) -> c_int;
    fn Tcl_GetCommandInfo(interp: *mut Tcl_Interp, name: *const c_char, info: *mut Tcl_CmdInfo) -> c_int;
    fn Tcl_SetCommandInfo(interp: *mut Tcl_Interp, name: *const c_char, info: *const Tcl_CmdInfo) -> c_int;
    fn Tcl_GetObjResult(interp: *mut Tcl_Interp) -> *mut Tcl_Obj;
    fn Tcl_SetObjResult(interp: *mut Tcl_Interp, result: *mut Tcl_Obj);
    fn Tcl_ObjSetVar2(
        interp: *mut Tcl_Interp, name: *mut Tcl_Obj, index: *mut Tcl_Obj, value: *mut Tcl_Obj, flags: c_int,
    ) -> *mut Tcl_Obj;

    // Compiling and running scripts
    fn TclRegisterLiteral(compilation: *mut c_void, text: LiteralText, len: Tcl_Size, flags: c_int) -> c_int;
    fn TclGetSrcInfoForPc(frame: *mut c_void);
    #[cfg(not(tcl9))]
    fn TclStackAlloc(interp: *mut Tcl_Interp, size: c_int) -> *mut c_void;
    #[cfg(tcl9)]
    fn TclStackAlloc(interp: *mut Tcl_Interp, size: usize) -> *mut c_void;
    fn TclStackFree(interp: *mut Tcl_Interp, block: *mut c_void);
    fn Tcl_GetErrorLine(interp: *mut Tcl_Interp) -> c_int;
    fn TclNREvalObjEx(
        interp: *mut Tcl_Interp, script: *mut Tcl_Obj, flags: c_int, invoker: *const c_void, word: c_int,
    ) -> c_int;
    fn Tcl_NRAddCallback(
        interp: *mut Tcl_Interp,
        callback: Option<unsafe extern "C" fn(*mut ClientData, *mut Tcl_Interp, c_int) -> c_int>,
        first: ClientData, second: ClientData, third: ClientData, fourth: ClientData,
    );
    fn Tcl_FindCommand(
        interp: *mut Tcl_Interp, name: *const c_char, context: *mut Tcl_Namespace, flags: c_int,
    ) -> Tcl_Command;

    // Names
    fn TclGetNamespaceForQualName(
        interp: *mut Tcl_Interp, name: *const c_char, context: *mut c_void, flags: c_int,
        first: *mut *mut c_void, second: *mut *mut c_void, start: *mut *mut c_void, tail: *mut *const c_char,
    ) -> c_int;
    fn TclDeleteCompiledLocalVars(interp: *mut c_void, frame: *mut c_void);
    fn TclCleanupVar(variable: *mut c_void, array: *mut c_void);
    fn TclGetEnv(name: *const c_char, value: *mut Tcl_DString) -> *const c_char;

    // Threads
    fn Tcl_GetThreadData(key: *mut *mut c_void, size: Tcl_Size) -> *mut c_void;
    fn Tcl_MutexLock(mutex: *mut Tcl_Mutex);
    fn Tcl_MutexUnlock(mutex: *mut Tcl_Mutex);
    fn TclInThreadExit() -> c_int;
    fn Tcl_FinalizeThread();
    fn Tcl_CreateThreadExitHandler(handler: Tcl_ExitProc, data: ClientData);

    // Memory
    fn Tcl_Alloc(size: MemorySize) -> *mut Memory;
    fn TclpAlloc(size: MemorySize) -> *mut Memory;
    fn TclpFree(block: *mut Memory);

    // Hash tables
    fn Tcl_InitHashTable(table: *mut Tcl_HashTable, key_type: c_int);
    fn Tcl_InitCustomHashTable(table: *mut Tcl_HashTable, key_type: c_int, kind: *const Tcl_HashKeyType);
    fn Tcl_InitObjHashTable(table: *mut Tcl_HashTable);
    fn TclInitVarHashTable(table: *mut c_void, namespace: *mut c_void);

    // Lists
    fn Tcl_ListObjLength(interp: *mut Tcl_Interp, list: *mut Tcl_Obj, len: *mut Tcl_Size) -> c_int;
    fn Tcl_ListObjIndex(
        interp: *mut Tcl_Interp, list: *mut Tcl_Obj, index: Tcl_Size, element: *mut *mut Tcl_Obj,
    ) -> c_int;
    fn Tcl_ListObjGetElements(
        interp: *mut Tcl_Interp, list: *mut Tcl_Obj, len: *mut Tcl_Size,
        elements: *mut *mut *mut Tcl_Obj,
    ) -> c_int;

    // Strings and numbers
    fn Tcl_GetString(object: *mut Tcl_Obj) -> *mut c_char;
    fn Tcl_GetStringFromObj(object: *mut Tcl_Obj, len: *mut Tcl_Size) -> *mut c_char;
    fn Tcl_UniCharIsUpper(code: c_int) -> c_int;
    fn Tcl_UniCharIsLower(code: c_int) -> c_int;
    fn TclFormatInt(buffer: *mut c_char, value: i64) -> Tcl_Size;
    fn TclDoubleDigits(
        value: f64, count: c_int, flags: c_int, exponent: *mut c_int, is_negative: *mut c_int, end: *mut *mut c_char,
    ) -> *mut c_char;
    fn Tcl_NewWideIntObj(value: i64) -> *mut Tcl_Obj;
    fn Tcl_NewDoubleObj(value: f64) -> *mut Tcl_Obj;
    fn Tcl_GetWideIntFromObj(interp: *mut Tcl_Interp, object: *mut Tcl_Obj, value: *mut i64) -> c_int;
    fn Tcl_GetDoubleFromObj(interp: *mut Tcl_Interp, object: *mut Tcl_Obj, value: *mut f64) -> c_int;

    // Regular expressions
    fn Tcl_GetRegExpFromObj(interp: *mut Tcl_Interp, pattern: *mut Tcl_Obj, flags: c_int) -> Tcl_RegExp;
    fn Tcl_RegExpExecObj(
        interp: *mut Tcl_Interp, regexp: Tcl_RegExp, subject: *mut Tcl_Obj, offset: Tcl_Size,
        wanted: Tcl_Size, flags: c_int,
    ) -> c_int;

    // Channels
    #[cfg(not(tcl9))]
    fn Tcl_ReadChars(channel: *mut c_void, text: *mut Tcl_Obj, count: Tcl_Size, appends: c_int) -> Tcl_Size;
    #[cfg(not(tcl9))]
    fn Tcl_InputBuffered(channel: *mut c_void) -> c_int;

    // Encodings
    fn Tcl_CreateEncoding(description: *const Tcl_EncodingType) -> Tcl_Encoding;
    fn Tcl_GetEncoding(interp: *mut Tcl_Interp, name: *const c_char) -> Tcl_Encoding;
    fn Tcl_FreeEncoding(encoding: Tcl_Encoding);
    fn Tcl_GetEncodingName(encoding: Tcl_Encoding) -> *const c_char;
    fn Tcl_ExternalToUtf(
        interp: *mut Tcl_Interp, encoding: Tcl_Encoding, source: *const c_char, len: Tcl_Size,
        flags: c_int, state: *mut Tcl_EncodingState, target: *mut c_char, room: Tcl_Size,
        read: *mut c_int, written: *mut c_int, characters: *mut c_int,
    ) -> c_int;
    fn Tcl_UtfToExternal(
        interp: *mut Tcl_Interp, encoding: Tcl_Encoding, source: *const c_char, len: Tcl_Size,
        flags: c_int, state: *mut Tcl_EncodingState, target: *mut c_char, room: Tcl_Size,
        read: *mut c_int, written: *mut c_int, characters: *mut c_int,
    ) -> c_int;
    fn Tcl_ExternalToUtfDString(
        encoding: Tcl_Encoding, source: *const c_char, len: Tcl_Size, target: *mut Tcl_DString,
    ) -> *mut c_char;
    fn Tcl_UtfToExternalDString(
        encoding: Tcl_Encoding, source: *const c_char, len: Tcl_Size, target: *mut Tcl_DString,
    ) -> *mut c_char;
    #[cfg(tcl9)]
    fn Tcl_ExternalToUtfDStringEx(
        interp: *mut Tcl_Interp, encoding: Tcl_Encoding, source: *const c_char, len: Tcl_Size,
        flags: c_int, target: *mut Tcl_DString, error_place: *mut Tcl_Size,
    ) -> c_int;
    #[cfg(tcl9)]
    fn Tcl_UtfToExternalDStringEx(
        interp: *mut Tcl_Interp, encoding: Tcl_Encoding, source: *const c_char, len: Tcl_Size,
        flags: c_int, target: *mut Tcl_DString, error_place: *mut Tcl_Size,
    ) -> c_int;
}
