//! How a range of text looks, in terms that hold for both themes.

use egui::Color32;
use recto_media::Token;
use recto_parser::Alert;

use crate::theme::{Face, Palette};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Style {
    pub face: Face,
    pub size: f32,
    pub tone: Tone,
    /// How far the text stands above the baseline.
    pub rise: f32,
    pub underline: bool,
    pub strike: bool,
    /// Whether dots under it say that hovering explains it.
    pub dotted: bool,
    pub small_caps: bool,
    pub chip: Option<Chip>,
}

/// A colour of the palette.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tone {
    Text,
    Muted,
    Accent,
    Success,
    Important,
    Warning,
    Error,
    Token(Token),
}

/// A box behind text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Chip {
    Code,
    Key,
    Highlight,
    /// A wash of the text's own colour.
    Tint,
}

impl Style {
    pub const BODY: Self = Self {
        face: Face { mono: false, bold: false, italic: false, heading: false },
        size: 16.0,
        tone: Tone::Text,
        rise: 0.0,
        underline: false,
        strike: false,
        dotted: false,
        small_caps: false,
        chip: None,
    };

    pub fn bold(self) -> Self {
        Self { face: Face { bold: true, ..self.face }, ..self }
    }

    /// Italic, or upright within italic.
    pub fn emphasised(self) -> Self {
        Self { face: Face { italic: !self.face.italic, ..self.face }, ..self }
    }

    /// Monospaced, at the size that matches the text around it.
    pub fn mono(self) -> Self {
        let style = if self.face.mono { self } else { self.scaled(0.875) };
        Self { face: Face { mono: true, ..self.face }, ..style }
    }

    /// For TeX, which is shown so that the writer knows of it, and is no part of the text.
    pub fn as_source(self) -> Self {
        self.mono().scaled(0.9).toned(Tone::Muted)
    }

    /// Sizes keep to half points, so that few sets of glyphs fill the atlas.
    pub fn scaled(self, factor: f32) -> Self {
        Self { size: ((self.size * factor * 2.0).round() / 2.0).max(8.0), ..self }
    }

    /// Smaller, and moved up by a share of the size.
    pub fn raised(self, share: f32) -> Self {
        Self { rise: self.rise + self.size * share, ..self.scaled(0.75) }
    }

    pub fn toned(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    pub fn on(self, chip: Chip) -> Self {
        Self { chip: Some(chip), ..self }
    }

    /// The space between the text and each end of its chip.
    pub fn padding(self) -> f32 {
        match self.chip {
            Some(Chip::Code | Chip::Key) => (self.size * 0.3).round(),
            _ => 0.0,
        }
    }
}

impl Tone {
    pub fn of_alert(alert: Alert) -> Self {
        match alert {
            Alert::Tip => Self::Success,
            Alert::Important => Self::Important,
            Alert::Warning => Self::Warning,
            Alert::Caution => Self::Error,
            _ => Self::Accent,
        }
    }

    pub fn color(self, palette: &Palette) -> Color32 {
        match self {
            Self::Text => palette.text,
            Self::Muted => palette.muted,
            Self::Accent => palette.accent,
            Self::Success => palette.success,
            Self::Important => palette.important,
            Self::Warning => palette.warning,
            Self::Error => palette.error,
            Self::Token(token) => {
                let [red, green, blue] = token.color(palette.is_dark);
                Color32::from_rgb(red, green, blue)
            }
        }
    }
}
