//! The names that other tools give to headings, and so the names that links come with.

use foldhash::HashMap;

use super::Ids;
use super::anchors::HEADINGS_PER_THREAD;
use crate::document::store::BlockTag;
use crate::grammar::label;
use crate::{Block, Dialect, Document, Heading, parallel};

/// Leads from such a name to a heading's id here.
#[derive(Debug, Default)]
pub struct HeadingNames {
    /// GitHub's ids, and those that the author wrote.
    exact: HashMap<String, String>,
    /// By their letters alone: the tools of vaults and sites differ in what they do with the rest.
    loose: HashMap<String, String>,
}

impl HeadingNames {
    /// For the headings of one file, in order.
    pub fn of<'d>(headings: impl IntoIterator<Item = (Block<'d>, Heading<'d>)>) -> Self {
        Self::among(headings, |_| true)
    }

    /// The same, without those of GitHub's ids that nobody will ask for.
    pub(super) fn among<'d>(
        headings: impl IntoIterator<Item = (Block<'d>, Heading<'d>)>,
        is_wanted: impl Fn(&str) -> bool,
    ) -> Self {
        let (mut names, mut slugs) = (Self::default(), Ids::default());
        let with_slug = |(block, heading): (Block<'d>, Heading<'d>)| (block, heading, block.inlines().slug());
        for (block, heading, slug) in parallel::map_in_waves(headings, HEADINGS_PER_THREAD, with_slug) {
            let (document, slug) = (block.document, slugs.claim(&slug));
            let (node, text) = (document.tree.blocks[block.index as usize], document.source.text());
            if matches!(document.dialect(), Dialect::Obsidian | Dialect::Site) {
                if let BlockTag::Heading(index) = node.tag
                    && let Some(written) = document.tree.headings[index as usize].label
                {
                    names.exact.insert(text[written.range()].to_lowercase(), heading.id.into());
                }
                let written = &text[document.tree.runs[node.run as usize].span.range()];
                for letters in
                    [&slug, written].map(label::letters).into_iter().filter(|letters| !letters.is_empty())
                {
                    names.loose.entry(letters).or_insert_with(|| heading.id.into());
                }
            }
            if is_wanted(&slug) {
                names.exact.entry(slug).or_insert_with(|| heading.id.into());
            }
        }
        names
    }

    /// The id of the heading that a link to `#name` means.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.exact
            .get(&name.to_lowercase())
            .or_else(|| self.loose.get(&label::letters(name)))
            .map(String::as_str)
    }
}

impl Document {
    /// The block that a link to `#name` leads to. Another file names a heading as its own tool does, whatever the dialect.
    #[doc(hidden)]
    pub fn block_named(&self, name: &str) -> Option<Block<'_>> {
        self.anchor(name).or_else(|| self.anchor(HeadingNames::of(self.headings()).get(name)?))
    }
}
