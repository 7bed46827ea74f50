//! The page breaks that HTML elements ask for by their style.

use super::Tag;

/// Elements that ask for a break and are nested deeper than this get none.
const MAX_OPEN: usize = 16;

/// The open elements that want a break after them: each one's name, and how many namesakes are open inside it.
#[derive(Default)]
pub(super) struct Breaks(Vec<(String, usize)>);

impl Tag {
    /// Whether it asks for a page break on this side, `before` or `after`.
    pub(super) fn breaks_page(&self, side: &str) -> bool {
        if self.get("style").or(self.get("class")).is_none() {
            return false;
        }
        let value =
            self.style(&format!("page-break-{side}")).or_else(|| self.style(&format!("break-{side}")));
        let is_forced = |value: &str| {
            ["always", "page", "left", "right", "recto", "verso"]
                .iter()
                .any(|it| it.eq_ignore_ascii_case(value))
        };
        let has_class = || {
            self.get("class")
                .is_some_and(|all| all.split(' ').any(|class| matches!(class, "page-break" | "pagebreak")))
        };
        value.map_or_else(
            || side == "after" && self.style("page-break-before").is_none() && has_class(),
            is_forced,
        )
    }
}

impl Breaks {
    pub fn is_waiting(&self) -> bool {
        !self.0.is_empty()
    }

    /// Follows a tag, and says whether a break comes after it.
    pub fn follows(&mut self, tag: &Tag) -> bool {
        if tag.is_empty || matches!(tag.name.as_str(), "br" | "hr" | "img") {
            return tag.breaks_page("after");
        }
        let mut is_due = false;
        self.0.retain_mut(|(name, inside)| {
            let is_closed = *name == tag.name && tag.is_end && *inside == 0;
            if *name == tag.name && !is_closed {
                *inside = if tag.is_end { *inside - 1 } else { *inside + 1 };
            }
            is_due |= is_closed;
            !is_closed
        });
        if self.0.len() < MAX_OPEN && tag.breaks_page("after") {
            self.0.push((tag.name.clone(), 0));
        }
        is_due
    }
}
