//! Walks the block tree once, making units, the frames around them and the gaps between them.

mod boxes;

use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use recto_parser::internal::Role;
use recto_parser::internal::classes::RAW_TEX;
use recto_parser::{Block, BlockId, BlockKind, Blocks, Destination, Document, Note, NoteKind, Verbatim};
use recto_present::{
    BACK_MATTER, Chapters, Direction, Entry, NoteList, NoteOrder, TitleBlock, body, contents,
};

use super::addresses::Addresses;
use super::marks::first_marks;
use super::{CODE_LINE, Content, Fold, Frame, FrameKind, Marker, Unit, UnitKind};
use crate::pictures::Subject;
use crate::theme::Look;

/// Gaps between units. Where two meet, the larger one counts.
const PARAGRAPH_GAP: f32 = 16.0;
const TIGHT_GAP: f32 = 4.0;
const CLOSE_GAP: f32 = 8.0;
const HEADING_GAP: f32 = 14.0;
const SECTION_GAP: f32 = 36.0;

/// The most lines of code in a unit.
const SLICE_LINES: usize = 32;

/// What heights are estimated from.
const TEXT_LINE: f32 = 26.0;
const BYTES_PER_LINE: usize = 90;
const ROW_HEIGHT: f32 = 38.0;
const FIGURE_HEIGHT: f32 = 300.0;

pub(super) fn flatten(document: Arc<Document>) -> Content {
    let cover = document.metadata().of_role(Role::Cover);
    let cover =
        cover.map(|entry| (document.source().destination(&entry.value, entry.offset), entry.value.clone()));
    let content = Content {
        document: document.clone(),
        look: Look::of(document.theme()),
        chapters: Chapters::of(&document),
        addresses: Addresses::of(&document),
        note_order: NoteOrder::of(&document),
        direction: Direction::of_document(&document),
        title: document.repeated_title().map(|(block, _)| block.id()),
        units: Vec::new(),
        frames: Vec::new(),
        body: 0,
        notes: HashMap::new(),
        note_ends: HashMap::new(),
        marks: HashMap::new(),
        remote_pictures: remote_pictures(&document)
            + usize::from(cover.as_ref().is_some_and(|it| is_remote(&it.0))),
        cover,
        joined_code: HashMap::new(),
        joined_rows: HashMap::new(),
        extent: 0,
        changes: Arc::default(),
    };
    let mut walk = Walk {
        document: &document,
        content,
        frame: None,
        gap: 0.0,
        fixed_gap: None,
        lists: 0,
        folds: 0,
        tab_sets: 0,
    };
    // The first block to be asked has all the captions counted, which is no work for the UI thread.
    document.blocks().next().and_then(Block::number);
    walk.title_block();
    walk.blocks(body(&document), PARAGRAPH_GAP);
    walk.content.body = walk.content.units.len();
    for kind in BACK_MATTER {
        walk.notes(kind);
        // Only the page lists the abbreviations, where a click on one can lead.
        if kind == NoteKind::Glossary {
            walk.notes(NoteKind::Abbreviation);
        }
    }
    Content { marks: first_marks(&walk.content), ..walk.content }
}

struct Walk<'d> {
    document: &'d Document,
    content: Content,
    /// The innermost open frame.
    frame: Option<u32>,
    /// The space that is due before the next unit.
    gap: f32,
    /// The space before it, whatever is due.
    fixed_gap: Option<f32>,
    /// How many lists are open.
    lists: u8,
    /// How many `details` have been seen.
    folds: u32,
    tab_sets: u32,
}

