//! A theme: the faces, sizes, colours and paper in which every reader sets a document.

mod choice;
mod file;
mod paper;
#[cfg(test)]
mod tests;

use std::sync::{Arc, LazyLock};

pub use choice::ThemeChoice;

/// The name and the file of each theme that is built in. The first is the one that the others start from.
pub const SHIPPED: [(&str, &str); 4] = [
    ("plain", include_str!("../../../assets/themes/plain.toml")),
    ("book", include_str!("../../../assets/themes/book.toml")),
    ("article", include_str!("../../../assets/themes/article.toml")),
    ("manuscript", include_str!("../../../assets/themes/manuscript.toml")),
];

/// Red, green and blue.
pub type Colour = [u8; 3];

/// `assets/themes/plain.toml` says what each value means. Lengths on paper are in points.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Theme {
    pub faces: Faces,
    pub text: Text,
    pub headings: Headings,
    pub page: Page,
    pub light: Colours,
    pub dark: Colours,
}

/// For each, the names of families, of which the first that can be had is used.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Faces {
    pub text: Vec<String>,
    pub headings: Vec<String>,
    pub code: Vec<String>,
}

/// Running text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Text {
    pub size: f32,
    pub screen_size: f32,
    pub line_height: f32,
    pub measure: f32,
    pub spacing: f32,
    pub indent: f32,
    pub justify: Justify,
}

/// Where lines are filled to the right margin.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Justify {
    #[default]
    Never,
    Paper,
    Always,
}

/// The headings of the six levels.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Headings {
    pub sizes: [f32; 6],
    pub bold: bool,
    pub centred: u8,
    pub numbers: bool,
    pub new_page: bool,
}

/// The paper, and what stands around the text.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[allow(missing_docs)]
pub struct Page {
    pub paper: [f32; 2],
    pub margins: [f32; 4],
    pub facing: bool,
    pub title: Opening,
    pub running_head: RunningHead,
}

/// How the title is set.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Opening {
    /// Above the text.
    #[default]
    Block,
    /// On a page of its own.
    Page,
    /// Halfway down the first page, below the author's address and the number of words.
    Manuscript,
}

/// What stands at the top of a page.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RunningHead {
    /// Nothing. The number is at the foot.
    #[default]
    None,
    /// The title and the chapter.
    Chapter,
    /// `Surname / Title / 2`
    Manuscript,
}

/// Those for a light page, or for a dark one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Colours {
    pub page: Colour,
    pub panel: Colour,
    pub text: Colour,
    pub muted: Colour,
    pub rule: Colour,
    pub accent: Colour,
}

impl Theme {
    /// That of a document which names none.
    pub fn plain() -> &'static Arc<Self> {
        static PLAIN: LazyLock<Arc<Theme>> = LazyLock::new(|| {
            Arc::new(file::read_over(Theme::default(), SHIPPED[0].1).expect("a test reads it"))
        });
        &PLAIN
    }

    /// A theme with indented paragraphs has the other habits of a book too: a centred title, no rule below a
    /// heading, no bar beside a quotation, and stars between scenes.
    pub fn is_bookish(&self) -> bool {
        self.text.indent > 0.0
    }

    /// Whether it differs from the plain one only in its paper, its margins and its dark colours.
    pub fn looks_plain(&self) -> bool {
        let Self { page: Page { paper, margins, .. }, dark, .. } = **Self::plain();
        Self { page: Page { paper, margins, ..self.page }, dark, ..self.clone() } == **Self::plain()
    }

    /// The size of the document's title against that of the text.
    pub fn title_size(&self) -> f32 {
        self.headings.sizes[0] * if self.page.title == Opening::Manuscript { 1.0 } else { 1.1875 }
    }

    /// How far down its page a chapter starts, as a share of the height.
    pub fn chapter_drop(&self) -> f32 {
        if self.page.title == Opening::Manuscript { 0.25 } else { 0.13 }
    }

    /// Whether a paragraph's first line is set in. In a manuscript even that after a heading is.
    pub fn indents(&self, follows_paragraph: bool) -> bool {
        self.is_bookish() && (follows_paragraph || self.page.title == Opening::Manuscript)
    }

    /// What parts two scenes, where that is not a rule.
    pub fn scene_break(&self) -> Option<&'static str> {
        let sign = if self.page.title == Opening::Manuscript { "#" } else { "*\u{2003}*\u{2003}*" };
        self.is_bookish().then_some(sign)
    }

    /// One that is built in.
    fn shipped(name: &str) -> Option<Self> {
        let (_, text) = SHIPPED.iter().find(|(known, _)| known.eq_ignore_ascii_case(name))?;
        file::read_over(Self::clone(Self::plain()), text).ok()
    }
}

impl Faces {
    /// Those of the text, the headings and the code.
    pub fn all(&self) -> [&Vec<String>; 3] {
        [&self.text, &self.headings, &self.code]
    }
}

impl Opening {
    /// As a theme's file has it.
    pub fn name(self) -> &'static str {
        ["block", "page", "manuscript"][self as usize]
    }
}

impl RunningHead {
    /// As a theme's file has it.
    pub fn name(self) -> &'static str {
        ["none", "chapter", "manuscript"][self as usize]
    }
}

impl Page {
    /// The width and the height that the margins leave for the text.
    pub fn room(&self) -> [f32; 2] {
        let ([width, height], [top, right, bottom, left]) = (self.paper, self.margins);
        [width - left - right, height - top - bottom]
    }
}

impl Colours {
    /// Each with the name of its key.
    pub fn named(&self) -> [(&'static str, Colour); 6] {
        let Self { page, panel, text, muted, rule, accent } = *self;
        [
            ("page", page),
            ("panel", panel),
            ("text", text),
            ("muted", muted),
            ("rule", rule),
            ("accent", accent),
        ]
    }
}

/// `#1a62c9`
pub fn hex([red, green, blue]: Colour) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
