//! What the standard library does not ask of the system.

use std::ffi::c_short;
use std::fs::{self, File};
use std::io;
use std::os::fd::{AsFd, AsRawFd};
use std::os::unix::process::ExitStatusExt;
use std::path::PathBuf;
use std::process::{Child, ExitStatus};
use std::time::Duration;
use std::{env, mem};

/// The longest that a thread waits before it sees whether it is still needed.
pub const PATIENCE: Duration = Duration::from_millis(100);

/// A file with no name, so that nothing is left behind. It is not in `/tmp`, which may be memory.
pub fn scratch_file() -> io::Result<File> {
    let folder = env::var_os("TMPDIR").filter(|folder| !folder.is_empty());
    tempfile::tempfile_in(folder.unwrap_or("/var/tmp".into()))
}

/// A path by which this user's other processes can open `file`.
pub fn path_of(file: &File) -> io::Result<PathBuf> {
    Ok(fs::canonicalize("/proc/self")?.join(format!("fd/{}", file.as_raw_fd())))
}

/// Whether `file` has something to read, or has ended, within [`PATIENCE`].
pub fn is_readable(file: impl AsFd) -> bool {
    is_ready(file, libc::POLLIN)
}

/// Whether a pipe takes [`libc::PIPE_BUF`] bytes, or has no reader, within [`PATIENCE`].
pub fn is_writable(pipe: impl AsFd) -> bool {
    is_ready(pipe, libc::POLLOUT)
}

fn is_ready(file: impl AsFd, events: c_short) -> bool {
    let mut request = libc::pollfd { fd: file.as_fd().as_raw_fd(), events, revents: 0 };
    // SAFETY: the array has one element.
    unsafe { libc::poll(&mut request, 1, PATIENCE.as_millis() as _) > 0 }
}

/// What a process used, with the children that it waited for.
pub struct Usage {
    pub processor_time: Duration,
    /// In bytes, of the largest of those processes.
    pub peak_memory: u64,
}

pub fn wait(child: Child) -> io::Result<(ExitStatus, Usage)> {
    // SAFETY: `rusage` is all integers.
    let (mut status, mut usage) = (0, unsafe { mem::zeroed::<libc::rusage>() });
    // SAFETY: both pointers are to live variables. No signal has a handler that could interrupt it.
    checked(unsafe { libc::wait4(child.id() as _, &mut status, 0, &mut usage) })?;
    let duration =
        |time: libc::timeval| Duration::new(time.tv_sec as _, time.tv_usec as u32 * 1000);
    let usage = Usage {
        processor_time: duration(usage.ru_utime) + duration(usage.ru_stime),
        peak_memory: usage.ru_maxrss as u64 * 1024,
    };
    Ok((ExitStatus::from_raw(status), usage))
}

fn checked(result: i32) -> io::Result<i32> {
    if result < 0 { Err(io::Error::last_os_error()) } else { Ok(result) }
}
