//! What all systems of the Unix kind have alike.

use crate::abi::rules::FILE_NAMES_ARE_LITERAL;
use crate::runtime::c_str;
use std::cell::UnsafeCell;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::fs::File;
use std::io::Write;
use std::mem::{ManuallyDrop, MaybeUninit};
use std::os::fd::FromRawFd;
use std::os::unix::ffi::OsStringExt;
use std::ptr;
use std::time::{Duration, SystemTime};

pub use libc::strlen as string_len;

/// The C library's errors and signals.
pub(super) use libc as codes;

// The libc crate lacks the first on macOS, and gives the second another type there.
unsafe extern "C" {
    fn nl_langinfo_l(item: libc::nl_item, locale: libc::locale_t) -> *mut c_char;
    fn pthread_once(state: *mut libc::pthread_once_t, function: extern "C" fn()) -> c_int;
}

/// The system's own mutex, since helgrind does not know Rust's. It must not move once it has been used.
pub struct Mutex(UnsafeCell<libc::pthread_mutex_t>);

// SAFETY: a mutex is made to be shared.
unsafe impl Sync for Mutex {}

impl Mutex {
    pub const fn new() -> Self {
        Self(UnsafeCell::new(libc::PTHREAD_MUTEX_INITIALIZER))
    }

    #[inline(always)]
    pub fn lock(&self) {
        // SAFETY: the mutex is initialised, and cannot move while it is borrowed.
        unsafe { libc::pthread_mutex_lock(self.0.get()) };
    }

    /// # Safety
    /// The running thread holds the mutex.
    #[inline(always)]
    pub unsafe fn unlock(&self) {
        // SAFETY: the mutex is initialised, and held by this thread.
        unsafe { libc::pthread_mutex_unlock(self.0.get()) };
    }
}

impl Drop for Mutex {
    fn drop(&mut self) {
        // SAFETY: nobody else has the mutex, so nobody waits for it.
        unsafe { libc::pthread_mutex_destroy(self.0.get()) };
    }
}

/// A `Tcl_Mutex`.
pub type ProgramMutex = Mutex;

/// A condition variable. It must not move once it has been used.
pub struct Condition(UnsafeCell<libc::pthread_cond_t>);

impl Condition {
    pub const fn new() -> Self {
        Self(UnsafeCell::new(libc::PTHREAD_COND_INITIALIZER))
    }

    /// Lets go of `mutex` until a notification comes or the time is up.
    ///
    /// # Safety
    /// The running thread holds the mutex.
    pub unsafe fn wait(&self, mutex: &Mutex, timeout: Option<Duration>) {
        let now = || SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default();
        let deadline =
            timeout.map(|timeout| now().saturating_add(timeout)).map(|end| libc::timespec {
                tv_sec: end.as_secs().try_into().unwrap_or(i64::MAX),
                tv_nsec: end.subsec_nanos().into(),
            });
        let (condition, mutex) = (self.0.get(), mutex.0.get());
        // SAFETY: both are initialised, and this thread holds the mutex.
        unsafe {
            match deadline {
                Some(deadline) => libc::pthread_cond_timedwait(condition, mutex, &deadline),
                None => libc::pthread_cond_wait(condition, mutex),
            };
        }
    }

    pub fn notify_all(&self) {
        // SAFETY: the condition is initialised.
        unsafe { libc::pthread_cond_broadcast(self.0.get()) };
    }
}

impl Drop for Condition {
    fn drop(&mut self) {
        // SAFETY: nobody else has the condition, so nobody waits for it.
        unsafe { libc::pthread_cond_destroy(self.0.get()) };
    }
}

/// The key to a pointer that each thread has to itself. It is never deleted.
#[derive(Clone, Copy)]
pub struct Key(libc::pthread_key_t);

impl Key {
    /// When a thread ends, `destructor` gets its value unless that is NULL.
    pub fn new(destructor: unsafe extern "C" fn(*mut c_void)) -> Option<Self> {
        let mut key = 0;
        // SAFETY: `key` is writable.
        (unsafe { libc::pthread_key_create(&mut key, Some(destructor)) } == 0).then_some(Self(key))
    }

    pub fn get(self) -> *mut c_void {
        // SAFETY: the key is never deleted.
        unsafe { libc::pthread_getspecific(self.0) }
    }

