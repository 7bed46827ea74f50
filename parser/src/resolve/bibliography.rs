//! Reads the files that the `BibTeX` key names, and sets their entries in one plain style, or in that of `csl`.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::citations::{read_style, text_nodes};
use crate::bibtex::names::{Person, people};
use crate::bibtex::text::{Face, Form, Text, address, plain};
use crate::bibtex::{Database, Entry, Flaw};
use crate::cite::{Library, Style, read_bibtex, render};
use crate::document::Target;
use crate::document::classes::SMALL_CAPS;
use crate::document::store::{Chunk, InlineNode, InlineTag, LinkData, Span, push};
use crate::grammar::address::{Scheme, scheme};
use crate::source::OnShare;
use crate::{Diagnostic, Dialect, Document, Source};

/// The flaws that are named one by one.
const MAX_FLAWS: usize = 50;
/// A longer field is cut short. Many works can take one field from the same entry or string.
const MAX_FIELD: usize = 256 << 10;

pub(super) struct Bibliography {
    read: Arc<(Database, Vec<Flaw>)>,
    style: Option<Arc<Style>>,
    language: Option<String>,
}

/// An entry, set as a paragraph.
pub(super) struct Work {
    /// As the file spells it.
    pub key: String,
    /// The authors' short name.
    pub authors: String,
    pub nodes: Span,
    /// The length of its text.
    pub bytes: usize,
}

impl Source {
    /// The files that the `BibTeX` key names, with or without their extension, whether they exist or not.
    /// In Pandoc's dialect, also those of `bibliography` and `csl`.
    pub fn bibliographies(&self) -> Vec<PathBuf> {
        let cited = (self.choice().dialect == Dialect::Pandoc).then(|| self.citation_files());
        self.named_bibliographies()
            .filter_map(|(_, path)| path.ok())
            .chain(cited.into_iter().flatten())
            .collect()
    }

    pub(crate) fn named_bibliographies(&self) -> impl Iterator<Item = (&str, Result<PathBuf, OnShare>)> {
        let names = self.metadata().get("bibtex").unwrap_or("").split(',').map(str::trim);
        let file = |name: &str| format!("{}.bib", name.strip_suffix(".bib").unwrap_or(name));
        names
            .filter(|name| !name.is_empty())
            .map(move |name| (name, self.access().find(self.folder(), &file(name))))
    }
}

/// Reads the files that one key of the metadata names, and warns at that key.
pub(super) struct Reader<'d> {
    document: &'d mut Document,
    offset: usize,
}

impl<'d> Reader<'d> {
    pub fn new(document: &'d mut Document, key: &str) -> Self {
        let offset = document.metadata().entry(key).map_or(0, |entry| entry.offset);
        Self { document, offset }
    }

    pub fn warn(&mut self, message: String) {
        self.document.diagnostics.push(Diagnostic::new(self.offset, message));
    }

    pub fn warn_of_line(&mut self, path: &Path, line: usize, message: &str) {
        self.warn(format!("{}:{line}: {message}", path.display()));
    }

    /// The paths that may be looked up, each once.
    pub fn allowed(&mut self, named: Vec<(String, Result<PathBuf, OnShare>)>) -> Vec<PathBuf> {
        let mut paths = Vec::new();
        for (name, path) in named {
            match path {
                Ok(path) if paths.contains(&path) => {}
                Ok(path) => paths.push(path),
                Err(refusal) => self.warn(format!("cannot read \"{name}\": {refusal}")),
            }
        }
        paths
    }

    pub fn text(&mut self, path: &Path) -> Option<Arc<str>> {
        let read = self.document.source.read_bibliography(path, &self.document.options);
        let (text, warning) = read.map_err(|error| self.warn(error.to_string())).ok()?;
        warning.into_iter().for_each(|warning| self.warn(format!("{}: {warning}", path.display())));
        Some(text)
    }

    /// Also says whether any of the files could be read.
    pub fn bibtex(&mut self, paths: Vec<PathBuf>) -> (Arc<(Database, Vec<Flaw>)>, bool) {
        let (texts, files): (Vec<_>, Vec<_>) =
            paths.into_iter().filter_map(|path| Some((self.text(&path)?, path))).unzip();
        let read = read_bibtex(&texts);
        for Flaw { file, line, message } in read.1.iter().take(MAX_FLAWS) {
            self.warn_of_line(&files[*file], *line, message);
        }
        if read.1.len() > MAX_FLAWS {
            self.warn(format!("the bibliography has {} more flaws", read.1.len() - MAX_FLAWS));
        }
        (read, !files.is_empty())
    }
}

