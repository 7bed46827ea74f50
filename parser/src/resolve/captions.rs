//! Numbers figures and tables, and gives words to a cross-reference that has none: `[](#curve)` reads "Figure 2".

use foldhash::HashMap;

use crate::document::store::{Chunk, InlineTag};
use crate::language::Counted;
use crate::{Block, BlockId, BlockKind, Document, InlineKind, Inlines, Phrase};

/// The most characters of a heading or a caption that stand in for it.
const MAX_NAME: usize = 200;

/// The figures and the tables that have a number, each in order.
#[derive(Debug, Default)]
pub(crate) struct Numbered {
    figures: Vec<BlockId>,
    tables: Vec<BlockId>,
}

impl Numbered {
    /// Those with a caption count, unless they stand in a note or a table. The formats do not agree on
    /// where a note comes, and TeX can number nothing in either place.
    fn of(document: &Document) -> Self {
        let (mut numbered, mut table_end) = (Self::default(), 0);
        for block in document.all_blocks() {
            let list = match block.kind() {
                _ if block.index < table_end => continue,
                BlockKind::Figure => &mut numbered.figures,
                BlockKind::Table(_) => {
                    table_end = document.tree.blocks[block.index as usize].end;
                    &mut numbered.tables
                }
                _ => continue,
            };
            list.extend(block.caption().map(|_| block.id()));
        }
        numbered
    }
}

impl<'d> Block<'d> {
    /// The caption of a figure or a table, if it has one.
    #[doc(hidden)]
    pub fn caption(self) -> Option<Inlines<'d>> {
        match self.kind() {
            BlockKind::Figure => Some(self.inlines().next()?.children()).filter(|words| !words.is_blank()),
            BlockKind::Table(_) => {
                self.children().find(|part| matches!(part.kind(), BlockKind::Caption)).map(Block::inlines)
            }
            _ => None,
        }
    }

    /// The word and the number by which a figure or a table is known, if it is counted.
    #[doc(hidden)]
    pub fn number(self) -> Option<(Phrase, usize)> {
        let Numbered { figures, tables } = self.document.numbered.get_or_init(|| Numbered::of(self.document));
        let place =
            |(word, list): (Phrase, &Vec<BlockId>)| Some((word, list.binary_search(&self.id()).ok()? + 1));
        [(Phrase::Figure, figures), (Phrase::Table, tables)].into_iter().find_map(place)
    }
}

/// The indices of the links in `chunk` that lead within the document and have no text.
fn wordless_links(chunk: &Chunk) -> impl Iterator<Item = usize> {
    let has_fragments = chunk.links.iter().any(|link| link.goal.fragment().is_some());
    chunk
        .nodes
        .iter()
        .take_while(move |_| has_fragments)
        .filter_map(|node| match node.tag {
            InlineTag::Link(link) if node.descendants == 0 => Some(link as usize),
            _ => None,
        })
        .filter(|&link| chunk.links[link].goal.fragment().is_some())
}

pub(super) fn name_wordless_links(document: &mut Document) {
    let source = document.source.text();
    if document.chunks.iter().all(|chunk| wordless_links(chunk).next().is_none()) {
        return;
    }
    let names = names(document);
    for chunk in &mut document.chunks {
        for link in wordless_links(chunk).collect::<Vec<_>>() {
            let goal = &mut chunk.links[link].goal;
            if let Some(name) = names.get(&goal.url(source)[1..]) {
                let target = goal.target_mut(source);
                (target.stand_in, target.counted) = name.clone();
            }
        }
    }
}

/// Some words, and the number among them.
type Name = (String, Option<(Counted, Box<str>)>);

/// What each figure, table and heading is called, by its id. One with no number goes by its words.
fn names(document: &Document) -> HashMap<String, Name> {
    let name = |block: Block| {
        let (id, words) = match (block.kind(), block.inlines().next().map(|inline| inline.kind())) {
            (BlockKind::Heading(heading), _) => (heading.id, block.inlines()),
            (BlockKind::Table(table), _) => (table.id?, block.caption()?),
            (BlockKind::Figure, Some(InlineKind::Image(picture))) => (picture.anchor()?, block.caption()?),
            _ => return None,
        };
        let name = match block.number() {
            Some((word, number)) => (
                format!("{}\u{a0}{number}", document.language().phrase(word)),
                Some((Counted::by_caption(word), number.to_string().into())),
            ),
            None => (words.label().chars().take(MAX_NAME).collect(), None),
        };
        Some((id.to_owned(), name))
    };
    document.all_blocks_with_notes().filter_map(name).collect()
}
