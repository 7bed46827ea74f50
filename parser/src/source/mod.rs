//! The text to parse: decoded, with includes expanded, and with a way back to each file and line.

mod changes;
mod decode;
mod destination;
mod disk;
mod files;
mod include;
mod inputs;
mod kinds;
mod notes;
mod open;
mod origin;
mod outside;
mod project;
mod read;
mod store;
mod written;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

pub use decode::Encoding;
pub use destination::Destination;
pub use destination::decode_percents;
pub use disk::Disk;
pub(crate) use files::OnShare;
pub use files::{Files, Purpose};

pub use kinds::{MARKDOWN_EXTENSIONS, has_extension, is_markdown};
pub(crate) use notes::names_note;
pub use open::containers;
pub use outside::{OutsideMetadata, is_yaml};
pub(crate) use project::Project;
pub use project::Surroundings;
pub use read::decoded_text;
pub use store::{FileKind, Stamp, Store};

use crate::choice::{Choice, Reason, choose, first_comment};
use crate::error::MAX_TEXT;
use crate::rules::Rules;
use crate::theme::Theme;
use crate::{Changes, Diagnostic, Dialect, Error, Metadata, Options};
use decode::Decoded;
use origin::{Index, Origin};

/// A document's text, ready to parse.
#[derive(Debug, Default)]
pub struct Source {
    text: String,
    metadata: Metadata,
    /// Where the text after the metadata starts.
    pub(crate) body: usize,
    /// The main file, then every other that was read or looked for. Text of no file has `None`.
    files: Vec<Option<PathBuf>>,
    /// Where each stretch of the text is from, in order. Text before the first is the main file's.
    origins: Vec<Origin>,
    index: OnceLock<Index>,
    /// Those of `files` that the caller named.
    named: Vec<usize>,
    /// The values that the caller gave to keys, among which are the paths of files.
    given: Vec<PathBuf>,
    /// Those of `files` that stand for one embed each, in order.
    embedded: Vec<usize>,
    /// Where each block that has an id starts, and its anchor, in order.
    pub(crate) anchors: Vec<(usize, String)>,
    choice: Choice,
    /// Whether it is MDX, in which an indent makes no code.
    is_mdx: bool,
    /// Whether each named file is a chapter of its own.
    pub(crate) is_book: bool,
    lists_chapters: bool,
    /// The rules that bear on what an address names.
    finds_pages: bool,
    finds_notes: bool,
    finds_above: bool,
    /// Whether the keys `bibliography` and `csl` name files that its citations need.
    pub(crate) has_citations: bool,
    project: Project,
    /// The bundles and packs that the caller named, whose texts are among `files`.
    bundles: Vec<PathBuf>,
    guess: Option<Encoding>,
    access: Arc<Files>,
    pub(crate) diagnostics: Vec<Diagnostic>,
    /// Nothing for the plain one.
    pub(crate) theme: Option<Arc<Theme>>,
}

impl Source {
    fn assemble(
        access: Arc<Files>,
        parts: impl IntoIterator<Item = Result<(Option<PathBuf>, Decoded), Error>>,
        options: &Options,
    ) -> Result<Self, Error> {
        let (mut texts, mut length) = (Vec::new(), 0);
        for part in parts {
            let (path, decoded) = part?;
            length += decoded.text.len();
            texts.push((path, decoded));
            if length > MAX_TEXT {
                break;
            }
        }
        let source = Self::before_text(access, &texts, options);
        let rules = source.rules(options);
        let source = Self {
            finds_pages: rules.finds_pages,
            finds_notes: rules.wiki_links,
            finds_above: rules.finds_above,
            has_citations: rules.citations,
            ..source
        };
        let mut source = include::expand(source, texts, options, &rules)?;
        source.add_outside_metadata(options, &rules)?;
        if options.typeset {
            source.read_theme(&options.surroundings.theme);
        }
        if rules.critic && options.changes != Changes::Show {
            changes::apply(&mut source, options.changes == Changes::Accept);
        }
        // A choice that fell to the surroundings has seen no comment in the named files.
        let is_searched =
            matches!(source.choice.reason, Reason::Marker(_) | Reason::Repository | Reason::LastResort)
                && source.files.len() == source.named.len();
        if options.dialect == Dialect::Auto && !rules.note_edits && !is_searched {
            source.guard_comments(&rules);
        }
        Ok(source)
    }

