//! Recto, a Markdown previewer that follows every save.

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

fn main() -> std::process::ExitCode {
    cli::run()
}
