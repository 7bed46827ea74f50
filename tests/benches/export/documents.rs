//! The inputs.

use std::fs;

use recto_tests::data;

pub fn syntax_page(copies: usize) -> String {
    fs::read_to_string(data("mmd6/suite/Markdown Syntax.text")).expect("the page is UTF-8").repeat(copies)
}

pub fn rust_book(bytes: usize) -> String {
    let read = |chapter| fs::read_to_string(chapter).expect("a chapter is UTF-8") + "\n";
    let book: String = recto_tests::rust_book().into_iter().map(read).collect();
    book.repeat(bytes.div_ceil(book.len()))
}

/// Sections that each define and use a footnote, a citation, two terms and a captioned table.
pub fn dense(sections: usize) -> String {
    let section = |n: usize| {
        let earlier = n / 2;
        format!(
            "## Station {n}\n\n\
             The gauge TG{n} read the \"neap{n}\" tide[^n{n}] -- lower than TG{earlier} did[p. {n}][#c{n}], as \
             [the table][t{n}] and [Station {earlier}] show.[^An *inline* note on neap{earlier}.] It rose by $h_{n}$ m^3^.\n\n\
             | Hour | Height | Wind |\n|:--|--:|:-:|\n| 06:00 | 1.{n} | *west* |\n| 12:00 | calm ||\n[Readings {n}][t{n}]\n\n\
             [^n{n}]: Measured at the mole by TG{n}.\n\n\
             [#c{n}]: Harbour Office. *Tide Tables*, volume {n}.\n\n\
             [?neap{n}]: A tide of small range.\n\n\
             [>TG{n}]: tide gauge {n}\n\n"
        )
    };
    (0..sections).map(section).collect()
}
