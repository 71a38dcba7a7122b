//! The free memory that no thread holds.

use super::Class;
use super::cache::Chain;
use crate::runtime::Lock;

static DEPOT: Lock<[Vec<Chain>; Class::COUNT]> = Lock::new([const { Vec::new() }; _]);

pub fn take(class: Class) -> Option<Chain> {
    DEPOT.with(|shelves| shelves[class.0].pop())
}

pub fn put(class: Class, chain: Chain) {
    DEPOT.with(|shelves| {
        let shelf = &mut shelves[class.0];
        // Freeing must not fail. With no memory left to note the chain, it is given up.
        if shelf.try_reserve(1).is_ok() {
            shelf.push(chain);
        }
    });
}
