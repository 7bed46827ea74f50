//! The HTML of a table.

use recto_parser::{Align, Block, BlockKind, Table};

use super::{Edition, Markup, Writer};

impl<'d> Writer<'d> {
    pub(super) fn table(&mut self, block: Block<'d>, table: Table) {
        self.raw("<table");
        if let Some(id) = table.id {
            self.id(id);
        }
        self.raw(">\n");
        self.caption(block, "<caption style=\"caption-side: bottom;\">", "</caption>\n");
        if self.markup == Markup::MultiMarkdown && self.edition == Edition::Plain {
            self.raw("<colgroup>\n");
            for column in table.columns {
                self.raw("<col");
                self.align(column.align.or(column.wraps.then_some(Align::Left)));
                self.raw(if column.wraps { " class=\"extended\" />\n" } else { " />\n" });
            }
            self.raw("</colgroup>\n");
        }
        let mut may_be_head = true;
        for section in block.children() {
            let BlockKind::Section { header, .. } = section.kind() else { continue };
            let name = if header && may_be_head { "thead" } else { "tbody" };
            may_be_head = false;
            writeln!(self, "<{name}>");
            section.children().for_each(|row| self.row(row));
            writeln!(self, "</{name}>");
        }
        self.raw("</table>\n");
    }

    fn row(&mut self, row: Block<'d>) {
        self.raw("<tr>\n");
        for block in row.children() {
            let BlockKind::Cell(cell) = block.kind() else { continue };
            // XHTML allows no heading in a `th`.
            let is_heading = |inner: Block| matches!(inner.kind(), BlockKind::Heading(_));
            let is_header = cell.header && !block.descendants().any(is_heading);
            self.raw(if is_header { "<th" } else { "<td" });
            match cell.align {
                Some(align) if self.markup == Markup::GitHub => self.attribute("align", align.name()),
                align => self.align(align),
            }
            for (name, count) in [("colspan", cell.columns), ("rowspan", cell.rows)] {
                if count > 1 {
                    write!(self, " {name}=\"{count}\"");
                }
            }
            self.directed("", block, |this| {
                this.leaf(">", block, "");
                this.blocks(block.children(), false);
            });
            self.raw(if is_header { "</th>\n" } else { "</td>\n" });
        }
        self.raw("</tr>\n");
    }
}
