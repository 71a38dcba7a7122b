//! `tclval compare`: runs a program in turns without and with tclval, and reports on the runs.

mod findings;
mod input;
mod json;
mod log;
mod output;
mod progress;
mod runner;
mod text;

use crate::Program;
use crate::failure::{Context, Failure};
use findings::{Findings, Verdict};
use runner::Runner;
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

/// For the help.
pub const STATUSES: &str = "    0  all runs agree
    1  the program does something else with tclval
    2  the command line is wrong
    3  the program differs from run to run, even without tclval
";

#[derive(Clone, Copy, PartialEq)]
enum Side {
    Stock,
    Tclval,
}

impl Side {
    fn title(self) -> &'static str {
        match self {
            Self::Stock => "without tclval",
            Self::Tclval => "with tclval",
        }
    }
}

/// The first and the last run are stock. So if the output changes with the clock, or with what an
/// earlier run left behind, the stock runs show that.
fn schedule(rounds: u16) -> Vec<Side> {
    let mut sides = [Side::Stock, Side::Tclval].repeat(usize::from(rounds) - 1);
    sides.extend([Side::Tclval, Side::Stock]);
    sides
}

/// Runs `program` so many `rounds` on each side, which are at least two.
pub fn main(program: &Program, rounds: u16, is_json: bool) -> Result<ExitCode, Failure> {
    let (mut runner, sides) = (Runner::new(program)?, schedule(rounds));
    let total = sides.len();
    let input = if io::stdin().is_terminal() { ", with no input" } else { "" };
    _ = writeln!(
        io::stderr(),
        "The program will run {total} times{input}: {rounds} without tclval and {rounds} with it."
    );

    let mut runs = Vec::new();
    for (number, side) in (1..).zip(sides) {
        let label = format!("run {number} of {total}, {}", side.title());
        runs.push(progress::showing(&label, || runner.run(side))?);
    }

    let findings = Findings::new(&runs, runner.last_error_line()?);
    let report = if is_json { json::report(program, &findings) } else { text::report(&findings) };
    match io::stdout().write_all(report.as_bytes()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => {}
        result => result.trying_to("write the report")?,
    }
    Ok(ExitCode::from(match findings.verdict() {
        Verdict::Same => 0,
        Verdict::Different => 1,
        Verdict::Unrepeatable => 3,
    }))
}
