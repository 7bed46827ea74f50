//! One export in progress: what every writer reads, and what it leaves besides its bytes.

use std::path::{Path, PathBuf};
use std::sync::{Mutex, OnceLock};

use recto_parser::internal::classes::RAW_TEX;
use recto_parser::{BlockKind, Diagnostic, Document, InlineKind, Link};
use recto_present::{Chapters, NoteOrder};
use recto_threads::{Progress, lock};

use crate::clock::Timestamp;
use crate::pictures::Pictures;
use crate::{Error, Frame, Settings};

/// A file to write beside the output, by its path from there.
pub(crate) type Companion = (PathBuf, Vec<u8>);

pub(crate) struct Job<'d> {
    pub document: &'d Document,
    pub settings: &'d Settings,
    /// The file that is being written, unless the output is a stream.
    pub output: Option<&'d Path>,
    pub now: Timestamp,
    pub progress: &'d Progress,
    pub pictures: Mutex<Pictures>,
    chapters: OnceLock<Chapters>,
    note_order: OnceLock<NoteOrder>,
    warnings: Mutex<Vec<Diagnostic>>,
    companions: Mutex<Vec<Companion>>,
}

fn from_outside(path: &Path) -> String {
    format!("{} is pulled in from outside the document's folder", path.display())
}

impl<'d> Job<'d> {
    pub fn new(
        document: &'d Document,
        settings: &'d Settings,
        output: Option<&'d Path>,
        progress: &'d Progress,
    ) -> Self {
        let outside = document.source().outside_files().map(|path| Diagnostic::new(0, from_outside(path)));
        let warnings = Mutex::new(document.diagnostics().iter().cloned().chain(outside).collect());
        Self {
            document,
            settings,
            output,
            now: Timestamp::now(),
            progress,
            pictures: Mutex::default(),
            chapters: OnceLock::new(),
            note_order: OnceLock::new(),
            warnings,
            companions: Mutex::default(),
        }
    }

    /// Where Recto stands in for MultiMarkdown, the links of a single file stay as they are written.
    pub fn chapters(&self) -> &Chapters {
        self.chapters.get_or_init(|| {
            let is_single = self.document.source().files().nth(1).is_none();
            if self.settings.stands_in() && is_single {
                Chapters::default()
            } else {
                Chapters::of(self.document)
            }
        })
    }

    /// The last thing to ask before `path` is replaced.
    pub fn check_wanted(&self, path: &Path) -> Result<(), Error> {
        match self.progress.is_cancelled() {
            true => Err(Error::Write { path: path.into(), cause: std::io::Error::other("it was cancelled") }),
            false => Ok(()),
        }
    }

    pub fn note_order(&self) -> &NoteOrder {
        self.note_order.get_or_init(|| NoteOrder::of(self.document))
    }

    /// The id that a link leads to, if it is written as one or names another chapter of this document.
    pub fn id_named_by(&self, link: Link<'d>) -> Option<&str> {
        let in_chapter = self.chapters().place_of(self.document, link).map(|place| place.id.as_str());
        in_chapter.or_else(|| link.url().strip_prefix('#'))
    }

    /// In a word processor's file a snippet has none, and keeps an opening heading that repeats the title.
    pub fn has_title_block(&self) -> bool {
        self.settings.frame != Frame::Snippet
    }

    /// CriticMarkup names neither editor nor time, so a change has the author's name and the export's time.
    pub fn editor(&self) -> &'d str {
        self.document.metadata().get("author").unwrap_or("CriticMarkup")
    }

    pub fn warn(&self, offset: usize, message: impl Into<String>) {
        lock(&self.warnings).push(Diagnostic::new(offset, message));
    }

    /// Tells the user of a file that goes into the export, if they would not expect it to.
    pub fn warn_if_outside(&self, path: &Path, offset: usize) {
        if self.document.source().is_foreign(path) {
            self.warn(offset, from_outside(path));
        }
    }

    /// For a format that holds the expanded text, in which a label can no longer be one file's own.
    pub fn warn_of_clashing_labels(&self) {
        lock(&self.warnings).extend(self.document.clashing_labels());
    }

    /// For a format that leaves TeX out. Only Pandoc's writers can have some without having fenced it off.
    pub fn warn_of_raw_tex(&self) {
        let warn = |offset: usize, tex: &str| {
            let start: String = tex.lines().next().unwrap_or_default().trim().chars().take(40).collect();
            self.warn(
                offset,
                format!("only LaTeX takes the TeX that starts with {start}, so it is left out"),
            );
        };
        let has_tex = self.document.reads_raw_tex();
        for block in self.document.all_blocks_with_notes().take_while(|_| has_tex) {
            if let BlockKind::Raw(raw) = block.kind()
                && raw.info() == RAW_TEX
            {
                warn(block.range().start, &raw.text());
            }
            for inline in block.inlines().deep() {
                if let InlineKind::Raw { format: RAW_TEX, text, .. } = inline.kind() {
                    warn(inline.range().start, text);
                }
            }
        }
    }

    pub fn add_companion(&self, path: impl Into<PathBuf>, bytes: Vec<u8>) {
        lock(&self.companions).push((path.into(), bytes));
    }

    pub fn take_companions(&self) -> Vec<Companion> {
        std::mem::take(&mut lock(&self.companions))
    }

    /// The warnings in source order, each once.
    pub fn into_warnings(self) -> Vec<Diagnostic> {
        let mut warnings = std::mem::take(&mut *lock(&self.warnings));
        warnings.sort_by(|one, other| (one.offset, &one.message).cmp(&(other.offset, &other.message)));
        warnings.dedup();
        warnings
    }

    pub fn warn_of_formula(&self, offset: usize, reason: &str) {
        self.warn(offset, format!("a formula is left as its source: {reason}"));
    }
}
