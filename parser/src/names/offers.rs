//! The names that could finish one that is being typed.

use super::works::Works;
use crate::document::one_line;
use crate::grammar::citation::kind_of;
use crate::grammar::naming::{Named, unfinished};
use crate::source::is_markdown;
use crate::{Block, BlockKind, Destination, Dialect, Document, InlineKind, NoteKind};

/// The most characters that say what a name stands for.
const MAX_DETAIL: usize = 100;

/// A name that refers to something.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Offer {
    /// As it is to be written.
    pub name: String,
    /// A few words of what it refers to.
    pub detail: String,
}

impl Offer {
    fn new(name: impl Into<String>, detail: &str) -> Self {
        let mut detail = one_line(detail);
        if let Some((end, _)) = detail.char_indices().nth(MAX_DETAIL) {
            detail.replace_range(detail[..end].rfind(' ').unwrap_or(end).., "…");
        }
        Self { name: name.into(), detail }
    }
}

impl Document {
    /// All names of the kind that ends `before`, which is a line up to `offset`. Code has none.
    #[doc(hidden)]
    pub fn offers(&self, before: &str, offset: usize) -> Vec<Offer> {
        let Some((named, _)) = unfinished(before).filter(|_| !self.is_in_code(offset)) else {
            return Vec::new();
        };
        let (source, rules) = (&self.source, self.rules());
        // The first wiki link can make it a note of a vault.
        let has_wiki_links = rules.wiki_links || self.options.dialect == Dialect::Auto;
        let in_file = |path: Option<&_>, offers: fn(&Self) -> Vec<Offer>| {
            path.and_then(|path| self.linked(path)).map_or_else(Vec::new, |other| offers(&other))
        };
        match named {
            Named::Note(NoteKind::Citation) => [self.labels(NoteKind::Citation), self.works()].concat(),
            Named::Note(kind) => self.labels(kind),
            Named::Key => {
                let labelled = self.anchors().into_iter().filter(|offer| kind_of(&offer.name).is_some());
                self.works().into_iter().chain(labelled).collect()
            }
            Named::Anchor("") => self.anchors(),
            Named::Anchor(address)
                if let Destination::File { path, .. } = source.destination(address, offset) =>
            {
                in_file(self.existing(&path).as_deref(), Self::anchors)
            }
            Named::CrossReference if rules.cross_references => self.anchors(),
            Named::Page { is_embed } if has_wiki_links => self.pages(is_embed),
            Named::Heading("") if has_wiki_links => self.titles(),
            Named::Heading(page) if has_wiki_links => {
                in_file(source.find_note(page, source.path_at(offset)).as_deref(), Self::titles)
            }
            _ => Vec::new(),
        }
    }

    fn is_in_code(&self, offset: usize) -> bool {
        let last = offset.saturating_sub(1);
        self.all_blocks().filter(|block| block.range().contains(&last)).any(|block| {
            let mut around = block.inlines().deep().filter(|inline| inline.range().contains(&last));
            matches!(block.kind(), BlockKind::Code(_))
                || around.any(|it| matches!(it.kind(), InlineKind::Code(_)))
        })
    }

    fn labels(&self, kind: NoteKind) -> Vec<Offer> {
        let opening = |block: Block| &self.source.text()[block.range()];
        let offers = self
            .definitions(kind)
            .map(|note| Offer::new(note.label(), note.blocks().next().map_or(note.plain(), opening)));
        offers.collect()
    }

    fn works(&self) -> Vec<Offer> {
        let works = Works::of(self);
        works.keys().map(|key| Offer::new(key, &works.summary(key))).collect()
    }

    fn anchors(&self) -> Vec<Offer> {
        let of_block = |block: Block| -> Vec<Offer> {
            block.anchors().into_iter().map(|id| Offer::new(id, &block.inlines().label())).collect()
        };
        self.all_blocks_with_notes().flat_map(of_block).collect()
    }

    /// A wiki link names a heading by its words, less the signs that would end the link.
    fn titles(&self) -> Vec<Offer> {
        let title = |block: Block| block.inlines().label().replace(['[', ']', '|', '#', '^'], "");
        let offers = self
            .headings()
            .map(|(block, heading)| Offer::new(title(block).trim(), &format!("Heading {}", heading.level)));
        offers.filter(|offer| !offer.name.is_empty()).collect()
    }

    fn pages(&self, with_attachments: bool) -> Vec<Offer> {
        let pages = self.source.vault_names().into_iter();
        let wanted = pages.filter(|(_, path)| with_attachments || is_markdown(path));
        wanted.map(|(name, path)| Offer::new(name, &path.to_string_lossy())).collect()
    }
}
