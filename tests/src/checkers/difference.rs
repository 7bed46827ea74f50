//! Shows the place at which an export parts from its reference.

use std::fmt;

/// How many units are shown on either side of the place.
const CONTEXT: usize = 30;

/// The surroundings of the first place at which two texts differ.
#[derive(Debug, PartialEq)]
pub struct Difference {
    /// What both have before that place.
    pub before: String,
    /// How the reference goes on.
    pub expected: String,
    /// How the export goes on.
    pub actual: String,
}

impl Difference {
    /// Compares two texts that are cut into units, such as characters or tags.
    pub fn between<Unit: PartialEq + fmt::Display>(expected: &[Unit], actual: &[Unit]) -> Option<Self> {
        let shared = expected.iter().zip(actual).take_while(|(theirs, ours)| theirs == ours).count();
        let show = |units: &[Unit]| units.iter().take(CONTEXT).map(Unit::to_string).collect();
        (shared < expected.len().max(actual.len())).then(|| Self {
            before: show(&expected[shared.saturating_sub(CONTEXT)..shared]),
            expected: show(&expected[shared..]),
            actual: show(&actual[shared..]),
        })
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { before, expected, actual } = self;
        write!(out, "after {before:?}\n  the reference has {expected:?}\n     and the export {actual:?}")
    }
}
