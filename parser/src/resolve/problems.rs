//! Finds what is broken beyond the text itself: links that lead nowhere, and files that are not there.

use foldhash::{HashMap, HashSet};

use crate::document::store::InlineTag;
use crate::{Destination, Diagnostic, Document, Link, NoteKind, RawHtml, Source};

impl Document {
    /// The [diagnostics](Self::diagnostics), and with them dead `#anchors`, missing local files and
    /// labels that are defined twice, in source order. This looks at the file system.
    ///
    /// Anchors are checked only with [`RawHtml::Interpret`], as otherwise the ids in HTML are unknown.
    pub fn problems(&self) -> Vec<Diagnostic> {
        let ids = (self.options.html == RawHtml::Interpret).then(|| self.ids());
        let mut verdicts: HashMap<(&str, bool, usize), Option<String>> = HashMap::default();
        let mut problems = [&self.diagnostics[..], &self.redefinitions].concat();
        for link in self.links() {
            let offset = link.0.offset as usize;
            let key = (link.url(), link.0.is_image, self.source.file_at(offset));
            let verdict = verdicts.entry(key).or_insert_with(|| self.judge(link, ids.as_ref()));
            problems.extend(verdict.as_ref().map(|message| Diagnostic::new(offset, message)));
        }
        problems.sort_by_key(|problem| problem.offset);
        problems
    }

    fn ids(&self) -> HashSet<&str> {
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
        headings.chain(tables).chain(links).chain(anchors).chain(["", "top"]).collect()
    }

    /// Whether HTML gives this id to a note or to its mark: `fn:1`, `cnref:2` or, on GitHub, `fn-label`.
    fn names_note(&self, id: &str) -> bool {
        let Some((prefix, name)) = id.split_once([':', '-']) else { return false };
        let kind = match prefix.strip_suffix("ref").unwrap_or(prefix) {
            "fn" => NoteKind::Footnote,
            "cn" => NoteKind::Citation,
            "gn" => NoteKind::Glossary,
            _ => return false,
        };
        let mut notes = self.notes(kind);
        name.parse().is_ok_and(|number| (1..=notes.len()).contains(&number))
            || notes.any(|note| note.label() == name)
    }

    fn judge(&self, link: Link, ids: Option<&HashSet<&str>>) -> Option<String> {
        let url = link.url();
        match self.destination(link) {
            Destination::Fragment(id) => (!ids?.contains(id.as_str()) && !self.names_note(&id))
                .then(|| format!("nothing in the document is named #{id}")),
            Destination::File { path, .. } if self.source.access().exists(&path) => None,
            Destination::File { .. } if link.0.is_image => {
                Some(format!("the picture \"{url}\" does not exist"))
            }
            // A path from the root is a web site's, whose root is not known here.
            Destination::File { .. } if url.starts_with('/') => None,
            Destination::File { path, .. } => {
                let has_source =
                    Source::page_source(&path).is_some_and(|text| self.source.access().exists(&text));
                (!has_source).then(|| format!("the file \"{url}\" does not exist"))
            }
            _ => None,
        }
    }
}
