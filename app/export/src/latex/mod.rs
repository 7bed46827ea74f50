//! Writes LaTeX. The body comes first, since the preamble depends on what it uses.

mod blocks;
mod code;
mod direction;
mod engine;
mod escape;
mod files;
mod frame;
mod headings;
mod inlines;
mod math;
mod natbib;
mod notes;
mod pandoc;
mod plan;
mod slides;
mod symbols;
mod table;
mod title;
mod works;

use std::collections::BTreeSet;
use std::io::{self, Write};

use recto_media::Need;
use recto_parser::{Document, NoteKind};
use recto_present::{BACK_MATTER, Deferred, Direction};

use crate::job::Job;
use plan::Plan;

/// No word of a language is longer, so one that is has no places for hyphens.
const LONGEST_WORD: usize = 40;

pub(crate) fn write(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    if !job.settings.support_files {
        job.preload_pictures(files::ACCEPTED);
    }
    let mut writer = Writer {
        job,
        document: job.document,
        plan: Plan::new(job),
        out: String::with_capacity(job.document.source().text().len()),
        place: Place::default(),
        footnotes: Deferred::default(),
        slide: None,
        uses: Uses::default(),
    };
    let title = writer.title_commands();
    writer.body();
    let body = std::mem::take(&mut writer.out);
    let (head, foot) = writer.frame(&title, &body);
    for mut part in [head, body, foot] {
        // No engine reads the mark that stands for an undecodable byte.
        if !writer.plan.classic && part.contains(char::REPLACEMENT_CHARACTER) {
            part = part.replace(char::REPLACEMENT_CHARACTER, "?");
        }
        out.write_all(part.as_bytes())?;
    }
    Ok(())
}

struct Writer<'j, 'd> {
    job: &'j Job<'d>,
    document: &'d Document,
    plan: Plan<'d>,
    out: String,
    place: Place,
    /// Footnotes whose marks are written, and whose text TeX cannot take yet.
    footnotes: Deferred<'d>,
    /// What closes the open slide.
    slide: Option<&'static str>,
    uses: Uses,
}

/// What surrounds the text being written, which decides what TeX allows in it.
#[derive(Clone, Copy, Default)]
struct Place {
    /// In a command's argument, where there can be no verbatim text and no page break.
    argument: bool,
    /// In a box or a note, from which a footnote would not reach the page.
    boxed: bool,
    /// In the text of a note that has a definition line.
    defined_note: bool,
    /// In a heading or a caption, which is also copied to the contents.
    title: bool,
    heading: bool,
    /// In the title block, where TeX would mark a footnote with a sign in place of its number.
    front: bool,
    /// Without one, that of the main language.
    direction: Option<Direction>,
    cell: bool,
    /// A word with more letters than this may be broken anywhere.
    longest_word: Option<usize>,
    /// How many environments made of lists, quotes among them.
    lists: u8,
    /// How many numbered lists.
    numbered: u8,
}

/// What the body has needed so far.
#[derive(Default)]
struct Uses {
    code: bool,
    chapters: bool,
    citations: bool,
    contents_depth: bool,
    directions: bool,
    math: BTreeSet<Need>,
}

impl Writer<'_, '_> {
    fn raw(&mut self, tex: &str) {
        self.out.push_str(tex);
    }

    fn all<const N: usize>(&mut self, tex: [&str; N]) {
        self.out.extend(tex);
    }

    fn new_line(&mut self) {
        if !self.out.is_empty() && !self.out.ends_with('\n') {
            self.out.push('\n');
        }
    }

    fn blank_line(&mut self) {
        self.new_line();
        if !self.out.is_empty() && !self.out.ends_with("\n\n") {
            self.out.push('\n');
        }
    }

    /// Writes in another place, and then the footnotes that had to wait for its end.
    fn within(&mut self, place: Place, write: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.place, place);
        write(self);
        self.place = outer;
        if !outer.boxed && place.boxed {
            self.waiting_notes();
        }
    }

    /// The place inside a box that is a command's argument.
    fn boxed(&self) -> Place {
        Place { argument: true, boxed: true, ..self.place }
    }

    fn body(&mut self) {
        self.place.longest_word = (!self.plan.classic).then_some(LONGEST_WORD);
        if let Some(id) = self.plan.title_id {
            self.anchor(id);
            self.blank_line();
        }
        if self.plan.slides.is_some() {
            self.slides();
        } else {
            self.waiting_notes();
            self.blocks(self.plan.body.clone());
        }
        if self.plan.layout.is_some() {
            self.blank_line();
            self.raw("\\rectoclosing");
        }
        for kind in BACK_MATTER {
            match kind {
                NoteKind::Glossary if self.plan.layout.is_some() => self.glossary(),
                NoteKind::Citation => self.bibliography(),
                // Footnotes stand on their pages, and someone else's frame has its own glossary.
                _ => {}
            }
        }
        self.new_line();
        self.place = Place::default();
    }
}
