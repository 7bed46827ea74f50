//! The inline pass. Each run is scanned into tokens, the tokens are paired, and nodes are built.
//! Runs do not depend on each other, so a long document's are shared out among threads.

mod autolink;
mod brackets;
mod builder;
mod changes;
mod delimiters;
mod letters;
mod literals;
mod mentions;
mod nodes;
mod pandoc;
mod scanner;
mod site;
mod terms;
mod tex;
mod typography;
mod wiki;

use std::sync::OnceLock;

use rayon::prelude::*;

pub(crate) use builder::Builder;
pub(crate) use literals::literal_spans;
pub(crate) use terms::Terms;

use crate::block::without_gaps;
use crate::document::store::{Chunk, InlineTag, Run, RunKind, Span, Tree};
use crate::error::Exceeded;
use crate::resolve::Definitions;
use crate::rules::Rules;
use crate::{ByteSet, Diagnostic, Limit, Metadata, Options, RawHtml, Source, critic};
use scanner::{Scanner, Stacks};

/// The source bytes in one thread's share: enough to dwarf the cost of handing it over.
const CHUNK_BYTES: usize = 128 << 10;

/// What all runs are read against.
struct Context<'a> {
    source: &'a str,
    files: &'a Source,
    rules: &'a Rules,
    tree: &'a Tree,
    definitions: &'a Definitions,
    metadata: &'a Metadata,
    /// The CriticMarkup marks that reach from one run into another, in order.
    crossings: Vec<critic::Pair>,
    /// The anchors of blocks, each with the start of the run that takes it, in order.
    anchors: Vec<(u32, &'a str)>,
    triggers: ByteSet,
    interprets_html: bool,
    has_bibliography: bool,
    /// Whether some `\(…\)` is plainly math, so that the others are too.
    has_tex: OnceLock<bool>,
}

/// What one thread makes of its runs.
struct Output<'a> {
    builder: Builder<'a>,
    diagnostics: Vec<Diagnostic>,
    /// The bytes that references and variables stand for.
    expanded: usize,
}

/// Fills in every run of `tree`, with nodes that it adds to `chunks`. Returns the bytes that references and
/// variables stand for.
pub(crate) fn parse(
    source: &Source,
    options: &Options,
    definitions: &Definitions,
    tree: &mut Tree,
    chunks: &mut Vec<Chunk>,
    diagnostics: &mut Vec<Diagnostic>,
) -> Result<usize, Exceeded> {
    let mut runs = std::mem::take(&mut tree.runs);
    let (files, source, metadata, rules) = (source, source.text(), source.metadata(), &source.rules(options));
    let context = Context {
        source,
        files,
        rules,
        tree,
        definitions,
        metadata,
        crossings: if rules.critic { changes::crossings(source, &runs) } else { Vec::new() },
        anchors: place_anchors(files, &runs),
        triggers: scanner::triggers(rules),
        interprets_html: options.html == RawHtml::Interpret,
        has_tex: OnceLock::new(),
        has_bibliography: metadata.get("bibtex").is_some(),
    };
    let first = chunks.len();
    let work = |(index, runs): (usize, &mut [Run])| parse_chunk(&context, runs, (first + index) as u32);
    let shares = share_out(&mut runs);
    let outputs: Vec<_> = if shares.len() > 1 {
        shares.into_par_iter().enumerate().map(work).collect()
    } else {
        shares.into_iter().enumerate().map(work).collect()
    };
    let mut expanded = 0;
    (tree.crossings, tree.runs) = (context.crossings, runs);
    for output in outputs {
        let (chunk, found, bytes) = output?;
        chunks.push(chunk);
        diagnostics.extend(found);
        expanded += bytes;
    }
    Ok(expanded)
}

/// Gives the anchor of each block with an id to the first run from there on.
fn place_anchors<'a>(source: &'a Source, runs: &[Run]) -> Vec<(u32, &'a str)> {
    let mut runs = runs.iter().filter(|run| run.kind != RunKind::Built).peekable();
    let place = |(offset, anchor): &'a (usize, String)| {
        while runs.next_if(|run| (run.span.end as usize) < *offset).is_some() {}
        Some((runs.peek()?.span.start, anchor.as_str()))
    };
    source.anchors.iter().map_while(place).collect()
}

fn share_out(mut runs: &mut [Run]) -> Vec<&mut [Run]> {
    let mut shares = Vec::new();
    while !runs.is_empty() {
        let mut bytes = 0;
        let is_full = |run: &Run| {
            bytes += run.span.len();
            bytes >= CHUNK_BYTES
        };
        let count = runs.iter().position(is_full).map_or(runs.len(), |last| last + 1);
        shares.extend(runs.split_off_mut(..count));
    }
    shares
}

fn parse_chunk(
    context: &Context,
    runs: &mut [Run],
    index: u32,
) -> Result<(Chunk, Vec<Diagnostic>, usize), Exceeded> {
    let mut output = Output { builder: Builder::new(context.source), diagnostics: Vec::new(), expanded: 0 };
    let (mut stacks, mut scratch) = (Stacks::default(), String::new());
    for run in runs.iter_mut().filter(|run| run.kind != RunKind::Built) {
        let first = output.builder.chunk.nodes.len();
        let anchors =
            &context.anchors[context.anchors.partition_point(|&(start, _)| start < run.span.start)..];
        for &(start, anchor) in anchors.iter().take_while(|&&(start, _)| start == run.span.start) {
            let anchor = InlineTag::Anchor(output.builder.chunk.store(anchor));
            output.builder.leaf(anchor, Span { start, end: start });
        }
        match run.kind {
            RunKind::Literal => drop(output.builder.leaf(InlineTag::Text, run.span)),
            RunKind::Math(verbatim) => {
                let tex: String = context.tree.verbatim(context.source, verbatim).collect();
                let tex = output.builder.chunk.store(tex.trim());
                let tag = output.builder.chunk.formula(tex, true, false);
                output.builder.leaf(tag, run.span);
            }
            RunKind::Anchor => {
                let id = output.builder.chunk.store(&context.source[run.span.range()]);
                output.builder.leaf(InlineTag::Anchor(id), run.span);
            }
            RunKind::Quoted | RunKind::Sliced(_) => {
                let gaps = match run.kind {
                    RunKind::Sliced(index) => &context.tree.slices[index as usize],
                    _ => &context.tree.gaps,
                };
                let from = gaps.partition_point(|gap| gap.start < run.span.start);
                let inside = gaps[from..].iter().copied().take_while(|gap| gap.end <= run.span.end);
                let text = without_gaps(context.source, run.span, inside, &mut scratch);
                Scanner::new(context, run, text, &mut stacks, &mut output).read();
            }
            _ => {
                Scanner::new(context, run, &context.source[run.span.range()], &mut stacks, &mut output).read()
            }
        }
        if output.builder.is_too_deep() {
            return Err(Exceeded(Limit::Nesting, run.span.start as usize));
        }
        (run.chunk, run.nodes) = (index, Span::new(first, output.builder.chunk.nodes.len()));
    }
    Ok((output.builder.chunk, output.diagnostics, output.expanded))
}
