//! Opens paragraphs. OpenDocument has no element for a quote or a definition, so each paragraph
//! carries the style, indent and alignment of all that it stands in.

use std::mem;

use recto_parser::Align;
use recto_present::Direction;

use super::Writer;
use super::inlines::Looks;
use super::lists::List;
use crate::xml::Escaped;

/// How far a list, quote or definition is set in, in points.
pub(super) const INDENT: u16 = 18;
/// Deeper nesting is set no further in, so that some line is left.
const MAX_INDENT: u16 = 14 * INDENT;
/// The bar beside a quote or an alert, with its padding, in points.
const BAR_WIDTH: u16 = 11;
/// The space below the title block and the contents, in points.
pub(super) const FRONT_MATTER_GAP: u16 = 24;

/// The size of the letters in a table, in points.
const CELL_TYPE: f32 = 10.5;

/// A named paragraph style of `assets/odf/styles.xml`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Style {
    pub name: &'static str,
    /// The left margin that the style sets, in points.
    indent: u16,
    has_bar: bool,
    is_centred: bool,
}

impl Style {
    pub const BODY: Self = Self::new("Text_20_body");
    pub const INDENTED: Self = Self::new("First_20_line_20_indent");
    pub const QUOTE: Self = Self { indent: INDENT, ..Self::barred("Quotations") };
    pub const DEFINITION: Self = Self { indent: INDENT, ..Self::new("Definition") };
    pub const CODE: Self = Self::new("Preformatted_20_Text");
    const FOOTNOTE: Self = Self { indent: 14, ..Self::new("Footnote") };
    const FOOTNOTE_CONTINUED: Self = Self { indent: 14, ..Self::new("Footnote_20_Continued") };

    pub const fn new(name: &'static str) -> Self {
        Self { name, indent: 0, has_bar: false, is_centred: false }
    }

    pub const fn centred(name: &'static str) -> Self {
        Self { is_centred: true, ..Self::new(name) }
    }

    pub const fn barred(name: &'static str) -> Self {
        Self { has_bar: true, ..Self::new(name) }
    }
}

/// What the blocks around a paragraph ask of it.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    /// The style of a plain paragraph.
    pub style: Style,
    /// In points, and without what lists add.
    pub indent: u16,
    pub align: Option<Align>,
    /// Without one, the document's.
    pub direction: Option<Direction>,
}

impl Setting {
    fn new(style: Style, align: Option<Align>) -> Self {
        Self { style, indent: style.indent, align, direction: None }
    }
}

/// The attributes that make a paragraph run this way and, if it `aligns`, start its lines on that side.
pub(super) fn writing_mode(direction: Direction, aligns: bool) -> &'static str {
    // LibreOffice takes `end` as the right edge, whichever way the text runs.
    match (direction, aligns) {
        (Direction::LeftToRight, false) => r#"style:writing-mode="lr-tb""#,
        (Direction::LeftToRight, true) => r#"style:writing-mode="lr-tb" fo:text-align="start""#,
        (Direction::RightToLeft, false) => r#"style:writing-mode="rl-tb""#,
        (Direction::RightToLeft, true) => r#"style:writing-mode="rl-tb" fo:text-align="end""#,
    }
}

/// The state of one run of blocks: the body, a cell or a note.
pub(super) struct Flow {
    pub setting: Setting,
    pub lists: Vec<List>,
    /// Markup that waits for the start of the next paragraph.
    pub lead: String,
    pub follows_front_matter: bool,
    /// Word processors keep a page break in what comes after it.
    pub follows_page_break: bool,
    /// The size of its letters against their style's, if they are made smaller to fit.
    pub type_size: Option<f32>,
    pub looks: Looks,
    pub in_link: bool,
    pub in_note: bool,
    width: f32,
}

impl Flow {
    /// `width` is that between the margins, in points.
    pub fn body(width: f32) -> Self {
        Self {
            setting: Setting::new(Style::BODY, None),
            lists: Vec::new(),
            lead: String::new(),
            follows_front_matter: false,
            follows_page_break: false,
            type_size: None,
            looks: Looks::default(),
            in_link: false,
            in_note: false,
            width,
        }
    }

    pub fn note(width: f32) -> Self {
        Self { setting: Setting::new(Style::FOOTNOTE, None), in_note: true, ..Self::body(width) }
    }

    pub fn cell(style: Style, align: Option<Align>, width: f32) -> Self {
        Self { setting: Setting::new(style, align), ..Self::body(width) }
    }

    /// The left margin in points.
    pub fn indent(&self) -> u16 {
        (self.setting.indent + INDENT * self.lists.len() as u16).min(MAX_INDENT)
    }

    /// The length of a line in points.
    pub fn width(&self) -> f32 {
        (self.width - f32::from(self.indent())).max(f32::from(INDENT))
    }
}

impl Writer<'_, '_> {
    /// Writes blocks with a changed setting.
    pub(super) fn with(&mut self, change: impl FnOnce(&mut Setting), write: impl FnOnce(&mut Self)) {
        let outer = self.flow.setting;
        change(&mut self.flow.setting);
        write(self);
        self.flow.setting = outer;
    }

