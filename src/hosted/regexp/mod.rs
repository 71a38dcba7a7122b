//! Matching regular expressions with automata that are kept.
//!
//! The host compiles a pattern once, but makes its deterministic automata afresh for every match.
//! Here they are made from the host's compiled form and kept with it. So the syntax, the classes of
//! characters, case and every error remain the host's.

pub mod cache;
mod compiled;
mod dfa;
pub mod landmark;
mod matcher;

use crate::abi::{Tcl_Interp, Tcl_Obj, Tcl_Size, Tcl_UniChar};
use crate::hosted::{FastPath, host, replacements, views};
use crate::value::Obj;
use compiled::{Handle, Methods, Program, Regexp};
use dfa::Text;
use matcher::{Automata, Declined, Matcher};
use std::cell::Cell;
use std::ffi::c_int;
use std::ptr::{self, NonNull};
use std::slice;

pub static FAST_PATH: FastPath = FastPath {
    name: "regular expressions",
    takes: "matching any pattern, with its groups, in any command or from an extension",
    leaves: "back references, lookahead, partial matches for Expect, the rare group that takes \
        backtracking to place; a pattern whose automata pass 512 kB, or 16 MB with those of \
        all others",
    scripts: &["tests/hosted/tcl/regexp.tcl", "tests/hosted/tcl/regexp_groups.tcl"],
    replaces: replacements![Tcl_RegExpExecObj => execute],
    ..FastPath::usual()
};

const NOT_START_OF_LINE: c_int = 1;
const NOT_END_OF_LINE: c_int = 2;
/// Bounds the depth of recursion.
const MOST_NODES: usize = 500;

/// Whether `subject` holds a match, as `switch` asks that. `None` if the interpreter has an error.
///
/// # Safety
/// `interp` is live, and both objects may change type.
pub unsafe fn matches(
    interp: *mut Tcl_Interp,
    pattern: &Obj,
    subject: &Obj,
    ignores_case: bool,
) -> Option<bool> {
    const ADVANCED: c_int = 0o3;
    const IGNORES_CASE: c_int = 0o10;
    let flags = if ignores_case { ADVANCED | IGNORES_CASE } else { ADVANCED };
    // SAFETY: the objects are live, and the pattern holds what it was compiled to.
    let status = unsafe {
        let regexp = NonNull::new(cache::get(interp, pattern.as_ptr(), flags))?;
        execute(interp, regexp.as_ptr(), subject.as_ptr(), 0, 0, 0)
    };
    (status >= 0).then_some(status > 0)
}

/// `Tcl_RegExpExecObj`.
///
/// # Safety
/// As for the host's.
unsafe extern "C" fn execute(
    interp: *mut Tcl_Interp,
    regexp: host::Tcl_RegExp,
    subject: *mut Tcl_Obj,
    offset: Tcl_Size,
    wanted: Tcl_Size,
    flags: c_int,
) -> c_int {
    // SAFETY: the host's function asks for a live regexp of this thread and a live subject too.
    unsafe {
        match try_to_execute(regexp.cast(), subject, offset, wanted, flags) {
            Some(matches) => matches.into(),
            None => host::Tcl_RegExpExecObj(interp, regexp, subject, offset, wanted, flags),
        }
    }
}

