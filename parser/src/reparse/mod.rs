//! Parses a new version of a document by replacing only the blocks that an edit touched.
//!
//! That is done for edits to plain prose, which are most edits. Whatever has a bearing on the rest of the
//! document is left to a fresh parse: headings, definitions, notes, tables, pictures, raw HTML blocks,
//! CriticMarkup, and formulas that share macros or numbers.

pub(crate) mod difference;
mod splice;

use std::ops::Range;
use std::sync::Arc;

use crate::document::store::{BlockTag, Chunk, InlineTag, NONE, RunKind, Tree};
use crate::error::MAX_TEXT;
use crate::resolve::{Definitions, Ids, has_shared_math, wordless_links};

use crate::{Diagnostic, Document, Error, Link, Source, block, critic, inline};
use difference::difference;

/// A longer stretch is not much quicker to parse than the whole.
const MAX_STRETCH: usize = 256 << 10;
/// What is replaced stays in the storage, unused, so now and then a fresh parse clears it out.
const MAX_PATCHES: usize = 100;

/// What a parse leaves for the next one.
#[derive(Clone, Debug)]
pub(crate) struct Reusable {
    pub labels: Arc<(Definitions, Ids)>,
    /// No less than the bytes that references stand for.
    pub expanded: usize,
    pub patches: usize,
}

/// A stretch of top-level blocks, parsed by itself.
struct Patch {
    tree: Tree,
    chunks: Vec<Chunk>,
    diagnostics: Vec<Diagnostic>,
    expanded: usize,
}

impl Document {
    /// Parses `source`, a later version of this document's, with the same options. The result is that
    /// of [`Document::new`], but after a small edit to a long text it comes much sooner.
    pub fn reparse(&self, source: Source) -> Result<Self, Error> {
        match self.plan(&source) {
            Some((stretch, patch)) => Ok(self.patched(source, stretch, patch)),
            None => Self::new(source, &self.options),
        }
    }

    /// The stretch of the old text to replace, and what replaces it.
    fn plan(&self, source: &Source) -> Option<(Range<usize>, Patch)> {
        let reusable = self.reusable.as_ref().filter(|reusable| reusable.patches < MAX_PATCHES)?;
        let (old, new) = (self.source.text(), source.text());
        let changed = difference(old.as_bytes(), new.as_bytes());
        if source.rules(&self.options) != self.source.rules(&self.options)
            || !source.diagnostics.is_empty()
            || source.theme != self.source.theme
            || source.body != self.source.body
            || changed.start < source.body
        {
            return None;
        }
        // Labels that are local to a file know it by its place in the list, and an opening line can be a key too.
        if !source.files().eq(self.source.files())
            || source.metadata().variables() != self.metadata().variables()
        {
            return None;
        }
        let stretch = self.stretch_around(changed).filter(|stretch| stretch.len() <= MAX_STRETCH)?;
        let new_end = (stretch.end + new.len()).checked_sub(old.len())?;
        // The old stretch must be plain too, or taking it out would bear on the rest.
        self.patch(&self.source, stretch.clone(), reusable)?;
        let patch = self.patch(source, stretch.start..new_end, reusable)?;
        (reusable.expanded + patch.expanded <= MAX_TEXT).then_some((stretch, patch))
    }

    /// Widens `changed` to start where nothing before can be affected, and to end after a paragraph.
    fn stretch_around(&self, changed: Range<usize>) -> Option<Range<usize>> {
        let (text, blocks) = (self.source.text(), &self.tree.blocks);
        let after =
            |from: usize, end: &str| text[from..].find(end).map_or(text.len(), |at| from + at + end.len());
        let mut start = self.source.body;
        for block in std::iter::successors(blocks.first(), |block| blocks.get(block.end as usize)) {
            let span = block.span.range();
            let is_prose =
                self.tree.runs.get(block.run as usize).is_some_and(|run| run.kind == RunKind::Prose);
            match block.tag {
                BlockTag::Heading(_) if is_prose && span.end < changed.start => start = span.end + 1,
                // Only near the change is it worth searching the text.
                BlockTag::Paragraph if is_prose && span.end + MAX_STRETCH >= changed.start => {
                    if text[..span.start].ends_with("\n\n")
                        && after(span.start, "\n") <= changed.start.min(text.len() - 1)
                    {
                        start = span.start;
                    }
                    let end = after(span.end, "\n\n");
                    if end >= changed.end && end > start {
                        return Some(start..end);
                    }
                }
                _ if span.start > changed.end + MAX_STRETCH => return None,
                _ => {}
            }
        }
        Some(start..text.len())
    }

