//! Figures, and the captions of figures, tables and listings.

use recto_parser::internal::Counted;
use recto_parser::{Block, InlineKind};
use recto_present::{Caption, Direction, Number, Words};

use super::Writer;
use super::paragraph::Style;

impl<'d> Writer<'_, 'd> {
    pub(super) fn figure(&mut self, figure: Block<'d>) {
        self.show_marker();
        let caption = Caption::of(self.document, figure);
        let style = if caption.is_some() { Style::new("Captioned Figure").set_off() } else { Style::FIGURE };
        self.paragraph(style, |this| this.inlines(figure.inlines()));
        if let Some(caption) = caption {
            self.caption(Style::new("caption"), Counted::Figure, caption);
        }
    }

    pub(super) fn caption(
        &mut self,
        style: Style<'d>,
        kind: Counted,
        Caption { number, words }: Caption<'d>,
    ) {
        self.directed(Direction::of_inlines(words.clone()), |this| {
            this.paragraph(style, |this| {
                if let Some(Number { word, value }) = number {
                    this.in_style("Caption Label", |this| this.label(word, kind, &value.to_string()));
                }
                this.inlines(words);
            });
        });
    }

    /// The title of a tab or a listing. A listing that is counted opens with its word and its number.
    pub(super) fn box_title(&mut self, block: Block<'d>, title: Words<'d>) {
        let word = self.document.language().counted(Counted::Listing, false);
        let mut inlines = block.inlines();
        let number = inlines.next().and_then(|first| match first.kind() {
            InlineKind::Text(text) => text.strip_prefix(word)?.strip_prefix('\u{a0}')?.strip_suffix(". "),
            _ => None,
        });
        match number {
            Some(number) => {
                self.label(word, Counted::Listing, number);
                self.inlines(inlines);
            }
            None => self.words(title),
        }
    }

    /// `Figure 2. `
    fn label(&mut self, word: &str, kind: Counted, number: &str) {
        self.text(&format!("{word}\u{a0}"));
        self.sequence(kind, number);
        self.text(". ");
    }
}
