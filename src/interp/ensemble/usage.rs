//! A usage message names the words that the user wrote, and not those that an ensemble put there.

use crate::interp::Interp;
use crate::value::{Obj, index};
use std::cell::Cell;
use std::ffi::c_int;
use std::ptr::NonNull;

/// What one ensemble did to the words of a call.
#[derive(Clone, Copy)]
pub struct Rewrite<'a> {
    /// The ensemble and its parameters.
    pub before: &'a [&'a Obj],
    /// Spelled out.
    pub subcommand: &'a Obj,
    /// The number of words that took the place of those.
    pub inserted: usize,
}

/// A rewrite in a chain, whose links are on the stack.
struct Link<'a> {
    rewrite: Rewrite<'a>,
    earlier: Option<NonNull<Link<'static>>>,
}

/// The ensembles that the running command was reached through. Most calls never ask, so nothing is
/// copied until one does.
#[derive(Default)]
pub struct Rewrites(Cell<Option<NonNull<Link<'static>>>>);

impl Rewrites {
    #[inline]
    pub(super) fn during(&self, rewrite: Rewrite, call: impl FnOnce() -> c_int) -> c_int {
        let link = Link { rewrite, earlier: self.0.get() };
        self.0.set(Some(NonNull::from(&link).cast()));
        let status = call();
        self.forget();
        status
    }

    /// For the start of any other call.
    #[inline]
    pub fn forget(&self) {
        self.0.set(None);
    }

    /// Lends `work` the rewrites, from the last to the first.
    fn with_all<T>(&self, work: impl FnOnce(&[Rewrite]) -> T) -> T {
        let follow = |link: Option<NonNull<Link>>| {
            // SAFETY: each link is a local of a call of `during` that has not returned.
            link.map(|link| unsafe { &*link.as_ptr().cast::<Link>() })
        };
        let links = std::iter::successors(follow(self.0.get()), |link| follow(link.earlier));
        work(&links.map(|link| link.rewrite).collect::<Vec<_>>())
    }
}

impl Interp {
    /// Fails a command that starts with `words`, and should go on as `usage` says.
    #[cold]
    pub fn wrong_arguments(&self, words: &[&Obj], usage: Option<&[u8]>) -> c_int {
        self.fail(self.rewrites.with_all(|rewrites| {
            // The words that the user wrote, and the number of the command's that stand for them.
            let (mut written, mut replaced) = (Vec::new(), 0);
            for rewrite in rewrites.iter().rev() {
                let removed = rewrite.before.iter().chain([&rewrite.subcommand]);
                written.extend(removed.skip(replaced));
                replaced = replaced.saturating_sub(rewrite.before.len() + 1) + rewrite.inserted;
            }
            match words.get(replaced..) {
                Some(rest) => index::wrong_arguments(&[&written, rest].concat(), usage),
                None => index::wrong_arguments(words, usage),
            }
        }))
    }
}
