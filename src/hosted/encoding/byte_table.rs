//! The single bytes of an encoding, as the host converts them. Its tables come from files that
//! differ between releases, so tclval asks it about each byte.

use super::head_start::Progress;
use super::identity;
use crate::abi::encoding::*;
use crate::abi::{TCL_OK, Tcl_Size};
use crate::hosted::host;
use crate::syntax::encoding::Direction;
use std::cell::RefCell;
use std::ffi::c_int;
use std::mem::MaybeUninit;
use std::ptr;

/// Asking about each byte pays once an encoding has been given so many.
const BYTES_BEFORE_ASKING: usize = 16 << 10;
const WORD: usize = size_of::<u64>();

/// A character in Tcl's text, of two or three bytes, and then their number. All 0 for none.
type Spelling = [u8; 4];

/// An encoding that has ASCII as it is, and does not leave its first state for any of these bytes.
pub struct ByteTable {
    /// For the bytes from `80` up, where the host gives the byte back for the character.
    spellings: [Spelling; 128],
    /// The same bytes by a hash of their spellings. One whose place is taken is left to the host.
    bytes: [u8; 1024],
}

/// What a thread knows of an encoding.
struct Acquaintance {
    /// With [`identity::generation`], since a token may be used again.
    key: (Tcl_Encoding, usize),
    bytes_given: usize,
    table: Option<ByteTable>,
}

thread_local! {
    /// Enough to read in one encoding and write in another. The one that was met last is first.
    static KNOWN: RefCell<[Acquaintance; 2]> =
        const { RefCell::new([const { Acquaintance::new((ptr::null_mut(), 0)) }; _]) };
}

impl Acquaintance {
    const fn new(key: (Tcl_Encoding, usize)) -> Self {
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
        let key = (encoding, identity::generation());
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
            let spelling @ [.., len] = convert(Direction::ToTcl, &[byte])?;
            let back = convert(Direction::FromTcl, &spelling[..len.into()])?;
            (back == [byte, 0, 0, 1]).then_some(spelling)
        };
        // Tcl 8.6's `ascii` lacks DEL, which is left to the host, as NUL is.
        (1..0x7F).all(|byte| spelling_of(byte) == Some([byte, 0, 0, 1])).then_some(())?;
        let mut table = Self { spellings: [[0; 4]; _], bytes: [0; _] };
        for byte in 0x80..=0xFF {
            let is_whole = |it: &Spelling| it[3] > 1 && str::from_utf8(&it[..it[3].into()]).is_ok();
            if let Some(spelling) = spelling_of(byte).filter(is_whole) {
                table.spellings[usize::from(byte - 0x80)] = spelling;
                table.bytes[Self::place_of(spelling)] = byte;
            }
        }
        Some(table)
    }

    /// Neighbouring characters, as those of an alphabet are, get different places.
    fn place_of([first, second, third, len]: Spelling) -> usize {
        let [high, low] = if len == 2 { [first, second] } else { [!second, third] };
        usize::from(high & 0xF) << 6 | usize::from(low & 0x3F)
    }

    /// Converts until it meets a character that it does not have, or is within a word of either end.
    pub fn convert(
        &self,
        direction: Direction,
        source: &[u8],
        room: &mut [MaybeUninit<u8>],
    ) -> Progress {
        match direction {
            Direction::ToTcl => run(source, room, |[byte, ..]| {
                let spelling @ [.., len] = self.spellings[usize::from(byte.checked_sub(0x80)?)];
                (len > 0).then_some((1, spelling))
            }),
            Direction::FromTcl => run(source, room, |[first, second, third, ..]| {
                let spelling =
                    if first < 0xE0 { [first, second, 0, 2] } else { [first, second, third, 3] };
                let byte = self.bytes[Self::place_of(spelling)];
                (self.spellings[usize::from(byte.checked_sub(0x80)?)] == spelling)
                    .then_some((spelling[3].into(), [byte, 0, 0, 1]))
            }),
        }
    }
}

/// Copies ASCII a word at a time. `other` gives the length of any other character, and what it becomes.
#[inline(always)]
fn run(
    source: &[u8],
    room: &mut [MaybeUninit<u8>],
    other: impl Fn([u8; WORD]) -> Option<(usize, Spelling)>,
) -> Progress {
    const ONES: u64 = u64::from_le_bytes([1; WORD]);
    let mut done = Progress::default();
    while let Some(&bytes) = source[done.read..].first_chunk::<WORD>()
        && let Some(place) = room[done.written..].first_chunk_mut::<WORD>()
    {
        // The first byte that is not from 01 to 7E sets its top bit in one of these.
        let word = u64::from_le_bytes(bytes);
        let others = (word | word.wrapping_sub(ONES) | word.wrapping_add(ONES)) & ONES << 7;
        let (read, written, chars) = if others == 0 {
            place.write_copy_of_slice(&bytes);
            (WORD, WORD, WORD)
        } else if others & 0x80 == 0 {
            place.write_copy_of_slice(&bytes);
            let len = others.trailing_zeros() as usize / 8;
            (len, len, len)
        } else {
            let Some((len, output)) = other(bytes) else { break };
            place[..output.len()].write_copy_of_slice(&output);
            (len, output[3].into(), 1)
        };
        done = Progress {
            read: done.read + read,
            written: done.written + written,
            chars: done.chars + chars,
        };
    }
    done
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
    output[written as usize..].fill(0);
    (status == TCL_OK && read as usize == source.len() && state.is_null()).then_some([
        output[0],
        output[1],
        output[2],
        written as u8,
    ])
}
