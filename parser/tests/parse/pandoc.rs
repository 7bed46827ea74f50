//! Pandoc's Markdown, apart from its tables, references and citations.

use recto_parser::Dialect::{Auto, MultiMarkdown, Obsidian, Pandoc, Site};
use recto_parser::internal::OutsideMetadata;
use recto_parser::{BlockKind, Document, InlineKind, Options, Source};

use crate::outline::{Tree, expect, outline, rounds};

fn read(text: &str) -> Document {
    Document::parse(text, &Options::new(Auto)).unwrap()
}

#[test]
fn attributes_leave_no_braces() {
    let document = read("## Method {#sec-method}\n\n![Pier](p.png){width=50%}");
    assert_eq!(outline(&document), "h2#sec-method(Method) figure(image<p.png>(Pier))");
    let picture = document.blocks().nth(1).unwrap().inlines().next().unwrap().kind();
    assert!(matches!(picture, InlineKind::Image(link) if link.attribute("width") == Some("50%")));
    expect(
        Pandoc,
        &[
            ("# Thanks {-}\n# Notes {.unnumbered}", "h1#thanks(Thanks) h1#notes(Notes)"),
            ("[a *b*]{.smallcaps} [c]{#here} `d`{.rust}", "span(a em(b)) span(c)anchor#here() code(d)"),
            ("[a](b){.wide} and {a, b}", "link<b>(a) and {a, b}"),
            ("```{#one .py .numberLines}\na\n```", "anchor#one() code:py(a\n)"),
            ("``` {=html}\n<b>\n```", "raw:html(<b>\n)"),
        ],
    );
}

#[test]
fn a_heading_is_named_from_its_first_letter_and_by_its_words() {
    expect(
        Pandoc,
        &[
            (
                "# 2. The *Tide's* [turn](a) v1.0",
                "h1#the-tides-turn-v1.0(2. The em(Tide’s) link<a>(turn) v1.0)",
            ),
            (
                "# High Water {#hw}\n\n[high water], [it][High Water]",
                "h1#hw(High Water) link<#hw>(high water), link<#hw>(it)",
            ),
        ],
    );
}

#[test]
fn divisions_nest_and_callouts_take_a_title() {
    expect(
        Pandoc,
        &[
            ("::: outer\n::::: {.inner}\na\n:::\nb\n:::\nc", "div(div(a) b) c"),
            ("::: {.callout-tip}\n## Boots\n\nWet.\n:::", "tip(BootsWet.)"),
            ("::: {.callout-warning title=\"Step\"}\nWet.\n:::", "warning(StepWet.)"),
            (":::", ":::"),
        ],
    );
}

#[test]
fn lists_count_in_letters_and_roman_numerals() {
    let markers = |text: &str| {
        let document = Document::parse(text, &Options::new(Pandoc)).unwrap();
        let lists = document.all_blocks().flat_map(|list| match list.kind() {
            BlockKind::List { start: Some(start), .. } => {
                (start..).zip(list.children()).map(|(number, _)| list.numbering().marker(number)).collect()
            }
            _ => Vec::new(),
        });
        lists.collect::<Vec<_>>().join(" ")
    };
    for (text, wanted) in [
        ("a. x\nb. y", "a. b."),
        ("h) x\ni) y\nj) z", "h) i) j)"),
        ("(iv) x\n(v) y", "(iv) (v)"),
        ("A.  x\nB.  y", "A. B."),
        ("#. x\n#. y", "1. 2."),
        ("1. x\n   i. y\n   ii. z", "1. i. ii."),
        ("B. Russell wrote\n\np. 4 has it\n\nmix. well\n\nSo\na. b", ""),
    ] {
        assert_eq!(markers(text), wanted, "{text}");
    }
}

