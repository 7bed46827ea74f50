//! HTML, in the markup of each dialect's reference. See [`rich`] for one-file pages and books.

mod blocks;
mod contents;
mod escape;
mod inlines;
mod notes;
mod page;
pub(crate) mod rich;
mod table;

use std::fmt::{self, Write as _};
use std::io::{self, Write};
use std::num::NonZero;
use std::ops::Range;
use std::sync::mpsc;
use std::thread;

use recto_parser::{Block, Blocks, Dialect, Document};
use recto_present::{Chapters, Direction, Words, escape_markup};

use crate::{Job, xml};

/// The source bytes that one thread writes at a time.
const BATCH_BYTES: usize = 128 << 10;

/// Whose markup to follow where the references differ.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Markup {
    CommonMark,
    GitHub,
    MultiMarkdown,
}

/// What the HTML is for.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Edition {
    /// The reference markup and nothing more.
    Plain,
    /// A styled page with all that it needs inside.
    Standalone,
    /// The XHTML of an EPUB.
    Book,
}

#[derive(Clone)]
struct Writer<'d> {
    job: &'d Job<'d>,
    document: &'d Document,
    edition: Edition,
    markup: Markup,
    heading_ids: bool,
    heading_shift: i8,
    /// That of the element being written, unless no element is to state its own.
    direction: Option<Direction>,
    chapters: &'d Chapters,
    /// Whether inlines are being repeated inside a link, where they may hold no link or id.
    in_label: bool,
    /// Stays empty in the plain edition.
    memory: rich::Memory<'d>,
    out: String,
}

pub(crate) fn write(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    if job.settings.standalone {
        return rich::write_standalone(job, out);
    }
    let mut writer = Writer::new(job, Edition::Plain);
    let is_whole = writer.is_whole_page();
    if is_whole {
        writer.head();
        out.write_all(std::mem::take(&mut writer.out).as_bytes())?;
    }
    write_body(&writer, out)?;
    writer.notes();
    if is_whole {
        writer.foot();
    }
    out.write_all(writer.out.as_bytes())
}

/// Streams the blocks. Threads take turns at the batches, and this one writes them out in order.
fn write_body(writer: &Writer, out: &mut dyn Write) -> io::Result<()> {
    let batches = batches(writer.document);
    let text = writer.document.source().text();
    // A variable brings the metadata's letters into any batch.
    let head_turns =
        writer.document.metadata().variables().iter().any(|entry| Direction::turns_in(&entry.value));
    let render = |Batch { blocks, count, source }: &Batch| {
        let mut writer = writer.clone();
        writer.out.reserve(BATCH_BYTES * 2);
        // This is much quicker than asking each block for its direction.
        writer.direction.take_if(|_| !head_turns && !Direction::turns_in(&text[source.clone()]));
        blocks.clone().take(*count).for_each(|block| writer.block(block, false));
        writer.out
    };
    let threads = if batches.len() > 1 { thread::available_parallelism().map_or(1, NonZero::get) } else { 1 };
    if threads == 1 {
        return batches.iter().try_for_each(|batch| out.write_all(render(batch).as_bytes()));
    }
    thread::scope(|scope| {
        let lane = |first: usize| {
            let (sender, receiver) = mpsc::sync_channel(2);
            let share = batches.iter().skip(first).step_by(threads);
            scope.spawn(move || share.map(render).try_for_each(|html| sender.send(html)));
            receiver
        };
        let lanes: Vec<_> = (0..threads).map(lane).collect();
        let mut turns = lanes.iter().cycle().take(batches.len());
        turns.try_for_each(|lane| out.write_all(lane.recv().map_err(io::Error::other)?.as_bytes()))
    })
}

/// Consecutive blocks at the top level.
struct Batch<'d> {
    /// They are the first `count` of these.
    blocks: Blocks<'d>,
    count: usize,
    source: Range<usize>,
}

