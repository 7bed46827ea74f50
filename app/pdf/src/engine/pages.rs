//! Finished pages: as a file, as pixels, and as places in the document's source.

use recto_media::Pixels;
use typst::diag::SourceDiagnostic;
use typst::foundations::{Datetime, Smart};
use typst::layout::{Frame, FrameItem};
use typst::syntax::{DiagSpanKind, LinkedNode, Side, Source, Span};
use typst::text::{Glyph, TextItem};
use typst_layout::PagedDocument;
use typst_pdf::{PdfOptions, Timestamp};
use typst_render::RenderOptions;

use crate::markup::Mark;
use crate::{Fault, Spot};

/// A document, set in at least one page.
pub struct Pages {
    pub(super) document: PagedDocument,
    pub(super) places: Places,
}

/// Leads between Typst's spans and the document's source.
pub(super) struct Places {
    pub main: Source,
    pub marks: Vec<Mark>,
}

impl Places {
    /// The last mark at or before this place in the markup.
    fn mark_before(&self, at: usize, within: usize) -> Option<&Mark> {
        let after = self.marks.partition_point(|mark| (mark.at, mark.within.unwrap_or(0)) <= (at, within));
        self.marks[..after].last()
    }

    pub fn fault(&self, error: &SourceDiagnostic) -> Fault {
        let spans = [error.span].into_iter().chain(error.trace.iter().map(|call| call.span.into()));
        let mut starts = spans.filter_map(|span| match span.get() {
            DiagSpanKind::Number { id, num, .. } if id == self.main.id() => self.main.range(num, None),
            _ => None,
        });
        let offset = starts.find_map(|range| Some(self.mark_before(range.start, 0)?.offset));
        Fault { offset, message: error.message.lines().next().unwrap_or_default().into() }
    }

    /// The string that shows the text at `offset`, or else the next text, and the place in that string.
    fn string_at(&self, offset: usize) -> Option<(Span, usize)> {
        let rank = |mark: &&Mark| match offset.checked_sub(mark.offset) {
            Some(past) => (if past <= mark.length { 0 } else { 2 }, past),
            None => (1, mark.offset - offset),
        };
        let mark = self.marks.iter().filter(|mark| mark.within.is_some()).min_by_key(rank)?;
        let string = LinkedNode::new(self.main.root()).leaf_at(mark.at, Side::After)?;
        Some((string.span(), mark.within? + offset.saturating_sub(mark.offset)))
    }

    fn offset_of(&self, glyph: &Glyph) -> Option<usize> {
        let (span, within) = (glyph.span.0, usize::from(glyph.span.1));
        let at = self.main.find(span)?.offset();
        let mark = self.mark_before(at, within).filter(|mark| mark.at == at)?;
        Some(mark.offset + within - mark.within?)
    }
}

/// Each run of text, and the depth of its baseline.
fn runs(frame: &Frame) -> Vec<(&TextItem, f32)> {
    let mut found = Vec::new();
    for (top, item) in frame.items().map(|(position, item)| (position.y.to_pt() as f32, item)) {
        match item {
            FrameItem::Group(group) => {
                found.extend(runs(&group.frame).into_iter().map(|(text, depth)| (text, top + depth)))
            }
            FrameItem::Text(text) => found.push((text, top)),
            _ => {}
        }
    }
    found
}

impl Pages {
    /// A tagged file, stamped with this year, month, day, hour, minute and second in UTC.
    pub fn pdf(&self, (year, rest): (i16, [i8; 5])) -> Result<Vec<u8>, Fault> {
        let [month, day, hour, minute, second] = rest.map(i8::unsigned_abs);
        let timestamp =
            Datetime::from_ymd_hms(year.into(), month, day, hour, minute, second).map(Timestamp::new_utc);
        let options =
            PdfOptions { timestamp, creator: Smart::Custom(Some("Recto".into())), ..PdfOptions::default() };
        typst_pdf::pdf(&self.document, &options).map_err(|errors| self.places.fault(&errors[0]))
    }

    /// How many pages there are.
    pub fn count(&self) -> usize {
        self.document.pages().len()
    }

    /// The width and the height of one, in points. That of a wide table lies on its side.
    pub fn size(&self, page: usize) -> [f32; 2] {
        let frame = &self.document.pages()[page].frame;
        [frame.width(), frame.height()].map(|side| side.to_pt() as f32)
    }

    /// One page, with this many pixels to the point.
    pub fn draw(&self, page: usize, scale: f32) -> Pixels {
        let options = RenderOptions { pixel_per_pt: f64::from(scale).into(), ..RenderOptions::default() };
        let canvas = typst_render::render(&self.document.pages()[page], &options);
        Pixels { size: [canvas.width(), canvas.height()].map(|side| side as usize), rgba: canvas.take() }
    }

    /// The words on a page, for a screen reader.
    pub fn text(&self, page: usize) -> String {
        let runs = runs(&self.document.pages()[page].frame);
        let lines = runs.chunk_by(|one, next| one.1 == next.1);
        lines.flat_map(|line| line.iter().map(|(run, _)| run.text.as_str()).chain(["\n"])).collect()
    }

    /// The first glyph of each string in each run of text, and its top.
    fn runs_from(&self, first: usize) -> impl Iterator<Item = (&Glyph, Spot)> {
        self.document.pages().iter().enumerate().skip(first).flat_map(|(page, own)| {
            runs(&own.frame).into_iter().flat_map(move |(run, baseline)| {
                let spot = Spot { page, depth: baseline - run.size.to_pt() as f32 };
                run.glyphs
                    .chunk_by(|one, next| one.span.0 == next.span.0)
                    .map(move |glyphs| (&glyphs[0], spot))
            })
        })
    }

    /// The line that shows the text at this offset of the source.
    pub fn spot_of(&self, offset: usize) -> Option<Spot> {
        let (span, within) = self.places.string_at(offset)?;
        let lines = self.runs_from(0).filter(|(glyph, _)| glyph.span.0 == span);
        // Of equals the first is taken, as a table's head comes again on each page.
        lines.min_by_key(|(glyph, _)| within.wrapping_sub(glyph.span.1.into())).map(|(_, spot)| spot)
    }

    /// The offset of the first text at or below a spot.
    pub fn offset_at(&self, spot: Spot) -> Option<usize> {
        let mut below =
            self.runs_from(spot.page).filter(|(_, own)| own.page > spot.page || own.depth >= spot.depth);
        below.find_map(|(glyph, _)| self.places.offset_of(glyph))
    }
}
