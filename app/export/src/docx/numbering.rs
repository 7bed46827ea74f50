//! The definitions of lists. Word counts on for as long as paragraphs name the same one.

use std::collections::HashMap;

use recto_parser::internal::{Numbering, Numerals};

/// How far a list or a definition is set in, in twips.
pub(super) const STEP: i32 = 400;
/// A list has this many levels. Deeper ones have the last, and indents of their own.
pub(super) const LEVELS: u8 = 9;

/// What stands before an item.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Marker {
    Bullet,
    Number(Numbering),
    /// Whether it is done.
    Task(bool),
    /// `[1]`
    Reference,
}

/// The look and the place of a list's items.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Item {
    pub marker: Marker,
    pub level: u8,
    /// Where the text starts, in twips.
    pub left: i32,
    /// How far the marker stands before it.
    pub hang: i32,
    /// The list that counts the items.
    pub list: u32,
}

pub(super) struct Lists {
    last_id: u32,
    /// Whether the styles of the headings are ours, so that a list can name them.
    has_own_styles: bool,
    /// The lists that count nothing, by their marker and the place of their first level.
    uncounted: HashMap<(Marker, i32), u32>,
    /// The `w:abstractNum` elements, and the `w:num` elements that paragraphs name.
    pub definitions: String,
    pub instances: String,
}

fn format_of(numerals: Numerals) -> &'static str {
    match numerals {
        Numerals::Digits => "decimal",
        Numerals::LowerLetters => "lowerLetter",
        Numerals::UpperLetters => "upperLetter",
        Numerals::LowerRoman => "lowerRoman",
        Numerals::UpperRoman => "upperRoman",
    }
}

impl Marker {
    pub fn tick(is_done: bool) -> &'static str {
        if is_done { "☒" } else { "☐" }
    }

    /// The format and the text of one level.
    fn at(self, level: u8) -> (&'static str, String) {
        let number = format!("%{}", level + 1);
        match self {
            Self::Bullet => ("bullet", ["•", "◦", "▪"][usize::from(level % 3)].into()),
            Self::Task(is_done) => ("bullet", Self::tick(is_done).into()),
            Self::Number(numbering) => (format_of(numbering.numerals), numbering.signs().join(&number)),
            Self::Reference => ("decimal", format!("[{number}]")),
        }
    }
}

impl Lists {
    /// They follow the last id of the reference document, if there is one.
    pub fn new(last_of_reference: Option<u32>) -> Self {
        let (last_id, has_own_styles) = (last_of_reference.unwrap_or(0), last_of_reference.is_none());
        Self {
            last_id,
            has_own_styles,
            uncounted: HashMap::new(),
            definitions: String::new(),
            instances: String::new(),
        }
    }

    /// The list for such items. Each that counts has a definition of its own, since Word would otherwise
    /// go on from the last number of another.
    pub fn of_items(&mut self, item: Item, start: u32) -> u32 {
        let Item { marker, level: own, left, hang, .. } = item;
        let key = (marker, left - STEP * i32::from(own));
        let counts = matches!(marker, Marker::Number(_) | Marker::Reference);
        if let Some(&list) = self.uncounted.get(&key) {
            return list;
        }
        let list = self.define(|level| {
            let ((format, text), start) = (marker.at(level), if level == own { start } else { 1 });
            let (left, hang) = (key.1 + STEP * i32::from(level), if level == own { hang } else { STEP });
            format!(
                "<w:start w:val=\"{start}\"/><w:numFmt w:val=\"{format}\"/><w:lvlText w:val=\"{text}\"/>\
                 <w:lvlJc w:val=\"left\"/><w:pPr><w:ind w:left=\"{}\" w:hanging=\"{hang}\"/></w:pPr>",
                left.max(hang)
            )
        });
        self.uncounted.extend((!counts).then_some((key, list)));
        list
    }

    /// `1`, `1.1`, `1.1.1`. The styles of the headings may have the list, from the level `linked` on.
    pub fn of_sections(&mut self, numerals: Numerals, linked: Option<u8>) -> u32 {
        let linked = linked.filter(|_| self.has_own_styles);
        self.define(|level| {
            let format = format_of(if level == 0 { numerals } else { Numerals::Digits });
            let text: Vec<_> = (1..=level + 1).map(|upper| format!("%{upper}")).collect();
            let heading = linked.map(|top| top + level).filter(|&heading| heading <= 6);
            let style =
                heading.map(|level| format!("<w:pStyle w:val=\"Heading{level}\"/>")).unwrap_or_default();
            format!(
                "<w:start w:val=\"1\"/><w:numFmt w:val=\"{format}\"/>{style}<w:suff w:val=\"space\"/>\
                 <w:lvlText w:val=\"{}\"/><w:lvlJc w:val=\"left\"/>",
                text.join(".")
            )
        })
    }

    fn define(&mut self, level: impl Fn(u8) -> String) -> u32 {
        self.last_id += 1;
        let id = self.last_id;
        // Word takes two definitions without an nsid for the same list.
        put!(
            self.definitions,
            "<w:abstractNum w:abstractNumId=\"{id}\"><w:nsid w:val=\"{:08X}\"/><w:multiLevelType w:val=\"multilevel\"/>",
            0x5200_0000 + id
        );
        (0..LEVELS).for_each(|nth| put!(self.definitions, "<w:lvl w:ilvl=\"{nth}\">{}</w:lvl>", level(nth)));
        self.definitions.push_str("</w:abstractNum>\n");
        put!(self.instances, "<w:num w:numId=\"{id}\"><w:abstractNumId w:val=\"{id}\"/></w:num>\n");
        id
    }
}
