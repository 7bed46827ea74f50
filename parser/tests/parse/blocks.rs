use recto_parser::{Dialect, InlineKind};

use crate::outline::{outline_in, outline_of, parse};

#[test]
fn two_spaces_nest_a_list_and_so_does_a_tab() {
    let nested = "list(item(a list(item(b list(item(c))))))";
    assert_eq!(outline_of("- a\n  - b\n    - c\n"), nested);
    assert_eq!(outline_of("- a\n\t- b\n\t\t- c\n"), nested);
}

#[test]
fn an_item_holds_a_list_and_then_a_paragraph() {
    assert_eq!(
        outline_of("- Packing\n  - tent\n\n  Weigh the bag.\n- Tickets"),
        "loose-list(item(Packing list(item(tent)) Weigh the bag.) item(Tickets))"
    );
}

#[test]
fn code_in_an_item_is_indented_by_content_or_by_tab_stops() {
    let expected = "loose-list(item(a ¶ b code:(c\n)))";
    assert_eq!(outline_of("- a\n\n  b\n\n      c\n"), expected);
    assert_eq!(outline_of("- a\n\n    b\n\n        c\n"), expected);
}

#[test]
fn a_list_keeps_its_first_number_unless_it_interrupts_a_paragraph() {
    assert_eq!(outline_of("7) a\n8) b\n"), "list7(item(a) item(b))");
    assert_eq!(outline_of("Steps\n2. a\n"), "Steps list1(item(a))");
    assert_eq!(outline_of("It ended in\n1919. Then peace.\n"), "It ended in\n1919. Then peace.");
}

#[test]
fn task_boxes_are_ticked_or_empty() {
    assert_eq!(outline_of("- [x] water\n- [ ] repot"), "list(done(water) todo(repot))");
    assert_eq!(outline_in(Dialect::CommonMark, "- [x] water"), "list(item([x] water))");
}

#[test]
fn a_quote_that_opens_with_a_marker_is_an_alert() {
    assert_eq!(outline_of("> [!WARNING]\n> Thin ice.\n"), "warning(Thin ice.)");
}

#[test]
fn a_table_whose_header_cells_are_all_blank_is_a_table() {
    assert_eq!(outline_of("|  |  |\n|--|--|\n|a|b|\n"), "table(head(row(() ())) body(row((a) (b))))");
}

#[test]
fn a_table_has_spans_bodies_and_a_labelled_caption() {
    assert_eq!(
        outline_of("| Tide ||\n|a|b|\n|-|-|\n|1|2|\n\n|3|\n[Heights][h]\n\nSee [it][h]."),
        "table#h(head(row(2x1(Tide)) row((a) (b))) body(row((1) (2))) body(row((3) ())) caption(Heights)) See link<#h>(it)."
    );
}

#[test]
fn two_plain_tables_one_blank_line_apart_stay_two() {
    let one = "table(head(row((a))) body(row((1))))";
    assert_eq!(outline_of("|a|\n|-|\n|1|\n\n|a|\n|-|\n|1|\n"), format!("{one} {one}"));
}

#[test]
fn a_bar_in_code_does_not_end_a_cell_or_continue_a_table() {
    assert_eq!(
        outline_of("|a|\n|-|\n|`x|y` `\\|`|\n\nUse `a|b`."),
        "table(head(row((a))) body(row((code(x|y) code(|))))) Use code(a|b)."
    );
}

#[test]
fn definition_lists_nest() {
    assert_eq!(
        outline_of("Tide\n:   Water.\n\n    Neap\n    :   Small.\n\nWind\n\n: Air.\n"),
        "dl(dt(Tide) dd(Water. dl(dt(Neap) dd(Small.))) dt(Wind) dd(Air.))"
    );
}

#[test]
fn equal_headings_get_ids_of_their_own() {
    assert_eq!(
        outline_of("# A b\n# A b\n# ab-1\n# ?"),
        "h1#ab(A b) h1#ab-1(A b) h1#ab-1-1(ab-1) h1#section(?)"
    );
    assert_eq!(outline_in(Dialect::Gfm, "# A *b*!\n# A b"), "h1#a-b(A em(b)!) h1#a-b-1(A b)");
}

#[test]
fn a_heading_keeps_a_sharp_and_a_bracket_that_is_all_of_it() {
    assert_eq!(outline_of("# Why C#\n## [1.0]\n\n[1.0]: /v1"), "h1#whyc(Why C#) h2#1.0(link</v1>(1.0))");
}

#[test]
fn a_formula_may_have_lines_that_look_like_blocks() {
    assert_eq!(outline_of("$$\na\n+ b\n=\nc\n$$\n"), "display(\na\n+ b\n=\nc\n)");
    assert_eq!(outline_in(Dialect::Gfm, "```math\nx^2\n```"), "display(x^2)");
}

#[test]
fn a_comment_may_hold_a_list() {
    assert_eq!(outline_of("<!-- to do:\n\n- a\n-->\nb"), "html(<!-- to do:\n\n- a\n-->\n) b");
}

#[test]
fn every_node_knows_its_range_inside_quotes_too() {
    let document = parse("> - one\n>   *two*\n\nend");
    let text = document.source().text();
    let paragraph = document.all_blocks().nth(3).unwrap();
    let emphasis = paragraph.inlines().find(|inline| matches!(inline.kind(), InlineKind::Emphasis)).unwrap();
    assert_eq!(&text[emphasis.range()], "*two*");
    assert_eq!(&text[paragraph.parent().unwrap().range()], "- one\n>   *two*");
}

#[test]
fn a_callout_has_any_type_a_title_and_a_fold_only_where_that_is_asked_for() {
    let text = "> [!FAQ]- Before *you* go\n> Check.\n\n> [!tip]+\n\n> [!NOTE]\n";
    assert_eq!(outline_of(text), "quote([!FAQ]- Before em(you) go\nCheck.) quote([!tip]+) note()");
    let options = recto_parser::Options::new(recto_parser::Dialect::Auto);
    let document = recto_parser::Document::parse(text, &options).unwrap();
    assert_eq!(crate::outline::outline(&document), "important(Before em(you) goCheck.) tip() note()");
    let callouts = document.blocks().filter_map(|block| block.callout()).map(|it| (it.name, it.open));
    assert_eq!(Vec::from_iter(callouts), [("faq", Some(false)), ("tip", Some(true)), ("note", None)]);
}

#[test]
fn a_comment_stays_out_of_a_headings_id() {
    assert_eq!(outline_of("# Tides {>>fix me<<}"), "h1#tides(Tides comment(fix me))");
}
