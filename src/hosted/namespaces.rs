//! Following the qualifiers of a name, which the host does for each variable and command that it
//! looks up outside a procedure's own. It copies each part and hashes it twice; here each is read once.

use crate::abi::hash::Tcl_HashEntry;
use crate::abi::interp::{TCL_GLOBAL_ONLY, TCL_NAMESPACE_ONLY};
use crate::abi::{Hash, TCL_OK, Tcl_Interp};
use crate::hosted::layouts::{Interp, Namespace};
use crate::hosted::object_keys::hash_of;
use crate::hosted::{FastPath, LAST_86, host, replacements};
use std::ffi::{c_char, c_int, c_void};
use std::{ptr, slice};

pub static FAST_PATH: FastPath = FastPath {
    name: "qualified names",
    takes: "the names of variables and commands",
    leaves: "the names of namespaces",
    tcl86: &[8..=LAST_86],
    scripts: &["tests/hosted/tcl/namespaces.tcl"],
    replaces: replacements![TclGetNamespaceForQualName => resolve],
    ..FastPath::usual()
};

const CREATES_NAMESPACES: c_int = 0x800;
const NAMES_A_NAMESPACE: c_int = 0x1000;
/// Only later releases have this.
const STOPS_AT_THE_LAST_FOUND: c_int = 0x2000;

/// Where the qualifiers of a name lead.
struct Found<'a> {
    /// Where the search began.
    start: &'a Namespace,
    /// From there, and from the global namespace if that is tried too.
    namespaces: [Option<&'a Namespace>; 2],
    /// What follows the qualifiers. NULL if they lead nowhere.
    tail: *const c_char,
}

/// `TclGetNamespaceForQualName`.
///
/// # Safety
/// As for the host's.
unsafe extern "C" fn resolve(
    interp: *mut Tcl_Interp,
    name: *const c_char,
    context: *mut c_void,
    flags: c_int,
    first: *mut *mut c_void,
    second: *mut *mut c_void,
    start: *mut *mut c_void,
    tail: *mut *const c_char,
) -> c_int {
    let address = |it: Option<&Namespace>| it.map_or(ptr::null(), ptr::from_ref).cast_mut().cast();
    // SAFETY: the host's function asks for a live interpreter, a C string, a live namespace or NULL,
    // and four places to write to.
    unsafe {
        let view = Interp::new(interp);
        let Some(found) = follow(&view, Cursor(name), context.cast::<Namespace>().as_ref(), flags)
        else {
            let hosts = host::TclGetNamespaceForQualName;
            return hosts(interp, name, context, flags, first, second, start, tail);
        };
        *start = address(Some(found.start));
        [*first, *second] = found.namespaces.map(address);
        *tail = found.tail;
    }
    TCL_OK
}

#[inline(always)]
fn follow<'a>(
    interp: &'a Interp,
    mut name: Cursor,
    context: Option<&'a Namespace>,
    flags: c_int,
) -> Option<Found<'a>> {
    if flags & (CREATES_NAMESPACES | NAMES_A_NAMESPACE | STOPS_AT_THE_LAST_FOUND) != 0 {
        return None;
    }
    let global = interp.global_namespace();
    let start = match name.skip_separator() || flags & TCL_GLOBAL_ONLY != 0 {
        true => global,
        false => context.unwrap_or_else(|| interp.current_namespace()),
    };
    let tries_global = !ptr::eq(start, global) && flags & TCL_NAMESPACE_ONLY == 0;
    let (mut first, mut second) = (Some(start), tries_global.then_some(global));
    loop {
        let tail = name.0;
        let part = name.take_part();
        if !name.skip_separator() {
            return (!part.is_empty()).then_some(Found {
                start,
                namespaces: [first, second],
                tail,
            });
        }
        let hash = hash_of(part);
        first = first.and_then(|parent| child(parent, part, hash));
        second = second.and_then(|parent| child(parent, part, hash));
        if first.is_none() && second.is_none() {
            return Some(Found { start, namespaces: [None; 2], tail: ptr::null() });
        }
    }
}

#[inline(always)]
fn child<'a>(parent: &'a Namespace, name: &[u8], hash: Hash) -> Option<&'a Namespace> {
    let is_named = |entry: *const Tcl_HashEntry| {
        // SAFETY: the entry's key is a C string. The name has no NUL, so the comparison stops at the key's.
        unsafe {
            let key = (&raw const (*entry).key).cast::<u8>();
            name.iter().enumerate().all(|(at, &byte)| *key.add(at) == byte)
                && *key.add(name.len()) == 0
        }
    };
    // SAFETY: the mask keeps the index among the buckets, and each entry holds a live namespace.
    unsafe {
        let table = parent.children.get();
        let mut entry = *(*table).buckets.add(hash as usize & (*table).mask as usize);
        while !entry.is_null() && ((*entry).hash as usize as Hash != hash || !is_named(entry)) {
            entry = (*entry).nextPtr;
        }
        entry.as_ref().map(|entry| &*entry.clientData.cast())
    }
}

/// A place in a C string that outlives the look-up. It never passes the NUL.
struct Cursor(*const c_char);

impl Cursor {
    #[inline(always)]
    fn byte(&self) -> u8 {
        // SAFETY: the place is within the string.
        unsafe { *self.0 as u8 }
    }

    #[inline(always)]
    fn is_at_separator(&self) -> bool {
        self.byte() == b':' && Self(self.0.wrapping_add(1)).byte() == b':'
    }

    /// Passes two or more colons, and gives whether there were any.
    #[inline(always)]
    fn skip_separator(&mut self) -> bool {
        let is_separator = self.is_at_separator();
        while is_separator && self.byte() == b':' {
            self.0 = self.0.wrapping_add(1);
        }
        is_separator
    }

    /// Passes all up to a separator or the end, and gives that.
    #[inline(always)]
    fn take_part<'a>(&mut self) -> &'a [u8] {
        let start = self.0;
        loop {
            // SAFETY: the rest is a C string too, and this stops at its NUL.
            self.0 = unsafe { libc::strchrnul(self.0, b':'.into()) };
            if self.byte() == 0 || self.is_at_separator() {
                // SAFETY: these bytes of the string have just been passed.
                return unsafe {
                    slice::from_raw_parts(start.cast(), self.0.addr() - start.addr())
                };
            }
            self.0 = self.0.wrapping_add(1);
        }
    }
}
