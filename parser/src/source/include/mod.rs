//! Copies the files into one text, and expands `{{file}}`, `MMD Header` and `MMD Footer` on the way.

mod chapter;
mod comments;
mod embed;
mod markers;
mod outline;

use std::cell::OnceCell;
use std::io::ErrorKind;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use super::decode::Decoded;
use super::origin::{Origin, Position};
use super::{FileKind, OnShare, Purpose, Source};
use crate::error::{Exceeded, MAX_INCLUDE_DEPTH, MAX_INCLUDES, MAX_TEXT, describe};
use crate::metadata::Role;
use crate::rules::Rules;
use crate::{Diagnostic, Error, Limit, Metadata, Options, huge};
use embed::Embedding;
use markers::{chapter_lines, markers, name_in};
use outline::Outline;
pub(super) use outline::comment_cuts;

/// A text to copy from, read once however often it is included.
struct Part {
    file: usize,
    text: String,
    /// Where copying starts, and its position in the file.
    start: (usize, Position),
    markers: Vec<Range<usize>>,
    /// The folder that its `Transclude Base` names.
    base: Option<PathBuf>,
    /// The canonical path, by which a cycle is recognised.
    identity: Option<PathBuf>,
    /// Whether it is a vault's note, and neither a value of the metadata nor a text of another dialect.
    is_note: bool,
    /// Of a note, once it is needed.
    outline: OnceCell<Outline>,
}

impl Part {
    fn outline(&self, rules: &Rules) -> &Outline {
        self.outline.get_or_init(|| Outline::of(&self.text, self.start.0, rules))
    }
}

struct Expander<'a> {
    source: Source,
    options: &'a Options,
    rules: &'a Rules,
    parts: HashMap<PathBuf, Result<Rc<Part>, Rc<Error>>>,
    /// The files being copied, outermost first.
    open: Vec<Option<PathBuf>>,
    count: usize,
    embedding: Embedding,
}

pub(super) fn expand(
    source: Source,
    parts: Vec<(Option<PathBuf>, Decoded)>,
    options: &Options,
    rules: &Rules,
) -> Result<Source, Error> {
    let mut expander = Expander {
        source,
        options,
        rules,
        parts: HashMap::default(),
        open: Vec::new(),
        count: 0,
        embedding: Embedding::default(),
    };
    let mut base = PathBuf::new();
    for (path, decoded) in parts {
        expander.add_main(path, decoded, &mut base).map_err(|exceeded| expander.source.refuse(exceeded))?;
    }
    expander.finish(&base).map_err(|exceeded| expander.source.refuse(exceeded))?;
    Ok(expander.source)
}

