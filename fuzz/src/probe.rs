//! One run against one library, and the notes that it takes.

use crate::api::Interp;
use crate::{Api, Library, Obj};
use std::cell::RefCell;
use std::ffi::{CStr, c_char, c_int};
use std::mem::MaybeUninit;
use std::ops::Deref;
use std::{fmt, ptr};
use tclval::abi::{TCL_ERROR, TCL_OK, Tcl_Size, Tcl_UniChar};

#[derive(PartialEq)]
pub enum Note {
    Number(&'static str, i64),
    Bytes(&'static str, Vec<u8>),
}

impl fmt::Debug for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(label, number) => write!(f, "{label} = {number}"),
            Self::Bytes(label, bytes) => write!(f, "{label} = <{}>", bytes.escape_ascii()),
        }
    }
}

/// A library's functions and interpreter, and a place to note their answers.
pub struct Probe<'a> {
    api: &'a Api,
    pub interp: Interp,
    notes: RefCell<Vec<Note>>,
}

impl Deref for Probe<'_> {
    type Target = Api;

    fn deref(&self) -> &Api {
        self.api
    }
}

impl<'a> Probe<'a> {
    pub(crate) fn notes_of(library: &'a Library, run: impl Fn(&Probe)) -> Vec<Note> {
        let probe = Self { api: &library.api, interp: library.interp, notes: RefCell::default() };
        run(&probe);
        probe.notes.into_inner()
    }

    pub fn note(&self, label: &'static str, number: impl TryInto<i64, Error: fmt::Debug>) {
        self.notes.borrow_mut().push(Note::Number(label, number.try_into().unwrap()));
    }

    pub fn note_bytes(&self, label: &'static str, bytes: &[u8]) {
        self.notes.borrow_mut().push(Note::Bytes(label, bytes.to_vec()));
    }

    /// # Safety
    /// `bytes` holds `len` bytes.
    pub unsafe fn note_counted<T>(&self, label: &'static str, bytes: *const T, len: Tcl_Size) {
        // SAFETY: `len` counts bytes, whatever the type, and they are copied at once.
        self.note_bytes(label, unsafe { std::slice::from_raw_parts(bytes.cast(), len as usize) });
    }

    /// # Safety
    /// `text` is a C string.
    pub unsafe fn note_str(&self, label: &'static str, text: *const c_char) {
        // SAFETY: the string is copied at once.
        self.note_bytes(label, unsafe { CStr::from_ptr(text) }.to_bytes());
    }

    /// Notes the status of a call, with an error's message, code and info. Gives whether it is OK.
    pub fn succeeded(&self, label: &'static str, status: c_int) -> bool {
        self.note(label, status);
        if status == TCL_OK {
            return true;
        }
        // SAFETY: the interpreter is live, and so is its result.
        unsafe { self.hold(self.Tcl_GetObjResult(self.interp)) }.note_text("message");
        // SAFETY: the interpreter is live, and gives a new dictionary.
        let options = unsafe { self.hold(self.Tcl_GetReturnOptions(self.interp, TCL_ERROR)) };
        for option in ["-errorcode", "-errorinfo"] {
            options
                .value_of(&self.string(option.as_bytes()))
                .expect("an error has it")
                .note_text(option);
        }
        // SAFETY: the interpreter is live.
        unsafe { self.Tcl_ResetResult(self.interp) };
        false
    }

    /// # Safety
    /// `obj` is a live object of this library.
    pub unsafe fn hold(&self, obj: Obj) -> Held<'_> {
        // SAFETY: the object is live, and only this thread counts its references.
        unsafe { (*obj).refCount += 1 };
        Held { probe: self, obj }
    }

    pub fn string(&self, bytes: &[u8]) -> Held<'_> {
        // SAFETY: the length is the slice's.
        unsafe { self.hold(self.Tcl_NewStringObj(bytes.as_ptr().cast(), bytes.len() as Tcl_Size)) }
    }
}

/// A reference to an object.
pub struct Held<'a> {
    probe: &'a Probe<'a>,
    obj: Obj,
}

