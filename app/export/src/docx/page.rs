//! The paper, its margins, and which headers and footers it has.

use recto_parser::Document;
use recto_parser::theme::Justify;
use recto_present::Direction;

use super::relations::{Kind, Relations};
use super::{markup, twips};

/// The settings of the whole file that bear on the page, by the names of their elements.
pub(super) const SWITCHES: [&str; 4] =
    ["mirrorMargins", "gutterAtTop", "autoHyphenation", "evenAndOddHeaders"];

/// A header or a footer.
#[derive(Clone)]
pub(super) struct Band {
    /// `header` or `footer`.
    pub element: &'static str,
    /// `default`, `even` or `first`.
    pub pages: &'static str,
    pub path: String,
}

/// What a theme or a reference document says of the page.
#[derive(Clone, Default)]
pub(super) struct Page {
    /// The width and the height, in twips.
    pub paper: [i32; 2],
    /// Those of a column of text, in points.
    pub room: [f32; 2],
    pub has_columns: bool,
    pub bands: Vec<Band>,
    /// The other children of `w:sectPr`, each after its name.
    pub properties: Vec<(String, String)>,
    /// Those of the [`SWITCHES`] that are on.
    pub switches: Vec<&'static str>,
    pub is_turned: bool,
}

impl Page {
    pub fn of(document: &Document, reference: Option<&Self>) -> Self {
        let theme = document.theme();
        let mut page = reference.cloned().unwrap_or_default();
        // The reference document that pandoc ships names no paper.
        if page.paper == [0, 0] {
            let [top, right, bottom, left] = theme.page.margins.map(twips);
            (page.paper, page.room) = (theme.page.paper.map(twips), theme.page.room());
            page.set(
                "pgMar",
                &format!(
                    " w:top=\"{top}\" w:right=\"{right}\" w:bottom=\"{bottom}\" w:left=\"{left}\" w:header=\"{}\" \
                     w:footer=\"{}\" w:gutter=\"0\"",
                    top / 2,
                    bottom / 2
                ),
            );
        }
        if Direction::of_document(document) == Direction::RightToLeft {
            page.set("bidi", "");
        }
        if reference.is_none() {
            page.switches.extend(theme.page.facing.then_some("mirrorMargins"));
            page.switches.extend((theme.text.justify != Justify::Never).then_some("autoHyphenation"));
        }
        page
    }

    pub fn set(&mut self, name: &str, attributes: &str) {
        self.properties.retain(|(other, _)| other != name);
        self.properties.push((name.into(), format!("<w:{name}{attributes}/>")));
    }

    pub fn can_turn(&self) -> bool {
        self.paper[0] < self.paper[1] && !self.has_columns && !self.is_turned
    }

    /// The `w:sectPr` that ends a section.
    pub fn section(&mut self, relations: &mut Relations) -> String {
        let [width, height] = if self.is_turned { [self.paper[1], self.paper[0]] } else { self.paper };
        let orientation = if width > height { " w:orient=\"landscape\"" } else { "" };
        self.set("pgSz", &format!(" w:w=\"{width}\" w:h=\"{height}\"{orientation}"));
        self.properties.sort_by_key(|(name, _)| markup::rank("sectPr", name));
        let mut out = String::from("<w:sectPr>");
        for Band { element, pages, path } in &self.bands {
            let id = relations.id(Kind::Part(element), path);
            put!(out, "<w:{element}Reference w:type=\"{pages}\" r:id=\"{id}\"/>");
        }
        out.extend(self.properties.iter().map(|(_, xml)| xml.as_str()));
        // The next section starts a page, goes on counting, and has no title.
        self.properties.retain(|(name, _)| !matches!(name.as_str(), "type" | "pgNumType" | "titlePg"));
        out + "</w:sectPr>"
    }
}
