//! Commands as trees of values and substitutions, to read script files and to write them.
//!
//! [`script`](super::script) tells where each token stands. A tree keeps only what the words mean.
//! To change a file and keep the rest of it, see [`edit`](super::edit).
//!
//! ```
//! use tclval::syntax::Dialect;
//! use tclval::syntax::tree::{self, Command, Part, Word};
//!
//! let port = Word::call(["get_ports", "sw[0]"].map(Word::literal));
//! let line = Command::new([Word::literal("place"), port]).to_line(None);
//! assert_eq!(line, "place [get_ports {sw[0]}]");
//!
//! let commands = tree::read(line.as_bytes(), Dialect::Tcl86)?;
//! let [Part::Call(inner)] = &commands[0].words[1].parts[..] else { unreachable!() };
//! assert_eq!(inner[0].words[1].value(), Some(&b"sw[0]"[..]));
//! # Ok::<(), tree::ReadError>(())
//! ```

mod read;
#[cfg(test)]
mod tests;
mod write;

pub use read::{MAX_DEPTH, ReadError, read};

pub(super) use read::{Reader, with_lines_joined};

use super::{Dialect, list};

/// A command, not evaluated.
#[derive(Clone, Debug)]
pub struct Command {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its name and arguments.
    pub words: Vec<Word>,
}

impl Command {
    /// A command on line 1.
    pub fn new(words: impl IntoIterator<Item = Word>) -> Self {
        Self { line: 1, words: words.into_iter().collect() }
    }
}

/// One word of a command, or the index of an array element.
#[derive(Clone, Debug)]
pub struct Word {
    /// The parts whose values join to make the word's.
    pub parts: Vec<Part>,
    /// Whether `{*}` makes a word of each element of the value.
    pub expand: bool,
}

/// A piece of a word.
#[derive(Clone, Debug)]
pub enum Part {
    /// Text that stands for itself, spelled as [`text::unescape`](super::text::unescape) gives it.
    Text(Vec<u8>),
    /// The value of a variable.
    Variable {
        /// The name of the variable, or of the array.
        name: Vec<u8>,
        /// The index, for an element of an array.
        index: Option<Word>,
    },
    /// The result of the last of these commands.
    Call(Vec<Command>),
}

impl Part {
    /// The variable that `set` reads by this name: `env(HOME)` is an element of an array.
    pub fn variable(name: &[u8]) -> Self {
        match (memchr::memchr(b'(', name), name) {
            (Some(paren), [inside @ .., b')']) => Self::Variable {
                name: name[..paren].into(),
                index: Some(Word::literal(&inside[paren + 1..])),
            },
            _ => Self::Variable { name: name.into(), index: None },
        }
    }

    /// Text that follows text becomes one part with it.
    fn append_to(self, parts: &mut Vec<Self>) {
        match (parts.last_mut(), self) {
            (Some(Self::Text(text)), Self::Text(more)) => text.extend(more),
            (_, part) => parts.push(part),
        }
    }
}

impl From<Part> for Word {
    fn from(part: Part) -> Self {
        Self { parts: vec![part], expand: false }
    }
}

impl FromIterator<Part> for Word {
    /// The word whose value is those of the parts, joined.
    fn from_iter<I: IntoIterator<Item = Part>>(all: I) -> Self {
        let mut parts = Vec::new();
        for part in all {
            if !matches!(&part, Part::Text(text) if text.is_empty()) {
                part.append_to(&mut parts);
            }
        }
        Self { parts, expand: false }
    }
}

impl Word {
    /// A word in which nothing is substituted.
    pub fn literal(value: impl Into<Vec<u8>>) -> Self {
        Part::Text(value.into()).into()
    }

    /// The result of the command with these words.
    pub fn call(words: impl IntoIterator<Item = Self>) -> Self {
        Part::Call(vec![Command::new(words)]).into()
    }

    /// The list of these words: a literal if they all are, and otherwise a call of `list`.
    pub fn list(mut words: Vec<Self>) -> Self {
        if words.iter().all(|word| !word.expand && word.value().is_some()) {
            return Self::literal(list::merge(words.iter().filter_map(Self::value)));
        }
        words.insert(0, Self::literal("list"));
        Self::call(words)
    }

    /// The word whose value is this one's followed by that of `next`. There is none if either expands.
    #[must_use]
    pub fn joined(&self, next: &Self) -> Option<Self> {
        let parts = self.parts.iter().chain(&next.parts);
        (!self.expand && !next.expand).then(|| parts.cloned().collect())
    }

    /// Whether the words are equal, if literals are compared as lists. That goes for those in calls too.
    ///
    /// ```
    /// use tclval::syntax::tree::Word;
    ///
    /// let ports = |list| Word::call(["get_ports", list].map(Word::literal));
    /// assert!(ports(" sw[0] ").matches(&ports("sw[0]")));
    /// ```
    #[must_use]
    pub fn matches(&self, other: &Self) -> bool {
        let elements = |list| list::split(list, Dialect::Tcl9).ok();
        if self.expand != other.expand {
            return false;
        }
        if let (Some(one), Some(other)) = (self.value(), other.value()) {
            return one == other || elements(one).is_some_and(|one| elements(other) == Some(one));
        }
        let commands_match =
            |one: &Command, other: &Command| all_pairs(&one.words, &other.words, Self::matches);
        all_pairs(&self.parts, &other.parts, |one, other| match (one, other) {
            (Part::Call(one), Part::Call(other)) => all_pairs(one, other, commands_match),
            _ => Self::from(one.clone()).to_line(None) == Self::from(other.clone()).to_line(None),
        })
    }

    /// The value of a word that is one piece of text.
    #[must_use]
    pub fn value(&self) -> Option<&[u8]> {
        match &self.parts[..] {
            [] => Some(b""),
            [Part::Text(value)] => Some(value),
            _ => None,
        }
    }

    /// How deeply calls and array indexes nest in the word.
    #[must_use]
    pub fn depth(&self) -> usize {
        let depth = |part: &Part| match part {
            Part::Text(_) | Part::Variable { index: None, .. } => 0,
            Part::Variable { index: Some(index), .. } => 1 + index.depth(),
            Part::Call(commands) => {
                let words = commands.iter().flat_map(|command| &command.words);
                1 + words.map(Self::depth).max().unwrap_or(0)
            }
        };
        self.parts.iter().map(depth).max().unwrap_or(0)
    }
}

fn all_pairs<T>(one: &[T], other: &[T], agree: impl Fn(&T, &T) -> bool) -> bool {
    one.len() == other.len() && one.iter().zip(other).all(|(one, other)| agree(one, other))
}
