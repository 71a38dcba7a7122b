//! The ELF tables of one loaded object: what it defines, imports and needs.
//!
//! `dlsym` will not do. It searches other objects too, and it frees the text that the program got
//! from its last `dlerror`, which the program may be about to pass to a Tcl function.

use libc::Elf64_Sym;
use std::ffi::{CStr, c_char, c_void};
use std::ptr::{self, NonNull};

const DT_NEEDED: u64 = 1;
const DT_PLTRELSZ: u64 = 2;
const DT_HASH: u64 = 4;
const DT_STRTAB: u64 = 5;
const DT_SYMTAB: u64 = 6;
const DT_RELA: u64 = 7;
const DT_RELASZ: u64 = 8;
const DT_SONAME: u64 = 14;
const DT_JMPREL: u64 = 23;
const DT_GNU_HASH: u64 = 0x6FFF_FEF5;
const DT_RELACOUNT: u64 = 0x6FFF_FFF9;
const DT_FLAGS_1: u64 = 0x6FFF_FFFB;
const DF_1_NODELETE: u64 = 8;

/// The kinds of relocation that store a symbol's address: in data, in the GOT, and for a call.
const ADDRESS_RELOCATIONS: [u32; 3] =
    if cfg!(target_arch = "aarch64") { [257, 1025, 1026] } else { [1, 6, 7] };

#[repr(C)]
struct Relocation {
    offset: usize,
    kind: u32,
    symbol: u32,
    addend: isize,
}

/// A word in which the loader stores the address of a symbol for an object.
pub struct Import<'a> {
    pub name: &'a CStr,
    pub place: usize,
    /// Whether it serves only calls, and so may be filled in as late as the first.
    pub is_for_calls: bool,
}

/// The symbols of a loaded object, and their names.
#[derive(Clone, Copy)]
struct SymbolTable {
    symbols: *const Elf64_Sym,
    names: *const c_char,
}

impl SymbolTable {
    /// # Safety
    /// `index` is from the object's own tables, and the object stays loaded for `'a`.
    unsafe fn get<'a>(self, index: usize) -> (&'a Elf64_Sym, &'a CStr) {
        // SAFETY: the loader relies on these same tables, so every index in them is in bounds.
        unsafe {
            let symbol = &*self.symbols.add(index);
            (symbol, CStr::from_ptr(self.names.add(symbol.st_name as usize)))
        }
    }
}

/// The dynamic section of a loaded object. It is good while the object stays loaded.
#[derive(Clone, Copy)]
pub struct Dynamic {
    base: usize,
    dynamic: *const [u64; 2],
}

impl Dynamic {
    /// The section at `address`, of an object that is moved by `base`.
    pub fn new(base: usize, address: usize) -> Self {
        Self { base, dynamic: ptr::with_exposed_provenance(address) }
    }

    pub fn address(self) -> usize {
        self.dynamic.addr()
    }

    /// Whether the loader never unloads the object.
    ///
    /// # Safety
    /// The object is still loaded.
    pub unsafe fn is_permanent(self) -> bool {
        // SAFETY: the section and the tables that it names are mapped while the object is loaded.
        unsafe { self.entry(DT_FLAGS_1) }.is_some_and(|flags| flags & DF_1_NODELETE != 0)
    }

    /// The address of `name`, if the object itself defines it.
    ///
    /// # Safety
    /// The object is still loaded.
    pub unsafe fn find(self, name: &CStr) -> Option<NonNull<c_void>> {
        // SAFETY: the section is mapped while the object is loaded.
        let [hashes, symbols, names] = unsafe { self.tables([DT_GNU_HASH, DT_SYMTAB, DT_STRTAB]) };
        let table = SymbolTable { symbols: symbols?.cast(), names: names?.cast() };
        let definition = |index| {
            // SAFETY: the index is from the object's hash table.
            let (symbol, its_name) = unsafe { table.get(index) };
            (symbol.st_shndx != 0 && its_name == name).then_some(symbol)
        };
        // SAFETY: the tables that the section names are mapped too.
        let symbol = unsafe {
            match hashes {
                Some(hashes) => gnu_chain(hashes.cast(), name.to_bytes()).find_map(definition),
                // The older kind of table says how many symbols there are. It is too rare to hash for.
                None => (0..*self.table::<u32>(DT_HASH)?.add(1) as usize).find_map(definition),
            }
        }?;
        NonNull::new(ptr::with_exposed_provenance_mut(
            self.base.wrapping_add(symbol.st_value as usize),
        ))
    }

    /// # Safety
    /// The object is still loaded.
    unsafe fn symbol_table(self) -> Option<SymbolTable> {
        // SAFETY: the section is mapped while the object is loaded.
        Some(unsafe {
            SymbolTable { symbols: self.table(DT_SYMTAB)?, names: self.table(DT_STRTAB)? }
        })
    }