/// # Safety
/// As for [`execute`].
unsafe fn try_to_execute(
    regexp: *mut Regexp,
    subject: *mut Tcl_Obj,
    offset: Tcl_Size,
    wanted: Tcl_Size,
    flags: c_int,
) -> Option<bool> {
    let offset = usize::try_from(offset).ok()?;
    // SAFETY: the regexp is this thread's alone, and outlives the conversion of the subject.
    let (program, glob) = unsafe { (&*(*regexp).handle.program, (*regexp).glob) };
    // The host may match this as a glob pattern, which leaves the subject's type alone.
    let may_be_glob = !glob.is_null() && offset == 0 && wanted == 0;
    if may_be_glob
        || flags & !(NOT_START_OF_LINE | NOT_END_OF_LINE) != 0
        || !program.is_regular()
        || program.node_limit() > MOST_NODES
    {
        return None;
    }
    // SAFETY: no other code runs after the conversion of the subject, so its view lasts.
    let units = unsafe {
        (*regexp).last_string = ptr::null();
        (*regexp).last_object = subject;
        units_sparing(Obj::from_ptr(subject), regexp)?
    };
    let text = Text {
        units: units.get(offset..).unwrap_or_default(),
        starts_line: flags & NOT_START_OF_LINE == 0,
        ends_line: flags & NOT_END_OF_LINE == 0,
        colours: &program.colours,
    };
    // A negative number asks for all.
    let wanted = if program.ignores_places() { 0 } else { wanted as usize };
    // SAFETY: the regexp has a place for the match and for each group, and the handle is its
    // own.
    let (places, kept) = unsafe {
        (
            slice::from_raw_parts_mut((*regexp).matches, wanted.min(program.group_count + 1)),
            &mut (*Attachment::of(&raw mut (*regexp).handle, program)).automata,
        )
    };
    let outcome = Matcher { program, automata: kept.as_mut()?, text, places }.find();
    if matches!(outcome, Err(Declined::TooLarge)) {
        *kept = None;
    }
    outcome.ok()
}

/// The units of `subject`, whose conversion frees its representation, and so may drop the last
/// reference to `regexp`. The host goes on with a regexp that it has freed; this never does.
///
/// # Safety
/// The regexp is live and this thread's alone. The rest is as for [`views::units`].
#[inline(always)]
unsafe fn units_sparing(subject: &Obj, regexp: *mut Regexp) -> Option<&[Tcl_UniChar]> {
    // SAFETY: the count is this thread's alone, and is never borrowed otherwise.
    let holders = unsafe { &*(&raw mut (*regexp).ref_count).cast::<Cell<Tcl_Size>>() };
    debug_assert!(holders.get() > 0);
    let is_the_pattern = subject.kind().is_some_and(|kind| kind.freeIntRepProc.is_some())
        // SAFETY: a representation that has something to free starts with a pointer.
        && unsafe { subject.rep().otherValuePtr } == regexp.cast();
    if is_the_pattern && holders.get() == 1 {
        return None;
    }
    holders.update(|count| count + 1);
    // SAFETY: the extra reference keeps the regexp alive through the conversion.
    let units = unsafe { views::units(subject) };
    // If it was held only inside the subject, the caller still needs it, and it is never freed.
    holders.update(|count| (count - 1).max(1));
    Some(units)
}

/// Stands in for a compiled pattern's table of methods, and so is freed with the pattern.
#[repr(C)]
struct Attachment {
    methods: Methods,
    hosts_methods: *mut Methods,
    /// `None` once the pattern is left to the host for good.
    automata: Option<Automata>,
}

/// The one address by which an attachment is known.
static OUR_METHODS: Methods = Methods { free: Attachment::free };

impl Attachment {
    /// # Safety
    /// `handle` is that of `program`, and this thread's alone.
    #[inline(always)]
    unsafe fn of(handle: *mut Handle, program: &Program) -> *mut Self {
        // SAFETY: no other thread reads the handle, whose methods are the host's or an attachment.
        unsafe {
            debug_assert!(ptr::eq((*handle).program, program));
            let methods = (*handle).methods;
            if !ptr::fn_addr_eq((*methods).free, OUR_METHODS.free) {
                let attachment = Self {
                    methods: Methods { free: OUR_METHODS.free },
                    hosts_methods: methods,
                    automata: Some(Automata::new(program)),
                };
                (*handle).methods = Box::into_raw(Box::new(attachment)).cast();
            }
            (*handle).methods.cast()
        }
    }

    /// # Safety
    /// `handle` has an attachment, and is not used again.
    #[inline(never)]
    unsafe extern "C" fn free(handle: *mut Handle) {
        // SAFETY: the attachment came from a box, and holds the methods that the handle had.
        unsafe {
            debug_assert!(ptr::fn_addr_eq((*(*handle).methods).free, OUR_METHODS.free));
            (*handle).methods = Box::from_raw((*handle).methods.cast::<Self>()).hosts_methods;
            ((*(*handle).methods).free)(handle);
        }
    }
}
