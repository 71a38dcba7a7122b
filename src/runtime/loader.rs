//! What the dynamic loader knows about the libraries in the process.

use super::symbols::Symbols;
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
    let here = (pin_this_library as fn()) as usize;
    let holds_this =
        |object: &Library| object.segments.iter().any(|(range, _)| range.contains(&here));
    Library::pin_first(|object| {
        // SAFETY: the object cannot be unloaded while it is being visited.
        holds_this(object) && !unsafe { object.symbols.is_permanent() }
    });
}

/// The program or one of its libraries. Once it is handed out, it stays loaded for good.
pub struct Library {
    /// Empty for the program.
    name: CString,
    /// Where it is mapped, and whether each part is writable.
    segments: Vec<(Range<usize>, bool)>,
    symbols: Symbols,
}

// SAFETY: the tables that it points to do not change.
unsafe impl Sync for Library {}
// SAFETY: as above.
unsafe impl Send for Library {}

impl Library {
    /// The first object that defines `symbol`, however it was loaded and whatever its file is called,
    /// and that `is_wanted` agrees to.
    pub fn defining(symbol: &CStr, is_wanted: impl Fn(&Self) -> bool) -> Option<Self> {
        Self::pin_first(|object| object.symbol(symbol).is_some() && is_wanted(object))
    }

    fn pin_first(is_wanted: impl Fn(&Self) -> bool) -> Option<Self> {
        let mut found = None;
        for_each_object(|info| {
            found = Self::of(info).filter(&is_wanted);
            found.is_none()
        });
        // This also waits for another thread that is still loading it.
        found.filter(|object| {
            let flags = RTLD_LAZY | RTLD_NOLOAD | RTLD_NODELETE;
            // SAFETY: the name is a C string, and with RTLD_NOLOAD nothing new is loaded.
            object.name.is_empty()
                || !unsafe { libc::dlopen(object.name.as_ptr(), flags) }.is_null()
        })
    }

    fn of(info: &dl_phdr_info) -> Option<Self> {
        // SAFETY: the loader's name and program headers are valid during a visit.
        let (name, headers) = unsafe {
            (
                super::c_str(info.dlpi_name),
                std::slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into()),
            )
        };
        let segments =
            headers.iter().filter(|header| header.p_type == libc::PT_LOAD).map(|header| {
                let start = info.dlpi_addr.wrapping_add(header.p_vaddr) as usize;
                (start..start + header.p_memsz as usize, header.p_flags & libc::PF_W != 0)
            });
        Some(Self {
            name: CString::new(name).ok()?,
            segments: segments.collect(),
            symbols: Symbols::of(info, headers)?,
        })
    }

    /// This object's own definition of `name`, never that of another which it can see.
    pub fn symbol(&self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: the object is being visited, or has been pinned.
        unsafe { self.symbols.find(name) }
    }

    /// Whether the loader has bound one of this object's references to an address in `code`.
    pub fn refers_to(&self, code: &Range<usize>) -> bool {
        const WORD: usize = size_of::<usize>();
        let writable = self.segments.iter().filter(|(_, writable)| *writable);
        writable
            .flat_map(|(range, _)| (range.start.div_ceil(WORD)..range.end / WORD).map(|n| n * WORD))
            .any(|address| {
                // SAFETY: the word is aligned and lies in a segment of an object that is visited or pinned.
                let word = unsafe { &*ptr::with_exposed_provenance::<AtomicUsize>(address) };
                code.contains(&word.load(Relaxed))
            })
    }
}
