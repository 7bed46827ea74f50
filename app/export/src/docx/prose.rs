//! The paragraphs that a block's inlines make.

use recto_parser::{Block, BlockKind, Inline, InlineKind, Inlines};
use recto_present::is_verse;

use super::paragraph::Style;
use super::{Writer, raw};

const INDENTED: &str = "Body Text First Indent";

impl<'d> Writer<'_, 'd> {
    pub(super) fn body_text(&mut self, block: Block<'d>, before: Option<Block<'d>>) {
        let is_text = |block: Block| matches!(block.kind(), BlockKind::Paragraph) && !is_verse(block);
        let (theme, follows_text) = (self.document.theme(), before.is_some_and(is_text));
        let name = match () {
            _ if self.sheet.is_for_pandoc && !follows_text => "First Paragraph",
            _ if self.sheet.is_for_pandoc || self.flow.setting.align.is_some() => Style::BODY.name,
            _ if theme.is_bookish() && is_verse(block) => "Verse",
            _ if theme.indents(follows_text) => INDENTED,
            _ => Style::BODY.name,
        };
        self.prose(Style::new(name), block);
    }

    pub(super) fn prose(&mut self, style: Style<'d>, block: Block<'d>) {
        self.lines(style, block.inlines(), block.range().end);
    }

    /// A paragraph that ends at `end` in the source, parted wherever a formula or raw source stands on a line of its own.
    pub(super) fn lines(&mut self, mut style: Style<'d>, inlines: Inlines<'d>, end: usize) {
        let stands_alone = |inline: &Inline| match inline.kind() {
            InlineKind::Math(math) => math.display && !math.defines,
            InlineKind::Raw { format, text, .. } => raw::is_block(format, text),
            _ => false,
        };
        for line in inlines.collect::<Vec<_>>().split_inclusive(stands_alone) {
            let alone = line.last().copied().filter(stands_alone);
            let end = alone.map_or(end, |inline| inline.range().start);
            self.line(style, &line[..line.len() - usize::from(alone.is_some())], end);
            match alone.map(|inline| (inline.kind(), inline.range().start)) {
                Some((InlineKind::Math(math), offset)) => self.displayed(math, offset),
                Some((InlineKind::Raw { format, text, .. }, offset)) => self.raw_block(format, text, offset),
                _ => {}
            }
            // The sentence goes on, with no indent.
            if style.name == INDENTED {
                style = Style::BODY;
            }
        }
    }

    fn line(&mut self, style: Style<'d>, inlines: &[Inline<'d>], end: usize) {
        let is_shown = |inline: &Inline| match inline.kind() {
            InlineKind::Text(text) => !text.trim_ascii().is_empty(),
            InlineKind::Raw { format, .. } => format == "*" || raw::is_ours(format),
            InlineKind::Citation(citation) => !citation.is_silent(),
            InlineKind::Math(math) => !math.defines,
            kind => !matches!(kind, InlineKind::Anchor(_) | InlineKind::Break),
        };
        let (unseen, shown) = inlines.split_at(inlines.iter().position(is_shown).unwrap_or(inlines.len()));
        for inline in unseen {
            if let InlineKind::Anchor(id) = inline.kind() {
                self.bookmark_ahead(id);
            }
        }
        if !shown.is_empty() {
            self.track_end(shown.iter().copied().filter(is_shown), end);
            self.paragraph(style, |this| this.inlines(shown.iter().copied()));
        }
    }
}
