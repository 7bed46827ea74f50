//! Pictures and diagrams, each set like a character.

use std::collections::BTreeMap;
use std::sync::Arc;

use recto_media::Kind;
use recto_parser::{Inline, Link, Verbatim};
use recto_present::{AskedSize, POINTS_PER_PIXEL, TALLEST_PICTURE};

use super::paragraph::Style;
use super::{Writer, relations};
use crate::pictures::Attachment;
use crate::xml::Escaped;

/// The kinds that every version of Word shows. A drawing becomes pixels for the older ones, and is kept for the newer.
pub(super) const KINDS: &[Kind] = &[Kind::Png, Kind::Jpeg, Kind::Gif];

/// DrawingML's unit of length.
const EMUS_PER_POINT: f32 = 12_700.0;

/// The pictures that have been placed.
#[derive(Default)]
pub(super) struct Media {
    /// By their paths in the package.
    pub files: BTreeMap<String, Arc<Attachment>>,
    pub drawings: BTreeMap<String, Arc<Attachment>>,
    count: u32,
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn picture(&mut self, inline: Inline<'d>, link: Link<'d>) {
        if let Some(id) = link.anchor() {
            self.bookmark(id, |_| ());
        }
        let description = inline.children().label();
        match self.job.picture(link.url(), inline.range().start, KINDS) {
            Ok(attachment) => self.place(&attachment, &AskedSize::of(inline), link.title(), &description),
            Err(missing) => self.in_style("Placeholder Text", |this| this.text(&missing.label(&description))),
        }
    }

    /// Says whether the code is a diagram that could be drawn.
    pub(super) fn diagram(&mut self, code: Verbatim, offset: usize) -> bool {
        let Some(drawing) = self.job.diagram(code, offset, KINDS) else { return false };
        self.paragraph(Style::FIGURE, |this| this.place(&drawing, &AskedSize::default(), "", &code.text()));
        true
    }

    fn place(&mut self, attachment: &Arc<Attachment>, asked: &AskedSize, title: &str, description: &str) {
        let size = asked.shown(attachment.picture.size, self.flow.room() / POINTS_PER_PIXEL);
        let scale = POINTS_PER_PIXEL.min(self.page.room[1] * TALLEST_PICTURE / size[1]);
        let [width, height] = size.map(|pixels| ((pixels * scale * EMUS_PER_POINT) as u32).max(1));
        let path = self.free_path(&attachment.name);
        let pixels = self.relations[self.flow.story as usize].id(relations::Kind::Image, &path);
        let mut drawing = String::new();
        if attachment.drawing.is_some() {
            let path = self.free_path(&format!("{}.svg", attachment.name.trim_end_matches(".png")));
            let id = self.relations[self.flow.story as usize].id(relations::Kind::Image, &path);
            drawing = format!(
                "<a:extLst><a:ext uri=\"{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}\"><asvg:svgBlip r:embed=\"{id}\" \
                 xmlns:asvg=\"http://schemas.microsoft.com/office/drawing/2016/SVG/main\"/></a:ext></a:extLst>"
            );
            self.media.drawings.insert(path, attachment.clone());
        }
        self.media.files.insert(path, attachment.clone());
        self.media.count += 1;
        let markup = format!(
            include_str!("../../../../assets/docx/picture.xml"),
            // A reference document's headers have the low ids.
            id = 10_000 + self.media.count,
            number = self.media.count,
            name = attachment.name,
            description = Escaped(description),
            title = Escaped(title),
            width = width,
            height = height,
            pixels = pixels,
            drawing = drawing,
        );
        self.sign(&markup, 'x');
    }

    /// The reference document may have a picture of the same name.
    fn free_path(&self, name: &str) -> String {
        let mut path = format!("word/media/{name}");
        while self
            .reference
            .is_some_and(|it| it.parts.iter().any(|part| part.path.eq_ignore_ascii_case(&path)))
        {
            path.insert("word/media/".len(), '_');
        }
        path
    }
}
