//! What a caller can choose about an export.

use std::path::PathBuf;

use recto_parser::{Options, RawHtml};

/// A format that Recto writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// A web page, or a part of one.
    #[default]
    Html,
    /// LaTeX.
    Latex,
    /// LaTeX slides.
    Beamer,
    /// LaTeX for the memoir class.
    Memoir,
    /// OpenDocument text.
    Odt,
    /// OpenDocument text as one XML file.
    Fodt,
    /// An EPUB 3 book.
    Epub,
    /// The Markdown itself, with its includes expanded.
    Mmd,
    /// An outline of the headings, with the Markdown below each as its note.
    Opml,
    /// A TextBundle: a folder of the Markdown and its pictures. A stream gets it as [`Self::BundleZip`].
    Bundle,
    /// A TextPack: a TextBundle as one zip file.
    BundleZip,
    /// Typeset pages. It needs the `pdf` feature, which is on by default.
    Pdf,
    /// A Word document.
    Docx,
}

impl Format {
    /// Every format, the default first.
    pub const ALL: &[Self] = &[
        Self::Html,
        Self::Latex,
        Self::Beamer,
        Self::Memoir,
        Self::Odt,
        Self::Fodt,
        Self::Epub,
        Self::Mmd,
        Self::Opml,
        Self::Bundle,
        Self::BundleZip,
        Self::Pdf,
        Self::Docx,
    ];

    /// The name that the command line uses.
    pub fn name(self) -> &'static str {
        match self {
            Self::Html => "html",
            Self::Latex => "latex",
            Self::Beamer => "beamer",
            Self::Memoir => "memoir",
            Self::Odt => "odt",
            Self::Fodt => "fodt",
            Self::Epub => "epub",
            Self::Mmd => "mmd",
            Self::Opml => "opml",
            Self::Bundle => "bundle",
            Self::BundleZip => "bundlezip",
            Self::Pdf => "pdf",
            Self::Docx => "docx",
        }
    }

    /// The usual extension of its files.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Latex | Self::Beamer | Self::Memoir => "tex",
            Self::Mmd => "mmdtext",
            Self::Bundle => "textbundle",
            Self::BundleZip => "textpack",
            other => other.name(),
        }
    }

    /// Whether its files are not text, and so would garble a terminal.
    pub fn is_binary(self) -> bool {
        matches!(self, Self::Odt | Self::Epub | Self::Bundle | Self::BundleZip | Self::Pdf | Self::Docx)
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
    /// Whether HTML is one styled file, with pictures, math and code colours inside.
    pub standalone: bool,
    /// Whether LaTeX inputs MultiMarkdown's support files instead of having a preamble of its own.
    pub support_files: bool,
    /// Added to the number in each note's id, so that several documents can share a page.
    pub note_offset: u32,
    /// The Word file whose styles, page and headers a Word export takes, in place of any that the metadata names.
    pub reference_doc: Option<PathBuf>,
}

impl Settings {
    /// The default settings for a format.
    pub fn new(format: Format) -> Self {
        Self { format, ..Self::default() }
    }

    /// Whether the output stands in for MultiMarkdown's, which scripts rely on.
    #[doc(hidden)]
    pub fn stands_in(&self) -> bool {
        match self.format {
            Format::Html => !self.standalone,
            Format::Latex | Format::Beamer | Format::Memoir => self.support_files,
            Format::Mmd => true,
            Format::Odt
            | Format::Fodt
            | Format::Epub
            | Format::Opml
            | Format::Bundle
            | Format::BundleZip
            | Format::Pdf
            | Format::Docx => false,
        }
    }

    /// `options`, with the changes that a document to be written this way must be read with.
    pub fn reading(&self, mut options: Options) -> Options {
        let holds_source = matches!(self.format, Format::Opml | Format::Bundle | Format::BundleZip);
        let keeps_html = holds_source || matches!(self.format, Format::Html | Format::Mmd);
        // MultiMarkdown leaves raw HTML out of its LaTeX.
        let skips_html =
            self.support_files && matches!(self.format, Format::Latex | Format::Beamer | Format::Memoir);
        options.html = if keeps_html || skips_html { RawHtml::Keep } else { RawHtml::Interpret };
        let is_typeset = self.standalone && !holds_source || !keeps_html;
        (options.bibliography, options.lone_apostrophes) = (is_typeset, is_typeset && !skips_html);
        options.typeset = is_typeset && !skips_html;
        options.wildcard = match self.format {
            Format::Mmd => None,
            Format::Epub | Format::Opml | Format::Bundle | Format::BundleZip | Format::Pdf | Format::Docx => {
                Some("html".into())
            }
            Format::Odt => Some("fodt".into()),
            other => Some(other.extension().into()),
        };
        options
    }
}
