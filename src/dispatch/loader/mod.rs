//! What the dynamic loader knows about the libraries in the process.
//!
//! Nothing here frees the text that the program got from its last `dlerror`, which it may be about
//! to pass to a Tcl function. That rules out `dlsym`, and `dlopen` for now.

mod dynamic;
mod imports;
mod pin;

pub use imports::Binding;
pub use pin::pin_this_library;

use dynamic::Dynamic;
use libc::dl_phdr_info;
use std::ffi::{CStr, CString, c_int, c_void};
use std::fmt;
use std::ops::Range;
use std::ptr::{self, NonNull};

/// Calls `visit` for each loaded object until it returns false. It must not call the loader.
fn for_each_header(mut visit: impl FnMut(&dl_phdr_info) -> bool) {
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
    for_each_header(|info| {
        loads = info.dlpi_adds;
        false
    });
    loads
}

/// Runs `work` on the loaded objects, in the order of loading. None is half loaded, none can go
/// meanwhile, and no other thread is in such a call. `work` must not call the loader.
pub fn with_libraries<T>(work: impl FnOnce(&[Library]) -> T) -> T {
    let (mut work, mut result) = (Some(work), None);
    loop {
        let loads = loads_so_far();
        // SAFETY: the result is writable. The call is made only to wait for a `dlopen` under way.
        unsafe { libc::dladdr(ptr::null(), std::mem::MaybeUninit::uninit().as_mut_ptr()) };
        // The outer visit holds the loader's list still, and its lock is recursive.
        for_each_header(|first| {
            if first.dlpi_adds == loads {
                let mut libraries = Vec::new();
                for_each_header(|info| {
                    libraries.extend(Library::of(info));
                    true
                });
                result = work.take().map(|work| work(&libraries));
            }
            false
        });
        if let Some(result) = result {
            return result;
        }
    }
}

/// The program or one of its libraries. One that is owned, and not lent, stays loaded for good.
pub struct Library {
    /// Empty for the program.
    name: CString,
    /// From its first segment to the end of its last.
    extent: Range<usize>,
    /// What the loader makes read-only once it has filled it in.
    sealed: Range<usize>,
    dynamic: Dynamic,
}

// SAFETY: the tables that it points to do not change.
unsafe impl Sync for Library {}
// SAFETY: as above.
unsafe impl Send for Library {}

impl Library {
    fn of(info: &dl_phdr_info) -> Option<Self> {
        // SAFETY: the loader's name and program headers are valid during a visit.
        let (name, headers) = unsafe {
            (
                crate::runtime::c_str(info.dlpi_name),
                std::slice::from_raw_parts(info.dlpi_phdr, info.dlpi_phnum.into()),
            )
        };
        let covering = |kind| {
            let segments = headers.iter().filter(|header| header.p_type == kind).map(|header| {
                let start = info.dlpi_addr.wrapping_add(header.p_vaddr) as usize;
                start..start + header.p_memsz as usize
            });
            segments.reduce(|first, last| first.start..last.end)
        };
        Some(Self {
            name: CString::new(name).ok()?,
            extent: covering(libc::PT_LOAD)?,
            sealed: covering(libc::PT_GNU_RELRO).unwrap_or_default(),
            dynamic: Dynamic::of(info, headers)?,
        })
    }

    pub fn extent(&self) -> Range<usize> {
        self.extent.clone()
    }

    pub fn contains(&self, address: usize) -> bool {
        self.extent.contains(&address)
    }

    /// Whether this is the object that holds the running copy of tclval.
    pub fn is_this_one(&self) -> bool {
        self.contains(loads_so_far as fn() -> u64 as usize)
    }

    /// This object's own definition of `name`, never that of another which it can see.
    pub fn symbol(&self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: a library is loaded for as long as it can be reached.
        unsafe { self.dynamic.find(name) }
    }

    /// Whether this object was linked against a library that has the name of `other`.
    pub fn needs(&self, other: &Self) -> bool {
        let path = other.name.to_bytes();
        let file = path.rsplit(|&byte| byte == b'/').next().unwrap_or_default();
        // SAFETY: a library is loaded for as long as it can be reached.
        let (mut needed, soname) = unsafe { (self.dynamic.needed(), other.dynamic.soname()) };
        needed.any(|name| Some(name) == soname || [path, file].contains(&name.to_bytes()))
    }

    /// Whether the object itself tells the loader never to unload it.
    pub fn is_permanent(&self) -> bool {
        // SAFETY: a library is loaded for as long as it can be reached.
        unsafe { self.dynamic.is_permanent() }
    }
}

impl PartialEq for Library {
    fn eq(&self, other: &Self) -> bool {
        self.extent == other.extent
    }
}

impl fmt::Display for Library {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&if self.name.is_empty() {
            "the program".into()
        } else {
            self.name.to_string_lossy()
        })
    }
}
