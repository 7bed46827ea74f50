//! What writers of every dialect use, and what only looks like it.

use recto_parser::{Dialect, Document, Options};

use crate::outline::{expect, outline_in, outline_with};

#[test]
fn tex_delimiters_make_math_where_they_hold_math() {
    expect(
        Dialect::Auto,
        &[
            (r"\(A = \pi r^2\)", r"math(A = \pi r^2)"),
            ("\\[\n- x\n\\]", "display(\n- x\n)"),
            ("\\begin{cases}\n- a\n\\end{cases}", "display(\\begin{cases}\n- a\n\\end{cases})"),
            (r"\(AB\) \(5\)", "(AB) (5)"),
            (r"\(AB\) \(5\) \(x^2\)", "math(AB) math(5) math(x^2)"),
            (r"\(see below\) and \[sic\] and \[1\]", "(see below) and [sic] and [1]"),
        ],
    );
}

#[test]
fn a_lone_hash_parts_two_scenes() {
    let scenes = |dialect, mark| outline_in(dialect, &format!("Ebb\n\n{mark}\n\nFlood"));
    assert_eq!(scenes(Dialect::Auto, "# "), scenes(Dialect::Auto, "***"));
    assert_ne!(scenes(Dialect::Auto, "##"), scenes(Dialect::Auto, "***"));
    assert_ne!(scenes(Dialect::CommonMark, "#"), scenes(Dialect::CommonMark, "***"));
}

#[test]
fn emoji_and_highlights_leave_times_and_comparisons_alone() {
    expect(
        Dialect::Auto,
        &[
            ("Shipped :tada: at 10:30:15.", "Shipped 🎉 at 10:30:15."),
            (
                ":+1::tada: 1:100:2 std::a::b :nosuch: `:tada:`",
                "👍🎉 1:100:2 std::a::b :nosuch: code(:tada:)",
            ),
            ("==both *keys*==", "highlight(both em(keys))"),
            ("a == b and c == d, e==f and g==h", "a == b and c == d, e==f and g==h"),
        ],
    );
}

#[test]
fn contents_callouts_spaced_pictures_and_cjk_emphasis() {
    expect(
        Dialect::Site,
        &[
            ("[TOC]\n\nSee [TOC]", "contents1..=6() See [TOC]"),
            ("> [!faq]- Go\n> Check.", "important(GoCheck.)"),
            ("![a](my pier.png)", "image<my pier.png>(a)"),
            ("**「潮」**が", "strong(「潮」)が"),
            ("![a](a.png#only-light)![a](b.png#only-dark)", "image<a.png#only-light>(a)"),
            ("# :tada: Launch", "h1#tada-launch(🎉 Launch)"),
        ],
    );
}

#[test]
fn toml_front_matter_is_metadata() {
    let document =
        Document::parse("+++\ntitle = \"Harbour walk\"\n+++\nText", &Options::new(Dialect::Auto)).unwrap();
    assert_eq!(document.metadata().get("title"), Some("Harbour walk"));
    assert_eq!(crate::outline::outline(&document), "Text");
}

#[test]
fn a_released_dialect_that_is_named_has_none_of_them() {
    for dialect in [Dialect::MultiMarkdown, Dialect::Markdown, Dialect::CommonMark, Dialect::Gfm] {
        assert_eq!(
            outline_in(dialect, "[TOC]\n\nx :tada: ==a== \\(x\\) %%b%% [[c]]"),
            "[TOC] ¶ x :tada: ==a== (x) %%b%% [[c]]"
        );
    }
}

#[test]
fn line_breaks_keep_verse_and_add_none_beside_a_formula() {
    let kept = |text| outline_with(text, |options| options.line_breaks = true);
    assert_eq!(kept("One \n  two  \nthree"), "Onebreak()twobreak()three");
    assert_eq!(kept("So\n$$x$$\nthen"), "So\ndisplay(x)\nthen");
}
