//! `TCLVAL_LOG`: a file to which each process appends its status, and at its exit the calls that were
//! left to the host. A line is `PID KEY: VALUE`, which `tclval compare` reads too.
//!
//! The program must not notice. So the file is open only for each write, and a failure is ignored.

use super::host::Host;
use super::loader;
use super::status::{self, Status};
use crate::runtime::host::declines;
use crate::runtime::keeping_errno;
use once_cell::race::OnceBox;
use std::cmp::Reverse;
use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::os::unix::fs::OpenOptionsExt;
use std::path::{self, PathBuf};
use std::{env, process};

/// Absolute, since the program may change its folder.
static PATH: OnceBox<PathBuf> = OnceBox::new();

/// Turns the log on, if the environment names a file.
pub fn start() {
    // SAFETY: this only reads what the kernel gave the process.
    let is_privileged = unsafe { libc::getauxval(libc::AT_SECURE) } != 0;
    // Whoever starts a set-user-ID program must not choose a file for it to write.
    let name = env::var_os("TCLVAL_LOG").filter(|_| !is_privileged);
    let Some(Ok(path)) = name.map(path::absolute) else { return };
    if PATH.set(Box::new(path)).is_ok() {
        declines::start_counting();
        loader::pin_this_library();
        // SAFETY: the library is pinned.
        unsafe {
            libc::atexit(finish);
            libc::pthread_atfork(None, None, Some(forget_parents_calls));
        }
    }
}

pub fn is_on() -> bool {
    PATH.get().is_some()
}

pub fn write_status(host: &Host) {
    append(|| {
        let (status, program) = (Status::now(), env::current_exe().unwrap_or_default());
        let mut lines = vec![format!("program: {program:?}"), format!("host: {host}")];
        if !status.active.is_empty() {
            lines.push(format!("accelerated: {}", status.active.join(", ")));
        }
        for (titles, why) in status.omissions() {
            lines.push(format!("not accelerated: {}: {why}", titles.join(", ")));
        }
        lines
    });
}

extern "C" fn finish() {
    status::report_once();
    let mut counts: Vec<_> = declines::tallies().map(|tally| (tally, tally.take())).collect();
    counts.retain(|&(_, calls)| calls > 0);
    counts.sort_by_key(|&(_, calls)| Reverse(calls));
    let line = |(tally, calls): (&declines::Tally, u64)| {
        let noun = if calls == 1 { "call" } else { "calls" };
        format!("left to Tcl: {}: {} {noun}, {}", tally.name, grouped(calls), tally.reason)
    };
    append(|| counts.into_iter().map(line).collect());
}

extern "C" fn forget_parents_calls() {
    declines::tallies().for_each(|tally| _ = tally.take());
}

fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// In one write, so that the lines of two processes do not mix.
fn append(lines: impl FnOnce() -> Vec<String>) {
    let Some(path) = PATH.get() else { return };
    let text: String = lines().iter().map(|line| format!("{} {line}\n", process::id())).collect();
    _ = keeping_errno(|| -> io::Result<()> {
        let flags = libc::O_NOCTTY | libc::O_NONBLOCK;
        let mut file =
            OpenOptions::new().append(true).create(true).custom_flags(flags).open(path)?;
        if may_grow(&file, text.len())? { file.write_all(text.as_bytes()) } else { Ok(()) }
    });
}

/// A write past the limit on the size of files would kill the process.
fn may_grow(file: &File, by: usize) -> io::Result<bool> {
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: it writes only to `limit`.
    unsafe { libc::getrlimit(libc::RLIMIT_FSIZE, &mut limit) };
    Ok(file.metadata()?.len() + by as u64 <= limit.rlim_cur)
}
