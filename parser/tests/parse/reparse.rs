//! A reload that reuses work gives what a fresh parse gives. A short text is cut at every seam, so this also holds
//! a text that is read in parts to one that is read whole.

use recto_parser::{Block, Dialect, Document, InlineKind, NoteKind, Options, RawHtml, Source};

use crate::outline::{Tree, outline, rounds};

/// Each of these can start a part.
const PROSE: &str = "The *tide* turns.¦Boats `go` [out] at\nsix.¦An [own](/a \"b\") link and [Log].¦Plain words.¦Été¦\
    And \"more\" of [them][Out].¦See[^n] the UN and [#w].¦Up [%note] \\(a\\) <b>¦To [[a]] and [[b#Sea]].";
/// What bears on other blocks, or is read across blank lines.
const BLOCKS: &str = "- one\n- two¦1. a\n\n   b¦> quoted\n> [out](/x)¦```rs\ncode\n```¦```¦    indented¦\tcode¦> ```\n>\tb¦\
    # Log¦# Log {#a .b}¦## Log-1¦# Sea [out]¦Title\n===¦---¦===¦[out]: /sea¦[out]: /bay width=1 id=a¦[log]: <> 'a'¦\
    A note.[^Inline *one*.]¦[^n]: Note [Log].¦[#w]: Work.¦[>UN]: United¦*[UN]: United¦[?tide]: Water¦\
    |a|b|\n|-|-|\n|1|2|¦Aa | b\n-|-\n1|2\n[Log]¦Row | two¦Term\n: meaning¦: meaning¦Table: Tides {#tbl:a}¦: Tides {#lst:a}¦\
    $\\def\\a{b}$¦Take $\\a$ [](#log)¦$$a\\label{l}$$¦$\\ref{l}$¦$$¦```math¦\\(x^2\\)¦\\[¦\\]¦\
    <div>¦</div>¦<div id=a>¦<details>¦</details>¦<table><tr><td>a<td>b<tr><td>c¦</table>¦<h2 id=a>B</h2>¦<p>a <a href=b>c</a></p>¦\
    <span style=\"break-after:page\">\n¦</span>¦<!-- a¦b -->¦<name>¦A </name> and List<T>¦<p>List<T></p>¦</t>¦\
    {++new¦old++}¦{~~a¦b~>c¦d~~}¦![p](p.png)¦![p][out]¦[gone][lost] [x](#log) [y](#the-log)¦# The log¦{{TOC}}¦[TOC]¦\
    \\newpage¦Note: a draft¦[a](b id=c)¦{{b.md}}¦{{gone.md}}¦![[b]]¦![[b#Sea]]¦^blockid¦Named. ^blockid¦%%a¦b%%¦\
    :::tip¦::: a¦::: {.callout-note}¦:::¦!!! odd¦=== \"a\"¦/// note¦///¦```a title=b\nc\n```¦{/* a¦b */}¦<Ab a={¦1} />¦\
    import {a,¦b} from 'c'¦<Tabs values={[{label: 'A', value: 'a'}]}>¦<TabItem value=\"a\">¦</TabItem>¦</Tabs>¦```mdx-code-block¦\
    :tada: ==a==¦{: .a}¦> [!tip] Title¦(@) one¦(@a) two¦Ii. two¦a. one¦See @a, @tbl:a and [@w].¦\\begin{a}¦\\end{a}¦\\listoftables¦\
    ---\nnote: a\n---¦---\nnote: b¦Aa  b\n--  --\n1   2¦--  --\nAa  b¦--  --¦+--+\n|a |\n|b |\n+--+";
const TYPED: &str = "a¦word ¦é¦ ¦\n¦\n\n¦\n\nNew.\n\n¦*¦`¦```¦- ¦> ¦# ¦: ¦|¦[¦]¦[out]¦    ¦\t¦=¦<b>¦<¦$$¦UN¦";
/// What another file holds in turn.
const OTHERS: [&str; 3] = [
    "Bay [out].\n\n# Sea\n\nWide[^n].\n\n[out]: /own\n\n[^n]: Own.\n",
    "---\naliases: a\n---\n\nPlain words.\n",
    "",
];

