//! Word's Office Open XML.

mod blocks;
mod captions;
mod changes;
mod container;
mod contents;
mod equation;
mod fields;
mod formulas;
mod front;
mod heads;
mod inlines;
mod links;
mod lists;
mod markup;
mod notes;
mod numbering;
mod page;
mod paragraph;
mod part;
mod pictures;
mod properties;
mod prose;
mod raw;
mod reference;
mod relations;
mod runs;
mod sections;
mod sheet;
mod sideways;
mod table;
mod template;
mod theme;

use std::io::{self, Write};
use std::mem;
use std::ops::Range;

use recto_parser::Document;
use recto_present::{Deferred, Direction, Divisions, heading_level};

use crate::job::Job;
use crate::media::{Media, mathml};
use paragraph::Flow;
use reference::Reference;

pub(crate) fn write(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    let reference = Reference::of(job)?;
    let formulas =
        recto_present::formulas(job.document).map(|math| math.without_number().map_or(math, |it| it.0));
    let pictures = || job.preload_pictures(pictures::KINDS);
    let prepared = Media::prepare(job, pictures, formulas, |tex| equation::of(&mathml(tex)?));
    let run = |raw: raw::Raw| Writer::new(job, reference.as_ref(), &prepared, raw).written();
    let mut writer = run(raw::Raw::default());
    if !writer.raw_is_sound() {
        writer = run(raw::Raw::only_whole_pieces());
    }
    out.write_all(&container::package(writer)?)
}

/// The parts of the file that hold the document's text.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Story {
    Body,
    Footnotes,
    Comments,
}

/// Writes the text, and gathers what the other parts of the file have to declare for it.
struct Writer<'j, 'd> {
    job: &'j Job<'d>,
    document: &'d Document,
    reference: Option<&'j Reference>,
    prepared: &'j Media<String>,
    /// The body, or the note or comment that is being written.
    out: String,
    flow: Flow<'d>,
    /// The finished footnotes and comments.
    notes: String,
    comments: String,
    /// Those of each [`Story`].
    relations: [relations::Relations; 3],
    sheet: sheet::Sheet,
    /// In points.
    text_size: f32,
    page: page::Page,
    /// Our own headers and footers.
    heads: Vec<part::Part>,
    lists: numbering::Lists,
    sections: sections::Sections,
    fields: fields::Fields<'d>,
    media: pictures::Media,
    footnotes: Deferred<'d>,
    raw: raw::Raw,
    divisions: Divisions,
    /// Where in the source the headings end that have gone into the title.
    title_end: usize,
    /// The last id of a bookmark, a change or a comment.
    last_id: u32,
    /// Where in the body the end of the last turned section stands.
    last_turn: Option<Range<usize>>,
    /// That of the document's language.
    direction: Direction,
    /// Whether any of the text runs from right to left.
    turns: bool,
}

impl<'j, 'd> Writer<'j, 'd> {
    fn new(
        job: &'j Job<'d>,
        reference: Option<&'j Reference>,
        prepared: &'j Media<String>,
        raw: raw::Raw,
    ) -> Self {
        let document = job.document;
        let (divisions, direction) = (Divisions::of(document), Direction::of_document(document));
        let mut lists = numbering::Lists::new(reference.map(|it| it.numbering.last_id));
        let sections = sections::Sections::of(document, &mut lists);
        let mut page = page::Page::of(document, reference.map(|it| &it.page));
        let heads =
            if reference.is_none() { heads::add(&mut page, document, &divisions) } else { Vec::new() };
        let theirs = reference.map(|it| &it.styles);
        let text_size = theirs.map_or(document.theme().text.size, |styles| styles.text_size);
        let ours = theme::styles(document, theirs, text_size, &page, &divisions, &sections);
        Self {
            job,
            document,
            reference,
            prepared,
            out: String::with_capacity(document.source().text().len() * 3),
            flow: Flow::body(document, reference.is_some(), page.room[0]),
            notes: String::new(),
            comments: String::new(),
            relations: Default::default(),
            fields: fields::Fields::of(document),
            sheet: sheet::Sheet::new(&ours, theirs),
            text_size,
            page,
            heads,
            lists,
            sections,
            media: pictures::Media::default(),
            footnotes: Deferred::default(),
            raw,
            divisions,
            title_end: 0,
            last_id: 0,
            last_turn: None,
            direction,
            turns: direction == Direction::RightToLeft || Direction::turns_in(document.source().text()),
        }
    }

    fn written(mut self) -> Self {
        let blocks = self.front();
        self.blocks(blocks);
        self.back_matter();
        self.end_body();
        self
    }

    fn markup(&mut self, markup: &str) {
        self.out.push_str(markup);
    }

    fn new_id(&mut self) -> u32 {
        self.last_id += 1;
        self.last_id
    }

    /// Writes a text that stands apart from the one around it: a cell's, a note's or a comment's.
    fn in_flow(&mut self, flow: Flow<'d>, write: impl FnOnce(&mut Self)) {
        let outer = mem::replace(&mut self.flow, flow);
        write(self);
        self.end_flow();
        self.flow = outer;
    }

    /// The same for a text that goes into another part of the file. Returns its markup.
    fn apart(&mut self, flow: Flow<'d>, write: impl FnOnce(&mut Self)) -> String {
        let outer = mem::take(&mut self.out);
        self.in_flow(flow, write);
        mem::replace(&mut self.out, outer)
    }
}

/// The level in Word of a heading that is written at `level`.
fn outline_level(document: &Document, level: u8) -> u8 {
    heading_level(level, document.metadata().heading_shift("odf"))
}

/// Word measures the page in twentieths of a point.
fn twips(points: f32) -> i32 {
    (points * 20.0).round() as i32
}
