//! What every format says about a document: its title and its language.

use recto_parser::{Block, BlockKind, Heading, Language};

use crate::Job;

impl<'d> Job<'d> {
    /// The title from the metadata, or else the first heading, or else the file's name.
    pub fn title(&self) -> String {
        let document = self.document;
        let heading = || document.headings().next().map(|(block, _)| block.inlines().plain_text());
        let name = || Some(document.source().path()?.file_stem()?.to_string_lossy().into_owned());
        let has_words = |title: &String| !title.trim().is_empty();
        let written = document.metadata().get("title").map(String::from).filter(has_words);
        let title =
            written.or_else(|| heading().filter(has_words)).or_else(name).unwrap_or("Untitled".into());
        title.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    /// The document's language as a BCP 47 tag.
    pub fn language_tag(&self) -> String {
        let metadata = self.document.metadata();
        let written = metadata.get("language").or(metadata.get("lang")).unwrap_or("").replace('_', "-");
        let is_subtag =
            |part: &str| matches!(part.len(), 2..=8) && part.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let first = written.split('-').next().unwrap_or("");
        match first.len() <= 3
            && first.bytes().all(|byte| byte.is_ascii_alphabetic())
            && written.split('-').all(is_subtag)
        {
            true => first.to_ascii_lowercase() + &written[first.len()..],
            false => Language::named(&written).unwrap_or(self.document.language()).code().into(),
        }
    }

    /// The opening heading, if it only repeats the `Title` and so gives way to a title block.
    pub fn repeated_title(&self) -> Option<(Block<'d>, Heading<'d>)> {
        // Typography has changed the heading's quotes, dashes and dots, but not the metadata's.
        let letters = |text: &str| {
            text.replace(
                |letter: char| letter.is_whitespace() || "'\"‘’‚“”„«»‹›-–—.…*_`".contains(letter),
                "",
            )
            .to_lowercase()
        };
        let (title, block) = (self.document.metadata().get("title")?, self.document.blocks().next()?);
        let BlockKind::Heading(heading) = block.kind() else { return None };
        (letters(&block.inlines().plain_text()) == letters(title)).then_some((block, heading))
    }

    /// Whether the document's language is written from right to left.
    pub fn is_right_to_left(&self) -> bool {
        matches!(
            self.language_tag().split('-').next(),
            Some("ar" | "ckb" | "dv" | "fa" | "he" | "ps" | "ur" | "yi")
        )
    }

    /// The value of HTML's `dir`.
    pub fn direction(&self) -> &'static str {
        if self.is_right_to_left() { "rtl" } else { "ltr" }
    }
}
