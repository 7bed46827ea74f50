//! A heading's words as the author typed them.

use crate::grammar::markers::{atx_heading, underline};

use crate::{Block, Document};

/// Whether a title of several lines stays one heading above an underline, with no line starting a block.
pub(in crate::source) fn can_be_underlined(title: &str) -> bool {
    title.split('\n').all(|line| line.starts_with(char::is_alphabetic))
}

impl Document {
    /// The source of a top-level heading, with its label and without its hashes or underline. Nothing if
    /// the heading could not be made again from that, as when it is HTML.
    #[doc(hidden)]
    pub fn written_title(&self, heading: Block) -> Option<&str> {
        let written = self.source.text()[heading.range()].trim_ascii();
        let Some((title, last)) = written.rsplit_once('\n') else {
            let parsed = atx_heading(written, self.rules().closing_hashes_need_no_space);
            return parsed.ok().map(|(_, (_, title))| title);
        };
        let is_sound =
            underline(last.trim_ascii()).is_ok() && (!title.contains('\n') || can_be_underlined(title));
        is_sound.then(|| title.trim_ascii())
    }
}
