//! What the dynamic loader knows about the libraries in the process.

use libc::{RTLD_LAZY, RTLD_NODELETE, RTLD_NOLOAD, dl_phdr_info};
use std::ffi::{CStr, CString, c_int, c_void};
use std::ops::Range;
use std::ptr::{self, NonNull};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Calls `visit` for each loaded object until it returns false. It must not call the loader.
fn for_each_object(mut visit: impl FnMut(&dl_phdr_info) -> bool) {
    type Visitor<'a> = &'a mut dyn FnMut(&dl_phdr_info) -> bool;
    unsafe extern "C" fn call(info: *mut dl_phdr_info, _: usize, visitor: *mut c_void) -> c_int {
        // SAFETY: the loader passes a valid `info`, and the pointer that it was given below.
        unsafe { c_int::from(!(*visitor.cast::<Visitor>())(&*info)) }
    }
    let mut visitor: Visitor = &mut visit;
    // SAFETY: `visitor` outlives the call.
    unsafe { libc::dl_iterate_phdr(Some(call), (&raw mut visitor).cast()) };
}

/// A number that grows whenever a library is loaded.
pub fn loads_so_far() -> u64 {
    let mut loads = 0;
    for_each_object(|info| {
        loads = info.dlpi_adds;
        false
    });
    loads
}

/// Keeps the object that holds tclval in memory for good, whatever `dlclose` is told.
pub fn pin_this_library() {
    // Failure means that tclval is part of the program itself, which cannot be unloaded.
    let here = (pin_this_library as fn()) as usize;
    if let Some(object) = Object::all().iter().find(|object| object.holds(here)) {
        object.open(RTLD_NODELETE);
    }
}

/// The program or one of its libraries.
struct Object {
    /// Empty for the program.
    name: CString,
    /// Where it is mapped, and whether each part is writable.
    segments: Vec<(Range<usize>, bool)>,
}

impl Object {
    fn all() -> Vec<Self> {
        let mut objects = Vec::new();
        for_each_object(|info| {
            // SAFETY: the loader's name and program headers are valid during the visit.
            let (name, headers) = unsafe {
                let headers = std::slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into());
                (super::c_str(info.dlpi_name), headers)
            };
            let segments =
                headers.iter().filter(|header| header.p_type == libc::PT_LOAD).map(|header| {
                    let start = info.dlpi_addr.wrapping_add(header.p_vaddr) as usize;
                    (start..start + header.p_memsz as usize, header.p_flags & libc::PF_W != 0)
                });
            objects.push(Self {
                name: CString::new(name).unwrap_or_default(),
                segments: segments.collect(),
            });
            true
        });
        objects
    }

    fn holds(&self, address: usize) -> bool {
        self.segments.iter().any(|(range, _)| range.contains(&address))
    }

    fn open(&self, flags: c_int) -> Option<NonNull<c_void>> {
        let name = if self.name.is_empty() { ptr::null() } else { self.name.as_ptr() };
        // SAFETY: with RTLD_NOLOAD nothing is loaded, so no foreign code runs.
        or_clear_error(unsafe { libc::dlopen(name, RTLD_LAZY | RTLD_NOLOAD | flags) })
    }
}

/// Keeps a failed look-up from showing up in the program's next `dlerror`.
fn or_clear_error(result: *mut c_void) -> Option<NonNull<c_void>> {
    if result.is_null() {
        // SAFETY: `dlerror` has no preconditions.
        unsafe { libc::dlerror() };
    }
    NonNull::new(result)
}

/// A loaded object, held open.
pub struct Library {
    object: Object,
    handle: NonNull<c_void>,
}

// SAFETY: the loader's handles may be used from any thread.
unsafe impl Sync for Library {}
// SAFETY: as above.
unsafe impl Send for Library {}

impl Library {
    /// The first object that defines `symbol`, however it was loaded and whatever its file is called.
    pub fn defining(symbol: &CStr) -> Option<Self> {
        Object::all()
            .into_iter()
            .filter_map(|object| Some(Self { handle: object.open(0)?, object }))
            .find(|library| library.symbol(symbol).is_some())
    }

    /// This object's own definition of `name`, never that of another which it can see.
    pub fn symbol(&self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: the handle is open, and `name` is a C string.
        let address = or_clear_error(unsafe { libc::dlsym(self.handle.as_ptr(), name.as_ptr()) })?;
        self.object.holds(address.addr().get()).then_some(address)
    }

    /// Whether the loader has bound one of this object's references to an address in `code`.
    pub fn refers_to(&self, code: &Range<usize>) -> bool {
        const WORD: usize = size_of::<usize>();
        let writable = self.object.segments.iter().filter(|(_, writable)| *writable);
        writable
            .flat_map(|(range, _)| (range.start.div_ceil(WORD)..range.end / WORD).map(|n| n * WORD))
            .any(|address| {
                // SAFETY: the word is aligned and lies in a segment that the handle keeps mapped.
                let word = unsafe { &*ptr::with_exposed_provenance::<AtomicUsize>(address) };
                code.contains(&word.load(Relaxed))
            })
    }
}

impl Drop for Library {
    fn drop(&mut self) {
        // SAFETY: the handle came from `dlopen` and is not used again.
        unsafe { libc::dlclose(self.handle.as_ptr()) };
    }
}
