//! Where the loader has bound a library's references, and binding them elsewhere.

use super::{Library, with_libraries};
use libc::{PROT_READ, PROT_WRITE};
use std::ffi::{CStr, c_int, c_void};
use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Relaxed, Release};
use std::{io, ptr};

/// One reference of a library to a symbol.
pub struct Binding<'a> {
    pub name: &'a CStr,
    /// Whether it serves only calls. Until the first, such a one may lead into the library's own
    /// stub for asking the loader.
    pub is_for_calls: bool,
    word: &'a AtomicUsize,
}

impl Binding<'_> {
    pub fn target(&self) -> usize {
        self.word.load(Relaxed)
    }

    pub fn leads_into(&self, code: &[Range<usize>]) -> bool {
        code.iter().any(|range| range.contains(&self.target()))
    }
}

impl Library {
    /// Its references to symbols whose names start as Tcl's do.
    pub fn tcl_bindings(&self) -> impl Iterator<Item = Binding<'_>> {
        // SAFETY: a library is loaded for as long as it can be reached.
        let imports = unsafe { self.dynamic.imports() };
        let imports = imports.filter(|import| import.name.to_bytes().starts_with(b"Tcl"));
        imports.filter(|import| import.place.is_multiple_of(size_of::<usize>())).map(|import| {
            Binding {
                name: import.name,
                is_for_calls: import.is_for_calls,
                // SAFETY: the word is aligned, and the loader has written to it.
                word: unsafe { &*ptr::with_exposed_provenance(import.place) },
            }
        })
    }

    /// Whether the loader has bound one of those references to an address in `code`.
    pub fn refers_to(&self, code: &[Range<usize>]) -> bool {
        self.tcl_bindings().any(|binding| binding.leads_into(code))
    }

    /// Points each of its references that `retarget` gives an address for to that address.
    ///
    /// # Safety
    /// Each address is that of a function which can stand in for the one named, and stays loaded.
    /// The library has no relocations in its code, as none has that was compiled with `-fPIC`.
    pub unsafe fn rebind(
        &self,
        retarget: impl Fn(&Binding) -> Option<*mut c_void>,
    ) -> io::Result<()> {
        let changes = self.tcl_bindings().filter_map(|binding| {
            let target = retarget(&binding)?.expose_provenance();
            (target != binding.target()).then_some((binding.word, target))
        });
        let changes: Vec<_> = changes.collect();
        if changes.is_empty() {
            return Ok(());
        }
        self.protect_sealed(PROT_READ | PROT_WRITE)?;
        changes.iter().for_each(|(word, target)| word.store(*target, Release));
        self.protect_sealed(PROT_READ)
    }

    /// Like [`Library::rebind`], outside of [`with_libraries`]. That keeps another thread, or another
    /// copy of tclval, from sealing the pages too soon.
    ///
    /// # Safety
    /// As for [`Library::rebind`].
    pub unsafe fn rebind_exclusively(
        &self,
        retarget: impl Fn(&Binding) -> Option<*mut c_void>,
    ) -> io::Result<()> {
        // SAFETY: the caller's promise.
        with_libraries(|_| unsafe { self.rebind(retarget) })
    }

    fn protect_sealed(&self, protection: c_int) -> io::Result<()> {
        // SAFETY: this only asks for a number.
        let page = unsafe { libc::sysconf(libc::_SC_PAGESIZE) } as usize;
        let [start, end] = [self.sealed.start, self.sealed.end].map(|at| at - at % page);
        // SAFETY: these are the pages that the loader sealed, and they stay readable.
        match unsafe { libc::mprotect(ptr::without_provenance_mut(start), end - start, protection) }
        {
            0 => Ok(()),
            _ => Err(io::Error::last_os_error()),
        }
    }
}
