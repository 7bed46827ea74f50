//! Figures, the captions of figures and tables, and the lists of them.

use recto_parser::{Block, InlineKind, Inlines, Phrase};
use recto_present::{Caption, Direction, Number};

use super::{Place, Writer};
use crate::markup::Value::Text;

/// No id that an author writes can have a space.
fn id_of(word: &str, number: usize) -> String {
    format!("{word} {number}")
}

impl<'d> Writer<'d> {
    pub(super) fn figure(&mut self, figure: Block<'d>) {
        self.within(self.boxed(0.0), |this| {
            this.wrap("picture-figure", &[], |this| this.inlines(figure.inlines()));
            if let Some(Caption { number, words }) = Caption::of(this.document, figure) {
                this.content(|this| this.caption(number, words));
            }
        });
    }

    pub(super) fn caption(&mut self, number: Option<Number>, words: Inlines<'d>) {
        self.follows_space = true;
        self.directed(Direction::of_inlines(words.clone()), |this| {
            if let Some(number) = number {
                this.anchor(&id_of(number.word, number.value));
                this.wrap("strong", &[], |this| this.text(&format!("{number} ")));
            }
            this.inlines(words);
        });
    }

    /// A list of figures or of tables has a title, and then a line for each in turn.
    pub(super) fn index(&mut self, list: Block<'d>, counted: Phrase) {
        let word = self.document.language().phrase(counted);
        let inlines: Vec<_> = list.children().flat_map(Block::inlines).collect();
        self.in_box("index", &[], 0.0, |this| {
            for (number, line) in
                inlines.split(|inline| matches!(inline.kind(), InlineKind::Break)).enumerate()
            {
                let write = |this: &mut Self| line.iter().for_each(|&inline| this.inline(inline));
                match number {
                    0 => write(this),
                    _ => this.within(Place { in_copy: true, ..this.place }, |this| {
                        this.out.code("#linebreak()");
                        this.wrap("index-entry", &[Text(&id_of(word, number))], write)
                    }),
                }
            }
        });
    }
}