impl Walk<'_> {
    fn space(&mut self, gap: f32) {
        self.gap = self.gap.max(gap);
    }

    /// Gives something with hard edges more space than text needs, but leaves it close to its heading.
    fn set_off(&mut self, gap: f32, fill: impl FnOnce(&mut Self)) {
        self.space(if self.follows_heading() { HEADING_GAP } else { gap });
        fill(self);
        self.space(gap);
    }

    fn last_block(&self) -> Option<BlockKind<'_>> {
        match self.content.units.last()?.kind {
            UnitKind::Block(id) => Some(self.document.block(id).kind()),
            _ => None,
        }
    }

    fn follows_heading(&self) -> bool {
        matches!(self.last_block(), Some(BlockKind::Heading(_)))
    }

    fn push(&mut self, kind: UnitKind, estimate: f32) {
        let Content { units, extent, .. } = &mut self.content;
        let gap = self.fixed_gap.take().unwrap_or(std::mem::take(&mut self.gap));
        if let Some(previous) = units.last_mut() {
            previous.gap = gap;
        }
        units.push(Unit { kind, gap: 0.0, frame: self.frame, top: *extent });
        *extent = extent.saturating_add((gap + estimate) as u32);
    }

    fn leaf(&mut self, block: Block<'_>) {
        let lines = 1 + block.range().len() / BYTES_PER_LINE;
        self.push(UnitKind::Block(block.id()), lines as f32 * TEXT_LINE);
    }

    fn framed(&mut self, kind: FrameKind, fill: impl FnOnce(&mut Self)) {
        let (index, start) = (self.content.frames.len(), self.content.units.len());
        let parent = self.frame.replace(index as u32);
        self.content.frames.push(Frame { kind, units: start..start, parent });
        fill(self);
        self.content.frames[index].units.end = self.content.units.len();
        self.frame = parent;
    }

    fn title_block(&mut self) {
        let entries = self.document.metadata().entries();
        if entries.iter().all(|entry| entry.role() == Role::Prose) {
            return;
        }
        let has_title = TitleBlock::of(self.document).is_some() || self.content.cover.is_some();
        if has_title {
            self.push(UnitKind::Title, 3.0 * TEXT_LINE);
            self.space(CLOSE_GAP);
        }
        self.framed(FrameKind::Details(Fold::METADATA), |walk| {
            walk.push(UnitKind::Keys, TEXT_LINE);
            for key in 0..entries.len() {
                walk.space(TIGHT_GAP);
                // Folded, as they mostly are, the keys take no room.
                walk.push(UnitKind::Key(key), 0.0);
            }
        });
        self.space(PARAGRAPH_GAP);
        if has_title {
            self.push(UnitKind::TitleRule, 1.0);
            self.space(SECTION_GAP - CLOSE_GAP);
        }
    }

    /// The blocks in a container, which keeps a line for its marker or bar even if it is empty.
    fn children(&mut self, container: Block<'_>, gap: f32) {
        let before = self.content.units.len();
        self.blocks(container.children(), gap);
        if self.content.units.len() == before {
            self.push(UnitKind::Block(container.id()), TEXT_LINE);
            self.space(gap);
        }
    }

    /// Recurses no deeper than the parser's limit on nesting.
    fn blocks(&mut self, blocks: Blocks<'_>, gap: f32) {
        for block in blocks {
            self.block(block, gap);
        }
    }

    #[deny(clippy::wildcard_enum_match_arm)]
    fn block(&mut self, block: Block<'_>, gap: f32) {
        match block.kind() {
            BlockKind::Paragraph if block.inlines().is_blank() => return,
            BlockKind::Heading(heading) => return self.heading(block, heading.level),
            BlockKind::Figure => self.figure(block, gap),
            BlockKind::Code(code) if recto_media::is_diagram(code.info()) => self.figure(block, gap),
            BlockKind::Rule | BlockKind::PageBreak => {
                self.set_off(gap + 12.0, |walk| walk.push(UnitKind::Block(block.id()), 1.0))
            }
            BlockKind::Raw(raw) if raw.info() == RAW_TEX => self.leaf(block),
            BlockKind::Raw(raw) if !matches!(raw.info(), "*" | "html") => return,
            BlockKind::Code(code) | BlockKind::Raw(code) | BlockKind::Html(code) => {
                self.set_off(gap + TIGHT_GAP, |walk| walk.code(block.id(), code));
            }
            BlockKind::Quote => self.framed(FrameKind::Quote, |walk| walk.children(block, PARAGRAPH_GAP)),
            BlockKind::Alert(_) => self.alert(block),
            BlockKind::List { start, tight, .. } => self.list(block, start, tight),
            BlockKind::DefinitionList => self.blocks(block.children(), gap),
            BlockKind::Term => {
                self.leaf(block);
                return self.space(2.0);
            }
            BlockKind::Definition => self.framed(FrameKind::Definition, |walk| walk.children(block, 12.0)),
            BlockKind::Summary => {
                self.leaf(block);
                return self.space(CLOSE_GAP);
            }
            BlockKind::Table(_) => self.set_off(gap + TIGHT_GAP, |walk| walk.table(block)),
            BlockKind::Contents(levels) => self.contents(block.id(), &levels),
            BlockKind::Division { align: Some(align), .. } => {
                self.framed(FrameKind::Aligned(align), |walk| walk.blocks(block.children(), gap));
            }
            BlockKind::Division { .. } => self.division(block, gap),
            BlockKind::Details { open, .. } => {
                self.folded(open, |walk| walk.children(block, gap));
            }
            BlockKind::Paragraph if self.lists == 0 && gap == PARAGRAPH_GAP => {
                let spacing = self.content.look.ems(self.content.look.theme.text.spacing);
                if spacing != gap
                    && self.gap == gap
                    && self.content.goes_on_from(self.content.units.last(), self.frame, block)
                {
                    self.gap = spacing;
                }
                self.leaf(block)
            }
            BlockKind::Paragraph | BlockKind::Caption => self.leaf(block),
            // Their list, table or note takes care of these.
            BlockKind::Item { .. }
            | BlockKind::Section { .. }
            | BlockKind::Row
            | BlockKind::Cell(_)
            | BlockKind::Note => {}
            _ => self.leaf(block),
        }
        self.space(gap);
    }

    fn figure(&mut self, block: Block<'_>, gap: f32) {
        self.set_off(gap + CLOSE_GAP, |walk| walk.push(UnitKind::Block(block.id()), FIGURE_HEIGHT));
    }

    fn heading(&mut self, block: Block<'_>, level: u8) {
        let follows_keys =
            self.content.units.last().is_some_and(|unit| matches!(unit.kind, UnitKind::Key(_)));
        self.space(match level {
            _ if follows_keys || self.follows_heading() => PARAGRAPH_GAP,
            1 => SECTION_GAP + CLOSE_GAP,
            2 => SECTION_GAP,
            _ => SECTION_GAP - CLOSE_GAP,
        });
        self.leaf(block);
        self.space(if level <= 2 { HEADING_GAP } else { CLOSE_GAP });
    }

    fn list(&mut self, list: Block<'_>, start: Option<u32>, tight: bool) {
        let depth = self.lists;
        let numbering = list.numbering();
        let widths = start.into_iter().flat_map(|start| (start..=u32::MAX).zip(list.children()));
        let digits = widths.map(|(value, _)| numbering.marker(value).len() as u8 - 1).max().unwrap_or(0);
        self.lists = depth.saturating_add(1);
        for (nth, item) in (0..).zip(list.children()) {
            let marker = match (item.kind(), start) {
                (BlockKind::Item { task: Some(done), .. }, _) => Marker::Task { done },
                (_, Some(start)) => Marker::Number { value: start.saturating_add(nth), digits, numbering },
                (_, None) => Marker::Bullet { depth },
            };
            let gap = if tight { TIGHT_GAP } else { 12.0 };
            self.framed(FrameKind::Item(marker), |walk| walk.children(item, gap));
        }
        self.lists = depth;
    }

    fn code(&mut self, block: BlockId, code: Verbatim<'_>) {
        let (mut start, mut lines, mut length) = (0, 0, 0);
        let total: usize = code.pieces().map(str::len).sum();
        for piece in code.pieces() {
            for end in memchr::memchr_iter(b'\n', piece.as_bytes()).map(|newline| length + newline + 1) {
                lines += 1;
                if lines == SLICE_LINES && end < total {
                    let bytes = start..end as u32;
                    self.push(UnitKind::Code { block, bytes, last: false }, lines as f32 * CODE_LINE);
                    (start, lines) = (end as u32, 0);
                }
            }
            length += piece.len();
        }
        let bytes = start..total as u32;
        self.push(UnitKind::Code { block, bytes, last: true }, (lines + 1) as f32 * CODE_LINE);
        if start > 0
            && let Cow::Owned(text) = code.text()
        {
            self.content.joined_code.insert(block, text);
        }
    }

    fn table(&mut self, table: Block<'_>) {
        let is_caption = |part: &Block<'_>| matches!(part.kind(), BlockKind::Caption);

        for caption in table.children().take_while(is_caption) {
            self.leaf(caption);
            self.space(CLOSE_GAP);
        }
        self.framed(FrameKind::Table(table.id()), |walk| {
            table.children().filter(|part| !is_caption(part)).for_each(|section| walk.section(section));
        });
        for caption in table.children().skip_while(is_caption).filter(is_caption) {
            self.space(CLOSE_GAP);
            self.leaf(caption);
        }
    }

    fn section(&mut self, section: Block<'_>) {
        let mut rows = section.children();
        while let Some(first) = rows.next() {
            let (mut joined, mut reach) = (Vec::new(), tallest_span(first));
            while 1 + joined.len() < reach
                && let Some(row) = rows.next()
            {
                joined.push(row.id());
                reach = reach.max(joined.len() + tallest_span(row));
            }
            let (first, last) = (first.id(), joined.last().copied().unwrap_or(first.id()));
            self.push(UnitKind::Rows { first, last }, reach as f32 * ROW_HEIGHT);
            if !joined.is_empty() {
                self.content.joined_rows.insert(first, joined);
            }
        }
    }

    fn contents(&mut self, marker: BlockId, levels: &RangeInclusive<u8>) {
        for Entry { block, depth, .. } in contents(self.document, levels, true) {
            self.space(if depth == 0 { CLOSE_GAP } else { 0.0 });
            self.push(
                UnitKind::Entry { contents: marker, heading: block.id(), depth: depth as u8 },
                TEXT_LINE,
            );
        }
    }

    fn notes(&mut self, kind: NoteKind) {
        let Some(NoteList { heading, notes, .. }) = self.content.note_order.list(self.document, kind) else {
            return;
        };
        let digits = digits(notes.len());
        // Abbreviations carry on the glossary.
        let goes_on = kind == NoteKind::Abbreviation && self.document.notes(NoteKind::Glossary).len() > 0;
        if !goes_on {
            let is_first = self.content.units.len() == self.content.body;
            self.space(if is_first { SECTION_GAP + CLOSE_GAP } else { PARAGRAPH_GAP + CLOSE_GAP });
            self.push(UnitKind::NotesHeading(heading), 2.0 * TEXT_LINE);
        }
        self.framed(FrameKind::Notes, |walk| notes.into_iter().for_each(|note| walk.note(note, digits)));
    }

    fn note(&mut self, note: Note<'_>, digits: u8) {
        let (kind, number) = (note.kind(), note.number());
        let start = self.content.units.len();
        self.space(CLOSE_GAP);
        let frame = if matches!(kind, NoteKind::Glossary | NoteKind::Abbreviation) {
            self.push(UnitKind::NoteLabel(kind, number), TEXT_LINE);
            FrameKind::Definition
        } else {
            FrameKind::Item(Marker::Number {
                value: self.content.note_order.number(note),
                digits,
                numbering: Default::default(),
            })
        };
        self.framed(frame, |walk| {
            walk.blocks(note.blocks(), CLOSE_GAP);
            if walk.content.units.len() == start {
                walk.push(UnitKind::NoteLabel(kind, number), TEXT_LINE);
            } else if !matches!(walk.last_block(), Some(BlockKind::Paragraph)) {
                walk.push(UnitKind::NoteEnd(kind, number), TEXT_LINE);
            }
        });
        self.content.notes.insert((kind, number), start..self.content.units.len());
        self.content.note_ends.insert(self.content.units.len() - 1, (kind, number));
    }
}

fn remote_pictures(document: &Document) -> usize {
    // Finding a local picture's destination would touch the disk.
    let addresses = document.pictures().filter(|link| link.url().contains("//"));
    addresses.filter(|&link| is_remote(&document.destination(link))).count()
}

fn is_remote(picture: &Destination) -> bool {
    matches!(Subject::at(picture), Some(Subject::Web(_)))
}

fn tallest_span(row: Block<'_>) -> usize {
    let spans = row.children().map(|cell| match cell.kind() {
        BlockKind::Cell(cell) => usize::from(cell.rows),
        _ => 1,
    });
    spans.max().unwrap_or(1)
}

fn digits(number: usize) -> u8 {
    1 + number.checked_ilog10().unwrap_or(0) as u8
}
