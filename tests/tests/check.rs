//! `recto check`.

use recto_tests::{folder, recto, run};

fn check(files: &[(&str, &str)]) -> (Option<i32>, String) {
    let folder = folder(files);
    let output = run(recto().current_dir(folder.path()).args(["check", "book.md"]), "");
    (output.status.code(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn each_problem_is_named_with_its_true_file_and_line() {
    let book = "# A [a]\n\n{{one.md}}\n{{gone.md}}\n\n# B [a]\n\n[x]: one.md\n[x]: book.md\n";
    let chapter = "Title: One\n\nSee[^lost] [#Nobody] [the map][chart].\n\n[up](#nowhere) [next](two.md) ![](map.png)\n";
    let expected = "\
        one.md:3:4: the footnote [^lost] is not defined\n\
        one.md:3:12: the citation [#Nobody] is not defined\n\
        one.md:3:22: the reference [chart] is not defined\n\
        one.md:5:1: nothing in the document is named #nowhere\n\
        one.md:5:16: the file \"two.md\" does not exist\n\
        one.md:5:31: the picture \"map.png\" does not exist\n\
        book.md:4:1: cannot include \"gone.md\": no such file in the working folder\n\
        book.md:6:6: the label \"a\" is used twice\n\
        book.md:9:1: the label \"x\" is defined twice\n";
    assert_eq!(check(&[("book.md", book), ("one.md", chapter)]), (Some(1), expected.into()));
}

#[test]
fn a_sound_document_raises_no_false_alarm() {
    let book = "# My heading\n\n[sic] a[0] m[i][j] `[^x]` {{name}} [a](#my-heading) [b](#well) [c](one.html) [d](/about)\n\n\
        <a id=\"well\"></a> [e](https://example.org) [top](#top)\n\n# My heading\n";
    assert_eq!(check(&[("book.md", book), ("one.md", "")]), (Some(0), String::new()));
}

#[test]
fn a_link_to_a_page_of_the_repository_is_no_missing_file() {
    let book = "[a](../../issues?q=tide) [b](../../../releases/latest)\n[c](../../issue) [d](../issues)\n";
    let expected = "\
        book.md:2:1: the file \"../../issue\" does not exist\n\
        book.md:2:18: the file \"../issues\" does not exist\n";
    assert_eq!(check(&[("book.md", book)]), (Some(1), expected.into()));
}

#[test]
fn a_file_that_cannot_be_read_fails_the_check() {
    assert_eq!(check(&[]), (Some(1), String::new()));
}

#[test]
fn a_formula_that_cannot_be_typeset_is_a_problem() {
    let (code, report) = check(&[("book.md", "$\\def\\a{b}$\n\n$\\a$ and $\\alpah$")]);
    assert!(
        report.starts_with("book.md:3:10: this formula cannot be typeset: ") && report.ends_with("\\alpah\n"),
        "{report}"
    );
    assert_eq!(code, Some(1));
}
