//! One loaded object, as its program headers describe it.

use super::dynamic::Dynamic;
use super::process::{Witness, is_writable};
use libc::{Elf64_Ehdr, Elf64_Phdr, PF_W, PF_X, PT_DYNAMIC, PT_GNU_RELRO, PT_LOAD};
use std::ffi::{CStr, c_char, c_void};
use std::mem::offset_of;
use std::ops::Range;
use std::ptr::{self, NonNull};
use std::{fmt, slice};

/// The program or one of its libraries. One that is owned, and not lent, stays loaded for good, or
/// its owner learns when it goes.
pub struct Library {
    /// Empty for the program.
    name: *const c_char,
    /// What is added to each address in the file.
    base: usize,
    headers: *const [Elf64_Phdr],
    /// From its first segment to the end of its last.
    extent: Range<usize>,
    pub(super) dynamic: Dynamic,
    /// Whether it was loaded with the program, and so is never unloaded.
    pub(super) is_initial: bool,
}

// SAFETY: the tables that it points to do not change.
unsafe impl Sync for Library {}
// SAFETY: as above.
unsafe impl Send for Library {}

impl Library {
    /// `None` for a program that is linked statically.
    ///
    /// # Safety
    /// The arguments describe an object that stays loaded for as long as the result lives.
    pub(super) unsafe fn new(
        name: *const c_char,
        base: usize,
        headers: &[Elf64_Phdr],
    ) -> Option<Self> {
        let of_kind = |kind| headers.iter().filter(move |header| header.p_type == kind);
        let loads = of_kind(PT_LOAD).map(|header| place_of(base, header));
        Some(Self {
            name: if name.is_null() { c"".as_ptr() } else { name },
            base,
            headers,
            extent: loads.reduce(|first, last| first.start..last.end)?,
            dynamic: Dynamic::new(base, place_of(base, of_kind(PT_DYNAMIC).next()?).start),
            is_initial: false,
        })
    }

    /// # Safety
    /// The result is not used once the object has been unloaded.
    pub(super) unsafe fn duplicate(&self) -> Self {
        Self { extent: self.extent(), ..*self }
    }

    pub(super) fn name(&self) -> &CStr {
        // SAFETY: the loader keeps the name for as long as the object.
        unsafe { CStr::from_ptr(self.name) }
    }

    fn headers(&self, kind: u32) -> impl Iterator<Item = &Elf64_Phdr> {
        // SAFETY: the loader keeps the headers for as long as the object.
        unsafe { &*self.headers }.iter().filter(move |header| header.p_type == kind)
    }

    /// Where its first segment of that kind is.
    pub fn segment(&self, kind: u32) -> Option<Range<usize>> {
        self.headers(kind).next().map(|header| place_of(self.base, header))
    }

    /// The bytes from `address` to the end of their segment, if that is loaded and never written.
    pub fn constant_bytes(&self, address: usize) -> Option<&[u8]> {
        let constant = self.headers(PT_LOAD).filter(|header| header.p_flags & !PF_X == libc::PF_R);
        let mut places = constant.map(|header| place_of(self.base, header));
        let end = places.find(|place| place.contains(&address))?.end;
        // SAFETY: the segment is mapped and readable.
        Some(unsafe { slice::from_raw_parts(ptr::with_exposed_provenance(address), end - address) })
    }

    /// The segment of code that holds `address`.
    pub fn code_around(&self, address: usize) -> Option<Range<usize>> {
        let code = self.headers(PT_LOAD).filter(|header| header.p_flags & (PF_X | PF_W) == PF_X);
        code.map(|header| place_of(self.base, header)).find(|place| place.contains(&address))
    }

    pub fn extent(&self) -> Range<usize> {
        self.extent.clone()
    }

    pub fn contains(&self, address: usize) -> bool {
        self.extent.contains(&address)
    }

    /// Whether this is the object that holds the running copy of tclval.
    pub fn is_this_one(&self) -> bool {
        self.contains(place_of as fn(_, _) -> _ as usize)
    }

    pub fn is_the_program(&self) -> bool {
        self.name().is_empty() && self.is_initial
    }

    pub fn is_initial(&self) -> bool {
        self.is_initial
    }

    /// As the loader opened it.
    pub fn path(&self) -> &[u8] {
        self.name().to_bytes()
    }

    /// The last part of its path.
    pub fn file_name(&self) -> &[u8] {
        self.path().rsplit(|&byte| byte == b'/').next().unwrap_or_default()
    }

    /// This object's own definition of `name`, never that of another which it can see.
    pub fn symbol(&self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: a library is loaded for as long as it can be reached.
        unsafe { self.dynamic.find(name) }
    }

    /// Whether this object was linked against a library that has the name of `other`.
    pub fn needs(&self, other: &Self) -> bool {
        self.needed().any(|name| other.is_called(name))
    }

    pub(super) fn needed(&self) -> impl Iterator<Item = &CStr> {
        // SAFETY: a library is loaded for as long as it can be reached.
        unsafe { self.dynamic.needed() }
    }

    pub(super) fn is_called(&self, name: &CStr) -> bool {
        // SAFETY: a library is loaded for as long as it can be reached.
        let soname = unsafe { self.dynamic.soname() };
        Some(name) == soname || name == self.name() || name.to_bytes() == self.file_name()
    }

    /// Whether the object itself tells the loader never to unload it.
    pub fn is_permanent(&self) -> bool {
        // SAFETY: a library is loaded for as long as it can be reached.
        unsafe { self.dynamic.is_permanent() }
    }

    pub fn can_go(&self) -> bool {
        !self.is_initial && !self.is_permanent()
    }

    /// The whole pages that the loader makes read-only once it has filled them in.
    pub(super) fn sealed_pages(&self) -> Range<usize> {
        let Range { start, end } = self.segment(PT_GNU_RELRO).unwrap_or_default();
        let page = super::page_size();
        start - start % page..end - end % page
    }

    /// Whether the loader is still to bind its references, as far as that can be seen.
    pub(super) fn is_unsealed(&self) -> bool {
        let pages = self.sealed_pages();
        !pages.is_empty() && is_writable(pages.start)
    }

    /// Whether its variables that start as zero all still are, as they never are in a Tcl that has run.
    pub fn is_untouched(&self) -> bool {
        self.headers(PT_LOAD).filter(|header| header.p_flags & PF_W != 0).all(|header| {
            let Range { start, end } = place_of(self.base, header);
            // SAFETY: the segment is mapped. A write that races with this only changes the answer.
            (start + header.p_filesz as usize..end)
                .all(|at| unsafe { ptr::with_exposed_provenance::<u8>(at).read_volatile() } == 0)
        })
    }

    /// The place of its section headers, which another file would hardly share.
    pub fn witness(&self) -> Option<Witness> {
        let header =
            self.constant_bytes(self.extent.start).filter(|it| it.starts_with(b"\x7fELF"))?;
        let word = header.get(offset_of!(Elf64_Ehdr, e_shoff)..)?.first_chunk::<4>()?;
        // SAFETY: an ELF header starts a page, so its fields are aligned.
        Some(Witness::new(unsafe { &*word.as_ptr().cast() }))
    }
}

fn place_of(base: usize, header: &Elf64_Phdr) -> Range<usize> {
    let start = base.wrapping_add(header.p_vaddr as usize);
    start..start + header.p_memsz as usize
}

impl PartialEq for Library {
    fn eq(&self, other: &Self) -> bool {
        self.extent == other.extent
    }
}

impl fmt::Display for Library {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name().to_string_lossy();
        f.write_str(if name.is_empty() { "the program" } else { &name })
    }
}
