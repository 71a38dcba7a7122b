//! Encodings.

use super::{ClientData, Tcl_Size};
use std::ffi::{c_char, c_int};

/// For a conversion: this piece starts its stream, so the state is not read.
pub const TCL_ENCODING_START: c_int = 0x01;
/// For a conversion: this piece ends its stream.
pub const TCL_ENCODING_END: c_int = 0x02;
/// For a conversion: stop at what is invalid or cannot be represented.
#[cfg(not(tcl9))]
pub const TCL_ENCODING_STOPONERROR: c_int = 0x04;
/// No flag: that is what TCL_ENCODING_PROFILE_STRICT does.
#[cfg(tcl9)]
pub const TCL_ENCODING_STOPONERROR: c_int = 0;
/// For Tcl_ExternalToUtf: write no NUL after the text.
pub const TCL_ENCODING_NO_TERMINATE: c_int = 0x08;
/// For Tcl_ExternalToUtf: `*dstCharsPtr` holds the most characters to write.
pub const TCL_ENCODING_CHAR_LIMIT: c_int = 0x10;
/// The flags that libtcl keeps for itself.
#[cfg(tcl9)]
pub const TCL_ENCODING_INTERNAL_USE_MASK: c_int = 0xFF00;
/// The default profile: stop at what is invalid or cannot be represented.
#[cfg(tcl9)]
pub const TCL_ENCODING_PROFILE_STRICT: c_int = 0;
/// The profile that takes an invalid byte for a character, and writes `?` for a missing one.
#[cfg(tcl9)]
pub const TCL_ENCODING_PROFILE_TCL8: c_int = 0x0100_0000;
/// The profile that writes U+FFFD for either, or `?` if that is missing too.
#[cfg(tcl9)]
pub const TCL_ENCODING_PROFILE_REPLACE: c_int = 0x0200_0000;

/// The source ends inside a character. Give the rest again, with what follows it.
pub const TCL_CONVERT_MULTIBYTE: c_int = -1;
/// The next bytes of the source are not valid.
pub const TCL_CONVERT_SYNTAX: c_int = -2;
/// The encoding lacks the next character.
pub const TCL_CONVERT_UNKNOWN: c_int = -3;
/// The buffer, or the limit on characters, has no room for more.
pub const TCL_CONVERT_NOSPACE: c_int = -4;

/// What a Tcl_Encoding points to.
#[repr(C)]
pub struct Tcl_Encoding_ {
    _opaque: [u8; 0],
}
/// A reference to an encoding. NULL stands for the system encoding.
pub type Tcl_Encoding = *mut Tcl_Encoding_;

/// What a Tcl_EncodingState seems to point to.
#[repr(C)]
pub struct Tcl_EncodingState_ {
    _opaque: [u8; 0],
}
/// One word that a conversion keeps between the pieces of a stream.
pub type Tcl_EncodingState = *mut Tcl_EncodingState_;

/// Converts as Tcl_ExternalToUtf or Tcl_UtfToExternal does, but writes no NUL. No pointer is NULL
/// and no length is negative.
pub type Tcl_EncodingConvertProc = unsafe extern "C" fn(
    clientData: ClientData,
    src: *const c_char,
    srcLen: c_int,
    flags: c_int,
    statePtr: *mut Tcl_EncodingState,
    dst: *mut c_char,
    dstLen: c_int,
    srcReadPtr: *mut c_int,
    dstWrotePtr: *mut c_int,
    dstCharsPtr: *mut c_int,
) -> c_int;
/// Called when an encoding is no longer in use.
pub type Tcl_EncodingFreeProc = unsafe extern "C" fn(clientData: ClientData);

/// Describes an encoding to Tcl_CreateEncoding.
#[repr(C)]
pub struct Tcl_EncodingType {
    pub encodingName: *const c_char,
    /// From the encoding to Tcl's text.
    pub toUtfProc: Option<Tcl_EncodingConvertProc>,
    /// From Tcl's text to the encoding.
    pub fromUtfProc: Option<Tcl_EncodingConvertProc>,
    /// May be NULL.
    pub freeProc: Option<Tcl_EncodingFreeProc>,
    pub clientData: ClientData,
    /// The number of zero bytes that end a string.
    pub nullSize: Tcl_Size,
}
