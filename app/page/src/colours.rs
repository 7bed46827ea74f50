//! The colours of the code in view, which a thread of their own works out.

use std::collections::HashMap;
use std::hash::{BuildHasher, RandomState};
use std::ops::Range;
use std::sync::Arc;

use egui::Context;
use recto_media::Token;

use super::worker::Worker;

/// How many pieces of code are remembered before the older half is dropped.
const REMEMBERED: usize = 256;

pub(crate) type Tokens = Arc<[(Range<usize>, Token)]>;

/// Code is known by its text, so a save leaves the colours of unchanged blocks in place.
#[derive(Default)]
pub(crate) struct Colours {
    /// Nothing while the worker is at it.
    recent: HashMap<u64, Option<Tokens>>,
    older: HashMap<u64, Option<Tokens>>,
    hasher: RandomState,
    worker: Worker<(u64, String, String), (u64, Tokens)>,
}

impl Colours {
    /// The tokens of `code`, once they are known. Until then it is shown plain.
    pub fn tokens(&mut self, ctx: &Context, language: &str, code: &str) -> Option<Tokens> {
        if language.is_empty() {
            return None;
        }
        if self.recent.len() >= REMEMBERED {
            self.older = std::mem::take(&mut self.recent);
        }
        let key = self.hasher.hash_one((language, code));
        let known = self.recent.entry(key).or_insert_with(|| {
            self.older.remove(&key).flatten().or_else(|| {
                let work = |(key, language, code): (u64, String, String)| {
                    (key, recto_media::highlight(&language, &code).into())
                };
                self.worker.send(ctx, (key, language.into(), code.into()), work);
                None
            })
        });
        known.clone()
    }

    /// Takes in what the worker has finished, and tells whether any code has gained a colour.
    pub fn receive(&mut self) -> bool {
        let mut changed = false;
        for (key, tokens) in self.worker.finished() {
            changed |= !tokens.is_empty();
            self.recent.insert(key, Some(tokens));
        }
        changed
    }
}
