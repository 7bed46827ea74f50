//! Recto, a Markdown previewer that follows every save.

fn main() -> std::process::ExitCode {
    recto::run()
}
