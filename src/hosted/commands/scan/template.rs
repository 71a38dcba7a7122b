//! The templates that the fast path for `scan` takes: ASCII, with the usual conversions.

/// A set of ASCII characters, one bit each.
#[derive(Clone, Copy)]
pub struct Set(u128);

impl Set {
    pub const BLANKS: Self = Self(0b11111 << b'\t' | 1 << b' ');
    pub const NOT_BLANKS: Self = Self(!Self::BLANKS.0);

    #[inline]
    pub fn contains(self, byte: u8) -> bool {
        let half = if byte < 64 { self.0 as u64 } else { (self.0 >> 64) as u64 };
        byte.is_ascii() && half >> (byte % 64) & 1 != 0
    }

    /// Reads what follows a `[`, if each `-` lies within a range.
    fn read(template: &mut &[u8]) -> Option<Self> {
        let is_negated = template.starts_with(b"^");
        let end = template.iter().position(|&byte| byte == b']')?;
        let (mut members, mut bits) = (&template[usize::from(is_negated)..end], 0);
        *template = &template[end + 1..];
        let is_member = |byte: u8| matches!(byte, 1..0x80) && byte != b'-';
        while let [low, rest @ ..] = members {
            let (high, rest) =
                if let [b'-', high, rest @ ..] = rest { (high, rest) } else { (low, rest) };
            if !is_member(*low) || !is_member(*high) || high < low {
                return None;
            }
            bits |= u128::MAX >> (127 - (high - low)) << low;
            members = rest;
        }
        (bits != 0).then_some(Self(if is_negated { !bits } else { bits }))
    }
}

#[derive(Clone, Copy)]
pub enum Conversion {
    Integer { radix: u32 },
    Double,
    Character,
    Word,
    Run(Set),
}

#[derive(Clone, Copy)]
pub enum Step {
    Blanks,
    Literal(u8),
    Field { conversion: Conversion, width: usize, is_kept: bool },
}

impl Step {
    /// Reads the first step of a template. `None` if that is for the host, or there is none.
    #[inline]
    pub fn read(template: &mut &[u8]) -> Option<Self> {
        match *template.split_off_first()? {
            b'%' if template.starts_with(b"%") => {
                template.split_off_first().copied().map(Self::Literal)
            }
            b'%' => Self::read_field(template),
            byte if Set::BLANKS.contains(byte) => Some(Self::Blanks),
            byte @ 1..0x80 => Some(Self::Literal(byte)),
            _ => None,
        }
    }

    #[inline]
    fn read_field(template: &mut &[u8]) -> Option<Self> {
        let is_kept = !template.starts_with(b"*");
        *template = &template[usize::from(!is_kept)..];
        let len = template.iter().take(4).take_while(|byte| byte.is_ascii_digit()).count();
        let digits = template.split_off(..len)?;
        let width = digits.iter().fold(0, |width, digit| width * 10 + usize::from(digit - b'0'));
        let conversion = match *template.split_off_first()? {
            _ if len > 0 && width == 0 => return None,
            b'd' => Conversion::Integer { radix: 10 },
            b'x' => Conversion::Integer { radix: 16 },
            b'f' | b'e' | b'g' => Conversion::Double,
            b'c' if len == 0 => Conversion::Character,
            b's' => Conversion::Word,
            b'[' => Conversion::Run(Set::read(template)?),
            _ => return None,
        };
        Some(Self::Field { conversion, width: if len == 0 { usize::MAX } else { width }, is_kept })
    }
}
