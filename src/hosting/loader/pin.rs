//! Keeping a library in memory for good, whatever `dlclose` is told.

use super::{Generation, Library, any_library, with_libraries};
use crate::runtime::jump_to;
use libc::{RTLD_LAZY, RTLD_NODELETE, RTLD_NOLOAD};
use std::ffi::{CString, c_int, c_void};
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, SystemTime};

const FOR_GOOD: c_int = RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE;

/// Pins the object that holds tclval.
pub fn pin_this_library() {
    static IS_PINNED: AtomicBool = AtomicBool::new(false);
    if !IS_PINNED.swap(true, Relaxed) {
        Library::pin(0, |libraries, _| libraries.iter().find(|library| library.is_this_one()));
    }
}

impl Library {
    /// Pins the library that `choose` picks, and gives it. `running` is as for [`with_libraries`].
    pub fn pin(
        running: usize,
        choose: impl FnOnce(&[Self], Option<Generation>) -> Option<&Self>,
    ) -> Option<Self> {
        Self::pin_or_watch(running, |libraries, generation| {
            Some((choose(libraries, generation)?, false))
        })
    }

    /// Like [`Library::pin`], but `choose` also says whether it has arranged to learn when the library
    /// goes. That one is not pinned.
    pub fn pin_or_watch(
        running: usize,
        choose: impl FnOnce(&[Self], Option<Generation>) -> Option<(&Self, bool)>,
    ) -> Option<Self> {
        let (library, name) = with_libraries(running, |libraries, generation| {
            let (chosen, is_watched) = choose(libraries, generation)?;
            let name = (chosen.can_go() && !is_watched).then(|| chosen.name().to_owned());
            // SAFETY: the copy is only compared until it is known to be pinned or watched.
            Some((unsafe { chosen.duplicate() }, name))
        })?;
        let Some(name) = name else { return Some(library) };
        // Holding a library leaves a call to this one for later.
        pin_this_library();
        // SAFETY: these only ask for numbers.
        if unsafe { libc::syscall(libc::SYS_gettid) == libc::getpid().into() } {
            hold_until_exit(name, library.extent().start);
        } else {
            hold_from_another_thread(name);
        }
        // Another thread may have unloaded it just before.
        any_library(|loaded| *loaded == library).then_some(library)
    }
}

/// The loader keeps a library for as long as a thread has a destructor in its name. So `dlopen`
/// can wait until this thread ends, when no text from `dlerror` is in use.
fn hold_until_exit(name: CString, inside: usize) {
    type Destructor = unsafe extern "C" fn(*mut c_void);
    type AtThreadExit = unsafe extern "C" fn(Destructor, *mut c_void, *const c_void) -> c_int;
    unsafe extern "C" fn reopen(name: *mut c_void) {
        // SAFETY: this is the string that is given up below. With RTLD_NOLOAD nothing is loaded.
        unsafe { libc::dlopen(CString::from_raw(name.cast()).as_ptr(), FOR_GOOD) };
    }
    // Looked up, since glibc 2.17 lacks it.
    let mut at_thread_exit = None;
    any_library(|library| {
        at_thread_exit = library.symbol(c"__cxa_thread_atexit_impl");
        at_thread_exit.is_some()
    });
    let name = name.into_raw().cast();
    // SAFETY: that is the function's signature, and `reopen` gets the name once.
    unsafe {
        match at_thread_exit.map(|at| std::mem::transmute::<NonNull<c_void>, AtThreadExit>(at)) {
            Some(register) => _ = register(reopen, name, ptr::without_provenance(inside)),
            None => reopen(name),
        }
    }
}

/// Every way to hold a library waits for any `dlopen` under way, and that may be running a constructor
/// which started this thread and waits for it. So another thread does the waiting, if it takes long.
fn hold_from_another_thread(name: CString) {
    const PATIENCE: Duration = Duration::from_millis(100);
    #[cfg(target_arch = "x86_64")]
    macro_rules! pass_flags {
        () => {
            "mov esi, {flags}"
        };
    }
    #[cfg(target_arch = "aarch64")]
    macro_rules! pass_flags {
        () => {
            "mov w1, {flags}"
        };
    }
    /// It jumps, since this library may be gone by the time that `dlopen` returns.
    #[unsafe(naked)]
    extern "C" fn reopen(name: *mut c_void) -> *mut c_void {
        std::arch::naked_asm!(pass_flags!(), jump_to!(), flags = const FOR_GOOD, target = sym libc::dlopen)
    }
    let end = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default() + PATIENCE;
    let end = libc::timespec { tv_sec: end.as_secs() as _, tv_nsec: end.subsec_nanos().into() };
    let (mut thread, name) = (0, name.into_raw());
    // SAFETY: the name is freed only once no thread can be reading it.
    unsafe {
        if libc::pthread_create(&mut thread, ptr::null(), reopen, name.cast()) == 0
            && libc::pthread_timedjoin_np(thread, ptr::null_mut(), &end) != 0
        {
            libc::pthread_detach(thread);
        } else {
            drop(CString::from_raw(name));
        }
    }
}
