//! BibTeX files: what is read, how it is set, and what a flaw costs.

use std::fs;

use recto_parser::{Document, Options};

use crate::outline::{messages, outline};

/// The works that `citations` lists, and the warnings without their folder.
fn read(bibtex: &str, citations: &str) -> (String, Vec<String>) {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.bib"), bibtex).unwrap();
    fs::write(folder.path().join("a.md"), format!("BibTeX: a\n\n{citations}")).unwrap();
    let mut options = Options::default();
    options.bibliography = true;
    let document = Document::open(&folder.path().join("a.md"), &options).unwrap();
    let prefix = folder.path().join("").display().to_string();
    let works = outline(&document).split_once(" | ").map_or(String::new(), |(_, works)| works.into());
    (works, messages(&document).iter().map(|message| message.replace(&prefix, "")).collect())
}

fn field(name: &str, tex: &str) -> String {
    let (works, warnings) = read(&format!("@misc{{k, {name}={{{tex}}}}}"), "[#k]");
    assert_eq!(warnings, [""; 0]);
    works
}

#[test]
fn an_odd_entry_costs_the_others_nothing_and_a_flaw_has_its_line() {
    for (odd, flaw) in [
        ("@book{x, month=June, year=1999}", ""),
        ("@book{x, title={For $5 only}}", ""),
        ("@comment text, and ann@example.org", ""),
        ("% @book{x, title=", ""),
        ("@preamble{\"\\def\\a{b}\"} @BOOK(x, note=\"a {\"} b\",,)", ""),
        ("@book{A, title={Again}}", "a.bib:2: the key \"A\" is used twice; its first entry counts"),
        ("@book{x, publisher=acm}", "a.bib:2: no @string is named \"acm\""),
        ("@inproceedings{x, crossref={x}}", "a.bib:2: the crossref of \"x\" leads back to itself"),
        ("@book{x, crossref={y}}", "a.bib:2: the crossref of \"x\" names \"y\""),
        ("@book{x, title={One}\n year=1}", "a.bib:3: a comma or a closing brace is expected"),
        ("@book{x,\n title={{Open, year=1}", "a.bib:3: a field such as"),
        ("@book", "a.bib:2: this opens no entry"),
    ] {
        let (works, warnings) =
            read(&format!("@book{{a, title={{Ebb}}}}\n{odd}\n@book{{b, title={{Flood}}}}"), "[#a,b]");
        assert_eq!(
            (works.as_str(), warnings.len()),
            ("em(Ebb.) | em(Flood.)", usize::from(!flaw.is_empty())),
            "{odd}: {warnings:?}"
        );
        assert!(warnings.iter().all(|warning| warning.starts_with(flaw)), "{warnings:?}");
    }
}

#[test]
fn a_flawed_entry_keeps_what_stands_before_the_flaw() {
    assert_eq!(read("@book{x, title={One} year=1}", "[#x]").0, "em(One.)");
}

#[test]
fn strings_join_keys_have_no_case_and_a_part_takes_what_its_whole_has() {
    let bibtex = "@string{Sea = \"Sea \"}\n@inproceedings{Key, title={Ebb}, crossref={ALL}}\n@proceedings{all, title=sea # {Days}, year=2001}";
    assert_eq!(read(bibtex, "[#key] [#KEY]"), ("(2001). Ebb. em(Sea Days).".into(), Vec::new()));
}

#[test]
fn strings_that_double_and_entries_that_never_close_meet_a_limit() {
    let doubling = format!("@string{{a = {{{}}}}}\n{}", "x".repeat(1000), "@string{a = a # a}\n".repeat(60));
    assert!(read(&doubling, "").1[0].contains("limit"));
    let (works, warnings) = read(&("@book{x, title={{{\n".repeat(20_000) + "@book{k, title={Ebb}}"), "[#k]");
    assert_eq!((works.as_str(), warnings.len()), ("em(Ebb.)", 51));
}

#[test]
fn names_are_parted_as_bibtex_parts_them() {
    for (names, shown) in [
        ("Donald~E. Knuth", "Donald E. Knuth."),
        (
            "van der Berg, Jr., Ann AND {Sea and Sky Ltd} and others",
            "Ann van der Berg Jr., Sea and Sky Ltd et al.",
        ),
        (r#"Fran\c cois M{\"u}ller and Mu\~noz, {\'E}va"#, "François Müller and Éva Muñoz."),
    ] {
        assert_eq!(field("author", names), shown);
    }
}

#[test]
fn tex_in_a_field_is_read_as_tex() {
    for (tex, shown) in [
        (r"{\it E. coli} and \textbf{all} \emph{a \emph{b}}", "em(E. coli) and strong(all) em(a )b."),
        (r"``R\&D''---10\% of $5 or \$6", "“R&D”—10% of $5 or $6."),
        (r#"Stra\ss e na\"{\i}ve \LaTeX{} \noopsort{z}x"#, "Straße naïve LaTeX x."),
        (r"$\beta$ in CO$_2$ is $O(n \log n)$", r"β in CO₂ is math(O(n \log n))."),
        (r"\url{http://a.test/~b_c}", "link<http://a.test/~b_c>(http://a.test/~b_c)."),
    ] {
        assert_eq!(field("howpublished", tex), shown);
    }
}

#[test]
fn dois_and_addresses_stand_as_they_are() {
    assert!(field("doi", r"10.1007/978-1\_48").ends_with("(https://doi.org/10.1007/978-1_48)"));
    assert!(field("url", r"https://a.test/a--b~c\~{}d%20e$").ends_with("(https://a.test/a--b~c~d%20e$)"));
}

#[test]
fn a_key_in_pandocs_form_is_pointed_out() {
    let (works, warnings) = read("@phdthesis{k, author={Alder, Ann}, title={Tides}, year=2001}", "[#k] [@k]");
    assert_eq!(works, "Ann Alder (2001). em(Tides. )PhD thesis.");
    assert_eq!(warnings, ["to cite a work, write [#k] and not [@k]"]);
}

#[test]
fn a_preambles_macros_apply_and_one_that_calls_itself_ends() {
    let preamble =
        r#"@preamble{"\newcommand{\noop}[1]{} \def\js{J. Sea} " # "\def\a{\a\a\a\a\a\a\a\a\a\a}"}"#;
    assert_eq!(
        read(&format!(r"{preamble} @article{{k, year={{\noop{{a}}1999}}, journal={{\js}}}}"), "[#k]").0,
        "(1999). em(J. Sea)."
    );
    assert!(read(&format!(r"{preamble} @misc{{k, note={{\a}}}}"), "[#k]").0.len() < 5000);
}

#[test]
fn a_part_of_a_book_keeps_its_place_in_it() {
    let bibtex =
        "@inbook{k, title={T}, chapter={1.2}, pages={10--19}, volume=1, series={S}, number=4, publisher={P}}";
    assert_eq!(read(bibtex, "[#k]").0, "em(T. )Chapter 1.2. Vol. 1. Pages 10–19. S 4. P.");
}
