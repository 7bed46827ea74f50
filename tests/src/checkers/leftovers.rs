//! Looks for signs that a document of another tool was misread: markup that the page shows as it was typed,
//! and words that the page lacks.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use regex::Regex;

use super::markup::{Event, walk};
use super::program::run_within;
use super::source::visible_text;
use super::words::words;
use super::{Fault, assert_each_passes};
use crate::recto;

/// Shorter runs of letters are often parts of markup.
const SHORTEST: usize = 4;
/// What the source means to show is only estimated, so this share of its words may be missing.
const MOST_LOST_PERCENT: usize = 10;
/// A short note may lack this many, whatever their share.
const ALWAYS_FORGIVEN: usize = 2;

/// The elements in which markup may stand as text, or whose text is not shown.
const LITERAL: [&str; 8] = ["pre", "code", "kbd", "math", "svg", "head", "style", "script"];
/// The elements that go on with the line that they are in.
const SPANS: [&str; 13] =
    ["span", "a", "abbr", "b", "i", "u", "em", "strong", "mark", "ins", "del", "sub", "sup"];

/// Markup that CommonMark lacks, and that a reader should never see.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Syntax {
    /// `[[Note]]`
    WikiLink,
    /// `[!tip]`
    Callout,
    /// `%%private%%`
    Comment,
    /// `==marked==`
    Highlight,
    /// `[see @alder]`
    Citation,
    /// `@fig:pier`
    CrossReference,
    /// `{#id}`, `{: .class}`, `{-}` or `{width=50%}`
    Attributes,
    /// `!!! note` or `??? note`
    Admonition,
    /// `=== "Title"`
    Tab,
    /// `::: warning`
    ColonFence,
    /// `:tada:`
    Shortcode,
    /// `+++`
    TomlFence,
    /// `+---+`
    GridTable,
    /// `\newpage` or `\ref{pier}`
    Tex,
    /// `import Tabs from "tabs"`
    Import,
}

/// What each syntax looks like in one line of a page. Smart punctuation may have changed dashes and quotes.
static SIGNS: LazyLock<[(Syntax, Regex); 15]> = LazyLock::new(|| {
    [
        (Syntax::WikiLink, r"\[\[.+?\]\]"),
        (Syntax::Callout, r"\[![\w-]+\]"),
        (Syntax::Comment, "%%.{0,40}"),
        (Syntax::Highlight, r"==[^\s=].*?=="),
        (Syntax::Citation, r"\[([^\]]*[^\w\]])?@\pL.*?\]"),
        (Syntax::CrossReference, r"(^|\W)@(eq|fig|sec|tbl)[-:]\w+"),
        (Syntax::Attributes, r"\{[ :]*([.#]\pL|[a-z-]+=|-\})[^}]{0,40}"),
        (Syntax::Admonition, r"^(!{3}|\?{3})\+? +\w+"),
        (Syntax::Tab, r"^={3} +\p{Quotation_Mark}.*"),
        (Syntax::ColonFence, "^:{3}.*"),
        (Syntax::Shortcode, r":([a-z_]{3,}|[+-]1):"),
        (Syntax::TomlFence, r"^\+{3}$"),
        (Syntax::GridTable, r"\+[\p{Dash}=:]{2,}\+"),
        (Syntax::Tex, r"\\([a-z]+\{|newpage|tableofcontents)"),
        (Syntax::Import, r"^import\s.*\sfrom\s.*"),
    ]
    .map(|(syntax, pattern)| (syntax, Regex::new(pattern).expect("the pattern is valid")))
});

/// Fails with every file whose one-file page has a fault, or if there is no file. No dialect is named.
#[track_caller]
pub fn assert_shown_as_meant(files: &[PathBuf]) {
    assert_each_passes("One-file HTML", files, check_file);
}

fn check_file(file: &Path) -> Result<(), Fault> {
    let page = run_within(120, recto().args(["export", "--standalone"]).arg(file), "")?;
    check_page(&String::from_utf8_lossy(&fs::read(file).expect("it can be read")), &page)
}

/// The first fault of `page`, which was made from the Markdown in `source`.
pub fn check_page(source: &str, page: &str) -> Result<(), Fault> {
    let (prose, all_text) = texts_of(page);
    if let Some(fault) = prose.lines().map(str::trim).find_map(leftover_in) {
        return Err(fault);
    }
    let wanted = words(&visible_text(source), SHORTEST);
    let shown = words(&format!("{prose} {all_text}"), SHORTEST);
    let lost: Vec<_> = wanted.difference(&shown).cloned().collect();
    let allowed = ALWAYS_FORGIVEN.max(wanted.len() * MOST_LOST_PERCENT / 100);
    if lost.len() > allowed { Err(Fault::LostWords(lost)) } else { Ok(()) }
}

/// The prose of a page in lines, and all of its text with the descriptions of pictures and links.
fn texts_of(page: &str) -> (String, String) {
    let (mut prose, mut all_text) = (String::new(), String::new());
    walk(page, |event, around| {
        let is_prose = !around.iter().any(|tag| tag.is_any(&LITERAL));
        match event {
            Event::Start(tag) => {
                all_text
                    .extend(["alt", "title"].iter().filter_map(|it| tag.get(it)).flat_map(|it| [it, " "]));
                if is_prose && !tag.is_any(&SPANS) {
                    // Something must stand for code, or what follows it would seem to open the line.
                    prose.push(if tag.is_any(&LITERAL) { '□' } else { '\n' });
                }
            }
            Event::Text(text) => {
                all_text.extend([text, " "]);
                prose.extend(is_prose.then_some(text));
            }
            Event::End(_) | Event::Declaration(_) => {}
        }
    });
    (prose, all_text)
}

fn leftover_in(line: &str) -> Option<Fault> {
    SIGNS.iter().find_map(|(syntax, sign)| {
        let found = sign.find_iter(line).map(|it| it.as_str()).find(|text| !is_for_a_plugin(text))?;
        Some(Fault::Leftover(*syntax, found.into()))
    })
}

/// In MkDocs, `::: module.name` is no fence, and the two options below it are no shortcodes. A plug-in puts
/// that item's documentation there, which takes the program's source, so a previewer can only show the lines.
fn is_for_a_plugin(text: &str) -> bool {
    let is_name = |part: &str| part.starts_with(|it: char| it.is_alphanumeric() || it == '_');
    let target = text.strip_prefix("::: ").and_then(|rest| rest.split_whitespace().next());
    let path = target.and_then(|it| it.split_once('.'));
    path.is_some_and(|(module, item)| is_name(module) && is_name(item))
        || matches!(text, ":docstring:" | ":members:")
}
