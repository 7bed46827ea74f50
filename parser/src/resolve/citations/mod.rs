//! Puts the text of each Pandoc citation in its place, and adds the list of works.

mod files;
mod list;
mod nodes;
mod places;

pub(super) use files::read_style;
pub(super) use nodes::of_text as text_nodes;
use places::Place;

use super::Definitions;
use super::rewrite::{self, Replacement};
use crate::cite::{self, Cite, Cluster, Library, Listed, Output, Set, Style};
use crate::document::store::{NONE, push};
use crate::grammar::citation::citation;
use crate::{Diagnostic, Document};

pub(super) fn resolve(document: &mut Document, definitions: &mut Definitions) {
    // The abstract's run is in no block, and joins the others for now.
    let own = document.prose.iter().position(|(key, _)| *key == "abstract");
    let summary = own.map_or(NONE, |own| push(&mut document.tree.runs, document.prose[own].1));
    let places = places::in_reading_order(document, definitions, summary);
    let works = set_citations(document, &places);
    if let Some(own) = own
        && let Some(run) = document.tree.runs.pop()
    {
        document.prose[own].1 = run;
    }
    if !document.metadata().is_on(&["suppress-bibliography"]) {
        list::add(document, &works);
    }
}

/// Returns the list of works.
fn set_citations(document: &mut Document, places: &[Place]) -> Vec<Listed> {
    let is_named = files::has_bibliography(&document.source);
    let library = files::read_library(document);
    let has_work = is_named && (!places.is_empty() || document.metadata().get("nocite").is_some());
    let style = has_work.then(|| files::read_style(document).or_else(Style::standard)).flatten();
    if style.as_ref().is_some_and(|style| style.has_notes()) && document.metadata().is_on(&["natbib"]) {
        let offset = document.metadata().entry("natbib").map_or(0, |entry| entry.offset);
        document.diagnostics.push(Diagnostic::new(offset, "natbib cannot set a style of footnotes"));
        document.source.set_plain_value("natbib", "false".into());
    }
    let (mut clusters, mut unknown) = (Vec::new(), Vec::new());
    // With no bibliography, a bare `@name` is more likely a person.
    let places: Vec<_> = places.iter().filter(|place| is_named || place.text.starts_with('[')).collect();
    let mut own_notes = 0;
    for place in &places {
        let (mut cites, mut missing) = (Vec::new(), Vec::new());
        for cited in citation(&place.text).map(|(_, works)| works).unwrap_or_default() {
            match Cite::new(&cited, &library) {
                Some(cite) => cites.push(cite),
                None => missing.push(cited.key),
            }
        }
        missing.iter().for_each(|key| report(document, place.span.start as usize, key, is_named));
        unknown.push((cites.is_empty(), missing));
        if !cites.is_empty() {
            own_notes += usize::from(!place.is_in_note);
            clusters.push(Cluster {
                cites,
                note: place.notes + own_notes,
                is_in_note: place.is_in_note,
                opens_note: place.opens_note,
            });
        }
    }
    let Output { citations, works, is_american } = match style {
        Some(style) => render(document, &library, &style, &clusters),
        None => Output::default(),
    };
    let (mut sets, mut replacements) = (citations.into_iter(), Vec::new());
    for (place, (is_empty, missing)) in places.into_iter().zip(unknown) {
        if let Some(set) = if is_empty { Some(Set::default()) } else { sets.next() } {
            let nodes = nodes::of_citation(document, place, set, &missing, is_american);
            replacements.push(Replacement { run: place.run, node: place.node, nodes });
        }
    }
    rewrite::replace(document, replacements);
    works
}

fn report(document: &mut Document, offset: usize, key: &str, has_bibliography: bool) {
    let message = match has_bibliography {
        true => format!("the citation @{key} is not in the bibliography"),
        false => format!("the citation @{key} needs a file of works, named under \"bibliography\""),
    };
    document.diagnostics.push(Diagnostic::new(offset, message));
}

/// A style that fails gives way to the standard one.
fn render(document: &mut Document, library: &Library, style: &Style, clusters: &[Cluster]) -> Output {
    let entry = document.metadata().entry("nocite");
    let (nocite, offset) = entry.map(|entry| (entry.value.clone(), entry.offset)).unwrap_or_default();
    let mut uncited = Vec::new();
    for rest in nocite.match_indices('@').map(|(at, _)| &nocite[at..]) {
        match citation(rest).ok().and_then(|(_, works)| Some(works.first()?.key)) {
            _ if rest.starts_with("@*") => uncited.extend(library.keys()),
            Some(key) if let Some(known) = library.find(key) => uncited.push(known),
            Some(key) => report(document, offset, key, true),
            None => {}
        }
    }
    let Document { source, options, diagnostics, .. } = document;
    let language = source.metadata().get("lang").or(options.language.as_deref());
    let output = cite::render(library, style, language, clusters, &uncited).or_else(|| {
        let offset = source.metadata().entry("csl").map_or(0, |entry| entry.offset);
        diagnostics.push(Diagnostic::new(offset, "these works cannot be set in this citation style"));
        cite::render(library, &*Style::standard()?, language, clusters, &uncited)
    });
    output.unwrap_or_default()
}
