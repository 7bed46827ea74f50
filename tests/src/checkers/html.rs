//! Compares HTML with a reference by what a browser would make of each.
//!
//! The spelling of an entity, the order of attributes and blanks that are not drawn make no difference.
//! Beyond that, an export may depart from its reference only where MultiMarkdown is at fault.

use std::collections::BTreeSet;
use std::fmt;

use super::difference::Difference;
use super::markup::{Event, Tag, walk};

/// The elements beside whose tags a blank is not drawn: those of the head, blocks, lists and tables.
const BREAKING: [&[&str]; 4] = [
    &["html", "head", "title", "meta", "link", "style", "script", "body"],
    &[
        "h1",
        "h2",
        "h3",
        "h4",
        "h5",
        "h6",
        "p",
        "br",
        "hr",
        "pre",
        "div",
        "blockquote",
        "figure",
        "figcaption",
    ],
    &["ol", "ul", "li", "dl", "dt", "dd"],
    &["table", "caption", "colgroup", "col", "thead", "tbody", "tr", "th", "td"],
];

/// Text is held a character at a time, so that a tag can be taken out of it without joining anything.
#[derive(PartialEq)]
enum Unit {
    Start(Tag),
    End(String),
    Declaration(String),
    Character(char),
    /// Any run of white space outside `<pre>`.
    Blank,
}

/// The first place at which `export` does not mean what `reference` does.
pub fn difference(reference: &str, export: &str) -> Option<Difference> {
    let (reference, mut export) = (units(reference), units(export));
    unmark_overlooked_abbreviations(&reference, &mut export);
    repeat_ids(&reference, &mut export);
    Difference::between(&reference, &export)
}

fn units(html: &str) -> Vec<Unit> {
    let mut units = Vec::new();
    walk(html, |event, around| match event {
        Event::Start(tag) => push(&mut units, Unit::Start(tag.clone())),
        Event::End(name) => push(&mut units, Unit::End(name.into())),
        Event::Declaration(text) => {
            push(&mut units, Unit::Declaration(Vec::from_iter(text.split_ascii_whitespace()).join(" ")));
        }
        Event::Text(text) => {
            let keeps_blanks = around.iter().any(|tag| tag.name == "pre");
            for character in text.chars() {
                let is_blank = character.is_ascii_whitespace() && !keeps_blanks;
                push(&mut units, if is_blank { Unit::Blank } else { Unit::Character(character) });
            }
        }
    });
    units.pop_if(|last| *last == Unit::Blank);
    units
}

/// Adds a unit, and keeps only the blanks that would be drawn.
fn push(units: &mut Vec<Unit>, unit: Unit) {
    if unit.breaks_line() {
        units.pop_if(|last| *last == Unit::Blank);
    }
    if unit != Unit::Blank || units.last().is_some_and(|last| *last != Unit::Blank && !last.breaks_line()) {
        units.push(unit);
    }
}

/// MultiMarkdown overlooks some uses of an abbreviation. So the export may have a mark where the reference
/// has none, if the reference has the same mark elsewhere.
fn unmark_overlooked_abbreviations(reference: &[Unit], export: &mut Vec<Unit>) {
    let (mut kept, mut is_in_extra_mark) = (0, false);
    export.retain(|unit| {
        let is_extra = match unit {
            Unit::Start(tag) if tag.name == "abbr" => {
                is_in_extra_mark = reference.get(kept) != Some(unit) && reference.contains(unit);
                is_in_extra_mark
            }
            Unit::End(name) if name == "abbr" => std::mem::take(&mut is_in_extra_mark),
            _ => false,
        };
        kept += usize::from(!is_extra);
        !is_extra
    });
}

/// MultiMarkdown gives one id to equal headings, and to each use of a picture, which HTML forbids. Recto
/// numbers the later headings and leaves the later pictures without. This undoes both, in the links too.
fn repeat_ids(reference: &[Unit], export: &mut [Unit]) {
    let (mut taken, mut renamed) = (BTreeSet::new(), Vec::new());
    for pair in reference.iter().zip(export.iter_mut()) {
        if let (Unit::Start(theirs), Unit::Start(ours)) = pair
            && let Some(id) = theirs.get("id")
            && !taken.insert(id)
            && ours.get("id").is_none_or(|own| is_numbered(own, id))
        {
            let own = ours.attributes.insert("id".into(), id.into());
            renamed.extend(own.map(|own| (format!("#{own}"), format!("#{id}"))));
        }
    }
    for unit in export {
        if let Unit::Start(tag) = unit
            && let Some(target) = tag.attributes.get_mut("href")
            && let Some((_, repeated)) = renamed.iter().find(|(own, _)| own == target)
        {
            target.clone_from(repeated);
        }
    }
}

/// Whether `name` is `stem` with a number, such as `tides-2`.
fn is_numbered(name: &str, stem: &str) -> bool {
    name.rsplit_once('-').is_some_and(|(start, number)| start == stem && number.parse::<u32>().is_ok())
}

impl Unit {
    fn breaks_line(&self) -> bool {
        match self {
            Self::Start(Tag { name, .. }) | Self::End(name) => {
                BREAKING.iter().any(|names| names.contains(&name.as_str()))
            }
            Self::Declaration(_) | Self::Character(_) | Self::Blank => false,
        }
    }
}

impl fmt::Display for Unit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Start(tag) => {
                write!(out, "<{}", tag.name)?;
                tag.attributes.iter().try_for_each(|(name, value)| write!(out, " {name}='{value}'"))?;
                write!(out, ">")
            }
            Self::End(name) => write!(out, "</{name}>"),
            Self::Declaration(text) => text.fmt(out),
            Self::Character(character) => character.fmt(out),
            Self::Blank => write!(out, " "),
        }
    }
}
