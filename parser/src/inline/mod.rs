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
mod site;
mod terms;
mod tex;
mod typography;
mod wiki;

use std::sync::{Arc, OnceLock};

pub(crate) use builder::Builder;
pub(crate) use literals::literal_spans;
pub(crate) use terms::Terms;

use crate::block::without_gaps;
use crate::document::store::{Chunk, InlineTag, Run, RunKind, Span, Tree};
use crate::error::Exceeded;
use crate::resolve::Definitions;
use crate::rules::Rules;
use crate::{ByteSet, Diagnostic, Limit, Metadata, Options, RawHtml, Source, critic, parallel};
use questions::Question;
use scanner::{Scanner, Stacks};

/// The source bytes in one thread's share, where a part of the text has more.
const CHUNK_BYTES: usize = 256 << 10;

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
    /// The bytes that references and variables stand for.
    expanded: usize,
    /// What it has asked of the rest of the document, and where, if it is to be kept.
    questions: Option<Vec<(u32, Question)>>,
}

/// The inlines of one thread's share of runs. A later version of the text can use them again.
#[derive(Clone, Debug)]
pub(crate) struct Share {
    /// Where its first run started when it was read.
    start: u32,
    chunk: Chunk,
    /// Those of each run.
    nodes: Vec<Span>,
    expanded: usize,
    /// Each with its distance from the start. They need no copy when the rest gets one.
    questions: Arc<[(u32, Question)]>,
    /// A hash of the answers.
    answers: u64,
}

/// The runs of one part of the text.
pub(crate) struct Group<'s> {
    /// The index after its last run.
    pub end: usize,
    /// What was read from the same runs earlier, which this reading replaces. Nothing if none is to be kept.
    pub shares: Option<&'s mut Vec<Arc<Share>>>,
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
    mut groups: Vec<Group>,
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
    let (mut work, mut rest, mut done) = (Vec::new(), &mut runs[..], 0);
    for (group, Group { end, shares }) in groups.iter_mut().enumerate() {
        let own = rest.split_off_mut(..*end - std::mem::replace(&mut done, *end)).unwrap_or_default();
        let mut known = shares.as_deref_mut().map(|shares| std::mem::take(shares).into_iter());
        for runs in share_out(own) {
            work.push((group, (chunks.len() + work.len()) as u32, runs, known.as_mut().map(Iterator::next)));
        }
    }
    let fill = |(group, index, runs, known): (usize, u32, &mut [Run], Option<Option<Arc<Share>>>)| {
        let keeps = known.is_some();
        let share =
            match known.flatten().filter(|share| context.answers(&share.questions, runs) == share.answers) {
                Some(share) => share,
                None => Arc::new(read_share(&context, runs, keeps)?),
            };
        let kept = keeps.then(|| Arc::clone(&share));
        let Share { start, mut chunk, nodes, expanded, .. } = Arc::unwrap_or_clone(share);
        let by = extent(runs).start.wrapping_sub(start);
        if by != 0 {
            chunk.shift(by);
        }
        let unbuilt = runs.iter_mut().filter(|run| run.kind != RunKind::Built);
        unbuilt.zip(nodes).for_each(|(run, nodes)| (run.chunk, run.nodes) = (index, nodes));
        Ok((group, kept, chunk, expanded))
    };
    let outputs = parallel::map(work, 1, fill);
    let mut expanded = 0;
    (tree.crossings, tree.runs) = (context.crossings, runs);
    for output in outputs {
        let (group, kept, mut chunk, bytes) = output?;
        groups[group].shares.iter_mut().for_each(|shares| shares.extend(kept.clone()));
        diagnostics.append(&mut chunk.diagnostics);
        chunks.push(chunk);
        expanded += bytes;
    }
    Ok(expanded)
}

/// From the start of the first run that is read to the end of the last.
fn extent(runs: &[Run]) -> Span {
    let mut spans = runs.iter().filter(|run| run.kind != RunKind::Built).map(|run| run.span);
    let first = spans.next().unwrap_or_default();
    spans.fold(first, |all, span| Span { start: all.start.min(span.start), end: all.end.max(span.end) })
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

fn read_share(context: &Context, runs: &[Run], keeps: bool) -> Result<Share, Exceeded> {
    let mut output =
        Output { builder: Builder::new(context.source), expanded: 0, questions: keeps.then(Vec::new) };
    let mut nodes = Vec::with_capacity(runs.len());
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
        nodes.push(Span::new(first, output.builder.chunk.nodes.len()));
    }
    // A copy has no room to spare, and leaves the grown buffer to the next chunk.
    let chunk = Chunk { nodes: output.builder.chunk.nodes.clone(), ..output.builder.chunk };
    let start = extent(runs).start;
    let questions: Arc<[_]> =
        output.questions.into_iter().flatten().map(|(at, asked)| (at - start, asked)).collect();
    let answers = if keeps { context.answers(&questions, runs) } else { 0 };
    Ok(Share { start, chunk, nodes, expanded: output.expanded, questions, answers })
}
