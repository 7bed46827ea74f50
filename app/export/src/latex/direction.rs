//! Text that runs the other way than the main language does.

use recto_parser::{Block, BlockKind};
use recto_present::Direction;

use super::Writer;

/// The babel language that stands for every script that runs from right to left.
pub(super) const RIGHT_TO_LEFT: &str = "rectortl";

impl<'d> Writer<'_, 'd> {
    /// Writes a block in its own direction. Only our own preamble is sure to have babel.
    pub(super) fn directed(&mut self, block: Block<'d>, write: impl FnOnce(&mut Self)) {
        // A turned paragraph would lose its item's label, or break away from its note's mark.
        let stands_free = self.place.lists == 0 && !self.place.argument && !self.place.boxed;
        let is_turnable = match block.kind() {
            BlockKind::Paragraph | BlockKind::Cell(_) => true,
            BlockKind::Heading(_) | BlockKind::Summary => stands_free,
            BlockKind::Quote | BlockKind::List { .. } | BlockKind::DefinitionList => stands_free,
            _ => false,
        };
        if !is_turnable || !self.plan.turns || self.plan.layout.is_none() {
            return write(self);
        }
        let around = self.place.direction.unwrap_or(self.plan.direction);
        let Some(own) = Direction::of_block(block).filter(|&own| own != around) else { return write(self) };
        let language = if own == Direction::RightToLeft { RIGHT_TO_LEFT } else { "english" };
        self.uses.directions = true;
        let (open, close) = match stands_free {
            true => ("\\begin{otherlanguage}{", "\\par\\end{otherlanguage}"),
            // A line that has begun keeps its side, and only the words in it are turned.
            false => ("\\leavevmode\\begin{otherlanguage*}{", "\\end{otherlanguage*}"),
        };
        self.all([open, language, "}"]);
        let outer = self.place.direction.replace(own);
        write(self);
        self.place.direction = outer;
        self.raw(close);
    }
}
