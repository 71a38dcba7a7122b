//! Parsing a command's options by a table.

use crate::abi::arguments::*;
use crate::abi::{DIALECT, TCL_ERROR, TCL_OK, Tcl_Interp, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::room;
use crate::runtime::{c_str, memory, store};
use crate::syntax::TclError;
use crate::syntax::format::{Value, format};
use crate::value::{Obj, number, report};
use std::ffi::{c_char, c_int, c_void};
use std::mem::transmute;
use std::ptr;

/// The entries of a table, without its end.
///
/// Its strings are C strings, and each entry's pointers are what its type asks for.
#[derive(Clone, Copy)]
struct Table<'a>(&'a [Tcl_ArgvInfo]);

/// `None` where a callback has left the message.
type Failure = Option<TclError>;

fn failure(parts: &[&[u8]]) -> Failure {
    Some(TclError::new(parts.concat(), ""))
}

impl<'a> Table<'a> {
    /// # Safety
    /// `first` starts such a table, which ends with TCL_ARGV_END.
    unsafe fn from_ptr(first: *const Tcl_ArgvInfo) -> Self {
        // SAFETY: no entry past the end is read.
        unsafe {
            let len = (0..).take_while(|&at| (*first.add(at)).r#type != TCL_ARGV_END).count();
            Self(std::slice::from_raw_parts(first, len))
        }
    }

    /// Each entry, with its name if it has one.
    fn entries(self) -> impl Iterator<Item = (Option<&'a [u8]>, &'a Tcl_ArgvInfo)> {
        // SAFETY: a name is a C string.
        self.0
            .iter()
            .map(|entry| ((!entry.keyStr.is_null()).then(|| unsafe { c_str(entry.keyStr) }), entry))
    }

    /// The option that `word` names or abbreviates. As in libtcl, a second option that it abbreviates
    /// is an error even if a later one is just that word.
    fn find(self, word: &[u8]) -> Result<Option<&'a Tcl_ArgvInfo>, Failure> {
        let mut found = None;
        for (name, entry) in self.entries() {
            match name.filter(|name| name.starts_with(word) && name.get(1) == word.get(1)) {
                None => {}
                Some(name) if name == word => return Ok(Some(entry)),
                Some(_) if found.is_some() => {
                    return Err(failure(&[b"ambiguous option \"", word, b"\""]));
                }
                Some(_) => found = Some(entry),
            }
        }
        Ok(found)
    }

    fn usage(self) -> Vec<u8> {
        let width =
            self.entries().filter_map(|(name, _)| name).map(<[u8]>::len).fold(4, usize::max);
        let mut text = b"Command-specific options:".to_vec();
        for (name, entry) in self.entries() {
            text.push(b'\n');
            if let Some(name) = name {
                text.extend([b" ", name, b":", &b" ".repeat(width + 1 - name.len())].concat());
            }
            // SAFETY: the help is a C string, and the entry's pointers are as its type asks.
            unsafe {
                text.extend(c_str(entry.helpStr));
                if let Some(value) = present_value(entry) {
                    text.extend([b"\n\t\tDefault value: ", &value[..]].concat());
                }
            }
        }
        text
    }

    /// Acts on the options among `words`, and gives the words that are left if `may_leave` any.
    ///
    /// # Safety
    /// `interp` is live, and the callbacks leave the words alive.
    unsafe fn parse<'w>(
        self,
        interp: *mut Tcl_Interp,
        words: &[&'w Obj],
        may_leave: bool,
    ) -> Result<Vec<&'w Obj>, Failure> {
        let (command, mut rest) = words.split_at(words.len().min(1));
        let mut left = command.to_vec();
        while let Some(word) = rest.split_off_first() {
            match self.find(word.text())? {
                None if may_leave => room::push(&mut left, word),
                None => return Err(failure(&[b"unrecognized argument \"", word.text(), b"\""])),
                Some(entry) if entry.r#type == TCL_ARGV_HELP => {
                    return Err(failure(&[&self.usage()]));
                }
                Some(entry) if entry.r#type == TCL_ARGV_REST => {
                    // SAFETY: this type's `dstPtr` is NULL or an int.
                    unsafe { store(entry.dstPtr.cast(), left.len() as c_int) };
                    break;
                }
                Some(entry) => {
                    // SAFETY: the caller's promise, and the entry is of this table.
                    let used = unsafe { apply(interp, entry, word, rest) }?;
                    rest = rest.get(used..).unwrap_or_default();
                }
            }
        }
        room::reserve(&mut left, rest.len());
        left.extend(rest);
        Ok(left)
    }
}

