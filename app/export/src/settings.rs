//! What a caller can choose about an export.

use recto_parser::Options;

/// A format that Recto writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A web page, or a part of one.
    #[default]
    Html,
    /// The Markdown itself, with its includes expanded.
    Mmd,
}

impl Format {
    /// Every format, the default first.
    pub const ALL: &[Self] = &[Self::Html, Self::Mmd];

    /// The name that the command line uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Html => "html",
            Self::Mmd => "mmd",
        }
    }

    /// The usual extension of its files.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Html => "html",
            Self::Mmd => "mmdtext",
        }
    }

    /// The format that a file with this extension should hold.
    pub fn for_extension(extension: &str) -> Option<Self> {
        match extension.to_ascii_lowercase().as_str() {
            "htm" | "xhtml" => Some(Self::Html),
            "md" | "mmd" | "markdown" => Some(Self::Mmd),
            other => Self::ALL.iter().copied().find(|format| format.extension() == other),
        }
    }
}

/// Whether the text gets a head and a foot around it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Frame {
    /// As the format and the document's metadata suggest.
    #[default]
    Automatic,
    /// A complete document.
    Whole,
    /// Only the text, to be placed in another document.
    Snippet,
}

/// How to write a document. Start from [`Settings::new`].
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Settings {
    /// What to write.
    pub format: Format,
    /// Whether to write a complete document.
    pub frame: Frame,
    /// Whether HTML is a page that stands by itself.
    pub standalone: bool,
    /// Added to the number in each note's id, so that several documents can share a page.
    pub note_offset: u32,
}

impl Settings {
    /// The default settings for a format.
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// `options`, with the changes that a document to be written this way must be read with.
    pub fn reading(&self, mut options: Options) -> Options {
        options.html = recto_parser::RawHtml::Keep;
        options.bibliography = self.standalone;
        options.wildcard = (self.format != Format::Mmd).then(|| self.format.extension().into());
        options
    }
}
