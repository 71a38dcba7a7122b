//! UTF-16, which Tcl 8.6 calls `unicode`.

use super::codec::{Char, Codec, is_short, longest_char, put, put_tcl, read_tcl};
use super::converter::Rules;
use super::{State, Stop};
use crate::scan::{Sink, Widest};
use crate::syntax::{Dialect, utf};

#[derive(Clone, Copy, Debug)]
pub enum ByteOrder {
    Little,
    Big,
}

impl ByteOrder {
    pub const NATIVE: Self = if cfg!(target_endian = "big") { Self::Big } else { Self::Little };

    #[inline(always)]
    fn first_unit(self, bytes: &[u8]) -> Option<u16> {
        bytes.first_chunk().map(|&bytes| match self {
            Self::Little => u16::from_le_bytes(bytes),
            Self::Big => u16::from_be_bytes(bytes),
        })
    }

    #[inline(always)]
    fn bytes(self, unit: u32) -> [u8; 2] {
        match self {
            Self::Little => (unit as u16).to_le_bytes(),
            Self::Big => (unit as u16).to_be_bytes(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct Reader {
    pub order: ByteOrder,
    pub rules: Rules,
    pub is_last: bool,
}

impl Codec for Reader {
    #[inline(always)]
    fn plain(self) -> Option<Widest> {
        None
    }

    #[inline(always)]
    fn least_room(self) -> usize {
        longest_char(self.rules.dialect)
    }

    #[inline(always)]
    fn is_cut(self, rest: &[u8], is_last: bool) -> bool {
        match self.rules.dialect {
            // It waits for the rest even at the end of the stream.
            Dialect::Tcl86 => {
                rest.len() < 4 && self.order.first_unit(rest).is_none_or(utf::is_high_surrogate)
            }
            Dialect::Tcl9 => rest.len() < 2 && !is_last,
        }
    }

    #[inline(always)]
    fn read(self, rest: &[u8], _: State) -> Result<Char, Stop> {
        let Self { order, rules, is_last } = self;
        let Some(unit) = order.first_unit(rest) else {
            return rules.profile.mend(Char::new(utf::REPLACEMENT, 1), Stop::Invalid);
        };
        if rules.dialect == Dialect::Tcl9 && utf::is_high_surrogate(unit) {
            match order.first_unit(&rest[2..]) {
                Some(low) if utf::is_low_surrogate(low) => {
                    return Ok(Char::new(utf::join_surrogates(unit.into(), low.into()), 4));
                }
                None if !is_last => return Err(Stop::Incomplete),
                _ => {}
            }
        }
        rules.mend_surrogate(Char::new(unit, 2), Stop::Invalid)
    }

    #[inline(always)]
    fn write(self, code: u32, out: &mut impl Sink) -> Result<(), Stop> {
        put_tcl(code, out)
    }
}

#[derive(Clone, Copy)]
pub struct Writer(pub ByteOrder, pub Rules);

impl Codec for Writer {
    #[inline(always)]
    fn plain(self) -> Option<Widest> {
        None
    }

    #[inline(always)]
    fn least_room(self) -> usize {
        2
    }

    #[inline(always)]
    fn is_cut(self, rest: &[u8], is_last: bool) -> bool {
        !is_last && is_short(rest, self.1.dialect)
    }

    #[inline(always)]
    fn read(self, rest: &[u8], state: State) -> Result<Char, Stop> {
        self.1.mend_surrogate(read_tcl(rest, state, self.1.dialect), Stop::Unrepresentable)
    }

    #[inline(always)]
    fn write(self, code: u32, out: &mut impl Sink) -> Result<(), Stop> {
        match code.checked_sub(0x1_0000) {
            None => put(self.0.bytes(code), out),
            Some(offset) => {
                let pair = [0xD800 | offset >> 10, 0xDC00 | offset & 0x3FF];
                let [[a, b], [c, d]] = pair.map(|unit| self.0.bytes(unit));
                put([a, b, c, d], out)
            }
        }
    }
}
