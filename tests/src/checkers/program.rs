//! Runs a program within a time limit, so that one which hangs fails its file and not the whole run.

use std::fs::{self, File};
use std::io::Write;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};
use std::{fmt, thread};

/// Why a program gave no result.
#[derive(Debug, PartialEq)]
pub struct Failure {
    /// The program, as it was called.
    pub program: String,
    /// How it ended, and what it complained of.
    pub reason: String,
}

impl fmt::Display for Failure {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} {}", self.program, self.reason)
    }
}

/// What `command` prints for `input`, which must be short enough to fit into a pipe.
///
/// A program that is not installed is no fault of an export, so that is a panic.
pub(super) fn run_within(seconds: u64, command: &mut Command, input: &str) -> Result<String, Failure> {
    // A pipe would stay open for as long as anything that the program has started, such as Wine's server.
    let folder = tempfile::tempdir().expect("a temporary folder");
    let create = |name| File::create(folder.path().join(name)).expect("it can be written");
    let read = |name| {
        String::from_utf8_lossy(&fs::read(folder.path().join(name)).expect("it can be read")).into_owned()
    };
    let program = command.get_program().to_string_lossy().into_owned();
    command.stdin(Stdio::piped()).stdout(create("out")).stderr(create("errors"));
    let mut child = command.spawn().unwrap_or_else(|error| panic!("cannot start {program}: {error}"));
    // A program that refuses its input may exit before it has read it.
    let _ = child.stdin.take().expect("it was piped").write_all(input.as_bytes());

    let deadline = Instant::now() + Duration::from_secs(seconds);
    let mut is_late = false;
    while !is_late && child.try_wait().expect("the child can be asked").is_none() {
        thread::sleep(Duration::from_millis(2));
        is_late = Instant::now() > deadline;
    }
    if is_late {
        let _ = child.kill();
    }
    let reason = match child.wait().expect("the child can be waited for") {
        _ if is_late => format!("has not ended after {seconds} s"),
        status if status.success() => return Ok(read("out")),
        status => format!("ended with {status}\n{}", complaints(&(read("out") + &read("errors")))),
    };
    Err(Failure { program, reason })
}

/// What a validator or another slow program prints.
pub(super) fn run_patiently(command: &mut Command) -> Result<String, Failure> {
    run_within(300, command, "")
}

/// The part of a log that tells what went wrong. TeX opens an error with `!` after pages of chatter, and
/// the validators come to the point at once.
fn complaints(log: &str) -> String {
    let start = log.find("\n!").map_or(0, |at| at + 1);
    let lines = log[start..].lines().filter(|line| !line.trim().is_empty()).take(20);
    lines.map(|line| format!("  {line:.400}")).collect::<Vec<_>>().join("\n")
}
