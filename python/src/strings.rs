//! Python's strings as UTF-8 in which a lone surrogate has three bytes, as it has in Tcl.

use pyo3::ffi;
use pyo3::prelude::*;
use pyo3::types::PyString;
use std::borrow::Cow;
use std::ffi::{CStr, c_char};
use std::ops::Range;
use std::sync::LazyLock;
use tclval::syntax::utf;

type AsUtf8 = unsafe extern "C" fn(*mut ffi::PyObject, *mut ffi::Py_ssize_t) -> *const c_char;

/// The stable ABI has `PyUnicode_AsUTF8AndSize` only from 3.10 on, so it is looked up and not linked.
static AS_UTF8: LazyLock<AsUtf8> = LazyLock::new(|| {
    #[cfg(unix)]
    let python = Some(libloading::os::unix::Library::this());
    #[cfg(windows)]
    let python = libloading::os::windows::Library::open_already_loaded("python3.dll").ok();
    // SAFETY: every Python that has the function gives it this signature, and Python stays loaded.
    let found =
        python.and_then(|it| unsafe { it.get(b"PyUnicode_AsUTF8AndSize").ok().map(|f| *f) });
    found.unwrap_or(as_utf8_by_parsing)
});

/// The same in the stable ABI of 3.9. It is slower, and refuses a string that holds NUL.
unsafe extern "C" fn as_utf8_by_parsing(
    text: *mut ffi::PyObject,
    len: *mut ffi::Py_ssize_t,
) -> *const c_char {
    let mut start = std::ptr::null();
    // SAFETY: the format `s` stores one pointer, to a C string, and only if it succeeds.
    unsafe {
        if ffi::PyArg_Parse(text, c"s".as_ptr(), &mut start) != 0 {
            *len = CStr::from_ptr(start).count_bytes().cast_signed();
        }
    }
    start
}

/// The UTF-8 that Python keeps with `text`, if it will lend it. A string with a lone surrogate has none.
#[inline]
pub fn utf8<'a>(text: &'a Bound<PyString>) -> Option<&'a [u8]> {
    let mut len = 0;
    // SAFETY: `text` is a string, whose bytes stay unchanged for as long as it is held.
    unsafe {
        let start = AS_UTF8(text.as_ptr(), &mut len);
        if start.is_null() {
            ffi::PyErr_Clear();
            return None;
        }
        Some(std::slice::from_raw_parts(start.cast(), len.cast_unsigned()))
    }
}

#[inline]
pub fn encode<'a>(text: &'a Bound<PyString>) -> PyResult<Cow<'a, [u8]>> {
    utf8(text)
        .map_or_else(|| encode_with_surrogates(text).map(Cow::Owned), |bytes| Ok(bytes.into()))
}

#[cold]
fn encode_with_surrogates(text: &Bound<PyString>) -> PyResult<Vec<u8>> {
    let (str_type, arguments) =
        (text.py().get_type::<PyString>(), (text, "utf-8", "surrogatepass"));
    str_type.call_method1("encode", arguments)?.extract()
}

#[inline]
pub fn decode<'py>(py: Python<'py>, bytes: &[u8]) -> PyResult<Bound<'py, PyAny>> {
    let (start, len) = (bytes.as_ptr().cast(), bytes.len().cast_signed());
    // SAFETY: the pointer and length are a slice's, and the result is a new reference or NULL.
    unsafe {
        let text = ffi::PyUnicode_DecodeUTF8(start, len, c"surrogatepass".as_ptr());
        Bound::from_owned_ptr_or_err(py, text)
    }
}

/// `text[span]`. Where the indexes are known this is quicker than decoding.
#[inline]
pub fn slice<'py>(text: &Bound<'py, PyString>, span: Range<usize>) -> PyResult<Bound<'py, PyAny>> {
    let (start, end) = (span.start.cast_signed(), span.end.cast_signed());
    // SAFETY: `text` is a string, the function checks the indexes, and the result is a new
    // reference or NULL.
    unsafe {
        Bound::from_owned_ptr_or_err(text.py(), ffi::PyUnicode_Substring(text.as_ptr(), start, end))
    }
}

/// The length of the string that `bytes` decode to.
pub fn char_count(bytes: &[u8]) -> usize {
    bytes.iter().filter(|&&byte| !utf::is_continuation(byte)).count()
}
