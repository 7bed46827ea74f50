//! The words of inlines, without their markup.

use super::classes::SECTION_NUMBER;
use super::{Change, Inline, InlineKind, Inlines};

impl InlineKind<'_> {
    /// Whether it is an editor's comment or a deletion, and so no part of the finished text.
    #[doc(hidden)]
    pub fn is_editorial(&self) -> bool {
        matches!(self, Self::Change(Change::Comment | Change::Deletion))
    }
}

impl<'d> Inline<'d> {
    /// What it says by itself, without its children.
    fn words(self) -> &'d str {
        use InlineKind::*;
        match self.kind() {
            Text(text) | Escaped(text) | Variable(text) | Code(text) => text,
            Math(math) if !math.defines => math.tex,
            Glossary(term) | Abbreviation(term) => term.text,
            Break => "\n",
            Math(_) | Html(_) | Raw { .. } | Anchor(_) | Footnote(_) | Citation(_) => "",
            Emphasis | Strong | Strikethrough | Underline | Superscript | Subscript | Keyboard => "",
            Change(_) | Span(_) | Link(_) | Image(_) => "",
        }
    }
}

impl<'d> Inlines<'d> {
    /// The words without their markup: a picture gives its description, a note's mark gives nothing.
    pub fn plain_text(self) -> String {
        self.deep().map(Inline::words).collect()
    }

    /// GitHub's id for a heading of these words. An emoji counts by its short code.
    pub(crate) fn slug(self) -> String {
        let unnumbered = self.filter(|inline| !matches!(inline.kind(), InlineKind::Span(SECTION_NUMBER)));
        let all = unnumbered.flat_map(|inline| [inline].into_iter().chain(inline.children().deep()));
        crate::grammar::label::slug(
            &all.map(|inline| inline.short_code().unwrap_or(inline.words())).collect::<String>(),
        )
    }

    /// The pieces of [`Self::plain_text`] that are not [editorial](InlineKind::is_editorial).
    #[doc(hidden)]
    pub fn finished_words(self) -> impl Iterator<Item = &'d str> {
        let mut inlines = self.deep();
        std::iter::from_fn(move || {
            let inline = inlines.next()?;
            if !inline.kind().is_editorial() {
                return Some(inline.words());
            }
            inline.children().deep().for_each(|_| _ = inlines.next());
            Some("")
        })
    }

    /// The finished words on one line: what a heading or caption is called wherever it is listed or named.
    #[doc(hidden)]
    pub fn label(self) -> String {
        one_line(&self.finished_words().collect::<String>())
    }

    /// Whether there is nothing to see: only anchors, definitions of macros and white space.
    pub fn is_blank(&self) -> bool {
        self.clone().all(|inline| match inline.kind() {
            InlineKind::Text(text) => text.trim_ascii().is_empty(),
            InlineKind::Math(math) => math.defines,
            kind => matches!(kind, InlineKind::Anchor(_)),
        })
    }
}

/// `text` with one space between its words, and without what cannot be shown.
pub fn one_line(text: &str) -> String {
    let words = text.split(|letter: char| letter.is_whitespace() || letter.is_control());
    words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ")
}
