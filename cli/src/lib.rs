//! The `tclval` program, for Linux.

mod compare;
mod failure;
mod installation;
mod sys;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};
use failure::Failure;
use installation::Installation;
use std::ffi::OsString;
use std::os::unix::process::CommandExt;
use std::process::{self, ExitCode};

/// Does what the command line asks for.
pub fn main() -> ExitCode {
    let outcome = match command_line().get_matches().subcommand() {
        Some(("run", arguments)) => run(&Program::from(arguments)),
        Some(("compare", arguments)) => {
            let rounds = *arguments.get_one("runs").expect("it has a default");
            compare::main(&Program::from(arguments), rounds, arguments.get_flag("json"))
        }
        _ => unreachable!("clap asks for one of these"),
    };
    outcome.unwrap_or_else(|failure| failure.report())
}

fn command_line() -> Command {
    let program = Arg::new("program")
        .value_name("PROGRAM")
        .help("The program, and then its arguments")
        .value_parser(value_parser!(OsString))
        .required(true)
        .num_args(1..)
        .trailing_var_arg(true);
    let runs = Arg::new("runs")
        .long("runs")
        .value_name("COUNT")
        .help("How often to run it on each side, at least twice")
        .value_parser(value_parser!(u16).range(2..))
        .default_value("5");
    let json = Arg::new("json").long("json").help("Report as JSON").action(ArgAction::SetTrue);

    let run = Command::new("run")
        .about("Run a program with tclval")
        .after_help(
            "With TCLVAL_VERBOSE=1 in the environment, tclval says what it accelerates.\n\n\
             The exit status is the program's own, or one of these:\n"
                .to_owned()
                + failure::STATUSES,
        )
        .arg(program.clone());
    let compare = Command::new("compare")
        .about("Run a program with and without tclval, and compare its output and its speed")
        .after_help(format!(
            "Every run gets the same standard input. Files that the program writes are not compared.\n\n\
             Exit status:\n{}{}",
            compare::STATUSES,
            failure::STATUSES
        ))
        .args([runs, json, program]);
    Command::new("tclval")
        .about("Makes programs that have Tcl in them faster, without changing them")
        .version(env!("CARGO_PKG_VERSION"))
        .subcommands([run, compare])
        .subcommand_required(true)
        .arg_required_else_help(true)
}

/// The user's program: its name, and then its arguments.
struct Program(Vec<OsString>);

impl From<&ArgMatches> for Program {
    fn from(arguments: &ArgMatches) -> Self {
        Self(arguments.get_many("program").expect("it is required").cloned().collect())
    }
}

impl Program {
    fn command(&self) -> process::Command {
        let mut command = process::Command::new(&self.0[0]);
        command.args(&self.0[1..]);
        command
    }
}

/// Becomes the program, and so returns only if it cannot.
fn run(program: &Program) -> Result<ExitCode, Failure> {
    let mut command = program.command();
    Installation::find()?.add_to(&mut command);
    Err(Failure::to_start(&command.exec(), &command))
}