#[test]
fn prose_has_notes_scripts_verse_and_definitions() {
    expect(
        Pandoc,
        &[
            ("H~2~O, 2^10^, x^2 and a^[Note.]", "Hsub(2)O, 2sup(10), x^2 and a^1 | Note."),
            ("a^[[b] c]", "a^1 | [b] c"),
            ("CO$_2$, the $n$th, US$5 or US$6", "COmath(_2), the math(n)th, US$5 or US$6"),
            ("| One\n|   two\n  more", "Onebreak()\u{a0}\u{a0}two\nmore"),
            ("Ebb\n\n~ The fall.", "dl(dt(Ebb) dd(The fall.))"),
            ("ann@example.org, [@ann](a)", "ann@example.org, link<a>(@ann)"),
        ],
    );
}

#[test]
fn blocks_start_as_they_do_in_pandoc() {
    expect(
        Pandoc,
        &[
            ("a\n+ b\n> c\n# d", "a\n+ b\n> c\n# d"),
            ("- a\n  - b\n- c", "list(item(a list(item(b))) item(c))"),
            ("(@one) a\n\nSo.\n\n(@) b, as (@one)", "list1(item(a)) So. list2(item(b, as (1)))"),
            ("<div>\n*a*\n</div>", "html(<div>\n) em(a) html(</div>\n)"),
            ("![a][r]\\\n\n[r]: a.png {width=1cm}\n# B", "image<a.png>(a) h1#b(B)"),
        ],
    );
}

#[test]
fn tex_is_raw_unless_it_has_a_meaning_elsewhere() {
    expect(
        Pandoc,
        &[
            ("\\vspace*{1cm}\n\\noindent\nOne", "raw:tex(\\vspace*{1cm}\n\\noindent\n) One"),
            (
                "\\begin{a}\n\n\\begin{a}\\end{a}\n\\end{a}\nb",
                "raw:tex(\\begin{a}\n\n\\begin{a}\\end{a}\n\\end{a}\n) b",
            ),
            ("$$x =\n\\begin{cases}a\\end{cases}\n$$", "display(x =\n\\begin{cases}a\\end{cases}\n)"),
            ("\\newpage\\tableofcontents", "page() contents1..=3()"),
            (
                "In \\LaTeX, \\textbf{a *b*} and C:\\Users",
                "In raw:tex(\\LaTeX), strong(a em(b)) and C:\\Users",
            ),
            ("\\def\\R{x}\n\n$\\R$", "display(\\def\\R{x}) ¶ math(\\def\\R{x}\\R)"),
        ],
    );
}

#[test]
fn metadata_is_a_title_block_or_yaml_anywhere() {
    let document =
        read("% The *Tides*\n  of Kent\n% Alder; Birch\n% 2001\n\nText.\n\n---\nkeywords: sea\n...\n\nMore.");
    assert_eq!(outline(&document), "Text. ¶ More.");
    let metadata = document.metadata();
    assert_eq!(
        ["title", "date", "keywords"].map(|key| metadata.get(key).unwrap()),
        ["The Tides of Kent", "2001", "sea"]
    );
    assert_eq!(metadata.entry("author").unwrap().items, ["Alder", "Birch"]);
    assert!(document.prose_of("title").unwrap().any(|inline| matches!(inline.kind(), InlineKind::Emphasis)));
}

#[test]
fn flags_overrule_the_document_which_overrules_files() {
    let tree = Tree::of(&[
        ("a.md", "---\ntitle: Own\ndate: Own\n---\n\nText."),
        ("one.yaml", "title: File\nauthor: One\nlang: de"),
        ("two.yml", "---\nauthor: Two\n...\n"),
        ("bad.yaml", "a: 1\nb: [\n}"),
    ]);
    let mut options = Options::new(Auto);
    options.surroundings.metadata =
        OutsideMetadata { keys: vec![("date".into(), "Flag".into())], ..Default::default() };
    let open = |names: &[&str]| {
        Source::open(&Vec::from_iter(names.iter().map(|it| tree.0.path().join(it))), &options)
    };
    let source = open(&["one.yaml", "a.md", "two.yml"]).unwrap();
    let values = ["title", "date", "author", "lang"].map(|key| source.metadata().get(key).unwrap());
    assert_eq!(values, ["Own", "Flag", "Two", "de"]);
    let error = open(&["a.md", "bad.yaml"]).unwrap_err().to_string();
    assert!(error.contains("bad.yaml") && error.contains("line 3"), "{error}");
}

