//! Decides, before anything is written, which frame a document gets and how its headings map.

use std::collections::HashSet;

use recto_parser::internal::tex_labels;
use recto_parser::{Block, BlockKind, Blocks, Document, Heading, InlineKind, Language, NoteKind};
use recto_present::{Direction, body, language_tag};

use super::engine::has_locale;
use super::escape::is_plain_in_key;
use super::natbib;
use crate::job::Job;
use crate::{Format, Frame};

/// One of our own preambles.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    Article,
    Beamer,
    Letterhead,
    Manuscript,
    MemoirBook,
    TufteBook,
    TufteHandout,
}

impl Layout {
    fn named(name: &str) -> Option<Self> {
        Some(match name.to_ascii_lowercase().as_str() {
            "article" => Self::Article,
            "beamer" => Self::Beamer,
            "letterhead" => Self::Letterhead,
            "manuscript" => Self::Manuscript,
            "memoir-book" => Self::MemoirBook,
            "tufte-book" => Self::TufteBook,
            "tufte-handout" => Self::TufteHandout,
            _ => return None,
        })
    }

    /// The layout that stands in for one of MultiMarkdown's files, such as `mmd6-article-leader`.
    pub fn replacing(file: &str) -> Option<Self> {
        Self::named(file.strip_prefix("mmd6-")?.rsplit_once('-')?.0)
    }

    pub fn has_chapters(self) -> bool {
        matches!(self, Self::MemoirBook | Self::TufteBook)
    }

    pub fn is_tufte(self) -> bool {
        matches!(self, Self::TufteBook | Self::TufteHandout)
    }

    /// The deepest rank whose headings always show a number.
    fn last_numbered(self) -> i8 {
        match self {
            Self::Beamer | Self::Letterhead | Self::Manuscript => 0,
            Self::TufteBook | Self::TufteHandout => SECTION,
            Self::Article | Self::MemoirBook => SECTION + 1,
        }
    }
}

/// Ranks count from 1, which is `\part`.
pub(super) const CHAPTER: i8 = 2;
pub(super) const SECTION: i8 = 3;

/// What becomes of the headings below a slide's title.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Slides {
    /// They stay on the slide.
    Plain,
    /// The next level opens text for the printed article only, as in MultiMarkdown.
    WithArticleText,
}

pub(super) struct Plan<'d> {
    pub whole: bool,
    /// `--support-files`: where our way and MultiMarkdown's differ, take MultiMarkdown's.
    pub classic: bool,
    /// Our preamble, if it is written. Without it the body keeps to well-known commands.
    pub layout: Option<Layout>,
    /// The `LaTeX Config`, or the one that the format implies.
    pub config: &'d str,
    /// The id of the opening heading, if our title block takes its place.
    pub title_id: Option<&'d str>,
    /// The blocks after that.
    pub body: Blocks<'d>,
    /// Whether any of the text runs from right to left.
    pub turns: bool,
    /// The direction that TeX sets text in unless it is told otherwise.
    pub direction: Direction,
    pub slides: Option<Slides>,
    /// What a heading's level needs added to be its rank.
    pub shift: i8,
    /// The headings before this offset stood under the title's, and move up a level now that it has gone.
    /// Otherwise the first would share its number with the next section.
    pub raised_before: usize,
    /// The ids that `\autoref` can name by a number.
    pub numbered: HashSet<&'d str>,
    /// The labels of formulas, where they are spelled as the ids of links are.
    pub equations: HashSet<&'d str>,
    /// The numbers of the footnotes that are used more than once.
    pub repeated: HashSet<u32>,
    /// The glossary's terms, which share their names with abbreviations in TeX.
    pub terms: HashSet<&'d str>,
    /// Whether a citation names its author in the sentence.
    pub names_authors: bool,
    /// Whether Pandoc's citations are left to natbib and BibTeX.
    pub natbib: bool,
}

