//! The single bytes of an encoding, as the host converts them. Its tables come from files that
//! differ between releases, so tclval asks it about each byte.

use super::head_start::Progress;
use super::identity;
use crate::abi::encoding::*;
use crate::abi::{TCL_OK, Tcl_Size};
use crate::hosted::host;
use crate::runtime::counted_or_terminated;
use crate::syntax::encoding::Direction;
use std::cell::RefCell;
use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::ptr;

/// Asking about each byte pays once an encoding has been given so many.
const BYTES_BEFORE_ASKING: usize = 16 << 10;
const WORD: usize = size_of::<u128>();

/// The one to three bytes of a character, the first lowest, and their number in the top byte.
#[derive(Clone, Copy, Default, PartialEq)]
struct Spelling(u32);

impl Spelling {
    /// Of the first `len` bytes of `word`.
    #[inline(always)]
    fn new(word: u32, len: u32) -> Self {
        Self(word & ((1 << (8 * len)) - 1) | len << 24)
    }

    fn len(self) -> usize {
        (self.0 >> 24) as usize
    }

    /// Neighbouring characters, as those of an alphabet are, get different places.
    #[inline(always)]
    fn place(self) -> usize {
        let last_two = if self.len() == 2 { self.0 } else { self.0 >> 8 ^ 0xF };
        ((last_two & 0xF) << 6 | last_two >> 8 & 0x3F) as usize
    }
}

/// An encoding that has ASCII as it is, and does not leave its first state for any of these bytes.
pub struct ByteTable {
    /// For the bytes from `80` up, where the host gives the byte back for the character.
    spellings: [Spelling; 128],
    /// Their places there, by [`Spelling::place`]. One whose place is taken is left to the host.
    bytes: [u8; 1024],
}

/// A token may be used again for another encoding, whose making tclval need not have seen.
#[derive(Clone, Copy, PartialEq)]
struct Key {
    token: Tcl_Encoding,
    generation: usize,
    /// Padded with NULs.
    name: [u8; 16],
}

impl Key {
    const NONE: Self = Self { token: ptr::null_mut(), generation: 0, name: [0; _] };

    /// `None` if its name is too long.
    ///
    /// # Safety
    /// `token` is a live encoding.
    unsafe fn of(token: Tcl_Encoding) -> Option<Self> {
        let mut key = Self { token, generation: identity::generation(), ..Self::NONE };
        // SAFETY: a live encoding has a name, unless it is the one that changes nothing.
        let name = unsafe { counted_or_terminated(host::Tcl_GetEncodingName(token), -1) };
        key.name.get_mut(..name.len())?.copy_from_slice(name);
        Some(key)
    }
}

/// What a thread knows of an encoding.
struct Acquaintance {
    key: Key,
    bytes_given: usize,
    table: Option<ByteTable>,
}

thread_local! {
    /// Enough to read in one encoding and write in another. The one that was met last is first.
    static KNOWN: RefCell<[Acquaintance; 2]> =
        const { RefCell::new([const { Acquaintance::new(Key::NONE) }; _]) };
}

impl Acquaintance {
    const fn new(key: Key) -> Self {
        Self { key, bytes_given: 0, table: None }
    }
}

impl ByteTable {
    /// Lends `work` the table of an encoding that is given `len` more bytes, if it has one by now.
    ///
    /// # Safety
    /// `encoding` is live, and not NULL.
    pub unsafe fn with<T>(
        encoding: Tcl_Encoding,
        len: usize,
        work: impl FnOnce(&Self) -> T,
    ) -> Option<T> {
        // SAFETY: the encoding is live.
        let key = unsafe { Key::of(encoding) }?;
        KNOWN.with(|known| {
            // An encoding with escapes calls others while it is being asked.
            let mut known = known.try_borrow_mut().ok()?;
            let place = known.iter().position(|it| it.key == key).unwrap_or_else(|| {
                known.swap(0, 1);
                known[0] = Acquaintance::new(key);
                0
            });
            let Acquaintance { bytes_given, table, .. } = &mut known[place];
            if *bytes_given < BYTES_BEFORE_ASKING {
                *bytes_given += len;
                // SAFETY: the encoding is live.
                *table = (*bytes_given >= BYTES_BEFORE_ASKING)
                    .then(|| unsafe { Self::ask(encoding) })?;
            }
            table.as_ref().map(work)
        })
    }

