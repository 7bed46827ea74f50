//! Input that would make a careless parser recurse, or take quadratic time.

use std::ops::Range;

use recto_parser::{Dialect, Document, Error, Limit, Options, RawHtml};

use crate::outline::{dialect_for, rounds};

fn limit_of(text: &str) -> Option<Limit> {
    match Document::parse(text, &Options::default()) {
        Err(Error::Limit { limit, .. }) => Some(limit),
        _ => None,
    }
}

#[test]
fn blocks_nest_to_the_limit_and_no_further() {
    for marker in ["> ", "- "] {
        assert_eq!(limit_of(&(marker.repeat(256) + "a")), None);
        assert_eq!(limit_of(&(marker.repeat(257) + "a")), Some(Limit::Nesting));
    }
}

#[test]
fn spans_nest_to_the_limit_and_no_further() {
    let nested = |depth| "*a ".repeat(depth) + &" b*".repeat(depth);
    assert_eq!(limit_of(&nested(256)), None);
    assert_eq!(limit_of(&nested(50_000)), Some(Limit::Nesting));
}

#[test]
fn short_rows_of_a_wide_table_meet_the_limit() {
    let text = "|a".repeat(2_000) + "\n" + &"|-".repeat(2_000) + "\n" + &"|b\n".repeat(2_000);
    assert_eq!(limit_of(&text), Some(Limit::Padding));
}

#[test]
fn a_long_definition_used_often_counts_as_text() {
    let text = "[a] ".repeat(3_000) + "\n\n[a]: /" + &"x".repeat(100_000);
    assert_eq!(limit_of(&text), Some(Limit::Text));
}

#[test]
fn unclosed_openers_stay_text_in_every_dialect() {
    for opener in [
        "[", "![", "[a](", "*a ", "_a ", "<!--", "<a ", "{++", "[^", "[#", "$a ", "~~a ", "[[", "![[a|",
        "^[", "==a ", "{/* ", "{{ ", "{: .a ", "<Ab a={",
    ] {
        for &dialect in Dialect::ALL {
            let text = format!("x {}", opener.repeat(5_000).trim_end());
            let mut options = Options::new(dialect);
            options.smart = false;
            let document = Document::parse(&text, &options).unwrap();
            assert!(
                document.blocks().next().unwrap().inlines().plain_text() == text,
                "{opener} in {dialect}"
            );
        }
    }
}

#[test]
fn random_markup_gives_nodes_that_lie_in_the_source() {
    const PARTS: &str = "*¦**¦_¦`¦``¦~¦~~¦^¦$¦$$¦\\¦\\\\(¦\\\\)¦[¦]¦![¦](¦)¦(¦[^¦[#¦[?¦[>¦[%¦]:¦[?(a) ¦{++¦++}¦{~~¦~>¦~~}¦{>>¦<<}¦\
        {--¦--}¦\"¦'¦-¦...¦<¦>¦<b>¦</b>¦<code>¦<div>¦</div>¦<table>¦<td>¦<tr>¦<li>¦<ul>¦<pre>¦<details>¦<!--¦-->¦&amp;¦|¦|-|¦:¦: ¦\
        \n¦\n¦\n\n¦\n> ¦\n- ¦\n1. ¦\n# ¦\n===\n¦\n```¦\t¦ ¦  ¦    ¦a¦a¦é¦中¦http://a.b¦www.¦a@b.c¦{{TOC}}¦\n[>a]: b\n¦\n[a]: b\n¦\
        \\def\\a{¦\\label{¦\\ref{¦}¦$$\\begin{align}¦\\end{align}$$¦Abstract: ¦1¦\
        [[¦]]¦![[¦#¦%%¦ ^a1¦![[#a]]¦![[#^a1]]¦^[¦==¦:tada:¦\\(x^2¦\\)¦\n\\[\n¦\\]¦\n> [!a]- ¦\n!!! note¦\
        \n??? tip \"a\"\n  ¦\n=== \"a\"\n    ¦\n:::tip¦\n::: a¦\n:::\n¦\n::: code-group\n¦ title=a¦{#a}¦{: .a}¦{{ a }}¦\
        \n/// tab | a\n¦\n/// tip\n    type: a\n¦\n///\n¦<Link to=\"a\">¦</Link>¦<img src={\"a\"}/>¦++¦{\" \"}¦\n*[a]: b\n¦\n{:toc}¦\n{% highlight a %}¦.md)¦#only-dark)¦\
        {/*¦*/}¦\n<Tabs>¦<TabItem value=\"a\">¦</TabItem>¦</Tabs>¦<Ab>\n¦<Ab a={\n1}/>¦</Ab>¦\nimport a from \"a\"\n¦|1¦\n[TOC]\n";
    let parts: Vec<&str> = PARTS.split('¦').collect();
    let mut random = fastrand::Rng::with_seed(1);
    let mut next = || random.usize(..);
    for round in 0..rounds(8_000) {
        let pool: Vec<&str> = (0..12).map(|_| parts[next() % parts.len()]).collect();
        let text: String = (0..next() % 30).map(|_| pool[next() % pool.len()]).collect();
        let mut options = Options::new(dialect_for(round));
        options.html = if round % 3 == 0 { RawHtml::Interpret } else { RawHtml::Keep };
        options.includes = false;
        let check = || {
            let document = Document::parse(&text, &options).unwrap();
            crate::outline::outline(&document);
            let source = document.source().text();
            for block in document.all_blocks() {
                let inlines = block.inlines().deep().map(|inline| inline.range());
                assert!(inlines.chain([block.range()]).all(|range| source.get(range).is_some()));
                let nests = |inner: Range<usize>, outer: Range<usize>| {
                    outer.start <= inner.start && inner.end <= outer.end
                };
                assert!(block.children().all(|child| nests(child.range(), block.range())));
                for inline in block.inlines().deep() {
                    assert!(nests(inline.range(), block.range()));
                    assert!(inline.children().all(|child| nests(child.range(), inline.range())));
                }
            }
        };
        assert!(std::panic::catch_unwind(check).is_ok(), "{text:?} in {}", options.dialect);
    }
}