impl<'d> Plan<'d> {
    pub fn new(job: &Job<'d>) -> Self {
        let (document, settings) = (job.document, &job.settings);
        let (metadata, classic) = (document.metadata(), settings.support_files);
        let has = |keys: &[&str]| keys.iter().any(|key| metadata.get(key).is_some());
        let mode = metadata.get("latexmode").unwrap_or_default().to_ascii_lowercase();
        let implied = match (settings.format, mode.as_str()) {
            (Format::Beamer, _) | (Format::Latex, "beamer") => "beamer",
            (Format::Memoir, _) | (_, "memoir") => "memoir-book",
            _ => "article",
        };
        let config = metadata.get("latexconfig").unwrap_or(implied);
        let named = match metadata.get("latexleader") {
            Some(leader) => Layout::replacing(leader),
            None if has(&["latexinput"]) && !has(&["latexconfig"]) => None,
            None => Layout::named(config),
        };
        let is_beamer = implied == "beamer" || named == Some(Layout::Beamer);
        let whole = match settings.frame {
            Frame::Automatic => !classic || !metadata.is_empty(),
            frame => frame == Frame::Whole,
        };
        let layout = named.filter(|_| whole && !classic);
        let layout = layout.map(|layout| if is_beamer { Layout::Beamer } else { layout });

        let prints_title = layout.is_some()
            && !has(&["latextitle"])
            && metadata.get("latexbegin").is_none_or(|file| Layout::replacing(file).is_some());
        let title = document.repeated_title().map(|(_, heading)| heading).filter(|_| prints_title);
        let body = if title.is_some() { body(document) } else { document.blocks() };
        let next_peer =
            |title: Heading| document.headings().skip(1).find(|(_, other)| other.level <= title.level);
        let mut raised_before = 0;
        let turns = Direction::turns_in(document.source().text());
        let is_main = turns && has_locale(&language_tag(document));
        let direction = if is_main { Direction::of_document(document) } else { Direction::LeftToRight };

        let asked = metadata.heading_shift("latex");
        let framed =
            ["latexconfig", "latexleader", "latexbegin", "latexinput", "latexmode", "latexheaderlevel"];
        let (shift, slides) = if is_beamer {
            let has_slides = document.headings().any(|(_, heading)| heading.level as i8 + asked == SECTION);
            if classic || has(&framed) && has_slides {
                (asked, Some(Slides::WithArticleText))
            } else {
                (SECTION - slide_level(body.clone()), Some(Slides::Plain))
            }
        } else if classic || has(&framed) {
            (asked, None)
        } else {
            if let Some(title) = title {
                raised_before = next_peer(title).map_or(usize::MAX, |(block, _)| block.range().start);
            }
            (asked + if implied == "article" { SECTION } else { CHAPTER } - 1, None)
        };

        let terms = document.notes(NoteKind::Glossary).map(|note| note.label()).collect();
        let mut plan = Self {
            whole,
            classic,
            layout,
            config,
            title_id: title.map(|heading| heading.id),
            body,
            turns,
            direction,
            slides,
            shift,
            raised_before,
            numbered: HashSet::new(),
            equations: HashSet::new(),
            repeated: HashSet::new(),
            terms,
            names_authors: false,
            natbib: natbib::is_used(job),
        };
        plan.survey(document);
        plan
    }

    pub fn rank(&self, level: u8) -> i8 {
        (level as i8 + self.shift).max(1)
    }

    pub fn rank_of(&self, heading: Block, level: u8) -> i8 {
        self.rank(level - u8::from(heading.range().start < self.raised_before))
    }

    fn survey(&mut self, document: &'d Document) {
        let last_numbered = self.layout.map_or(SECTION + 1, Layout::last_numbered);
        // `\autoref` knows the word for a figure or a table only in English, and on a slide not at all.
        let knows_words =
            self.slides.is_none() && (self.layout.is_none() || document.language() == Language::English);
        let is_named = |block: Block| knows_words && block.number().is_some();
        for block in document.all_blocks_with_notes() {
            match block.kind() {
                BlockKind::Heading(heading)
                    if block.parent().is_none()
                        && Some(heading.id) != self.title_id
                        && self.rank_of(block, heading.level) <= last_numbered =>
                {
                    self.numbered.insert(heading.id);
                }
                BlockKind::Table(table) if is_named(block) => self.numbered.extend(table.id),
                _ => {}
            }
            for inline in block.inlines().deep() {
                match inline.kind() {
                    InlineKind::Footnote(mark) if !mark.first => {
                        self.repeated.insert(mark.note.number());
                    }
                    InlineKind::Citation(citation) => self.names_authors |= citation.is_textual(),
                    InlineKind::Image(link) if is_named(block) => self.numbered.extend(link.anchor()),
                    InlineKind::Math(math) => {
                        self.equations
                            .extend(tex_labels(math.tex).filter(|label| label.chars().all(is_plain_in_key)));
                    }
                    _ => {}
                }
            }
        }
        if document.spells_out_references() {
            self.numbered.clear();
        }
    }
}

/// The highest level of heading that has text directly below it.
fn slide_level(body: Blocks) -> i8 {
    let pairs = body.clone().zip(body.skip(1));
    let levels = pairs.filter_map(|(block, next)| match (block.kind(), next.kind()) {
        (_, BlockKind::Heading(_)) => None,
        (BlockKind::Heading(heading), _) => Some(heading.level as i8),
        _ => None,
    });
    levels.min().unwrap_or(1)
}
