//! A reload that reuses work gives what a fresh parse gives.

use recto_parser::{Document, Options, RawHtml, Source};

use crate::outline::{dialect_for, outline, rounds};

/// Mostly prose, so that most edits can be patched, with everything that could stop one being.
const BLOCKS: &str = "The *tide* turns.¦Boats `go` [out] at\nsix.¦A [link](/a) and [Log].¦Plain words.¦More words here.¦\
    And \"more\" of them.¦- one\n- two¦1. a\n\n   b¦> quoted\n> lines¦```rs\ncode\n```¦    indented¦# Log¦Title\n===¦---¦\
    [out]: /sea¦A note.[^Inline *one*.]¦See[^n] UN¦[^n]: Note.¦[>UN]: United¦|a|b|\n|-|-|\n|1|2|¦Term\n: meaning¦$\\def\\a{b}$¦Take $\\a$ [](#log)¦$$a\\label{l}$$¦$\\ref{l}$¦<div>¦</div>¦\
    <!-- a¦b -->¦{++new¦old++}¦![p](p.png)¦[gone][lost] [x](#log)¦{{TOC}}¦<h2 id=a>B</h2>¦\
    <name>¦A </name> and List<T>¦\\newpage¦Note: a draft¦[%note]¦[a](b id=c)¦\
    :::tip¦::: a¦:::¦!!! note¦=== \"a\"¦```a title=b\nc\n```¦{/* a¦b */}¦<Ab a={¦1} />¦import {a,¦b} from 'c'¦[[a]] ^b¦%%a¦b%%¦:tada: ==a==¦\\[¦\\]¦{: .a}¦[TOC]¦> [!tip] Title";
const TYPED: &str = "a¦word ¦é¦ ¦\n¦\n\n¦\n\nNew.\n\n¦*¦`¦```¦- ¦> ¦# ¦: ¦|¦[¦]¦[out]¦    ¦\t¦=¦<b>¦<¦$$¦UN¦";

/// All that a reader can see of a document.
fn everything(document: &Document) -> String {
    let places = document.all_blocks().map(|block| {
        let inlines: Vec<_> = block.inlines().deep().map(|inline| inline.range()).collect();
        (block.id(), block.range(), block.parent().map(|parent| parent.id()), inlines)
    });
    let headings: Vec<_> = document.headings().map(|(block, heading)| (block.id(), heading.id)).collect();
    format!(
        "{}\n{:?}\n{headings:?}\n{:?}",
        outline(document),
        places.collect::<Vec<_>>(),
        document.problems()
    )
}

#[test]
fn after_random_edits_a_reparse_equals_a_fresh_parse() {
    let [blocks, typed] = [BLOCKS, TYPED].map(|list| list.split('¦').collect::<Vec<_>>());
    let mut random = fastrand::Rng::with_seed(1);
    let mut next = || random.usize(..);
    for round in 0..rounds(8_000) / 8 {
        let mut options = Options::new(dialect_for(round));
        options.html = if round % 3 == 0 { RawHtml::Keep } else { RawHtml::Interpret };
        options.typeset = round % 5 < 3;
        let mut block = |_| {
            [
                blocks[next() % if next().is_multiple_of(2) { 6 } else { blocks.len() }],
                ["\n", "\n\n", "\n\n", "\n\n"][next() % 4],
            ]
            .concat()
        };
        let mut text: String = (0..10).map(&mut block).collect();
        let mut document = Document::parse(&text, &options).unwrap();
        for _ in 0..8 {
            let before = text.clone();
            let start = text.floor_char_boundary(next() % (text.len() + 1));
            let end = text.floor_char_boundary(start + [0, 0, 1, 2, 20][next() % 5]);
            text.replace_range(start..end, typed[next() % typed.len()]);
            document = document.reparse(Source::from_text(&text, &options).unwrap()).unwrap();
            let fresh = Document::parse(&text, &options).unwrap();
            assert_eq!(
                everything(&document),
                everything(&fresh),
                "{before:?} to {text:?} in {}",
                options.dialect
            );
        }
    }
}
