//! What a one-file page and a book write in place of the reference markup.

mod address;
mod attributes;
pub(crate) mod book;
mod drawing;
mod front;
mod links;
mod math;
mod notes;
mod pictures;
mod raw;
mod raw_in_book;
mod standalone;
pub(crate) mod style;
mod theme;

use std::sync::{Arc, OnceLock};

use recto_parser::{Block, BlockKind, Inline, InlineKind, Verbatim};
use recto_present::{Deferred, Grid, Needs, formulas};

pub(super) use standalone::write as write_standalone;

use super::{Edition, Writer};
use crate::Job;
use crate::media::{Media, mathml};
use drawing::Drawing;

/// The letters in a line on paper, and between two columns.
const PRINTED_LINE: f32 = 80.0;
const CELL_GAP: f32 = 3.0;

/// What has been written so far, where that decides what comes later.
#[derive(Clone, Default)]
pub(super) struct Memory<'d> {
    /// The notes that have had a mark, and in a book the footnotes that are not yet written.
    notes: Deferred<'d>,
    /// Inside a link, the marks that wait for its end, since they are links themselves.
    held_marks: Option<Vec<Inline<'d>>>,
    book: book::State,
    media: OnceLock<Arc<Media<String>>>,
}

impl<'d> Writer<'d> {
    /// A writer whose media are ready. Otherwise the pictures above the first code or formula would load one by one.
    fn prepared(job: &'d Job<'d>, edition: Edition) -> Self {
        let writer = Self::new(job, edition);
        writer.media();
        writer
    }

    /// The first call prepares them, and the pictures too.
    fn media(&self) -> &Arc<Media<String>> {
        let (job, edition) = (self.job, self.edition);
        let pictures = || match edition {
            Edition::Book => job.preload_pictures_and(book::PICTURE_KINDS, Drawing::prepare),
            _ => job.preload_pictures(pictures::BROWSER_KINDS),
        };
        self.memory
            .media
            .get_or_init(|| Arc::new(Media::prepare(job, pictures, formulas(job.document), mathml)))
    }

    /// Writes a block whose markup is not the reference's. Says whether it was one.
    pub(super) fn rich_block(&mut self, block: Block<'d>, kind: &BlockKind<'d>) -> bool {
        let (is_book, offset) = (self.edition == Edition::Book, block.range().start);
        match *kind {
            BlockKind::Code(code) if self.diagram(code, offset) => {}
            BlockKind::Code(code) => self.colored_code(code),
            BlockKind::Html(html) => self.authors_html(&html.text(), offset),
            BlockKind::Raw(raw) => self.raw_source(raw.info(), &raw.text(), offset),
            BlockKind::Table(table) => {
                let needs = Needs::in_letters(&Grid::of(block), CELL_GAP);
                let class = match (needs.type_size(PRINTED_LINE) < 1.0, needs.has_long_word(CELL_GAP)) {
                    (true, _) => "table wide crowded",
                    (_, true) => "table wide",
                    _ => "table",
                };
                self.out.extend(["<div class=\"", class, "\">\n"]);
                self.table(block, table);
                self.raw("</div>\n");
            }
            BlockKind::DefinitionList if is_book => self.paired_definitions(block),
            BlockKind::Details { .. } if is_book => self.unfolded_details(block),
            BlockKind::Summary if is_book => self.text_block("<p class=\"summary\"", block, "</p>\n"),
            _ => return false,
        }
        true
    }

    /// Writes an inline whose markup is not the reference's. Says whether it was one.
    pub(super) fn rich_inline(&mut self, inline: Inline<'d>, kind: InlineKind<'d>) -> bool {
        let (offset, in_link) = (inline.range().start, self.memory.held_marks.is_some());
        match kind {
            InlineKind::Image(_) if self.in_label => self.text(&inline.children().plain_text()),
            InlineKind::Break if self.in_label => self.raw(" "),
            InlineKind::Raw { .. } if self.in_label => {}
            InlineKind::Math(math) if math.defines => {}
            InlineKind::Math(math) => self.mathml(math, offset),
            _ if self.in_label => return false,
            InlineKind::Html(html) => self.authors_html(html, offset),
            InlineKind::Raw { format, text, .. } => self.raw_source(format, text, offset),
            InlineKind::Image(picture) => self.embedded_picture(inline, picture),
            InlineKind::Link(_) if in_link => self.inlines(inline.children()),
            InlineKind::Link(link) => self.rich_link(inline, link),
            InlineKind::Glossary(term) if in_link => self.text(term.text),
            InlineKind::Footnote(_) | InlineKind::Citation(_) if in_link => {
                self.memory.held_marks.get_or_insert_default().push(inline)
            }
            InlineKind::Footnote(reference) => self.rich_footnote_mark(reference.note),
            InlineKind::Citation(citation) => self.rich_citation(citation),
            InlineKind::Glossary(term) => self.mark(term.note, term.text),
            _ => return false,
        }
        true
    }

    fn colored_code(&mut self, code: Verbatim) {
        let language = recto_media::language(code.info());
        let text = code.text();
        self.raw("<pre dir=\"ltr\"><code");
        if !language.is_empty() {
            self.attribute("class", &format!("language-{language}"));
        }
        self.raw(">");
        let mut written = 0;
        for (range, token) in Arc::clone(self.media()).colours.tokens(code.info(), &text).iter().cloned() {
            self.text(&text[written..range.start]);
            self.out.extend(["<span class=\"", style::TOKEN_PREFIX, token.name(), "\">"]);
            written = range.end;
            self.text(&text[range]);
            self.raw("</span>");
        }
        self.text(&text[written..]);
        self.raw("</code></pre>\n");
    }
}
