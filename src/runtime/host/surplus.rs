//! The free objects and blocks that a thread's lists have no room for.
//!
//! The host would move them to lists that all threads share, and later walk those to get them back,
//! in the order of their freeing. After a few large values that order is as good as random, and each
//! step misses the processor's cache. Here they stay with the thread, and move with no walk. When many
//! are wanted again they are sorted by address, so that what is made together lies together. To the
//! host they are still in use.

use super::address_set::AddressSet;
use super::cache::{BUCKETS, Chain, FreeList};
use crate::runtime::Lock;
use std::ptr;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// Other threads cannot use what one keeps, so it keeps much only if there has been no other. Threads
/// that were alone in turn would each add to what they inherit.
const MOST_BYTES_ALONE: usize = 32 << 20;
const MOST_BYTES_IN_COMPANY: usize = 256 << 10;

/// Fewer bytes of one class fit in the processor's cache, where their order does not matter.
const SORTED_FROM: usize = 1 << 20;
/// So many are walked side by side, so that their misses of the cache overlap.
const CHAINS_AT_ONCE: usize = 16;

/// How many threads have had a surplus.
static KEEPERS: AtomicUsize = AtomicUsize::new(0);

/// What threads had when they ended, for those to come.
static LEFT_BEHIND: Lock<Vec<Surplus>> = Lock::new(Vec::new());

#[derive(Default)]
pub struct Surplus {
    /// One for each [`FreeList::class`].
    classes: [Class; BUCKETS + 1],
    bytes: usize,
}

impl Surplus {
    /// For a thread that starts. It calls [`Surplus::leave`] when it ends.
    pub fn inherit() -> Self {
        KEEPERS.fetch_add(1, Relaxed);
        LEFT_BEHIND.with(Vec::pop).unwrap_or_default()
    }

    pub fn leave(self) {
        if self.bytes > 0 {
            LEFT_BEHIND.with(|left| left.push(self));
        }
    }

    /// Takes most of `list`, which is full, if that is within the limit.
    pub fn drain<List: FreeList>(&mut self, list: List) {
        let is_alone = KEEPERS.load(Relaxed) == 1;
        let most = if is_alone { MOST_BYTES_ALONE } else { MOST_BYTES_IN_COMPANY };
        // Some stay, or a program that allocates and frees in turn would come here at each turn.
        let (all, kept) = (list.chain(), list.room() / 8);
        debug_assert!(0 < kept && kept < all.len);
        let (class, len) = (&mut self.classes[list.class()], all.len - kept);
        if self.bytes + len * list.item_size() > most || class.chains.try_reserve(1).is_err() {
            return;
        }
        // SAFETY: the list has more than `kept` items, and each ends up in one of the two chains.
        unsafe {
            let last = (1..kept).fold(all.first, |item, _| List::link_of(item).read());
            let first = List::link_of(last).replace(ptr::null_mut());
            list.set_chain(Chain { first: all.first, last, len: kept });
            class.chains.push(Chain { first, last: all.last, len });
        }
        self.bytes += len * list.item_size();
    }

    /// Gives `list` some items, if it is empty and there are any.
    pub fn refill<List: FreeList>(&mut self, list: List) {
        let class = &mut self.classes[list.class()];
        if list.chain().len > 0 {
            return;
        }
        // SAFETY: all that a class holds came from lists like this one.
        let chain = unsafe {
            if class.chains.len() * list.room() * list.item_size() > SORTED_FROM {
                class.sort::<List>();
            }
            class.chains.pop().or_else(|| class.lowest::<List>(list.room() / 2))
        };
        if let Some(chain) = chain {
            // SAFETY: the class has just given the chain up, so nothing else has it.
            unsafe { list.set_chain(chain) };
            self.bytes -= chain.len * list.item_size();
        }
    }
}

/// The surplus of one size of item.
#[derive(Default)]
struct Class {
    /// As they were freed, the latest last. None is empty.
    chains: Vec<Chain>,
    sorted: AddressSet,
}

// SAFETY: any thread may use the host's memory, and nothing else leads to these items.
unsafe impl Send for Class {}

impl Class {
    /// Moves the items of the chains into the set, as far as it takes them.
    ///
    /// # Safety
    /// The items came from a `List`.
    unsafe fn sort<List: FreeList>(&mut self) {
        let mut is_taken = true;
        while is_taken && !self.chains.is_empty() {
            let start = self.chains.len().saturating_sub(CHAINS_AT_ONCE);
            let chains = &mut self.chains[start..];
            let shortest = chains.iter().map(|chain| chain.len).min().unwrap_or(0);
            is_taken = (0..shortest).all(|_| {
                let mut seconds = [ptr::null_mut(); CHAINS_AT_ONCE];
                for (chain, second) in chains.iter().zip(&mut seconds) {
                    // SAFETY: the chain is not empty, so this is a free item.
                    *second = unsafe { List::link_of(chain.first).read() };
                }
                chains.iter_mut().zip(seconds).all(|(chain, second)| {
                    let is_taken = self.sorted.insert(chain.first.expose_provenance());
                    if is_taken {
                        (chain.first, chain.len) = (second, chain.len - 1);
                    }
                    is_taken
                })
            });
            self.chains.extract_if(start.., |chain| chain.len == 0).for_each(drop);
        }
    }

    /// Takes up to `most` items from the set, as a chain in the order of their addresses.
    ///
    /// # Safety
    /// The items came from a `List`.
    unsafe fn lowest<List: FreeList>(&mut self, most: usize) -> Option<Chain> {
        let (mut first, mut last, mut len) = (ptr::null_mut(), ptr::null_mut(), 0);
        let mut link: *mut *mut u8 = &raw mut first;
        self.sorted.take_lowest(most, |address| {
            (last, len) = (ptr::with_exposed_provenance_mut(address), len + 1);
            // SAFETY: the link is `first`, or that of a free item.
            unsafe { link.write(last) };
            link = List::link_of(last);
        });
        // SAFETY: the link is `first`, or that of a free item.
        unsafe { link.write(ptr::null_mut()) };
        (len > 0).then_some(Chain { first, last, len })
    }
}
