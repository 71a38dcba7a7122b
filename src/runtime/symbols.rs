//! Looking a symbol up in one loaded object's own ELF tables.
//!
//! `dlsym` will not do. It searches other objects too, and it frees the text that the program got
//! from its last `dlerror`, which the program may be about to pass to a Tcl function.

use libc::{Elf64_Sym, dl_phdr_info};
use std::ffi::{CStr, c_char, c_void};
use std::ptr::{self, NonNull};

const DT_HASH: u64 = 4;
const DT_STRTAB: u64 = 5;
const DT_SYMTAB: u64 = 6;
const DT_GNU_HASH: u64 = 0x6FFF_FEF5;
const DT_FLAGS_1: u64 = 0x6FFF_FFFB;
const DF_1_NODELETE: u64 = 8;

/// The dynamic section of a loaded object. It is good while the object stays loaded.
#[derive(Clone, Copy)]
pub struct Symbols {
    base: usize,
    dynamic: *const [u64; 2],
}

impl Symbols {
    /// `None` for a program that is linked statically.
    pub fn of(info: &dl_phdr_info, headers: &[libc::Elf64_Phdr]) -> Option<Self> {
        let base = info.dlpi_addr as usize;
        let header = headers.iter().find(|header| header.p_type == libc::PT_DYNAMIC)?;
        Some(Self {
            base,
            dynamic: ptr::with_exposed_provenance(base.wrapping_add(header.p_vaddr as usize)),
        })
    }

    /// Whether the loader never unloads the object.
    ///
    /// # Safety
    /// The object is still loaded.
    pub unsafe fn is_permanent(self) -> bool {
        // SAFETY: the caller's promise.
        unsafe { self.entry(DT_FLAGS_1) }.is_some_and(|flags| flags & DF_1_NODELETE != 0)
    }

    /// The address of `name`, if the object itself defines it.
    ///
    /// # Safety
    /// The object is still loaded.
    pub unsafe fn find(self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: the loader relies on these same tables, so every index in them is in bounds.
        unsafe {
            let (symbols, names) =
                (self.table::<Elf64_Sym>(DT_SYMTAB)?, self.table::<c_char>(DT_STRTAB)?);
            let defines = |index: usize| {
                let symbol = &*symbols.add(index);
                symbol.st_shndx != 0 && CStr::from_ptr(names.add(symbol.st_name as usize)) == name
            };
            let index = match self.table(DT_GNU_HASH) {
                Some(table) => gnu_chain(table, name.to_bytes()).find(|&index| defines(index)),
                // The older kind of table says how many symbols there are. It is too rare to hash for.
                None => {
                    (0..*self.table::<u32>(DT_HASH)?.add(1) as usize).find(|&index| defines(index))
                }
            }?;
            NonNull::new(ptr::with_exposed_provenance_mut(
                self.base.wrapping_add((*symbols.add(index)).st_value as usize),
            ))
        }
    }

    /// # Safety
    /// The object is still loaded.
    unsafe fn entry(self, tag: u64) -> Option<u64> {
        // SAFETY: the section is an array of tags and values, which ends with a tag of 0.
        let entries =
            (0..).map(|i| unsafe { *self.dynamic.add(i) }).take_while(|[tag, _]| *tag != 0);
        entries.into_iter().find(|entry| entry[0] == tag).map(|[_, value]| value)
    }

    /// # Safety
    /// The object is still loaded.
    unsafe fn table<T>(self, tag: u64) -> Option<*const T> {
        // SAFETY: the caller's promise.
        let place = unsafe { self.entry(tag) }? as usize;
        // The loader turns most of these offsets into addresses, but not those in read-only memory.
        Some(ptr::with_exposed_provenance(if place < self.base {
            self.base + place
        } else {
            place
        }))
    }
}

/// The indexes of the symbols whose names fall in the same bucket as `name`.
///
/// # Safety
/// `table` is the GNU hash table of a loaded object.
unsafe fn gnu_chain(table: *const u32, name: &[u8]) -> impl Iterator<Item = usize> {
    let hash =
        name.iter().fold(5381u32, |hash, &byte| hash.wrapping_mul(33).wrapping_add(byte.into()));
    // SAFETY: four counts come first, then a filter of 64-bit words, the buckets, and a word for each
    // hashed symbol whose low bit ends a chain.
    unsafe {
        let [bucket_count, first_hashed, filter_len, _] =
            table.cast::<[u32; 4]>().read().map(|n| n as usize);
        let buckets = table.add(4 + 2 * filter_len);
        let first =
            (hash as usize).checked_rem(bucket_count).map(|bucket| *buckets.add(bucket) as usize);
        std::iter::successors(first.filter(|&first| first >= first_hashed.max(1)), move |&index| {
            (*buckets.add(bucket_count + index - first_hashed) & 1 == 0).then_some(index + 1)
        })
    }
}
