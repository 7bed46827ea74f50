//! Recto, a Markdown previewer that follows every save.

#![cfg_attr(feature = "no-console", windows_subsystem = "windows")]

fn main() -> std::process::ExitCode {
    recto::run()
}