    /// # Safety
    /// The object stays loaded for `'a`.
    pub unsafe fn imports<'a>(self) -> impl Iterator<Item = Import<'a>> {
        // SAFETY: the section gives each table of relocations with its size.
        let tables = [(DT_RELA, DT_RELASZ), (DT_JMPREL, DT_PLTRELSZ)].map(|(start, size)| unsafe {
            let count = self.entry(size)? as usize / size_of::<Relocation>();
            let all = std::slice::from_raw_parts(self.table::<Relocation>(start)?, count);
            // Those that name no symbol come first, and a large program has millions.
            all.get(self.entry(DT_RELACOUNT).filter(|_| start == DT_RELA).unwrap_or(0) as usize..)
        });
        // SAFETY: the section is mapped while the object is loaded.
        let symbols = unsafe { self.symbol_table() };
        let stores_address =
            |r: &&Relocation| ADDRESS_RELOCATIONS.contains(&r.kind) && r.addend == 0;
        tables.into_iter().flatten().flatten().filter(stores_address).filter_map(move |r| {
            Some(Import {
                // SAFETY: the index is from one of the object's relocations.
                name: unsafe { symbols?.get(r.symbol as usize) }.1,
                place: self.base.wrapping_add(r.offset),
                is_for_calls: r.kind == ADDRESS_RELOCATIONS[2],
            })
        })
    }

    /// The names of the libraries that the object was linked against.
    ///
    /// # Safety
    /// The object stays loaded for `'a`.
    pub unsafe fn needed<'a>(self) -> impl Iterator<Item = &'a CStr> {
        // SAFETY: the section and the tables that it names are mapped while the object is loaded.
        unsafe { self.names(DT_NEEDED) }
    }

    /// # Safety
    /// The object stays loaded for `'a`.
    pub unsafe fn soname<'a>(self) -> Option<&'a CStr> {
        // SAFETY: the section and the tables that it names are mapped while the object is loaded.
        unsafe { self.names(DT_SONAME) }.next()
    }

    /// # Safety
    /// The object stays loaded for `'a`, and the entries with this tag are offsets of names.
    unsafe fn names<'a>(self, tag: u64) -> impl Iterator<Item = &'a CStr> {
        // SAFETY: the section and the tables that it names are mapped while the object is loaded.
        unsafe {
            let names = self.table::<c_char>(DT_STRTAB);
            self.entries(tag).filter_map(move |at| Some(CStr::from_ptr(names?.add(at as usize))))
        }
    }

    /// # Safety
    /// The object stays loaded while the result is in use.
    unsafe fn entries(self, tag: u64) -> impl Iterator<Item = u64> {
        // SAFETY: the object stays loaded.
        unsafe { self.all_entries() }.filter(move |entry| entry[0] == tag).map(|[_, value]| value)
    }

    /// # Safety
    /// The object stays loaded while the result is in use.
    unsafe fn all_entries(self) -> impl Iterator<Item = [u64; 2]> {
        // SAFETY: the section is an array of tags and values, which ends with a tag of 0.
        (0..).map(move |i| unsafe { *self.dynamic.add(i) }).take_while(|[tag, _]| *tag != 0)
    }

    /// # Safety
    /// The object is still loaded.
    unsafe fn entry(self, tag: u64) -> Option<u64> {
        // SAFETY: the section and the tables that it names are mapped while the object is loaded.
        unsafe { self.entries(tag) }.next()
    }

    /// # Safety
    /// The object is still loaded.
    unsafe fn table<T>(self, tag: u64) -> Option<*const T> {
        // SAFETY: the object is still loaded.
        let [table] = unsafe { self.tables([tag]) };
        table.map(<*const u8>::cast)
    }

    /// In one pass over the section, since starting looks up a thousand names.
    ///
    /// # Safety
    /// The object is still loaded.
    #[inline]
    unsafe fn tables<const N: usize>(self, tags: [u64; N]) -> [Option<*const u8>; N] {
        let mut tables = [None; N];
        // SAFETY: the object is still loaded.
        for [tag, place] in unsafe { self.all_entries() } {
            let Some(at) = tags.iter().position(|&wanted| wanted == tag) else { continue };
            // The loader turns most of these offsets into addresses, but not those in read-only memory.
            let place = place as usize + if (place as usize) < self.base { self.base } else { 0 };
            tables[at].get_or_insert(ptr::with_exposed_provenance(place));
            if tables.iter().all(Option::is_some) {
                break;
            }
        }
        tables
    }
}

/// The indexes of the symbols whose names have the hash of `name`.
///
/// # Safety
/// `table` is the GNU hash table of a loaded object.
unsafe fn gnu_chain(table: *const u32, name: &[u8]) -> impl Iterator<Item = usize> {
    let hash =
        name.iter().fold(5381u32, |hash, &byte| hash.wrapping_mul(33).wrapping_add(byte.into()));
    // SAFETY: four counts come first, then a filter of 64-bit words, the buckets, and a word for each
    // hashed symbol: its hash, with a low bit that ends a chain. Nothing is read past that word.
    let word = move |at: usize| unsafe { *table.add(at) } as usize;
    let [bucket_count, first_hashed, filter_len] = [0, 1, 2].map(word);
    let buckets = 4 + 2 * filter_len;
    let first = (hash as usize).checked_rem(bucket_count).map(|bucket| word(buckets + bucket));
    let hash_of = move |index: usize| word(buckets + bucket_count + index - first_hashed);
    let next = move |&index: &usize| (hash_of(index) & 1 == 0).then_some(index + 1);
    std::iter::successors(first.filter(|&first| first >= first_hashed.max(1)), next)
        .filter(move |&index| hash_of(index) | 1 == hash as usize | 1)
}
