//! The title block.

use recto_present::{Field, TitleBlock};

use crate::html::Writer;

impl<'d> Writer<'d> {
    pub(super) fn title_block(&mut self, TitleBlock { lines, id }: TitleBlock<'d>) {
        self.raw("<header class=\"title-block\">\n");
        for (field, words) in lines {
            let tag = if field == Field::Title { "h1" } else { "p" };
            write!(self, "<{tag} class=\"{}\"", field.key().to_ascii_lowercase());
            if let Some(id) = id.filter(|_| field == Field::Title) {
                self.id(id);
            }
            self.turn_to(words.direction());
            self.raw(">");
            self.words(words);
            writeln!(self, "</{tag}>");
        }
        self.raw("</header>\n");
    }
}
