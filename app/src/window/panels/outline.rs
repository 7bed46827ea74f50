//! The headings as a tree that filters, folds and follows the reader.

use std::collections::HashSet;
use std::iter::successors;
use std::sync::Arc;

use egui::{Frame, Margin, ScrollArea, Ui};
use recto_page::theme::Palette;

use super::widgets::{self, ROW_HEIGHT, TreeRow};
use crate::document::survey::{Heading, Survey};
use crate::window::command::Command;

#[derive(Default)]
pub struct Outline {
    filter: String,
    /// The ids of the folded headings.
    folded: HashSet<String>,
    /// The headings that have a row, in order, and the survey that they are from.
    rows: Vec<usize>,
    survey: Option<Arc<Survey>>,
    /// The row of the reading position when it was last drawn, and how far the list was scrolled.
    current: Option<usize>,
    scrolled: f32,
}

impl Outline {
    pub fn show(
        &mut self,
        ui: &mut Ui,
        survey: &Arc<Survey>,
        reading_offset: usize,
        palette: &Palette,
    ) -> Option<Command> {
        let headings = &survey.headings;
        widgets::header(ui, "Outline", palette, |_| ());
        if headings.is_empty() {
            widgets::note(ui, "This document has no headings.", palette);
            return None;
        }
        let field = |ui: &mut Ui| widgets::field(ui, &mut self.filter, "Filter", palette);
        let field =
            Frame::NONE.inner_margin(Margin { left: 10, right: 10, top: 0, bottom: 6 }).show(ui, field).inner;
        if field.changed() || self.survey.as_ref().is_none_or(|known| !Arc::ptr_eq(known, survey)) {
            self.survey = Some(survey.clone());
            self.choose_rows(headings);
        }
        if self.rows.is_empty() {
            widgets::note(ui, "No heading matches.", palette);
            return None;
        }

        let current = self.row_at(headings, reading_offset);
        let mut area = ScrollArea::vertical().id_salt("outline").auto_shrink(false);
        if std::mem::replace(&mut self.current, current) != current
            && let Some(top) = current.map(|row| row as f32 * ROW_HEIGHT)
            && !(self.scrolled..self.scrolled + ui.available_height() - ROW_HEIGHT).contains(&top)
        {
            area = area.vertical_scroll_offset((top - ui.available_height() / 3.0).max(0.0));
        }
        let (mut chosen, mut toggled) = (None, None);
        ui.spacing_mut().item_spacing.y = 0.0;
        let shown = area.show_rows(ui, ROW_HEIGHT, self.rows.len(), |ui, rows| {
            for row in rows {
                let (index, heading) = (self.rows[row], &headings[self.rows[row]]);
                let folds = self.filter.trim().is_empty()
                    && headings.get(index + 1).is_some_and(|next| next.depth > heading.depth);
                let fold = folds.then(|| !self.folded.contains(&heading.id));
                let item = TreeRow {
                    label: &heading.text,
                    depth: heading.depth,
                    fold,
                    current: current == Some(row),
                };
                let response = item.show(ui, palette);
                chosen = chosen.or(response.clicked.then_some(heading.offset));
                toggled = toggled.or(response.toggled.then_some(heading));
            }
        });
        self.scrolled = shown.state.clamped_offset().y;
        if let Some(heading) = toggled {
            if !self.folded.remove(&heading.id) {
                self.folded.insert(heading.id.clone());
            }
            self.choose_rows(headings);
            // Folding moves the rows, not the reader, so the list stays where it is.
            self.current = self.row_at(headings, reading_offset);
        }
        chosen.map(Command::GoTo)
    }

    /// With a filter: the matches, under the headings that they belong to. Without: what is not folded away.
    fn choose_rows(&mut self, headings: &[Heading]) {
        let filter = self.filter.trim().to_lowercase();
        let mut has_row = vec![false; headings.len()];
        for (index, heading) in headings.iter().enumerate() {
            if filter.is_empty() {
                has_row[index] =
                    heading.parent.is_none_or(|up| has_row[up] && !self.folded.contains(&headings[up].id));
            } else if heading.text.to_lowercase().contains(&filter) {
                lineage(headings, index).for_each(|index| has_row[index] = true);
            }
        }
        self.rows = (0..headings.len()).filter(|&index| has_row[index]).collect();
    }

    /// The row of the section that holds `offset`, or of the nearest heading above it that has one.
    fn row_at(&self, headings: &[Heading], offset: usize) -> Option<usize> {
        let section = headings.partition_point(|heading| heading.offset <= offset).checked_sub(1)?;
        lineage(headings, section).find_map(|index| self.rows.binary_search(&index).ok())
    }
}

/// A heading, and then each that it stands under.
fn lineage(headings: &[Heading], index: usize) -> impl Iterator<Item = usize> {
    successors(Some(index), |&index| headings[index].parent)
}
