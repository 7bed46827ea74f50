//! What `recto check` and the status bar report: the parser's findings, formulas that cannot be typeset,
//! and drawings that cannot be shown whole.

use std::collections::HashMap;

use recto_media::{Picture, Refusal};
use recto_parser::internal::Purpose;
use recto_parser::{Destination, Diagnostic, Document, InlineKind};

/// In source order.
pub fn of(document: &Document) -> Vec<Diagnostic> {
    let mut problems = document.problems();
    let mut faults = HashMap::new();
    for inline in document.all_blocks_with_notes().flat_map(|block| block.inlines().deep()) {
        if let InlineKind::Math(math) = inline.kind()
            && !math.defines
            && let Some(fault) =
                faults.entry(math.resolved).or_insert_with(|| recto_media::fault_in(math.resolved))
        {
            problems.push(Diagnostic::new(
                inline.range().start,
                format!("this formula cannot be typeset: {fault}"),
            ));
        }
    }
    problems.extend(of_drawings(document));
    problems.sort_by_key(|problem| problem.offset);
    problems
}

fn of_drawings(document: &Document) -> Vec<Diagnostic> {
    let is_drawing = |url: &str| url.to_ascii_lowercase().contains(".svg");
    let mut faults = HashMap::new();
    let problems = document.pictures().filter(|link| is_drawing(link.url())).filter_map(|link| {
        let Destination::File { path, .. } = document.destination(link) else { return None };
        let fault = faults.entry(path).or_insert_with_key(|path| {
            match Picture::from_file(document.source().access().read(path, Purpose::Picture)) {
                Ok(drawing) => drawing.shortfall(),
                // The parser has said so.
                Err(Refusal::Missing) => None,
                Err(refusal) => Some(format!("cannot be shown: {refusal}")),
            }
        });
        Some(Diagnostic::new(link.offset(), format!("the picture \"{}\" {}", link.url(), fault.as_ref()?)))
    });
    problems.collect()
}
