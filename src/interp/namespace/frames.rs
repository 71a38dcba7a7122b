//! Which namespace is current. With no procedures, only `namespace eval` adds a level.

use super::{Life, Namespace};
use crate::abi::interp::TCL_EVAL_GLOBAL;
use crate::interp::Interp;
use std::cell::RefCell;
use std::ffi::c_int;
use std::rc::Rc;

struct Frame {
    namespace: Rc<Namespace>,
    /// At most one more than that of the frame before. It hides those of its level and above.
    level: usize,
}

/// The frames above the first, which is the global level.
#[derive(Default)]
pub struct Frames(RefCell<Vec<Frame>>);

impl Interp {
    pub fn global_namespace(&self) -> &Rc<Namespace> {
        &self.global
    }

    pub fn current_namespace(&self) -> Rc<Namespace> {
        self.frames.0.borrow().last().map_or(&self.global, |frame| &frame.namespace).clone()
    }

    pub(in crate::interp) fn level(&self) -> usize {
        self.frames.0.borrow().last().map_or(0, |frame| frame.level)
    }

    pub(in crate::interp) fn namespace_at(&self, level: usize) -> Option<Rc<Namespace>> {
        let frames = self.frames.0.borrow();
        let frame = frames.iter().rfind(|frame| frame.level <= level);
        let namespace = frame.map_or(&self.global, |frame| &frame.namespace);
        (level <= self.level()).then(|| namespace.clone())
    }

    /// Does `work` in `namespace`, whose deletion waits for that, and at `level`.
    pub(in crate::interp) fn within<T>(
        &self,
        namespace: &Rc<Namespace>,
        level: usize,
        work: impl FnOnce() -> T,
    ) -> T {
        namespace.activations.update(|count| count + 1);
        let frame = Frame { namespace: namespace.clone(), level };
        let outcome = self.in_frame(frame, work);
        namespace.activations.update(|count| count - 1);
        if namespace.activations.get() == 0 && namespace.life.get() == Life::Deleted {
            self.delete_namespace(namespace);
        }
        outcome
    }

    /// Does `work` at the level that the `flags` of an evaluation ask for.
    #[inline]
    pub(in crate::interp) fn at_level_for<T>(&self, flags: c_int, work: impl FnOnce() -> T) -> T {
        if flags & TCL_EVAL_GLOBAL == 0 || self.level() == 0 {
            return work();
        }
        self.in_frame(Frame { namespace: self.global.clone(), level: 0 }, work)
    }

    fn in_frame<T>(&self, frame: Frame, work: impl FnOnce() -> T) -> T {
        self.frames.0.borrow_mut().push(frame);
        self.known_names.forget();
        let outcome = work();
        let _ended = self.frames.0.borrow_mut().pop();
        self.known_names.forget();
        outcome
    }
}
