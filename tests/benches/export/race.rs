//! Times whole commands against each other.

use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// The median time of each command. They take turns, so that a slow spell of the machine hits all.
pub fn race(rounds: usize, commands: impl IntoIterator<Item = Command>) -> Vec<Duration> {
    let mut entries: Vec<_> = commands.into_iter().map(|command| (command, Vec::new())).collect();
    for _ in 0..rounds {
        for (command, times) in &mut entries {
            let start = Instant::now();
            let status = command.stdout(Stdio::null()).stderr(Stdio::null()).status();
            times.push(start.elapsed());
            assert!(status.is_ok_and(|status| status.success()), "{command:?} failed; is it installed?");
        }
    }
    entries.iter_mut().map(|(_, times)| *times.select_nth_unstable(rounds / 2).1).collect()
}

/// It needs Linux.
pub fn on_one_core(command: &Command) -> Command {
    under(&["taskset", "1"], command)
}

/// `command`, started through another program.
fn under(wrapper: &[&str], command: &Command) -> Command {
    let mut wrapped = Command::new(wrapper[0]);
    wrapped.args(&wrapper[1..]).arg(command.get_program()).args(command.get_args());
    wrapped
}

/// The most memory that `command` holds at once, in bytes.
pub fn peak_memory(command: &Command) -> usize {
    let output = under(&["time", "--format=%M"], command)
        .stdout(Stdio::null())
        .output()
        .expect("GNU time is installed");
    assert!(output.status.success(), "{command:?} failed");
    let report = String::from_utf8_lossy(&output.stderr);
    report.lines().last().and_then(|line| line.parse::<usize>().ok()).expect("time reports kilobytes") << 10
}

pub fn milliseconds(time: Duration) -> f64 {
    time.as_secs_f64() * 1e3
}
