//! Callbacks for when the process, or one thread, ends its use of Tcl.

use super::thread;
use crate::abi::ClientData;
use crate::abi::interp::Tcl_ExitProc;
use crate::runtime::Lock;

pub struct ExitHandler {
    proc: Tcl_ExitProc,
    data: ClientData,
}

// SAFETY: `new` is promised that whichever thread ends the use of Tcl may make the call.
unsafe impl Send for ExitHandler {}

impl ExitHandler {
    /// # Safety
    /// Once the handler is added, `proc` can be called with `data` by the thread that finalizes.
    pub unsafe fn new(proc: Tcl_ExitProc, data: ClientData) -> Self {
        Self { proc, data }
    }

    fn identity(&self) -> (usize, ClientData) {
        (self.proc as usize, self.data)
    }
}

/// Whose end a handler waits for.
#[derive(Clone, Copy)]
pub enum Scope {
    Process,
    Thread,
}

impl Scope {
    pub fn add(self, handler: ExitHandler) {
        self.with_handlers(|handlers| handlers.push(handler));
    }

    /// Removes the newest handler that equals `handler`, if there is one.
    pub fn remove(self, handler: &ExitHandler) {
        self.with_handlers(|handlers| {
            if let Some(at) =
                handlers.iter().rposition(|other| other.identity() == handler.identity())
            {
                handlers.remove(at);
            }
        });
    }

    /// Calls the handlers, newest first. They may add and remove others.
    fn run(self) {
        while let Some(handler) = self.with_handlers(Vec::pop) {
            // SAFETY: `ExitHandler::new` was promised this.
            unsafe { (handler.proc)(handler.data) };
        }
        self.with_handlers(Vec::shrink_to_fit);
    }

    fn with_handlers<T>(self, action: impl FnOnce(&mut Vec<ExitHandler>) -> T) -> T {
        static OF_PROCESS: Lock<Vec<ExitHandler>> = Lock::new(Vec::new());
        match self {
            Self::Process => OF_PROCESS.with(action),
            Self::Thread => thread::with_state(|state| action(&mut state.exit_handlers)),
        }
    }
}

/// Calls the handlers of the process, and then finalizes the running thread.
///
/// # Safety
/// As for [`finalize_thread`].
pub unsafe fn finalize() {
    Scope::Process.run();
    // SAFETY: the handlers were the last to use this thread's blocks.
    unsafe { finalize_thread() }
}

/// Calls the running thread's handlers, and frees its data.
///
/// # Safety
/// The blocks that the thread has from `thread_data` are not used again.
pub unsafe fn finalize_thread() {
    if thread::has_state() {
        Scope::Thread.run();
        // SAFETY: the thread has a state, and the handlers were the last to use its blocks.
        unsafe { thread::free_state() }
    }
}
