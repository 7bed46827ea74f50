//! Finds the citations in reading order, with those of a footnote at the place of its mark.

use std::collections::VecDeque;

use foldhash::HashSet;

use crate::document::store::{BlockTag, InlineTag, NONE, Span};
use crate::resolve::Definitions;
use crate::resolve::order::Walk;
use crate::{Document, NoteKind};

/// Where one citation stands.
pub(super) struct Place {
    pub run: u32,
    /// An index into the nodes of the run's chunk.
    pub node: u32,
    pub span: Span,
    pub text: String,
    /// How many of the writer's footnotes have started by here.
    pub notes: usize,
    /// Whether it is where no footnote can be added.
    pub is_in_note: bool,
    pub opens_note: bool,
    /// Whether it is in a link or a picture, or in a heading, which a table of contents makes a link of.
    pub is_in_link: bool,
}

struct Finder<'d> {
    document: &'d Document,
    definitions: &'d Definitions,
    places: Vec<Place>,
    notes: usize,
    /// Whether nothing of the present note has been read yet.
    is_at_note_start: bool,
    seen: HashSet<u32>,
    /// The blocks of the footnotes that are still to be read.
    unread: VecDeque<Span>,
}

/// `summary` is the abstract's run, if there is one.
pub(super) fn in_reading_order(document: &Document, definitions: &Definitions, summary: u32) -> Vec<Place> {
    let (places, seen, unread) = Default::default();
    let mut finder =
        Finder { document, definitions, places, notes: 0, is_at_note_start: false, seen, unread };
    if summary != NONE {
        finder.read_run(summary, true, false);
    }
    finder.read_blocks(Span::new(0, document.tree.blocks.len()), false);
    finder.places
}

impl Finder<'_> {
    fn read_blocks(&mut self, blocks: Span, is_note: bool) {
        let mut walk = Walk { blocks, captions_first: true };
        self.is_at_note_start = is_note;
        while let Some(block) = walk.next(&self.document.tree) {
            self.read_run(block.run, is_note, matches!(block.tag, BlockTag::Heading(_)));
        }
    }

    fn read_run(&mut self, run: u32, is_note: bool, is_heading: bool) {
        let Document { tree, chunks, source, .. } = self.document;
        let (nodes, chunk) = (tree.runs[run as usize].nodes, &chunks[tree.runs[run as usize].chunk as usize]);
        let (mut note_end, mut link_end) = (0, 0);
        for (at, node) in (nodes.start..).zip(&chunk.nodes[nodes.range()]) {
            let end = at + 1 + node.descendants;
            let opens_note = std::mem::take(&mut self.is_at_note_start);
            match node.tag {
                InlineTag::Citation(text) => self.places.push(Place {
                    run,
                    node: at,
                    span: node.span,
                    text: chunk.text(source.text(), text).into(),
                    notes: self.notes,
                    is_in_note: is_note || at < note_end,
                    opens_note,
                    is_in_link: is_heading || at < link_end,
                }),
                InlineTag::Link(_) | InlineTag::Image(_) => link_end = link_end.max(end),
                InlineTag::Mention(index) => match &chunk.mentions[index as usize] {
                    mention if mention.kind != NoteKind::Footnote => {}
                    mention if mention.defines => {
                        (self.notes, note_end) = (self.notes + 1, note_end.max(end));
                        self.is_at_note_start = node.descendants > 0;
                    }
                    mention => {
                        self.refer(chunk.arena.get(source.text(), mention.key), node.span);
                        while !is_note && let Some(blocks) = self.unread.pop_front() {
                            self.notes += 1;
                            self.read_blocks(blocks, true);
                        }
                    }
                },
                _ => {}
            }
        }
    }

    fn refer(&mut self, label: &str, span: Span) {
        let Document { tree, source, .. } = self.document;
        let local = self.definitions.local_footnote(label, source, span.start as usize);
        let note = local.or_else(|| self.definitions.note(NoteKind::Footnote, label, &mut String::new()));
        let block = note.map_or(NONE, |note| tree.notes[note as usize].block);
        if block != NONE && self.seen.insert(block) {
            self.unread.push_back(Span { start: block + 1, end: tree.blocks[block as usize].end });
        }
    }
}
