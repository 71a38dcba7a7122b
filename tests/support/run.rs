//! Running programs: with a timeout, under the preload, under valgrind.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Seek};
use std::process::{Command, ExitStatus, Stdio};
use std::time::{Duration, Instant};

use super::{Abi, Tcl, system};

const TIMEOUT: Duration = Duration::from_secs(180);
const POLL_INTERVAL: Duration = Duration::from_millis(3);
const REPORTED_BYTES: usize = 6000;
const SHARE_ON_OTHER_HOSTS: f64 = 0.1;

/// A command that inherits nothing which would change the library it loads.
pub fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    // Cargo points LD_LIBRARY_PATH at the debug build.
    command.env_remove("LD_LIBRARY_PATH").env_remove("LD_PRELOAD").env_remove("TCLVAL_VERBOSE");
    command.env_remove("TCL_LIBRARY").env_remove("TCLLIBPATH").env_remove("TCLSH_STARTUP");
    command.stdin(Stdio::null());
    command
}

/// A command that runs `program` under memcheck, and fails on a bad access or a leak.
pub fn valgrind(program: impl AsRef<OsStr>) -> Command {
    let mut command = command(system::program("valgrind", "valgrind"));
    command.args(["--quiet", "--error-exitcode=97", "--child-silent-after-fork=yes"]);
    command.args(["--leak-check=full", "--show-leak-kinds=definite,indirect"]);
    command.args(["--errors-for-leak-kinds=definite,indirect", "--read-inline-info=no"]);
    command.arg(program);
    command
}

/// Whether a test runs its program under [`valgrind`].
#[derive(Clone, Copy, Debug)]
pub enum Memcheck {
    Off,
    On,
}

impl Memcheck {
    pub fn command(self, program: impl AsRef<OsStr>) -> Command {
        match self {
            Self::Off => command(program),
            Self::On => valgrind(program),
        }
    }
}

/// More methods for [`Command`].
pub trait Run {
    /// Puts tclval's library for `abi` in `LD_PRELOAD`.
    fn preload_for(&mut self, abi: Abi) -> &mut Self;

    /// [`Run::preload_for`] Tcl 8.6.
    fn preload(&mut self) -> &mut Self {
        self.preload_for(Abi::Tcl86)
    }

    /// Gives a seeded program only a share of its rounds, unless `tcl` is the oracle of its ABI.
    fn rounds_for(&mut self, tcl: Tcl) -> &mut Self;

    /// As few as another host gets, for another build of the same code.
    fn few_rounds(&mut self) -> &mut Self;

    /// Makes tclval announce its mode.
    fn verbose(&mut self) -> &mut Self;

    /// Runs to the end and captures the output. Panics if that takes longer than `timeout`.
    fn run_within(&mut self, timeout: Duration) -> Finished;

    /// [`Run::run_within`] a time that only a hang exceeds.
    fn run(&mut self) -> Finished {
        self.run_within(TIMEOUT)
    }
}

impl Run for Command {
    fn preload_for(&mut self, abi: Abi) -> &mut Self {
        self.env("LD_PRELOAD", abi.shared_library())
    }

    fn rounds_for(&mut self, tcl: Tcl) -> &mut Self {
        scale_rounds(self, if tcl.is_oracle() { 1.0 } else { SHARE_ON_OTHER_HOSTS })
    }

    fn few_rounds(&mut self) -> &mut Self {
        scale_rounds(self, SHARE_ON_OTHER_HOSTS)
    }

    fn verbose(&mut self) -> &mut Self {
        self.env("TCLVAL_VERBOSE", "1")
    }

