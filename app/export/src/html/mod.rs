//! HTML, in the markup of each dialect's reference.

mod blocks;
mod contents;
pub(crate) mod escape;
mod inlines;
mod notes;
mod page;
mod table;

use std::fmt::{self, Write as _};
use std::io::{self, Write};
use std::num::NonZero;
use std::sync::mpsc;
use std::thread;

use recto_parser::{Blocks, Dialect, Document};

use crate::Settings;

/// The source bytes that one thread writes at a time.
const BATCH_BYTES: usize = 128 << 10;

/// Whose markup to follow where the references differ.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Markup {
    CommonMark,
    GitHub,
    MultiMarkdown,
}

#[derive(Clone)]
struct Writer<'d> {
    document: &'d Document,
    settings: &'d Settings,
    markup: Markup,
    heading_ids: bool,
    heading_shift: i8,
    /// Whether inlines are being repeated inside a link, where they may hold no link or id.
    in_label: bool,
    out: String,
}

pub(crate) fn write(document: &Document, settings: &Settings, out: &mut dyn Write) -> io::Result<()> {
    let mut writer = Writer::new(document, settings);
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
    fn new(document: &'d Document, settings: &'d Settings) -> Self {
        let options = document.options();
        let (markup, heading_ids) = match options.dialect {
            Dialect::CommonMark => (Markup::CommonMark, false),
            Dialect::Gfm => (Markup::GitHub, options.labels),
            Dialect::Markdown => (Markup::MultiMarkdown, false),
            _ => (Markup::MultiMarkdown, options.labels),
        };
        let heading_shift = document.metadata().heading_shift("html");
        Self { document, settings, markup, heading_ids, heading_shift, in_label: false, out: String::new() }
    }

    #[inline]
    fn raw(&mut self, html: &str) {
        self.out.push_str(html);
    }

    #[inline]
    fn text(&mut self, text: &str) {
        escape::text(&mut self.out, text);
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

    /// Writes the author's own HTML.
    fn html(&mut self, html: &str) {
        match self.markup {
            Markup::GitHub => escape::filtered(&mut self.out, html),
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
