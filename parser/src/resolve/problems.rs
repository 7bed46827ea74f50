//! Finds what is broken beyond the text itself: links that lead nowhere, and files that are not there.

use std::path::{Path, PathBuf};

use foldhash::{HashMap, HashSet};

use super::HeadingNames;
use crate::document::store::{BlockTag, InlineTag};
use crate::{Destination, Diagnostic, Dialect, Document, Link, NoteKind, RawHtml};

/// The places in one document that a link can name.
struct Places {
    ids: HashSet<String>,
    headings: HeadingNames,
    /// Whether a plug-in or a template adds to it, with ids that cannot be known.
    is_generated: bool,
}

impl Places {
    fn has(&self, id: &str) -> bool {
        self.is_generated || self.ids.contains(id) || self.headings.get(id).is_some()
    }
}

/// What is known of the places that links lead to.
struct Judge<'d> {
    document: &'d Document,
    /// The document's own ids, unless those in its HTML are unknown.
    ids: Option<Places>,
    /// The ids of each other Markdown file that could be read.
    others: HashMap<PathBuf, Option<Places>>,
}

impl Document {
    /// The [diagnostics](Self::diagnostics), and with them dead `#anchors`, missing local files and
    /// labels that are defined twice, in source order. This looks at the file system.
    ///
    /// Anchors are checked only with [`RawHtml::Interpret`], as otherwise the ids in HTML are unknown.
    pub fn problems(&self) -> Vec<Diagnostic> {
        let ids = (self.options.html == RawHtml::Interpret).then(|| self.places(self.source.is_book));
        let mut judge = Judge { document: self, ids, others: HashMap::default() };
        let mut verdicts: HashMap<(&str, bool, usize), Option<String>> = HashMap::default();
        let mut problems = [&self.diagnostics[..], &self.redefinitions].concat();
        for link in self.links() {
            let offset = link.data.offset as usize;
            let key = (link.url(), link.data.is_image, self.source.file_at(offset));
            let verdict = verdicts.entry(key).or_insert_with(|| judge.fault_of(link));
            problems.extend(verdict.as_ref().map(|message| Diagnostic::new(offset, message)));
        }
        problems.sort_by_key(|problem| problem.offset);
        problems
    }

    /// The names of headings are not needed where links to them have been redirected.
    fn places(&self, with_names: bool) -> Places {
        let paragraphs = self.tree.blocks.iter().filter(|block| block.tag == BlockTag::Paragraph);
        let mut texts = paragraphs.map(|block| &self.source.text()[block.span.range()]);
        let is_directive =
            |text: &str| [":::", "--8<--", "{% include", "{!"].iter().any(|sign| text.starts_with(sign));
        Places {
            ids: self.ids(),
            headings: HeadingNames::of(self.headings().filter(|_| with_names)),
            is_generated: self.dialect() == Dialect::Site && texts.any(is_directive),
        }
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

/// A path from a web site's root, which is not known here, or one that climbs from a repository's files to its
/// other pages on GitHub, as `../../issues` does.
fn is_only_on_the_web(url: &str) -> bool {
    const PAGES: &str = "actions archive blob commit commits compare discussions fork graphs issues labels \
        milestones projects pull pulls raw releases security stargazers tags tree wiki";
    let page = url
        .strip_prefix("../../")
        .and_then(|rest| rest.trim_start_matches("../").split(['/', '?', '#']).next());
    url.starts_with('/') || page.is_some_and(|page| PAGES.split(' ').any(|known| known == page))
}

impl Judge<'_> {
    fn fault_of(&mut self, link: Link) -> Option<String> {
        let (url, source) = (link.url(), &self.document.source);
        if let Some(name) = &link.data.goal.target().missing {
            return Some(format!("nothing in the vault is named \"{name}\""));
        } else if self.document.rules().template_tags && (url.contains("{{") || url.contains("{%")) {
            return None;
        }
        match self.document.destination(link) {
            Destination::Fragment(id) => {
                (!self.ids.as_ref()?.has(&id)).then(|| self.lack("the document", &id))
            }
            Destination::File { path, .. } if link.data.is_image => {
                (!source.access().exists(&path)).then(|| format!("the picture \"{url}\" does not exist"))
            }
            Destination::File { path, fragment } => match self.document.existing(&path) {
                Some(path) => self.fault_in(&path, &fragment?),
                None => (!is_only_on_the_web(url)).then(|| format!("the file \"{url}\" does not exist")),
            },
            Destination::Other(_) => source
                .refusal_of(url, link.offset())
                .map(|refusal| format!("\"{url}\" is not looked for: {refusal}")),
            _ => None,
        }
    }

    /// Says so if `path` is Markdown in which nothing has this id.
    fn fault_in(&mut self, path: &Path, id: &str) -> Option<String> {
        // GitHub names a line of the source `L12`, and browsers find `:~:text=`.
        let is_line =
            id.strip_prefix('L').is_some_and(|rest| rest.starts_with(|first: char| first.is_ascii_digit()));
        if is_line || id.starts_with(":~:") || self.ids.is_none() {
            return None;
        }
        let read = || Some(self.document.linked(path)?.places(true));
        let places = self.others.entry(path.into()).or_insert_with(read).as_ref()?;
        let is_known = places.has(id) || places.has(&id.to_lowercase());
        (!is_known).then(|| self.lack(&path.file_name().unwrap_or_default().to_string_lossy(), id))
    }

    fn lack(&self, holder: &str, id: &str) -> String {
        match self.document.rules().note_edits && id.starts_with("block-") {
            true => format!("no block in {holder} has the ^id of this link"),
            false => format!("nothing in {holder} is named #{id}"),
        }
    }
}
