//! What the end-to-end tests and the benchmarks share.

pub mod display;

use std::env;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

/// The binary that was built with the running test or benchmark.
pub fn binary() -> PathBuf {
    let own = env::current_exe().expect("a running test has a path");
    let profile = own.parent().and_then(Path::parent).expect("tests run from target/PROFILE/deps");
    let binary = profile.join(format!("recto{}", env::consts::EXE_SUFFIX));
    assert!(binary.exists(), "{} is not built; run the tests with --workspace", binary.display());
    binary
}

/// A call of the binary, with no arguments yet.
pub fn recto() -> Command {
    Command::new(binary())
}

/// Runs `command` to its end, with `input` on its standard input.
pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Output {
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = piped.spawn().unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    // A program that refuses its input may exit before it has read it.
    let _ = child.stdin.take().expect("it was piped").write_all(input.as_ref());
    child.wait_with_output().expect("the child can be waited for")
}

/// What `recto export` prints for `input`. The export must succeed.
pub fn export(flags: &[&str], input: &str) -> String {
    let output = run(recto().arg("export").args(flags), input);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).expect("exports are UTF-8")
}

/// A file or folder of the public suites, in the folder that `RECTO_DATA` names.
pub fn data(path: &str) -> PathBuf {
    beneath("RECTO_DATA", path)
}

/// A checker in the folder that `RECTO_TOOLS` names.
pub fn tool(name: &str) -> Command {
    Command::new(beneath("RECTO_TOOLS", name))
}

fn beneath(variable: &str, path: &str) -> PathBuf {
    let folder =
        env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set; see docs/development.md"));
    let path = Path::new(&folder).join(path);
    assert!(path.exists(), "{} is missing", path.display());
    path
}

/// The chapters of the Rust book, in order.
pub fn rust_book() -> Vec<PathBuf> {
    let entries =
        data("rust-book").read_dir().expect("the book is a folder").flatten().map(|entry| entry.path());
    let mut chapters: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|extension| extension == "md")).collect();
    chapters.sort();
    chapters
}
