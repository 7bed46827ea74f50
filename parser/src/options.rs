//! What a caller can choose about reading a document.

use std::fmt;

use crate::Encoding;
use crate::source::Surroundings;

/// A family of Markdown rules.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Dialect {
    /// MultiMarkdown 6, with the habits of GitHub's writers.
    #[default]
    MultiMarkdown,
    /// MultiMarkdown's compatibility mode: no extensions.
    Markdown,
    /// CommonMark 0.31.2.
    CommonMark,
    /// GitHub Flavored Markdown.
    Gfm,
    /// The notes of an Obsidian vault: GitHub's rules, with wiki links, embeds, comments and tags.
    Obsidian,
    /// The pages of MkDocs, Docusaurus, VitePress and the like: GitHub's rules, with their boxes and tabs.
    Site,
    /// Whichever suits the document, with the habits that writers of all dialects share. See
    /// [`Document::dialect`](crate::Document::dialect).
    Auto,
    /// Pandoc's Markdown, with the cross-references of pandoc-crossref and Quarto.
    Pandoc,
}

impl Dialect {
    /// Every dialect, the default first.
    pub const ALL: &[Self] = &[
        Self::MultiMarkdown,
        Self::Markdown,
        Self::CommonMark,
        Self::Gfm,
        Self::Obsidian,
        Self::Site,
        Self::Auto,
        Self::Pandoc,
    ];

    /// The name that the command line uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::MultiMarkdown => "multimarkdown",
            Self::Markdown => "markdown",
            Self::CommonMark => "commonmark",
            Self::Gfm => "gfm",
            Self::Obsidian => "obsidian",
            Self::Site => "site",
            Self::Auto => "auto",
            Self::Pandoc => "pandoc",
        }
    }
}

impl fmt::Display for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

/// What to do with CriticMarkup.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Changes {
    /// Keep each mark, as an [`InlineKind::Change`](crate::InlineKind::Change).
    #[default]
    Show,
    /// Read the edited text.
    Accept,
    /// Read the original text.
    Reject,
}

/// What to do with raw HTML.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RawHtml {
    /// Keep it as written, for output that is HTML itself.
    #[default]
    Keep,
    /// Turn the common tags into the document's own blocks and inlines. Other tags give their text;
    /// scripts, styles and comments give nothing.
    Interpret,
}

/// How to read a document. Start from [`Options::default`] or [`Options::new`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    /// The rules to follow.
    pub dialect: Dialect,
    /// Whether quotes, dashes and dots become typographic, in the dialect that has that.
    pub smart: bool,
    /// Whether that includes an apostrophe that ends a word, which MultiMarkdown leaves straight.
    pub lone_apostrophes: bool,
    /// Whether a heading's own words are a label that `[brackets]` can refer to.
    pub labels: bool,
    /// Whether `{{file}}` is included, in the dialect that has that.
    pub includes: bool,
    /// The extension that `{{file.*}}` stands for. Without one, such an include stays text.
    pub wildcard: Option<String>,
    /// What to do with CriticMarkup.
    pub changes: Changes,
    /// What to do with raw HTML.
    pub html: RawHtml,
    /// Whether citations are looked up in the file that the `BibTeX` key names. Those of
    /// [`Dialect::Pandoc`] are always looked up.
    pub bibliography: bool,
    /// The language's code, for a document whose metadata gives none.
    pub language: Option<String>,
    /// The encoding of files without a byte-order mark, in place of a guess. An included file that is
    /// valid UTF-8 is still read as that.
    pub encoding: Option<Encoding>,
    /// For text from strangers: no raw HTML or TeX, no script links, no metadata key that is not known to be
    /// harmless, and no file outside the document's folder. HTML is then always [interpreted](RawHtml::Interpret).
    pub safe: bool,
    /// Makes a number of each heading id that the author did not choose, from this seed.
    pub id_seed: Option<u32>,
    /// Whether each line end in a paragraph is a line break, as it always is in [`Dialect::Obsidian`].
    pub line_breaks: bool,
    /// What the caller knows beyond the document.
    #[doc(hidden)]
    pub surroundings: Surroundings,
    /// Whether the result is for people to read as it is, and not the markup that a dialect's reference gives.
    /// What only looks like metadata or a tag is then text, and `\newpage` is a page break.
    #[doc(hidden)]
    pub typeset: bool,
}

impl Options {
    /// The default options, in the given dialect.
    pub fn new(dialect: Dialect) -> Self {
        Self {
            dialect,
            smart: true,
            lone_apostrophes: false,
            labels: true,
            includes: true,
            wildcard: Some("html".into()),
            changes: Changes::Show,
            html: RawHtml::Keep,
            bibliography: false,
            language: None,
            encoding: None,
            safe: false,
            id_seed: None,
            line_breaks: false,
            surroundings: Surroundings::default(),
            typeset: false,
        }
    }
}

impl Default for Options {
    fn default() -> Self {
        Self::new(Dialect::default())
    }
}
