//! Makes inline nodes of the text that a style has set.

use super::places::Place;
use crate::bibtex::text::Form;
use crate::cite::{Set, Stretches};
use crate::document::Target;
use crate::document::classes::CITATION;
use crate::document::store::{Chunk, InlineNode, InlineTag, LinkData, Mark, Mention, Span, Text, push};
use crate::resolve::bibliography::stretch_nodes;
use crate::resolve::rewrite::{around, unresolved, words};
use crate::{Document, NoteKind};

pub(crate) fn of_text(chunk: &mut Chunk, text: &Stretches, span: Span, has_links: bool) -> Vec<InlineNode> {
    let mut nodes = Vec::new();
    for linked in text.0.chunk_by(|one, next| one.link == next.link) {
        let inner: Vec<_> =
            linked.iter().flat_map(|it| stretch_nodes(chunk, it.face, &it.text, span)).collect();
        if let Some(url) = linked[0].link.as_ref().filter(|_| has_links) {
            let is_bare = linked[0].text == *url;
            let link = LinkData { is_bare, ..LinkData::new(Target::new(url), span.start, false) };
            let tag = InlineTag::Link(push(&mut chunk.links, link));
            nodes.push(InlineNode { tag, span, descendants: inner.len() as u32 });
        }
        nodes.extend(inner);
    }
    nodes
}

/// `missing` are the keys that no work has.
pub(super) fn of_citation(
    document: &mut Document,
    place: &Place,
    set: Set,
    missing: &[&str],
    is_american: bool,
) -> Vec<InlineNode> {
    let (Set { mut text, note }, span) = (set, place.span);
    let Document { tree, chunks, source, .. } = document;
    let run = tree.runs[place.run as usize];
    let chunk = &mut chunks[run.chunk as usize];
    let (before, after) =
        chunk.nodes[run.nodes.range()].split_at_mut((place.node - run.nodes.start) as usize);
    let is_mark = text.0.first().map_or(!note.0.is_empty(), |first| first.face.form == Form::Raised);
    if let Some(last) =
        before.last_mut().filter(|last| last.tag == InlineTag::Text && last.span.end == span.start)
        && is_mark
        && missing.is_empty()
    {
        last.span.end = last.span.start + source.text()[last.span.range()].trim_ascii_end().len() as u32;
    }
    // A footnote's mark goes after the punctuation, unless it follows authors in the sentence.
    let mut stops = "";
    let mut next = after.get_mut(1).filter(|next| next.tag == InlineTag::Text && next.span.start == span.end);
    if let Some(next) = next.as_mut().filter(|next| source.text()[next.span.range()].starts_with('.'))
        && place.opens_note
        && text.0.last().is_some_and(|last| last.text.trim_end_matches(['”', '’']).ends_with('.'))
    {
        next.span.start += 1;
    } else if let Some(next) = next.filter(|_| text.0.is_empty() && !note.0.is_empty()) {
        let following = &source.text()[next.span.range()];
        stops = &following
            [..following.len() - following.trim_start_matches(['.', ',', ';', ':', '!', '?']).len()];
        next.span.start += stops.len() as u32;
    }
    let quote = before.iter().rposition(|node| node.span.len() > 0);
    if let Some(at) = quote.filter(|&at| before[at].tag == InlineTag::Mark(Mark::CloseDouble))
        && matches!(stops, "." | ",")
    {
        if source.text()[..before[at].span.start as usize].ends_with(['?', '!', '.']) && stops == "." {
            stops = "";
        } else if is_american {
            let tag = InlineTag::Stored(chunk.store(&format!("{}”", std::mem::take(&mut stops))));
            chunk.nodes[run.nodes.start as usize + at].tag = tag;
        }
    }
    let mut closer = String::new();
    if !missing.is_empty() {
        closer = open_for_more(&mut text);
    }
    let mut nodes = of_text(chunk, &text, span, !place.is_in_link);
    for (nth, key) in missing.iter().enumerate() {
        nodes.extend((nth > 0).then(|| words(chunk, "; ", span)));
        nodes.extend(unresolved(chunk, &format!("{key}?"), span));
    }
    closer.push_str(stops);
    nodes.extend((!closer.is_empty()).then(|| words(chunk, &closer, span)));
    if !note.0.is_empty() {
        let body = of_text(chunk, &note, span, true);
        let (kind, key, uses) = (NoteKind::Footnote, Text::default(), Span::default());
        let mention = Mention { kind, key, text: key, defines: true, textual: false, uses };
        let tag = InlineTag::Mention(push(&mut chunk.mentions, mention));
        nodes.push(InlineNode { tag, span, descendants: body.len() as u32 });
        nodes.extend(body);
    } else if source.metadata().is_on(&["natbib"]) {
        nodes.insert(0, around(chunk, CITATION, nodes.len(), span));
    }
    nodes
}

/// Readies `text` for more keys within its brackets, and returns what closes them.
fn open_for_more(text: &mut Stretches) -> String {
    match text.0.last_mut() {
        Some(last) if last.link.is_none() && last.text.ends_with([')', ']']) => {
            let closer = last.text.split_off(last.text.len() - 1);
            last.text.push_str("; ");
            return closer;
        }
        Some(_) => text.push_words(" ("),
        None => text.push_words("("),
    }
    ")".into()
}
