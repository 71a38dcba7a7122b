//! A line on the terminal that says which run is under way, and for how long.

use std::io::{self, IsTerminal, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

/// Runs `work`, and leaves the line empty.
pub fn showing<T>(label: &str, work: impl FnOnce() -> T) -> T {
    if !io::stderr().is_terminal() {
        return work();
    }
    thread::scope(|scope| {
        let (_until_done, done) = mpsc::channel::<()>();
        scope.spawn(move || {
            for seconds in 0.. {
                let line = format!("{label}: {seconds} s");
                _ = write!(io::stderr(), "\r{line}");
                if done.recv_timeout(Duration::from_secs(1)) != Err(RecvTimeoutError::Timeout) {
                    _ = write!(io::stderr(), "\r{}\r", " ".repeat(line.len()));
                    return;
                }
            }
        });
        work()
    })
}
