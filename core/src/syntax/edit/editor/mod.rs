//! Collecting the edits of one file.

mod changes;
mod items;
mod ledger;
mod placing;
mod words;

pub use changes::Splice;

use super::{EditError, Place, Source};
use crate::syntax::Dialect;
use changes::Changes;
use ledger::{Key, Ledger};
use std::collections::BTreeMap;

/// The edits of a [`Source`]. The source itself never changes, so its places stay valid.
///
/// # Errors
/// An edit that fails changes nothing. Besides the errors that each method names, these are common:
///
/// - [`EditError::Foreign`] for what was not read from this source;
/// - [`EditError::Overlap`] where an earlier edit changed the same text;
/// - [`EditError::PairedBrace`] where old text cannot go without unbalancing the braces around it;
/// - [`EditError::InComment`] inside a comment that is not [switched on](Self::uncomment), unless the
///   edit is one of words and all stays on one line.
#[derive(Debug)]
pub struct Editor {
    source: Source,
    dialect: Option<Dialect>,
    ledger: Ledger,
    /// The changes that no other edit has a say in.
    settled: Changes<'static>,
    /// Edits mostly come in order, which leaves a map's nodes half empty. So these are boxed.
    words: BTreeMap<Key, Box<words::Edits>>,
    items: BTreeMap<Key, Box<placing::Edits>>,
    appended: Vec<String>,
}

impl Editor {
    /// With no `dialect`, new text means the same to Tcl 8.6 and 9.
    #[must_use]
    pub fn new(source: Source, dialect: Option<Dialect>) -> Self {
        Self {
            source,
            dialect,
            ledger: Ledger::default(),
            settled: Changes::default(),
            words: BTreeMap::new(),
            items: BTreeMap::new(),
            appended: Vec::new(),
        }
    }

    /// The changes to make to the file as it was given. They are in order, and none overlap.
    #[must_use]
    pub fn splices(&self) -> Vec<Splice> {
        self.iter_splices().collect()
    }

    /// The same, one at a time.
    pub fn iter_splices(&self) -> impl Iterator<Item = Splice> {
        let mut changes = self.settled.continued();
        self.settle_words(&mut changes);
        self.settle_items(&mut changes);
        self.settle_appended(&mut changes);
        changes.into_splices(self.source.file())
    }

    /// A UTF-8 `file` with the edits made. For other encodings, use [`Self::splices`].
    ///
    /// # Panics
    /// If `file` is shorter than the one that the source was made of.
    #[must_use]
    pub fn render(&self, file: &[u8]) -> Vec<u8> {
        let (mut edited, mut done) = (Vec::with_capacity(file.len()), 0);
        for Splice { span, text } in self.iter_splices() {
            edited.extend_from_slice(&file[done..span.start]);
            edited.extend_from_slice(text.as_bytes());
            done = span.end;
        }
        edited.extend_from_slice(&file[done..]);
        edited
    }

    fn check_owner(&self, place: &Place) -> Result<(), EditError> {
        std::ptr::eq(place.source.file(), self.source.file())
            .then_some(())
            .ok_or(EditError::Foreign)
    }
}
