//! `recto stats`.

use std::error::Error;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use clap::Args;
use recto_parser::{Dialect, Document};
use recto_present::{Readability, Statistics, grouped};
use serde_json::{Value, json};

use super::{as_in_window, folder, metadata, one_of, read, report, warn_of};
use crate::document::figures::{self, Figure};

#[derive(Args)]
pub(super) struct Arguments {
    /// The files to count, as one text, or a folder, as a book; - is standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,

    /// Print one JSON object, for scripts
    #[arg(long)]
    json: bool,

    /// The rules to read by
    #[arg(short, long, default_value_t = Dialect::Auto, value_parser = one_of(Dialect::ALL, Dialect::name))]
    dialect: Dialect,

    #[command(flatten)]
    metadata: metadata::Flags,
}

/// Says whether the figures could be printed.
pub(super) fn run(arguments: &Arguments) -> bool {
    report(count(arguments).and_then(|all| {
        let text = if arguments.json { format!("{:#}\n", as_json(&all)) } else { as_text(&all) };
        match io::stdout().write_all(text.as_bytes()) {
            Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(cause.into()),
            _ => Ok(()),
        }
    }))
}

fn count(arguments: &Arguments) -> Result<Statistics, Box<dyn Error>> {
    let mut options = as_in_window(arguments.dialect, &arguments.metadata);
    let root = arguments.files.iter().find(|path| folder::is_folder(path));
    options.surroundings.open_folder = root.cloned();
    options.surroundings.book = root.map(|root| folder::title(root));
    let files = folder::expand(&arguments.files, |root: &Path| folder::chapters(root, &options))?;
    let document = Document::new(read(&files, &options)?, &options)?;
    // A chapter that is missing makes every figure wrong.
    warn_of(document.source(), document.diagnostics());
    Ok(Statistics::of(&document, || true).unwrap_or_default())
}

fn as_text(all: &Statistics) -> String {
    let target = all.target.map(|target| Figure::new("Target", figures::progress(all.counts.words, target)));
    let line =
        |Figure { name, value, remark }| format!("{name:<22}{value:>12}  {remark}").trim_end().to_owned();
    let mut lines = Vec::from_iter(figures::of(all).into_iter().chain(target).map(line));
    let sections = all.sections.iter().map(|it| (it.words, "  ".repeat(it.depth) + &it.title));
    let notes = (all.in_notes > 0).then(|| (all.in_notes, figures::NOTES.into()));
    lines.extend((!all.sections.is_empty() || notes.is_some()).then(String::new));
    lines.extend(sections.chain(notes).map(|(words, title)| format!("{:>9}  {title}", grouped(words))));
    lines.join("\n") + "\n"
}

fn as_json(all: &Statistics) -> Value {
    let rounded = |score: f64| Some((score * 100.0).round() / 100.0);
    let [ease, grade, fog, lix] = match all.readability {
        Some(Readability::English { ease, grade, fog }) => {
            [rounded(ease), rounded(grade), rounded(fog), None]
        }
        Some(Readability::Lix(lix)) => [None, None, None, rounded(lix)],
        None => [None; 4],
    };
    let sections =
        all.sections.iter().map(|it| json!({ "title": it.title, "depth": it.depth, "words": it.words }));
    json!({
        "words": all.counts.words,
        "words_in_notes": all.in_notes,
        "characters": all.counts.characters,
        "sentences": all.sentences,
        "paragraphs": all.paragraphs,
        "reading_minutes": all.counts.minutes(),
        "speaking_minutes": all.counts.spoken_minutes(),
        "flesch_reading_ease": ease,
        "flesch_kincaid_grade": grade,
        "gunning_fog": fog,
        "lix": lix,
        "target": all.target,
        "sections": Vec::from_iter(sections),
    })
}
