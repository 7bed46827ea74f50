//! Numbered headings, which Word counts itself wherever it would come to the same numbers.

use std::collections::HashMap;

use recto_parser::internal::classes::{SECTION_NUMBER, UNNUMBERED};
use recto_parser::internal::{Counted, Numerals};
use recto_parser::{Block, BlockId, Document, Inline, InlineKind};

use super::fields::id_of_number;
use super::numbering::Lists;
use super::paragraph::Style;
use super::{Writer, outline_level};

#[derive(Default)]
pub(super) struct Sections {
    /// The list and the level of each heading that Word counts.
    counted: HashMap<BlockId, (u32, u8)>,
    /// Whether Word counts it, for each number that is shown.
    numbers: HashMap<String, bool>,
    /// The list that the styles of the headings have, and the level of the highest of them.
    of_styles: Option<(u32, u8)>,
}

fn number_of(heading: Block) -> Option<String> {
    let first = heading.inlines().next().filter(|it| matches!(it.kind(), InlineKind::Span(SECTION_NUMBER)));
    Some(first?.children().label())
}

impl Sections {
    pub fn of(document: &Document, lists: &mut Lists) -> Self {
        let (mut sections, mut counts, mut list) = (Self::default(), [0_u32; 6], None);
        // A heading that repeats the title goes into the title block.
        for (block, heading) in document.headings().skip(document.repeated_title().is_some().into()) {
            let Some(number) = number_of(block) else { continue };
            let depth = number.matches('.').count().min(5);
            // An appendix counts in letters, from the start.
            let is_appendix = number.starts_with(char::is_alphabetic);
            let numerals = if is_appendix { Numerals::UpperLetters } else { Numerals::Digits };
            let own_list = list.filter(|&(own, _)| own == numerals);
            let mut next = if own_list.is_some() { counts } else { [0; 6] };
            next[depth] += 1;
            next[depth + 1..].fill(0);
            let lower: String = next[1..=depth].iter().map(|count| format!(".{count}")).collect();
            let agrees = !next[..depth].contains(&0) && numerals.spell(next[0]) + &lower == number;
            if agrees {
                let top = outline_level(document, heading.level).saturating_sub(depth as u8).max(1);
                let linked = sections.of_styles.is_none().then_some(top);
                let (_, id) = own_list.unwrap_or_else(|| (numerals, lists.of_sections(numerals, linked)));
                (counts, list) = (next, Some((numerals, id)));
                sections.of_styles.get_or_insert((id, top));
                sections.counted.insert(block.id(), (id, depth as u8));
            }
            sections.numbers.entry(number).or_insert(agrees);
        }
        sections
    }

    /// The list and its level that the style of the headings of this level has.
    pub fn list_of_level(&self, level: u8) -> Option<(u32, u8)> {
        self.of_styles.and_then(|(list, top)| Some((list, level.checked_sub(top)?)))
    }

    /// Whether Word counts the section with this number, if a heading shows it at all.
    pub fn is_automatic(&self, number: &str) -> Option<bool> {
        self.numbers.get(number).copied()
    }
}

impl<'d> Writer<'_, 'd> {
    /// Makes the next paragraph take its number from a list, or go without the one that its style would give it.
    pub(super) fn number_heading(&mut self, heading: Block, style: Style) {
        let counted = self.sections.counted.get(&heading.id()).copied();
        let is_by_style = self.sheet.is_numbered(style.name);
        let is_exempt = heading.attributes().classes().any(|class| class == UNNUMBERED);
        let marker = match (counted, self.sections.of_styles) {
            (Some((list, _)), Some((usual, _))) if list == usual && is_by_style => None,
            (None, of_styles) if is_by_style && (of_styles.is_some() || is_exempt) => Some((0, 0)),
            (own, _) => own,
        };
        if counted.is_some() {
            self.show_marker();
            self.flow.next.is_counted = true;
        }
        self.flow.next.marker = self.flow.next.marker.or(marker);
    }

    pub(super) fn section_number(&mut self, span: Inline<'d>) {
        let number = span.children().label();
        let is_typed = !self.flow.line.is_counted;
        self.bookmark(&id_of_number(Counted::Section, &number), |this| {
            this.text(if is_typed { &number } else { "" })
        });
        self.text(" ");
    }
}
