//! The order of the passes: blocks, raw HTML, labels, inlines, then everything that is counted.

use std::sync::Arc;

use crate::document::store::{Run, RunKind, Span, Tree};
use crate::error::Exceeded;
use crate::language::quotes_named;
use crate::reparse::Reusable;
use crate::resolve::{self, Definitions, Ids};
use crate::rules::Rules;
use crate::{Document, Error, Language, Options, RawHtml, Source, block, inline, raw_html};

pub(crate) fn parse(mut source: Source, options: &Options) -> Result<Document, Error> {
    let metadata = source.metadata();
    let named = metadata.get("language").or(metadata.get("lang")).or(options.language.as_deref());
    let language = named.and_then(Language::named).unwrap_or_default();
    let quotes = metadata.get("quoteslanguage").and_then(quotes_named).unwrap_or(language.quotes());
    let mut document = Document {
        diagnostics: std::mem::take(&mut source.diagnostics),
        source,
        options: Options {
            html: if options.safe { RawHtml::Interpret } else { options.html },
            ..options.clone()
        },
        language,
        quotes,
        tree: Default::default(),
        chunks: Vec::new(),
        headings: Vec::new(),
        numbered: Default::default(),
        redefinitions: Vec::new(),
        reusable: None,
        prose: Vec::new(),
        used_notes: Default::default(),
    };
    let rules = document.source.rules(options);
    match fill(&mut document, &rules) {
        Ok(()) => Ok(document),
        Err(exceeded) => Err(document.source.refuse(exceeded)),
    }
}

fn fill(document: &mut Document, rules: &Rules) -> Result<(), Exceeded> {
    // Diagnostics of the source, a vault, a bibliography and these options all bear on the whole document.
    let Document { diagnostics, source, options, .. } = &*document;
    let is_local = diagnostics.is_empty()
        && !rules.wiki_links
        && !rules.citations
        && source.metadata().get("bibtex").is_none()
        && options.id_seed.is_none();
    let mut definitions = Definitions::new(rules);
    let (text, body) = (document.source.text(), document.source.body);
    let lists =
        if rules.pandoc_metadata { block::opening_lists(source.metadata(), body) } else { Tree::default() };
    document.tree =
        block::parse_after(lists, text, body, rules, &mut definitions, &mut document.diagnostics)?;
    if rules.tags_can_be_words {
        raw_html::escape_words(text, &mut document.tree);
    }
    // The first chunk holds the inlines that the inline pass does not make.
    document.chunks.push(match document.options.html {
        RawHtml::Interpret => raw_html::interpret(text, &mut document.tree, rules)?,
        RawHtml::Keep => Default::default(),
    });
    if !document.options.safe {
        document.source.add_later_metadata(&document.tree.later_metadata);
    }
    let mut ids = Ids::default();
    resolve::collect_labels(document, rules, &mut definitions, &mut ids);
    let Document { source, options, tree, chunks, diagnostics, .. } = document;
    let mut expanded = inline::parse(source, options, &definitions, tree, chunks, diagnostics)?;
    let keys: &[_] =
        if rules.pandoc_metadata { &["title", "subtitle", "thanks", "abstract"] } else { &["abstract"] };
    for &key in keys {
        let Some(place) = source.metadata().place_of(key, &source.text()[..body]) else { continue };
        let runs = vec![Run::new(Span::new(place.start, place.end), RunKind::Prose)];
        let mut alone = Tree { runs, ..Tree::default() };
        expanded += inline::parse(source, options, &definitions, &mut alone, chunks, diagnostics)?;
        document.prose.extend(alone.runs.pop().map(|run| (key, run)));
    }
    let expanded = resolve::finish(document, rules, &mut definitions, &mut ids, expanded)?;
    for key in ["title", "subtitle"] {
        if let Some(words) = document.prose_of(key).map(|prose| prose.label()) {
            document.source.set_plain_value(key, words);
        }
    }
    if is_local && document.tree.crossings.is_empty() && !document.options.safe {
        document.reusable = Some(Reusable { labels: Arc::new((definitions, ids)), expanded, patches: 0 });
    }
    document.diagnostics.sort_by_key(|diagnostic| diagnostic.offset);
    Ok(())
}
