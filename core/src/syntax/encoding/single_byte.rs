//! Encodings with one byte for each character.

use super::code_page::Table;
use super::codec::{Char, Codec, is_short, longest_char, put, put_tcl, read_tcl};
use super::converter::Rules;
use super::{Profile, State, Stop};
use crate::scan::{PlainRun, Sink, SliceSink, Widest};
use crate::syntax::utf;

#[derive(Clone, Copy)]
pub struct Reader(pub &'static Table, pub Rules);

impl Codec for Reader {
    const MOST_GROWTH: usize = 3;

    #[inline(always)]
    fn plain(self) -> Option<Widest> {
        self.0.has_all_ascii().then_some(Widest::OneByte)
    }

    #[inline(always)]
    fn least_room(self) -> usize {
        longest_char(self.1.dialect)
    }

    #[inline(always)]
    fn is_cut(self, _: &[u8], _: bool) -> bool {
        false
    }

    #[inline(always)]
    fn read(self, rest: &[u8], _: State) -> Result<Char, Stop> {
        let Self(table, Rules { dialect, profile }) = self;
        match table.char_of(rest[0]) {
            Some(code) => Ok(Char::new(code, 1)),
            None => profile.mend(read_tcl(&rest[..1], State::default(), dialect), Stop::Invalid),
        }
    }

    #[inline(always)]
    fn write(self, code: u32, out: &mut impl Sink) -> Result<(), Stop> {
        put_tcl(code, out)
    }

    #[inline(always)]
    fn convert_easy(self, rest: &[u8], out: &mut SliceSink) -> PlainRun {
        let mut len = 0;
        if self.0.is_latin_1 {
            utf::encode_bytes(rest, out);
            len = rest.len();
        } else {
            let codes = rest.iter().map_while(|&byte| self.0.char_of(byte).map(u32::from));
            utf::encode_all(codes.inspect(|_| len += 1), self.1.dialect, out);
        }
        PlainRun { len, chars: len }
    }
}

#[derive(Clone, Copy)]
pub struct Writer(pub &'static Table, pub Rules);

impl Codec for Writer {
    #[inline(always)]
    fn plain(self) -> Option<Widest> {
        Reader(self.0, self.1).plain()
    }

    #[inline(always)]
    fn least_room(self) -> usize {
        0
    }

    #[inline(always)]
    fn is_cut(self, rest: &[u8], is_last: bool) -> bool {
        !is_last && is_short(rest, self.1.dialect)
    }

    #[inline(always)]
    fn read(self, rest: &[u8], state: State) -> Result<Char, Stop> {
        let Self(table, Rules { dialect, profile }) = self;
        // For ISO 8859-1 alone, Tcl 8.6 takes the rest of a 4-byte character for stray bytes.
        let char = read_tcl(rest, if table.is_latin_1 { State::default() } else { state }, dialect);
        if profile == Profile::Strict && table.byte_of(char.code).is_none() {
            return Err(Stop::Unrepresentable);
        }
        Ok(char)
    }

    #[inline(always)]
    fn write(self, code: u32, out: &mut impl Sink) -> Result<(), Stop> {
        put([self.0.byte_of(code).unwrap_or(b'?')], out)
    }

    #[inline(always)]
    fn convert_easy(self, rest: &[u8], out: &mut SliceSink) -> PlainRun {
        let Self(table, Rules { profile, .. }) = self;
        let (mut after, mut chars) = (rest, 0);
        while let Some((code, len)) = utf::decode_ordinary(after) {
            let byte = match code {
                ..0x7F => code as u8,
                _ => match table.byte_of(code) {
                    Some(byte) => byte,
                    None if profile == Profile::Strict => break,
                    None => b'?',
                },
            };
            out.extend_from_padded(&[byte], 1);
            (after, chars) = (&after[len..], chars + 1);
        }
        PlainRun { len: rest.len() - after.len(), chars }
    }
}