/// All that a reader can see of a document.
fn everything(document: &Document) -> String {
    let place = |block: Block| {
        let inlines = block.inlines().deep().map(|inline| match inline.kind() {
            InlineKind::Link(link) | InlineKind::Image(link) => {
                let attributes = Vec::from_iter(link.attributes());
                format!(
                    "{:?}",
                    (
                        inline.range(),
                        link.offset(),
                        link.url(),
                        link.title(),
                        link.id(),
                        link.stand_in(),
                        attributes
                    )
                )
            }
            InlineKind::Math(math) => format!("{:?} {math:?}", inline.range()),
            _ => format!("{:?}", inline.range()),
        });
        let own = (
            block.id(),
            block.range(),
            block.parent().map(Block::id),
            block.number(),
            block.anchors().join(" "),
        );
        format!("{own:?} {:?} {:?}\n", block.attributes().id(), Vec::from_iter(inlines))
    };
    let terms =
        Vec::from_iter(document.notes(NoteKind::Abbreviation).map(|note| (note.label(), note.plain())));
    let places: String = document.all_blocks_with_notes().map(place).collect();
    format!(
        "{}\n{places}{terms:?}\n{:?}\n{:?}",
        outline(document),
        document.metadata().entries(),
        document.problems()
    )
}

#[test]
fn after_random_edits_a_reparse_equals_a_fresh_parse() {
    let [prose, blocks, typed] = [PROSE, BLOCKS, TYPED].map(|list| list.split('¦').collect::<Vec<_>>());
    let mut random = fastrand::Rng::with_seed(1);
    let mut next = |below: usize| random.usize(..below);
    let tree = Tree::of(&[(".obsidian/app.json", "")]);
    for round in 0..rounds(8_000) / 8 {
        let mut options = Options::new(Dialect::ALL[round % Dialect::ALL.len()]);
        options.html = if next(3) == 0 { RawHtml::Keep } else { RawHtml::Interpret };
        (options.typeset, options.safe) = (next(5) < 3, next(10) == 0);
        // Neighbours in the list belong together.
        let near = next(blocks.len());
        let block = |next: &mut dyn FnMut(usize) -> usize| {
            let words = match next(5) {
                0 | 1 => prose[next(prose.len())],
                2 | 3 => blocks[(near + next(8)) % blocks.len()],
                _ => blocks[next(blocks.len())],
            };
            [words, if next(6) == 0 { "\n" } else { "\n\n" }].concat()
        };
        let mut text: Vec<String> = (0..14).map(|_| block(&mut next)).collect();
        let (mut document, mut before) = (None::<Document>, String::new());
        for _ in 0..8 {
            tree.write("main.md", &text.concat());
            let source = || Source::open(&[tree.0.path().join("main.md")], &options).unwrap();
            let patched = document
                .map_or_else(|| Document::first_version(source(), &options), |it| it.reparse(source()));
            let (patched, fresh) = (patched.unwrap(), Document::new(source(), &options).unwrap());
            let after = text.concat();
            assert_eq!(
                everything(&patched),
                everything(&fresh),
                "{before:?} to {after:?} in {}",
                options.dialect
            );
            (document, before) = (Some(patched), after);
            let nth = next(text.len());
            match next(8) {
                0 => tree.write("b.md", OTHERS[next(OTHERS.len())]),
                1 => drop(text.remove(nth)),
                2 => text.insert(nth, block(&mut next)),
                3 | 4 => text[nth] = block(&mut next),
                _ => {
                    let start = text[nth].floor_char_boundary(next(text[nth].len() + 1));
                    let end = text[nth].floor_char_boundary(start + [0, 0, 1, 2, 20][next(5)]);
                    text[nth].replace_range(start..end, typed[next(typed.len())]);
                }
            }
        }
    }
}
