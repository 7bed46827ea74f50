//! Tables: `tabulary` for a small one, and measured columns for one that is wide, long or intricate.

use std::ops::Range;

use recto_parser::{Align, Block, BlockKind, InlineKind, Table};
use recto_present::{Grid, Needs, Section, Slot};

use super::plan::Layout;
use super::{Place, Writer};

/// A table with more rows than this may break across pages.
const LONG: usize = 15;

/// The room between two columns, in letters.
const GAP: f32 = 3.0;
const NARROW_GAP: f32 = 1.7;

/// Sizes of type, against that of a table.
const SIZES: [(f32, &str); 4] = [(1.0, "small"), (0.91, "footnotesize"), (0.83, "scriptsize"), (0.7, "tiny")];

/// Whether a cell holds what only a column of fixed width can.
fn needs_paragraphs(cell: Block) -> bool {
    cell.children().next().is_some()
        || cell
            .inlines()
            .deep()
            .any(|inline| matches!(inline.kind(), InlineKind::Break | InlineKind::Image(_)))
}

/// The columns of a measured table.
#[derive(Default)]
struct Columns {
    /// Each one's share of the line.
    shares: Vec<f32>,
    /// The letters in a line of the table's type.
    line: f32,
    gap: f32,
    /// The commands that make a table's type smaller, if its words do not fit side by side.
    squeeze: String,
}

impl Columns {
    fn fit(grid: &Grid, mut needs: Needs, mut line: f32) -> Self {
        let (mut gap, mut squeeze) = (GAP, String::new());
        if needs.type_size(line) < 1.0 {
            (needs, gap) = (Needs::in_letters(grid, NARROW_GAP), NARROW_GAP);
            let wanted = needs.type_size(line);
            let (size, command) = SIZES.into_iter().find(|(size, _)| *size <= wanted).unwrap_or(SIZES[3]);
            line /= size;
            squeeze = format!(
                "\\{command}\\setlength\\tabcolsep{{{:.1}pt}}",
                (28.0 / grid.columns as f32).min(3.0)
            );
        }
        // Rounding down keeps the sum within the line.
        let shares =
            needs.fit(line).into_iter().map(|width| (width / line * 1000.0).floor() / 1000.0).collect();
        Self { shares, line, gap, squeeze }
    }

    /// The letters of a word that is sure to fit these columns. Where room is short, some letters are too wide.
    fn longest_word(&self, columns: Range<usize>) -> Option<usize> {
        let letters = self.shares.get(columns)?.iter().sum::<f32>() * self.line - self.gap;
        Some(if self.squeeze.is_empty() { letters + 0.5 } else { letters * 0.7 } as usize)
    }
}

fn letter(align: Option<Align>) -> char {
    match align {
        Some(Align::Center) => 'c',
        Some(Align::Right) => 'r',
        _ => 'l',
    }
}

