//! The pictures of a page: their sizes and textures, which a thread of their own fills in.

mod decode;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};

use egui::{Context, TextureFilter, TextureHandle, TextureId, TextureOptions, Vec2};

use decode::{Decoded, Stamp};

/// How many textures are kept while they are out of view.
const SPARE_TEXTURES: usize = 16;

#[derive(Clone, Debug, Default, PartialEq)]
pub(super) enum Status {
    #[default]
    Loading,
    /// With the picture's own size.
    Ready(Vec2),
    /// With the reason.
    Failed(String),
}

#[derive(Default)]
pub(super) struct Pictures {
    entries: HashMap<PathBuf, Entry>,
    /// Started for the first picture, and ends when this is dropped.
    worker: Option<(Sender<Job>, Receiver<Outcome>)>,
}

#[derive(Default)]
struct Entry {
    status: Status,
    /// The version of the file that the status is from.
    stamp: Option<Stamp>,
    texture: Option<TextureHandle>,
    /// The pixels that the texture was asked to cover.
    pixels: Option<Vec2>,
    /// Whether the file has been looked at since the document last changed.
    checked: bool,
    /// Whether the worker has a job for it. One at a time keeps a resize from piling them up.
    busy: bool,
    /// The pass in which it was last painted.
    painted: u64,
}

struct Job {
    path: PathBuf,
    /// Without these, only the size is read.
    pixels: Option<Vec2>,
    /// Nothing is read if the file still has this stamp.
    unless: Option<Stamp>,
}

struct Outcome {
    path: PathBuf,
    stamp: Option<Stamp>,
    /// Nothing if the file is unchanged.
    result: Option<Result<Decoded, String>>,
}

impl Pictures {
    /// What is known of a picture. Finds out more in the background if it has to.
    pub fn status(&mut self, ctx: &Context, path: &Path) -> Status {
        let entry = self.entries.entry(path.to_owned()).or_default();
        let status = entry.status.clone();
        if !entry.checked {
            (entry.checked, entry.busy) = (true, true);
            let job = Job { path: path.to_owned(), pixels: entry.pixels, unless: entry.stamp };
            self.send(ctx, job);
        }
        status
    }

    /// The best texture so far. Asks for a sharper one if it was made for fewer pixels.
    pub fn texture(&mut self, ctx: &Context, path: &Path, pixels: Vec2) -> Option<TextureId> {
        let entry = self.entries.get_mut(path)?;
        entry.painted = ctx.cumulative_pass_nr();
        let texture = entry.texture.as_ref().map(TextureHandle::id);
        let pixels = pixels.round().max(entry.pixels.unwrap_or_default());
        if entry.pixels != Some(pixels) && !entry.busy && matches!(entry.status, Status::Ready(_)) {
            (entry.pixels, entry.busy) = (Some(pixels), true);
            self.send(ctx, Job { path: path.to_owned(), pixels: Some(pixels), unless: None });
        }
        texture
    }

    /// Has each file looked at again when it is next laid out. Until then its old picture stays.
    pub fn recheck(&mut self) {
        self.entries.values_mut().for_each(|entry| entry.checked = false);
    }

    /// Takes in what the worker has finished, and tells whether any status changed.
    pub fn receive(&mut self, ctx: &Context) -> bool {
        let mut changed = false;
        for Outcome { path, stamp, result } in self.worker.iter().flat_map(|(_, done)| done.try_iter()) {
            let Some(entry) = self.entries.get_mut(&path) else { continue };
            (entry.stamp, entry.busy) = (stamp, false);
            let status = match result {
                None => continue,
                Some(Err(reason)) => Status::Failed(reason),
                Some(Ok(Decoded { size, image })) => {
                    let options = TextureOptions::LINEAR.with_mipmap_mode(Some(TextureFilter::Linear));
                    if let Some(image) = image {
                        entry.texture = Some(ctx.load_texture(path.to_string_lossy(), image, options));
                    }
                    Status::Ready(size)
                }
            };
            changed |= status != entry.status;
            entry.status = status;
        }
        changed
    }

    /// Frees the textures that have been out of view the longest. Sizes stay, so nothing moves.
    pub fn trim(&mut self, ctx: &Context) {
        let now = ctx.cumulative_pass_nr();
        let entries = self.entries.values_mut();
        let mut unseen: Vec<_> = entries.filter(|it| it.texture.is_some() && it.painted != now).collect();
        unseen.sort_unstable_by_key(|entry| entry.painted);
        for entry in unseen.into_iter().rev().skip(SPARE_TEXTURES) {
            (entry.texture, entry.pixels) = (None, None);
        }
    }

    fn send(&mut self, ctx: &Context, job: Job) {
        let (jobs, _) = self.worker.get_or_insert_with(|| {
            let ((jobs, queue), (done, outcomes)) = (channel(), channel());
            let (ctx, longest_side) = (ctx.clone(), ctx.input(|input| input.max_texture_side));
            std::thread::spawn(move || work(&queue, &done, &ctx, longest_side));
            (jobs, outcomes)
        });
        // The worker only stops once this end is gone.
        jobs.send(job).ok();
    }
}

fn work(queue: &Receiver<Job>, done: &Sender<Outcome>, ctx: &Context, longest_side: usize) {
    for Job { path, pixels, unless } in queue {
        let stamp = Stamp::of(&path);
        let pixels = pixels.map(|pixels| pixels.min(Vec2::splat(longest_side as f32)));
        let is_new = stamp.is_none() || stamp != unless;
        let result = is_new.then(|| decode::decode(&path, pixels).map_err(|refusal| refusal.to_string()));
        if done.send(Outcome { path, stamp, result }).is_err() {
            return;
        }
        ctx.request_repaint();
    }
}
