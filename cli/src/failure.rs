//! Why tclval could not do its job, with the exit statuses that `env` and `timeout` have.

use std::fmt::Display;
use std::io::{self, Write};
use std::process::{Command, ExitCode};

/// For the help.
pub const STATUSES: &str = "  125  tclval itself failed
  126  the program cannot be run
  127  the program was not found";

pub struct Failure {
    status: u8,
    message: String,
}

impl Failure {
    pub fn new(message: String) -> Self {
        Self { status: 125, message }
    }

    pub fn to_start(error: &io::Error, command: &Command) -> Self {
        Self {
            status: if error.kind() == io::ErrorKind::NotFound { 127 } else { 126 },
            message: format!("cannot run {}: {error}", command.get_program().display()),
        }
    }

    pub fn report(&self) -> ExitCode {
        _ = writeln!(io::stderr(), "tclval: {}", self.message);
        self.status.into()
    }
}

pub trait Context<T> {
    /// `task` goes after "cannot".
    fn trying_to(self, task: impl Display) -> Result<T, Failure>;
}

impl<T> Context<T> for io::Result<T> {
    fn trying_to(self, task: impl Display) -> Result<T, Failure> {
        self.map_err(|error| Failure::new(format!("cannot {task}: {error}")))
    }
}