impl Bibliography {
    /// Reads the document's bibliography, if it has one and that is asked for.
    pub fn read(document: &mut Document) -> Option<Self> {
        document.metadata().entry("bibtex").filter(|_| document.options.bibliography)?;
        let named = document.source.named_bibliographies().map(|(name, path)| (name.into(), path)).collect();
        let mut reader = Reader::new(document, "bibtex");
        let paths = reader.allowed(named);
        let (read, has_files) = reader.bibtex(paths);
        let language =
            document.metadata().get("lang").or(document.options.language.as_deref()).map(Into::into);
        has_files.then(|| Self { read, style: read_style(document), language })
    }

    /// Adds the entry's text to `chunk`.
    pub fn format(&self, key: &str, chunk: &mut Chunk, span: Span) -> Option<Work> {
        let entry = self.read.0.get(key)?;
        let mut setter = Setter { database: &self.read.0, entry, text: Text::default() };
        let people = setter.field(&["author", "editor"]).as_deref().map(people).unwrap_or_default();
        let (nodes, bytes) = self.styled(&entry.key, chunk, span).unwrap_or_else(|| {
            setter.work(&people);
            let nodes = setter.text.0.iter().flat_map(|(face, text)| stretch_nodes(chunk, *face, text, span));
            (nodes.collect(), setter.text.0.iter().map(|(_, text)| text.len()).sum())
        });
        let first = chunk.nodes.len();
        chunk.nodes.extend(nodes);
        let authors = match &people[..] {
            [] => entry.key.clone(),
            [only] => only.surname.clone(),
            [one, other] if other.surname != "others" => format!("{} and {}", one.surname, other.surname),
            [one, ..] => format!("{} et al.", one.surname),
        };
        Some(Work { key: entry.key.clone(), authors, nodes: Span::new(first, chunk.nodes.len()), bytes })
    }

    /// The entry in the style that `csl` names, and the length of its text. The list has numbers of its own.
    fn styled(&self, key: &str, chunk: &mut Chunk, span: Span) -> Option<(Vec<InlineNode>, usize)> {
        let (style, library) = (self.style.as_ref()?, Library::new(Arc::clone(&self.read)));
        let text = render(&library, style, self.language.as_deref(), &[], &[key])?.works.pop()?.text;
        Some((text_nodes(chunk, &text, span, true), text.0.iter().map(|stretch| stretch.text.len()).sum()))
    }
}

pub(super) fn stretch_nodes(chunk: &mut Chunk, face: Face, text: &str, span: Span) -> Vec<InlineNode> {
    let stored = chunk.store(text);
    let (around, leaf) = match face.form {
        Form::Raised => (Some(InlineTag::Superscript), InlineTag::Stored(stored)),
        Form::Lowered => (Some(InlineTag::Subscript), InlineTag::Stored(stored)),
        Form::Code => (None, InlineTag::Code(stored)),
        Form::Formula => (None, chunk.formula(stored, false, true)),
        Form::Address => {
            let link = LinkData { is_bare: true, ..LinkData::new(Target::new(text), span.start, false) };
            (Some(InlineTag::Link(push(&mut chunk.links, link))), InlineTag::Stored(stored))
        }
        Form::Words => (None, InlineTag::Stored(stored)),
    };
    let small_caps = || vec![("class".into(), SMALL_CAPS.into())];
    let tags = [
        face.is_italic.then_some(InlineTag::Emphasis),
        face.is_bold.then_some(InlineTag::Strong),
        face.is_small_caps.then(|| InlineTag::Span(push(&mut chunk.attributes, small_caps()))),
        around,
        Some(leaf),
    ];
    let tags: Vec<_> = tags.into_iter().flatten().collect();
    let depths = (0..tags.len() as u32).rev();
    tags.into_iter().zip(depths).map(|(tag, descendants)| InlineNode { tag, span, descendants }).collect()
}

/// `Ann Alder, Bo Birch and Cy Cedar`
fn full_names(people: &[Person]) -> String {
    let full =
        |person: &Person| format!("{} {} {}", person.given, person.surname, person.suffix).trim().to_owned();
    let mut names: Vec<_> = people.iter().map(full).collect();
    match names.pop().unwrap_or_default() {
        last if names.is_empty() => last,
        last if last == "others" => format!("{} et al.", names.join(", ")),
        last => format!("{} and {last}", names.join(", ")),
    }
}

