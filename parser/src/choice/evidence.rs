//! Counts the constructs, outside code, that only one dialect reads.

use std::cell::LazyCell;
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, Input, MatchKind};
use memchr::memmem;

use super::sighting::Sighting;
use super::witnesses::{ATTRIBUTES, BOX, COMMENT, NOTE, WIKI_LINK, WITNESSES, Witness, is_one_word};
use super::{Choice, Reason, papers};
use crate::Dialect::{self, MultiMarkdown, Obsidian, Pandoc, Site};
use crate::grammar::markers;
use crate::{Entry, Metadata};

/// How much of a text is searched for every construct. The rest is searched for comments, which are private.
const SAMPLE: usize = 64 << 10;
/// So many constructs settle the matter.
const ENOUGH: usize = 24;

const FENCES: [&str; 2] = ["```", "~~~"];

/// Finds the fences and some signs, and gives each sign's witness by its number after the fences.
type Signs = (AhoCorasick, Vec<&'static Witness>);

static SIGNS: LazyLock<Signs> = LazyLock::new(|| signs(|_| true));
/// So few are found much faster. Those that end with a `%` take it from a comment's mark.
static COMMENT_SIGNS: LazyLock<Signs> = LazyLock::new(|| signs(|sign| sign.ends_with('%')));

fn signs(is_wanted: fn(&str) -> bool) -> Signs {
    let all = WITNESSES.iter().flat_map(|witness| witness.signs.iter().map(move |&sign| (sign, witness)));
    let (signs, witnesses): (Vec<_>, Vec<_>) = all.filter(|(sign, _)| is_wanted(sign)).unzip();
    let searcher =
        AhoCorasick::builder().match_kind(MatchKind::LeftmostFirst).build(FENCES.into_iter().chain(signs));
    (searcher.expect("a few short patterns always fit"), witnesses)
}

/// Each construct in `text` that tells of a dialect: its offset, that dialect and its name.
fn constructs(
    text: &str,
    (searcher, witnesses): &'static Signs,
) -> impl Iterator<Item = (usize, Dialect, &'static str)> {
    let mut from = 0;
    let mut end = text.len().min(SAMPLE);
    std::iter::from_fn(move || {
        loop {
            let Some(found) = searcher.find(Input::new(text).range(from.min(end)..end)) else {
                // Only with fences in view can a later comment be told from code.
                let from_end = from.max(end.saturating_sub(1));
                end = text
                    .as_bytes()
                    .get(from_end..)
                    .filter(|_| end < text.len())
                    .and_then(|rest| memmem::find(rest, b"%%"))
                    .map(|_| text.len())?;
                continue;
            };
            let (at, seen) = (found.start(), Sighting::at(text, found.start()));
            from = found.end();
            match found.pattern().as_usize().checked_sub(FENCES.len()).map(|index| witnesses[index]) {
                Some(witness) if (witness.holds)(&seen) && !seen.is_in_code() => {
                    return Some((at, witness.dialect, witness.name));
                }
                Some(_) => {}
                None => {
                    let is_first =
                        seen.before.bytes().all(|byte| b" \t>-*+.".contains(&byte) || byte.is_ascii_digit());
                    let Some((_, (fence, info))) =
                        markers::opening_fence(seen.line).ok().filter(|_| is_first)
                    else {
                        continue;
                    };
                    let (marks, code) = seen.rest.as_bytes().split_at(fence.length);
                    let mut closers = memmem::find_iter(code, marks).map(|closer| at + fence.length + closer);
                    from = closers
                        .find(|&closer| Sighting::at(text, closer).opens_line())
                        .map_or(text.len(), |closer| closer + fence.length);
                    if info.contains(" title=") {
                        return Some((at, Site, "a title on a code fence"));
                    }
                }
            }
        }
    })
}

/// Where the first of Obsidian's comments stands in `text`.
pub fn first_comment(text: &str) -> Option<usize> {
    memmem::find(text.as_bytes(), b"%%")?;
    constructs(text, &COMMENT_SIGNS).find(|&(.., name)| name == COMMENT.name).map(|(at, ..)| at)
}

/// For each dialect with any evidence: how much, and the first construct.
pub(super) struct Tally(Vec<(Dialect, usize, &'static str)>);

impl Tally {
    /// Where `is_published` holds, on a site or in a repository, a single word in double brackets is no evidence.
    /// Where Recto `is_called` as pandoc would be, what Pandoc shares with another dialect counts for Pandoc.
    pub fn of(texts: &[&str], metadata: &Metadata, is_called: bool, is_published: impl Fn() -> bool) -> Self {
        /// Metadata stands once, where other constructs can stand many times.
        const METADATA: usize = 2;
        let is_bare = texts.first().is_some_and(|text| !text.starts_with("---") && !text.starts_with("+++"));
        let tells = |entry: &Entry| entry.is_only_multimarkdown() || is_bare && entry.is_sure_metadata();
        let mut tally = Self(Vec::new());
        if metadata.entries().iter().any(tells) {
            tally.0.push((MultiMarkdown, METADATA, "MultiMarkdown's metadata"));
        }
        if let Some(name) = papers::opening(texts.first().unwrap_or(&""), metadata) {
            tally.0.push((Pandoc, METADATA, name));
        }
        let is_published = LazyCell::new(is_published);
        let counts = |text: &str, at: usize, name: &str| {
            !(name == WIKI_LINK && is_one_word(&Sighting::at(text, at)) && *is_published)
        };
        let found = texts
            .iter()
            .flat_map(|text| constructs(text, &SIGNS).filter(move |&(at, _, name)| counts(text, at, name)));
        let found: Vec<_> = found.take(ENOUGH).collect();
        let is_paper =
            is_called || tally.0.iter().any(|it| it.0 == Pandoc) || found.iter().any(|it| it.1 == Pandoc);
        // Pandoc reads these too. They come last, so that a construct of its own is the reason.
        let (shared, own): (Vec<_>, Vec<_>) =
            found.into_iter().partition(|(.., name)| is_paper && [NOTE, BOX, ATTRIBUTES].contains(name));
        for (_, dialect, name) in
            own.into_iter().chain(shared.into_iter().map(|(at, _, name)| (at, Pandoc, name)))
        {
            match tally.0.iter_mut().find(|(known, ..)| *known == dialect) {
                Some((_, count, _)) => *count += 1,
                None => tally.0.push((dialect, 1, name)),
            }
        }
        tally
    }

    /// A choice that the text's constructs made earlier stands until another dialect has more than twice its
    /// evidence, so that the page does not flap while someone writes. Obsidian wins a tie, as it hides comments.
    pub fn winner(&self, previous: Option<Choice>) -> Option<(Dialect, Reason)> {
        let previous = previous.filter(|choice| matches!(choice.reason, Reason::Construct(_)));
        let weight = |&&(dialect, count, _): &&(Dialect, usize, &str)| {
            let is_held = previous.is_some_and(|choice| choice.dialect == dialect);
            (count << usize::from(is_held), is_held, dialect == Obsidian)
        };
        let winner =
            self.0.iter().max_by_key(weight).map(|&(dialect, _, name)| (dialect, Reason::Construct(name)));
        winner.or(previous.map(|choice| (choice.dialect, choice.reason)))
    }
}
