//! Pictures, formulas and code colours, as Recto's window and its exports share them.
//!
//! This crate is a part of Recto, not an interface of its own: it changes with its two users.

mod colours;
mod diagram;
pub mod faces;
mod math;
mod nesting;
mod picture;
mod pixels;
mod profile;
mod raster;
mod vector;

pub use colours::{Colours, Token, highlight, language};
pub use diagram::{diagram, is_diagram};
pub use math::{ForLatex, Formula, Need, fault_in, is_only_math, mathml};
pub use nesting::nests_beyond;
pub use picture::Picture;
pub use pixels::{Kind, Pixels, Refusal};

/// Runs a library on a stranger's input. If it panics, only that input is lost.
fn contained<T>(work: impl FnOnce() -> T) -> Option<T> {
    recto_threads::guarded(work).ok()
}
