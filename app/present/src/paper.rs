//! What the formats with pages decide alike: which headings open chapters, and what a manuscript says of itself.

use std::collections::HashSet;
use std::ops::RangeInclusive;

use recto_parser::internal::one_line;
use recto_parser::theme::{Opening, RunningHead, Theme};
use recto_parser::{Block, BlockId, BlockKind, Document, InlineKind};

use crate::widths::letter_width;
use crate::{Counts, Field, TitleBlock, body, title_property};

/// How a document falls into chapters.
pub struct Divisions {
    title: Option<BlockId>,
    level: u8,
    chapters: HashSet<BlockId>,
}

impl Divisions {
    /// The chapters are the highest headings but for a title, and of those the ones that have anything below them.
    pub fn of(document: &Document) -> Self {
        let has_title = document.metadata().get("title").is_some();
        let title = document
            .repeated_title()
            .map(|(block, _)| block)
            .or(document.lone_title().filter(|_| !has_title));
        let title = title.map(Block::id);
        let others = document.headings().filter(|(block, _)| Some(block.id()) != title);
        let level = others.map(|(_, heading)| heading.level).min().unwrap_or(1);
        let (mut chapters, mut open) = (HashSet::new(), None);
        let mut blocks: Vec<_> = body(document).filter(|block| Some(block.id()) != title).collect();
        blocks.reverse();
        while let Some(block) = blocks.pop() {
            match block.kind() {
                BlockKind::Heading(heading) if heading.level == level => open = Some(block.id()),
                BlockKind::Division { .. } => {
                    blocks.extend(block.children().collect::<Vec<_>>().into_iter().rev())
                }
                BlockKind::Rule | BlockKind::PageBreak => {}
                _ => chapters.extend(open.take()),
            }
        }
        Self { title, level, chapters }
    }

    /// Whether this heading is the document's title.
    pub fn is_title(&self, heading: Block) -> bool {
        self.title == Some(heading.id())
    }

    /// How many blocks stand with a title that is a heading, if only other headings and rules follow it
    /// before the first chapter. They can make a title page.
    pub fn title_blocks(&self, document: &Document) -> Option<usize> {
        self.title.filter(|_| document.repeated_title().is_none())?;
        let is_bare = |block: &Block| {
            matches!(block.kind(), BlockKind::Heading(_) | BlockKind::Rule | BlockKind::PageBreak)
        };
        document.blocks().take_while(is_bare).position(|block| self.opens_chapter(block))
    }

    /// Whether the theme gives the title a page of its own, and there is a title for it.
    pub fn has_title_page(&self, document: &Document) -> bool {
        document.theme().page.title == Opening::Page
            && match TitleBlock::of(document) {
                Some(block) => block.lines[0].0 == Field::Title,
                None => self.title_blocks(document).is_some(),
            }
    }

    /// The levels of the contents that follow the title, if the metadata asks for them or a book needs them.
    pub fn opening_contents(&self, document: &Document) -> Option<RangeInclusive<u8>> {
        let has_title_page = self.has_title_page(document);
        let is_asked = match document.metadata().get("toc") {
            Some(_) => document.metadata().is_on(&["toc"]),
            None => has_title_page && self.count() > 2,
        };
        (is_asked && !document.all_blocks().any(|block| matches!(block.kind(), BlockKind::Contents(_))))
            .then(|| self.level..=self.level + if has_title_page { 0 } else { 2 })
    }

    /// Whether this heading opens a chapter.
    pub fn opens_chapter(&self, heading: Block) -> bool {
        self.chapters.contains(&heading.id())
    }

    /// The level at which the chapters' headings are written.
    pub fn level(&self) -> u8 {
        self.level
    }

    /// How many chapters there are.
    pub fn count(&self) -> usize {
        self.chapters.len()
    }
}

/// Whether a paragraph has line breaks of its own. Such a one has space around it, and no indent.
pub fn is_verse(paragraph: Block) -> bool {
    paragraph.inlines().any(|inline| matches!(inline.kind(), InlineKind::Break))
}

/// As much of a title as fits its part of a running head.
pub fn running_words(theme: &Theme, title: &str) -> String {
    let share = if theme.page.facing { 1.0 } else { 0.5 };
    let mut room = (share * theme.page.room()[0] / (theme.text.size * 0.46)) as usize;
    let mut fits = |letter: char| room.checked_sub(letter_width(letter)).map(|left| room = left).is_some();
    let Some(cut) = title.find(|letter| !fits(letter)) else { return title.into() };
    let kept = title[..cut].rsplit_once(' ').map_or(&title[..cut], |(words, _)| words);
    format!("{}…", kept.trim_end_matches([',', ':', ';']))
}

/// What the running head says of the whole document.
pub fn running_title(document: &Document) -> String {
    match document.theme().page.running_head {
        RunningHead::Manuscript => Manuscript(document).running_head(),
        _ => book_title(document),
    }
}

/// As much of the title as a running head has room for. Without a title it is empty, and not the first heading.
pub fn book_title(document: &Document) -> String {
    let has_title = document.metadata().get("title").is_some() || document.lone_title().is_some();
    if has_title { running_words(document.theme(), &title_property(document)) } else { String::new() }
}

/// The words that the standard format for submissions adds. They are English, as the format is.
pub struct Manuscript<'d>(&'d Document);

impl<'d> Manuscript<'d> {
    /// Counts nothing until it is asked to.
    pub fn of(document: &'d Document) -> Self {
        Self(document)
    }

    fn author(&self) -> Option<&'d String> {
        self.0.metadata().author_entry()?.values().first()
    }

    /// What stands before the page's number: `Austen / Pride and Prejudice / `.
    pub fn running_head(&self) -> String {
        let surname = self.author().and_then(|name| {
            // It takes in a `van der`.
            let words: Vec<_> = name.split([',', ';']).next()?.split_whitespace().collect();
            let particle =
                words.iter().skip(1).position(|word| word.starts_with(char::is_lowercase) && *word != "and");
            Some(words[particle.map_or(words.len().checked_sub(1)?, |at| at + 1)..].join(" "))
        });
        let title = title_property(self.0);
        let short = title.split(' ').take(5).collect::<Vec<_>>().join(" ");
        surname.as_deref().into_iter().chain([short.as_str(), ""]).collect::<Vec<_>>().join(" / ")
    }

    /// The lines at the top of the first page.
    pub fn contact(&self) -> Vec<String> {
        let others = ["address", "phone", "email"].into_iter().filter_map(|key| self.0.metadata().get(key));
        self.author()
            .map(String::as_str)
            .into_iter()
            .chain(others)
            .flat_map(str::lines)
            .map(one_line)
            .collect()
    }

    /// `about 4,300 words`. Editors ask for the nearest hundred, and for a novel the nearest thousand.
    pub fn length(&self) -> String {
        let words = Counts::of_document(self.0, || true).unwrap_or_default().words;
        let step =
            [(40_000, 1000), (100, 100)].into_iter().find(|&(least, _)| words >= least).map_or(1, |it| it.1);
        format!("about {} words", crate::grouped((words + step / 2) / step * step))
    }
}
