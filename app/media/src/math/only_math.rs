//! Tells whether a stranger's formula can be handed to TeX.

use crate::Formula;

/// Whether TeX, given this between dollars, would only typeset it: every command is one of KaTeX's,
/// and none defines another or takes an argument that KaTeX does not read as math.
pub fn is_only_math(tex: &str) -> bool {
    const UNCHECKED: [&str; 16] = [
        "def",
        "let",
        "command",
        "expandafter",
        "noexpand",
        "url",
        "href",
        "html",
        "includegraphics",
        "verb",
        "label",
        "first",
        "second",
        "ifnext",
        "ifstar",
        "textormath",
    ];
    let is_unchecked = |after: &str| {
        let name = after
            .trim_start_matches('@')
            .split(|letter: char| !letter.is_ascii_alphabetic())
            .next()
            .unwrap_or("");
        UNCHECKED.iter().any(|part| name.to_ascii_lowercase().contains(part)) && !name.ends_with("bullet")
    };
    // TeX spells any character with `^^`, and a comment could hide a line from KaTeX alone.
    let hides = tex.contains("^^") || tex.replace(r"\\", "").replace(r"\%", "").contains('%');
    !hides && !tex.split('\\').skip(1).any(is_unchecked) && Formula::typeset(tex, true, 1.0).is_ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_math_is_told_from_tex_that_could_do_more() {
        assert!(is_only_math(r"\frac{a}{b} \bullet 5\% \text{ if } \begin{matrix} c \end{matrix}"));
        for tex in [
            r"\input{a}",
            r"\def\a{\input b}",
            r"^^5cinput",
            r"\href{\input a}{b}",
            r"a$ b",
            r"a \\% b",
            r"\csname a\endcsname",
        ] {
            assert!(!is_only_math(tex), "{tex}");
        }
    }
}
