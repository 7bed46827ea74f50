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
mod questions;
mod scanner;
mod shares;
mod site;
mod terms;
mod tex;
mod typography;
mod wiki;

use std::sync::OnceLock;

pub(crate) use builder::Builder;
pub(crate) use literals::literal_spans;
pub(crate) use shares::{Group, Share};
pub(crate) use terms::Terms;

use crate::block::without_gaps;
use crate::document::store::{Chunk, InlineTag, Run, RunKind, Span, Tree};
use crate::error::Exceeded;
use crate::resolve::Definitions;
use crate::rules::Rules;
use crate::{ByteSet, Diagnostic, Limit, Metadata, Options, RawHtml, Source, critic};
use questions::Question;
use scanner::{Scanner, Stacks};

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
    /// These two are worked out when they are first asked for.
    has_tex: OnceLock<bool>,
    setting: OnceLock<u64>,
}

/// What one thread makes of its runs.
struct Output<'a> {
    builder: Builder<'a>,
    /// Those of each run.
    nodes: Vec<Span>,
    /// The bytes that references and variables stand for.
    expanded: usize,
    /// What it has asked of the rest of the document, and where, if it is to be kept.
    questions: Option<Vec<(u32, Question)>>,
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
    groups: Vec<Group>,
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
        setting: OnceLock::new(),
        has_bibliography: metadata.get("bibtex").is_some(),
    };
    let filled = shares::fill(&context, &mut runs, groups, chunks.len());
    (tree.crossings, tree.runs) = (context.crossings, runs);
    let mut expanded = 0;
    for (mut chunk, bytes) in filled? {
        diagnostics.append(&mut chunk.diagnostics);
        chunks.push(chunk);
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

fn read_runs<'a>(context: &Context<'a>, runs: &[Run], keeps: bool) -> Result<Output<'a>, Exceeded> {
    let mut output = Output {
        builder: Builder::new(context.source),
        nodes: Vec::with_capacity(runs.len()),
        expanded: 0,
        questions: keeps.then(Vec::new),
    };
    let (mut stacks, mut scratch) = (Stacks::default(), String::new());
    for run in runs.iter().filter(|run| run.kind != RunKind::Built) {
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
        output.nodes.push(Span::new(first, output.builder.chunk.nodes.len()));
    }
    Ok(output)
}