    /// A comment is private, even where the signs of another dialect outweigh Obsidian's.
    fn guard_comments(&mut self, rules: &Rules) {
        let Some(at) = first_comment(&self.text[self.body..]).map(|at| self.body + at) else { return };
        let (dialect, is_guess) = (self.choice.dialect, matches!(self.choice.reason, Reason::Construct(_)));
        let message = match is_guess {
            true => format!("each %%comment%% is left out, though the text is read as {dialect}"),
            false => format!("this %%comment%% is not hidden, as the text is read as {dialect}"),
        };
        if !is_guess || self.project.marker().is_none_or(|marker| marker.dialect != Dialect::Obsidian) {
            self.diagnostics
                .insert(self.diagnostics.partition_point(|it| it.offset <= at), Diagnostic::new(at, message));
        }
        if is_guess {
            let cuts = include::comment_cuts(&self.text, self.body, rules);
            changes::remove(self, &cuts);
        }
    }

    /// A source that knows how `texts` are to be read.
    fn before_text(access: Arc<Files>, texts: &[(Option<PathBuf>, Decoded)], options: &Options) -> Self {
        let path = texts.first().and_then(|(path, _)| path.as_deref());
        let project = path.map(|_| Project::new(&access, &options.surroundings)).unwrap_or_default();
        let choice = match options.dialect {
            Dialect::Auto => {
                let texts: Vec<&str> = texts.iter().map(|(_, decoded)| decoded.text.as_str()).collect();
                choose(&texts, path, &project, options)
            }
            dialect => Choice { dialect, reason: Reason::Named },
        };
        let is_mdx = choice.dialect == Dialect::Site
            && (path.and_then(Path::extension).is_some_and(|extension| extension == "mdx")
                || project.marker().is_some_and(|marker| marker.name.starts_with("docusaurus")));
        Self {
            access,
            project,
            choice,
            is_mdx,
            is_book: options.surroundings.book.is_some(),
            ..Self::default()
        }
    }

    /// The dialect that the text was read in, and why.
    #[doc(hidden)]
    pub fn choice(&self) -> Choice {
        self.choice
    }

    /// Whether the main file is a list of chapters, and not a chapter itself.
    #[doc(hidden)]
    pub fn lists_chapters(&self) -> bool {
        self.lists_chapters
    }

    /// Makes the choice anew, so that its cost can be measured. What is known of the folders above is kept.
    #[doc(hidden)]
    pub fn choose_again(&self, options: &Options) -> Choice {
        choose(&[&self.text], self.path(), &self.project, options)
    }

    pub(crate) fn rules(&self, options: &Options) -> Rules {
        let rules = Rules::chosen(options, self.choice.dialect);
        Rules {
            // The key that names the dialect is no text, however it is written.
            bare_metadata: rules.bare_metadata || self.choice.reason == Reason::Key,
            indented_code: !(self.is_mdx && rules.components),
            ..rules
        }
    }

    /// Adds the keys of the blocks of YAML that start at these offsets.
    pub(crate) fn add_later_metadata(&mut self, starts: &[usize]) {
        starts.iter().for_each(|&start| self.metadata.add_later_block(&self.text, start));
    }

    /// Gives a key the words of its Markdown, for wherever there can be no markup.
    pub(crate) fn set_plain_value(&mut self, key: &str, words: String) {
        self.metadata
            .entries_mut()
            .iter_mut()
            .filter(|entry| entry.key == key)
            .for_each(|entry| entry.value.clone_from(&words));
    }

    /// The whole text, metadata included, with `\n` line ends. Every range counts in this.
    #[inline]
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The keys and values that the text opens with.
    pub fn metadata(&self) -> &Metadata {
        &self.metadata
    }

    /// The way to the files that the document names.
    #[doc(hidden)]
    pub fn access(&self) -> &Arc<Files> {
        &self.access
    }

    /// The encoding that was guessed for the first file that needed a guess.
    pub fn guessed_encoding(&self) -> Option<Encoding> {
        self.guess
    }

    /// The main file, unless the text came from none.
    pub fn path(&self) -> Option<&Path> {
        self.files.first()?.as_deref()
    }

    /// The folder that relative paths are taken from. It is empty for the working folder.
    pub fn folder(&self) -> &Path {
        self.path().and_then(Path::parent).unwrap_or(Path::new(""))
    }

    /// Every file that the text depends on, whether it exists or not: the main file, its includes
    /// and its bibliography.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        self.files.iter().flatten().map(PathBuf::as_path)
    }
}