    /// Parses a stretch, if it is plain prose that leaves nothing open for the text after it.
    fn patch(&self, source: &Source, stretch: Range<usize>, reusable: &Reusable) -> Option<Patch> {
        let (text, rules) = (source.text(), source.rules(&self.options));
        let part = text.get(stretch.clone()).filter(|part| part.len() <= MAX_STRETCH)?;
        if ["]:", "<!--", "-->", "</"].iter().any(|sign| part.contains(sign))
            || critic::markers(text, stretch.clone()).next().is_some()
        {
            return None;
        }
        // What one `\(` is depends on the others.
        if rules.tex_delimiters && part.contains("\\(") {
            return None;
        }
        // A box or a comment can hold many paragraphs, and a line of a box depends on the next of its kind.
        let is_site = |text: &str| {
            [":::", "{/*", "*/}", "mdx-code-block", "///", "highlight", "{:toc", "*["]
                .iter()
                .any(|sign| text.contains(sign))
        };
        let has_code = || ["import ", "export ", "<"].iter().any(|sign| text[..stretch.end].contains(sign));
        if rules.boxes && (is_site(text) || has_code()) {
            return None;
        }
        // Whether a tag that opens a line is a word depends on the end tags in all of the text.
        if part
            .lines()
            .any(|line| line.chars().find(|&letter| letter == '<' || letter.is_alphabetic()) == Some('<'))
        {
            return None;
        }
        let (mut diagnostics, mut chunks) = (Vec::new(), Vec::new());
        let mut tree = block::parse(
            &text[..stretch.end],
            stretch.start,
            &rules,
            &mut Definitions::new(&rules),
            &mut diagnostics,
        )
        .ok()?;
        let last = tree.blocks.iter().rfind(|block| block.parent == NONE);
        let ends_in_prose = last.is_some_and(|block| {
            block.tag == BlockTag::Paragraph && tree.runs[block.run as usize].kind == RunKind::Prose
        });
        let next = text[stretch.end..].trim_start_matches([' ', '\t']);
        let is_closed =
            stretch.end == text.len() || ends_in_prose && part.ends_with("\n\n") && !next.starts_with(':');
        if !is_closed || !tree.blocks.iter().all(|block| is_plain(block.tag)) {
            return None;
        }
        let (definitions, ids) = &*reusable.labels;
        let expanded =
            inline::parse(source, &self.options, definitions, &mut tree, &mut chunks, &mut diagnostics)
                .ok()?;
        let shares_math = self.chunks.iter().any(|chunk| !chunk.resolved.is_empty());
        let is_local = |chunk: &Chunk| {
            chunk.mentions.is_empty()
                && (chunk.formulas.is_empty() || !shares_math && !has_shared_math(chunk, source))
                && wordless_links(chunk).next().is_none()
                && chunk.links.iter().all(|link| {
                    !link.is_image
                        && Link(link).anchor().is_none()
                        && ids.unknown_fragment(&link.target.url).is_none()
                })
                && !chunk.nodes.iter().any(|node| matches!(node.tag, InlineTag::Anchor(_)))
        };
        chunks.iter().all(is_local).then_some(Patch { tree, chunks, diagnostics, expanded })
    }
}

fn is_plain(tag: BlockTag) -> bool {
    use BlockTag::*;
    matches!(tag, Paragraph | Code(_) | Rule | Quote | Alert { name: NONE, .. } | List { .. } | Item { .. })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Options;

    #[test]
    fn prose_is_patched_and_a_heading_is_not() {
        let text = "# Log\n\nA [link] in *prose*.\n\n- item\n\nMore.\n\n<div>\n\n[link]: /a\n";
        let old = Document::parse(text, &Options::default()).unwrap();
        let patches = |from: &str, to: &str| {
            let source = Source::from_text(&text.replace(from, to), &Options::default()).unwrap();
            old.reparse(source).unwrap().reusable.unwrap().patches
        };
        assert_eq!(
            [patches("prose", "verse"), patches("item", "one\n- two"), patches("Log", "Book")],
            [1, 1, 0]
        );
    }
}
