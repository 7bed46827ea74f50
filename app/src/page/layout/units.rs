//! Lays out each kind of unit, within the room that its frames leave.

use egui::{CornerRadius, Rangef, Rect, Shape};
use recto_parser::{BlockId, BlockKind};

use super::{Drawing, Pane, Sheet, Typesetter};
use crate::page::content::{CODE_PADDING, UnitKind};
use crate::page::text::{self, Prose};

/// The space between the passages of one unit, such as a picture and its caption.
const PASSAGE_GAP: f32 = 6.0;
const CODE_MARGIN: f32 = 16.0;
const ENTRY_INDENT: f32 = 22.0;

impl Typesetter<'_> {
    /// A sheet without the gap below it and without what its frames add.
    pub(super) fn unit(&mut self, unit: usize, across: Rangef) -> Sheet {
        let content = self.content;
        let passages = text::passages(content, unit);
        match content.units()[unit].kind {
            UnitKind::Title => self.underlined(passages, across, 22.0),
            UnitKind::Block(id) => match content.document().block(id).kind() {
                BlockKind::Rule => self.underlined(Vec::new(), across, 0.0),
                BlockKind::Heading(heading)
                    if text::heading_level(content.document(), heading.level) <= 2 =>
                {
                    self.underlined(passages, across, 8.0)
                }
                _ => self.stack(passages, across, 0.0),
            },
            UnitKind::Code { block, ref bytes, last } => {
                self.code(block, passages, across, [bytes.start == 0, last])
            }
            UnitKind::Rows { first, .. } => self.rows(unit, &content.rows(first), passages, across),
            UnitKind::Entry { depth, .. } => {
                let indent = (f32::from(depth) * ENTRY_INDENT).min(across.span() / 2.0);
                self.stack(passages, Rangef::new(across.min + indent, across.max), 0.0)
            }
            UnitKind::NotesHeading(_) => {
                let mut sheet = self.stack(passages, across, 18.0);
                sheet.drawing.shapes.push(self.rule(across, 0.0));
                sheet
            }
            UnitKind::NoteLabel(..) => self.stack(passages, across, 0.0),
        }
    }

    fn stack(&mut self, passages: Vec<Prose>, across: Rangef, mut top: f32) -> Sheet {
        let mut sheet = Sheet::default();
        for prose in passages {
            let text = self.text_box(prose, across, top);
            sheet.height = text.rect.bottom();
            top = sheet.height + PASSAGE_GAP;
            sheet.drawing.texts.push(text);
        }
        sheet
    }

    fn underlined(&mut self, passages: Vec<Prose>, across: Rangef, distance: f32) -> Sheet {
        let mut sheet = self.stack(passages, across, 0.0);
        sheet.drawing.shapes.push(self.rule(across, sheet.height + distance));
        sheet.height += distance + 1.0;
        sheet
    }

    /// A slice of a code block. `ends` tells whether the block starts and whether it ends here.
    fn code(&mut self, block: BlockId, lines: Vec<Prose>, across: Rangef, ends: [bool; 2]) -> Sheet {
        let [above, below] = ends.map(|end| if end { CODE_PADDING } else { 0.0 });
        let Sheet { height, drawing, .. } =
            self.stack(lines, Rangef::new(across.min + CODE_MARGIN, f32::INFINITY), above);
        let height = self.snap(height + below);
        let window = Rect::from_x_y_ranges(across, 0.0..=height);
        let width = drawing.texts.iter().map(|text| text.rect.width()).fold(0.0, f32::max);

        let [top, bottom] = ends.map(|end| if end { 7 } else { 0 });
        let corners = CornerRadius { nw: top, ne: top, sw: bottom, se: bottom };
        // Each slice reaches under the next, so that their soft edges leave no seam.
        let ground = window.with_max_y(if ends[1] { height } else { height + 1.0 });
        let shapes = vec![Shape::rect_filled(ground, corners, self.palette.panel)];
        let pane = Pane { block, window, width: width + 2.0 * CODE_MARGIN, drawing };
        Sheet { height, drawing: Drawing { shapes, texts: Vec::new() }, pane: Some(pane), handle: None }
    }
}
