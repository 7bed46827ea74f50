//! Opens paragraphs. Word has no element for a quote or a list, so each paragraph carries the style, the indent
//! and the alignment of all that it stands in.

use std::mem;

use recto_parser::{Align, Change, Document};
use recto_present::{Direction, stated_language};

use super::numbering::{Item, STEP};
use super::runs::{Line, Looks};
use super::{Story, Writer, twips};

/// A named paragraph style of `assets/docx/`, or one that the author names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Style<'d> {
    pub name: &'d str,
    /// The left margin that the style sets, in twips.
    pub indent: i32,
    /// Whether it has space above it that is enough after a table.
    is_set_off: bool,
    is_bold: bool,
}

impl<'d> Style<'d> {
    pub const BODY: Self = Self::new("Body Text");
    pub const DEFINITION: Self = Self::new("Definition").indented(STEP);
    pub const TERM: Self = Self::new("Definition Term").bold();
    pub const BOX_TITLE: Self = Self::new("Box Title").bold();
    pub const FIGURE: Self = Self::new("Figure").set_off();
    pub const SPACER: Self = Self::new("Spacer").set_off();

    pub const fn new(name: &'d str) -> Self {
        Self { name, indent: 0, is_set_off: false, is_bold: false }
    }

    pub const fn indented(self, indent: i32) -> Self {
        Self { indent, ..self }
    }

    pub const fn set_off(self) -> Self {
        Self { is_set_off: true, ..self }
    }

    pub const fn bold(self) -> Self {
        Self { is_bold: true, ..self }
    }

    /// From 1 to 6.
    pub fn heading(level: u8) -> Self {
        const NAMES: [&str; 6] =
            ["heading 1", "heading 2", "heading 3", "heading 4", "heading 5", "heading 6"];
        Self::new(NAMES[usize::from(level) - 1]).set_off().bold()
    }
}

/// What the blocks around a paragraph ask of it.
#[derive(Clone, Copy)]
pub(super) struct Setting<'d> {
    /// The style of a plain paragraph.
    pub style: Style<'d>,
    /// Where such a paragraph starts, in twips.
    pub left: i32,
    pub align: Option<Align>,
    pub direction: Direction,
    /// The innermost list's item.
    pub item: Option<Item>,
}

/// What waits for the next paragraph.
#[derive(Default)]
pub(super) struct Next<'d> {
    /// Markup for its start.
    pub lead: String,
    /// The list and the level that give it a marker.
    pub marker: Option<(u32, u8)>,
    /// The style that it has with that marker, in place of the plain one.
    pub marked_style: Option<Style<'d>>,
    /// Whether it is a heading whose number Word supplies.
    pub is_counted: bool,
    /// Whether it starts a page, if its style is not to decide.
    pub starts_page: Option<bool>,
    /// The space that it needs above it, in ems. Word keeps none below a table.
    pub gap: f32,
    /// Whether it opens a list right below another, from which its style would not part it.
    pub follows_list: bool,
    /// Whether its end is inserted or deleted.
    pub change: Option<Change>,
}

/// The state of one run of blocks: the body, a cell, a note or a comment.
pub(super) struct Flow<'d> {
    pub story: Story,
    pub setting: Setting<'d>,
    pub next: Next<'d>,
    pub looks: Looks<'d>,
    pub line: Line<'d>,
    pub in_cell: bool,
    /// Whether the table's style makes the text bold.
    pub in_head: bool,
    pub keeps_with_next: bool,
    /// Whether a change can join the next paragraph to one with text that stays.
    pub joins_kept_text: bool,
    /// Whether the last thing written is a paragraph, with which Word wants every flow to end.
    pub ends_with_paragraph: bool,
    /// Between the margins, in points.
    pub width: f32,
}

impl<'d> Flow<'d> {
    pub fn body(document: &'d Document, has_reference: bool, width: f32) -> Self {
        // The reference document's styles have a language of their own.
        let language = stated_language(document).filter(|_| has_reference);
        let looks = Looks { language, ..Looks::default() };
        Self::new(Story::Body, Style::BODY, Direction::of_document(document), looks, width)
    }

    fn new(story: Story, style: Style<'d>, direction: Direction, looks: Looks<'d>, width: f32) -> Self {
        Self {
            story,
            setting: Setting { style, left: 0, align: None, direction, item: None },
            next: Next::default(),
            looks,
            line: Line::new(direction),
            in_cell: false,
            in_head: false,
            keeps_with_next: false,
            joins_kept_text: false,
            ends_with_paragraph: false,
            width,
        }
    }

    /// One that starts afresh inside this one.
    pub fn inner(&self, story: Story, style: Style<'d>, width: f32) -> Self {
        let looks = Looks { language: self.looks.language, ..Looks::default() };
        Self::new(story, style, self.setting.direction, looks, width)
    }

    /// The length of a line in points.
    pub fn room(&self) -> f32 {
        (self.width - self.setting.left as f32 / 20.0).max(18.0)
    }

