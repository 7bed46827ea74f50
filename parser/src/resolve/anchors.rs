//! Gives headings, tables, pictures and anchors their ids, no two of them alike.

use std::borrow::Cow;
use std::hash::BuildHasher;

use foldhash::HashSet;

use super::{Definitions, HeadingNames, Ids};
use crate::document::store::{BlockTag, InlineTag, NoteData, RunKind, Span};
use crate::grammar::label;
use crate::inline::Terms;
use crate::rules::Rules;
use crate::{Block, BlockKind, Diagnostic, Document, InlineKind, NoteKind, critic, parallel, raw_html};

/// Fewer are not worth handing to another thread.
pub(super) const HEADINGS_PER_THREAD: usize = 1024;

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
    let (mut note_end, mut written) = (0, Vec::new());
    for (index, block) in (0..).zip(&tree.blocks) {
        let (words, labelled) = match block.tag {
            BlockTag::Note(_) => {
                note_end = note_end.max(block.end);
                continue;
            }
            BlockTag::Heading(heading) => {
                headings.extend((index >= note_end).then_some(index));
                let label = tree.headings[heading as usize].label;
                let own_words = (rules.cross_references || rules.ids_from_first_letter)
                    .then(|| tree.runs[block.run as usize])
                    .filter(|run| run.kind != RunKind::Built);
                (label.or(own_words.map(|run| run.span)), label.is_some())
            }
            BlockTag::Table(table) => {
                (tree.tables[table as usize].label, tree.tables[table as usize].labelled)
            }
            _ => continue,
        };
        written.extend(words.map(|words| (index, words, labelled)));
    }
    let with_label = |(index, words, labelled): (u32, Span, bool)| {
        (index, words, labelled, label_of(&source.text()[words.range()], labelled, rules))
    };
    for (index, written, labelled, label) in parallel::map_in_waves(written, HEADINGS_PER_THREAD, with_label)
    {
        let block = tree.blocks[index as usize];
        let id = match block.tag {
            BlockTag::Heading(heading) => &mut tree.headings[heading as usize].id,
            BlockTag::Table(table) => &mut tree.tables[table as usize].id,
            _ => continue,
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

/// The id that a heading or a table asks for, by its label or else by its words.
fn label_of(written: &str, labelled: bool, rules: &Rules) -> String {
    match rules.attribute_lists {
        true if labelled => written.into(),
        true => label::from_first_letter(written),
        false if rules.critic => label::compact(&critic::without_comments(written)),
        false => label::compact(written),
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
    let wanted = |(_, index, heading): (bool, u32, usize)| match document.tree.headings[heading].id.as_str() {
        "" => (heading, Block { document, index }.inlines().slug()),
        written => (heading, written.into()),
    };
    for (heading, wanted) in parallel::map(unnamed, HEADINGS_PER_THREAD, wanted) {
        document.tree.headings[heading].id = ids.claim(&wanted);
    }
}

/// Makes each `id=` unique, gives each picture's label to its first use, and drops the HTML anchors whose id is taken.
pub(super) fn name_inlines(document: &mut Document, rules: &Rules, ids: &mut Ids) {
    let has_anchors =
        document.options.html == crate::RawHtml::Interpret || rules.wiki_links || rules.attribute_lists;
    for chunk in &mut document.chunks {
        for link in chunk.links.iter_mut().filter(|_| rules.cross_references || rules.attribute_lists) {
            let target = link.goal.target();
            let written = target
                .attributes
                .iter()
                .position(|(name, id)| name.eq_ignore_ascii_case("id") && !id.is_empty());
            let own = written.map(|index| (index, ids.claim(&target.attributes[index].1)));
            let label = &target.label;
            link.has_id = link.is_image
                && !label.is_empty()
                && (own.as_ref().is_some_and(|(_, id)| id == label) || ids.try_claim(label));
            if let Some((index, id)) = own.filter(|(index, id)| *id != target.attributes[*index].1) {
                link.goal.target_mut(document.source.text()).attributes[index].1 = id;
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
    let unknown: HashSet<_> = document
        .links()
        .filter_map(|link| Some(ids.unknown_fragment(&link.data.goal)?.to_lowercase()))
        .collect();
    // In a book, a name is first looked for in the link's own chapter, which is left to whoever follows it.
    if unknown.is_empty() || document.source.is_book {
        return;
    }
    let names = HeadingNames::among(document.headings(), |slug| unknown.contains(slug));
    for link in document.chunks.iter_mut().flat_map(|chunk| &mut chunk.links) {
        if let Some(id) = ids.unknown_fragment(&link.goal).and_then(|name| names.get(&name)) {
            link.goal.target_mut(document.source.text()).url = format!("#{id}");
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
