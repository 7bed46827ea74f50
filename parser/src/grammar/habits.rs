//! What writers of every dialect use: emoji, `[TOC]`, TeX's own delimiters, and template tags.

use nom::Parser;
use nom::branch::alt;
use nom::bytes::complete::{tag, tag_no_case, take_till1, take_until, take_while_m_n};
use nom::character::complete::{alpha1, anychar, char, none_of, satisfy};
use nom::combinator::{map_opt, not, opt, recognize, verify};
use nom::multi::many0_count;
use nom::sequence::{delimited, terminated};

use super::markers::line_end;
use super::{Parsed, within};

/// `:tada:`; gives the emoji.
pub(crate) fn emoji(input: &str) -> Parsed<'_, &'static str> {
    let name = take_while_m_n(1, 64, |letter: char| letter.is_ascii_alphanumeric() || "_+-".contains(letter));
    let end = (char(':'), not(satisfy(|next| next.is_ascii_alphanumeric() || next == '`')));
    map_opt(delimited(char(':'), name, end), |name| Some(emojis::get_by_shortcode(name)?.as_str()))
        .parse(input)
}

/// `[TOC]`, `[[toc]]` or `[[_TOC_]]`, alone on its line.
pub(crate) fn contents_word(input: &str) -> Parsed<'_, &str> {
    terminated(alt((tag_no_case("[toc]"), tag_no_case("[[toc]]"), tag("[[_TOC_]]"))), line_end).parse(input)
}

/// `\(x\)` or `\[x\]`; gives the TeX and whether it is displayed. Markdown has the same signs for a plain
/// bracket, so what is between them must look like math. That takes less `among_math`, in a text that has some.
pub(crate) fn tex_math(input: &str, among_math: bool) -> Parsed<'_, (&str, bool)> {
    let between = |opener: &'static str, closer: &'static str, signs: &'static str| {
        let piece = alt((take_till1(|letter| letter == '\\'), recognize((char('\\'), none_of(signs)))));
        delimited(tag(opener), recognize(many0_count(piece)), tag(closer))
    };
    let inline = between(r"\(", r"\)", "()").map(|tex| (tex, false));
    let display = between(r"\[", r"\]", "[]").map(|tex| (tex, true));
    verify(alt((inline, display)), |&(tex, display)| holds_math(tex, display, among_math)).parse(input)
}

fn holds_math(tex: &str, display: bool, among_math: bool) -> bool {
    let after_backslashes = || tex.split('\\').skip(1);
    let has_command = after_backslashes().any(|name| {
        name.bytes().take_while(u8::is_ascii_lowercase).count() > 1
            || name.starts_with(|first: char| first.is_ascii_uppercase()) && !tex.contains(":\\")
    });
    let has_escape = after_backslashes().any(|sign| sign.starts_with(['_', '*', '.', '-', '<', '>', '`']));
    let longest_word = tex.split(|letter: char| !letter.is_alphabetic()).map(str::len).max().unwrap_or(0);
    let is_padded = tex.starts_with(char::is_whitespace) && tex.ends_with(char::is_whitespace);
    let has_sign = tex.trim().len() > 2
        && tex.trim().get(1..).is_some_and(|later| later.contains(['=', '^', '_', '+', '<', '>']));
    match () {
        _ if tex.trim().is_empty() || tex.contains('`') || tex.contains("](") => false,
        _ if has_command || tex.contains("^{") || tex.contains("_{") => true,
        _ if display && tex.starts_with('\n') => true,
        _ if has_escape || longest_word > 3 => false,
        _ => has_sign || !display && (among_math || is_padded || longest_word == 1),
    }
}

/// What ends each environment that is math wherever it stands.
pub(crate) const ENVIRONMENT_ENDS: [&str; 14] = [
    r"\end{equation",
    r"\end{align",
    r"\end{alignat",
    r"\end{aligned",
    r"\end{flalign",
    r"\end{gather",
    r"\end{multline",
    r"\end{eqnarray",
    r"\end{cases",
    r"\end{array",
    r"\end{matrix",
    r"\end{pmatrix",
    r"\end{bmatrix",
    r"\end{vmatrix",
];

/// `\begin{align*}`; gives its place in [`ENVIRONMENT_ENDS`], and whether it has the star.
pub(crate) fn environment_opener(input: &str) -> Parsed<'_, (usize, bool)> {
    let known = map_opt(alpha1, |name| ENVIRONMENT_ENDS.iter().position(|end| &end[5..] == name));
    delimited(tag(r"\begin{"), (known, opt(char('*')).map(|star| star.is_some())), char('}')).parse(input)
}

/// `{{ page.title }}`, `{{< figure >}}` or `{% raw %}`, within one line.
pub(crate) fn template_tag(input: &str) -> Parsed<'_, &str> {
    const LONGEST: usize = 500;
    let between = |opener, closer| recognize((tag(opener), anychar, take_until(closer), tag(closer)));
    let whole = verify(alt((between("{{", "}}"), between("{%", "%}"))), |whole: &str| !whole.contains('\n'));
    within(LONGEST, input, whole)
}