fn paragraph_column(align: Option<Align>, share: f32) -> String {
    let setting = match align {
        Some(Align::Center) => "centering",
        Some(Align::Right) => "raggedleft",
        _ => "raggedright",
    };
    format!(">{{\\{setting}\\arraybackslash}}p{{\\dimexpr{share:.3}\\linewidth-2\\tabcolsep\\relax}}")
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn table(&mut self, block: Block<'d>, table: Table<'d>) {
        if table.columns.is_empty() {
            return;
        }
        let grid = Grid::of(block);
        let needs = Needs::in_letters(&grid, GAP);
        let line = if self.plan.layout.is_some_and(Layout::is_tufte) { 68.0 } else { 80.0 };
        let is_wide = needs.most.iter().sum::<f32>() > line;
        let is_long = grid.rows().count() > LONG;
        let is_intricate = grid.rows().flat_map(|row| row.cells()).any(|slot| needs_paragraphs(slot.block));
        let caption = block.children().find(|part| matches!(part.kind(), BlockKind::Caption));
        let Place { argument: is_nested, boxed, .. } = self.place;
        let can_break = !is_nested && !boxed && self.plan.slides.is_none() && !self.plan.classic;
        let is_measured = is_wide || is_nested || is_intricate || is_long && can_break;
        let measured = if is_measured { Columns::fit(&grid, needs, line) } else { Columns::default() };

        let mut columns = String::new();
        for (index, column) in table.columns.iter().enumerate() {
            match measured.shares.get(index) {
                Some(&share) => columns.push_str(&paragraph_column(column.align, share)),
                None if column.wraps => columns.push(letter(column.align).to_ascii_uppercase()),
                None => columns.push(letter(column.align)),
            }
        }
        self.within(self.boxed(), |writer| {
            if is_measured && can_break {
                writer.all(["{\\small", &measured.squeeze, "\n\\begin{longtable}{", &columns, "}\n"]);
                if let Some(caption) = caption {
                    writer.table_caption(caption, table);
                    writer.raw("\\\\\n");
                }
                writer.long_sections(&grid, &measured);
                return writer.raw("\\end{longtable}}");
            }
            if !is_nested {
                writer.raw("\\begin{table}[htbp]\n\\begin{minipage}{\\linewidth}\n");
                writer.raw("\\setlength{\\tymax}{0.5\\linewidth}\n\\centering\n\\small\n");
            }
            match caption {
                Some(caption) if is_nested => {
                    table.id.into_iter().for_each(|id| writer.anchor(id));
                    writer.bold_line(caption);
                    writer.blank_line();
                }
                Some(caption) => writer.table_caption(caption, table),
                None => {}
            }
            let (name, width) = if is_measured { ("tabular", "") } else { ("tabulary", "{\\textwidth}") };
            writer.all([
                &measured.squeeze,
                "\\begin{",
                name,
                "}",
                width,
                "{@{}",
                &columns,
                "@{}} \\toprule\n",
            ]);
            writer.sections(&grid.sections, &measured);
            writer.all(["\\end{", name, "}", if is_nested { "" } else { "\n\\end{minipage}\n\\end{table}" }]);
        });
    }

    fn table_caption(&mut self, caption: Block<'d>, table: Table) {
        // MultiMarkdown takes the label, as written, for the short caption.
        let written = self.document.source().text()[caption.range()].trim_end().trim_end_matches(']');
        let short = written.rsplit('[').next().filter(|_| table.labelled && self.plan.classic);
        self.caption(
            short.or(caption.attributes().get("short-caption")).unwrap_or_default(),
            caption.inlines(),
        );
        if let Some(id) = table.id {
            self.keyed("\n\\label", id);
        }
        self.raw("\n");
    }

    /// Sections whose head is repeated on every page.
    fn long_sections(&mut self, grid: &Grid<'d>, measured: &Columns) {
        let (head, bodies) = grid.head_and_bodies();
        let start = self.out.len();
        self.raw("\\toprule\n");
        self.sections(head, measured);
        let head = self.out[start..].trim_end().to_owned();
        self.out.truncate(start);
        self.all([&head, "\n\\endfirsthead\n", &head, "\n\\endhead\n"]);
        self.sections(bodies, measured);
    }

    fn sections(&mut self, sections: &[Section<'d>], measured: &Columns) {
        for (number, section) in (1..).zip(sections) {
            for row in &section.rows {
                for (index, slot) in row.slots.iter().enumerate() {
                    self.raw(if index > 0 { " & " } else { "" });
                    self.cell(slot, measured);
                }
                self.raw(" \\\\\n");
            }
            let is_inner = section.header || number < sections.len() && !self.plan.classic;
            self.raw(if is_inner { "\\midrule\n\n" } else { "\\bottomrule\n\n" });
        }
    }

    fn cell(&mut self, slot: &Slot<'d>, measured: &Columns) {
        let &Slot { block, cell, ref columns, is_covered, .. } = slot;
        let spans = columns.len() > 1;
        if spans {
            let format = match measured.shares.get(columns.clone()) {
                Some(shares) => paragraph_column(cell.align, shares.iter().sum()),
                None => letter(cell.align.or(Some(Align::Center))).into(),
            };
            self.raw(&format!("\\multicolumn{{{}}}{{{format}}}{{", columns.len()));
        }
        if !is_covered {
            let longest_word =
                self.place.longest_word.map(|usual| measured.longest_word(columns.clone()).unwrap_or(usual));
            self.within(Place { cell: true, longest_word, ..self.place }, |writer| {
                writer.directed(block, |writer| writer.content(block))
            });
        }
        self.raw(if spans { "}" } else { "" });
    }
}
