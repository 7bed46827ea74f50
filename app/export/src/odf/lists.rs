//! Lists. An item may hold only paragraphs and lists, so the elements are opened when a paragraph
//! needs them, closed for a table, and opened again after it.

use std::collections::BTreeSet;

use recto_parser::internal::Numbering;
use recto_parser::{Block, Document};
use recto_present::Direction;

use super::Writer;
use super::paragraph::{INDENT, Style};

/// The list styles.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Marker {
    Bullet,
    Number(Numbering),
    OpenTask,
    DoneTask,
    Reference,
}

impl Marker {
    fn style(self, direction: Direction) -> String {
        let name = match self {
            Self::Bullet => "Bullets",
            Self::Number(numbering) if numbering == Numbering::default() => "Numbers",
            Self::Number(numbering) => {
                &format!("{:?}{}", numbering.numerals, numbering.signs().concat().replace('.', "").len())
            }
            Self::OpenTask => "Tasks",
            Self::DoneTask => "Done",
            Self::Reference => "References",
        };
        [name, if direction == Direction::RightToLeft { "_20_RTL" } else { "" }].concat()
    }

    /// The sign before an item at this depth, unless items are numbered.
    fn bullet(self, level: u16) -> Option<char> {
        match self {
            Self::Bullet => Some(['•', '◦', '▪'][usize::from(level - 1) % 3]),
            Self::OpenTask => Some('☐'),
            Self::DoneTask => Some('☒'),
            Self::Number(_) | Self::Reference => None,
        }
    }
}

