//! Counts the constructs, outside code, that only one dialect reads.

use std::cell::LazyCell;
use std::sync::LazyLock;

use aho_corasick::{AhoCorasick, Input, MatchKind};
use memchr::memmem;

use super::sighting::Sighting;
use super::{Choice, Reason, papers};
use crate::Dialect::{self, MultiMarkdown, Obsidian, Pandoc, Site};
use crate::grammar::wiki::{block_id, wiki_link};
use crate::grammar::{attributes, boxes, habits, include, markers, mdx};
use crate::{Alert, Entry, Metadata};

/// How much of a text is searched for every construct. The rest is searched for comments, which are private.
const SAMPLE: usize = 64 << 10;
/// So many constructs settle the matter.
const ENOUGH: usize = 24;

struct Witness {
    signs: &'static [&'static str],
    dialect: Dialect,
    /// Finishes the sentence "The text has…".
    name: &'static str,
    holds: fn(&Sighting) -> bool,
}

const fn witness(
    signs: &'static [&'static str],
    dialect: Dialect,
    name: &'static str,
    holds: fn(&Sighting) -> bool,
) -> Witness {
    Witness { signs, dialect, name, holds }
}

const COMMENT: Witness = witness(&["%%"], Obsidian, "a %%comment%%", is_comment);

const WIKI_LINK: &str = "a [[wiki link]]";

const NOTE: &str = "an ^[inline note]";
const BOX: &str = "a ::: box";
const ATTRIBUTES: &str = "an {#attribute .list}";

/// Of two signs that start at one place, the earlier in this list is taken.
static WITNESSES: &[Witness] = &[
    COMMENT,
    witness(&["[@", "[-@", "; @", "[see @"], Pandoc, "a [@citation]", papers::is_citation),
    witness(
        &["@fig", "@tbl", "@sec", "@eq", "@lst", r"\autoref{"],
        Pandoc,
        "a @fig:reference",
        papers::is_reference,
    ),
    witness(
        &[
            "{#fig:",
            "{#fig-",
            "{#tbl:",
            "{#tbl-",
            "{#sec:",
            "{#sec-",
            "{#eq:",
            "{#eq-",
            "{#refs}",
            "{-}",
            "{.unnumbered",
            "{.smallcaps",
            "{.callout-",
        ],
        Pandoc,
        "one of Pandoc's {#attribute .lists}",
        papers::is_attribute_list,
    ),
    witness(papers::COMMANDS, Pandoc, "a line of TeX", |seen| {
        seen.before.is_empty() || seen.before == r"\newpage"
    }),
    witness(&["+--", "+:-", "--- -"], Pandoc, "a table drawn with dashes", papers::is_table),
    witness(&["[["], Obsidian, WIKI_LINK, is_wiki_link),
    witness(&[" ^"], Obsidian, "a ^block-id", |seen| {
        block_id(&seen.line[1..]).is_ok_and(|(_, id)| {
            id.len() >= 6 && id.contains(char::is_numeric) && id.contains(char::is_alphabetic)
        })
    }),
    witness(&["^["], Obsidian, NOTE, |seen| {
        !seen.before.ends_with(['[', '/', '"', '\'', '(', '^'])
            && seen.line.split_once(']').is_some_and(|(note, _)| note.matches(' ').count() > 1)
    }),
    witness(&["!!!", "???"], Site, "a !!! box", |seen| {
        seen.opens_line()
            && boxes::admonition(seen.line)
                .is_ok_and(|(_, marker)| Alert::is_type(marker.name) || seen.line.ends_with('"'))
    }),
    witness(&["/// "], Site, "a /// box", |seen| {
        seen.before.trim_end_matches('/').is_empty()
            && boxes::slashed_opener(seen.line)
                .is_ok_and(|(_, (_, it))| Alert::is_type(it.name) || it.name == "tab")
    }),
    witness(&["=== \""], Site, "=== tabs", |seen| seen.opens_line() && boxes::tab(seen.line).is_ok()),
    witness(&[":::"], Site, BOX, |seen| seen.opens_line() && boxes::container_opener(seen.line).is_ok()),
    witness(&["{#", "{:", "{.", "{ #", "{ ."], Site, ATTRIBUTES, |seen| {
        attributes::attribute_list(seen.line).is_ok_and(|(rest, _)| {
            seen.before.ends_with(')')
                || seen.line.starts_with("{: ") && seen.before.ends_with([']', '*'])
                || rest.trim().is_empty() && (seen.before.starts_with('#') || seen.opens_line())
        })
    }),
    witness(&["){"], Site, ATTRIBUTES, |seen| {
        seen.before.contains("](") && attributes::attribute_list(&seen.line[1..]).is_ok()
    }),
    witness(&["import "], Site, "an MDX import", |seen| {
        seen.before.is_empty() && mdx::module_statement(seen.rest).is_ok()
    }),
    witness(&["<Tabs"], Site, "<Tabs>", |seen| seen.opens_line()),
    witness(&["{/*"], Site, "an MDX comment", |seen| seen.opens_line() || seen.line.contains("*/}")),
    witness(&["{%", "{{<", "{{%"], Site, "a template tag", |seen| habits::template_tag(seen.line).is_ok()),
    witness(&["{{"], MultiMarkdown, "an {{include}}", |seen| {
        let is_file = |name: &str| {
            name.rsplit_once('.').is_some_and(|(_, end)| ["md", "mmd", "txt", "markdown", "*"].contains(&end))
        };
        seen.line.starts_with("{{TOC") || include::marker(seen.line).is_ok_and(|(_, name)| is_file(name))
    }),
    witness(&["[#"], MultiMarkdown, "a [#citation]", |seen| {
        !seen.before.ends_with('[')
            && seen.line[2..].starts_with(char::is_alphabetic)
            && seen
                .line
                .split_once(']')
                .is_some_and(|(_, after)| !after.starts_with(['(', '[']) && !after.starts_with(": http"))
    }),
    witness(&["[%"], MultiMarkdown, "a [%variable]", |seen| {
        seen.line[2..].split_once(']').is_some_and(|(key, _)| {
            key.len() > 2 && key.chars().all(|letter| letter.is_alphabetic() || letter == ' ')
        })
    }),
    witness(&["{++", "{--", "{~~", "{>>"], MultiMarkdown, "CriticMarkup", |seen| {
        ["++}", "--}", "~~}", "<<}"].iter().any(|closer| seen.line.contains(closer))
    }),
    witness(&[r"\\(", r"\\["], MultiMarkdown, r"\\(math\\)", |seen| {
        seen.line.contains(r"\\)") || seen.line.contains(r"\\]")
    }),
];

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

