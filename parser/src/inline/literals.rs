//! Spans whose content is not Markdown: code, raw source and math.

use foldhash::HashMap;
use memchr::{memchr, memmem};
use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{alphanumeric1, char};
use nom::sequence::delimited;

use super::scanner::Scanner;
use crate::document::store::InlineTag;
use crate::grammar::html::Enclosed;
use crate::grammar::{BLANKS, Parsed};

/// Remembers the searches for a closer that have failed in this run, so that none is made twice.
#[derive(Default)]
pub(super) struct Searches {
    /// Once a search for backticks has failed: where the last run of each length starts.
    backticks: Option<HashMap<usize, usize>>,
    enclosed: [bool; Enclosed::KINDS],
    /// For `\\)` and `\\]`.
    math: [bool; 2],
}

impl Searches {
    /// The end of the comment, or the like, that opens at `at`.
    pub fn closer(&mut self, text: &str, at: usize, kind: Enclosed) -> Option<usize> {
        // Starting inside the opener lets `<!-->` be a whole comment.
        let found = find_once(text, at + 2, kind.closer(), &mut self.enclosed[kind as usize])?;
        Some(found + kind.closer().len())
    }

    /// The start of the next run of exactly `length` backticks.
    pub fn backticks(&mut self, text: &str, from: usize, length: usize) -> Option<usize> {
        if self.backticks.as_ref().is_some_and(|last| last.get(&length).is_none_or(|&start| start < from)) {
            return None;
        }
        let found = backtick_runs(text, from).find(|&(found, _)| found == length);
        if found.is_none() {
            self.backticks = Some(backtick_runs(text, from).collect());
        }
        found.map(|(_, start)| start)
    }
}

/// The length and the start of each run of backticks.
fn backtick_runs(text: &str, mut from: usize) -> impl Iterator<Item = (usize, usize)> {
    std::iter::from_fn(move || {
        let start = from + memchr(b'`', &text.as_bytes()[from..])?;
        from = text.len() - text[start..].trim_start_matches('`').len();
        Some((from - start, start))
    })
}

fn find_once(text: &str, from: usize, closer: &str, has_failed: &mut bool) -> Option<usize> {
    let found = if *has_failed { None } else { memmem::find(&text.as_bytes()[from..], closer.as_bytes()) };
    *has_failed = found.is_none();
    found.map(|distance| from + distance)
}

/// `{=latex}` or `{=*}`.
fn raw_format(input: &str) -> Parsed<'_, &str> {
    delimited(tag("{="), alt((alphanumeric1, tag("*"))), char('}')).parse(input)
}

impl Scanner<'_, '_> {
    pub(super) fn backticks(&mut self, at: usize) -> usize {
        let (text, start) = (self.text, self.run_end(at));
        let Some(close) = self.searches.backticks(text, start, start - at) else {
            return self.backtick_quote(at..start);
        };
        let (code, end) = (self.trim_code(&text[start..close]), close + start - at);
        if self.rules.raw_source
            && let Ok((rest, format)) = raw_format(&text[end..])
        {
            let tag = InlineTag::Raw(self.keep_indexed(format));
            self.keep_indexed(code);
            return self.leaf(at..self.offset_of(rest), tag);
        }
        let index = if code.contains('\n') || self.in_cell && code.contains("\\|") {
            let lines: Vec<&str> = code.split('\n').collect();
            let later = lines[1..].iter().flat_map(|line| [" ", line.trim_start_matches(BLANKS)]);
            let joined: String = [lines[0]].into_iter().chain(later).collect();
            self.output.builder.chunk.store(&if self.in_cell { joined.replace("\\|", "|") } else { joined })
        } else {
            self.keep_indexed(code)
        };
        self.leaf(at..end, InlineTag::Code(index))
    }

    fn trim_code<'t>(&self, code: &'t str) -> &'t str {
        const SPACE: [char; 2] = [' ', '\n'];
        let last_line = code.trim_end_matches(BLANKS);
        let code = if last_line.ends_with('\n') { last_line } else { code };
        let first_line = code.strip_prefix('\n').map(|rest| rest.trim_start_matches(BLANKS));
        let trimmed = first_line.unwrap_or(code).trim_matches(SPACE);
        if trimmed.is_empty() {
            code
        } else if self.rules.code_is_trimmed {
            // Only the last space is padding after a backslash; the one before it is escaped.
            let with_space = first_line.unwrap_or(code).trim_start_matches(SPACE);
            if trimmed.ends_with('\\') && with_space[trimmed.len()..].starts_with("  ") {
                &with_space[..=trimmed.len()]
            } else {
                trimmed
            }
        } else {
            first_line.or(code.strip_prefix(' ')).and_then(|rest| rest.strip_suffix(SPACE)).unwrap_or(code)
        }
    }

    /// `\\(x\\)` or `\\[x\\]`.
    pub(super) fn bracket_math(&mut self, at: usize) -> Option<usize> {
        let text = self.text;
        let (closer, display) = match text.as_bytes()[at..] {
            [_, b'\\', b'(', ..] if self.rules.bracket_math => (r"\\)", false),
            [_, b'\\', b'[', ..] if self.rules.bracket_math => (r"\\]", true),
            _ => return None,
        };
        let close = find_once(text, at + 3, closer, &mut self.searches.math[usize::from(display)])?;
        let tex = self.keep_indexed(&text[at + 3..close]);
        let tag = self.output.builder.chunk.formula(tex, display, false);
        Some(self.leaf(at..close + 3, tag))
    }

    /// `$x$` or `$$x$$`. Only the next unescaped delimiter can close one, so prices stay text.
    pub(super) fn dollars(&mut self, at: usize) -> usize {
        let (text, start) = (self.text, self.run_end(at));
        let display = start - at == 2;
        if start - at > 2 || self.before(at).is_ascii_alphanumeric() {
            return start;
        }
        let is_unescaped = |&found: &usize| !text[..found].ends_with('\\') || text[..found].ends_with("\\\\");
        let mut closers = text[start..].match_indices(&text[at..start]).map(|(distance, _)| start + distance);
        let Some(close) = closers.find(is_unescaped) else { return start };
        let (mut tex, end) = (&text[start..close], close + start - at);
        let padding = (tex.starts_with(char::is_whitespace), tex.ends_with(char::is_whitespace));
        // GitHub also has $`x`$.
        tex = tex.strip_prefix('`').and_then(|rest| rest.strip_suffix('`')).unwrap_or(tex);
        let is_padded_well = padding == (false, false) || display && padding == (true, true);
        if !is_padded_well
            || tex.trim().is_empty()
            || tex.contains('`')
            || self.after(end).is_ascii_alphanumeric()
        {
            return start;
        }
        let tex = self.keep_indexed(tex);
        let tag = self.output.builder.chunk.formula(tex, display, true);
        self.leaf(at..end, tag)
    }
}
