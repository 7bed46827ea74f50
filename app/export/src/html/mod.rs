//! HTML, in the markup of each dialect's reference. See [`rich`] for one-file pages and books.

mod blocks;
mod contents;
pub(crate) mod escape;
mod inlines;
mod notes;
mod page;
pub(crate) mod rich;
mod table;

use std::fmt::{self, Write as _};
use std::io::{self, Write};
use std::num::NonZero;
use std::sync::mpsc;
use std::thread;

use recto_parser::{Blocks, Dialect, Document};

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
    let render = |(blocks, count): &(Blocks, usize)| {
        let mut writer = writer.clone();
        writer.out.reserve(BATCH_BYTES * 2);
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

/// Each batch's blocks, and how many of them belong to it.
fn batches(document: &Document) -> Vec<(Blocks<'_>, usize)> {
    let (mut batches, mut blocks) = (Vec::new(), document.blocks());
    while let Some(first) = blocks.clone().next() {
        let (start, limit) = (blocks.clone(), first.range().start + BATCH_BYTES);
        let count = blocks.position(|block| block.range().end >= limit).map_or(usize::MAX, |last| last + 1);
        batches.push((start, count));
    }
    batches
}

impl<'d> Writer<'d> {
    fn new(job: &'d Job<'d>, edition: Edition) -> Self {
        let (document, options) = (job.document, job.document.options());
        let (markup, heading_ids) = match options.dialect {
            // Our style sheets are written for one markup.
            _ if edition != Edition::Plain => (Markup::MultiMarkdown, true),
            Dialect::CommonMark => (Markup::CommonMark, false),
            Dialect::Gfm => (Markup::GitHub, options.labels),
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
            _ => escape::text(&mut self.out, text),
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
