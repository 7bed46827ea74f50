use std::fs;

use recto_parser::{Dialect, Document, Options};

use crate::outline::{messages, outline, outline_in, outline_of, parse};

#[test]
fn notes_are_numbered_in_order_of_use_and_the_body_comes_first() {
    assert_eq!(
        outline_of("[^b] [^Said *inline*.] [^b]\n\n[^a]: A\n[^b]: B[^a]\n[^unused]: U[^b]"),
        "^1 ^2 ^1 | B^3 | Said em(inline). | A"
    );
}

#[test]
fn a_note_that_refers_to_itself_is_listed_once() {
    assert_eq!(outline_of("a![^a]\n\n[^a]: again[^a]"), "a!^1 | again^1");
}

#[test]
fn an_undefined_footnote_is_reported_and_on_github_stays_text() {
    assert_eq!(messages(&parse("a[^gone] b[^A note.]")), ["the footnote [^gone] is not defined"]);
    assert_eq!(outline_in(Dialect::Gfm, "a[^gone]"), "a[^gone]");
}

#[test]
fn a_citation_has_a_locator_and_several_keys() {
    assert_eq!(outline_of("[p. 4][#b,a]\n\n[#a]: A\n[#b]: B"), "cite(p. 4[1, 2]) | B | A");
}

#[test]
fn a_ticket_number_is_not_a_citation() {
    assert_eq!(outline_of("[#1] [#2] [#3](c)\n\n[#2]: https://b"), "[#1] link<https://b>(#2) link<c>(#3)");
}

#[test]
fn terms_are_found_as_whole_words_wherever_prose_stands() {
    assert_eq!(
        outline_of("# UN\n\nUNDO `UN` *UN* UN aids, UN aid[^n]\n\n[>UN]: United\n[?UN aid]: Help\n[^n]: UN"),
        "h1#un(abbr(UN=United)) UNDO code(UN) em(abbr(UN)) abbr(UN) aids, term(UN aid)^1 | abbr(UN) | Help"
    );
}

#[test]
fn a_term_defined_inline_can_be_marked_again() {
    assert_eq!(outline_of("[>(MD) Markdown]\n\n[>MD] [>XY]"), "abbr(MD=Markdown) ¶ abbr(MD) [>XY]");
}

#[test]
fn bibtex_entries_become_notes() {
    let folder = tempfile::tempdir().unwrap();
    let entry = "@article{Alder:2001aB, author={Alder, Ann and Birch, Bo}, title={On {T}ides}, \
        journal={Sea}, volume=3, pages={1--9}, year=2001}";
    fs::write(folder.path().join("works.bib"), entry).unwrap();
    fs::write(folder.path().join("a.md"), "BibTeX: works\n\n[#Alder:2001aB] [#Gone]").unwrap();
    let mut options = Options::default();
    options.bibliography = true;
    let document = Document::open(&folder.path().join("a.md"), &options).unwrap();
    assert_eq!(
        outline(&document),
        "cite([1]) cite([]) | Ann Alder and Bo Birch (2001). On Tides. em(Sea), 3, 1–9."
    );
    assert_eq!(messages(&document), ["the citation [#Gone] is not in the bibliography"]);
}

#[test]
fn several_keys_may_each_have_their_hash() {
    assert_eq!(outline_of("[#a; #b] [#b,a]\n\n[#a]: A\n[#b]: B"), "cite([1, 2]) cite([2, 1]) | A | B");
}

#[test]
fn a_long_form_reads_like_any_other_text() {
    assert_eq!(outline_of("> [>(MD) Mark\n> down]"), "quote(abbr(MD=Mark down))");
    assert_eq!(outline_of("[>(A) b[^c d]]"), "abbr(A=b[^c d])");
    assert_eq!(outline_of("RD\n\n[>RD]: R &amp; D"), "abbr(RD=R & D)");
}
