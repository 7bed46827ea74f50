//! What reading a stranger's text safely takes out of its metadata.

use super::Source;
use crate::{Diagnostic, Entry};

impl Source {
    /// Drops the metadata that would put raw source, or another file, into an export.
    pub(super) fn disarm_metadata(&mut self) {
        const RAW: &str = "css htmlfooter htmlheader latexauthor latexbegin latexfooter latexheader latexinput \
            latexleader latextitle odfheader xhtmlheader";
        const NAMES: [&str; 3] = ["bibliostyle", "latexconfig", "theme"];
        let is_name = |value: &str| value.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-');
        let dropped = self.metadata.remove(|entry| {
            RAW.split(' ').any(|key| key == entry.key)
                || NAMES.contains(&entry.key.as_str()) && !is_name(&entry.value)
        });
        let warning = |entry: Entry| {
            Diagnostic::new(entry.offset, format!("\"{}\" is left out, to be safe", entry.name))
        };
        self.diagnostics.extend(dropped.into_iter().map(warning));
    }
}
