//! Doubles in Tcl's style.

/// Room for the text of a double, so that printing one allocates nothing.
#[derive(Clone, Default)]
pub struct DoubleText {
    shortest: ryu::Buffer,
    own: [u8; Self::MAX_LEN],
}

impl DoubleText {
    /// The length of the longest text, such as `-2.2250738585072014e-308`.
    pub const MAX_LEN: usize = 24;

    /// Makes room for one text.
    #[inline]
    pub fn new() -> Self {
        Self::default()
    }

    /// Prints the fewest digits that read back as `value`, in the style of `Tcl_PrintDouble`.
    ///
    /// The text never looks like an integer. It has an exponent below 1e-4 and from 1e17 on.
    ///
    /// ```
    /// # use tclval::syntax::number::DoubleText;
    /// let mut text = DoubleText::new();
    /// assert_eq!(text.print(3.0), b"3.0");
    /// assert_eq!(text.print(0.000015), b"1.5e-5");
    /// assert_eq!(text.print(f64::NEG_INFINITY), b"-Inf");
    /// ```
    #[inline]
    pub fn print(&mut self, value: f64) -> &[u8] {
        let magnitude = value.abs();
        // Ryu is slowest on the numbers that people write. No two decimals of up to 15 digits are
        // the same double, so one that reads back is the shortest.
        if (1e-4..1e9).contains(&magnitude) {
            let millionths = (magnitude * 1e6 + 0.5) as i64;
            if millionths as f64 / 1e6 == magnitude {
                return self.print_millionths(value < 0.0, millionths as u64);
            }
        }
        // Ryu's style differs from Tcl's only in the decade from 1e-5, and from 1e16 on.
        if (1e-4..1e16).contains(&magnitude) || magnitude < 1e-5 {
            return self.shortest.format_finite(value).as_bytes();
        }
        self.restyle(value)
    }

    #[inline]
    fn print_millionths(&mut self, negative: bool, millionths: u64) -> &[u8] {
        const POINT: usize = 10;
        let text = &mut self.own;
        let (mut whole, mut fraction) = ((millionths / 1_000_000) as u32, millionths % 1_000_000);
        let (mut start, mut end) = (POINT, POINT + 1);
        text[POINT] = b'.';
        while start == POINT || whole > 0 {
            start -= 1;
            (text[start], whole) = (b'0' + (whole % 10) as u8, whole / 10);
        }
        while end == POINT + 1 || fraction > 0 {
            (text[end], fraction) = (b'0' + (fraction / 100_000) as u8, fraction % 100_000 * 10);
            end += 1;
        }
        text[start - 1] = b'-';
        &text[start - usize::from(negative)..end]
    }

    fn restyle(&mut self, value: f64) -> &[u8] {
        let mut len = 0;
        let mut put = |part: &[u8]| {
            self.own[len..len + part.len()].copy_from_slice(part);
            len += part.len();
        };
        if value.is_sign_negative() {
            put(b"-");
        }
        if value.is_nan() {
            put(b"NaN");
            let payload = value.to_bits() & ((1 << 51) - 1);
            if payload != 0 {
                put(format!("({payload:x})").as_bytes());
            }
        } else if value.is_infinite() {
            put(b"Inf");
        } else {
            match self.shortest.format_finite(value.abs()).as_bytes() {
                [b'0', b'.', b'0', b'0', b'0', b'0', first, rest @ ..] => {
                    put(&[*first]);
                    if !rest.is_empty() {
                        put(b".");
                        put(rest);
                    }
                    put(b"e-5");
                }
                [first, mantissa @ .., b'e', b'1', b'6'] => {
                    let fraction = mantissa.get(1..).unwrap_or_default();
                    put(&[*first]);
                    put(fraction);
                    put(&b"0000000000000000.0"[fraction.len()..]);
                }
                text => {
                    let exponent_len = text.iter().rev().take_while(|&&b| b != b'e').count();
                    let (mantissa, exponent) = text.split_at(text.len() - exponent_len);
                    put(mantissa);
                    put(b"+");
                    put(exponent);
                }
            }
        }
        &self.own[..len]
    }
}
