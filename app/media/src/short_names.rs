//! The short names that KaTeX has for some commands, and that neither TeX nor the MathML converter knows.

const SHORT_NAMES: [(&str, &str); 12] = [
    ("R", r"\mathbb{R}"),
    ("N", r"\mathbb{N}"),
    ("Z", r"\mathbb{Z}"),
    ("Reals", r"\mathbb{R}"),
    ("Complex", r"\mathbb{C}"),
    ("bm", r"\boldsymbol"),
    ("argmin", r"\operatorname*{arg\,min}"),
    ("argmax", r"\operatorname*{arg\,max}"),
    ("lt", "<"),
    ("gt", ">"),
    ("infin", r"\infty"),
    ("degree", r"^\circ"),
];

/// Those that `tex` uses, each without its backslash and with what it means.
pub fn short_names_in(tex: &str) -> impl Iterator<Item = (&'static str, &'static str)> {
    SHORT_NAMES.into_iter().filter(move |(name, _)| {
        let command = format!("\\{name}");
        tex.split(&command).skip(1).any(|after| !after.starts_with(|next: char| next.is_ascii_alphabetic()))
    })
}
