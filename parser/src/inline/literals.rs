//! Spans whose content is not Markdown: code, raw source and math.

use std::ops::Range;

use foldhash::HashMap;
use memchr::{memchr, memchr3, memmem};

use super::scanner::Scanner;
use crate::document::store::InlineTag;
use crate::grammar::BLANKS;
use crate::grammar::habits::{self, ENVIRONMENT_ENDS};
use crate::grammar::html::Enclosed;
use crate::grammar::literal::{MathOpener, bracket_opener, dollar_math, loose_math, raw_format};
use crate::raw_html::TagNames;

/// Remembers the searches for a closer that have failed in this run, so that none is made twice.
#[derive(Default)]
pub(super) struct Searches {
    /// Once a search for backticks has failed: where the last run of each length starts.
    backticks: Option<HashMap<usize, usize>>,
    enclosed: [bool; Enclosed::KINDS],
    /// For `\\)` and `\\]`.
    math: [bool; 2],
    /// For each environment, without its star and with it.
    environments: [[bool; 2]; ENVIRONMENT_ENDS.len()],
    /// For `*/}`.
    comment: bool,
    /// Once a tag needs its partner looked for.
    pub tags: Option<Box<TagNames>>,
}

impl Searches {
    /// The end of the comment, or the like, that opens at `at`.
    pub fn closer(&mut self, text: &str, at: usize, kind: Enclosed) -> Option<usize> {
        // Starting inside the opener lets `<!-->` be a whole comment.
        let found = find_once(text, at + 2, kind.closer(), &mut self.enclosed[kind as usize])?;
        Some(found + kind.closer().len())
    }

    /// The end of the MDX comment whose text starts at `from`.
    pub fn comment_end(&mut self, text: &str, from: usize) -> Option<usize> {
        find_once(text, from, "*/}", &mut self.comment).map(|closer| closer + 3)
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

/// Where code and formulas stand in a run, as far as that can be told without reading the rest.
pub(crate) fn literal_spans(text: &str) -> impl Iterator<Item = Range<usize>> {
    let (mut searches, mut from) = (Searches::default(), 0);
    std::iter::from_fn(move || {
        loop {
            let at = from + memchr3(b'`', b'$', b'\\', text.as_bytes().get(from..)?)?;
            let mark = char::from(text.as_bytes()[at]);
            from = if mark == '\\' { at + 2 } else { text.len() - text[at..].trim_start_matches(mark).len() };
            let end = match mark {
                '`' => searches.backticks(text, from, from - at).map(|closer| closer + from - at),
                '$' => dollar_math(&text[at..]).ok().map(|(rest, _)| text.len() - rest.len()),
                _ => None,
            };
            if let Some(end) = end {
                from = end;
                return Some(at..end);
            }
        }
    })
}

/// Whether a formula in `text` has TeX's own delimiters and a command, a script or an equation.
pub(super) fn has_tex(text: &str) -> bool {
    let starts = memmem::find_iter(text.as_bytes(), r"\(").filter(|&at| !text[..at].ends_with('\\'));
    starts
        .filter_map(|at| habits::tex_math(&text[at..], false).ok())
        .any(|(_, (tex, _))| tex.contains(['\\', '^', '_', '=']))
}

fn find_once(text: &str, from: usize, closer: &str, has_failed: &mut bool) -> Option<usize> {
    let found = if *has_failed { None } else { memmem::find(&text.as_bytes()[from..], closer.as_bytes()) };
    *has_failed = found.is_none();
    found.map(|distance| from + distance)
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
        let opener = self.rules.bracket_math.then(|| bracket_opener(&text[at..]).ok());
        let (rest, MathOpener { closer, display }) = opener.flatten()?;
        let start = self.offset_of(rest);
        let close = find_once(text, start, closer, &mut self.searches.math[usize::from(display)])?;
        Some(self.formula(at..close + closer.len(), &text[start..close], display, false))
    }

    /// `\(x\)`, `\[x\]`, or an environment with no delimiters around it.
    pub(super) fn tex_math(&mut self, at: usize) -> Option<usize> {
        let text = self.rules.tex_delimiters.then_some(self.text)?;
        let among_math = text[at..].starts_with(r"\(") && self.has_tex();
        if let Ok((rest, (tex, display))) = habits::tex_math(&text[at..], among_math) {
            return Some(self.formula(at..self.offset_of(rest), tex, display, false));
        }
        let (_, (kind, has_star)) = habits::environment_opener(&text[at..]).ok()?;
        let closer = [ENVIRONMENT_ENDS[kind], if has_star { "*}" } else { "}" }].concat();
        let end = find_once(text, at, &closer, &mut self.searches.environments[kind][usize::from(has_star)])?
            + closer.len();
        Some(self.formula(at..end, &text[at..end], true, false))
    }

    /// In most dialects, a formula does not open inside a word, as in `US$5`.
    pub(super) fn dollars(&mut self, at: usize) -> usize {
        let text = self.text;
        let is_loose = self.rules.math_in_words;
        let read = || {
            dollar_math(&text[at..])
                .or_else(|error| if is_loose { loose_math(&text[at..]) } else { Err(error) })
        };
        match (is_loose || !self.before(at).is_ascii_alphanumeric()).then(read) {
            Some(Ok((rest, (tex, true))))
                if let Some((label, end)) = self.formula_label(self.offset_of(rest)) =>
            {
                let chunk = &mut self.output.builder.chunk;
                let tex = chunk.store(&format!("{}\n\\label{{{label}}}", tex.trim()));
                let tag = chunk.formula(tex, true, true);
                self.leaf(at..end, tag)
            }
            Some(Ok((rest, (tex, display)))) => self.formula(at..self.offset_of(rest), tex, display, true),
            _ => self.run_end(at),
        }
    }

    fn formula(&mut self, range: Range<usize>, tex: &str, display: bool, dollars: bool) -> usize {
        let tex = self.keep_indexed(tex);
        let tag = self.output.builder.chunk.formula(tex, display, dollars);
        self.leaf(range, tag)
    }
}
