//! Tables: `tabulary` for a small one, and measured columns for one that is wide, long or intricate.

use recto_parser::{Align, Block, BlockKind, Cell, InlineKind, Table};

use super::plan::Layout;
use super::{Place, Writer};
use crate::table::{caption, letters};

/// A table with more rows than this may break across pages.
const LONG: usize = 15;

/// The room between two columns, in letters.
const GAP: usize = 3;

/// The room for a list's or a quote's margin in a cell, in letters.
const INDENT: usize = 8;

/// A cell, or the room that a cell of an earlier row covers.
#[derive(Clone, Copy)]
struct Slot<'d> {
    column: usize,
    cell: Cell,
    block: Option<Block<'d>>,
}

struct Section<'d> {
    header: bool,
    rows: Vec<Vec<Slot<'d>>>,
}

fn sections<'d>(table: Block<'d>, columns: usize) -> Vec<Section<'d>> {
    let section = |block: Block<'d>| {
        let BlockKind::Section { header, .. } = block.kind() else { return None };
        let mut covered: Vec<Option<Cell>> = vec![None; columns];
        let slots = |row: Block<'d>| {
            let (mut cells, mut slots, mut column) = (row.children(), Vec::new(), 0);
            while column < columns {
                let (mut cell, block) = match covered[column] {
                    Some(cell) => (cell, None),
                    None => match cells.next().map(|block| (block.kind(), block)) {
                        Some((BlockKind::Cell(cell), block)) => (cell, Some(block)),
                        _ => break,
                    },
                };
                cell.columns = usize::from(cell.columns).min(columns - column) as u16;
                slots.push(Slot { column, cell, block });
                cell.rows -= 1;
                covered[column] = (cell.rows > 0).then_some(cell);
                column += usize::from(cell.columns);
            }
            slots
        };
        Some(Section { header, rows: block.children().map(slots).collect() })
    };
    table.children().filter_map(section).collect()
}

/// What a table's cells ask for. Widths are in letters.
struct Measure {
    /// For each column, its longest word.
    least: Vec<usize>,
    /// For each column, its longest cell.
    most: Vec<usize>,
    /// Whether a cell holds what only a column of fixed width can.
    needs_paragraphs: bool,
}

impl Measure {
    fn new(sections: &[Section], columns: usize) -> Self {
        let mut measure = Self { least: vec![2; columns], most: vec![2; columns], needs_paragraphs: false };
        for slot in sections.iter().flat_map(|section| &section.rows).flatten() {
            let Some(block) = slot.block else { continue };
            let (mut word, mut length) = (0, 0);
            for part in std::iter::once(block).chain(block.descendants()) {
                let mut text = part.inlines().plain_text();
                if let BlockKind::Code(code) = part.kind() {
                    text.push_str(&code.text());
                }
                let mut widen = if part.id() == block.id() { 0 } else { INDENT };
                for inline in part.inlines().deep() {
                    match inline.kind() {
                        InlineKind::Break => measure.needs_paragraphs = true,
                        InlineKind::Image(_) => (measure.needs_paragraphs, widen) = (true, 20),
                        // Typewriter letters are wider than most.
                        InlineKind::Code(code) => widen += code.len().min(20).div_ceil(5),
                        _ => {}
                    }
                }
                word = word.max(text.split_whitespace().map(letters).max().unwrap_or(0) + widen.min(4));
                length = length.max(letters(&text) + widen);
            }
            measure.needs_paragraphs |= block.children().next().is_some();
            let span = usize::from(slot.cell.columns);
            for column in slot.column..slot.column + span {
                measure.least[column] = measure.least[column].max(word.min(24).div_ceil(span));
                measure.most[column] = measure.most[column].max(length.div_ceil(span));
            }
        }
        measure
    }

