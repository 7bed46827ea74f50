//! Pictures, formulas and code colours, as Recto's window and its exports share them.
//!
//! This crate is a part of Recto, not an interface of its own: it changes with its two users.

mod colours;
mod diagram;
mod formula;
mod mathml;
mod only_math;
mod picture;
mod raster;
mod short_names;
mod vector;

pub use colours::{Token, highlight, language};
pub use diagram::{diagram, is_diagram};
pub use formula::{Formula, fault_in};
pub use mathml::mathml;
pub use only_math::is_only_math;
pub use picture::{Kind, Picture, Pixels, Refusal};
pub use short_names::short_names_in;

/// Runs a library on a stranger's input. If it panics, only that input is lost.
fn contained<T>(work: impl FnOnce() -> T) -> Option<T> {
    recto_threads::guarded(work).ok()
}
