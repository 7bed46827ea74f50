//! Recto, a Markdown previewer that follows every save.
//!
//! This library is the program itself, for its binary, its benchmark and its packaging. It has no interface.

mod cli;
mod document;
mod watch;
mod window;

#[doc(hidden)]
pub use cli::{command_line, run};
