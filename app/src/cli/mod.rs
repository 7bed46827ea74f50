//! The command line: what it accepts, and what each call exits with.

mod check;
mod export;

use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{CommandFactory, Parser, Subcommand};
use recto_parser::Dialect;

/// Shows a Markdown file as a typeset page, and follows every save.
#[derive(Parser)]
#[command(name = "recto", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// The files or the folder to open in the window
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The rules to read by
    #[arg(short, long, default_value_t, value_parser = one_of(Dialect::ALL, Dialect::name))]
    dialect: Dialect,

    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Write a document in another format, with no window
    Export(export::Arguments),
    /// List undefined references, dead links and missing files, and exit with 1 if there are any
    Check(check::Arguments),
}

/// Parses the name of one of `values`, and lists them in the help.
fn one_of<T: Copy + Send + Sync>(
    values: &'static [T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> {
    let names = PossibleValuesParser::new(values.iter().map(|&value| name(value)));
    names.try_map(move |given| {
        values.iter().copied().find(|&value| name(value) == given).ok_or("unknown name")
    })
}

/// What the program accepts, from which its man pages and completions are made.
pub fn command_line() -> clap::Command {
    Arguments::command()
}

/// Runs the call that the process was started with. A wrong call exits with 2 before this returns.
pub fn run() -> ExitCode {
    let arguments = Arguments::parse();
    let succeeded = match arguments.command {
        Some(Command::Export(arguments)) => export::run(&arguments),
        Some(Command::Check(arguments)) => check::run(&arguments),
        None => report(crate::window::run(arguments.paths, arguments.dialect)),
    };
    if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Prints the error, if there is one, and says whether there was none.
fn report(result: Result<(), impl Display>) -> bool {
    // With standard error closed, the exit code is all that can be said.
    result.map_err(|error| writeln!(std::io::stderr(), "recto: {error}")).is_ok()
}
