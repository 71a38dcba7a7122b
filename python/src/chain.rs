//! Words that `+` makes. A word never changes, yet `word = word + more` must not copy it.

use std::collections::VecDeque;
use std::ops::Range;
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use tclval::syntax::tree::{Part, Word};

/// A stretch of a row of parts. The row only grows, at either end, so longer words can share it.
pub struct Chain {
    row: Arc<Mutex<Row>>,
    /// Counted from the part that the row started with.
    range: Range<isize>,
    word: OnceLock<Word>,
}

struct Row {
    parts: VecDeque<Part>,
    start: isize,
}

impl Chain {
    pub fn of(parts: Vec<Part>) -> Self {
        let range = 0..parts.len().cast_signed();
        let row = Arc::new(Mutex::new(Row { parts: parts.into(), start: 0 }));
        Self { row, range, word: OnceLock::new() }
    }

    pub fn len(&self) -> usize {
        self.range.len()
    }

    pub fn word(&self) -> &Word {
        self.word.get_or_init(|| self.parts().into_iter().collect())
    }

    pub fn followed_by(&self, parts: &[Part]) -> Self {
        let mut row = self.lock();
        if self.range.end != row.start + row.parts.len().cast_signed() {
            drop(row);
            return Self::of([&self.parts(), parts].concat());
        }
        row.parts.extend(parts.iter().cloned());
        self.grown_to(self.range.start..self.range.end + parts.len().cast_signed())
    }

    pub fn preceded_by(&self, parts: &[Part]) -> Self {
        let mut row = self.lock();
        if self.range.start != row.start {
            drop(row);
            return Self::of([parts, &self.parts()].concat());
        }
        parts.iter().rev().for_each(|part| row.parts.push_front(part.clone()));
        row.start -= parts.len().cast_signed();
        self.grown_to(row.start..self.range.end)
    }

    fn grown_to(&self, range: Range<isize>) -> Self {
        Self { row: self.row.clone(), range, word: OnceLock::new() }
    }

    fn parts(&self) -> Vec<Part> {
        let row = self.lock();
        let first = self.range.start.abs_diff(row.start);
        row.parts.range(first..first + self.len()).cloned().collect()
    }

    fn lock(&self) -> MutexGuard<'_, Row> {
        self.row.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
