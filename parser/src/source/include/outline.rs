//! What must be known of a note before it is copied: what to cut, what to embed, and the parts it can lend.

use std::ops::Range;

use foldhash::HashMap;
use memchr::memmem;

use super::comments::{self, Code, CodeKind, Comments, with_gap};
use crate::document::store::{BlockNode, BlockTag, NONE, RunKind, Tree};
use crate::grammar::wiki::{Place, block_id, wiki_link};
use crate::grammar::{BLANKS, label, link};
use crate::rules::Rules;
use crate::source::origin::Position;
use crate::source::{decode_percents, names_note};
use crate::{NoteKind, block, inline};

pub(super) enum Edit {
    Cut,
    /// A comment with no end.
    CutRest,
    /// The block that starts here has this id.
    Anchor(String),
    /// A `%%` that opens nothing.
    Stray,
    /// An embed in this paragraph, as a wiki link.
    Embed(Range<usize>, String),
}

#[derive(Default)]
pub(super) struct Outline {
    /// In the order of their starts. Two cuts may share a space.
    pub edits: Vec<(Range<usize>, Edit)>,
    /// Whether the first thing to see is a heading of the top level.
    pub opens_with_title: bool,
    /// By the letters of their headings, in order.
    sections: HashMap<String, Vec<Range<usize>>>,
    blocks: HashMap<String, Range<usize>>,
    /// Those of links and, with a `^` before the label, of footnotes.
    definitions: HashMap<String, Range<usize>>,
    line_starts: Vec<usize>,
}

/// The `^id` that `line` ends with, and its offset there.
fn id_in(line: &str) -> Option<(usize, &str)> {
    let at = line.rfind('^')?;
    let is_apart = at == 0 || line[..at].ends_with([' ', '\t', '>']) || line[..at].ends_with("]]");
    block_id(&line[at..]).ok().filter(|_| is_apart).map(|(_, id)| (at, id))
}

fn code_in(text: &str, tree: &Tree) -> Code {
    let mut code = Code::default();
    for block in &tree.blocks {
        match (block.tag, tree.runs.get(block.run as usize).map(|run| (run.kind, run.span.range()))) {
            (BlockTag::Code(_), _) | (_, Some((RunKind::Math(_), _))) => {
                code.0.push((block.span.range(), CodeKind::Block))
            }
            (_, Some((_, run))) => {
                let spans = inline::literal_spans(&text[run.clone()]);
                code.0
                    .extend(spans.map(|span| (run.start + span.start..run.start + span.end, CodeKind::Span)));
            }
            _ => {}
        }
    }
    code
}

/// The blocks, the code and the comments of a note. Where a comment has misled the block pass, that runs
/// again without its words. If that does not settle, nothing counts as code: a comment must not show.
fn survey(text: &str, body: usize, rules: &Rules) -> (Tree, Code, Comments) {
    const MAX_ROUNDS: usize = 8;
    // A note that is past a limit is refused by the parse that follows.
    let blocks = |text: &str| block::parse(text, body, rules).unwrap_or_default();
    let mut masked = std::borrow::Cow::Borrowed(text);
    for _ in 0..MAX_ROUNDS {
        let tree = blocks(&masked);
        let code = code_in(&masked, &tree);
        let found = if rules.note_edits { comments::find(&masked, body, &code) } else { Comments::default() };
        if !found.has_misled {
            return (tree, code, found);
        }
        for range in &found.ranges {
            let words = masked[range.clone()].replace(['`', '~', '$'], "x");
            masked.to_mut().replace_range(range.clone(), &words);
        }
    }
    (blocks(text), Code::default(), comments::find(text, body, &Code::default()))
}

/// Tells of an offset whether it lies outside code and comments.
pub(super) fn prose_of(text: &str, body: usize, rules: &Rules) -> impl Fn(usize) -> bool + use<> {
    let (_, code, comments) = survey(text, body, rules);
    move |at| !comments.hide(at) && code.at(at).is_none()
}

