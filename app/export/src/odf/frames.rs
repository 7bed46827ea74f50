//! Pictures and formulas, each in a frame that is set like a character.

use recto_media::Kind;
use recto_parser::{Inline, Link, Math, Verbatim};
use recto_present::{AskedSize, POINTS_PER_PIXEL};

use super::Writer;
use super::formula::Object;
use super::inlines::Look;
use super::paragraph::Style;
use crate::pictures::Attachment;
use crate::xml::Escaped;

/// The kinds that every word processor shows alike.
pub(super) const PICTURE_KINDS: &[Kind] = &[Kind::Png, Kind::Jpeg, Kind::Gif];

/// What a picture leaves of the page for its caption, in points.
const CAPTION_ROOM: f32 = 80.0;

/// The folder of a package that holds the formula with this index.
pub(super) fn formula_folder(index: usize) -> String {
    format!("Formula{}", index + 1)
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn picture(&mut self, inline: Inline<'d>, link: Link<'d>) {
        if let Some(id) = link.anchor() {
            self.bookmark(id);
        }
        let description = inline.children().plain_text();
        let attachment = match self.job.picture(link.url(), inline.range().start, PICTURE_KINDS) {
            Ok(attachment) => attachment,
            Err(missing) => {
                return self.span(Look::Placeholder, |this| this.text(&missing.label(&description)));
            }
        };
        self.place(&attachment, &AskedSize::of(inline), link.title(), &description);
    }

    /// Says whether the code is a diagram that could be drawn.
    pub(super) fn diagram(&mut self, code: Verbatim, offset: usize) -> bool {
        let Some(drawing) = self.job.diagram(code, offset, PICTURE_KINDS) else { return false };
        self.paragraph(Style::centred("Picture"), |this| {
            this.place(&drawing, &AskedSize::default(), "", &code.text())
        });
        true
    }

    fn place(&mut self, attachment: &Attachment, asked: &AskedSize, title: &str, description: &str) {
        let picture = &attachment.picture;
        let column = self.flow.width() / POINTS_PER_PIXEL;
        let size = asked.shown(picture.size, column);
        let scale = POINTS_PER_PIXEL.min((self.document.theme().page.room()[1] - CAPTION_ROOM) / size[1]);
        let [width, height] = size.map(|pixels| pixels * scale);
        self.open_frame("Picture");
        put!(self.out, " svg:width=\"{width:.2}pt\" svg:height=\"{height:.2}pt\">");
        put!(self.out, "<draw:image draw:mime-type=\"{}\"", picture.kind.media_type());
        if self.is_flat() {
            let url = picture.data_url();
            let base64 = url.split_once(',').map_or("", |(_, data)| data);
            put!(self.out, "><office:binary-data>{base64}</office:binary-data></draw:image>");
        } else {
            self.embed(&format!("Pictures/{}", attachment.name));
        }
        self.close_frame(title, description);
    }

    pub(super) fn formula(&mut self, math: Math<'d>, offset: usize) {
        let Some(Object { mathml, size: [width, height], ascent }) =
            self.media.formula(self.job, math, offset).flatten()
        else {
            return self.span(Look::Code, |this| this.text(math.tex));
        };
        self.open_frame("Formula");
        put!(self.out, " svg:y=\"-{ascent:.2}pt\"");
        if self.is_flat() {
            // LibreOffice measures a formula in a package, but fits one in a flat file to its frame.
            put!(self.out, " svg:width=\"{width:.2}pt\" svg:height=\"{height:.2}pt\">");
            put!(self.out, "<draw:object>{mathml}</draw:object>");
        } else {
            let folder = formula_folder(self.formulas.len());
            self.markup("><draw:object");
            self.embed(&format!("./{folder}"));
            self.formulas.push(mathml);
        }
        self.close_frame("", math.tex.trim());
    }

    /// Leaves the start tag open.
    fn open_frame(&mut self, kind: &str) {
        self.counts.frames += 1;
        put!(
            self.out,
            "<draw:frame draw:style-name=\"{kind}Frame\" draw:name=\"{kind} {}\" text:anchor-type=\"as-char\"",
            self.counts.frames
        );
    }

    /// Ends an open tag with a reference to an entry of the package.
    fn embed(&mut self, path: &str) {
        put!(
            self.out,
            " xlink:href=\"{path}\" xlink:type=\"simple\" xlink:show=\"embed\" xlink:actuate=\"onLoad\"/>"
        );
    }

    fn close_frame(&mut self, title: &str, description: &str) {
        for (element, text) in [("svg:title", title), ("svg:desc", description)] {
            if !text.is_empty() {
                put!(self.out, "<{element}>{}</{element}>", Escaped(text));
            }
        }
        self.markup("</draw:frame>");
    }
}
