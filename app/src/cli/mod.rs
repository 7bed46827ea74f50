//! The command line: what it accepts, and what each call exits with.

mod check;
mod export;
mod folder;
mod metadata;
mod stats;
mod wildcards;

use std::error::Error;
use std::fmt::Display;
use std::io::{BufWriter, Write};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};

use recto_parser::{Diagnostic, Dialect, Options, Source};

use crate::document::reading::preview_options;
use crate::document::themes;

/// Shows a Markdown file as a typeset page, and follows every save.
///
/// Write in your own editor, and Recto shows the page beside it. Given a folder, it shows whichever
/// file was saved last. It reads MultiMarkdown 6, CommonMark, GitHub's and Pandoc's Markdown, Obsidian vaults and
/// documentation sites, exports PDF, Word, HTML, LaTeX, OpenDocument and EPUB, and never changes your text.
#[derive(Parser)]
#[command(name = "recto", version, args_conflicts_with_subcommands = true)]
struct Arguments {
    /// The files or the folder to open in the window
    #[arg(value_name = "PATH")]
    paths: Vec<PathBuf>,

    /// The rules to read by [default: as chosen in the View menu, at first auto]
    #[arg(short, long, value_parser = one_of(Dialect::ALL, Dialect::name))]
    dialect: Option<Dialect>,

    /// Show the files in the window that is running, or else start one, and return
    #[arg(long, conflicts_with = "dialect")]
    reuse: bool,

    /// With --reuse, go to this line of the first file
    #[arg(long, value_name = "N", requires_all = ["reuse", "paths"])]
    line: Option<NonZeroUsize>,

    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Subcommand)]
enum Command {
    /// Write a document in another format, with no window
    Export(export::Arguments),
    /// List undefined references, dead links and missing files, and exit with 1 if there are any
    Check(check::Arguments),
    /// Count the words of each chapter and section, and say how hard the prose is to read
    Stats(stats::Arguments),
    /// Serve an editor on standard input and output, so that the window shows its unsaved text
    Lsp {
        /// Changes nothing. Some editors give it to every server.
        #[arg(long, hide = true)]
        stdio: bool,
    },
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
    let arguments = match cfg!(windows) {
        true => Arguments::parse_from(std::env::args_os().flat_map(wildcards::expand)),
        false => Arguments::parse(),
    };
    let succeeded = match arguments.command {
        Some(Command::Export(arguments)) => export::run(&arguments),
        Some(Command::Check(arguments)) => check::run(&arguments),
        Some(Command::Stats(arguments)) => stats::run(&arguments),
        Some(Command::Lsp { .. }) => report(crate::lsp::run(crate::window::stored_habits)),
        None => {
            if let Some(advice) = arguments.paths.first().and_then(|path| mistaken_path(path)) {
                refuse(&advice);
            }
            report(match arguments.reuse {
                true => reuse(&arguments.paths, arguments.line),
                false => crate::window::run(arguments.paths, arguments.dialect),
            })
        }
    };
    if succeeded { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

/// Only the window would hear of a missing file, once this has returned.
fn reuse(paths: &[PathBuf], line: Option<NonZeroUsize>) -> Result<(), String> {
    for path in paths {
        path.metadata().map_err(|cause| format!("cannot open {}: {cause}", path.display()))?;
    }
    crate::channel::show(paths, line.map(NonZeroUsize::get))
}

/// The window waits for a file that is yet to be written, but a missing name with no extension is more
/// likely a mistyped command.
fn mistaken_path(path: &Path) -> Option<String> {
    let word = path.to_str().filter(|word| !word.contains(['.', '/', '\\']) && !path.exists())?;
    Some(match word {
        "-" => "the window follows a file, and cannot read standard input".into(),
        "export" | "check" | "stats" => format!("options go after the command: recto {word} [OPTIONS] FILE"),
        "lsp" => "the command takes no options: recto lsp".into(),
        _ => format!("'{word}' is no file, folder or command; the commands are export, check, stats and lsp"),
    })
}

/// Exits as for any other wrong call.
fn refuse(advice: &str) -> ! {
    command_line().error(ErrorKind::InvalidValue, advice).exit()
}

fn names_standard_input(files: &[PathBuf]) -> bool {
    files.iter().all(|file| file == Path::new("-"))
}

/// The options with which the window would read a document.
fn as_in_window(dialect: Dialect, metadata: &metadata::Flags) -> Options {
    let mut options = preview_options(dialect);
    options.surroundings.vaults = options.surroundings.vaults.settled();
    options.surroundings.metadata = metadata.outside();
    options.surroundings.theme = themes::choice(None);
    options
}

/// Reads the files as one text.
fn read(files: &[PathBuf], options: &Options) -> Result<Source, Box<dyn Error>> {
    if names_standard_input(files) {
        return Ok(Source::from_reader(std::io::stdin(), options)?);
    }
    Ok(Source::open(files, options)?)
}

/// Prints the error, if there is one, and says whether there was none.
fn report(result: Result<(), impl Display>) -> bool {
    // With standard error closed, the exit code is all that can be said.
    result.map_err(|error| writeln!(std::io::stderr(), "recto: {error}")).is_ok()
}

/// Prints each warning with its place. One that cannot be printed is no reason to stop.
fn warn_of(source: &Source, warnings: &[Diagnostic]) {
    let mut out = BufWriter::new(std::io::stderr().lock());
    let _ = warnings.iter().try_for_each(|warning| {
        writeln!(out, "{}: warning: {}", source.locate(warning.offset), warning.message)
    });
}