    /// Whether blocks stand on the page itself, and in nothing else.
    pub fn is_at_top(&self) -> bool {
        self.story == Story::Body && !self.in_cell && self.setting.left == 0
    }

    /// Sets the text further in, as long as some line is left.
    pub fn further_in(&self, by: i32) -> i32 {
        (self.setting.left + by).min(twips(self.width * 0.65).max(self.setting.left).max(STEP))
    }
}

/// Word's `left` and `right` are the start and the end of the line.
pub(super) fn side(align: Align, direction: Direction) -> &'static str {
    match (align, direction) {
        (Align::Left, Direction::RightToLeft) => "right",
        (Align::Right, Direction::RightToLeft) => "left",
        _ => align.name(),
    }
}

impl<'d> Writer<'_, 'd> {
    /// Writes blocks with a changed setting.
    pub(super) fn with(&mut self, change: impl FnOnce(&mut Setting<'d>), write: impl FnOnce(&mut Self)) {
        let outer = self.flow.setting;
        change(&mut self.flow.setting);
        write(self);
        self.flow.setting = outer;
    }

    /// Writes paragraphs that run this way or, without a direction, as those around them do.
    pub(super) fn directed(&mut self, direction: Option<Direction>, write: impl FnOnce(&mut Self)) {
        self.with(|setting| setting.direction = direction.unwrap_or(setting.direction), write);
    }

    /// Writes blocks whose plain paragraphs have `style`, set in by that style's margin.
    pub(super) fn styled(&mut self, style: Style<'d>, write: impl FnOnce(&mut Self)) {
        if style.indent > 0 {
            self.show_marker();
        }
        self.flow.next.marked_style = None;
        let left = self.flow.further_in(style.indent);
        self.with(|setting| (setting.style, setting.left) = (style, left), write);
    }

    pub(super) fn paragraph(&mut self, style: Style<'d>, write: impl FnOnce(&mut Self)) {
        let next = mem::take(&mut self.flow.next);
        let is_plain = style == self.flow.setting.style;
        let left = self.flow.setting.left + if is_plain { 0 } else { style.indent };
        let style = next.marked_style.filter(|_| is_plain).unwrap_or(style);
        put!(self.out, "<w:p><w:pPr><w:pStyle w:val=\"{}\"/>", self.sheet.paragraph_id(style.name));
        self.departures(style, left, &next);
        put!(self.out, "</w:pPr>{}", next.lead);
        self.flow.line = Line::new(self.flow.setting.direction);
        self.flow.line.is_bold = style.is_bold || self.flow.in_head;
        self.flow.line.is_counted = next.is_counted;
        write(self);
        self.markup("</w:p>\n");
        self.flow.ends_with_paragraph = true;
    }

    /// The properties in which a paragraph differs from its named style, in the schema's order.
    fn departures(&mut self, style: Style, left: i32, next: &Next) {
        let Setting { align, direction, .. } = self.flow.setting;
        if self.flow.keeps_with_next {
            self.markup("<w:keepNext/>");
        }
        match next.starts_page {
            Some(true) => self.markup("<w:pageBreakBefore/>"),
            Some(false) => self.markup("<w:pageBreakBefore w:val=\"0\"/>"),
            None => {}
        }
        if let Some((list, level)) = next.marker {
            put!(self.out, "<w:numPr><w:ilvl w:val=\"{level}\"/><w:numId w:val=\"{list}\"/></w:numPr>");
        }
        if direction == Direction::RightToLeft {
            self.markup("<w:bidi/>");
        } else if self.direction != direction {
            self.markup("<w:bidi w:val=\"0\"/>");
        }
        let above = twips(next.gap * self.text_size);
        if next.follows_list {
            put!(self.out, "<w:spacing w:before=\"{above}\" w:after=\"0\"/>");
        } else if above > 0 && !style.is_set_off && next.starts_page != Some(true) {
            put!(self.out, "<w:spacing w:before=\"{above}\"/>");
        }
        // A list's level has the indents of the paragraphs with a marker.
        if next.marker.is_none() && left != style.indent {
            put!(self.out, "<w:ind w:left=\"{left}\"/>");
        }
        if next.follows_list {
            self.markup("<w:contextualSpacing w:val=\"0\"/>");
        }
        if let Some(align) = align {
            put!(self.out, "<w:jc w:val=\"{}\"/>", side(align, direction));
        }
        if let Some(change) = self.change_property(next.change) {
            put!(self.out, "<w:rPr>{change}</w:rPr>");
        }
    }

    /// Gives what still waits for a paragraph an empty one.
    pub(super) fn end_flow(&mut self) {
        let is_empty = !self.out.ends_with("</w:tbl>\n") && !self.flow.ends_with_paragraph;
        if !self.flow.ends_with_paragraph || !self.flow.next.lead.is_empty() {
            self.paragraph(if is_empty { self.flow.setting.style } else { Style::SPACER }, |_| ());
        }
    }
}
