//! Cross-references as pandoc-crossref, Quarto and LaTeX write them, and numbered sections.

use recto_parser::{Dialect, Document, Options};

use crate::outline::{Tree, messages, outline};

const THINGS: &str = "# One {#sec:one}\n\n## Two {#sec-two}\n\n# Thanks {#sec:thanks -}\n\n\
    ![A](a.png){#fig:a}\n\n![B](b.png){#fig:b}\n\n![C](c.png){#fig:c}\n\n![D \\label{d}](d.png)\n\n\
    |a|\n|-|\n|b|\n\n: Tides {#tbl-t}\n\n$$x$$ {#eq:x}\n\n$$y \\label{y}$$\n\n```\nc\n```\n\n: Code {#lst:c}";

fn read(text: &str) -> Document {
    Document::parse(text, &Options::new(Dialect::Auto)).unwrap()
}

fn last_line(document: &Document) -> String {
    document.blocks().last().unwrap().inlines().plain_text().replace('\u{a0}', " ")
}

#[test]
fn a_reference_is_a_link_with_the_number() {
    let document = read("![Pier](p.png){#fig:pier}\n\nSee @fig:pier.");
    assert_eq!(outline(&document), "figure(image<p.png>(Pier)) See link<#fig:pier>(Figure\u{a0}1).");
}

#[test]
fn each_kind_has_its_word_and_lists_make_ranges() {
    for (written, wanted) in [
        ("@sec-two, @tbl-t, @eq:x, @lst:c", "Section 1.1, Table 1, Equation 1, Listing 1"),
        ("[@fig:a; @fig:b; @fig:c]", "Figures 1–3"),
        ("[@fig:a; @fig:c; @tbl-t]", "Figures 1, 3, Table 1"),
        ("[-@fig:b] [Plate @fig:b, left] @Fig:b", "2 Plate 2, left Figure 2"),
        ("Fig.~\\ref{d}, \\autoref{d}, \\eqref{y}", "Fig. 4, Figure 4, (2)"),
        ("@sec:thanks", "Thanks"),
        ("\\appendix\n\n# Data\n\n## Raw {#sec:raw}\n\n@sec:raw [@fig:a]", "Section A.1 Figure 1"),
    ] {
        let document = read(&format!("{THINGS}\n\n{written}"));
        assert_eq!((last_line(&document).as_str(), messages(&document)), (wanted, vec![]));
        assert!(
            document
                .links()
                .all(|link| link.url().strip_prefix('#').is_none_or(|id| document.anchor(id).is_some()))
        );
    }
}

#[test]
fn the_metadata_and_the_language_give_the_words() {
    let with =
        |keys: &str| last_line(&read(&format!("---\n{keys}\n---\n\n{THINGS}\n\n@Fig:a, [@fig:a; @fig:c]")));
    assert_eq!(with("figPrefix: [fig., figs.]"), "Fig. 1, figs. 1, 3");
    assert_eq!(with("lang: de"), "Abbildung 1, Abbildungen 1, 3");
}

#[test]
fn a_label_in_another_file_is_unresolved_and_a_problem() {
    let tree = Tree::of(&[("a.md", "See @fig:far and \\ref{away}. []{#here}")]);
    let document = tree.open("a.md");
    assert_eq!(last_line(&document), "See Figure fig:far? and away?. ");
    assert!(document.anchor("here").is_some());
    assert_eq!(tree.problems("a.md")[0], "nothing in this document has the label \"fig:far\"");
}

#[test]
fn the_metadata_numbers_sections_and_asks_for_lists() {
    let document = read(
        "---\nnumbersections: true\ntoc: true\nlof: true\n---\n\n# A\n## B\n# C {-}\n# D\n\n![E](e.png){#e}",
    );
    let titles: Vec<_> =
        document.headings().map(|(block, heading)| (block.inlines().plain_text(), heading.id)).collect();
    assert_eq!(
        titles,
        [("1 A", "a"), ("1.1 B", "b"), ("C", "c"), ("2 D", "d")].map(|(title, id)| (title.to_owned(), id))
    );
    assert!(outline(&document).starts_with("contents1..=3() div(strong(Figures)break()link<#e>(1. E))"));
}
