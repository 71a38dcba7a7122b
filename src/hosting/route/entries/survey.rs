//! Following a host's code, to learn what a jump at a function's entry could break.

use super::{Flow, machine};
use crate::hosting::loader::Library;
use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

/// How many functions are followed from one. The answer is then the cautious one.
const MOST_FOLLOWED: usize = 48;
/// A linker's stub for calling another library, which has no entry for unwinding, is no longer.
const STUB_LEN: usize = 24;

pub struct Survey {
    library: &'static Library,
    /// By the start of each piece of code; `None` for one that cannot be decoded.
    flows: BTreeMap<usize, Option<Rc<[Flow]>>>,
}

impl Survey {
    pub fn new(library: &'static Library) -> Self {
        Self { library, flows: BTreeMap::new() }
    }

    /// The code of the function that starts at `start`.
    pub fn function_at(&self, start: usize) -> Option<&'static [u8]> {
        let function = self.library.function_around(start).filter(|found| found.start == start)?;
        self.library.constant_bytes(start)?.get(..function.len())
    }

    fn flows_of(&mut self, piece: &Range<usize>) -> Option<Rc<[Flow]>> {
        let code = self.library.constant_bytes(piece.start)?.get(..piece.len())?;
        let decode = || machine::flows(code, piece.start).map(Rc::from);
        self.flows.entry(piece.start).or_insert_with(decode).clone()
    }

    /// Whether the function at `start`, or a piece that the compiler has split off it, branches into
    /// `bytes`. `None` if that cannot be told.
    pub fn branches_into(&mut self, start: usize, bytes: Range<usize>) -> Option<bool> {
        let function = self.library.function_around(start)?;
        for flow in self.flows_of(&function)?.iter() {
            let &Flow::Branch(target) = flow else { continue };
            if bytes.contains(&target) {
                return Some(true);
            }
            // Another function may call this one by a jump to its start.
            let comes_back = |flow: &Flow| matches!(flow, Flow::Branch(to) if *to != start && bytes.contains(to));
            if !function.contains(&target)
                && let Some(piece) = self.library.function_around(target)
                && self.flows_of(&piece)?.iter().any(comes_back)
            {
                return Some(true);
            }
        }
        Some(false)
    }

    /// Whether the function at `start` can reach code that its compiler did not see. Its callers
    /// then expect it to change any register that a function may.
    pub fn may_use_any_register(&mut self, start: usize) -> bool {
        let mut found = vec![start];
        for next in 0..MOST_FOLLOWED {
            let Some(&address) = found.get(next) else { break };
            let Some(piece) = self.library.function_around(address) else {
                let code = self.library.constant_bytes(address).and_then(|it| it.get(..STUB_LEN));
                match code.is_some_and(|code| machine::is_linkers_stub(code, address)) {
                    true => return true,
                    false => continue,
                }
            };
            for flow in self.flows_of(&piece).iter().flat_map(|flows| flows.iter()) {
                match *flow {
                    Flow::Elsewhere => return true,
                    Flow::Branch(to) | Flow::Call(to)
                        if piece.contains(&to) || found.contains(&to) => {}
                    Flow::Branch(to) | Flow::Call(to) => found.push(to),
                }
            }
        }
        false
    }
}

/// The function at `start`, and each that it calls or jumps to directly.
pub fn with_callees(library: &'static Library, start: usize) -> Vec<Range<usize>> {
    let flows = library.function_around(start).and_then(|it| Survey::new(library).flows_of(&it));
    let targets = flows.iter().flat_map(|flows| flows.iter()).filter_map(|flow| match *flow {
        Flow::Branch(to) | Flow::Call(to) => Some(to),
        Flow::Elsewhere => None,
    });
    targets.chain([start]).filter_map(|address| library.function_around(address)).collect()
}