    /// Writes paragraphs that run this way or, without a direction, as those around them do.
    pub(super) fn directed(&mut self, direction: Option<Direction>, write: impl FnOnce(&mut Self)) {
        let outer = self.flow.setting.direction;
        self.flow.setting.direction = direction.or(outer);
        write(self);
        self.flow.setting.direction = outer;
    }

    /// Writes blocks whose plain paragraphs have `style`, set in by that style's margin.
    pub(super) fn styled(&mut self, style: Style, write: impl FnOnce(&mut Self)) {
        self.with(
            |setting| *setting = Setting { style, indent: setting.indent + style.indent, ..*setting },
            write,
        );
    }

    pub(super) fn paragraph(&mut self, style: Style, write: impl FnOnce(&mut Self)) {
        self.open_paragraph("text:p", style);
        write(self);
        self.markup("</text:p>\n");
    }

    /// `tag` is the element's name, and any attributes besides the style.
    pub(super) fn open_paragraph(&mut self, tag: &str, style: Style) {
        let has_marker = self.open_lists();
        let departures = self.departures(style, has_marker);
        if departures.is_empty() && self.flow.type_size.is_none() {
            put!(self.out, "<{tag} text:style-name=\"{}\">", style.name);
        } else {
            let mut stops = String::new();
            if has_marker && style.has_bar {
                put!(
                    stops,
                    "<style:tab-stops><style:tab-stop style:position=\"{BAR_WIDTH}pt\"/></style:tab-stops>"
                );
            }
            let mut properties =
                format!("<style:paragraph-properties{departures}>{stops}</style:paragraph-properties>");
            if let Some(size) = self.flow.type_size.map(|size| {
                (size * CELL_TYPE * super::theme::scale(self.document.theme()) * 2.0).floor() / 2.0
            }) {
                put!(
                    properties,
                    "<style:text-properties fo:font-size=\"{size}pt\" style:font-size-asian=\"{size}pt\" style:font-size-complex=\"{size}pt\"/>"
                );
            }
            let name = self.automatic.style("paragraph", Some(style.name), properties);
            put!(self.out, "<{tag} text:style-name=\"{name}\">");
        }
        self.out.push_str(&mem::take(&mut self.flow.lead));
        // Only a note's first line hangs, to make room for the number.
        if self.flow.setting.style == Style::FOOTNOTE {
            self.flow.setting.style = Style::FOOTNOTE_CONTINUED;
        }
    }

    /// The attributes in which the next paragraph differs from its named style.
    fn departures(&mut self, style: Style, has_marker: bool) -> String {
        let mut attributes = String::new();
        let Setting { indent, align, direction, .. } = self.flow.setting;
        // A list's own indents apply only to a paragraph whose style sets no margin.
        let is_set_by_style = match self.flow.lists.is_empty() {
            true => indent == style.indent,
            false => indent == 0 && !style.has_bar && (has_marker || style != Style::CODE),
        };
        if !is_set_by_style {
            let (left, hang) = match (has_marker, self.flow.indent()) {
                // Tab stops are measured from outside a bar, so beside one a marker has just its width.
                (true, left) if style.has_bar => (left - INDENT + BAR_WIDTH, -i32::from(BAR_WIDTH)),
                (true, left) => (left, -i32::from(INDENT)),
                (false, left) => (left, 0),
            };
            put!(attributes, " fo:margin-left=\"{left}pt\" fo:text-indent=\"{hang}pt\"");
        }
        if let Some(align) = align {
            put!(attributes, " fo:text-align=\"{}\"", align.name());
        }
        if let Some(direction) = direction.filter(|&own| own != self.direction) {
            put!(attributes, " {}", writing_mode(direction, align.is_none() && !style.is_centred));
        }
        if mem::take(&mut self.flow.follows_front_matter) {
            // LibreOffice inherits the two margins together or not at all.
            put!(attributes, " fo:margin-top=\"{FRONT_MATTER_GAP}pt\" fo:margin-bottom=\"8pt\"");
        }
        attributes + self.page_break()
    }

    /// The attribute for a page break, if one is due.
    pub(super) fn page_break(&mut self) -> &'static str {
        if mem::take(&mut self.flow.follows_page_break) { r#" fo:break-before="page""# } else { "" }
    }

    pub(super) fn bookmark(&mut self, id: &str) {
        put!(self.out, "<text:bookmark text:name=\"{}\"/>", Escaped(id));
    }

    /// Puts a bookmark at the start of the next paragraph.
    pub(super) fn bookmark_ahead(&mut self, id: &str) {
        put!(self.flow.lead, "<text:bookmark text:name=\"{}\"/>", Escaped(id));
    }

    /// Gives markup that still waits for a paragraph an empty one.
    pub(super) fn flush_lead(&mut self) {
        if !self.flow.lead.is_empty() {
            self.paragraph(self.flow.setting.style, |_| ());
        }
    }
}
