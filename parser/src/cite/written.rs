//! A citation as it was written, for a format that leaves the setting of it to another program.

use super::affix;
use crate::grammar::citation::{Mode, citation};

/// One work of a citation.
pub struct WrittenWork<'t> {
    /// The words before the key, without their markup.
    pub prefix: String,
    /// What follows the `@`.
    pub key: &'t str,
    /// The locator and the words after it, without their markup.
    pub suffix: String,
    /// Whether the authors are part of the sentence, only in the citation, or left out.
    pub mode: Mode,
}

impl<'t> WrittenWork<'t> {
    /// The works of the citation that `text` opens with.
    pub fn all_in(text: &'t str) -> Vec<Self> {
        let plain = |markdown: &str| {
            let stretches = affix::read(markdown.trim_start_matches(',').trim()).0;
            stretches.into_iter().map(|stretch| stretch.text).collect()
        };
        let works = citation(text).map(|(_, works)| works).unwrap_or_default().into_iter();
        works
            .map(|it| Self { prefix: plain(it.prefix), key: it.key, suffix: plain(it.suffix), mode: it.mode })
            .collect()
    }
}
