//! Where each page lies in the column of them.

use std::ops::Range;

use egui::{Rangef, Rect, Vec2, pos2, vec2};
use recto_pdf::Spot;

/// Around each page, in the page's own points.
const GAP: f32 = 14.0;

/// All lengths are in the pages' points.
#[derive(Default)]
pub struct Stack {
    /// Each is centred on zero.
    rects: Vec<Rect>,
    /// What each has shrunk by. A page that lies on its side is shown as wide as the others.
    scales: Vec<f32>,
    /// With the gaps.
    pub size: Vec2,
}

impl Stack {
    pub fn of(sizes: impl Iterator<Item = [f32; 2]> + Clone) -> Self {
        let width = sizes.clone().map(|[width, _]| width).reduce(f32::min).unwrap_or(0.0);
        let mut stack = Self { size: vec2(width + 2.0 * GAP, GAP), ..Self::default() };
        for [own, height] in sizes {
            stack.scales.push(width / own);
            stack
                .rects
                .push(Rect::from_min_size(pos2(-width / 2.0, stack.size.y), vec2(own, height) * width / own));
            stack.size.y += height * width / own + GAP;
        }
        stack
    }

    pub fn rect(&self, page: usize) -> Rect {
        self.rects[page]
    }

    pub fn scale(&self, page: usize) -> f32 {
        self.scales[page]
    }

    /// The pages that reach into these heights.
    pub fn within(&self, heights: Rangef) -> Range<usize> {
        self.rects.partition_point(|it| it.bottom() < heights.min)
            ..self.rects.partition_point(|it| it.top() < heights.max)
    }

    pub fn height_of(&self, spot: Spot) -> f32 {
        self.rects.get(spot.page).map_or(self.size.y, |page| page.top() + spot.depth * self.scales[spot.page])
    }

    pub fn spot_at(&self, height: f32) -> Spot {
        let page =
            self.rects.partition_point(|it| it.bottom() < height).min(self.rects.len().saturating_sub(1));
        Spot { page, depth: self.rects.get(page).map_or(0.0, |it| (height - it.top()) / self.scales[page]) }
    }
}
