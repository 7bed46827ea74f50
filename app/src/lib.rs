//! Recto, a Markdown previewer that follows every save.
//!
//! This library is the program itself, for its binary, its benchmark and its packaging. It has no interface.

mod book;
mod cli;
mod counts;
mod editor;
mod folder;
mod loader;
mod names;
mod page;
mod panels;
mod panics;
mod problems;
mod settings;
mod survey;
mod theme;
mod watch;
mod window;

#[doc(hidden)]
pub use cli::{command_line, run};
#[doc(hidden)]
pub use page::benchmark::run as benchmark_frames;
