//! The paper, what stands above and below the text, and the sections that turn a page on its side.

use recto_parser::Document;
use recto_parser::theme::{Justify, RunningHead};
use recto_present::{Direction, Divisions, running_title};

use super::container::Part;
use super::paragraph::Style;
use super::reference::Reference;
use super::relations::{Kind, Relations};
use super::{Story, Writer, markup, outline_level, twips};
use crate::xml::Escaped;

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
    /// Our own headers and footers.
    pub parts: Vec<Part>,
    pub is_turned: bool,
}

fn field(code: &str, result: &str) -> String {
    format!("<w:fldSimple w:instr=\" {code} \">{}</w:fldSimple>", words(result))
}

fn words(text: &str) -> String {
    let turn =
        if Direction::of_text(text) == Some(Direction::RightToLeft) { "<w:rPr><w:rtl/></w:rPr>" } else { "" };
    format!("<w:r>{turn}<w:t xml:space=\"preserve\">{}</w:t></w:r>", Escaped(text))
}

impl Page {
    pub fn of(document: &Document, reference: Option<&Reference>, divisions: &Divisions) -> Self {
        let theme = document.theme();
        let mut page = reference.map(|reference| reference.page.clone()).unwrap_or_default();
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
            page.running_heads(document, divisions);
        }
        page
    }

    fn set(&mut self, name: &str, attributes: &str) {
        self.properties.retain(|(other, _)| other != name);
        self.properties.push((name.into(), format!("<w:{name}{attributes}/>")));
    }

    fn running_heads(&mut self, document: &Document, divisions: &Divisions) {
        let (theme, title) = (document.theme(), running_title(document));
        let number = field("PAGE", "1");
        // Word fills this in on each page. A reader that cannot shows `stand_in`.
        let chapter = |stand_in: &str| match divisions.count() {
            0 => words(stand_in),
            _ => field(&format!("STYLEREF {}", outline_level(document, divisions.level())), stand_in),
        };
        let (head, even_head) = match theme.page.running_head {
            RunningHead::None => (None, None),
            RunningHead::Manuscript => (Some(words(&title) + &number), None),
            RunningHead::Chapter if theme.page.facing => (Some(chapter(&title)), Some(words(&title))),
            RunningHead::Chapter => (Some(words(&title) + "<w:r><w:tab/></w:r>" + &chapter("")), None),
        };
        let foot = (theme.page.running_head != RunningHead::Manuscript).then_some(number);
        self.set("titlePg", "");
        self.band("header", "default", head);
        self.band("footer", "default", foot.clone());
        self.band("footer", "first", foot.clone().filter(|_| !divisions.has_title_page(document)));
        if even_head.is_some() && !title.is_empty() {
            self.switches.push("evenAndOddHeaders");
            self.band("header", "even", even_head);
            self.band("footer", "even", foot);
        }
    }

    fn band(&mut self, element: &'static str, pages: &'static str, runs: Option<String>) {
        let Some(runs) = runs else { return };
        let (root, style) = if element == "header" { ("hdr", "Header") } else { ("ftr", "Footer") };
        let path =
            format!("word/{element}{}.xml", 1 + self.bands.iter().filter(|it| it.element == element).count());
        let paragraph = format!("<w:p><w:pPr><w:pStyle w:val=\"{style}\"/></w:pPr>{runs}</w:p>\n");
        self.parts.push(Part::of_word(&path, element, markup::part(root, &[&paragraph])));
        self.bands.push(Band { element, pages, path });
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

impl Writer<'_, '_> {
    /// Writes on pages of their own that are turned.
    pub(super) fn sideways(&mut self, write: impl FnOnce(&mut Self)) {
        let (upright, [width, height]) = (self.page.room, self.page.paper);
        let more = (height - width) as f32 / 20.0;
        // Two such tables in a row share a section.
        match self.out.len() {
            0 => {}
            length if self.last_turn.as_ref().is_some_and(|turn| turn.end == length) => {
                self.out.truncate(self.last_turn.take().map_or(length, |turn| turn.start));
                self.flow.next.gap = 1.0;
            }
            _ => self.end_section(),
        }
        (self.page.is_turned, self.flow.width) = (true, upright[0] + more);
        self.page.room[1] -= more.min(upright[1] / 2.0);
        write(self);
        let start = self.out.len();
        self.end_section();
        self.last_turn = Some(start..self.out.len());
        (self.page.is_turned, self.page.room, self.flow.width) = (false, upright, upright[0]);
    }

    fn end_section(&mut self) {
        let section = self.page.section(&mut self.relations[Story::Body as usize]);
        let style = self.sheet.paragraph_id(Style::SPACER.name);
        put!(self.out, "<w:p><w:pPr><w:pStyle w:val=\"{style}\"/>{section}</w:pPr></w:p>\n");
        (self.flow.next.gap, self.flow.next.starts_page) = (0.0, None);
        self.flow.ends_with_paragraph = true;
    }

    /// Ends the body with the properties of its last section.
    pub(super) fn end_body(&mut self) {
        // After a turned page, one more section would be an empty page.
        if let Some(turn) = self.last_turn.take().filter(|turn| turn.end == self.out.len()) {
            self.out.truncate(turn.start);
            (self.page.is_turned, self.flow.ends_with_paragraph) = (true, false);
        }
        self.end_flow();
        let last = self.page.section(&mut self.relations[Story::Body as usize]);
        self.markup(&last);
    }
}
