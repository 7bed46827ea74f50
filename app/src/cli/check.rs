//! `recto check`.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use clap::Args;
use recto_parser::{Dialect, Document, Options};

use super::{as_in_window, folder, metadata, one_of, read, report};
use crate::document::problems;

#[derive(Args)]
pub(super) struct Arguments {
    /// The files to check, each as a document of its own, or folders of them; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// The rules to read by
    #[arg(short, long, default_value_t = Dialect::Auto, value_parser = one_of(Dialect::ALL, Dialect::name))]
    dialect: Dialect,

    #[command(flatten)]
    metadata: metadata::Flags,
}

/// Says whether every file could be read and has no problem.
pub(super) fn run(arguments: &Arguments) -> bool {
    let options = as_in_window(arguments.dialect, &arguments.metadata);
    let is_sound = |&path: &&PathBuf| {
        let mut options = options.clone();
        options.surroundings.open_folder = folder::is_folder(path).then(|| path.clone());
        match folder::expand(std::slice::from_ref(path), |root| folder::documents(root, &options)) {
            Ok(files) => files.iter().filter(|file| check(file, &options)).count() == files.len(),
            Err(error) => report(Err(error)),
        }
    };
    arguments.files.iter().filter(is_sound).count() == arguments.files.len()
}

fn check(file: &PathBuf, options: &Options) -> bool {
    match read(std::slice::from_ref(file), options).and_then(|source| Ok(Document::new(source, options)?)) {
        Ok(document) => {
            let (found, mut out) = (problems::of(&document), BufWriter::new(io::stdout().lock()));
            // With nobody reading, the exit code still tells.
            let _ = found.iter().try_for_each(|problem| {
                writeln!(out, "{}: {}", document.source().locate(problem.offset), problem.message)
            });
            found.is_empty()
        }
        Err(error) => report(Err(error)),
    }
}
