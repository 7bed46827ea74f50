//! What every reader of a [`Document`](recto_parser::Document) needs, with no markup and no GUI. Each
//! thing is decided here once, so the window and all the formats agree.
//!
//! This crate is a part of Recto, not an interface of its own: it changes with its users.

mod counts;

pub use counts::Counts;
