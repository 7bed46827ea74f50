//! A document's theme, in the page's own terms.

use std::sync::{Arc, Mutex};

use egui::Color32;
use recto_parser::theme::{Colours, Faces, Justify, Theme};
use recto_threads::lock;

use super::Palette;
use super::fonts::OwnFaces;
use crate::text::Style;

pub(crate) struct Look {
    pub theme: Arc<Theme>,
    /// Nothing for the plain theme's, in whose place the reader can choose a typeface.
    pub faces: Option<Arc<OwnFaces>>,
    /// Its size is that at which Inter would look as large, so that code and formulas match any face.
    pub body: Style,
    /// The height of a line of running text, against that size.
    pub leading: f32,
    palettes: [Palette; 2],
}

fn palette(colours: &Colours, is_dark: bool) -> Palette {
    let [page, panel, text, muted, rule, accent] =
        colours.named().map(|(_, [red, green, blue])| Color32::from_rgb(red, green, blue));
    Palette { page, panel, text, muted, rule, accent, ..*Palette::of(is_dark) }
}

/// The same faces are loaded once, however often the text is saved.
fn load(names: &Faces) -> Arc<OwnFaces> {
    static LAST: Mutex<Option<Arc<OwnFaces>>> = Mutex::new(None);
    let known = lock(&LAST).clone().filter(|last| last.names == *names);
    known.unwrap_or_else(|| lock(&LAST).insert(Arc::new(OwnFaces::load(names))).clone())
}

impl Look {
    /// May read fonts, so it is no work for the UI thread.
    pub fn of(theme: &Arc<Theme>) -> Self {
        let faces = (theme.faces != Theme::plain().faces).then(|| load(&theme.faces));
        let size = (2.0 * theme.text.screen_size / faces.as_ref().map_or(1.0, |it| it.scale)).round() / 2.0;
        Self {
            theme: Arc::clone(theme),
            faces,
            body: Style { size, ..Style::BODY },
            leading: (theme.text.screen_size * theme.text.line_height).round() / size,
            palettes: [palette(&theme.light, false), palette(&theme.dark, true)],
        }
    }

    pub fn palette(&self, is_dark: bool) -> &Palette {
        &self.palettes[usize::from(is_dark)]
    }

    /// A length that the theme gives in sizes of its text.
    pub fn ems(&self, count: f32) -> f32 {
        (count * self.theme.text.screen_size).round()
    }

    /// The widest column of text.
    pub fn column(&self) -> f32 {
        self.ems(self.theme.text.measure)
    }

    pub fn justifies(&self) -> bool {
        self.theme.text.justify == Justify::Always
    }

    /// The style of a heading or a title of this size against the text.
    pub fn heading(&self, scale: f32, around: Style) -> Style {
        let face = super::Face { heading: true, bold: self.theme.headings.bold, ..around.face };
        Style { face, ..Style { size: self.body.size, ..around }.scaled(scale) }
    }
}