/// `50%%` is a number, `a %% b` a remainder, and `%%time` or `%%s` has no partner that closes it.
fn is_comment(seen: &Sighting) -> bool {
    if seen.before.ends_with(|last: char| last.is_ascii_digit() || "%\\".contains(last)) {
        return false;
    }
    let inside = seen.rest[2..].trim_start_matches('%');
    let closer = || memmem::find(inside.as_bytes(), b"%%").map(|at| inside.split_at(at));
    let is_in_sentence = inside.starts_with(' ') && seen.before.trim_end().ends_with(char::is_alphanumeric);
    !inside.starts_with('{')
        && closer().is_some_and(|(words, after)| {
            let is_placeholder = words.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_')
                && !matches!(words, "TODO" | "FIXME");
            let closes =
                !words.ends_with(char::is_whitespace) || !after[2..].starts_with(char::is_alphanumeric);
            // Operands are numbers and single letters.
            let is_word = |word: Option<&str>| {
                word.is_some_and(|word| word.chars().filter(|it| it.is_alphabetic()).count() > 1)
            };
            let is_remark = || {
                let ends_line =
                    after[2..].trim_start_matches(' ').chars().next().is_none_or(|next| next == '\n');
                words.ends_with(' ')
                    && !words.contains('\n')
                    && (ends_line
                        || is_word(words.split_whitespace().next())
                            && is_word(words.split_whitespace().next_back()))
            };
            !is_placeholder && closes && !words.contains("```") && (!is_in_sentence || is_remark())
        })
}

/// A key, an attribute of C++ or a cited work is written so too.
fn is_one_word(seen: &Sighting) -> bool {
    let is_bare = wiki_link(seen.line).is_ok_and(|(after, link)| {
        link.name.len() + after.len() + 4 == seen.line.len() && !link.name.contains(' ')
    });
    is_bare && !seen.before.ends_with('!')
}

/// Whether a definition near the end of the text makes `[[name]]` a link in brackets.
fn is_defined(seen: &Sighting, name: &str) -> bool {
    const NEAR: usize = 8 << 10;
    let end = &seen.rest.as_bytes()[seen.rest.len().saturating_sub(NEAR)..];
    memmem::find_iter(end, b"]: ")
        .any(|at| end[..at].strip_suffix(name.as_bytes()).is_some_and(|it| it.ends_with(b"\n[")))
}

/// Not `a[[0]]`, `[[1]](address)`, `[[1, 2]]` or `[[ -f file ]]`.
fn is_wiki_link(seen: &Sighting) -> bool {
    let is_name = |name: &str| {
        let has_words = name.contains(char::is_alphabetic) || name.len() >= 8 && !name.contains(',');
        has_words && !name.starts_with(['"', '\'', ':', '$', '!'])
    };
    !seen.follows_word()
        && !seen.line[2..].starts_with(' ')
        && habits::contents_word(seen.line).is_err()
        && wiki_link(seen.line).is_ok_and(|(after, link)| {
            !after.starts_with(['(', '['])
                && !is_defined(seen, link.name)
                && (is_name(link.name)
                    || seen.line.starts_with("[[#") && !seen.line[3..].starts_with(char::is_numeric))
        })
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
    pub fn of(texts: &[&str], metadata: &Metadata, is_published: impl Fn() -> bool) -> Self {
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
        let is_paper = tally.0.iter().any(|it| it.0 == Pandoc) || found.iter().any(|it| it.1 == Pandoc);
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