    /// # Safety
    /// `encoding` is live, and not NULL.
    #[cold]
    unsafe fn ask(encoding: Tcl_Encoding) -> Option<Self> {
        // A program's own procedures may do anything.
        // SAFETY: the encoding is live.
        unsafe { identity::tcls_procedure(encoding) }?;
        // SAFETY: the encoding is live.
        let convert =
            |direction, source: &[u8]| unsafe { convert_one(encoding, direction, source) };
        let spelling_of = |byte: u8| {
            let spelling = convert(Direction::ToTcl, &[byte])?;
            let text = &spelling.0.to_le_bytes()[..spelling.len()];
            let back = convert(Direction::FromTcl, text)?;
            (back == Spelling::new(byte.into(), 1) && str::from_utf8(text).is_ok())
                .then_some(spelling)
        };
        // Tcl 8.6's `ascii` lacks DEL, which is left to the host, as NUL is.
        (1..0x7F)
            .all(|byte| spelling_of(byte) == Some(Spelling::new(byte.into(), 1)))
            .then_some(())?;
        let mut table = Self { spellings: [Spelling::default(); _], bytes: [0; _] };
        for byte in 0x80..=0xFF {
            if let Some(spelling) = spelling_of(byte).filter(|spelling| spelling.len() > 1) {
                table.spellings[usize::from(byte - 0x80)] = spelling;
                table.bytes[spelling.place()] = byte - 0x80;
            }
        }
        Some(table)
    }

    /// Converts until it meets a character that it does not have, or is within a word of either end.
    pub fn convert(
        &self,
        direction: Direction,
        source: &[u8],
        room: &mut [MaybeUninit<u8>],
    ) -> Progress {
        let spelling_of = |byte: u32| self.spellings[byte as usize % 0x80];
        match direction {
            Direction::ToTcl => run(source, room, |word| {
                Some((1, spelling_of(word))).filter(|(_, spelling)| spelling.len() > 0)
            }),
            Direction::FromTcl => run(source, room, |word| {
                let byte_for = |len: u32| {
                    let spelling = Spelling::new(word, len);
                    let byte = self.bytes[spelling.place()].into();
                    (spelling_of(byte) == spelling)
                        .then_some((len as usize, Spelling::new(byte | 0x80, 1)))
                };
                // A branch, so that the next character need not wait for this one's length.
                byte_for(2).or_else(|| byte_for(3))
            }),
        }
    }
}

/// Copies ASCII a word at a time. `other` is given four bytes that start with any other character,
/// and gives its length and what it becomes.
#[inline(always)]
fn run(
    source: &[u8],
    room: &mut [MaybeUninit<u8>],
    other: impl Fn(u32) -> Option<(usize, Spelling)>,
) -> Progress {
    const ONES: u128 = u128::from_le_bytes([1; WORD]);
    let (mut rest, room_len, mut spare, mut chars) = (source, room.len(), room, 0);
    while let Some(&bytes) = rest.first_chunk::<WORD>()
        && let Some(place) = spare.first_chunk_mut::<WORD>()
    {
        let word = u128::from_le_bytes(bytes);
        // The first byte that is not from 01 to 7E sets its top bit in one of these.
        let others = || (word | word.wrapping_sub(ONES) | word.wrapping_add(ONES)) & ONES << 7;
        let (output, read, written, count) = if word & 0x80 != 0 {
            let Some((len, spelling)) = other(word as u32) else { break };
            (spelling.0.into(), len, spelling.len() % 4, 1)
        } else if others() == 0 {
            place.write_copy_of_slice(&bytes);
            (rest, spare, chars) = (&rest[WORD..], &mut spare[WORD..], chars + WORD);
            continue;
        } else {
            let len @ 1.. = others().trailing_zeros() as usize / 8 else { break };
            (word, len, len, len)
        };
        place.write_copy_of_slice(&output.to_le_bytes());
        (rest, spare, chars) = (&rest[read..], &mut spare[written..], chars + count);
    }
    Progress { read: source.len() - rest.len(), written: room_len - spare.len(), chars }
}

/// What the host makes of `source`, if that is one character of up to three bytes with no fault.
///
/// # Safety
/// `encoding` is live.
unsafe fn convert_one(
    encoding: Tcl_Encoding,
    direction: Direction,
    source: &[u8],
) -> Option<Spelling> {
    let hosts = match direction {
        Direction::ToTcl => host::Tcl_ExternalToUtf,
        Direction::FromTcl => host::Tcl_UtfToExternal,
    };
    // Tcl 9 is strict unless it is told otherwise.
    let flags = TCL_ENCODING_START | TCL_ENCODING_STOPONERROR;
    let (mut state, mut output, mut counts) = (ptr::null_mut(), [0u8; 32], [0 as c_int; 3]);
    let [read, written, chars] = counts.each_mut().map(ptr::from_mut);
    let (text, len) = (source.as_ptr().cast(), source.len() as Tcl_Size);
    let (room, size) = (output.as_mut_ptr().cast(), output.len() as Tcl_Size);
    // SAFETY: the lengths are those of the arrays, and each place is a variable.
    let status = unsafe {
        hosts(
            ptr::null_mut(),
            encoding,
            text,
            len,
            flags,
            &mut state,
            room,
            size,
            read,
            written,
            chars,
        )
    };
    let [read, written @ 1..=3, 1] = counts else { return None };
    let [first, second, third, ..] = output;
    (status == TCL_OK && read as usize == source.len() && state.is_null())
        .then(|| Spelling::new(u32::from_le_bytes([first, second, third, 0]), written as u32))
}
