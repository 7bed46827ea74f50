use recto_parser::{Changes, Dialect, InlineKind};

use crate::outline::{messages, outline_in, outline_of, outline_with, parse};

#[test]
fn three_stars_nest_one_way_by_tokens_and_the_other_by_runs() {
    assert_eq!(outline_of("***a***"), "strong(em(a))");
    assert_eq!(outline_in(Dialect::CommonMark, "***a***"), "em(strong(a))");
}

#[test]
fn emphasis_may_start_and_end_with_punctuation() {
    assert_eq!(outline_of("*\"so\"* *(so)* **a:**b"), "em(“so”) em((so)) strong(a:)b");
    assert_eq!(outline_of("**a \"*b*\" *c***, d"), "strong(a “em(b)” em(c)), d");
    assert_eq!(outline_of("中**粗**中*斜*文"), "中strong(粗)中em(斜)文");
}

#[test]
fn two_tildes_strike_and_one_lowers() {
    assert_eq!(
        outline_of("Meet on ~~Tuesday~~ Friday; bring H~2~O."),
        "Meet on del(Tuesday) Friday; bring Hsub(2)O."
    );
    assert_eq!(outline_of("m^2 in ~5 days"), "msup(2) in ~5 days");
}

#[test]
fn speech_that_runs_on_opens_each_paragraph_with_a_quote() {
    assert_eq!(
        outline_of("\"The road was washed out.\n\n\"So we walked,\" she said."),
        "“The road was washed out. ¶ “So we walked,” she said."
    );
}

#[test]
fn quotes_follow_the_metadata_and_then_the_option() {
    let french = |text| outline_with(text, |options| options.language = Some("fr".into()));
    assert_eq!(french("\"a\""), "«a»");
    assert_eq!(french("Language: de-AT\n\n\"a\""), "„a“");
}

#[test]
fn prices_are_not_math() {
    assert_eq!(outline_of("From $5 to $10, or $x$."), "From $5 to $10, or math(x).");
}

#[test]
fn a_bare_address_is_a_link_without_the_sentence_around_it() {
    assert_eq!(
        outline_of("(See *https://a.org/x_(y)--z*.)"),
        "(See em(link<https://a.org/x_(y)--z>(https://a.org/x_(y)--z)).)"
    );
    assert_eq!(outline_of("[https://a.org](b)"), "link<b>(https://a.org)");
}

#[test]
fn a_github_anchor_reaches_its_heading() {
    assert_eq!(outline_of("# My heading\n[a](#my-heading)"), "h1#myheading(My heading) link<#myheading>(a)");
}

#[test]
fn a_path_may_have_spaces() {
    assert_eq!(outline_of("![a](the pier.jpg)"), "figure(image<the pier.jpg>(a))");
    assert_eq!(outline_of("f[a](b c)"), "f[a](b c)");
}

#[test]
fn a_change_across_paragraphs_is_shown_accepted_or_rejected() {
    let text = "The ferry left.{++\n\nGulls followed.++} Nobody waved.";
    let with = |changes| outline_with(text, |options| options.changes = changes);
    assert_eq!(with(Changes::Show), "The ferry left. ¶ insertion(Gulls followed.) Nobody waved.");
    assert_eq!(with(Changes::Accept), "The ferry left. ¶ Gulls followed. Nobody waved.");
    assert_eq!(with(Changes::Reject), "The ferry left. Nobody waved.");
}

#[test]
fn a_substitution_may_divide_in_a_later_paragraph() {
    assert_eq!(
        outline_of("a {~~b\n\nc\n\nd~>e\n\nf~~} g"),
        "a deletion(b) ¶ deletion(c) ¶ deletion(d)insertion(e) ¶ insertion(f) g"
    );
}

#[test]
fn markers_in_code_open_no_change() {
    assert_eq!(outline_of("`{++`\n\na\n\n`++}`"), "code({++) ¶ a ¶ code(++})");
}

#[test]
fn only_what_was_meant_as_a_reference_is_reported() {
    let document = parse("[sic] a[0] grid[row][col] [1][2] [a-z][0-9]+ and [the map][chart]");
    assert_eq!(messages(&document), ["the reference [chart] is not defined"]);
}

#[test]
fn a_range_gets_a_dash_and_a_name_or_a_date_keeps_its_hyphens() {
    assert_eq!(outline_of("1-6, pp.12-14, 0.5-1.5"), "1–6, pp.12–14, 0.5–1.5");
    assert_eq!(outline_of("x86-64 2026-03-14 CVE-2026-1"), "x86-64 2026-03-14 CVE-2026-1");
}

#[test]
fn a_word_that_has_lost_letters_gets_an_apostrophe() {
    assert_eq!(outline_of("'Tis from '89, 'salt'"), "’Tis from ’89, ‘salt’");
    assert_eq!(outline_of("'12 ships'"), "‘12 ships’");
    assert_eq!(outline_with("the dogs' bowls", |options| options.lone_apostrophes = true), "the dogs’ bowls");
}

#[test]
fn a_readme_may_start_a_link_or_a_description_with_a_hash() {
    assert_eq!(outline_of("[#rust]\n\n[#rust]: https://a.b"), outline_of("[#rust](https://a.b)"));
    assert_eq!(outline_of("[#rust][chat]\n\n[chat]: https://a.b"), outline_of("[#rust](https://a.b)"));
    assert_eq!(outline_of("a ![#1 fan](b.png)"), "a image<b.png>(#1 fan)");
}

#[test]
fn a_withdrawn_release_keeps_its_mark() {
    assert!(outline_of("## 1.2.0 [YANKED]").contains("1.2.0 [YANKED]"));
    assert!(!outline_of("## 1.2 Method [method]").contains('['));
}

#[test]
fn a_cross_reference_without_words_is_named_for_what_it_leads_to() {
    let document = parse(
        "[](#b) [](#t) [](#end)\n\n![A][a]\n\n![B][b]\n\n|x|\n|-|\n[T][t]\n\n# The End [end]\n\n[a]: a.png\n[b]: b.png",
    );
    let links = document.blocks().next().unwrap().inlines().filter_map(|inline| match inline.kind() {
        InlineKind::Link(link) => Some(link.stand_in()),
        _ => None,
    });
    assert_eq!(links.collect::<Vec<_>>(), ["Figure\u{a0}2", "Table\u{a0}1", "The End"]);
}
