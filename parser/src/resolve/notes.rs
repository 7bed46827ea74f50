//! Numbers the notes in reading order: the body first, then the text of each note as it is used.

use std::collections::VecDeque;

use super::Definitions;
use super::bibliography::{Bibliography, Work};
use super::order::Walk;
use crate::document::store::{
    BlockTag, InlineTag, NONE, NoteData, NoteOrigin, NoteUse, Run, RunKind, Span, push,
};
use crate::error::MAX_TEXT;
use crate::grammar::{label, mention};
use crate::rules::Rules;
use crate::{Diagnostic, Document, Inlines, NoteKind};

struct Numberer<'d> {
    document: &'d mut Document,
    definitions: &'d mut Definitions,
    bibliography: Option<Bibliography>,
    /// Ranges of blocks that are still to be read.
    unread: VecDeque<Span>,
    expanded: usize,
    key: String,
    captions_first: bool,
}

/// Returns the bytes that uses of abbreviations stand for.
pub(super) fn number(document: &mut Document, rules: &Rules, definitions: &mut Definitions) -> usize {
    let bibliography = Bibliography::read(document);
    if document.chunks.iter().all(|chunk| chunk.mentions.is_empty()) {
        return 0;
    }
    // Only a typeset reading has a title block for their marks to stand in.
    let has_front_notes = rules.pandoc_metadata && document.options.typeset;
    let front =
        document.prose.iter().filter(|(key, _)| has_front_notes && ["title", "abstract"].contains(key));
    let front: Vec<Run> = front.map(|&(_, run)| run).collect();
    let unread = VecDeque::from([Span::new(0, document.tree.blocks.len())]);
    let mut numberer = Numberer {
        document,
        definitions,
        bibliography,
        unread,
        expanded: 0,
        key: String::new(),
        captions_first: rules.captions_first,
    };
    front.into_iter().for_each(|run| numberer.read_run(run));
    while let Some(blocks) = numberer.unread.pop_front() {
        numberer.read_blocks(blocks);
    }
    numberer.expanded
}

impl Numberer<'_> {
    fn read_blocks(&mut self, blocks: Span) {
        let mut walk = Walk { blocks, captions_first: self.captions_first };
        while let Some(block) = walk.next(&self.document.tree) {
            self.read_run(self.document.tree.runs[block.run as usize]);
        }
    }

    fn read_run(&mut self, run: Run) {
        let mut at = run.nodes.start;
        while at < run.nodes.end {
            let node = self.document.chunks[run.chunk as usize].nodes[at as usize];
            at += 1;
            if let InlineTag::Mention(mention) = node.tag {
                let body =
                    Run { nodes: Span { start: at, end: at + node.descendants }, span: node.span, ..run };
                self.resolve(mention as usize, body);
                at += node.descendants;
            }
        }
    }

    /// `body` is the mention's own range, with the nodes of its inline text.
    fn resolve(&mut self, index: usize, body: Run) {
        let chunk = &self.document.chunks[body.chunk as usize];
        let mention = &chunk.mentions[index];
        let (kind, defines) = (mention.kind, mention.defines);
        let key = chunk.arena.get(self.document.source.text(), mention.key);
        let first_use = chunk.uses.len();
        let known = (!defines || kind != NoteKind::Footnote)
            .then(|| self.definitions.note(kind, key, &mut self.key))
            .flatten();
        let local = || self.definitions.local_footnote(key, &self.document.source, body.span.start as usize);
        let known = known.map(|first| local().filter(|_| kind == NoteKind::Footnote).unwrap_or(first));
        let notes = match known {
            Some(note) => vec![note],
            None if defines => vec![self.define_inline(kind, key.into(), body)],
            None => self.look_further(kind, key.into(), body.span),
        };
        for note in notes {
            let first = self.use_note(note);
            self.document.chunks[body.chunk as usize].uses.push(NoteUse { note, first });
        }
        let chunk = &mut self.document.chunks[body.chunk as usize];
        chunk.mentions[index].uses = Span::new(first_use, chunk.uses.len());
    }

    /// Says whether this is the note's first use.
    fn use_note(&mut self, index: u32) -> bool {
        let Document { tree, used_notes, .. } = &mut *self.document;
        let note = &mut tree.notes[index as usize];
        self.expanded += note.plain.len();
        if note.number > 0 {
            return false;
        }
        note.number = push(&mut used_notes[note.kind as usize], index) + 1;
        if note.block != NONE {
            self.unread.push_back(Span { start: note.block + 1, end: tree.blocks[note.block as usize].end });
        }
        true
    }

    /// The works of a citation with several keys, or with keys from the bibliography.
    fn look_further(&mut self, kind: NoteKind, keys: String, span: Span) -> Vec<u32> {
        let mut notes = Vec::new();
        let keys = if kind == NoteKind::Citation { mention::citation_keys(&keys) } else { vec![keys.trim()] };
        for key in keys {
            let known = self.definitions.note(kind, key, &mut self.key);
            let problem = match (known.or_else(|| self.define_work(kind, key, span)), kind) {
                (Some(note), _) => {
                    notes.push(note);
                    continue;
                }
                (None, NoteKind::Citation) if self.bibliography.is_none() => return Vec::new(),
                (None, NoteKind::Citation) => format!("the citation [#{key}] is not in the bibliography"),
                (None, NoteKind::Glossary) => format!("the glossary term [?{key}] is not defined"),
                (None, _) => format!("the abbreviation [>{key}] is not defined"),
            };
            self.document.diagnostics.push(Diagnostic::new(span.start as usize, problem));
            return Vec::new();
        }
        notes
    }

    fn define_work(&mut self, kind: NoteKind, key: &str, span: Span) -> Option<u32> {
        let bibliography =
            self.bibliography.as_ref().filter(|_| kind == NoteKind::Citation && self.expanded <= MAX_TEXT)?;
        let Work { key: label, authors, nodes, bytes } =
            bibliography.format(key, &mut self.document.chunks[0], span)?;
        self.expanded += bytes;
        let run = Run { nodes, ..Run::new(span, RunKind::Built) };
        Some(self.add_note(kind, key, label, authors, NoteOrigin::Bibliography, run))
    }

    fn define_inline(&mut self, kind: NoteKind, key: String, body: Run) -> u32 {
        let label = if kind == NoteKind::Citation { label::compact(&key) } else { key.clone() };
        let mut plain = String::new();
        if kind == NoteKind::Abbreviation {
            let long = Inlines::of(self.document, &body).plain_text();
            plain = long.split_whitespace().collect::<Vec<_>>().join(" ");
        }
        self.add_note(kind, &key, label, plain, NoteOrigin::Inline, body)
    }

    /// Adds a note whose text is one paragraph.
    fn add_note(
        &mut self,
        kind: NoteKind,
        key: &str,
        label: String,
        plain: String,
        origin: NoteOrigin,
        run: Run,
    ) -> u32 {
        let tree = &mut self.document.tree;
        let (index, span) = (tree.notes.len() as u32, run.span);
        let mut block = NONE;
        if kind != NoteKind::Abbreviation {
            block = tree.add(BlockTag::Note(index), span, NONE, NONE);
            let run = push(&mut tree.runs, run);
            tree.add(BlockTag::Paragraph, span, block, run);
            tree.close(block, span.end);
        }
        if kind != NoteKind::Footnote {
            self.definitions.define_note(kind, key, index);
        }
        push(&mut tree.notes, NoteData { kind, label, plain, block, number: 0, origin, offset: span.start })
    }
}
