//! Text that runs the other way than the main language does.

use recto_parser::{Block, BlockKind, Inlines};
use recto_present::Direction;

use super::Writer;

impl<'d> Writer<'_, 'd> {
    /// Writes a block in its own direction.
    pub(super) fn directed(&mut self, block: Block<'d>, write: impl FnOnce(&mut Self)) {
        // A turned paragraph would lose its item's label, or break away from its note's mark.
        let stands_free = self.place.lists == 0 && !self.place.argument;
        let is_turnable = match block.kind() {
            BlockKind::Paragraph | BlockKind::Cell(_) => true,
            BlockKind::Heading(_) | BlockKind::Summary | BlockKind::Code(_) => stands_free,
            BlockKind::Quote | BlockKind::List { .. } | BlockKind::DefinitionList => stands_free,
            _ => false,
        };
        let direction = (is_turnable && self.plan.turns).then(|| Direction::of_block(block)).flatten();
        let Some(own) = self.turn_to(direction) else { return write(self) };
        let (open, close) = match stands_free {
            true => (format!("\\begin{{rectoturned}}{{{}}}", own.name()), "\\end{rectoturned}"),
            false => (format!("\\rectoturn{{{}}}{{", own.name()), "}"),
        };
        self.raw(&open);
        let outer = self.place.direction.replace(own);
        write(self);
        self.place.direction = outer;
        if stands_free {
            // Nothing may follow the end of verbatim text on its line.
            self.new_line();
        }
        self.raw(close);
    }

    /// Writes the words of a caption in their own direction.
    pub(super) fn directed_words(&mut self, inlines: Inlines<'d>) {
        let Some(own) = self.turn_to(Direction::of_inlines(inlines.clone())) else {
            return self.inlines(inlines);
        };
        self.all(["\\rectoturn{", own.name(), "}{"]);
        self.inlines(inlines);
        self.raw("}");
    }

    /// The direction, if it is not the one that holds here and our own preamble can provide for it.
    fn turn_to(&mut self, direction: Option<Direction>) -> Option<Direction> {
        let around = self.place.direction.unwrap_or(self.plan.direction);
        let own = direction.filter(|&own| own != around && self.plan.turns && self.plan.layout.is_some())?;
        self.uses.directions = true;
        Some(own)
    }
}