/// What the variable of an option holds, if the usage shows that.
///
/// # Safety
/// `entry` is of a [`Table`].
unsafe fn present_value(entry: &Tcl_ArgvInfo) -> Option<Vec<u8>> {
    let place = entry.dstPtr;
    // SAFETY: each is read as the entry's type stores it.
    unsafe {
        match entry.r#type {
            TCL_ARGV_INT => Some(place.cast::<c_int>().read().to_string().into()),
            TCL_ARGV_FLOAT => {
                format(b"%g", &[Value::Double(*place.cast())], usize::MAX, DIALECT).ok()
            }
            TCL_ARGV_STRING => {
                let text = place.cast::<*const c_char>().read();
                (!text.is_null()).then(|| [b"\"", c_str(text), b"\""].concat())
            }
            _ => None,
        }
    }
}

/// Acts on the option that `word` named, and gives how many of the words after it that used.
///
/// # Safety
/// `entry` is of a [`Table`], and `interp` is live.
unsafe fn apply(
    interp: *mut Tcl_Interp,
    entry: &Tcl_ArgvInfo,
    word: &Obj,
    rest: &[&Obj],
) -> Result<usize, Failure> {
    let &Tcl_ArgvInfo { srcPtr: source, dstPtr: place, clientData: data, .. } = entry;
    let value = || {
        let missing =
            || failure(&[b"\"", word.text(), b"\" option requires an additional argument"]);
        rest.first().ok_or_else(missing)
    };
    // SAFETY: the entry's name is a C string, and its pointers are what its type asks for.
    unsafe {
        let not_a = |kind: &[u8], value: &Obj, cause: TclError| {
            let name = c_str(entry.keyStr);
            let parts = [
                b"expected ",
                kind,
                b" argument for \"",
                name,
                b"\" but got \"",
                value.text(),
                b"\"",
            ];
            let mut error = cause;
            error.message = parts.concat();
            Some(error)
        };
        match entry.r#type {
            TCL_ARGV_CONSTANT => {
                store(place.cast(), source.addr() as c_int);
                return Ok(0);
            }
            TCL_ARGV_INT => {
                let value = value()?;
                store(
                    place.cast(),
                    number::int(value).map_err(|cause| not_a(b"integer", value, cause.into()))?,
                );
            }
            TCL_ARGV_FLOAT => {
                let value = value()?;
                let double = number::double(value)
                    .map_err(|cause| not_a(b"floating-point", value, cause.into()))?;
                store(place.cast(), double);
            }
            TCL_ARGV_STRING => store(place.cast(), value()?.text().as_ptr()),
            TCL_ARGV_FUNC => {
                let next = rest.first().map_or(ptr::null_mut(), |next| next.as_ptr());
                let used = transmute::<*mut c_void, Tcl_ArgvFuncProc>(source)(data, next, place);
                return Ok((used != 0).into());
            }
            TCL_ARGV_GENFUNC => {
                let call = transmute::<*mut c_void, Tcl_ArgvGenFuncProc>(source);
                let used = call(data, interp, rest.len() as Tcl_Size, rest.as_ptr().cast(), place);
                return used.try_into().or(Err(None));
            }
            other => {
                return Err(failure(&[
                    format!("bad argument type {other} in Tcl_ArgvInfo").as_bytes()
                ]));
            }
        }
    }
    Ok(1)
}

/// Acts on the options among `*objcPtr` words, of which the first is the command's name. Unless
/// `remObjv` is NULL, it stores there the name, the words that are no options and a NULL, in a block
/// for Tcl_Free, and their count in `*objcPtr`. Otherwise such a word is an error.
///
/// # Safety
/// `interp` is live, `objv` holds `*objcPtr` live objects, and `remObjv` is NULL or writable.
/// `argTable` ends with TCL_ARGV_END, and each entry's pointers are what its type asks for.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ParseArgsObjv(
    interp: *mut Tcl_Interp,
    argTable: *const Tcl_ArgvInfo,
    objcPtr: *mut Tcl_Size,
    objv: *const *mut Tcl_Obj,
    remObjv: *mut *mut *mut Tcl_Obj,
) -> c_int {
    // SAFETY: the caller's promise. The new block has room for the words and the NULL.
    unsafe {
        let left = match Table::from_ptr(argTable).parse(
            interp,
            Obj::slice(objv, *objcPtr),
            !remObjv.is_null(),
        ) {
            Ok(left) => left,
            Err(failure) => return failure.map_or(TCL_ERROR, |error| report(interp, error)),
        };
        if !remObjv.is_null() {
            let block = memory::alloc((left.len() + 1) * size_of::<&Obj>()).cast::<*mut Tcl_Obj>();
            block.as_ptr().copy_from_nonoverlapping(left.as_ptr().cast(), left.len());
            block.add(left.len()).write(ptr::null_mut());
            (*remObjv, *objcPtr) = (block.as_ptr(), left.len() as Tcl_Size);
        }
    }
    TCL_OK
}