    /// Each column's share of the line, gaps included: its longest word, and then a part of what is
    /// left in proportion to its text.
    fn shares(&self, line: usize) -> Vec<f32> {
        let least = self.least.iter().map(|width| (width + GAP) as f32);
        let wanted =
            self.most.iter().zip(&self.least).map(|(most, least)| most.saturating_sub(*least) as f32);
        let (needed, line) = (least.clone().sum::<f32>(), line as f32);
        let granted = ((line - needed) / wanted.clone().sum::<f32>().max(1.0)).clamp(0.0, 1.0);
        let shares = least.zip(wanted).map(|(least, wanted)| (least + wanted * granted) / line.max(needed));
        // Rounding down keeps the sum within the line.
        shares.map(|share| (share * 1000.0).floor() / 1000.0).collect()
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
        let sections = sections(block, table.columns.len());
        let measure = Measure::new(&sections, table.columns.len());
        let line = if self.plan.layout.is_some_and(Layout::is_tufte) { 68 } else { 80 };
        let is_wide = measure.most.iter().map(|width| width + GAP).sum::<usize>() > line;
        let is_long = sections.iter().map(|section| section.rows.len()).sum::<usize>() > LONG;
        let caption = caption(block);
        let Place { argument: is_nested, boxed, .. } = self.place;
        let can_break = !is_nested && !boxed && self.plan.slides.is_none() && !self.plan.classic;
        let is_measured = is_wide || is_nested || measure.needs_paragraphs || is_long && can_break;
        let shares = if is_measured { measure.shares(line) } else { Vec::new() };

        let mut columns = String::new();
        for (index, column) in table.columns.iter().enumerate() {
            match shares.get(index) {
                Some(&share) => columns.push_str(&paragraph_column(column.align, share)),
                None if column.wraps => columns.push(letter(column.align).to_ascii_uppercase()),
                None => columns.push(letter(column.align)),
            }
        }
        self.within(self.boxed(), |writer| {
            if is_measured && can_break {
                writer.all(["{\\small\n\\begin{longtable}{", &columns, "}\n"]);
                if let Some(caption) = caption {
                    writer.table_caption(caption, table);
                    writer.raw("\\\\\n");
                }
                writer.long_sections(&sections, &shares);
                return writer.raw("\\end{longtable}}");
            }
            if !is_nested {
                writer.raw("\\begin{table}[htbp]\n\\begin{minipage}{\\linewidth}\n");
                writer.raw("\\setlength{\\tymax}{0.5\\linewidth}\n\\centering\n\\small\n");
            }
            match caption {
                Some(caption) if is_nested => {
                    writer.bold_line(caption);
                    writer.blank_line();
                }
                Some(caption) => writer.table_caption(caption, table),
                None => {}
            }
            let (name, width) = if is_measured { ("tabular", "") } else { ("tabulary", "{\\textwidth}") };
            writer.all(["\\begin{", name, "}", width, "{@{}", &columns, "@{}} \\toprule\n"]);
            writer.sections(&sections, &shares);
            writer.all(["\\end{", name, "}", if is_nested { "" } else { "\n\\end{minipage}\n\\end{table}" }]);
        });
    }

    fn table_caption(&mut self, caption: Block<'d>, table: Table) {
        // MultiMarkdown takes the label, as written, for the short caption.
        let written = self.document.source().text()[caption.range()].trim_end().trim_end_matches(']');
        let short = written.rsplit('[').next().filter(|_| table.labelled && self.plan.classic);
        self.caption(short.unwrap_or_default(), caption.inlines());
        if let Some(id) = table.id {
            self.keyed("\n\\label", id);
        }
        self.raw("\n");
    }

    /// Sections whose head is repeated on every page.
    fn long_sections(&mut self, sections: &[Section<'d>], shares: &[f32]) {
        let (head, bodies) = sections.split_at(sections.iter().take_while(|section| section.header).count());
        let start = self.out.len();
        self.raw("\\toprule\n");
        self.sections(head, shares);
        let head = self.out[start..].trim_end().to_owned();
        self.out.truncate(start);
        self.all([&head, "\n\\endfirsthead\n", &head, "\n\\endhead\n"]);
        self.sections(bodies, shares);
    }

    fn sections(&mut self, sections: &[Section<'d>], shares: &[f32]) {
        for (number, section) in (1..).zip(sections) {
            for row in &section.rows {
                for (index, &slot) in row.iter().enumerate() {
                    self.raw(if index > 0 { " & " } else { "" });
                    self.cell(slot, shares);
                }
                self.raw(" \\\\\n");
            }
            let is_inner = section.header || number < sections.len() && !self.plan.classic;
            self.raw(if is_inner { "\\midrule\n\n" } else { "\\bottomrule\n\n" });
        }
    }

    fn cell(&mut self, Slot { column, cell, block }: Slot<'d>, shares: &[f32]) {
        let spans = cell.columns > 1;
        if spans {
            let format = match shares.get(column..column + usize::from(cell.columns)) {
                Some(shares) => paragraph_column(cell.align, shares.iter().sum()),
                None => letter(cell.align.or(Some(Align::Center))).into(),
            };
            self.raw(&format!("\\multicolumn{{{}}}{{{format}}}{{", cell.columns));
        }
        if let Some(block) = block {
            self.within(Place { cell: true, ..self.place }, |writer| writer.content(block));
        }
        self.raw(if spans { "}" } else { "" });
    }
}
