//! The bodies of a book's pages, as XHTML in which every id is unique and every link arrives.

use std::collections::BTreeMap;
use std::mem;

use recto_media::Kind;
use recto_parser::{Block, BlockKind};
use recto_present::{NoteList, TitleBlock};

use super::drawing::Drawing;
use crate::Job;
use crate::html::{Edition, Writer};
use crate::pictures::Attachment;

/// What every reader shows.
pub(super) const PICTURE_KINDS: &[Kind] = &[Kind::Png, Kind::Jpeg, Kind::Gif, Kind::Svg];

/// Where the pictures are, seen from a page.
pub(crate) const PICTURE_FOLDER: &str = "pictures/";

/// More CSS pixels than any reader's page is wide.
pub(super) const WIDEST: f32 = 2000.0;

#[derive(Clone, Default)]
pub(super) struct State {
    /// The index of the page being written.
    page: usize,
    /// The page of each id.
    ids: BTreeMap<String, usize>,
    /// The links of this page: where each one's `href` belongs, and the id that it leads to.
    links: Vec<Gap>,
    /// What has become of each SVG attachment, by its name.
    drawings: BTreeMap<String, Result<Drawing, String>>,
}

type Gap = (usize, String);

/// Writes pages one after another. A link may lead forward, so none is complete before the last.
pub(crate) struct Pages<'d> {
    writer: Writer<'d>,
    drafts: Vec<(String, Vec<Gap>)>,
}

/// The finished pages.
pub(crate) struct Bodies {
    /// What belongs in each page's `body`.
    pub pages: Vec<String>,
    /// What goes into the book in place of the SVG attachments.
    pub drawings: Vec<Drawing>,
    ids: BTreeMap<String, usize>,
}

/// The file that holds the page with this index.
pub(crate) fn page_name(index: usize) -> String {
    format!("page-{:03}.xhtml", index + 1)
}

/// An id as an XML name in ASCII, which older readers need and which is the same in an address.
fn xml_name(id: &str) -> String {
    let mut name =
        String::from(if id.starts_with(|first: char| first.is_ascii_alphabetic()) { "" } else { "_" });
    for letter in id.chars() {
        match letter {
            'a'..='z' | 'A'..='Z' | '0'..='9' | '-' | '_' => name.push(letter),
            ':' => name.push('.'),
            _ => put!(name, ".{:x}.", u32::from(letter)),
        }
    }
    name
}

impl<'d> Pages<'d> {
    pub fn new(job: &'d Job<'d>) -> Self {
        Self { writer: Writer::prepared(job, Edition::Book), drafts: Vec::new() }
    }

    /// Adds the title page.
    pub fn title_page(&mut self, title: TitleBlock<'d>) {
        self.writer.title_block(title);
        self.writer.due_footnotes();
        self.turn();
    }

    /// Adds a chapter. Its footnotes go with it, since some readers only pop up those on the same page.
    pub fn chapter(&mut self, blocks: &[Block<'d>], is_last: bool) {
        blocks.iter().for_each(|&block| self.writer.block(block, false));
        if is_last {
            self.writer.call_in_footnotes();
        }
        self.writer.due_footnotes();
        self.turn();
    }

    /// Adds the glossary or the works cited.
    pub fn list(&mut self, list: NoteList<'d>) {
        self.writer.note_list(list);
        self.turn();
    }

    fn turn(&mut self) {
        let state = &mut self.writer.memory.book;
        self.drafts.push((mem::take(&mut self.writer.out), mem::take(&mut state.links)));
        state.page += 1;
    }

    /// Gives the links their addresses. One that leads nowhere is left without.
    pub fn finish(self) -> Bodies {
        let State { ids, drawings, .. } = self.writer.memory.book;
        let mut bodies =
            Bodies { pages: Vec::new(), drawings: drawings.into_values().flatten().collect(), ids };
        for (draft, gaps) in self.drafts {
            let (mut page, mut written) = (String::with_capacity(draft.len()), 0);
            for (at, id) in gaps {
                page.push_str(&draft[written..at]);
                written = at;
                if let Some(address) = bodies.address(&id) {
                    page.extend([" href=\"", &address, "\""]);
                }
            }
            page.push_str(&draft[written..]);
            bodies.pages.push(page);
        }
        bodies
    }
}

impl Bodies {
    /// The index of the page that has this id.
    pub fn page_of(&self, id: &str) -> Option<usize> {
        self.ids.get(&xml_name(id)).copied()
    }

    /// The address of this id, from any page.
    pub fn address(&self, id: &str) -> Option<String> {
        Some(format!("{}#{}", page_name(self.page_of(id)?), xml_name(id)))
    }
}

impl<'d> Writer<'d> {
    /// Writes an `id` attribute, unless the book has that id already.
    pub(in crate::html) fn book_id(&mut self, id: &str) {
        let (name, state) = (xml_name(id), &mut self.memory.book);
        if !state.ids.contains_key(&name) {
            self.out.extend([" id=\"", &name, "\""]);
            state.ids.insert(name, state.page);
        }
    }

    /// Leaves room for an `href` to this id, if the book turns out to have it.
    pub(super) fn book_href(&mut self, id: &str) {
        self.memory.book.links.push((self.out.len(), id.into()));
    }

    /// The picture's address in the book, or else nothing and a warning.
    pub(super) fn book_picture(&mut self, attachment: &Attachment, offset: usize) -> Option<String> {
        let mut name = &attachment.name;
        if attachment.picture.kind == Kind::Svg {
            let drawing =
                self.memory.book.drawings.entry(name.clone()).or_insert_with(|| Drawing::new(attachment));
            let left_out =
                |reason| self.job.warn(offset, format!("the picture \"{name}\" is left out: {reason}"));
            let drawing = drawing.as_ref().map_err(left_out).ok()?;
            self.job.warn_of_shortfall(&attachment.picture, name, offset);
            name = &drawing.name;
        }
        Some([PICTURE_FOLDER, name].concat())
    }

    /// XHTML wants a term before each definition and a definition after each term.
    pub(super) fn paired_definitions(&mut self, list: Block<'d>) {
        let is_term = |block: Block| matches!(block.kind(), BlockKind::Term);
        self.raw("<dl>\n");
        if list.children().next().is_some_and(|first| !is_term(first)) {
            self.raw("<dt></dt>\n");
        }
        self.blocks(list.children(), false);
        if list.children().last().is_some_and(is_term) {
            self.raw("<dd></dd>\n");
        }
        self.raw("</dl>\n");
    }

    /// Many readers cannot unfold a `details`, or lose their page count when they do.
    pub(super) fn unfolded_details(&mut self, details: Block<'d>) {
        self.container("<div class=\"details\">\n", details, "</div>\n");
    }
}
