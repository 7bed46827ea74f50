//! The outline and the problems, driven as a user would.

use std::path::Path;
use std::sync::Arc;

use egui::Role;
use egui::accesskit::Toggled;
use egui_kittest::Harness;
use egui_kittest::kittest::{NodeT, Queryable};
use recto_page::theme::{self, Palette};
use recto_parser::{Dialect, Document};

use super::outline::Outline;
use crate::document::reading::preview_options;
use crate::document::survey::Survey;
use crate::window::command::Command;

const BOOK: &str = "# Sea\n## Tides\n### Neap\n## Waves\n# Land\n## Tidal flats\n";

#[derive(Default)]
struct State {
    outline: Outline,
    reading: usize,
    asked: Option<Command>,
    has_fonts: bool,
}

fn harness(
    text: &str,
    panel: fn(&mut egui::Ui, &mut State, &Arc<Survey>) -> Option<Command>,
) -> Harness<'static, State> {
    let document = Document::parse(text, &preview_options(Dialect::default())).unwrap();
    let survey = Arc::new(Survey::of(&document, || true).unwrap());
    let show = move |ui: &mut egui::Ui, state: &mut State| match std::mem::replace(&mut state.has_fonts, true)
    {
        true => state.asked = panel(ui, state, &survey).or(state.asked.take()),
        false => theme::install(ui.ctx()),
    };
    let mut harness = Harness::new_ui_state(show, State::default());
    harness.run_steps(2);
    harness
}

fn outline(text: &str) -> Harness<'static, State> {
    harness(text, |ui, state, survey| state.outline.show(ui, survey, state.reading, Palette::of(false)))
}

/// The rows in view, with `*` after the current one.
fn rows(harness: &mut Harness<State>) -> Vec<String> {
    harness.run_steps(3);
    let rows = harness.query_all_by_role(Role::TreeItem).map(|row| {
        let row = row.accesskit_node();
        let is_current = row.toggled() == Some(Toggled::True) || row.is_selected() == Some(true);
        row.label().unwrap() + if is_current { "*" } else { "" }
    });
    rows.collect()
}

#[test]
fn a_click_on_a_heading_asks_for_its_place() {
    let mut harness = outline(BOOK);
    harness.get_by_label("Waves").click();
    harness.run_steps(2);
    assert_eq!(harness.state().asked, BOOK.find("## Waves").map(Command::GoTo));
}

#[test]
fn a_folded_heading_hides_its_own_and_takes_over_the_reading_position() {
    let mut harness = outline(BOOK);
    harness.state_mut().reading = BOOK.find("Neap").unwrap();
    assert_eq!(rows(&mut harness), ["Sea", "Tides", "Neap*", "Waves", "Land", "Tidal flats"]);
    harness.get_by_label("Fold Sea").click();
    assert_eq!(rows(&mut harness), ["Sea*", "Land", "Tidal flats"]);
}

#[test]
fn a_filter_keeps_the_matches_and_what_they_stand_under() {
    let mut harness = outline(BOOK);
    harness.get_by_role(Role::TextInput).focus();
    harness.run_steps(2);
    harness.get_by_role(Role::TextInput).type_text("NEAP");
    assert_eq!(rows(&mut harness), ["Sea*", "Tides", "Neap"]);
}

#[test]
fn a_long_outline_draws_few_rows_and_follows_the_reader() {
    let text: String = (0..5_000).map(|number| format!("# H{number}\n")).collect();
    let mut harness = outline(&text);
    harness.state_mut().reading = text.find("H4000").unwrap();
    let rows = rows(&mut harness);
    assert!(rows.len() < 40 && rows.contains(&"H4000*".into()), "{rows:?}");
}

#[test]
fn a_problem_leads_to_its_place_and_its_link_to_the_editor() {
    let show = |ui: &mut _, _: &mut _, survey: &Arc<_>| {
        super::problems::show(ui, survey, Path::new(""), Palette::of(false))
    };
    let mut harness = harness("a\n\n[up](#gone)", show);
    harness.get_by_label_contains("#gone").click();
    harness.run_steps(2);
    assert_eq!(harness.state().asked, Some(Command::GoTo(3)));
    harness.get_by_label("line 3").click();
    harness.run_steps(2);
    assert!(matches!(&harness.state().asked, Some(Command::Edit(location)) if location.line == 3));
}
