//! What `recto check` and the status bar report: the parser's findings, and formulas that cannot be typeset.

use std::collections::HashMap;

use recto_parser::{Diagnostic, Document, InlineKind};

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
    problems.sort_by_key(|problem| problem.offset);
    problems
}