/// What to cut from a text of another dialect to be rid of its comments.
pub(in crate::source) fn comment_cuts(text: &str, body: usize, rules: &Rules) -> Vec<Range<usize>> {
    let (.., mut comments) = survey(text, body, &Rules { note_edits: true, ..*rules });
    comments.ranges.pop_if(|_| comments.is_open);
    comments.ranges.into_iter().map(|range| with_gap(text, range)).collect()
}

/// `![[Note#Part]]` or `![](Note.md#Part)`; gives the same as a wiki link's text, and the length as written.
fn embed_at(input: &str) -> Option<(String, usize)> {
    let input = input.strip_prefix('!')?;
    let (rest, link) = match wiki_link(input) {
        Ok((rest, _)) => (rest, input[..input.len() - rest.len()].into()),
        Err(_) => {
            let (rest, written) = link::inline_target(link::label(input).ok()?.0, true).ok()?;
            (rest, names_note(written.url).then(|| format!("[[{}]]", decode_percents(written.url)))?)
        }
    };
    Some((link, 1 + input.len() - rest.len()))
}

impl Outline {
    /// Whether there may be anything to edit.
    pub fn is_needed(text: &str) -> bool {
        let places = |sign: &'static str| memmem::find_iter(text.as_bytes(), sign);
        // Neither `[^note]` nor `x^2` is an id.
        let may_be_id = |at: usize| !text[..at].ends_with(|last: char| last == '[' || last.is_alphanumeric());
        places("%%").next().is_some()
            || places("^").any(may_be_id)
            || places("![").any(|at| embed_at(&text[at..]).is_some())
    }

    pub fn of(text: &str, body: usize, rules: &Rules) -> Self {
        let (tree, code, comments) = survey(text, body, rules);
        let hidden = &comments.ranges;
        let is_shown = |at: usize| !comments.hide(at);
        let is_prose = |at: usize| is_shown(at) && code.at(at).is_none();
        let mut outline = Self::default();
        outline.line_starts.extend(memchr::memchr_iter(b'\n', text.as_bytes()).map(|end| end + 1));
        outline.edits.extend(hidden.iter().map(|range| (with_gap(text, range.clone()), Edit::Cut)));
        if let Some((_, last)) = outline.edits.last_mut().filter(|_| comments.is_open) {
            *last = Edit::CutRest;
        }
        outline.edits.extend(comments.stray.map(|at| (at..at, Edit::Stray)));
        let top =
            || tree.blocks.iter().filter(|block| block.parent == NONE && is_shown(block.span.start as usize));
        let level = |block: &BlockNode| match block.tag {
            BlockTag::Heading(heading) => Some(tree.headings[heading as usize].level),
            _ => None,
        };
        outline.opens_with_title =
            top().find(|block| !matches!(block.tag, BlockTag::Html(_))).and_then(level) == Some(1);
        // For each level, where the next heading of that rank or a higher one starts.
        let mut ends = [text.len(); 7];
        for (heading, level) in top().rev().filter_map(|block| Some((block, usize::from(level(block)?)))) {
            let (start, title) =
                (heading.span.start as usize, &text[tree.runs[heading.run as usize].span.range()]);
            outline.sections.entry(label::letters(title)).or_default().push(start..ends[level]);
            ends[level..].fill(start);
        }
        outline.sections.values_mut().for_each(|namesakes| namesakes.reverse());
        for note in
            tree.notes.iter().filter(|note| note.kind == NoteKind::Footnote && is_shown(note.offset as usize))
        {
            outline
                .definitions
                .entry(format!("^{}", label::folded(&note.label)))
                .or_insert(tree.blocks[note.block as usize].span.range());
        }
        for start in
            outline.line_starts.iter().copied().filter(|&at| text[at..].starts_with('[') && is_prose(at))
        {
            let line = text[start..].lines().next().unwrap_or_default();
            if let Ok((_, (name, _))) = link::definition(line, rules) {
                outline.definitions.entry(label::folded(name)).or_insert(start..start + line.len());
            }
        }
        outline.find_ids_and_embeds(text, &tree, is_prose);
        outline.edits.sort_by_key(|(range, _)| (range.start, range.end));
        outline
    }