    fn run_within(&mut self, timeout: Duration) -> Finished {
        // Unlike pipes, files need no reader while the child runs.
        let [stdout, stderr] = [(); 2].map(|()| tempfile::tempfile().unwrap());
        self.stdout(stdout.try_clone().unwrap()).stderr(stderr.try_clone().unwrap());
        let mut child = self.spawn().unwrap_or_else(|error| panic!("cannot run {self:?}: {error}"));

        let deadline = Instant::now() + timeout;
        while child.try_wait().unwrap().is_none() && Instant::now() < deadline {
            std::thread::sleep(POLL_INTERVAL);
        }
        let timed_out = child.try_wait().unwrap().is_none();
        if timed_out {
            child.kill().unwrap();
        }
        let finished = Finished {
            command: format!("{self:?}"),
            status: child.wait().unwrap(),
            stdout: contents(stdout),
            stderr: String::from_utf8_lossy(&contents(stderr)).into_owned(),
        };
        assert!(!timed_out, "still running after {timeout:?}: {}", finished.report());
        finished
    }
}

fn contents(mut file: File) -> Vec<u8> {
    let mut bytes = Vec::new();
    file.rewind().unwrap();
    file.read_to_end(&mut bytes).unwrap();
    bytes
}

/// A program that has ended.
pub struct Finished {
    command: String,
    pub status: ExitStatus,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Finished {
    #[track_caller]
    pub fn assert_success(&self) -> &Self {
        assert!(self.status.success(), "{}", self.report());
        self
    }

    /// Checks that tclval announced its mode, each time with all of `words`.
    #[track_caller]
    pub fn assert_mode(&self, words: &[&str]) -> &Self {
        let lines = self.tclval_lines();
        let has_words = |line: &&str| words.iter().all(|word| line.contains(word));
        let announced = !lines.is_empty() && lines.iter().all(has_words);
        assert!(announced, "tclval did not announce {words:?}: {}", self.report());
        self
    }

    #[track_caller]
    pub fn assert_hosted_by(&self, tcl: Tcl) -> &Self {
        self.assert_mode(&["hosted", tcl.patch_level()])
    }

    /// Checks that tclval announced every group that `tcl` can get as being in force. Some come with
    /// the first interpreter, so a program that makes none need only be within tclval's reach.
    #[track_caller]
    pub fn assert_accelerates(&self, tcl: Tcl) -> &Self {
        let is_excused =
            |omission: &str| tcl.is_old() && omission.contains("(this release differs)");
        let is_complete = |line: &&str| {
            !line.contains("accelerating nothing") && line.split("; not ").skip(1).all(is_excused)
        };
        let is_waiting = |line: &&str| {
            let reasons = ["(there is no interpreter yet)", "(Tcl has not been started)"];
            reasons.iter().any(|reason| line.contains(reason)) && line.contains("; reached through")
        };
        let lines = self.tclval_lines();
        let is_in_force = lines.iter().any(is_complete) || lines.iter().all(is_waiting);
        assert!(is_in_force, "tclval left a group to the host: {}", self.report());
        self
    }

    /// The lines that tclval wrote to stderr.
    pub fn tclval_lines(&self) -> Vec<&str> {
        self.stderr.lines().filter(|line| line.starts_with("tclval: ")).collect()
    }

    pub fn stdout_text(&self) -> String {
        String::from_utf8_lossy(&self.stdout).into_owned()
    }

    /// The command, how it ended, and the last of its output.
    pub fn report(&self) -> String {
        let tail = |bytes: &[u8]| {
            String::from_utf8_lossy(&bytes[bytes.len().saturating_sub(REPORTED_BYTES)..])
                .into_owned()
        };
        let (stdout, stderr) = (tail(&self.stdout), tail(self.stderr.as_bytes()));
        format!("{}\n{}\n--- stdout\n{stdout}\n--- stderr\n{stderr}", self.status, self.command)
    }

    pub(super) fn summary(&self) -> String {
        format!("{}\n{}\n{}", self.command, self.status, self.stderr)
    }
}

fn scale_rounds(command: &mut Command, share: f64) -> &mut Command {
    let scale = std::env::var("TCLVAL_TEST_SCALE").map_or(1.0, |scale| scale.parse().unwrap());
    command.env("TCLVAL_TEST_SCALE", (scale * share).to_string())
}
