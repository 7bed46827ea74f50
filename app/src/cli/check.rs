//! `recto check`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::Args;
use recto_parser::{Dialect, Document};

use super::{one_of, read, report};
use crate::document::problems;
use crate::document::reading::preview_options;

#[derive(Args)]
pub(super) struct Arguments {
    /// The files to check, each as a document of its own; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// The rules to read by
    #[arg(short, long, default_value_t, value_parser = one_of(Dialect::ALL, Dialect::name))]
    dialect: Dialect,
}

/// Says whether every file could be read and has no problem.
pub(super) fn run(arguments: &Arguments) -> bool {
    let options = preview_options(arguments.dialect);
    let open = |file| {
        read(std::slice::from_ref(file), &options).and_then(|source| Ok(Document::new(source, &options)?))
    };
    let is_sound = |&file: &_| match open(file) {
        Ok(document) => {
            let (found, mut out) = (problems::of(&document), BufWriter::new(io::stdout().lock()));
            // With nobody reading, the exit code still tells.
            let _ = found.iter().try_for_each(|problem| {
                writeln!(out, "{}: {}", document.source().locate(problem.offset), problem.message)
            });
            found.is_empty()
        }
        Err(error) => report(Err(error)),
    };
    arguments.files.iter().filter(is_sound).count() == arguments.files.len()
}
