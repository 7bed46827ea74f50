//! The delays of both watchers.

use std::time::Duration;

/// How long a watcher waits when it cannot know that a save is over.
#[derive(Clone, Copy)]
pub struct Timing {
    /// The quiet spell after a change that nothing marks as finished.
    pub quiet: Duration,
    /// The quiet spell before a missing, empty or much shorter file is believed.
    pub doubt: Duration,
    /// The quiet spell for a file that its writer still holds open.
    pub stall: Duration,
    /// The longest that a file which keeps growing goes unread.
    pub patience: Duration,
    /// The time between looks at the files.
    pub poll: Duration,
}

impl Timing {
    pub const USUAL: Self = Self {
        quiet: Duration::from_millis(60),
        doubt: Duration::from_millis(700),
        stall: Duration::from_secs(2),
        patience: Duration::from_secs(2),
        poll: Duration::from_millis(500),
    };
}
