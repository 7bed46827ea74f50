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
        let environment = match block.kind() {
            _ if self.plan.layout.is_none() || !self.plan.turns => return write(self),
            BlockKind::Paragraph | BlockKind::Heading(_) | BlockKind::Summary if stands_free => {
                "otherlanguage"
            }
            BlockKind::Quote | BlockKind::List { .. } | BlockKind::DefinitionList if stands_free => {
                "otherlanguage"
            }
            BlockKind::Paragraph | BlockKind::Cell(_) => "otherlanguage*",
            _ => return write(self),
        };
        let around = self.place.direction.unwrap_or(self.plan.direction);
        let Some(own) = Direction::of_block(block).filter(|&own| own != around) else { return write(self) };
        let language = if own == Direction::RightToLeft { RIGHT_TO_LEFT } else { "english" };
        self.uses.directions = true;
        self.all(["\\begin{", environment, "}{", language, "}"]);
        let outer = self.place.direction.replace(own);
        write(self);
        self.place.direction = outer;
        self.all([if stands_free { "\\par" } else { "" }, "\\end{", environment, "}"]);
    }
}
