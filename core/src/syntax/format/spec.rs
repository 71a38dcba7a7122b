//! Reading one conversion specifier: `%`, position, flags, width, precision, size and character.

use super::{Argument, Conventions, error};
use crate::syntax::{Dialect, TclError};

/// How much of an integer is converted.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Size {
    /// `h`: 16 bits.
    Short,
    /// No modifier in Tcl 9, or on Windows: 32 bits.
    Int,
    /// `l`, or no modifier elsewhere: 64 bits.
    #[default]
    Long,
    /// `ll`: all of it.
    Unbounded,
}

impl Size {
    /// Reads a modifier, if there is one.
    fn read(template: &mut &[u8], dialect: Dialect) -> Option<Self> {
        let (size, len) = match (*template, dialect) {
            ([b'h', ..], _) => (Self::Short, 1),
            ([b'l', b'l', ..], _) => (Self::Unbounded, 2),
            ([b'l', ..], _) => (Self::Long, 1),
            (_, Dialect::Tcl86) => return None,
            ([b'L', ..], _) => (Self::Unbounded, 1),
            ([b'j' | b'q' | b't' | b'z', ..], _) => (Self::Long, 1),
            ([b'I', b'6', b'4', ..], _) => (Self::Long, 3),
            ([b'I', b'3', b'2', ..], _) => (Self::Int, 3),
            ([b'I', ..], _) => (Self::Int, 1),
            _ => return None,
        };
        *template = &template[len..];
        Some(size)
    }
}

#[derive(Default)]
pub(super) struct Spec {
    pub left_justified: bool,
    pub zero_padded: bool,
    pub alternate: bool,
    /// What stands for the sign of a number that is not negative.
    positive_sign: &'static [u8],
    pub width: usize,
    pub precision: Option<usize>,
    pub size: Size,
    pub conversion: u8,
}

impl Spec {
    /// Reads what follows a `%`, and gives it with the argument to convert. No field may be wider
    /// than `room`.
    #[inline]
    pub fn read<'a>(
        template: &mut &[u8],
        arguments: &mut Arguments<'a>,
        room: usize,
        conventions: Conventions,
    ) -> Result<(Self, &'a dyn Argument), TclError> {
        let mut rest = *template;
        let position = read_count(&mut rest).filter(|_| eat(&mut rest, b'$'));
        if position.is_some() {
            *template = rest;
        }
        let dialect = conventions.dialect;
        let is_tcl9 = dialect == Dialect::Tcl9;
        // Tcl 9 keeps 32 bits of a position.
        arguments
            .start_conversion(position.map(|it| if is_tcl9 { it as u32 as usize } else { it }))?;

        let mut spec = Self::default();
        while template.first().is_some_and(|&flag| spec.set_flag(flag)) {
            *template = &template[1..];
        }
        if eat(template, b'*') {
            let width = arguments.take_count(dialect)?;
            spec.left_justified |= width < 0;
            spec.width = width.unsigned_abs() as usize;
        } else {
            spec.width = read_count(template).unwrap_or(0);
        }
        if spec.width > room {
            return Err(error::too_long());
        }

        // Tcl reads a precision even without the point, and then ignores it.
        let has_point = eat(template, b'.');
        let precision = match eat(template, b'*') {
            true => usize::try_from(arguments.take_count(dialect)?).ok(),
            false => read_count(template),
        };
        spec.precision = has_point.then_some(precision.unwrap_or(0));

        if is_tcl9 && precision.is_some_and(|count| count >= isize::MAX as usize) {
            return Err(error::too_long());
        }

        let size = Size::read(template, dialect);
        let (conversion, rest) = template.split_first().unwrap_or((&0, &[]));
        spec.size = match (conversion, size) {
            (b'p', None | Some(Size::Int)) => Size::Long,
            _ => size.unwrap_or(conventions.plain_size()),
        };
        let is_known = match conversion {
            b's' | b'c' | b'd' | b'i' | b'u' | b'o' | b'x' | b'X' | b'b' => true,
            b'e' | b'E' | b'f' | b'g' | b'G' => true,
            b'a' | b'A' | b'p' => is_tcl9,
            _ => false,
        };
        if !is_known {
            return Err(error::bad_conversion(template, dialect));
        }
        (spec.conversion, *template) = (*conversion, rest);
        Ok((spec, arguments.take()?))
    }

    fn set_flag(&mut self, flag: u8) -> bool {
        match flag {
            b'-' => self.left_justified = true,
            b'0' => self.zero_padded = true,
            b'#' => self.alternate = true,
            b'+' => self.positive_sign = b"+",
            b' ' if self.positive_sign.is_empty() => self.positive_sign = b" ",
            b' ' => {}
            _ => return false,
        }
        true
    }

    pub fn sign(&self, negative: bool) -> &'static [u8] {
        if negative { b"-" } else { self.positive_sign }
    }
}

fn eat(text: &mut &[u8], byte: u8) -> bool {
    text.strip_prefix(&[byte]).map(|rest| *text = rest).is_some()
}

/// Reads decimal digits, if there are any. The value saturates.
pub(super) fn read_count(text: &mut &[u8]) -> Option<usize> {
    let mut count = None;
    while let [digit @ b'0'..=b'9', rest @ ..] = text {
        let tens = count.unwrap_or(0usize).saturating_mul(10);
        count = Some(tens.saturating_add(usize::from(digit - b'0')));
        *text = rest;
    }
    count
}

/// Hands out the arguments in order, or by the positions that the conversions name.
pub(super) struct Arguments<'a> {
    get: &'a dyn Fn(usize) -> Option<&'a dyn Argument>,
    next: usize,
    /// Settled by the first conversion.
    positional: Option<bool>,
}

impl<'a> Arguments<'a> {
    pub fn new(get: &'a dyn Fn(usize) -> Option<&'a dyn Argument>) -> Self {
        Self { get, next: 0, positional: None }
    }

    /// Positions count from 1.
    fn start_conversion(&mut self, position: Option<usize>) -> Result<(), TclError> {
        if *self.positional.get_or_insert(position.is_some()) != position.is_some() {
            return Err(error::mixed_positions());
        }
        if let Some(position) = position {
            self.next = position.wrapping_sub(1);
        }
        self.peek().map(drop)
    }

    fn peek(&self) -> Result<&'a dyn Argument, TclError> {
        (self.get)(self.next).ok_or_else(|| match self.positional {
            Some(true) => error::position_out_of_range(),
            _ => error::too_few_arguments(),
        })
    }

    fn take(&mut self) -> Result<&'a dyn Argument, TclError> {
        self.peek().inspect(|_| self.next += 1)
    }

    /// Takes the argument of a `*`, which is not read unless another follows it.
    fn take_count(&mut self, dialect: Dialect) -> Result<i64, TclError> {
        let count = self.take()?;
        self.peek()?;
        count.to_count(dialect)
    }
}
