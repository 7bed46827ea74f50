//! A thread that does the page's slow work in turn, and wakes the window for each result.

use std::sync::mpsc::{Receiver, Sender, channel};

use egui::Context;

/// It starts with its first job, and ends when this is dropped. A job that panics gives no outcome.
pub(crate) struct Worker<Job, Outcome>(Option<(Sender<Job>, Receiver<Outcome>)>);

impl<Job, Outcome> Default for Worker<Job, Outcome> {
    fn default() -> Self {
        Self(None)
    }
}

impl<Job: Send + 'static, Outcome: Send + 'static> Worker<Job, Outcome> {
    /// Queues a job. `work` must be the same in every call.
    pub fn send(&mut self, ctx: &Context, job: Job, work: fn(Job) -> Outcome) {
        let (jobs, _) = self.0.get_or_insert_with(|| {
            let ((jobs, queue), (done, outcomes), ctx) = (channel(), channel(), ctx.clone());
            let report = move |outcome| done.send(outcome).map(|()| ctx.request_repaint()).ok();
            recto_threads::start("page", move || _ = queue.iter().map(work).try_for_each(&report));
            (jobs, outcomes)
        });
        jobs.send(job).ok();
    }

    pub fn finished(&self) -> impl Iterator<Item = Outcome> {
        self.0.iter().flat_map(|(_, outcomes)| outcomes.try_iter())
    }
}
