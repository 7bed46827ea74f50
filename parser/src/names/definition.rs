//! Leads from a name or a link to where its note, work, heading or file is written.

use std::path::Path;

use super::works::Works;
use crate::grammar::citation::key;
use crate::grammar::include::marker;
use crate::grammar::label::folded;
use crate::grammar::naming::{Named, around, enclosing};
use crate::grammar::wiki::wiki_link;
use crate::source::FileKind;
use crate::{Block, Destination, Document, InlineKind, Link, Location, NoteKind};

impl Document {
    /// The definition of what stands at `cursor` in `line`, which is at `offset` in the document.
    #[doc(hidden)]
    pub fn definition(&self, line: &str, cursor: usize, offset: usize) -> Option<Location> {
        let by_name = around(line, cursor).and_then(|(named, name)| match named {
            Named::Note(NoteKind::Citation) => {
                self.note_named(NoteKind::Citation, name, offset).or_else(|| Works::of(self).place_of(name))
            }
            Named::Note(kind) => self.note_named(kind, name, offset),
            Named::Key => self.key_named(key(&format!("@{name}")).ok()?.1),
            Named::Anchor(address) => {
                self.place_of(self.source.destination(&format!("{address}#{name}"), offset))
            }
            _ => None,
        });
        // An embed or an include is no longer in the document's text.
        let by_page = || {
            let target = self.source.wiki_target(&enclosing(line, cursor, "[[", wiki_link)?, offset);
            self.place_of(self.source.destination(&target.url, offset))
        };
        let by_marker = || {
            let name = Path::new(enclosing(line, cursor, "{{", marker)?).file_name()?;
            let files = self.source.file_starts().into_iter().filter(|(_, _, path)| path.ends_with(name));
            Some(Location::new(files.min_by_key(|(_, start, _)| start.abs_diff(offset))?.2, 1, 1))
        };
        by_name.or_else(by_page).or_else(by_marker).or_else(|| {
            let link = self.link_at(offset)?;
            // A link to the web can only lead to the line that defines its label.
            let defined = Some(link.data.goal.target().offset).filter(|&offset| offset > 0);
            self.place_of(self.destination(link)).or_else(|| Some(self.source.locate(defined?)))
        })
    }

    /// Each chapter can have its own note with a label.
    fn note_named(&self, kind: NoteKind, label: &str, offset: usize) -> Option<Location> {
        let (label, file) = (folded(label), self.source.file_at(offset));
        let starts = self.definitions(kind).filter(|note| folded(note.label()) == label);
        let start =
            starts.map(|note| note.data.offset as usize).min_by_key(|&at| self.source.file_at(at) != file);
        Some(self.source.locate(start?))
    }

    fn key_named(&self, key: &str) -> Option<Location> {
        Works::of(self).place_of(key).or_else(|| Some(self.start_of(self.anchor(key)?)))
    }

    fn link_at(&self, offset: usize) -> Option<Link<'_>> {
        let blocks = self.all_blocks_with_notes().filter(|block| block.range().contains(&offset));
        let around =
            blocks.flat_map(|block| block.inlines().deep()).filter(|it| it.range().contains(&offset));
        let links = around.filter_map(|inline| match inline.kind() {
            InlineKind::Link(link) | InlineKind::Image(link) => Some(link),
            _ => None,
        });
        links.last()
    }

    fn place_of(&self, destination: Destination) -> Option<Location> {
        match destination {
            Destination::Fragment(id) => Some(self.start_of(self.block_named(&id)?)),
            Destination::File { path, fragment } => {
                let path = self
                    .existing(&path)
                    .filter(|it| self.source.access().kind(it) == Some(FileKind::File))?;
                let within = fragment.and_then(|id| self.linked(&path)?.place_of(Destination::Fragment(id)));
                within.or(Some(Location::new(path, 1, 1)))
            }
            _ => None,
        }
    }

    fn start_of(&self, block: Block) -> Location {
        self.source.locate(block.range().start)
    }
}