#[test]
fn a_heading_opens_its_file_though_the_one_before_has_no_line_end() {
    let tree = Tree::of(&[("a.md", "One."), ("b.md", "# Two")]);
    let options = Options::new(Pandoc);
    let source = Source::open(&["a.md", "b.md"].map(|name| tree.0.path().join(name)), &options).unwrap();
    assert_eq!(outline(&Document::new(source, &options).unwrap()), "One. h1#two(Two)");
}

#[test]
fn auto_tells_a_paper_from_what_looks_like_one() {
    for (text, dialect) in [
        ("Twice a day [@alder, p. 4].", Pandoc),
        ("See @fig:pier.", Pandoc),
        ("---\nbibliography: a.bib\n---\n\n::: box\n# A {#a}\n# B {#b}\n# C {#c}\n:::", Pandoc),
        ("\\tableofcontents", Pandoc),
        ("+---+\n| a |\n+---+", Pandoc),
        ("# A {#a}", Site),
        ("- Fix a crash [@ann]", MultiMarkdown),
        ("So.^[As they all say.]", Obsidian),
        ("Thanks, [@ann] and [@bo](a), for [@types/node].\n\n[@ann]: b", MultiMarkdown),
        ("Mail me@fig-tree.org.\n\n--- --- ---\n\n\\newpage", MultiMarkdown),
    ] {
        assert_eq!(read(text).dialect(), dialect, "{text}");
    }
    let tree = Tree::of(&[("a.qmd", "A"), ("book/_quarto.yml", ""), ("book/b.md", "B")]);
    assert_eq!(["a.qmd", "book/b.md"].map(|name| tree.open(name).dialect()), [Pandoc; 2]);
}

#[test]
fn any_mix_of_constructs_has_ranges_within_its_text() {
    let pieces = "\n¦\n¦\n\n¦ ¦    ¦\t¦é¦潮¦a¦> ¦- ¦a. ¦(@a) ¦: ¦~ ¦Table: ¦| ¦|¦+---+--+\n¦+===+==+\n¦| a |潮|\n¦| - é| b|\n¦|```|> |\n\
        ¦|[a]:|b |\n¦--- --\n¦------\n¦|-|-|\n¦---\na: b\n---\n¦::: a\n¦::: {#refs}\n¦::: {.callout-tip}\n¦:::\n¦# ¦```\n¦{#fig:a}¦{#lst:a}¦{-}\
        ¦[¦]¦]{#a}¦![a](b)¦^[¦[^a]¦[^a]: ¦@a¦[@a]¦@fig:a¦*¦$$x$$¦\\emph{¦}¦\\ref{a}¦\\label{a}¦\\newpage¦\\listoffigures¦\\begin{a}¦\\end{a}¦\\¦<div>¦</div>";
    let (pieces, mut random) = (Vec::from_iter(pieces.split('¦')), fastrand::Rng::with_seed(1));
    for round in 0..rounds(3000) {
        let body: String = (0..random.usize(1..24)).map(|_| pieces[random.usize(..pieces.len())]).collect();
        let text = ["", "% ", "---\nnumbersections: true\nlot: true\n---\n"][round % 3].to_owned() + &body;
        let mut options = Options::new(Pandoc);
        options.html = [recto_parser::RawHtml::Keep, recto_parser::RawHtml::Interpret][round % 2];
        let is_sound = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            let document = Document::parse(&text, &options).unwrap();
            outline(&document);
            document.all_blocks_with_notes().all(|block| {
                let mut ranges = block.inlines().deep().map(|inline| inline.range()).chain([block.range()]);
                ranges.all(|range| text.get(range).is_some())
            })
        }));
        assert!(is_sound.unwrap_or(false), "{text:?}");
    }
}
