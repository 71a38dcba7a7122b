//! One run of the program, with all that is observed of it.

use super::Side;
use super::input::Input;
use super::log::Log;
use super::output::{Divergence, Reference};
use crate::Program;
use crate::failure::{Context, Failure};
use crate::installation::{self, Installation};
use crate::sys::{self, Usage};
use std::fs::File;
use std::io::{self, Read, Seek};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::OnceLock;
use std::thread::{self, ScopedJoinHandle};
use std::time::{Duration, Instant};

/// How long the program's children may go on writing to its output after it has ended.
const GRACE: Duration = Duration::from_secs(2);
const USE_SCRATCH: &str = "use a temporary file (TMPDIR names their folder)";

pub struct Run {
    pub side: Side,
    pub status: ExitStatus,
    pub time: Duration,
    pub usage: Usage,
    pub stdout: Option<Divergence>,
    pub stderr: Option<Divergence>,
    pub log: Log,
}

pub struct Runner<'a> {
    program: &'a Program,
    installation: Installation,
    input: Input,
    stdout: Reference,
    stderr: Reference,
    log: File,
}

impl<'a> Runner<'a> {
    pub fn new(program: &'a Program) -> Result<Self, Failure> {
        Ok(Self {
            program,
            installation: Installation::find()?,
            stdout: Reference::new().trying_to(USE_SCRATCH)?,
            stderr: Reference::new().trying_to(USE_SCRATCH)?,
            log: sys::scratch_file().trying_to(USE_SCRATCH)?,
            input: Input::from_stdin().trying_to("use the standard input")?,
        })
    }

    /// The first run is the one that the others are compared with.
    pub fn run(&mut self, side: Side) -> Result<Run, Failure> {
        let mut command = self.command(side).trying_to("prepare a run")?;
        let start = Instant::now();
        let mut child = command.spawn().map_err(|error| Failure::to_start(&error, &command))?;
        let (stdin, stdout, stderr) =
            (child.stdin.take(), child.stdout.take(), child.stderr.take());
        let (stdout, stderr) = stdout.zip(stderr).expect("both are pipes");

        let end = OnceLock::<Instant>::new();
        let is_over = || end.get().is_some();
        let is_abandoned = || end.get().is_some_and(|end| end.elapsed() > GRACE);
        let mut run = thread::scope(|scope| {
            let fed = scope.spawn(|| stdin.map_or(Ok(()), |pipe| self.input.feed(pipe, is_over)));
            let stdout = scope.spawn(|| self.stdout.take(stdout, is_abandoned));
            let stderr = scope.spawn(|| self.stderr.take(stderr, is_abandoned));
            let ending = sys::wait(child);
            let time = *end.get_or_init(Instant::now) - start;
            let (status, usage) = ending.trying_to("wait for the program")?;
            joined(fed).trying_to("pass on the standard input")?;
            let stdout = joined(stdout).trying_to(USE_SCRATCH)?;
            let stderr = joined(stderr).trying_to(USE_SCRATCH)?;
            Ok(Run { side, status, time, usage, stdout, stderr, log: Log::default() })
        })?;
        run.log = self.take_log().trying_to(USE_SCRATCH)?;
        Ok(run)
    }

    /// Of the first run.
    pub fn last_error_line(&mut self) -> Result<Vec<u8>, Failure> {
        self.stderr.last_line().trying_to(USE_SCRATCH)
    }

    fn command(&mut self, side: Side) -> io::Result<Command> {
        let mut command = self.program.command();
        installation::remove_from(&mut command);
        if side == Side::Tclval {
            self.installation.add_to(&mut command);
        }
        // On the stock side, a log shows that the program has loaded tclval by itself.
        command.env("TCLVAL_LOG", sys::path_of(&self.log)?).env_remove("TCLVAL_VERBOSE");
        command.stdin(self.input.rewound()?).stdout(Stdio::piped()).stderr(Stdio::piped());
        Ok(command)
    }

    fn take_log(&mut self) -> io::Result<Log> {
        let mut text = Vec::new();
        self.log.rewind()?;
        self.log.read_to_end(&mut text)?;
        self.log.set_len(0)?;
        Ok(Log::parse(&String::from_utf8_lossy(&text)))
    }
}

fn joined<T>(thread: ScopedJoinHandle<T>) -> T {
    thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
