//! The constructs that tell of a dialect, and how each is told from text that only looks like it.

use memchr::memmem;

use super::papers;
use super::sighting::Sighting;
use crate::Alert;
use crate::Dialect::{self, MultiMarkdown, Obsidian, Pandoc, Site};
use crate::grammar::wiki::{block_id, wiki_link};
use crate::grammar::{attributes, boxes, habits, include, mdx};

pub(super) struct Witness {
    pub signs: &'static [&'static str],
    pub dialect: Dialect,
    /// Finishes the sentence "The text has…".
    pub name: &'static str,
    pub holds: fn(&Sighting) -> bool,
}

const fn witness(
    signs: &'static [&'static str],
    dialect: Dialect,
    name: &'static str,
    holds: fn(&Sighting) -> bool,
) -> Witness {
    Witness { signs, dialect, name, holds }
}

pub(super) const COMMENT: Witness = witness(&["%%"], Obsidian, "a %%comment%%", is_comment);

pub(super) const WIKI_LINK: &str = "a [[wiki link]]";

pub(super) const NOTE: &str = "an ^[inline note]";
pub(super) const BOX: &str = "a ::: box";
pub(super) const ATTRIBUTES: &str = "an {#attribute .list}";

/// Of two signs that start at one place, the earlier in this list is taken.
pub(super) static WITNESSES: &[Witness] = &[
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
pub(super) fn is_one_word(seen: &Sighting) -> bool {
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
