//! The works in the files that the `BibTeX` key names, as paragraphs in the plain style or in that of `csl`.

mod plain;
mod reader;

use std::path::PathBuf;
use std::sync::Arc;

use plain::Setter;
pub(super) use reader::Reader;

use super::citations::{read_style, text_nodes};
use crate::bibtex::names::people;
use crate::bibtex::text::{Face, Form};
use crate::bibtex::{Database, Flaw};
use crate::cite::{Library, Style, render};
use crate::document::Target;
use crate::document::classes::SMALL_CAPS;
use crate::document::store::{Chunk, InlineNode, InlineTag, LinkData, Span, push};
use crate::source::OnShare;
use crate::{Document, Source};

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
        let cited = self.has_citations.then(|| self.citation_files());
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
        let mut setter = Setter::new(&self.read.0, entry);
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
