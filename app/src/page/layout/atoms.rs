//! Sizes the things that stand in a line as boxes.

use egui::text::{LayoutJob, TextWrapping};
use egui::{Align, FontId, TextFormat, Vec2, vec2};
use recto_parser::Destination;

use super::{Body, Typesetter};
use crate::page::pictures::Status;
use crate::page::text::{Atom, Length, Picture};

/// Where a placeholder's text starts: after its icon.
pub const PLACEHOLDER_INSET: Vec2 = vec2(30.0, 5.0);
const PLACEHOLDER_END: f32 = 10.0;

/// The most characters of a description that a placeholder shows, so that the path stays in sight.
const DESCRIPTION_LENGTH: usize = 48;
/// Keeps a wild `height` from pushing the rest of the page out of reach.
const TALLEST: f32 = 20_000.0;

impl Typesetter<'_> {
    /// What to paint for an atom, and its size in a line that is `room` wide.
    pub(super) fn atom(&mut self, atom: &Atom, room: f32) -> (Body, Vec2) {
        let Atom::Picture(picture) = atom;
        let source = picture.dark_source.as_ref().filter(|_| self.cache.dark).unwrap_or(&picture.source);
        let note = match source {
            Destination::File { path, .. } => match self.pictures.status(self.ctx, path) {
                Status::Ready(natural) => {
                    return (Body::Picture(path.clone()), self.fit(picture, natural, room));
                }
                Status::Loading => {
                    return (Body::Picture(path.clone()), self.fit(picture, vec2(24.0, 16.0), room));
                }
                Status::Failed(reason) => format!("{}: {reason}", picture.address),
            },
            Destination::Web(address) => address.split('/').nth(2).unwrap_or(address).to_owned(),
            _ => picture.address.chars().take(DESCRIPTION_LENGTH).collect(),
        };
        self.placeholder(&picture.description, &note, room)
    }

    fn fit(&self, picture: &Picture, natural: Vec2, room: f32) -> Vec2 {
        let width = picture.width.map(|width| match width {
            Length::Points(points) => points,
            Length::Share(share) => share * room,
        });
        let size = match (width, picture.height) {
            (Some(width), Some(Length::Points(height))) => vec2(width, height),
            (Some(width), _) => natural * (width / natural.x),
            (None, Some(Length::Points(height))) => natural * (height / natural.y),
            (None, _) => natural,
        };
        let size = size * (room / size.x).min(TALLEST / size.y).min(1.0);
        vec2(self.snap(size.x).min(room).max(1.0), self.snap(size.y).max(1.0))
    }

    fn placeholder(&self, description: &str, note: &str, room: f32) -> (Body, Vec2) {
        let format = |size, color| TextFormat {
            valign: Align::Center,
            ..TextFormat::simple(FontId::proportional(size), color)
        };
        let mut shown: String = description.chars().take(DESCRIPTION_LENGTH).collect();
        if shown.len() < description.len() {
            shown.push('…');
        }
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
