//! The time that an export is stamped with.

use jiff::civil::DateTime;
use jiff::tz::Offset;

/// A time in UTC.
#[derive(Clone, Copy)]
pub(crate) struct Timestamp(pub DateTime);

impl Timestamp {
    /// The present, unless `SOURCE_DATE_EPOCH` asks for a reproducible one.
    pub fn now() -> Self {
        let fixed = std::env::var("SOURCE_DATE_EPOCH").ok().and_then(|seconds| seconds.trim().parse().ok());
        let time = fixed.and_then(|seconds| jiff::Timestamp::from_second(seconds).ok());
        Self(Offset::UTC.to_datetime(time.unwrap_or_else(jiff::Timestamp::now)))
    }

    /// `2026-01-02T03:04:05Z`
    pub fn iso(self) -> String {
        self.0.strftime("%Y-%m-%dT%H:%M:%SZ").to_string()
    }
}