impl Held<'_> {
    /// The value of `key`, if the object is a dictionary that has it.
    pub fn value_of(&self, key: &Held) -> Option<Self> {
        let mut value = ptr::null_mut();
        // SAFETY: both objects are live, and so is a value that is found.
        unsafe {
            self.probe.Tcl_DictObjGet(ptr::null_mut(), self.obj, key.obj, &mut value);
            (!value.is_null()).then(|| self.probe.hold(value))
        }
    }

    /// The number of units in the value.
    pub fn char_length(&self) -> Tcl_Size {
        // SAFETY: the object is live.
        unsafe { self.probe.Tcl_GetCharLength(self.obj) }
    }

    /// The string, if it has been made.
    pub fn cached_text(&self) -> Option<&[u8]> {
        // SAFETY: the object is live, and `bytes` is NULL or holds `length` bytes.
        unsafe {
            let (bytes, len) = ((*self.obj).bytes, (*self.obj).length);
            (!bytes.is_null()).then(|| std::slice::from_raw_parts(bytes.cast(), len as usize))
        }
    }

    pub fn type_name(&self) -> &[u8] {
        // SAFETY: the object is live, and a type has a name.
        unsafe { (*self.obj).typePtr.as_ref().map_or(c"", |kind| CStr::from_ptr(kind.name)) }
            .to_bytes()
    }

    /// Notes the string with its NUL, and so makes it.
    pub fn note_text(&self, label: &'static str) {
        let mut len = 0;
        // SAFETY: the object is live, and a NUL follows its string.
        unsafe {
            let text = self.probe.Tcl_GetStringFromObj(self.obj, &mut len);
            self.probe.note_counted(label, text, len + 1);
        }
    }

    /// Notes what the public fields show, without changing them.
    pub fn note_state(&self, label: &'static str) {
        self.probe.note_bytes(label, self.type_name());
        // SAFETY: the object is live.
        self.probe.note("references", unsafe { (*self.obj).refCount });
        self.cached_text().inspect(|text| self.probe.note_bytes("bytes", text));
    }

    /// Reads the object as a list. Gives whether it is one.
    pub fn note_elements(&self) -> bool {
        let (tcl, mut count, mut elements) = (self.probe, 0, ptr::null_mut());
        // SAFETY: the object is live, and so are the elements that it gives.
        unsafe {
            let status =
                tcl.Tcl_ListObjGetElements(tcl.interp, self.obj, &mut count, &mut elements);
            (0..count as usize).for_each(|i| tcl.hold(*elements.add(i)).note_state("element"));
            tcl.succeeded("list", status)
        }
    }

    /// Reads the object as a dictionary. Gives whether it is one.
    pub fn note_pairs(&self) -> bool {
        let (tcl, mut search) = (self.probe, MaybeUninit::uninit());
        let (search, [mut key, mut value], mut done) =
            (search.as_mut_ptr(), [ptr::null_mut(); 2], 1);
        // SAFETY: the object is live, and the search runs to its end.
        unsafe {
            let status =
                tcl.Tcl_DictObjFirst(tcl.interp, self.obj, search, &mut key, &mut value, &mut done);
            while done == 0 {
                tcl.hold(key).note_state("key");
                tcl.hold(value).note_state("value");
                tcl.Tcl_DictObjNext(search, &mut key, &mut value, &mut done);
            }
            tcl.succeeded("dict", status)
        }
    }

    /// Reads the object as units, and gives them. A zero follows them.
    pub fn note_units(&self) -> *const Tcl_UniChar {
        let mut count = 0;
        // SAFETY: the object is live, and gives that many units and a zero.
        unsafe {
            let units = self.probe.Tcl_GetUnicodeFromObj(self.obj, &mut count);
            let size = size_of::<Tcl_UniChar>() as Tcl_Size * (count + 1);
            self.probe.note_counted("units", units, size);
            units
        }
    }

    /// Reads the object as a byte array, and gives its length, or 0 if it cannot be one.
    pub fn note_array(&self) -> Tcl_Size {
        let mut len = 0;
        // SAFETY: the object is live, and gives that many bytes.
        unsafe {
            let bytes = self.probe.Tcl_GetByteArrayFromObj(self.obj, &mut len);
            if !bytes.is_null() {
                self.probe.note_counted("array", bytes, len);
            }
        }
        len
    }
}

impl Deref for Held<'_> {
    type Target = Obj;

    fn deref(&self) -> &Obj {
        &self.obj
    }
}

impl Clone for Held<'_> {
    fn clone(&self) -> Self {
        // SAFETY: the object is live.
        unsafe { self.probe.hold(self.obj) }
    }
}

impl Drop for Held<'_> {
    fn drop(&mut self) {
        // SAFETY: this is the reference that `hold` took.
        unsafe {
            (*self.obj).refCount -= 1;
            if (*self.obj).refCount <= 0 {
                self.probe.TclFreeObj(self.obj);
            }
        }
    }
}
