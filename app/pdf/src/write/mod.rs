//! Writes a document as calls of the functions in `assets/pdf`.

mod blocks;
mod captions;
mod code;
mod front;
mod inlines;
mod lists;
mod measures;
mod notes;
mod pictures;
mod table;
mod text;
mod theme;

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

pub(crate) use notes::footnote_ids;
pub(crate) use pictures::Gallery;
use recto_media::{Colours, faces};
use recto_parser::Document;
use recto_parser::theme::Theme;
use recto_present::{Deferred, Direction, Divisions};

use crate::Host;
use crate::markup::{Markup, Value};

/// Boxes within more boxes than this get none of their own, and spans within more spans likewise.
const MAX_DEPTH: u8 = 8;

pub(crate) struct Written {
    pub body: Markup,
    /// The source of `theme.typ`.
    pub theme: String,
    /// The files that the body names.
    pub pictures: HashMap<String, Arc<[u8]>>,
    /// Where their pictures stand in the document's source.
    pub picture_offsets: HashSet<usize>,
}

/// The pictures at the offsets in `refused` are left out.
pub(crate) fn document(host: &dyn Host, gallery: &mut Gallery, refused: &HashSet<usize>) -> Written {
    let document = host.document();
    let theme = &**document.theme();
    let (colours, (formulas, ())) = {
        let (progress, drawings) = (host.progress(), host.drawings());
        let formulas = || pictures::formulas(document, progress);
        rayon::join(
            || code::colours(document, progress),
            || rayon::join(formulas, || gallery.prepare(drawings, progress)),
        )
    };
    let mut writer = Writer {
        host,
        document,
        theme,
        colours: &colours,
        formulas: &formulas,
        code_scale: faces::code_scale(&theme.faces.text, &theme.faces.code),
        formula_scale: theme::formula_scale(theme),
        out: Markup::default(),
        place: Place {
            room: theme.page.room()[0],
            size: theme.text.size,
            direction: Direction::of_document(document),
            ..Place::default()
        },
        follows_space: true,
        taken: 0.0,
        divisions: Divisions::of(document),
        footnotes: Deferred::default(),
        anchors: HashSet::new(),
        links: Vec::new(),
        pictures: pictures::Used::new(gallery, refused),
    };
    let rest = writer.front();
    writer.blocks(rest);
    writer.back_matter();
    writer.drop_dead_links();
    let (pictures, picture_offsets) = writer.pictures.finish();
    let theme = theme::source(document, writer.out.letters.keys().copied());
    Written { body: writer.out, theme, pictures, picture_offsets }
}

struct Writer<'d> {
    host: &'d dyn Host,
    document: &'d Document,
    theme: &'d Theme,
    colours: &'d Colours,
    formulas: &'d pictures::Formulas,
    /// The sizes of code and of formulas against that of the text.
    code_scale: f32,
    formula_scale: f32,
    out: Markup,
    place: Place,
    /// Whether a space would follow another, or start a line.
    follows_space: bool,
    /// What the headings just before have taken of a new page, as a share of its height.
    taken: f32,
    divisions: Divisions,
    footnotes: Deferred<'d>,
    /// The ids that have been given a place.
    anchors: HashSet<String>,
    /// Where each link within the document is called in the markup, and its id.
    links: Vec<(usize, String)>,
    pictures: pictures::Used<'d>,
}

/// What surrounds the text being written.
#[derive(Clone, Copy, Default)]
struct Place {
    /// The width of a line, in points.
    room: f32,
    /// That of the type.
    size: f32,
    direction: Direction,
    boxes: u8,
    spans: u8,
    on_title_page: bool,
    in_note: bool,
    in_cell: bool,
    in_link: bool,
    /// In a heading's words as the contents and the running head show them, without notes, links and anchors.
    in_copy: bool,
    /// In what stays with the next block or comes again on each page. Typst would misplace a note there, so it
    /// waits for the paragraph or the cell that follows.
    defers_notes: bool,
}

impl<'d> Writer<'d> {
    /// `[…]`, which is the last argument of the call before it.
    fn content(&mut self, write: impl FnOnce(&mut Self)) {
        self.out.code("[");
        write(self);
        self.out.code("]");
    }

    fn wrap(&mut self, name: &'static str, arguments: &[Value], write: impl FnOnce(&mut Self)) {
        self.out.call(name, arguments);
        self.content(write);
    }

    fn within(&mut self, place: Place, write: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.place, place);
        write(self);
        self.place = outer;
    }

    /// The place inside a box that takes this many ems of the line.
    fn boxed(&self, indent: f32) -> Place {
        let room = (self.place.room - indent * self.place.size).max(self.place.size);
        Place { room, boxes: self.place.boxes.saturating_add(1), ..self.place }
    }

    /// Whether another box would leave the text too little room, or be too deep for Typst.
    fn is_crowded(&self) -> bool {
        self.place.boxes >= MAX_DEPTH || self.place.boxes > 2 && self.place.room < 10.0 * self.place.size
    }

    fn end_paragraph(&mut self) {
        self.out.code("\n\n");
        self.follows_space = true;
    }

    /// Takes an id for the place that is being written, unless another has it.
    fn claim(&mut self, id: &str) -> bool {
        !self.place.in_copy && !id.is_empty() && self.anchors.insert(id.into())
    }

    fn anchor(&mut self, id: &str) {
        if self.claim(id) {
            self.out.call("anchor", &[Value::Text(id)]);
        }
    }

    fn link_to(&mut self, id: &str, write: impl FnOnce(&mut Self)) {
        self.link_with("link-to", id, write);
    }

    /// The name of the `function` is as long as `no-link`, which may take its place.
    fn link_with(&mut self, function: &'static str, id: &str, write: impl FnOnce(&mut Self)) {
        if self.place.in_link || self.place.in_copy {
            return write(self);
        }
        self.links.push((self.out.text.len() + 1, id.into()));
        self.within(Place { in_link: true, ..self.place }, |this| {
            this.wrap(function, &[Value::Text(id)], write)
        });
    }

    /// Typst stops at a link that leads nowhere, and that is known only at the end.
    fn drop_dead_links(&mut self) {
        for (at, _) in self.links.iter().filter(|(_, id)| !self.anchors.contains(id)) {
            self.out.text.replace_range(*at..at + "no-link".len(), "no-link");
        }
    }
}
