//! Reads the blocks of a text in parts, so that threads can share them and a later version can use them again.
//!
//! A part starts at a *seam*: a paragraph at the top level that nothing above bears on. Seams are guessed. Each part
//! is read as if nothing came before it, and tells whether it ends at a seam. One that does not, as in fenced code
//! or in an open `<div>`, is read again together with the next ones.

mod cut;
mod plan;
#[cfg(test)]
mod tests;

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use plan::Stretch;
pub(crate) use plan::{Draft, Plan};

use crate::block::{self, Blocks};
use crate::document::store::{Chunk, RunKind, Tree};
use crate::error::{Exceeded, MAX_PADDING};
use crate::raw_html::{self, Interpreted, TagNames};
use crate::rules::Rules;
use crate::{Document, RawHtml, parallel};

/// How many parts are read before they are joined. Later ones then use the same memory.
const WAVE: usize = 32;

/// The blocks of a part, with its raw HTML interpreted if that is asked for.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    /// Where it started when it was read.
    start: usize,
    /// How many bytes from there on have had a bearing on it.
    reach: usize,
    /// The cells that it has added to short rows.
    padding: usize,
    tree: Tree,
    /// The inlines of its HTML blocks.
    html: Chunk,
}

struct Reader<'a> {
    text: &'a str,
    rules: &'a Rules,
    html: RawHtml,
    tag_names: &'a OnceLock<TagNames>,
}

impl Reader<'_> {
    /// Nothing unless `range` ends at a seam. `before` is the padding that the limit has to count as well.
    fn read(&self, range: Range<usize>, before: usize) -> Result<Option<Part>, Exceeded> {
        let Self { text, rules, html, tag_names } = *self;
        let Some(Blocks { mut tree, reach, padding }) =
            block::parse_part(text, range.clone(), rules, tag_names, before)?
        else {
            return Ok(None);
        };
        if rules.tags_can_be_words {
            raw_html::escape_words(text, &mut tree, tag_names);
        }
        let Interpreted { chunk, is_open, padding } = match html {
            RawHtml::Interpret => raw_html::interpret(text, &mut tree, rules, padding)?,
            RawHtml::Keep => Interpreted { padding, ..Interpreted::default() },
        };
        let part = Part {
            start: range.start,
            reach: reach - range.start,
            padding: padding - before,
            tree,
            html: chunk,
        };
        Ok(Some(part).filter(|_| !is_open || range.end == text.len()))
    }

    /// A stretch's part at its present place. Those that are read at one time share the limit on padding.
    fn read_ahead(&self, stretch: &Stretch) -> Result<Option<Part>, Exceeded> {
        let Some(known) = &stretch.part else {
            return self.read(stretch.range.clone(), MAX_PADDING - MAX_PADDING / WAVE);
        };
        let mut part = Part { start: stretch.range.start, ..Part::clone(known) };
        let by = part.start.wrapping_sub(known.start) as u32;
        if by != 0 {
            part.tree.shift(by);
            part.html.shift(by);
        }
        Ok(Some(part))
    }
}

/// Adds the blocks of `draft` to the document, and makes its stretches those that were read, with their parts if it
/// `keeps` them. Gives the number of runs that the document has after each.
pub(crate) fn read(
    document: &mut Document,
    rules: &Rules,
    draft: &mut Draft,
    keeps: bool,
) -> Result<Vec<usize>, Exceeded> {
    let Document { source, options, tree, chunks, .. } = document;
    let reader = Reader { text: source.text(), rules, html: options.html, tag_names: &draft.tag_names };
    let guesses = std::mem::take(&mut draft.stretches);
    let (mut next, mut padding, mut run_ends) = (0, 0, Vec::new());
    while next < guesses.len() {
        let wave = (next..guesses.len()).take(WAVE).collect();
        for (first, ahead) in parallel::map(wave, 1, |nth| (nth, reader.read_ahead(&guesses[nth]))) {
            if first < next {
                continue;
            }
            let (mut stretch, mut count) = (guesses[first].clone(), 1);
            let mut read = match ahead {
                Ok(part) if part.as_ref().is_none_or(|part| padding + part.padding <= MAX_PADDING) => part,
                _ => reader.read(stretch.range.clone(), padding)?,
            };
            let part = loop {
                match read {
                    Some(part) => break part,
                    // Growing so fast keeps the time linear.
                    None => count = (4 * count - 2).min(guesses.len() - first),
                }
                stretch = Stretch::unknown(stretch.range.start..guesses[first + count - 1].range.end);
                read = reader.read(stretch.range.clone(), padding)?;
            };
            if keeps && stretch.part.is_none() {
                stretch.part = Some(Arc::new(part.clone()));
            }
            (next, padding) = (first + count, padding + part.padding);
            tree.make_room(&part.tree, stretch.range.len(), reader.text.len() - stretch.range.end);
            join(tree, chunks, part);
            run_ends.push(tree.runs.len());
            draft.stretches.push(stretch);
        }
    }
    Ok(run_ends)
}

fn join(whole: &mut Tree, chunks: &mut Vec<Chunk>, Part { mut tree, html, .. }: Part) {
    if !html.nodes.is_empty() {
        let built = tree.runs.iter_mut().filter(|run| run.kind == RunKind::Built && run.nodes.end > 0);
        built.for_each(|run| run.chunk = chunks.len() as u32);
        chunks.push(html);
    }
    whole.append(tree);
}
