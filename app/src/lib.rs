//! Recto, a Markdown previewer that follows every save.
//!
//! This library is the program itself, for its binary and its benchmark to start. It has no interface.

mod cli;
mod counts;
mod editor;
mod folder;
mod loader;
mod page;
mod panels;
mod settings;
mod survey;
mod theme;
mod watch;
mod window;

#[doc(hidden)]
pub use cli::run;
#[doc(hidden)]
pub use page::benchmark::run as benchmark_frames;