    fn find_ids_and_embeds(&mut self, text: &str, tree: &Tree, is_prose: impl Fn(usize) -> bool) {
        // The two latest blocks at the top.
        let mut tops = [None, None];
        for block in &tree.blocks {
            if block.parent == NONE {
                tops = [tops[1], Some(block)];
            }
            let Some(run) = tree.runs.get(block.run as usize).map(|run| run.span.range()) else { continue };
            let holders =
                || std::iter::successors(Some(block), |block| tree.blocks.get(block.parent as usize));
            let mut start = run.start;
            for line in text[run.clone()].split('\n') {
                let end = start + line.len();
                // Within a paragraph, only an id such as Obsidian makes up is sure to be one.
                let is_id =
                    |&(at, id): &(usize, &str)| is_prose(start + at) && (end == run.end || id.len() >= 6);
                if let Some((at, id)) = id_in(line).filter(is_id) {
                    let is_alone = block.parent == NONE && start + at == run.start;
                    let item = holders().find(|holder| matches!(holder.tag, BlockTag::Item { .. }));
                    let named = item.or(tops[usize::from(!is_alone)]).unwrap_or(block).span.range();
                    self.edits.push((with_gap(text, start + at..end), Edit::Cut));
                    self.edits.push((named.start..named.start, Edit::Anchor(id.into())));
                    self.blocks.entry(id.to_ascii_lowercase()).or_insert(named);
                }
                start = end + 1;
            }
            let embeds = memmem::find_iter(text[run.clone()].as_bytes(), "![").map(|at| run.start + at);
            for at in embeds
                .filter(|&at| block.tag == BlockTag::Paragraph && is_prose(at) && !text[..at].ends_with('\\'))
            {
                if let Some((link, length)) = embed_at(&text[at..run.end])
                    && !holders().any(|holder| matches!(holder.tag, BlockTag::Note(_)))
                {
                    self.edits.push((at..at + length, Edit::Embed(run.clone(), link)));
                }
            }
        }
    }

    /// The section or block of this name, within `whole`.
    pub fn find(&self, place: Place, whole: Range<usize>) -> Option<Range<usize>> {
        match place {
            Place::Whole => Some(whole),
            Place::Block(id) => self.blocks.get(&id.to_ascii_lowercase()).cloned(),
            Place::Heading(path) => path.split('#').try_fold(whole, |within, title| {
                let namesakes = self.sections.get(&label::letters(title))?;
                let first =
                    namesakes.get(namesakes.partition_point(|section| section.start < within.start))?;
                (first.start < within.end).then(|| first.clone())
            }),
        }
    }

    /// The definitions of the footnotes and links that `range` uses and does not hold.
    pub fn definitions_for(&self, text: &str, range: &Range<usize>) -> Vec<Range<usize>> {
        let labels = text[range.clone()].split('[').skip(1).filter_map(|rest| Some(rest.split_once(']')?.0));
        let used = labels.filter_map(|name| self.definitions.get(&label::folded(name)));
        let mut outside: Vec<_> = used.filter(|note| !range.contains(&note.start)).cloned().collect();
        outside.sort_by_key(|note| note.start);
        outside.dedup();
        outside
    }

    /// What stands before `at` in its line, and that line's start.
    pub fn line_before<'t>(&self, text: &'t str, at: usize) -> (&'t str, Position) {
        let above = self.line_starts.partition_point(|&start| start <= at);
        let start = above.checked_sub(1).map_or(0, |last| self.line_starts[last]);
        (&text[start..at], Position::below(above))
    }
}

/// `range` without the blank lines at its ends.
pub(super) fn trimmed(text: &str, range: Range<usize>) -> Range<usize> {
    let whole = text[range.clone()].trim_end();
    let blank =
        whole.len() - whole.trim_start_matches(|letter| letter == '\n' || BLANKS.contains(&letter)).len();
    range.start + whole[..blank].rfind('\n').map_or(0, |end| end + 1)..range.start + whole.len()
}
