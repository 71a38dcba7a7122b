//! Parsing a command's options by a table.

use crate::abi::arguments::*;
use crate::abi::{DIALECT, TCL_ERROR, TCL_OK, Tcl_Obj, Tcl_Size};
use crate::export::export;
use crate::runtime::{CStrArg, Few, MaybeOut, c_str, memory, reserve_few, store};
use crate::syntax::TclError;
use crate::syntax::format::{Value, format};
use crate::value::number::NumberError;
use crate::value::{InterpArg, Obj, number};
use std::cell::Cell;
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
        let second = word.get(1).map_or(0, |&byte| byte as c_char);
        for entry in self.0.iter().filter(|entry| !entry.keyStr.is_null()) {
            // SAFETY: a name is a C string, so it has a second byte unless the first is its NUL.
            let name = unsafe {
                let own_second = if *entry.keyStr == 0 { 0 } else { *entry.keyStr.add(1) };
                (own_second == second).then(|| c_str(entry.keyStr))
            };
            match name.filter(|name| name.starts_with(word)) {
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

    /// Acts on the options among `words`, and adds the other words to `left` if it `may_leave` any.
    ///
    /// # Safety
    /// The callbacks leave the words alive.
    unsafe fn parse<'w>(
        self,
        interp: InterpArg,
        words: &[&'w Obj],
        may_leave: bool,
        left: &mut Few<&'w Obj, 16>,
    ) -> Result<(), Failure> {
        let mut rest = words;
        if let Some(command) = rest.split_off_first() {
            left.push(command);
        }
        while let Some(word) = rest.split_off_first() {
            match self.find(word.text())? {
                None if may_leave => left.push(word),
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
                    // SAFETY: the entry is of this table.
                    let used = unsafe { apply(interp, entry, word, rest) }?;
                    rest = rest.get(used..).unwrap_or_default();
                }
            }
        }
        rest.iter().for_each(|word| left.push(word));
        Ok(())
    }
}

/// What the variable of an option holds, if the usage shows that.
///
/// # Safety
/// `entry` is of a [`Table`].
unsafe fn present_value(entry: &Tcl_ArgvInfo) -> Option<Vec<u8>> {
    let place = entry.dstPtr;
    match entry.r#type {
        // SAFETY: this type's variable is an int.
        TCL_ARGV_INT => Some(unsafe { place.cast::<c_int>().read() }.to_string().into()),
        TCL_ARGV_FLOAT => {
            // SAFETY: this type's variable is a double.
            let value = Value::Double(unsafe { place.cast::<f64>().read() });
            format(b"%g", &[value], usize::MAX, DIALECT).ok()
        }
        TCL_ARGV_STRING => {
            // SAFETY: this type's variable is NULL or a C string.
            let text = unsafe { place.cast::<CStrArg>().read() }.get()?;
            Some([b"\"", text, b"\""].concat())
        }
        _ => None,
    }
}

/// Acts on the option that `word` named, and gives how many of the words after it that used.
///
/// # Safety
/// `entry` is of a [`Table`].
unsafe fn apply(
    interp: InterpArg,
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
    let not_a = |kind: &[u8], value: &Obj, cause: NumberError| {
        // SAFETY: the name of an entry is a C string.
        let (name, got) = (unsafe { c_str(entry.keyStr) }, value.text());
        let parts = [b"expected ", kind, b" argument for \"", name, b"\" but got \"", got, b"\""];
        let mut error = TclError::from(cause);
        error.message = parts.concat();
        Some(error)
    };
    match entry.r#type {
        TCL_ARGV_CONSTANT => {
            // SAFETY: this type's variable is an int.
            unsafe { store(place.cast(), source.addr() as c_int) };
            return Ok(0);
        }
        TCL_ARGV_INT => {
            let value = value()?;
            let int = number::int(value).map_err(|cause| not_a(b"integer", value, cause))?;
            // SAFETY: this type's variable is an int.
            unsafe { store(place.cast(), int) };
        }
        TCL_ARGV_FLOAT => {
            let value = value()?;
            let double =
                number::double(value).map_err(|cause| not_a(b"floating-point", value, cause))?;
            // SAFETY: this type's variable is a double.
            unsafe { store(place.cast(), double) };
        }
        // SAFETY: this type's variable is a pointer to a string.
        TCL_ARGV_STRING => unsafe { store(place.cast(), value()?.text().as_ptr()) },
        TCL_ARGV_FUNC => {
            let next = rest.first().map_or(ptr::null_mut(), |next| next.as_ptr());
            // SAFETY: this type's `srcPtr` is such a procedure, for the entry's data and variable.
            let used =
                unsafe { transmute::<*mut c_void, Tcl_ArgvFuncProc>(source)(data, next, place) };
            return Ok((used != 0).into());
        }
        TCL_ARGV_GENFUNC => {
            // SAFETY: this type's `srcPtr` is such a procedure, and the count is that of the array.
            let used = unsafe {
                let call = transmute::<*mut c_void, Tcl_ArgvGenFuncProc>(source);
                call(data, interp.as_ptr(), rest.len() as Tcl_Size, rest.as_ptr().cast(), place)
            };
            return used.try_into().or(Err(None));
        }
        other => {
            return Err(failure(
                &[format!("bad argument type {other} in Tcl_ArgvInfo").as_bytes()],
            ));
        }
    }
    Ok(1)
}

/// Acts on the options among `*objcPtr` words, of which the first is the command's name. Unless
/// `remObjv` is NULL, it stores there the name, the words that are no options and a NULL, in a block
/// for Tcl_Free, and their count in `*objcPtr`. Otherwise such a word is an error.
///
/// # Safety
/// `objv` holds `*objcPtr` objects, which the callbacks leave alive. `argTable` ends with
/// TCL_ARGV_END, and each entry's pointers are what its type asks for.
#[export(Standalone)]
pub unsafe extern "C" fn Tcl_ParseArgsObjv(
    interp: InterpArg,
    argTable: *const Tcl_ArgvInfo,
    objcPtr: &Cell<Tcl_Size>,
    objv: *const *mut Tcl_Obj,
    remObjv: MaybeOut<*mut *mut Tcl_Obj>,
) -> c_int {
    let remaining = remObjv.get();
    // SAFETY: the table has its end, and `objv` holds `*objcPtr` objects.
    let (table, words) = unsafe { (Table::from_ptr(argTable), Obj::slice(objv, objcPtr.get())) };
    let mut left = Few::new();
    reserve_few(&mut left, words.len());
    // SAFETY: the objects outlive the callbacks.
    if let Err(failure) = unsafe { table.parse(interp, words, remaining.is_some(), &mut left) } {
        return failure.map_or(TCL_ERROR, |error| interp.report(error));
    }
    if let Some(remaining) = remaining {
        let block = memory::alloc((left.len() + 1) * size_of::<&Obj>()).cast::<*mut Tcl_Obj>();
        // SAFETY: the new block has room for the words and the NULL.
        unsafe {
            block.as_ptr().copy_from_nonoverlapping(left.as_ptr().cast(), left.len());
            block.add(left.len()).write(ptr::null_mut());
        }
        remaining.set(block.as_ptr());
        objcPtr.set(left.len() as Tcl_Size);
    }
    TCL_OK
}
