//! Shares the runs out among threads, and keeps what each has read for the next version of the text.

use std::sync::Arc;

use super::questions::Question;
use super::{Context, Output, read_runs};
use crate::document::store::{Chunk, Run, RunKind, Span};
use crate::error::Exceeded;
use crate::parallel;

/// The source bytes in one share, where a part of the text has more.
const SHARE_BYTES: usize = 256 << 10;

/// The runs of one part of the text.
pub(crate) struct Group<'s> {
    /// The index after its last run.
    pub end: usize,
    /// What was read from the same runs earlier, which this reading replaces. Nothing if none is to be kept.
    pub shares: Option<&'s mut Vec<Arc<Share>>>,
}

/// The inlines of some runs, before anything is resolved.
#[derive(Clone, Debug)]
pub(crate) struct Share {
    /// Where the runs started when they were read.
    start: u32,
    chunk: Chunk,
    /// Those of each run.
    nodes: Vec<Span>,
    expanded: usize,
    /// Each with its distance from the start.
    questions: Arc<[(u32, Question)]>,
    /// A hash of the answers.
    answers: u64,
}

/// One thread's work.
struct Task<'r> {
    runs: &'r mut [Run],
    group: usize,
    /// The index that its chunk will have.
    chunk: u32,
    keeps: bool,
    known: Option<Arc<Share>>,
}

/// Points each run at its nodes. Gives the chunks that hold them, which are to count from `first`, each with the
/// bytes that its references stand for.
pub(super) fn fill(
    context: &Context,
    mut runs: &mut [Run],
    mut groups: Vec<Group>,
    first: usize,
) -> Result<Vec<(Chunk, usize)>, Exceeded> {
    let (mut tasks, mut start) = (Vec::new(), 0);
    for (group, Group { end, shares }) in groups.iter_mut().enumerate() {
        let keeps = shares.is_some();
        let mut known = shares.iter_mut().flat_map(|shares| shares.drain(..));
        for runs in share_out(runs.split_off_mut(..*end - start).unwrap_or_default()) {
            tasks.push(Task { runs, group, chunk: (first + tasks.len()) as u32, keeps, known: known.next() });
        }
        start = *end;
    }
    let work = |task: Task| {
        let extent = task.extent();
        let share = task.share(context, extent)?;
        let kept = task.keeps.then(|| (task.group, Arc::clone(&share)));
        Ok((kept, task.place(Arc::unwrap_or_clone(share), extent.start)))
    };
    let mut filled = Vec::new();
    for done in parallel::map(tasks, 1, work) {
        let (kept, placed) = done?;
        if let Some((group, share)) = kept {
            groups[group].shares.iter_mut().for_each(|shares| shares.push(Arc::clone(&share)));
        }
        filled.push(placed);
    }
    Ok(filled)
}

fn share_out(mut runs: &mut [Run]) -> Vec<&mut [Run]> {
    let mut shares = Vec::new();
    while !runs.is_empty() {
        let mut bytes = 0;
        let is_full = |run: &Run| {
            bytes += run.span.len();
            bytes >= SHARE_BYTES
        };
        let count = runs.iter().position(is_full).map_or(runs.len(), |last| last + 1);
        shares.extend(runs.split_off_mut(..count));
    }
    shares
}

impl Task<'_> {
    /// From the start of the first run that is read to the end of the last.
    fn extent(&self) -> Span {
        let spans = self.runs.iter().filter(|run| run.kind != RunKind::Built).map(|run| run.span);
        let cover =
            |all: Span, span: Span| Span { start: all.start.min(span.start), end: all.end.max(span.end) };
        spans.reduce(cover).unwrap_or_default()
    }

    /// The known share if it still holds, or else a new one.
    fn share(&self, context: &Context, extent: Span) -> Result<Arc<Share>, Exceeded> {
        if let Some(known) =
            self.known.as_ref().filter(|it| context.answers(&it.questions, extent) == it.answers)
        {
            return Ok(Arc::clone(known));
        }
        let Output { builder, nodes, expanded, questions } = read_runs(context, self.runs, self.keeps)?;
        let questions: Arc<[_]> =
            questions.into_iter().flatten().map(|(at, asked)| (at - extent.start, asked)).collect();
        let answers = if self.keeps { context.answers(&questions, extent) } else { 0 };
        // A copy has no room to spare, and leaves the grown buffer to the next share.
        let chunk = Chunk { nodes: builder.chunk.nodes.clone(), ..builder.chunk };
        Ok(Arc::new(Share { start: extent.start, chunk, nodes, expanded, questions, answers }))
    }

    /// Moves the share to `to`, where the runs start now, and points them at its nodes.
    fn place(self, Share { start, mut chunk, nodes, expanded, .. }: Share, to: u32) -> (Chunk, usize) {
        match to.wrapping_sub(start) {
            0 => {}
            by => chunk.shift(by),
        }
        let unbuilt = self.runs.iter_mut().filter(|run| run.kind != RunKind::Built);
        unbuilt.zip(nodes).for_each(|(run, nodes)| (run.chunk, run.nodes) = (self.chunk, nodes));
        (chunk, expanded)
    }
}
