//! Where the loader has bound a library's references, and binding them elsewhere.

use super::{Library, protect};
use libc::{PROT_READ, PROT_WRITE};
use std::ffi::{CStr, c_void};
use std::ops::Range;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::{Relaxed, Release};
use std::{io, ptr};

/// One reference of a library to a symbol.
#[derive(Clone, Copy)]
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
        self.bindings().filter(|binding| binding.name.to_bytes().starts_with(b"Tcl"))
    }

    /// Its references to symbols.
    pub fn bindings(&self) -> impl Iterator<Item = Binding<'_>> {
        // SAFETY: a library is loaded for as long as it can be reached.
        let imports = unsafe { self.dynamic.imports() };
        imports.filter(|import| import.place.is_multiple_of(size_of::<usize>())).map(|import| {
            Binding {
                name: import.name,
                is_for_calls: import.is_for_calls,
                // SAFETY: the word is aligned, and the loader has written to it.
                word: unsafe { &*ptr::with_exposed_provenance(import.place) },
            }
        })
    }

    /// Whether the loader has bound one of its references to Tcl's names to an address in `code`.
    pub fn refers_to(&self, code: &[Range<usize>]) -> bool {
        self.tcl_bindings().any(|binding| binding.leads_into(code))
    }

    /// Points each of those references at the address beside it.
    ///
    /// # Safety
    /// Each address is that of a function which can stand in for the one named, and stays loaded.
    /// The library has no relocations in its code, as none has that was compiled with `-fPIC`. No
    /// other thread is rebinding it.
    pub unsafe fn rebind<'a>(
        &'a self,
        targets: impl Iterator<Item = (Binding<'a>, *mut c_void)>,
    ) -> io::Result<()> {
        let mut changes = Vec::with_capacity(targets.size_hint().0);
        changes.extend(
            targets
                .filter(|(from, to)| from.target() != to.addr())
                .map(|(from, to)| (from.word, to)),
        );
        let sealed = self.sealed_pages();
        let unseals = changes.iter().any(|(word, _)| sealed.contains(&word.as_ptr().addr()))
            && !self.is_unsealed();
        let set = |rights| match unseals {
            // SAFETY: the pages stay readable, and the loader has left them read-only.
            true => unsafe { protect(sealed.clone(), rights) },
            false => Ok(()),
        };
        set(PROT_READ | PROT_WRITE)?;
        changes.iter().for_each(|(word, to)| word.store(to.expose_provenance(), Release));
        set(PROT_READ)
    }
}