    /// Gives whether there was memory for it.
    ///
    /// # Safety
    /// `value` is NULL, or what the destructor takes.
    pub unsafe fn set(self, value: *mut c_void) -> bool {
        // SAFETY: the key is never deleted.
        unsafe { libc::pthread_setspecific(self.0, value) == 0 }
    }
}

/// Runs a function once. Unlike Rust's, it is not left waiting in the child of a `fork`.
pub struct Once(UnsafeCell<libc::pthread_once_t>);

// SAFETY: only `pthread_once` touches the state.
unsafe impl Sync for Once {}

impl Once {
    pub const fn new() -> Self {
        Self(UnsafeCell::new(libc::PTHREAD_ONCE_INIT))
    }

    pub fn call(&'static self, function: extern "C" fn()) {
        // SAFETY: the state is initialised, and never moves.
        unsafe { pthread_once(self.0.get(), function) };
    }
}

/// Has each `fork` call the first function beforehand, and afterwards one of the others.
pub fn around_fork(before: extern "C" fn(), in_parent: extern "C" fn(), in_child: extern "C" fn()) {
    // SAFETY: the C library forgets the handlers if they are unloaded.
    unsafe { libc::pthread_atfork(Some(before), Some(in_parent), Some(in_child)) };
}

/// Not through `std::io::stderr`, whose lock a forked child may find taken.
pub fn write_to_stderr(text: &[u8]) {
    // SAFETY: the descriptor is only borrowed, and if it is closed the write fails.
    let mut stderr = ManuallyDrop::new(unsafe { File::from_raw_fd(libc::STDERR_FILENO) });
    _ = stderr.write_all(text);
}

fn environment(name: &str) -> Option<Vec<u8>> {
    std::env::var_os(name).map(OsStringExt::into_vec)
}

pub const SEPARATORS: &[u8] = b"/";

/// `path` with no spare slashes.
pub fn tidy_path(path: &[u8]) -> Vec<u8> {
    let names_machine =
        FILE_NAMES_ARE_LITERAL && matches!(path, [b'/', b'/', next, ..] if *next != b'/');
    let mut path = path.to_vec();
    path.dedup_by(|a, b| (*a, *b) == (b'/', b'/'));
    let is_root =
        path.len() == 1 || names_machine && path.iter().filter(|&&byte| byte == b'/').count() <= 2;
    path.pop_if(|last| *last == b'/' && !is_root);
    if names_machine {
        path.insert(0, b'/');
    }
    path
}

pub fn home() -> Option<Vec<u8>> {
    environment("HOME")
}

/// The home folder of a user.
pub fn home_of(user: &CStr) -> Option<Vec<u8>> {
    let (mut entry, mut found) = (MaybeUninit::uninit(), ptr::null_mut());
    let mut room = vec![0; 1024];
    loop {
        let (start, len) = (room.as_mut_ptr(), room.len());
        // SAFETY: each pointer is writable for the size given.
        match unsafe { libc::getpwnam_r(user.as_ptr(), entry.as_mut_ptr(), start, len, &mut found) }
        {
            libc::ERANGE => room.resize(2 * len, 0),
            // SAFETY: `found` is NULL or leads to `entry`, whose strings are in `room`.
            _ => return unsafe { found.as_ref().map(|entry| c_str(entry.pw_dir).to_vec()) },
        }
    }
}

/// The name of the character set that the environment asks for.
pub fn codeset() -> Option<Vec<u8>> {
    installed_codeset().or_else(codeset_in_name)
}

/// Unlike libtcl, this leaves the locale of the process alone.
fn installed_codeset() -> Option<Vec<u8>> {
    // SAFETY: the name is a C string.
    let locale = unsafe { libc::newlocale(libc::LC_CTYPE_MASK, c"".as_ptr(), ptr::null_mut()) };
    // SAFETY: the locale is used only if it was made, and freed once its text has been copied.
    (!locale.is_null()).then(|| unsafe {
        let codeset = c_str(nl_langinfo_l(libc::CODESET, locale)).to_vec();
        libc::freelocale(locale);
        codeset
    })
}

/// The `KOI8-R` of `ru_RU.KOI8-R`.
fn codeset_in_name() -> Option<Vec<u8>> {
    let mut names = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(environment);
    let name = names.find(|name| !name.is_empty())?;
    Some(name[memchr::memchr(b'.', &name)? + 1..].to_vec())
}
