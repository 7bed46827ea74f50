//! Finds what is broken beyond the text itself: links that lead nowhere, and files that are not there.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::Ids;
use crate::document::store::InlineTag;
use crate::grammar::label;
use crate::source::{FileKind, is_markdown};
use crate::{Destination, Diagnostic, Document, Link, NoteKind, RawHtml, Source};

/// What is known of the places that links lead to.
struct Judge<'d> {
    document: &'d Document,
    /// The document's own ids, unless those in its HTML are unknown.
    ids: Option<HashSet<String>>,
    /// The ids of each other Markdown file that could be read.
    others: HashMap<PathBuf, Option<HashSet<String>>>,
}

impl Document {
    /// The [diagnostics](Self::diagnostics), and with them dead `#anchors`, missing local files and
    /// labels that are defined twice, in source order. This looks at the file system.
    ///
    /// Anchors are checked only with [`RawHtml::Interpret`], as otherwise the ids in HTML are unknown.
    pub fn problems(&self) -> Vec<Diagnostic> {
        let ids = (self.options.html == RawHtml::Interpret).then(|| self.ids());
        let mut judge = Judge { document: self, ids, others: HashMap::default() };
        let mut verdicts: HashMap<(&str, bool, usize), Option<String>> = HashMap::default();
        let mut problems = [&self.diagnostics[..], &self.redefinitions].concat();
        for link in self.links() {
            let offset = link.0.offset as usize;
            let key = (link.url(), link.0.is_image, self.source.file_at(offset));
            let verdict = verdicts.entry(key).or_insert_with(|| judge.fault_of(link));
            problems.extend(verdict.as_ref().map(|message| Diagnostic::new(offset, message)));
        }
        problems.sort_by_key(|problem| problem.offset);
        problems
    }

    fn ids(&self) -> HashSet<String> {
        let headings = self.tree.headings.iter().map(|heading| heading.id.as_str());
        let tables = self.tree.tables.iter().map(|table| table.id.as_str());
        let links = self.links().filter_map(Link::anchor);
        let anchors = self.chunks.iter().flat_map(|chunk| {
            chunk.nodes.iter().filter_map(|node| match node.tag {
                InlineTag::Anchor(id) => Some(chunk.text(self.source.text(), id)),
                _ => None,
            })
        });
        // Browsers give these two a meaning even where nothing has that id.
        let own = headings.chain(tables).chain(links).chain(anchors).chain(["", "top"]);
        own.map(String::from).chain(self.ids_of_notes()).collect()
    }

    /// The ids that HTML gives to the notes and their marks: `fn:1`, `cnref:2` or, on GitHub, `fn-label`.
    fn ids_of_notes(&self) -> impl Iterator<Item = String> {
        let kinds = [("fn", NoteKind::Footnote), ("cn", NoteKind::Citation), ("gn", NoteKind::Glossary)];
        let notes =
            kinds.into_iter().flat_map(|(prefix, kind)| self.notes(kind).map(move |note| (prefix, note)));
        let names = notes
            .flat_map(|(prefix, note)| [(prefix, note.number().to_string()), (prefix, note.label().into())]);
        names.flat_map(|(prefix, name)| {
            [":", "-", "ref:", "ref-"].map(|joint| format!("{prefix}{joint}{name}"))
        })
    }
}

impl Judge<'_> {
    fn fault_of(&mut self, link: Link) -> Option<String> {
        let (url, source) = (link.url(), &self.document.source);
        match self.document.destination(link) {
            Destination::Fragment(id) => {
                (!self.ids.as_ref()?.contains(&id)).then(|| format!("nothing in the document is named #{id}"))
            }
            Destination::File { path, .. } if link.0.is_image => {
                (!source.access().exists(&path)).then(|| format!("the picture \"{url}\" does not exist"))
            }
            Destination::File { path, fragment } => {
                let mut candidates = [Some(path.clone()), Source::page_source(&path)].into_iter().flatten();
                match candidates.find(|path| source.access().exists(path)) {
                    Some(path) => self.fault_in(&path, &fragment?),
                    // A path from the root is a web site's, whose root is not known here.
                    None => (!url.starts_with('/')).then(|| format!("the file \"{url}\" does not exist")),
                }
            }
            Destination::Other(_) => source
                .refusal_of(url, link.offset())
                .map(|refusal| format!("\"{url}\" is not looked for: {refusal}")),
            _ => None,
        }
    }

    /// Says so if `path` is Markdown in which nothing has this id.
    fn fault_in(&mut self, path: &Path, id: &str) -> Option<String> {
        self.ids.as_ref()?;
        // GitHub names a line of the source `L12`, and browsers find `:~:text=`.
        let is_line =
            id.strip_prefix('L').is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit()));
        if is_line || id.starts_with(":~:") || !is_markdown(path) {
            return None;
        }
        let ids = self.others.entry(path.into()).or_insert_with(|| ids_in(path, self.document)).as_ref()?;
        let name = path.file_name().unwrap_or_default().display();
        (!ids.contains(id) && !ids.contains(&id.to_lowercase()))
            .then(|| format!("nothing in {name} is named #{id}"))
    }
}

/// The ids of another file, as this document's dialect and as GitHub would give them.
fn ids_in(path: &Path, Document { source, options, .. }: &Document) -> Option<HashSet<String>> {
    source.access().kind(path).filter(|&kind| kind == FileKind::File)?;
    let other = Source::open_in(source.access().store(), &[path], options)
        .and_then(|it| Document::new(it, options))
        .ok()?;
    let (mut ids, mut slugs) = (other.ids(), Ids::default());
    ids.extend(other.headings().map(|(block, _)| slugs.claim(&label::slug(&block.inlines().plain_text()))));
    Some(ids)
}
