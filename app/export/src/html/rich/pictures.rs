//! Pictures that travel with the text, and the placeholders of those that cannot.

use recto_media::Kind;
use recto_parser::{Inline, Link, Verbatim};
use recto_present::AskedSize;

use super::book;
use crate::html::{Edition, Writer};

/// What every browser shows.
pub(super) const BROWSER_KINDS: &[Kind] =
    &[Kind::Png, Kind::Jpeg, Kind::Gif, Kind::WebP, Kind::Bmp, Kind::Svg];

impl<'d> Writer<'d> {
    pub(super) fn embedded_picture(&mut self, inline: Inline<'d>, link: Link<'d>) {
        let (description, is_book) = (inline.children().plain_text(), self.edition == Edition::Book);
        let kinds = if is_book { book::PICTURE_KINDS } else { BROWSER_KINDS };
        let id = link.anchor();
        let attachment = match self.job.picture(link.url(), inline.range().start, kinds) {
            Ok(attachment) => attachment,
            Err(placeholder) => return self.placeholder(&placeholder.label(&description), id),
        };
        if !is_book {
            return self.picture(inline, link, &attachment.picture.data_url());
        }
        let Some(address) = self.book_picture(&attachment, inline.range().start) else {
            return self.placeholder(&description, id);
        };
        self.raw("<img");
        self.attribute("src", &address);
        self.attribute("alt", &description);
        if let Some(id) = id {
            self.id(id);
        }
        self.title(link);
        // Only the width is set, so that a narrow screen shrinks the picture without squeezing it.
        let asked = AskedSize::of(inline);
        let size = match asked.percentage() {
            Some(share) => format!("width:{share}%;"),
            None => format!("width:{:.0}px;", asked.shown(attachment.picture.size, book::WIDEST)[0]),
        };
        self.harmless_attributes(link, size);
        self.raw(" />");
    }

    /// Says whether the code is a diagram that could be drawn. Its source is its description.
    pub(super) fn diagram(&mut self, code: Verbatim, offset: usize) -> bool {
        let Some(drawing) = self.job.diagram(code, offset, &[Kind::Svg]) else { return false };
        let address = match self.edition {
            Edition::Book => self.book_picture(&drawing, offset),
            _ => Some(drawing.picture.data_url()),
        };
        let Some(address) = address else { return false };
        self.raw("<figure class=\"diagram\"><img");
        self.attribute("src", &address);
        self.attribute("alt", code.text().trim());
        writeln!(self, " style=\"width:{:.0}px;\" /></figure>", drawing.picture.size[0]);
        true
    }

    pub(super) fn placeholder(&mut self, label: &str, id: Option<&str>) {
        self.raw("<span class=\"placeholder\"");
        if let Some(id) = id {
            self.id(id);
        }
        self.raw(">");
        self.text(label);
        self.raw("</span>");
    }
}
