//! Qualified names, such as `::shop::price`.

/// Any more colons after these two belong to the separator.
pub const SEPARATOR: &[u8] = b"::";

/// A name, split at its last separator.
#[derive(Clone, Copy)]
pub struct Path<'a> {
    /// Up to and including that separator.
    qualifiers: &'a [u8],
    pub tail: &'a [u8],
}

impl<'a> Path<'a> {
    /// Reads the name of something in a namespace.
    #[inline]
    pub fn parse(name: &'a [u8]) -> Self {
        let last = name.windows(SEPARATOR.len()).rposition(|pair| pair == SEPARATOR);
        let (qualifiers, tail) = name.split_at(last.map_or(0, |at| at + SEPARATOR.len()));
        Self { qualifiers, tail }
    }

    /// Reads the name of a namespace, as the way to something in it.
    pub fn into_namespace(name: &'a [u8]) -> Self {
        Self { qualifiers: name, tail: b"" }
    }

    pub fn is_absolute(self) -> bool {
        self.qualifiers.starts_with(SEPARATOR)
    }

    pub fn is_qualified(self) -> bool {
        !self.qualifiers.is_empty()
    }

    /// The namespaces on the way, from the outermost.
    pub fn steps(self) -> impl Iterator<Item = &'a [u8]> {
        let mut rest = self.qualifiers;
        std::iter::from_fn(move || {
            if rest.starts_with(SEPARATOR) {
                rest = &rest[rest.iter().take_while(|&&byte| byte == b':').count()..];
            }
            let mut colons = memchr::memchr_iter(b':', rest);
            let end = colons.find(|&at| rest[at..].starts_with(SEPARATOR)).unwrap_or(rest.len());
            let step;
            (step, rest) = rest.split_at(end);
            (!step.is_empty()).then_some(step)
        })
    }
}
