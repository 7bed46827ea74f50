//! The order of the passes: blocks, raw HTML, labels, inlines, then everything that is counted.

use crate::document::store::{Run, RunKind, Span, Tree};
use crate::error::Exceeded;
use crate::inline::Group;
use crate::language::quotes_named;
use crate::parts::{self, Plan};
use crate::resolve::{self, Definitions, Ids};
use crate::rules::Rules;
use crate::{Document, Error, Language, Options, RawHtml, Source, block, inline};

pub(crate) fn parse(mut source: Source, options: &Options, plan: Plan) -> Result<Document, Error> {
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
        // The first holds the inlines that are made after the inline pass.
        chunks: vec![Default::default()],
        headings: Vec::new(),
        numbered: Default::default(),
        redefinitions: Vec::new(),
        draft: None,
        prose: Vec::new(),
        used_notes: Default::default(),
    };
    let rules = document.source.rules(options);
    match fill(&mut document, &rules, plan) {
        Ok(()) => Ok(document),
        Err(exceeded) => Err(document.source.refuse(exceeded)),
    }
}

fn fill(document: &mut Document, rules: &Rules, plan: Plan) -> Result<(), Exceeded> {
    let (mut draft, keeps, body) = (plan.draft(&document.source), plan.keeps_parts(), document.source.body);
    if rules.pandoc_metadata {
        document.tree = block::opening_lists(document.source.metadata(), body);
    }
    let run_ends = parts::read(document, rules, &mut draft, keeps)?;
    document.diagnostics.append(&mut document.tree.diagnostics);
    let mut definitions = Definitions::new(rules, std::mem::take(&mut document.tree.links));
    if !document.options.safe {
        document.source.add_later_metadata(&document.tree.later_metadata);
    }
    let mut ids = Ids::default();
    resolve::collect_labels(document, rules, &mut definitions, &mut ids);
    let Document { source, options, tree, chunks, diagnostics, .. } = document;
    let shares = draft.stretches.iter_mut().map(|stretch| keeps.then_some(&mut stretch.shares));
    let groups = run_ends.into_iter().zip(shares).map(|(end, shares)| Group { end, shares }).collect();
    let mut expanded = inline::parse(source, options, &definitions, tree, chunks, diagnostics, groups)?;
    let keys: &[_] =
        if rules.pandoc_metadata { &["title", "subtitle", "thanks", "abstract"] } else { &["abstract"] };
    for &key in keys {
        let Some(place) = source.metadata().place_of(key, &source.text()[..body]) else { continue };
        let runs = vec![Run::new(Span::new(place.start, place.end), RunKind::Prose)];
        let mut alone = Tree { runs, ..Tree::default() };
        let groups = vec![Group { end: 1, shares: None }];
        expanded += inline::parse(source, options, &definitions, &mut alone, chunks, diagnostics, groups)?;
        document.prose.extend(alone.runs.pop().map(|run| (key, run)));
    }
    resolve::finish(document, rules, &mut definitions, &mut ids, expanded)?;
    for key in ["title", "subtitle"] {
        if let Some(words) = document.prose_of(key).map(|prose| prose.label()) {
            document.source.set_plain_value(key, words);
        }
    }
    document.draft = keeps.then_some(draft);
    document.diagnostics.sort_by_key(|diagnostic| diagnostic.offset);
    Ok(())
}