impl Expander<'_> {
    /// Appends a file that the caller named. The first sets the metadata and `base`.
    fn add_main(
        &mut self,
        path: Option<PathBuf>,
        decoded: Decoded,
        base: &mut PathBuf,
    ) -> Result<(), Exceeded> {
        let is_first = self.source.files.is_empty();
        let (mut part, metadata) = self.part(path, decoded);
        self.source.named.push(part.file);
        let heading = self
            .source
            .is_book
            .then(|| chapter::heading(&part, &metadata, &self.source, self.rules))
            .flatten();
        if is_first {
            (self.source.metadata, self.source.body) = (metadata, part.start.0);
            self.source.lists_chapters = chapter::lists_chapters(&part, &self.source.metadata);
            self.warn_of_includes_in_metadata();
            if self.options.safe {
                self.source.diagnostics.extend(self.source.metadata.disarm());
            }
            *base = part.base.clone().unwrap_or_else(|| self.source.folder().into());
            if let Some(title) = &self.options.surroundings.book {
                chapter::name_book(&mut self.source, &part, title);
            }
            let has_edits =
                self.has_includes(&part, base) || self.rules.note_edits && Outline::is_needed(&part.text);
            if !has_edits && heading.is_none() && self.source.metadata.get("mmdheader").is_none() {
                self.source.text = std::mem::take(&mut part.text);
                for marker in &part.markers {
                    let name = name_in(&self.source.text, marker).to_owned();
                    self.reach(&name, base, marker.start)?;
                }
                return self.check_size(0);
            }
            self.source.text = huge::string(part.text.len());
            self.append(&part.text[..part.start.0], part.file, Position::START)?;
            self.add_value("mmdheader", base)?;
        } else {
            self.source.text.push_str(if self.source.is_book || self.rules.blocks_need_a_blank {
                "\n\n"
            } else {
                "\n"
            });
        }
        if let Some(heading) = heading {
            self.append(&heading, part.file, Position::START)?;
        }
        self.copy(&part, base)
    }

    fn warn_of_includes_in_metadata(&mut self) {
        let Source { metadata, diagnostics, .. } = &mut self.source;
        for entry in metadata.entries().iter().filter(|_| self.rules.includes) {
            let takes_includes = entry.takes_includes() || entry.role() == Role::Markdown;
            if !takes_includes && entry.source.contains("\n{{") {
                let message = format!(
                    "the includes below \"{}\" are part of its value; end the metadata with a blank line",
                    entry.name
                );
                diagnostics.push(Diagnostic::new(entry.offset, message));
            }
        }
    }

    fn finish(&mut self, base: &Path) -> Result<(), Exceeded> {
        self.add_value("mmdfooter", base)?;
        for index in 0..self.source.metadata.entries().len() {
            let entry = &self.source.metadata.entries()[index];
            if !entry.takes_includes() {
                continue;
            }
            let (offset, part) = (entry.offset, self.value_part(entry.value.clone(), entry.offset));
            let source = &self.source;
            let (length, origins, reported) =
                (source.text.len(), source.origins.len(), source.diagnostics.len());
            self.copy(&part, base)?;
            let source = &mut self.source;
            source.metadata.entries_mut()[index].value = source.text.split_off(length).trim().into();
            source.origins.truncate(origins);
            source.diagnostics[reported..].iter_mut().for_each(|diagnostic| diagnostic.offset = offset);
        }
        Ok(())
    }

    /// Appends the value of `key` as blocks of their own.
    fn add_value(&mut self, key: &str, base: &Path) -> Result<(), Exceeded> {
        let Some(entry) = self.source.metadata.entry(key).filter(|_| self.rules.bare_metadata) else {
            return Ok(());
        };
        let part = self.value_part(entry.source.clone(), entry.offset);
        self.source.text.push_str("\n\n");
        self.copy(&part, base)?;
        self.source.text.push_str("\n\n");
        Ok(())
    }

    fn value_part(&self, text: String, offset: usize) -> Part {
        let start = (0, Position::START.after(&self.source.text[..offset]));
        let markers = if self.rules.includes { markers(&text) } else { Vec::new() };
        Part {
            file: 0,
            text,
            start,
            markers,
            base: None,
            identity: None,
            is_note: false,
            outline: OnceCell::new(),
        }
    }

    fn part(&mut self, path: Option<PathBuf>, decoded: Decoded) -> (Part, Metadata) {
        if let Some(warning) = decoded.warning() {
            let name = path
                .as_ref()
                .filter(|_| !self.source.files.is_empty())
                .map(|path| format!("{}: ", path.display()));
            self.warn(name.unwrap_or_default() + &warning);
        }
        let Decoded { text, guess, .. } = decoded;
        self.source.guess = self.source.guess.or(guess);
        let (metadata, body) = Metadata::read(&text, self.rules, self.source.files.is_empty());
        let folder = path.as_deref().and_then(Path::parent).unwrap_or(Path::new(""));
        let base = metadata.get("transcludebase").and_then(|base| {
            let found = self.source.access.find(folder, base);
            found
                .map_err(|refusal| self.warn(format!("cannot use the Transclude Base \"{base}\": {refusal}")))
                .ok()
        });
        let base = base.map(|base| base.components().collect());
        let mut markers = match *self.rules {
            Rules { includes: true, .. } => markers(&text),
            Rules { chapter_lines: true, .. } => chapter_lines(&text, body, self.rules),
            _ => Vec::new(),
        };
        markers.retain(|marker| marker.start >= body);
        let identity = path
            .as_ref()
            .filter(|_| !markers.is_empty() || self.rules.note_edits)
            .and_then(|path| self.source.access.real_path(path));
        self.source.files.push(path);
        let start = (body, Position::START.after(&text[..body]));
        (
            Part {
                file: self.source.files.len() - 1,
                text,
                start,
                markers,
                base,
                identity,
                is_note: self.rules.note_edits,
                outline: OnceCell::new(),
            },
            metadata,
        )
    }

    fn copy(&mut self, part: &Part, base: &Path) -> Result<(), Exceeded> {
        let base = part.base.as_deref().unwrap_or(base);
        let (mut from, mut position) = part.start;
        self.open.push(part.identity.clone());
        for marker in &part.markers {
            self.copy_stretch(part, from..marker.start, position)?;
            (from, position) = (marker.start, position.after(&part.text[from..marker.start]));
            let name = name_in(&part.text, marker);
            let own = self.own_base(part, name, base);
            if self.include(name, own.as_deref().unwrap_or(base))? {
                (from, position) = (marker.end, position.after(&part.text[marker.clone()]));
            }
        }
        self.open.pop();
        self.copy_stretch(part, from..part.text.len(), position)
    }

    /// The folder of `part`, if the named file is to be taken from there. It is the second choice, but for a folder's chapter.
    fn own_base(&self, part: &Part, name: &str, base: &Path) -> Option<PathBuf> {
        let own = self.source.files[part.file].as_deref()?.parent()?;
        let is_in = |folder: &Path| matches!(self.path_of(name, folder), Some(Ok(path)) if self.source.access.exists(&path));
        let is_chapter = self.source.is_book && self.source.named.last() == Some(&part.file);
        (part.base.is_none() && own != base && (is_chapter || !is_in(base)) && is_in(own)).then(|| own.into())
    }

    fn copy_stretch(&mut self, part: &Part, range: Range<usize>, position: Position) -> Result<(), Exceeded> {
        match part.is_note {
            true => self.copy_note(part, range),
            false => self.append(&part.text[range], part.file, position),
        }
    }

    /// Whether any marker names a file. Those of a template do not, and then the text needs no copy.
    fn has_includes(&self, part: &Part, base: &Path) -> bool {
        let names = HashSet::from_iter(part.markers.iter().map(|marker| name_in(&part.text, marker)));
        let mut paths = names.into_iter().filter_map(|name| self.path_of(name, base)?.ok());
        paths.any(|path| self.source.access.exists(&path))
    }

    fn path_of(&self, name: &str, base: &Path) -> Option<Result<PathBuf, OnShare>> {
        Some(match name.strip_suffix(".*") {
            None => self.source.access.find(base, name),
            Some(stem) => {
                self.source.access.find(base, &format!("{stem}.{}", self.options.wildcard.as_ref()?))
            }
        })
    }

    /// Reads the file that the marker at this offset of the text names, or else warns.
    fn reach(&mut self, name: &str, base: &Path, at: usize) -> Result<Option<Rc<Part>>, Exceeded> {
        let cause = match self.path_of(name, base) {
            None => None,
            Some(Err(refusal)) => Some(refusal.to_string()),
            Some(Ok(path)) => match self.load(&path) {
                Ok(part) => return Ok(Some(part)),
                // `${{matrix.os}}` is a workflow's expression, and a code span holds an example.
                Err(error) => explain(name, &path, &error, &self.source)?
                    .filter(|_| !self.source.text[..at].ends_with(['$', '`'])),
            },
        };
        let problem = cause.map(|cause| Diagnostic::new(at, format!("cannot include \"{name}\": {cause}")));
        self.source.diagnostics.extend(problem);
        Ok(None)
    }

    /// Copies the named file, and says whether it did. If not, the marker stays as text.
    fn include(&mut self, name: &str, base: &Path) -> Result<bool, Exceeded> {
        let Some(part) = self.reach(name, base, self.source.text.len())? else { return Ok(false) };
        if part.identity.is_some() && self.open.contains(&part.identity) {
            self.warn(format!("cannot include \"{name}\": it would include itself without end"));
            return Ok(false);
        }
        self.count_one(self.open.len())?;
        self.copy(&part, base).map(|()| true)
    }

    /// Counts one more include or embed, at this depth.
    fn count_one(&mut self, depth: usize) -> Result<(), Exceeded> {
        self.count += 1;
        match self.source.text.len() {
            at if depth > MAX_INCLUDE_DEPTH => Err(Exceeded(Limit::IncludeDepth, at)),
            at if self.count > MAX_INCLUDES => Err(Exceeded(Limit::Includes, at)),
            _ => Ok(()),
        }
    }

    fn load(&mut self, path: &Path) -> Result<Rc<Part>, Rc<Error>> {
        if let Some(known) = self.parts.get(path) {
            return known.clone();
        }
        let loaded = match self.source.read_pulled(path, Purpose::Text, self.options) {
            Ok(decoded) => Ok(Rc::new(self.part(Some(path.into()), decoded).0)),
            Err(error) => {
                self.source.files.push(Some(path.into()));
                Err(Rc::new(error))
            }
        };
        self.parts.insert(path.into(), loaded.clone());
        loaded
    }

    fn append(&mut self, text: &str, file: usize, position: Position) -> Result<(), Exceeded> {
        self.source.origins.push(Origin { start: self.source.text.len(), file, position });
        self.check_size(text.len())?;
        self.source.text.push_str(text);
        Ok(())
    }

    fn check_size(&self, more: usize) -> Result<(), Exceeded> {
        let length = self.source.text.len();
        if length + more > MAX_TEXT { Err(Exceeded(Limit::Text, length)) } else { Ok(()) }
    }

    fn warn(&mut self, message: String) {
        self.source.diagnostics.push(Diagnostic::new(self.source.text.len(), message));
    }
}

/// Why `name` was not included, unless it does not look as if a file was meant.
fn explain(name: &str, path: &Path, error: &Error, source: &Source) -> Result<Option<String>, Exceeded> {
    Ok(match error {
        Error::Limit { limit, .. } => return Err(Exceeded(*limit, source.text.len())),
        Error::Binary { .. } => Some("it is a binary file, not text".into()),
        Error::Read { cause, .. } if cause.kind() == ErrorKind::NotFound => {
            let is_extension =
                |end: &str| matches!(end.len(), 1..=4 | 8) && end.chars().all(char::is_alphanumeric);
            let is_file_name =
                name.rsplit_once('.').is_some_and(|(stem, end)| !stem.is_empty() && is_extension(end));
            let folder = path.parent().filter(|folder| *folder != Path::new(""));
            let folder = folder.map_or("the working folder".into(), Path::to_string_lossy);
            let is_file = |path: &Path| source.access.kind(path) == Some(FileKind::File);
            let lacks_extension =
                || is_file(&path.with_added_extension("md")).then(|| format!("write \"{name}.md\""));
            lacks_extension().or_else(|| is_file_name.then(|| format!("no such file in {folder}")))
        }
        Error::Read { cause, .. } => Some(describe(cause)),
    })
}
