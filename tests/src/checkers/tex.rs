//! Compares LaTeX with a reference, however its lines are broken and indented.

use std::collections::BTreeSet;
use std::fmt;

use super::difference::Difference;

#[derive(Clone, Copy, PartialEq)]
enum Unit<'a> {
    /// One or more empty lines.
    Paragraph,
    /// The name in a `\label`.
    Label(&'a str),
    /// A command, a word or a single sign.
    Other(&'a str),
}

/// The first place at which `export` has other commands, words or paragraphs than `reference`.
pub fn difference(reference: &str, export: &str) -> Option<Difference> {
    let (reference, mut export) = (units(reference), units(export));
    // MultiMarkdown gives one label to equal headings or figures, of which LaTeX warns. Recto renames the
    // later ones.
    let mut taken = BTreeSet::new();
    for (theirs, ours) in reference.iter().zip(&mut export) {
        if let (Unit::Label(label), Unit::Label(_)) = (*theirs, *ours)
            && !taken.insert(label)
        {
            *ours = *theirs;
        }
    }
    Difference::between(&reference, &export)
}

fn units(tex: &str) -> Vec<Unit<'_>> {
    let mut units = Vec::new();
    for mut line in tex.trim().lines().map(str::trim) {
        if line.is_empty() && units.last() != Some(&Unit::Paragraph) {
            units.push(Unit::Paragraph);
        }
        while let Some((unit, rest)) = first_unit(line) {
            units.push(unit);
            line = rest.trim_start();
        }
    }
    units
}

fn first_unit(line: &str) -> Option<(Unit<'_>, &str)> {
    if let Some((name, rest)) = line.strip_prefix("\\label{").and_then(|rest| rest.split_once('}')) {
        return Some((Unit::Label(name), rest));
    }
    let mut characters = line.chars();
    let rest = match characters.next()? {
        '\\' => characters.as_str().trim_start_matches(|it: char| it.is_ascii_alphabetic()),
        first if is_in_word(first) => line.trim_start_matches(is_in_word),
        _ => characters.as_str(),
    };
    Some((Unit::Other(&line[..line.len() - rest.len()]), rest))
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl fmt::Display for Unit<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Paragraph => write!(out, "\\par "),
            Self::Label(name) => write!(out, "\\label{{{name}}} "),
            Self::Other(text) => write!(out, "{text} "),
        }
    }
}