/// Defines the list styles of one direction, each with the ten levels that word processors have.
pub(super) fn define_styles(out: &mut String, document: &Document, direction: Direction) {
    let numberings: BTreeSet<_> =
        document.all_blocks_with_notes().map(Block::numbering).chain([Numbering::default()]).collect();
    let numbers = numberings.into_iter().map(Marker::Number);
    // Unless it is told this, LibreOffice lets the marker of a turned list grow out into the margin.
    let align = if direction == Direction::RightToLeft { " fo:text-align=\"end\"" } else { "" };
    for marker in [Marker::Bullet].into_iter().chain(numbers).chain([
        Marker::OpenTask,
        Marker::DoneTask,
        Marker::Reference,
    ]) {
        put!(*out, "<text:list-style style:name=\"{}\">\n", marker.style(direction));
        for level in 1..=10 {
            let (kind, label, hang) = match (marker.bullet(level), marker) {
                (Some(sign), _) => ("bullet", format!("text:bullet-char=\"{sign}\""), INDENT),
                (None, Marker::Number(numbering)) => {
                    let ([before, after], first) = (numbering.signs(), numbering.numerals.first());
                    let prefix = if before.is_empty() {
                        String::new()
                    } else {
                        format!("style:num-prefix=\"{before}\" ")
                    };
                    (
                        "number",
                        format!(r#"{prefix}style:num-suffix="{after}" style:num-format="{first}""#),
                        INDENT,
                    )
                }
                (None, _) => {
                    ("number", r#"style:num-prefix="[" style:num-suffix="]" style:num-format="1""#.into(), 30)
                }
            };
            let left = INDENT * (level - 1) + hang;
            put!(
                *out,
                "<text:list-level-style-{kind} text:level=\"{level}\" {label}>\
                 <style:list-level-properties text:list-level-position-and-space-mode=\"label-alignment\"{align}>\
                 <style:list-level-label-alignment text:label-followed-by=\"listtab\" \
                 fo:margin-left=\"{left}pt\" fo:text-indent=\"-{hang}pt\"/>\
                 </style:list-level-properties></text:list-level-style-{kind}>\n"
            );
        }
        out.push_str("</text:list-style>\n");
    }
}

/// A list that is being written, and its current item.
pub(super) struct List {
    marker: Marker,
    direction: Direction,
    number: u32,
    /// The item's own marker, until it has been shown.
    unshown: Option<Marker>,
    is_open: bool,
    /// Whether the open element has had a numbered item, from which readers count on.
    is_counting: bool,
    /// The end tag of the item, if one is open.
    item_end: Option<&'static str>,
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn list(&mut self, list: Block<'d>, start: Option<u32>, tight: bool) {
        let (loose_style, tight_style) = (Style::new("List_20_Contents"), Style::new("List_20_Compact"));
        let outer = self.flow.setting.style;
        let style = match [Style::BODY, loose_style, tight_style].contains(&outer) {
            true if tight => tight_style,
            true => loose_style,
            false => outer,
        };
        let marker = if start.is_some() { Marker::Number(list.numbering()) } else { Marker::Bullet };
        self.in_list(marker, start.unwrap_or(1), |this| {
            for item in list.children() {
                let task =
                    item.task().map(|is_done| if is_done { Marker::DoneTask } else { Marker::OpenTask });
                // A box takes a bullet's place, but stands beside a number.
                if let Some(sign) = task.and_then(|task| task.bullet(1)).filter(|_| start.is_some()) {
                    this.flow.lead.extend([sign, ' ']);
                }
                this.item(task.filter(|_| start.is_none()).unwrap_or(marker), |this| {
                    this.with(|setting| setting.style = style, |this| this.blocks(item.children()));
                });
            }
        });
    }

    pub(super) fn in_list(&mut self, marker: Marker, number: u32, write: impl FnOnce(&mut Self)) {
        self.show_marker();
        let direction = self.flow.setting.direction.unwrap_or(self.direction);
        let list = List {
            marker,
            direction,
            number,
            unshown: None,
            is_open: false,
            is_counting: false,
            item_end: None,
        };
        self.flow.lists.push(list);
        write(self);
        if self.flow.lists.pop().is_some_and(|list| list.is_open) {
            self.markup("</text:list>\n");
        }
    }

    pub(super) fn item(&mut self, marker: Marker, write: impl FnOnce(&mut Self)) {
        let depth = self.flow.lists.len() - 1;
        self.flow.lists[depth].unshown = Some(marker);
        write(self);
        self.show_marker();
        let list = &mut self.flow.lists[depth];
        list.number = list.number.saturating_add(1);
        self.out.extend(list.item_end.take());
    }

    /// A marker is shown only beside a paragraph, so an item that opens with none gets an empty one.
    fn show_marker(&mut self) {
        if self.flow.lists.last().is_some_and(|list| list.unshown.is_some()) {
            self.paragraph(self.flow.setting.style, |_| ());
        }
    }

    /// Opens the lists and items around the next paragraph. Tells whether it gets a marker.
    pub(super) fn open_lists(&mut self) -> bool {
        let mut has_marker = false;
        for list in self.flow.lists.iter_mut().filter(|list| list.item_end.is_none()) {
            if !list.is_open {
                put!(self.out, "<text:list text:style-name=\"{}\">", list.marker.style(list.direction));
                (list.is_open, list.is_counting) = (true, false);
            }
            let Some(marker) = list.unshown.take() else {
                self.out.push_str("<text:list-header>");
                list.item_end = Some("</text:list-header>");
                continue;
            };
            self.out.push_str("<text:list-item");
            if marker != list.marker {
                put!(self.out, " text:style-override=\"{}\"", marker.style(list.direction));
            } else if matches!(marker, Marker::Number(_)) && !list.is_counting {
                put!(self.out, " text:start-value=\"{}\"", list.number);
            }
            self.out.push('>');
            (list.item_end, list.is_counting, has_marker) = (Some("</text:list-item>"), true, true);
        }
        has_marker
    }

    /// Closes every list, for something that an item may not hold.
    pub(super) fn suspend_lists(&mut self) {
        self.show_marker();
        for list in self.flow.lists.iter_mut().rev().filter(|list| list.is_open) {
            self.out.extend(list.item_end.take());
            self.out.push_str("</text:list>\n");
            list.is_open = false;
        }
    }
}
