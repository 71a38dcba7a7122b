//! Version numbers, such as `8.6.13` and `2.0b1`, and what a package may be asked to have.

use crate::syntax::TclError;
use std::cmp::Ordering;

/// One field of a version. The variants are in their order of rank.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Field<'a> {
    Alpha,
    Beta,
    /// The digits without leading zeros, after their count, so that any length compares rightly.
    Number(usize, &'a [u8]),
}

const ZERO: Field = Field::Number(0, b"");

#[derive(Clone)]
pub struct Version<'a>(Vec<Field<'a>>);

impl<'a> Version<'a> {
    /// Reads numbers with a dot between them. One `a` or `b` may stand in for a dot.
    pub fn parse(text: &'a [u8]) -> Result<Self, TclError> {
        let is_valid = text
            .split(|byte| b".ab".contains(byte))
            .all(|digits| !digits.is_empty() && digits.iter().all(u8::is_ascii_digit))
            && text.iter().filter(|byte| byte.is_ascii_alphabetic()).count() <= 1;
        if !is_valid {
            return Err(expected("version number", text, "TCL VALUE VERSION"));
        }
        let runs = text.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
        let fields = runs.filter(|&run| run != b".").map(|run| match run {
            b"a" => Field::Alpha,
            b"b" => Field::Beta,
            _ => {
                let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
                Field::Number(digits.len(), digits)
            }
        });
        Ok(Self(fields.collect()))
    }

    /// Missing fields count as zeros.
    pub fn compare(&self, other: &Self) -> Ordering {
        let field = |version: &Self, at| version.0.get(at).copied().unwrap_or(ZERO);
        let mut orders =
            (0..self.0.len().max(other.0.len())).map(|at| field(self, at).cmp(&field(other, at)));
        orders.find(|order| order.is_ne()).unwrap_or(Ordering::Equal)
    }

    /// Whether this is `bound`, one of its alphas or betas, or later.
    fn reaches(&self, bound: &Self) -> bool {
        self.compare(&Self([&bound.0[..], &[Field::Alpha]].concat())).is_ge()
    }
}

pub enum Requirement<'a> {
    /// `min`: that or later, with the same major number.
    Compatible(Version<'a>),
    /// `min-`.
    AtLeast(Version<'a>),
    /// `min-max`: up to but not including `max`, or exactly that if the two are equal.
    Between(Version<'a>, Version<'a>),
}

impl<'a> Requirement<'a> {
    pub fn parse(text: &'a [u8]) -> Result<Self, TclError> {
        match text.split(|&byte| byte == b'-').collect::<Vec<_>>()[..] {
            [min] => Ok(Self::Compatible(Version::parse(min)?)),
            [min, b""] => Ok(Self::AtLeast(Version::parse(min)?)),
            [min, max] => Ok(Self::Between(Version::parse(min)?, Version::parse(max)?)),
            _ => Err(expected("versionMin-versionMax", text, "TCL VALUE VERSIONRANGE")),
        }
    }

    pub fn exactly(text: &'a [u8]) -> Result<Self, TclError> {
        Version::parse(text).map(|version| Self::Between(version.clone(), version))
    }

    pub fn is_met_by(&self, version: &Version) -> bool {
        match self {
            Self::Compatible(min) => version.reaches(min) && version.0[0] == min.0[0],
            Self::AtLeast(min) => version.reaches(min),
            Self::Between(min, max) if min.compare(max).is_eq() => version.compare(min).is_eq(),
            Self::Between(min, max) => version.reaches(min) && !version.reaches(max),
        }
    }

    /// Whether all that `version` lacks is a higher patch level. An exact version is never such.
    pub fn is_met_by_later_patch_of(&self, version: &Version) -> bool {
        let min = match self {
            Self::Between(min, max) if min.compare(max).is_ge() => return false,
            Self::Compatible(min) | Self::AtLeast(min) | Self::Between(min, _) => min,
        };
        min.0.get(..2) == version.0.get(..2) && min.compare(version).is_gt()
    }
}

fn expected(what: &str, text: &[u8], code: &str) -> TclError {
    TclError::new([b"expected ", what.as_bytes(), b" but got \"", text, b"\""].concat(), code)
}
