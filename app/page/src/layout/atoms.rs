//! Sizes the things that stand in a line as boxes.

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align, FontId, TextFormat, Vec2, vec2};
use recto_present::AskedSize;

use super::shape::{self, Shaped};
use super::{AXIS, Body, Typesetter};
use crate::pictures::{Status, Subject, Typeset};
use crate::text::{Atom, Picture, Style};

/// TeX's letters are small for their size. This much larger, they match the text.
const FORMULA_SCALE: f32 = 1.17;
/// The room that a picture holds until its size is known.
const UNKNOWN_SIZE: Vec2 = vec2(24.0, 16.0);
/// The most characters shown of source that cannot be drawn, and of the reason.
const SOURCE_LENGTH: usize = 2000;

/// Where a placeholder's text starts: after its icon.
pub(crate) const PLACEHOLDER_INSET: Vec2 = vec2(30.0, 5.0);
const PLACEHOLDER_END: f32 = 10.0;

/// The most characters of a description that a placeholder shows, so that the path stays in sight.
const DESCRIPTION_LENGTH: usize = 48;
/// Keeps a wild `height` from pushing the rest of the page out of reach.
const TALLEST: f32 = 20_000.0;

/// What to paint for an atom, and the room that it takes.
#[derive(Clone)]
pub(crate) struct Boxed {
    pub body: Body,
    pub size: Vec2,
    /// The height above the baseline.
    pub ascent: f32,
}

impl Typesetter<'_> {
    /// An atom among text of this style, in a line that is `room` wide.
    pub(super) fn atom(&mut self, atom: &Atom, style: Style, room: f32) -> Boxed {
        match atom {
            Atom::Picture(picture) => self.picture(picture, style, room),
            Atom::Formula { tex, display } => {
                let (size, ink) = (style.size * FORMULA_SCALE, style.tone.color(self.palette));
                match self.pictures.formula(self.ctx, tex, *display, size, ink) {
                    Ok(Typeset { subject, size, ascent }) => {
                        Boxed { body: Body::Picture(subject), size, ascent }
                    }
                    Err(reason) => self.failure(tex, &reason, atom.is_displayed(), style, room),
                }
            }
            Atom::Diagram { source } => {
                let subject = Subject::Diagram { source: source.as_str().into(), dark: self.palette.is_dark };
                let (subject, own) = match self.pictures.status(self.ctx, &subject) {
                    Status::Ready(own) => (subject, own),
                    Status::Failed(reason) => return self.failure(source, &reason, true, style, room),
                    Status::Loading | Status::Withheld => self
                        .pictures
                        .earlier_diagram(source, self.palette.is_dark)
                        .unwrap_or((subject, UNKNOWN_SIZE)),
                };
                self.fitted(subject, AskedSize::default().shown(own.into(), room).into(), room)
            }
            Atom::Comment => {
                let Shaped { galley, ascent, width } = shape::shape(self.ctx, "◆", style);
                let size = vec2(width + 2.0, self.snap(style.size));
                Boxed { body: Body::Glyphs(galley, vec2(1.0, size.y - ascent)), size, ascent: size.y }
            }
        }
    }

    fn picture(&mut self, picture: &Picture, style: Style, room: f32) -> Boxed {
        let source = picture.dark_source.as_ref().filter(|_| self.palette.is_dark).unwrap_or(&picture.source);
        let status = Subject::at(source).map(|subject| (self.pictures.status(self.ctx, &subject), subject));
        let shown = |own: Vec2| picture.size.shown(own.into(), room).into();
        let address = || shortened(&picture.address, DESCRIPTION_LENGTH);
        let note = match status {
            Some((Status::Ready(own), subject)) => return self.fitted(subject, shown(own), room),
            Some((Status::Loading, subject)) => return self.fitted(subject, shown(UNKNOWN_SIZE), room),
            Some((Status::Failed(reason), Subject::File(_))) => format!("{}: {reason}", picture.address),
            Some((Status::Failed(reason), _)) => format!("{}: {reason}", address()),
            Some((Status::Withheld, _)) => picture.address.split('/').nth(2).unwrap_or_default().to_owned(),
            None => address(),
        };
        let (body, size) = self.placeholder(&picture.description, &note, room);
        // A placeholder holds text, so it is centred on the line as text is.
        Boxed { body, size, ascent: self.snap(size.y / 2.0 + style.size * AXIS) }
    }

    /// A picture on whole pixels that stands on the baseline.
    fn fitted(&self, subject: Subject, size: Vec2, room: f32) -> Boxed {
        let size = size * (TALLEST / size.y).min(1.0);
        let size = vec2(self.snap(size.x).min(room).max(1.0), self.snap(size.y).max(1.0));
        Boxed { body: Body::Picture(subject), size, ascent: size.y }
    }

    /// Source that cannot be drawn, and the reason: below it if it is displayed, or else after it.
    fn failure(&self, source: &str, reason: &str, displayed: bool, style: Style, room: f32) -> Boxed {
        let size = style.mono().size;
        let line_height = Some(self.snap(size * 1.5));
        let format = |font, color| TextFormat { line_height, ..TextFormat::simple(font, color) };
        let source = shortened(source.trim_end(), SOURCE_LENGTH);
        let source = if displayed { source + "\n" } else { source.replace('\n', " ") + " " };
        let mut job = shape::unjoined(&source, &format(FontId::monospace(size), self.palette.text));
        let reason = shortened(reason.trim(), SOURCE_LENGTH);
        job.append(&reason, 0.0, format(FontId::proportional(size), self.palette.error));
        job.wrap = TextWrapping::wrap_at_width(room);
        let galley = self.ctx.fonts_mut(|fonts| fonts.layout_job(job));
        let ascent = galley.rows.first().and_then(|row| row.glyphs.first()).map_or(size, |glyph| glyph.pos.y);
        Boxed { size: galley.size(), ascent, body: Body::Glyphs(galley, Vec2::ZERO) }
    }

    fn placeholder(&self, description: &str, note: &str, room: f32) -> (Body, Vec2) {
        let format = |size, color| TextFormat {
            valign: Align::Center,
            ..TextFormat::simple(FontId::proportional(size), color)
        };
        let shown = shortened(description, DESCRIPTION_LENGTH);
        let mut job = LayoutJob::default();
        job.append(&shown, 0.0, format(13.0, self.palette.text));
        job.append(note, if shown.is_empty() { 0.0 } else { 8.0 }, format(13.0, self.palette.muted));
        let margins = vec2(PLACEHOLDER_INSET.x + PLACEHOLDER_END, 2.0 * PLACEHOLDER_INSET.y);
        job.wrap = TextWrapping { max_rows: 3, ..TextWrapping::wrap_at_width((room - margins.x).max(20.0)) };
        let galley = self.ctx.fonts_mut(|fonts| fonts.layout_job(job));
        let size = (galley.size() + margins).round();
        (Body::Placeholder(galley), size)
    }
}

/// At most so many characters, and an ellipsis if there were more.
fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}
