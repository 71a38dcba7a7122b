//! Walking the loader's list of objects.
//!
//! `dl_iterate_phdr` holds the list still, but a child inherits its lock from whichever thread had it
//! at the fork. Such a child reads the list that the loader keeps for debuggers.

use super::{Library, has_other_threads, page_size};
use crate::hosting::at_load;
use crate::runtime::Lock;
use libc::{Elf64_Ehdr, Elf64_Phdr, dl_phdr_info};
use std::ffi::{c_char, c_int, c_void};
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};
use std::sync::atomic::{AtomicBool, AtomicPtr};
use std::{iter, ptr, slice};

/// The start of `struct link_map` in `<link.h>`.
#[repr(C)]
struct Link {
    base: usize,
    name: *const c_char,
    dynamic: usize,
    next: AtomicPtr<Link>,
}

/// The start of `struct r_debug` in `<link.h>`.
#[repr(C)]
struct ForDebuggers {
    version: c_int,
    first: *const Link,
}

unsafe extern "C" {
    static _r_debug: ForDebuggers;
}

static LOCK_MAY_BE_STUCK: AtomicBool = AtomicBool::new(false);

at_load!(watch_forks);

extern "C" fn watch_forks() {
    static PARENT_HAD_THREADS: AtomicBool = AtomicBool::new(false);
    extern "C" fn before() {
        if !PARENT_HAD_THREADS.load(Relaxed) && has_other_threads() {
            PARENT_HAD_THREADS.store(true, Relaxed);
        }
    }
    extern "C" fn in_child() {
        LOCK_MAY_BE_STUCK.store(PARENT_HAD_THREADS.load(Relaxed), Relaxed);
    }
    // SAFETY: the handlers take no arguments, and the C library forgets them if they are unloaded.
    unsafe { libc::pthread_atfork(Some(before), None, Some(in_child)) };
}

/// # Safety
/// No link that is reached is unloaded meanwhile.
unsafe fn links<'a>() -> impl Iterator<Item = &'a Link> {
    // SAFETY: the loader completes a link before it adds it to the list.
    unsafe { iter::successors(_r_debug.first.as_ref(), |link| link.next.load(Acquire).as_ref()) }
}

impl Link {
    /// # Safety
    /// The object stays loaded for as long as the result lives.
    unsafe fn library(&self, is_first: bool) -> Option<Library> {
        let (headers, count) = if is_first {
            // SAFETY: `getauxval` takes any key.
            let [at, count] =
                [libc::AT_PHDR, libc::AT_PHNUM].map(|key| unsafe { libc::getauxval(key) });
            (at as usize, count as usize)
        } else {
            let start = ptr::with_exposed_provenance_mut::<c_void>(self.base);
            // SAFETY: the header is read only once `mincore` has shown its page to be mapped.
            let header = unsafe {
                (libc::mincore(start, page_size(), &mut 0) == 0)
                    .then(|| &*start.cast::<Elf64_Ehdr>())
            };
            let header = header.filter(|it| it.e_ident.starts_with(b"\x7fELF"))?;
            (self.base + header.e_phoff as usize, header.e_phnum.into())
        };
        let headers = ptr::with_exposed_provenance::<Elf64_Phdr>(headers);
        // SAFETY: the kernel says where the program's headers are, and a library's ELF header where
        // its are.
        unsafe { Library::new(self.name, self.base, slice::from_raw_parts(headers, count)) }
            .filter(|library| library.dynamic.address() == self.dynamic)
    }
}

/// Calls `visit` for each loaded object until it returns true, and gives whether it did.
fn any_header(mut visit: impl FnMut(&dl_phdr_info) -> bool) -> bool {
    type Visitor<'a> = &'a mut dyn FnMut(&dl_phdr_info) -> bool;
    unsafe extern "C" fn call(info: *mut dl_phdr_info, _: usize, visitor: *mut c_void) -> c_int {
        // SAFETY: the loader passes a valid `info`, and the pointer that it was given below.
        unsafe { c_int::from((*visitor.cast::<Visitor>())(&*info)) }
    }
    let mut visitor: Visitor = &mut visit;
    // SAFETY: `visitor` outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(call), (&raw mut visitor).cast()) != 0 }
}

