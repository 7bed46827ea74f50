//! The clock of a mark that stays for a moment, and then fades.

use egui::Context;

pub(crate) struct Fade {
    /// How long the mark stays, and how long it then takes to fade, in seconds.
    hold: f32,
    fade: f32,
    since: Option<f64>,
}

impl Fade {
    pub const fn new(hold: f32, fade: f32) -> Self {
        Self { hold, fade, since: None }
    }

    /// Starts the clock, and says whether this is the first call.
    pub fn start(&mut self, ctx: &Context) -> bool {
        let is_first = self.since.is_none();
        self.since.get_or_insert_with(|| ctx.input(|input| input.time));
        is_first
    }

    /// How much of the mark is left, up to 1, if any is. Books the next frame in which that changes.
    pub fn strength(&self, ctx: &Context) -> Option<f32> {
        let age = self.since.map_or(0.0, |since| (ctx.input(|input| input.time) - since) as f32);
        let strength = Some((1.0 - (age - self.hold) / self.fade).min(1.0)).filter(|&left| left > 0.0)?;
        ctx.request_repaint_after_secs((self.hold - age).max(0.0));
        Some(strength)
    }
}
