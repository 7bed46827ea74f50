//! Gives headings, tables, pictures and anchors their ids, no two of them alike.

use std::borrow::Cow;
use std::hash::BuildHasher;
use std::sync::Arc;

use foldhash::HashMap;

use super::{Definitions, HeadingNames};
use crate::document::Target;
use crate::document::store::{BlockTag, InlineTag, NoteData, RunKind};
use crate::grammar::label;
use crate::inline::Terms;
use crate::rules::Rules;
use crate::source::decode_percents;
use crate::{Block, BlockKind, Diagnostic, Document, InlineKind, NoteKind, critic, raw_html};

/// The ids that are taken, each with the last suffix that a namesake got.
#[derive(Debug, Default)]
pub(crate) struct Ids(HashMap<String, u32>);

impl Ids {
    /// Takes `wanted` or, as GitHub does, the first free one of `wanted-1`, `wanted-2` and so on.
    pub(super) fn claim(&mut self, wanted: &str) -> String {
        let wanted = if wanted.is_empty() { "section" } else { wanted };
        let mut id = wanted.to_owned();
        while !self.try_claim(&id) {
            let suffix = self.0.get_mut(wanted).map_or(0, |suffix| {
                *suffix += 1;
                *suffix
            });
            id = format!("{wanted}-{suffix}");
        }
        id
    }

    /// The id that `url` names, if it is a fragment and nothing has that id.
    pub fn unknown_fragment(&self, url: &str) -> Option<String> {
        Some(decode_percents(url.strip_prefix('#')?))
            .filter(|id| !self.0.contains_key(&**id))
            .map(String::from)
    }

    fn try_claim(&mut self, id: &str) -> bool {
        let is_free = !self.0.contains_key(id);
        if is_free {
            self.0.insert(id.to_owned(), 0);
        }
        is_free
    }
}

/// Before the inline pass: lists the headings, and defines the labels of notes, headings and tables.
pub(crate) fn collect_labels(
    document: &mut Document,
    rules: &Rules,
    definitions: &mut Definitions,
    ids: &mut Ids,
) {
    let Document { tree, source, options, diagnostics, headings, .. } = document;
    definitions.settle_later_links(source);
    for (index, note) in (0..).zip(&tree.notes) {
        if definitions.define_note(note.kind, &note.label, index) {
            continue;
        }
        let file = |note: &NoteData| source.file_at(note.offset as usize);
        let first = definitions.note(note.kind, &note.label, &mut String::new());
        let is_local = note.kind == NoteKind::Footnote
            && first.is_some_and(|first| file(&tree.notes[first as usize]) != file(note))
            && definitions.define_local_footnote(&note.label, file(note), index);
        if !is_local {
            let message = format!("the label \"{}\" is defined twice", note.label);
            diagnostics.push(Diagnostic::new(note.offset as usize, message));
        }
    }
    definitions.terms = Terms::new(&tree.notes);
    let mut note_end = 0;
    for (index, block) in (0..).zip(&tree.blocks) {
        let (written, labelled, id) = match block.tag {
            BlockTag::Note(_) => {
                note_end = note_end.max(block.end);
                continue;
            }
            BlockTag::Heading(heading) => {
                headings.extend((index >= note_end).then_some(index));
                let (heading, run) = (&mut tree.headings[heading as usize], tree.runs[block.run as usize]);
                let own_words = ((rules.cross_references || rules.ids_from_first_letter)
                    && run.kind != RunKind::Built)
                    .then_some(run.span);
                (heading.label.or(own_words), heading.label.is_some(), &mut heading.id)
            }
            BlockTag::Table(table) => {
                let table = &mut tree.tables[table as usize];
                (table.label, table.labelled, &mut table.id)
            }
            _ => continue,
        };
        let Some(written) = written else { continue };
        let words = &source.text()[written.range()];
        let label = match rules.attribute_lists {
            true if !labelled => label::from_first_letter(words),
            true => words.into(),
            false => {
                label::compact(&if rules.critic { critic::without_comments(words) } else { words.into() })
            }
        };
        *id = match options.id_seed.filter(|_| !labelled) {
            Some(seed) => ids.claim(
                &(foldhash::quality::FixedState::with_seed(seed.into()).hash_one(index) % 1_000_000_000)
                    .to_string(),
            ),
            None => ids.claim(&label),
        };
        // The pages of a site each have their own.
        if labelled && *id != label && !(source.is_book && rules.attribute_lists) {
            diagnostics.push(Diagnostic::new(
                written.start as usize,
                format!("the label \"{label}\" is used twice"),
            ));
        }
        if rules.ids_from_first_letter {
            let title = tree.runs.get(block.run as usize).filter(|_| options.labels);
            title.into_iter().for_each(|title| {
                definitions.define_anchor(label::compact(&source.text()[title.span.range()]), id)
            });
        } else if labelled || options.labels {
            definitions.define_anchor(label, id);
        }
    }
}

