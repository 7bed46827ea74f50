//! OpenDocument 1.3 text, as a package or as one flat file.

mod blocks;
mod changes;
mod container;
mod contents;
mod escape;
mod formula;
mod fragment;
mod frames;
mod inlines;
mod lists;
mod meta;
mod notes;
mod page;
mod paragraph;
mod styles;
mod table;
mod theme;

use std::io::{self, Write};
use std::mem;

use recto_parser::{Document, NoteKind, Phrase};
use recto_present::{Deferred, Direction, Divisions, body, formulas};

use crate::Format;
use crate::job::Job;
use crate::media::{Media, mathml};
use formula::Object;
use paragraph::Flow;

pub(crate) fn write(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    let pictures = || job.preload_pictures(frames::PICTURE_KINDS);
    let media = Media::prepare(job, pictures, formulas(job.document), |tex| Ok(Object::new(&mathml(tex)?)));
    let mut writer = Writer::run(job, &media, true);
    // One piece of raw source may open an element that another closes, so only the whole can be judged.
    if let Some(offset) = writer.unsound_raw.or(writer.first_raw)
        && let Err(cause) =
            fragment::check(&writer.out).and_then(|()| fragment::check(&writer.changes.regions))
    {
        job.warn(offset, format!("all raw OpenDocument source is left out: {cause}"));
        writer = Writer::run(job, &media, false);
    }
    match writer.is_flat() {
        true => container::flat(&writer, out),
        false => out.write_all(&container::package(&writer)?),
    }
}

/// Writes the body, and gathers what the other parts of the file have to declare for it.
struct Writer<'j, 'd> {
    job: &'j Job<'d>,
    document: &'d Document,
    media: &'j Media<Option<Object>>,
    out: String,
    flow: Flow,
    automatic: styles::Automatic,
    changes: changes::Changes,
    footnotes: Deferred<'d>,
    /// The MathML of the formulas that a package holds as documents of their own.
    formulas: Vec<String>,
    counts: Counts,
    divisions: Divisions,
    heading_shift: i8,
    /// That of the named styles.
    direction: Direction,
    takes_raw: bool,
    /// Where the first raw source that was written stands.
    first_raw: Option<usize>,
    /// The first piece that is not whole by itself.
    unsound_raw: Option<usize>,
}

/// How many there have been of each thing that needs a unique name.
#[derive(Default)]
struct Counts {
    tables: u32,
    frames: u32,
    contents: u32,
}

impl<'j, 'd> Writer<'j, 'd> {
    fn run(job: &'j Job<'d>, media: &'j Media<Option<Object>>, takes_raw: bool) -> Self {
        let document = job.document;
        let mut writer = Self {
            job,
            document,
            media,
            out: String::with_capacity(document.source().text().len() * 2),
            flow: Flow::body(document.theme().page.room()[0].floor()),
            automatic: styles::Automatic::default(),
            changes: changes::Changes::default(),
            footnotes: Deferred::default(),
            formulas: Vec::new(),
            counts: Counts::default(),
            divisions: Divisions::of(document),
            heading_shift: document.metadata().heading_shift("odf"),
            direction: Direction::of_document(document),
            takes_raw,
            first_raw: None,
            unsound_raw: None,
        };
        if job.has_title_block() {
            writer.title_block();
        }
        writer.blocks(if job.has_title_block() { body(document) } else { document.blocks() });
        for list in job.note_order().back_matter(document) {
            match list.kind {
                NoteKind::Glossary => writer.glossary(list),
                NoteKind::Citation => writer.references(list),
                // Footnotes stand on their pages.
                _ => {}
            }
        }
        writer.flush_lead();
        writer
    }

    fn is_flat(&self) -> bool {
        self.job.settings.format == Format::Fodt
    }

    fn markup(&mut self, markup: &str) {
        self.out.push_str(markup);
    }

    fn text(&mut self, text: &str) {
        escape::prose(&mut self.out, text);
    }

    fn phrase(&self, phrase: Phrase) -> &'static str {
        self.document.language().phrase(phrase)
    }

    /// Whether raw source for `format` is to be written.
    fn admits_raw(&mut self, format: &str, source: &str, offset: usize) -> bool {
        let admits = self.takes_raw && matches!(format, "odt" | "fodt" | "odf" | "opendocument" | "*");
        if admits {
            self.first_raw.get_or_insert(offset);
            self.unsound_raw = self.unsound_raw.or_else(|| fragment::check(source).err().map(|_| offset));
        }
        admits
    }

    /// Writes a text that stands apart from the one around it: a cell's or a note's.
    fn in_flow(&mut self, flow: Flow, write: impl FnOnce(&mut Self)) {
        let outer = mem::replace(&mut self.flow, flow);
        let start = self.out.len();
        write(self);
        self.flush_lead();
        if self.out.len() == start {
            self.paragraph(self.flow.setting.style, |_| ());
        }
        self.flow = outer;
    }
}
