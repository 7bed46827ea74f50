//! Parts a paragraph at its display formulas, so that a wide one can scroll without the text around it.

use crate::text::{Atom, Hotspot, Prose, Span};

/// The stretches of text and the formulas between them, in order. There is at least one.
pub(super) fn at_formulas(mut whole: Prose) -> Vec<Prose> {
    let is_displayed = |span: &Span| span.atom.as_ref().is_some_and(Atom::is_displayed);
    if !whole.spans.iter().any(is_displayed) {
        return vec![whole];
    }
    let mut parts: Vec<Prose> = Vec::new();
    let mut comments = whole.comments.drain(..).peekable();
    // The link of the span before, in `whole`, and whether that span was a formula.
    let (mut last_link, mut after_formula) = (None, true);
    for span in whole.spans {
        let displayed = is_displayed(&span);
        let text = &whole.text[span.range.clone()];
        let text = if after_formula { text.trim_start_matches(['\n', ' ']) } else { text };
        if text.is_empty() {
            continue;
        }
        if displayed || after_formula {
            parts.push(Prose { direction: whole.direction, ..Prose::new(whole.base) });
            last_link = None;
        }
        let Some(part) = parts.last_mut() else { continue };
        let range = part.text.len()..part.text.len() + text.len();
        part.text.push_str(text);
        let comment = comments.next_if(|(at, _)| *at < span.range.end);
        part.comments.extend(comment.map(|(_, comment)| (range.start, comment)));
        let link = span.link.map(|link| {
            if last_link != Some(link) {
                let Hotspot { target, hint, .. } = &whole.links[link];
                part.links.push(Hotspot { range: range.clone(), target: target.clone(), hint: hint.clone() });
            }
            let index = part.links.len() - 1;
            part.links[index].range.end = range.end;
            index
        });
        (last_link, after_formula) = (span.link, displayed);
        part.spans.push(Span { range, link, ..span });
    }
    parts
}
