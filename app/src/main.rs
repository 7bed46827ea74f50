//! Recto, a Markdown previewer that follows every save.

mod cli;
mod loader;
mod page;
mod theme;
mod watch;
mod window;

fn main() -> std::process::ExitCode {
    cli::run()
}
