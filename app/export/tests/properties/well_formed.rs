//! Whatever the text, every XML part of an export can be parsed.

use recto_export::Format;
use recto_parser::Dialect;

use crate::{parse_xml, strings, xml_parts};

const PARTS: &str = "*¦**¦`¦~~¦^¦$¦[¦]¦![¦](¦)¦[^¦[#¦[?(a) ¦[>(a) ¦{++¦++}¦{~~¦~>¦~~}¦{>>¦<<}¦{--¦--}¦{==¦==}¦\"¦&¦<¦>¦]]>¦\
    <b>¦</b>¦<a href=\"¦<div>¦</div>¦<table>¦<td>¦<tr>¦<li>¦<details>¦<!--¦-->¦&#1;¦\u{b}¦\u{ffff}¦|¦\n|-|-|\n¦\n: ¦\n¦\n\n¦\n> ¦\
    \n- ¦\n- [x] ¦\n# ¦\n```¦\t¦ ¦a¦é¦http://a.b/¦\n\n{{TOC}}\n\n¦Title: ¦\n[^a]: ¦[^a]¦\n[a]: ¦[a]¦\
    [[¦]]¦![[¦#¦%%¦ ^a1¦![[#a]]¦![[#^a1]]¦^[¦==¦:tada:¦\\(x^2¦\\)¦\n\\[\n¦\\]¦\n> [!a]- ¦\n!!! note¦\
    \n??? tip \"a\"\n  ¦\n=== \"a\"\n    ¦\n:::tip¦\n::: a¦\n:::\n¦\n::: code-group\n¦ title=a¦{#a}¦{: .a}¦{{ a }}¦\
    \n/// tab | a\n¦\n/// tip\n    type: a\n¦\n///\n¦<Link to=\"a\">¦</Link>¦<img src={\"a\"}/>¦++¦{\" \"}¦\n*[a]: b\n¦\n{:toc}¦\n{% highlight a %}¦.md)¦#only-dark)¦\
        {/*¦*/}¦\n<Tabs>¦<TabItem value=\"a\">¦</TabItem>¦</Tabs>¦<Ab>\n¦<Ab a={\n1}/>¦</Ab>¦\nimport a from \"a\"\n¦|1¦\n[TOC]\n";

#[test]
fn every_xml_part_is_well_formed() {
    let dialects = Dialect::ALL.iter().flat_map(|&dialect| [dialect, Dialect::default()]).cycle();
    for (text, dialect) in strings(PARTS, 30, 400).zip(dialects) {
        for format in [Format::Fodt, Format::Odt, Format::Epub, Format::Docx] {
            for (name, xml) in xml_parts(&text, dialect, format) {
                assert_eq!(parse_xml(&xml).err(), None, "{name} of {text:?} in {dialect}");
            }
        }
    }
}