/// Names the headings whose id comes from their text as it reads, or from an HTML attribute. Those of
/// Markdown go first, so that their ids do not depend on whether HTML is interpreted.
pub(super) fn name_remaining_headings(document: &mut Document, ids: &mut Ids) {
    let mut unnamed = Vec::new();
    for (index, block) in (0..).zip(&document.tree.blocks) {
        if let BlockTag::Heading(heading) = block.tag {
            let is_html = document.tree.runs[block.run as usize].kind == RunKind::Built;
            if is_html || document.tree.headings[heading as usize].id.is_empty() {
                unnamed.push((is_html, index, heading as usize));
            }
        }
    }
    unnamed.sort_by_key(|&(is_html, ..)| is_html);
    for (_, index, heading) in unnamed {
        document.tree.headings[heading].id = match document.tree.headings[heading].id.as_str() {
            "" => ids.claim(&Block { document, index }.inlines().slug()),
            written => ids.claim(written),
        };
    }
}

/// Makes each `id=` unique, gives each picture's label to its first use, and drops the HTML anchors whose id is taken.
pub(super) fn name_inlines(document: &mut Document, rules: &Rules, ids: &mut Ids) {
    let has_anchors =
        document.options.html == crate::RawHtml::Interpret || rules.wiki_links || rules.attribute_lists;
    for chunk in &mut document.chunks {
        for link in chunk.links.iter_mut().filter(|_| rules.cross_references || rules.attribute_lists) {
            let written = link
                .target
                .attributes
                .iter()
                .position(|(name, id)| name.eq_ignore_ascii_case("id") && !id.is_empty());
            let own = written.map(|index| (index, ids.claim(&link.target.attributes[index].1)));
            let label = &link.target.label;
            link.has_id = link.is_image
                && !label.is_empty()
                && (own.as_ref().is_some_and(|(_, id)| id == label) || ids.try_claim(label));
            if let Some((index, id)) = own.filter(|(index, id)| *id != link.target.attributes[*index].1) {
                Arc::make_mut(&mut link.target).attributes[index].1 = id;
            }
        }
        for index in (0..chunk.nodes.len()).take_while(|_| has_anchors) {
            if let InlineTag::Anchor(id) = chunk.nodes[index].tag
                && !ids.try_claim(chunk.text(document.source.text(), id))
            {
                chunk.nodes[index].tag = InlineTag::Stored(chunk.store(""));
            }
        }
    }
}

/// Points `#my-heading` at the heading that another tool would give that id, unless something has it here.
pub(super) fn redirect_github_anchors(document: &mut Document, ids: &Ids) {
    if !document.links().any(|link| ids.unknown_fragment(link.url()).is_some()) {
        return;
    }
    let names = HeadingNames::of(document.headings());
    // In a book, a name is first looked for in the link's own chapter, which is left to whoever follows it.
    for link in
        document.chunks.iter_mut().flat_map(|chunk| &mut chunk.links).filter(|_| !document.source.is_book)
    {
        if let Some(id) = ids.unknown_fragment(&link.target.url).and_then(|name| names.get(&name)) {
            Arc::<Target>::make_mut(&mut link.target).url = format!("#{id}");
        }
    }
}

impl<'d> Block<'d> {
    /// The ids that lead to this block: its own, and those in its inlines or its raw HTML.
    #[doc(hidden)]
    pub fn anchors(self) -> Vec<Cow<'d, str>> {
        let in_html = |html: &str| raw_html::ids(html).into_iter().map(Cow::Owned);
        let mut ids: Vec<Cow<str>> = match self.kind() {
            BlockKind::Heading(heading) => vec![heading.id.into()],
            BlockKind::Table(table) => table.id.into_iter().map(Cow::from).collect(),
            BlockKind::Html(html) => in_html(&html.text()).collect(),
            _ => Vec::new(),
        };
        for inline in self.inlines().deep() {
            match inline.kind() {
                InlineKind::Anchor(id) => ids.push(id.into()),
                InlineKind::Image(link) | InlineKind::Link(link) => ids.extend(link.anchor().map(Cow::from)),
                InlineKind::Html(html) => ids.extend(in_html(html)),
                _ => {}
            }
        }
        ids
    }
}

pub(crate) fn find_anchor<'d>(document: &'d Document, id: &str) -> Option<Block<'d>> {
    let heading = document.headings().find(|(_, heading)| heading.id == id);
    let has_id = |block: &Block| block.anchors().iter().any(|own| own == id);
    heading.map(|(block, _)| block).or_else(|| document.all_blocks_with_notes().find(has_id))
}
