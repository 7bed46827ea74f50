//! The thread that turns pages into textures, and finds places in them.

use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, Sender};

use egui::{ColorImage, Context, TextureHandle, TextureOptions};
use recto_pdf::{Pages, Spot};

/// One page of one version, at one size.
#[derive(Clone, Copy, PartialEq)]
pub struct Sheet {
    pub version: u32,
    pub page: usize,
    /// In pixels to the point.
    pub scale: f32,
}

pub enum Task {
    Draw(Sheet),
    /// Find this offset of the source.
    Find(usize),
}

pub struct Drawn {
    pub sheet: Sheet,
    /// Nothing if the page cannot be drawn.
    pub texture: Option<TextureHandle>,
    pub text: String,
}

pub enum Done {
    Drawn(Drawn),
    Found(Option<Spot>),
}

/// It has one task at a time, so it never works on a page that has left the view.
pub struct Drawer {
    tasks: Sender<(Arc<Pages>, Task)>,
    results: Receiver<Done>,
    is_busy: bool,
}

impl Drawer {
    pub fn start(ctx: &Context) -> Self {
        let ((tasks, queue), (done, results), ctx) = (mpsc::channel(), mpsc::channel(), ctx.clone());
        recto_threads::start("drawer", move || {
            for (pages, task) in &queue {
                done.send(carry_out(&ctx, pages, task)).ok();
                ctx.request_repaint();
            }
        });
        Self { tasks, results, is_busy: false }
    }

    /// Hands it the task that `next` gives, if it has none.
    pub fn offer(&mut self, pages: &Arc<Pages>, next: impl FnOnce() -> Option<Task>) {
        if !self.is_busy
            && let Some(task) = next()
        {
            self.is_busy = self.tasks.send((Arc::clone(pages), task)).is_ok();
        }
    }

    pub fn take(&mut self) -> Option<Done> {
        self.results.try_recv().ok().inspect(|_| self.is_busy = false)
    }
}

fn carry_out(ctx: &Context, pages: Arc<Pages>, task: Task) -> Done {
    match task {
        Task::Find(offset) => Done::Found(pages.spot_of(offset)),
        Task::Draw(sheet) => {
            let texture = recto_threads::guarded(|| pages.draw(sheet.page, sheet.scale)).ok().map(|pixels| {
                let image = ColorImage::from_rgba_premultiplied(pixels.size, &pixels.rgba);
                ctx.load_texture("page", image, TextureOptions::LINEAR)
            });
            Done::Drawn(Drawn { sheet, texture, text: pages.text(sheet.page) })
        }
    }
}
