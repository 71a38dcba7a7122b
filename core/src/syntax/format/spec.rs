//! Reading a template: its plain text, and each conversion's position, flags, width, precision, size
//! and character.

use super::{Conventions, error};
use crate::syntax::{Dialect, TclError};

/// How much of an integer is converted.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Size {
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
    #[inline]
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

/// What is left of a template, with the arguments for it.
pub struct Template<'a, A> {
    rest: &'a [u8],
    arguments: Arguments<'a, A>,
    conventions: Conventions,
}

pub enum Step<'a, A> {
    /// Text that stands for itself. It is not empty.
    Literal(&'a [u8]),
    Field(Spec, &'a A),
}

impl<'a, A> Template<'a, A> {
    #[inline]
    pub fn new(text: &'a [u8], arguments: &'a [A], conventions: Conventions) -> Self {
        Self {
            rest: text,
            arguments: Arguments { all: arguments, next: 0, positional: None },
            conventions,
        }
    }

    /// The text that has not been read.
    pub fn rest(&self) -> &'a [u8] {
        self.rest
    }

    /// One that goes on from here by itself.
    #[inline]
    pub fn fork(&self) -> Self {
        Self { arguments: Arguments { ..self.arguments }, ..*self }
    }

    /// No field may be wider than `room`. `to_count` reads the argument of a `*`.
    #[inline(always)]
    pub fn next_step<E: From<TclError>>(
        &mut self,
        room: usize,
        to_count: impl Fn(&A) -> Result<i64, E>,
    ) -> Result<Option<Step<'a, A>>, E> {
        const SHORT: usize = 12;
        match self.rest {
            [] => return Ok(None),
            // The second starts the next piece, which matters to Tcl 9 if a stray byte follows.
            [b'%', b'%', ..] => self.rest = &self.rest[1..],
            [b'%', rest @ ..] => {
                self.rest = rest;
                let spec = Spec::read(self, room, to_count)?;
                return Ok(Some(Step::Field(spec, self.arguments.take()?)));
            }
            _ => {}
        }
        let after = &self.rest[1..];
        let percent = match after.iter().take(SHORT).position(|&byte| byte == b'%') {
            None if after.len() > SHORT => memchr::memchr(b'%', after),
            near => near,
        };
        let literal;
        (literal, self.rest) = self.rest.split_at(1 + percent.unwrap_or(after.len()));
        Ok(Some(Step::Literal(literal)))
    }
}

#[derive(Default)]
pub struct Spec {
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
    /// Reads what follows a `%`.
    #[inline(always)]
    fn read<A, E: From<TclError>>(
        Template { rest: template, arguments, conventions }: &mut Template<A>,
        room: usize,
        to_count: impl Fn(&A) -> Result<i64, E>,
    ) -> Result<Self, E> {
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
            let width = to_count(arguments.take_count()?)?;
            spec.left_justified |= width < 0;
            spec.width = width.unsigned_abs() as usize;
        } else {
            spec.width = read_count(template).unwrap_or(0);
        }
        if spec.width > room {
            return Err(error::too_long().into());
        }

        // Tcl reads a precision even without the point, and then ignores it.
        let has_point = eat(template, b'.');
        let precision = match eat(template, b'*') {
            true => usize::try_from(to_count(arguments.take_count()?)?).ok(),
            false => read_count(template),
        };
        spec.precision = has_point.then_some(precision.unwrap_or(0));

        if is_tcl9 && precision.is_some_and(|count| count >= isize::MAX as usize) {
            return Err(error::too_long().into());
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
            return Err(error::bad_conversion(template, dialect).into());
        }
        (spec.conversion, *template) = (*conversion, rest);
        Ok(spec)
    }

    #[inline]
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

    #[inline]
    pub(super) fn sign(&self, negative: bool) -> &'static [u8] {
        if negative { b"-" } else { self.positive_sign }
    }
}

#[inline]
fn eat(text: &mut &[u8], byte: u8) -> bool {
    text.strip_prefix(&[byte]).map(|rest| *text = rest).is_some()
}

/// Reads decimal digits, if there are any. The value saturates.
#[inline]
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
struct Arguments<'a, A> {
    all: &'a [A],
    next: usize,
    /// Settled by the first conversion.
    positional: Option<bool>,
}

impl<'a, A> Arguments<'a, A> {
    /// Positions count from 1.
    #[inline]
    fn start_conversion(&mut self, position: Option<usize>) -> Result<(), TclError> {
        if *self.positional.get_or_insert(position.is_some()) != position.is_some() {
            return Err(error::mixed_positions());
        }
        if let Some(position) = position {
            self.next = position.wrapping_sub(1);
        }
        self.peek().map(drop)
    }

    #[inline]
    fn peek(&self) -> Result<&'a A, TclError> {
        self.all.get(self.next).ok_or_else(|| match self.positional {
            Some(true) => error::position_out_of_range(),
            _ => error::too_few_arguments(),
        })
    }

    #[inline]
    fn take(&mut self) -> Result<&'a A, TclError> {
        self.peek().inspect(|_| self.next += 1)
    }

    /// Takes the argument of a `*`, which is not read unless another follows it.
    fn take_count(&mut self) -> Result<&'a A, TclError> {
        let count = self.take()?;
        self.peek().map(|_| count)
    }
}