struct Setter<'d> {
    database: &'d Database,
    entry: &'d Entry,
    text: Text,
}

impl Setter<'_> {
    /// The first of these that the entry has.
    fn field(&self, names: &[&str]) -> Option<String> {
        self.database.first_field(self.entry, names, MAX_FIELD)
    }

    fn words(&mut self, text: &str) {
        self.text.push(Face::default(), text);
    }

    /// Writes a field between two plain texts, if the entry has it.
    fn between(&mut self, before: &str, names: &[&str], after: &str) {
        if let Some(tex) = self.field(names) {
            self.words(before);
            self.text.push_tex(&tex, Face::default());
            self.words(after);
        }
    }

    /// Ends the sentence, if one is open.
    fn stop(&mut self, face: Face) {
        if !self.text.0.is_empty() && !self.text.ends_with(&[' ']) {
            self.text.push(face, if self.text.ends_with(&['.', '?', '!']) { " " } else { ". " });
        }
    }

    fn sentence(&mut self, names: &[&str], face: Face) {
        self.text.push_tex(&self.field(names).unwrap_or_default(), face);
        self.stop(face);
    }

    /// `Authors (year). Title. Journal, 3(2), 10–20. Place: Publisher. Note. Address`
    fn work(&mut self, authors: &[Person]) {
        let (upright, italic) = (Face::default(), Face { is_italic: true, ..Face::default() });
        let year = self
            .field(&["year"])
            .as_deref()
            .map(plain)
            .or_else(|| self.field(&["date"])?.split(['-', '/']).next().map(plain));
        self.words(
            [full_names(authors), year.map(|year| format!("({year})")).unwrap_or_default()].join(" ").trim(),
        );
        self.stop(upright);
        let container = self.field(&["journal", "journaltitle", "booktitle"]);
        self.sentence(&["title"], if container.is_some() { upright } else { italic });
        if let Some(container) = &container {
            self.text.push_tex(container, italic);
            self.between(", ", &["volume"], "");
            self.between(if self.field(&["volume"]).is_some() { "(" } else { " (" }, &["number"], ")");
            if let Some(pages) = self.field(&["pages"]) {
                self.words(&format!(", {}", plain(&pages).replace('-', "–")));
            }
            self.stop(upright);
        }
        self.details(container.is_some());
        let doi = self.field(&["doi"]).as_deref().map(address).map(|doi| match scheme(&doi) {
            Ok((_, Scheme::Web)) => doi,
            _ => format!("https://doi.org/{}", doi.trim_start_matches("doi:")),
        });
        let url = doi.or_else(|| self.field(&["url"]).as_deref().map(address));
        self.text.push(Face { form: Form::Address, ..upright }, &url.unwrap_or_default());
        match self.text.0.last_mut() {
            Some((_, last)) => last.truncate(last.trim_end().len()),
            None => self.text.push(upright, &self.entry.key),
        }
    }

    fn details(&mut self, is_in_container: bool) {
        let upright = Face::default();
        if let Some(editors) = self.field(&["editor"]).filter(|_| self.field(&["author"]).is_some()) {
            let surnames: Vec<_> = people(&editors).into_iter().map(|editor| editor.surname).collect();
            self.words(&format!("{} (ed.). ", surnames.join(", ")));
        }
        self.between("", &["edition"], " ed. ");
        let kind = match self.entry.kind.as_str() {
            "phdthesis" => "PhD thesis",
            "mastersthesis" => "Master’s thesis",
            "techreport" => "Technical report",
            _ => "",
        };
        let kind = self
            .field(&["type"])
            .unwrap_or(if self.field(&["chapter"]).is_some() { "Chapter" } else { kind }.into());
        self.text.push_tex(&kind, upright);
        let is_report = self.entry.kind.ends_with("report");
        self.between(" ", if is_report && !is_in_container { &["number"] } else { &["chapter"] }, "");
        self.stop(upright);
        if !is_in_container {
            self.between("Vol. ", &["volume"], ". ");
            self.between("Pages ", &["pages"], ". ");
        }
        self.between("", &["series"], "");
        if !is_in_container && !is_report {
            self.between(if self.field(&["series"]).is_some() { " " } else { "No. " }, &["number"], "");
        }
        self.stop(upright);
        let publishers = ["publisher", "school", "institution", "organization", "howpublished"];
        if self.field(&publishers).is_some() {
            self.between("", &["address", "location"], ": ");
        }
        self.sentence(&publishers, upright);
        self.sentence(&["note"], upright);
    }
}
