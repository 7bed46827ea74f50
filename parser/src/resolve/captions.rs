//! Gives words to a cross-reference that has none: `[](#curve)` reads "Figure 2".

use std::sync::Arc;

use foldhash::HashMap;

use crate::document::Target;
use crate::document::store::{Chunk, InlineTag};
use crate::{BlockKind, Document, InlineKind, Phrase};

/// The indices of the links in `chunk` that lead within the document and have no text.
pub(crate) fn wordless_links(chunk: &Chunk) -> impl Iterator<Item = usize> {
    let has_fragments = chunk.links.iter().any(|link| link.target.url.starts_with('#'));
    chunk
        .nodes
        .iter()
        .take_while(move |_| has_fragments)
        .filter_map(|node| match node.tag {
            InlineTag::Link(link) if node.descendants == 0 => Some(link as usize),
            _ => None,
        })
        .filter(|&link| chunk.links[link].target.url.starts_with('#'))
}

pub(super) fn name_wordless_links(document: &mut Document) {
    if document.chunks.iter().all(|chunk| wordless_links(chunk).next().is_none()) {
        return;
    }
    let names = names(document);
    for chunk in &mut document.chunks {
        for link in wordless_links(chunk).collect::<Vec<_>>() {
            let target = &mut chunk.links[link].target;
            if let Some(name) = names.get(&target.url[1..]) {
                Arc::<Target>::make_mut(target).stand_in.clone_from(name);
            }
        }
    }
}

/// What each figure, table and heading is called, by its id. Only those with a caption are counted.
fn names(document: &Document) -> HashMap<String, String> {
    let (mut names, mut figures, mut tables) = (HashMap::default(), 0, 0);
    let next = |phrase: Phrase, count: &mut usize| {
        *count += 1;
        format!("{}\u{a0}{count}", document.language().phrase(phrase))
    };
    for block in document.all_blocks() {
        let (id, name) = match (block.kind(), block.inlines().next()) {
            (BlockKind::Heading(heading), _) => {
                (Some(heading.id), block.inlines().plain_text().chars().take(200).collect())
            }
            (BlockKind::Table(table), _)
                if block.children().any(|child| matches!(child.kind(), BlockKind::Caption)) =>
            {
                (table.id, next(Phrase::Table, &mut tables))
            }
            (BlockKind::Figure, Some(inline)) if !inline.children().is_blank() => {
                let InlineKind::Image(picture) = inline.kind() else { continue };
                (picture.attribute("id").or(picture.id()), next(Phrase::Figure, &mut figures))
            }
            _ => continue,
        };
        names.extend(id.map(|id| (id.to_owned(), name)));
    }
    names
}