/// Whether `test` holds for some object. It allocates nothing, and may show one that is half loaded.
pub fn any_library(mut test: impl FnMut(&Library) -> bool) -> bool {
    if LOCK_MAY_BE_STUCK.load(Relaxed) {
        // SAFETY: a child that does without the lock started with one thread, and would have to unload
        // a library on another at this very moment.
        let mut all = unsafe { links().enumerate().filter_map(|(at, link)| link.library(at == 0)) };
        return all.any(|library| test(&library));
    }
    // SAFETY: the loader's lock holds each object during its visit.
    unsafe {
        any_header(|info| {
            let headers = slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into());
            Library::new(info.dlpi_name, info.dlpi_addr as usize, headers)
                .is_some_and(|it| test(&it))
        })
    }
}

/// Two of these are equal only if no library that is there now was loaded in between. None is 0.
pub type Generation = u64;

/// The last link that came with the program.
static LAST_INITIAL: AtomicPtr<Link> = AtomicPtr::new(ptr::null_mut());

/// It takes the loader's lock only while the process has a library from `dlopen`.
pub fn generation() -> Generation {
    const AS_AT_START: Generation = Generation::MAX;
    // SAFETY: an initial link is never freed.
    let last = unsafe { LAST_INITIAL.load(Acquire).as_ref() };
    if last.is_some_and(|last| last.next.load(Relaxed).is_null()) {
        return AS_AT_START;
    }
    if LOCK_MAY_BE_STUCK.load(Relaxed) {
        let mix = |sum: u64, link: &Link| (sum ^ link.dynamic as u64).wrapping_mul(0x100_0000_01B3);
        // SAFETY: as in `any_library`.
        return unsafe { links() }.fold(1, mix) | 1 << 63;
    }
    let mut loads = 0;
    any_header(|info| {
        loads = info.dlpi_adds;
        true
    });
    loads
}

/// Runs `work` on the loaded objects, in the order of loading. None can go meanwhile, and no other
/// thread is in such a call. `work` must not call the loader, nor this function.
///
/// An object that another thread is still loading is left out, and `work` then gets no generation.
/// `running` is an address in code that is running, whose object therefore is complete.
pub fn with_libraries<T>(
    running: usize,
    work: impl FnOnce(&[Library], Option<Generation>) -> T,
) -> T {
    static SURVEY: Lock<()> = Lock::new(());
    let (mut work, mut result) = (Some(work), None);
    // The outer visit holds the list still, and the loader's lock is recursive.
    let mut survey = || {
        let mut libraries = Vec::new();
        any_library(|library| {
            // SAFETY: the copies end with the outer visit.
            libraries.push(unsafe { library.duplicate() });
            false
        });
        mark_initial(&mut libraries);
        let count = libraries.len();
        keep_complete(&mut libraries, running);
        let generation = (libraries.len() == count).then(generation);
        result = work.take().map(|work| work(&libraries, generation));
        true
    };
    SURVEY.with(|()| any_library(|_| survey()) || survey());
    result.expect("the survey has run")
}

/// How many libraries it takes, from the first, to hold the first `count` and all that they need.
fn with_dependencies(libraries: &[Library], mut count: usize) -> usize {
    let mut next = 0;
    while next < count.min(libraries.len()) {
        let place_of = |name| libraries.iter().position(|library| library.is_called(name));
        count =
            libraries[next].needed().filter_map(place_of).fold(count, |most, at| most.max(at + 1));
        next += 1;
    }
    next
}

/// Preloaded libraries stand before those that the program needs, so these take them in.
fn mark_initial(libraries: &mut [Library]) {
    // In a namespace of `dlmopen`, the first is not the program.
    let has_program = libraries.first().is_some_and(|first| first.name().is_empty());
    let count = with_dependencies(libraries, has_program.into());
    libraries[..count].iter_mut().for_each(|library| library.is_initial = true);
    if let Some(last) = libraries[..count].last() {
        // SAFETY: the search ends among the initial links.
        let link = unsafe { links() }.find(|link| link.dynamic == last.dynamic.address());
        // A swap, since helgrind takes a plain store for a race with the loads.
        LAST_INITIAL.swap(link.map_or(ptr::null_mut(), |it| ptr::from_ref(it).cast_mut()), Release);
    }
}

/// Loads take turns, so whatever came before a library that runs is complete, as is what it needs.
fn keep_complete(libraries: &mut Vec<Library>, running: usize) {
    let is_sure = |one: &Library| one.is_initial || one.is_this_one() || one.contains(running);
    let sure = libraries.iter().rposition(is_sure).map_or(0, |last| last + 1);
    let doubtful = libraries.split_off(with_dependencies(libraries, sure));
    libraries.extend(doubtful.into_iter().filter(|library| !library.is_unsealed()));
}