fn batches(document: &Document) -> Vec<Batch<'_>> {
    let (mut batches, mut rest) = (Vec::new(), document.blocks());
    while let Some(first) = rest.clone().next() {
        let (blocks, start) = (rest.clone(), first.range().start);
        let last = rest.by_ref().enumerate().find(|(_, block)| block.range().end >= start + BATCH_BYTES);
        let whole = (usize::MAX, document.source().text().len());
        let (count, end) = last.map_or(whole, |(nth, block)| (nth + 1, block.range().end));
        batches.push(Batch { blocks, count, source: start..end });
    }
    batches
}

impl<'d> Writer<'d> {
    fn new(job: &'d Job<'d>, edition: Edition) -> Self {
        let (document, options) = (job.document, job.document.options());
        let (markup, heading_ids) = match document.dialect() {
            // Our style sheets are written for one markup.
            _ if edition != Edition::Plain => (Markup::MultiMarkdown, true),
            Dialect::CommonMark => (Markup::CommonMark, false),
            Dialect::Gfm | Dialect::Obsidian | Dialect::Site | Dialect::Pandoc => {
                (Markup::GitHub, options.labels)
            }
            Dialect::Markdown => (Markup::MultiMarkdown, false),
            _ => (Markup::MultiMarkdown, options.labels),
        };
        let heading_shift =
            document.metadata().heading_shift(if edition == Edition::Book { "epub" } else { "html" });
        Self {
            job,
            document,
            edition,
            markup,
            heading_ids,
            heading_shift,
            direction: match edition {
                Edition::Plain => {
                    (document.dialect() == Dialect::MultiMarkdown).then_some(Direction::LeftToRight)
                }
                Edition::Standalone | Edition::Book => Some(Direction::of_document(document)),
            },
            chapters: job.chapters(),
            in_label: false,
            memory: rich::Memory::default(),
            out: String::new(),
        }
    }

    #[inline]
    fn raw(&mut self, html: &str) {
        self.out.push_str(html);
    }

    #[inline]
    fn text(&mut self, text: &str) {
        match self.edition {
            Edition::Book => xml::text(&mut self.out, text),
            _ => escape_markup(&mut self.out, text),
        }
    }

    /// Lets `write!` append, which cannot fail.
    fn write_fmt(&mut self, arguments: fmt::Arguments) {
        let _ = self.out.write_fmt(arguments);
    }

    fn attribute(&mut self, name: &str, value: &str) {
        self.out.extend([" ", name, "=\""]);
        self.text(value);
        self.raw("\"");
    }

    fn words(&mut self, words: Words<'d>) {
        match words {
            Words::Plain(text) => self.text(&text),
            Words::Prose(inlines) => self.inlines(inlines),
        }
    }

    /// Writes `open`, the start of a tag, with a `dir` if the block does not run as the text around it does.
    /// `finish` writes the rest of the element.
    #[inline]
    fn directed(&mut self, open: &str, block: Block<'d>, finish: impl FnOnce(&mut Self)) {
        self.raw(open);
        let outer = self.direction;
        if outer.is_some() {
            self.direction = self.turn_to(Direction::of_block(block));
        }
        finish(self);
        self.direction = outer;
    }

    /// Writes a `dir` attribute if `own` is not the direction around it. Gives the one that then holds.
    fn turn_to(&mut self, own: Option<Direction>) -> Option<Direction> {
        if let Some(own) = own.filter(|&own| self.direction.is_some_and(|outer| outer != own)) {
            self.attribute("dir", own.name());
        }
        own.or(self.direction)
    }

    fn id(&mut self, id: &str) {
        match self.edition {
            Edition::Book => self.book_id(id),
            _ => self.attribute("id", id),
        }
    }

    /// Writes the author's own HTML.
    fn html(&mut self, html: &str) {
        match self.document.options().dialect {
            Dialect::Gfm => escape::filtered(&mut self.out, html),
            _ => self.raw(html),
        }
    }

    /// Whether raw source for `format` belongs in this output.
    fn takes_raw(&self, format: &str) -> bool {
        matches!(format, "*" | "html")
    }

    #[inline]
    fn new_line(&mut self) {
        if self.out.as_bytes().last().is_some_and(|&last| last != b'\n') {
            self.raw("\n");
        }
    }
}
