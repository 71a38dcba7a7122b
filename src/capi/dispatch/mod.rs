//! Deciding who answers each export: tclval or a real libtcl.
//!
//! An exported symbol is two instructions that jump through a [`Slot`]. At first every slot leads to
//! a stub that settles the mode, binds the slot and goes on to the target. A jump leaves registers
//! and stack as the caller set them, so it can hand over variadic calls, and calls meant for a Tcl
//! whose signatures differ from ours.

mod jump;

pub(super) use jump::{jump_through_slot, jump_to};

use crate::runtime::mode::{self, RealTcl};
use crate::runtime::stop;
use crate::value::types;
use std::cell::Cell;
use std::ffi::{CStr, c_int, c_void};
use std::sync::atomic::Ordering::{Acquire, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr};

/// Who answers an export when a libtcl 8.6 is in the process.
#[derive(Clone, Copy, PartialEq)]
pub enum Policy {
    // tclval, on the host's objects.
    Own,
    Lists,
    ListText,
    ListSyntax,
    Strings,
    DynamicStrings,
    Characters,
    Case,
    Matching,
    Scripts,
    /// The host.
    Host,
    /// The host. Standalone the slot is never bound, so each call looks for a libtcl that has
    /// arrived since. No libtcl gets far without calling one of these.
    Sentry,
}

#[repr(C)]
pub struct Slot {
    /// First, where the jump finds it.
    target: AtomicPtr<c_void>,
    own: *const c_void,
    name: &'static CStr,
    policy: Policy,
}

// SAFETY: `own` is the address of a function.
unsafe impl Sync for Slot {}

const UNBOUND: *mut c_void = jump::bind_and_jump as *mut c_void;

impl Slot {
    pub const fn new(name: &'static str, policy: Policy, own: *const c_void) -> Self {
        let Ok(name) = CStr::from_bytes_with_nul(name.as_bytes()) else { panic!("not a C string") };
        Self { target: AtomicPtr::new(UNBOUND), own, name, policy }
    }

    fn of(&self, tcl: &RealTcl) -> *mut c_void {
        let name = self.name.to_string_lossy();
        let address = tcl.library.symbol(self.name);
        address
            .unwrap_or_else(|| stop(format_args!("{name} is not available under {tcl}")))
            .as_ptr()
    }
}

/// Exports each function under its own name, with the [`Policy`] given.
macro_rules! exports {
    ($policy:ident: $($function:ident),+ $(,)?) => {$(
        const _: () = {
            use $crate::capi::dispatch::{Policy, Slot, jump_through_slot};

            #[unsafe(link_section = "tclval_slots")]
            static SLOT: Slot =
                Slot::new(concat!(stringify!($function), "\0"), Policy::$policy, $function as _);

            #[unsafe(naked)]
            #[unsafe(link_section = "tclval_entries")]
            #[unsafe(export_name = stringify!($function))]
            unsafe extern "C" fn entry() {
                jump_through_slot!(SLOT)
            }
        };
    )+};
}
pub(super) use exports;

// The linker marks both ends of each section that `exports!` fills.
unsafe extern "C" {
    static __start_tclval_slots: [u8; 0];
    static __stop_tclval_slots: [u8; 0];
    static __start_tclval_entries: [u8; 0];
    static __stop_tclval_entries: [u8; 0];
}

// Left visible, they would be exported, and a second copy of tclval could bind to them.
std::arch::global_asm!(
    ".hidden __start_tclval_slots, __stop_tclval_slots",
    ".hidden __start_tclval_entries, __stop_tclval_entries",
);

/// Decides where a call through `slot` goes, and as a rule sends later calls straight there.
///
/// It takes no lock, since the host may hold any of its own: threads that race here get the same
/// answer.
extern "C" fn bind(slot: &Slot) -> *mut c_void {
    // The caller may be between a system call and its look at `errno`.
    // SAFETY: this is the running thread's `errno`.
    let errno = unsafe { &*libc::__errno_location().cast::<Cell<c_int>>() };
    let callers_errno = errno.get();
    let entries =
        (&raw const __start_tclval_entries).addr()..(&raw const __stop_tclval_entries).addr();
    let (target, is_final) = match mode::settle(entries, unbind_all) {
        None => (slot.own.cast_mut(), slot.policy != Policy::Sentry),
        Some(tcl) if matches!(slot.policy, Policy::Host | Policy::Sentry) || tcl.host.is_none() => {
            (slot.of(tcl), true)
        }
        Some(tcl) if !knows_host_types(tcl) => (slot.of(tcl), false),
        Some(_) => (slot.own.cast_mut(), true),
    };
    if is_final {
        slot.target.store(target, Release);
    }
    errno.set(callers_errno);
    target
}

/// Learns the host's types, unless that is under way: the host calls exports as it makes the
/// samples, and must answer those itself.
fn knows_host_types(tcl: &RealTcl) -> bool {
    static KNOWN: AtomicBool = AtomicBool::new(false);
    thread_local! {
        static LEARNING: Cell<bool> = const { Cell::new(false) };
    }
    if !KNOWN.load(Acquire) && !LEARNING.replace(true) {
        tcl.host.iter().for_each(types::adopt);
        KNOWN.store(true, Release);
    }
    KNOWN.load(Acquire)
}

fn unbind_all() {
    // SAFETY: the section holds nothing but slots, one after the other.
    let slots = unsafe {
        let start = (&raw const __start_tclval_slots).expose_provenance();
        let count = ((&raw const __stop_tclval_slots).addr() - start) / size_of::<Slot>();
        std::slice::from_raw_parts(std::ptr::with_exposed_provenance::<Slot>(start), count)
    };
    slots.iter().for_each(|slot| slot.target.store(UNBOUND, Release));
}
