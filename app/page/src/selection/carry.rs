//! Finds where the ends of a selection stand after a save.

use std::ops::Range;

use super::Caret;
use crate::content::{Content, Position, UnitKind};
use crate::text;

/// Where `range` must be in `new` if its text is unchanged. Whether it is, is for the caller to check.
pub(super) fn moved(old: &Content, new: &Content, range: &Range<Caret>) -> Option<Range<Caret>> {
    if new.units().is_empty() {
        return None;
    }
    // An edit beside the selection leaves alone either all that follows its start or all before its end.
    let start = follow(old, new, range.start, |old, new, byte| new.ends_with(&old[byte..]))?;
    let end = follow(old, new, range.end, |old, new, byte| !new.starts_with(&old[..byte]))?;
    (start < end).then_some(start..end)
}

/// `shifts` tells whether a byte keeps its distance from the end of its text, rather than from the start.
fn follow(
    old: &Content,
    new: &Content,
    place: Caret,
    shifts: fn(&str, &str, usize) -> bool,
) -> Option<Caret> {
    let unit = old.carry(Position { unit: place.unit, offset: 0.0 }, new).unit;
    let follow_byte = |old: &str, new: &str, byte: usize| {
        let shifted = old.is_char_boundary(byte) && shifts(old, new, byte);
        let byte = if shifted { (byte + new.len()).checked_sub(old.len())? } else { byte };
        new.is_char_boundary(byte).then_some(byte)
    };
    let passage = |content, unit| {
        text::passages(content, unit).into_iter().nth(place.passage).map(|it| it.text).unwrap_or_default()
    };
    match (&old.units()[place.unit].kind, &new.units()[unit].kind) {
        // An edit moves lines of code from one unit to another, so they are followed in the whole block.
        (UnitKind::Code { block: before, bytes, .. }, UnitKind::Code { block: after, .. }) => {
            let byte = bytes.start as usize + place.byte;
            in_code(new, unit, follow_byte(&old.code_text(*before), &new.code_text(*after), byte)?)
        }
        _ => {
            let byte = follow_byte(&passage(old, place.unit), &passage(new, unit), place.byte)?;
            Some(Caret { unit, byte, ..place })
        }
    }
}

/// The place of a byte of the code block that `unit` is a part of.
fn in_code(content: &Content, mut unit: usize, byte: usize) -> Option<Caret> {
    loop {
        let UnitKind::Code { bytes, last, .. } = &content.units()[unit].kind else { return None };
        match byte.checked_sub(bytes.start as usize) {
            None => unit -= 1,
            Some(byte) if byte <= bytes.len() || *last => return Some(Caret { unit, passage: 0, byte }),
            Some(_) => unit += 1,
        }
    }
}
