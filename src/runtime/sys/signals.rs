//! Tcl's own names and messages for signals.

use super::words::words;
use std::ffi::{CStr, c_int};

/// The name and the message of `signal`.
pub fn of(signal: c_int) -> Option<(&'static CStr, &'static CStr)> {
    known(signal)
}

words! { known:
    SIGHUP c"hangup",
    SIGINT c"interrupt",
    SIGQUIT c"quit signal",
    SIGILL c"illegal instruction",
    SIGTRAP c"trace trap",
    SIGABRT c"SIGABRT",
    SIGBUS c"bus error",
    SIGFPE c"floating-point exception",
    SIGKILL c"kill signal",
    SIGUSR1 c"user-defined signal 1",
    SIGSEGV c"segmentation violation",
    SIGUSR2 c"user-defined signal 2",
    SIGPIPE c"write on pipe with no readers",
    SIGALRM c"alarm clock",
    SIGTERM c"software termination signal",
    SIGCHLD c"child status changed",
    SIGCONT c"continue after stop",
    SIGSTOP c"stop",
    SIGTSTP c"stop signal from tty",
    SIGTTIN c"background tty read",
    SIGTTOU c"background tty write",
    SIGURG c"urgent I/O condition",
    SIGXCPU c"exceeded CPU time limit",
    SIGXFSZ c"exceeded file size limit",
    SIGVTALRM c"virtual time alarm",
    SIGPROF c"profiling alarm",
    SIGWINCH c"window changed",
    SIGIO c"input/output possible on file",
    SIGPWR c"power-fail restart",
    SIGSYS c"bad argument to system call",
}
