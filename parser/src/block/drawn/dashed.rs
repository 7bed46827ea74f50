//! Measures simple and multiline tables, whose columns are runs of dashes.

use super::ruler::Ruler;
use super::{Cell, Drawing};
use crate::grammar::drawn::dashes;
use crate::{Align, Column};

/// A rule with more runs is no table's. That bounds the empty cells that short lines stand for.
const MAX_COLUMNS: usize = 100;

fn is_rule(line: &str) -> bool {
    dashes(line).is_ok()
}

/// A simple table: one line of headings, the dashes, and a row on each line.
pub(super) fn below_head<'a>(mut lines: impl Iterator<Item = &'a str>) -> Option<Drawing<'a>> {
    let (head, rule) = (lines.next()?, lines.next()?);
    let places = places(rule)?;
    let (mut rows, mut last_line) = (Vec::new(), rule);
    for line in lines.take_while(|line| !line.is_empty() && !line.starts_with(":::")) {
        last_line = line;
        if is_rule(line) {
            break;
        }
        rows.push(vec![line]);
    }
    draw(&places, vec![head], rows, last_line)
}

/// A table that opens and ends with dashes. Blank lines, if it has any, part its rows.
pub(super) fn between_rules<'a>(mut lines: impl Iterator<Item = &'a str>) -> Option<Drawing<'a>> {
    let top = lines.next()?;
    let (above, rule) = up_to_rule(&mut lines)?;
    let mut lines = lines.peekable();
    let has_head = lines.peek().is_some_and(|next| !next.is_empty() && !next.starts_with(':'));
    let (places, head, (body, last_line)) = match has_head {
        true if above.contains(&"") => return None,
        true => (places(rule)?, above, up_to_rule(&mut lines)?),
        false => (places(top)?, Vec::new(), (above, rule)),
    };
    let rows = match has_head || body.contains(&"") {
        true => body.split(|line| line.is_empty()).filter(|row| !row.is_empty()).map(Vec::from).collect(),
        false => body.into_iter().map(|line| vec![line]).collect(),
    };
    draw(&places, head, rows, last_line)
}

/// The lines before the next rule, the first of which is not blank, and that rule.
fn up_to_rule<'a>(lines: &mut impl Iterator<Item = &'a str>) -> Option<(Vec<&'a str>, &'a str)> {
    let mut before = vec![lines.next().filter(|first| !first.is_empty() && !is_rule(first))?];
    loop {
        match lines.next()? {
            rule if is_rule(rule) => return Some((before, rule)),
            line => before.push(line),
        }
    }
}

/// Where each column's dashes start and end.
fn places(rule: &str) -> Option<Vec<(usize, usize)>> {
    let (_, runs) = dashes(rule).ok().filter(|(_, runs)| (2..=MAX_COLUMNS).contains(&runs.len()))?;
    let ruler = Ruler::new(rule);
    Some(runs.into_iter().map(|run| ruler.columns_of(run)).collect())
}

fn draw<'a>(
    places: &[(usize, usize)],
    head: Vec<&'a str>,
    body: Vec<Vec<&'a str>>,
    last_line: &'a str,
) -> Option<Drawing<'a>> {
    let slice = |ruler: &Ruler<'a>, column: usize| {
        let from = if column == 0 { 0 } else { places[column].0 };
        ruler.between(from, places.get(column + 1).map_or(usize::MAX, |next| next.0))
    };
    let row = |lines: &Vec<&'a str>| {
        let rulers: Vec<_> = lines.iter().map(|line| Ruler::new(line)).collect();
        let lines = |column: usize| rulers.iter().map(|ruler| slice(ruler, column)).collect();
        (0..places.len()).map(|column| Cell { lines: lines(column), column, columns: 1, rows: 1 }).collect()
    };
    // A heading, or else the first row, shows the alignment by the end of the dashes that it is flush with.
    let first_row = body.first()?;
    let guides: Vec<_> =
        (if head.is_empty() { &first_row[..1] } else { &head }).iter().map(|it| Ruler::new(it)).collect();
    let column = |(column, &(start, end)): (usize, &(usize, usize))| {
        let words = guides.iter().map(|ruler| (ruler, slice(ruler, column).trim_ascii()));
        let shortest = words.filter(|(_, words)| !words.is_empty()).min_by_key(|(_, words)| words.len());
        let align = shortest.and_then(|(ruler, words)| match ruler.columns_of(words) {
            (from, to) if from > start => Some(if to < end { Align::Center } else { Align::Right }),
            (_, to) => (to < end).then_some(Align::Left),
        });
        Column { align, ..Column::default() }
    };
    let head = Some(head).filter(|head| !head.is_empty());
    Some(Drawing {
        columns: places.iter().enumerate().map(column).collect(),
        head: usize::from(head.is_some()),
        rows: head.iter().chain(&body).map(row).collect(),
        last_line,
        holds_blocks: false,
    })
}
