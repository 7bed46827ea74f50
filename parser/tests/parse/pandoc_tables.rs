//! Pandoc's four kinds of table, and their captions.

use recto_parser::Dialect::Pandoc;
use recto_parser::{Align, BlockKind, Document, Options};

use crate::outline::expect;

#[test]
fn a_caption_stands_above_or_below() {
    expect(
        Pandoc,
        &[
            (
                "|a|\n|-|\n|b|\n\n: Tides {#tbl:t}",
                "table#tbl:t(head(row((a))) body(row((b))) caption(Tides))",
            ),
            ("So.\n\n: Tides\n\n|a|\n|-|\n|b|", "So. table(caption(Tides) head(row((a))) body(row((b))))"),
            ("Table: of contents", "Table: of contents"),
        ],
    );
}

#[test]
fn a_bar_in_code_or_math_parts_no_cells() {
    let wanted = "table(head(row((a) (b))) body(row((math(P(A|B))) (code(x|y))) row(($5) ($6))))";
    expect(Pandoc, &[("|a|b|\n|-|-|\n|$P(A|B)$|`x|y`|\n|$5|$6|", wanted)]);
}

#[test]
fn dashes_mark_the_columns() {
    expect(
        Pandoc,
        &[
            ("a   b\n--- ---\n潮  d\n\nSo.", "table(head(row((a) (b))) body(row((潮) (d)))) So."),
            ("--- ---\na   b\nc   d\n--- ---", "table(body(row((a) (b)) row((c) (d))))"),
            (
                "--------\na    b\n---- ---\n*c   d\ne*   f\n\ng    h\n--------",
                "table(head(row((a) (b))) body(row((em(c\ne)) (d\nf)) row((g) (h))))",
            ),
            ("> a   b\n> --- ---\n> c   d", "quote(table(head(row((a) (b))) body(row((c) (d)))))"),
            ("---\nOne\n\nTwo\n---\n\n--- ---\nThree", "rule() One h2#two(Two) rule() Three"),
        ],
    );
}

#[test]
fn a_heading_shows_the_alignment_of_its_column() {
    let text = "  a b    c  ddd\n--- --- --- ---\n1   2   3   4";
    let document = Document::parse(text, &Options::new(Pandoc)).unwrap();
    let BlockKind::Table(table) = document.blocks().next().unwrap().kind() else { panic!("no table") };
    let aligns: Vec<_> = table.columns.iter().map(|column| column.align).collect();
    assert_eq!(aligns, [Some(Align::Right), Some(Align::Left), Some(Align::Center), None]);
}

#[test]
fn the_cells_of_a_grid_hold_blocks_and_span() {
    expect(
        Pandoc,
        &[
            (
                "+-----+-----+\n| a   | b   |\n+=====+=====+\n| - c | ``` |\n| - d | e   |\n|     | ``` |\n+-----+-----+",
                "table(head(row((a) (b))) body(row((list(item(c) item(d))) (code:(e\n)))))",
            ),
            (
                "+---+---+\n| a     |\n+---+---+\n|bbb|c  |\n|ddd+---+\n|   |e  |\n+---+---+",
                "table(body(row(2x1(a)) row(1x2(bbb\nddd) (c)) row((e))))",
            ),
            ("+---+\n| a", "+—+\n| a"),
        ],
    );
}
