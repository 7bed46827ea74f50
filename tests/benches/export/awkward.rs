//! Shapes of input that make a careless parser or writer take quadratic time, each at one and ten
//! times the size, in every dialect and every writer.

use std::path::Path;
use std::process::Stdio;
use std::time::Instant;

use recto_parser::Dialect;

use crate::{export, write};

const BYTES: usize = 30_000;
/// Ten times the input may take this many times as long before the row is printed by itself.
const SUSPECT: f64 = 20.0;

/// Each is repeated to the size: openers that are never closed, and small blocks in their thousands.
const REPEATED: &str = "[¦![¦[a](¦[a](b \"¦[a][¦[a]¦[^¦[^a]¦[#¦[#a]¦[?(a) ¦[%a]¦*a ¦a* ¦_a ¦**a*¦*_¦a**b*c¦`a``¦<!--¦<?¦<![CDATA[¦\
    <a b=\"¦<b>¦<span id=a>¦&#¦$a ¦$$a ¦\\\\(¦\\\\[¦{++¦{~~a~>¦{++a++}¦{{¦~~a ¦^a¦\"a ¦'a ¦http://a(¦_www.a_¦a_b@¦| `a ``b ¦\
    [a](#b) ¦![a](b)¦$a$ ¦a\n¦> a\n¦- a\n¦# a\n¦a\n: b\n\n¦[a]: b\n¦[^a]: b\n¦|a|\n|-|\n\n¦<!-- a\n\n¦<div>\n\n¦<table><td>¦\
    ```\na\n```\n¦{++a\n\n++}¦\
    [[¦[[a]]¦[[a#[¦![[a]]¦![[a.png|1]]¦%%¦%%`%%¦%%\n```\n%%\n¦a ^b\n\n¦^b\n\n¦^[¦#a ¦==a ¦:a¦\\(¦\\begin{align}¦\
    !!! note\n¦=== \"a\"\n¦::: a\n¦:::tip\n:::\n¦:::\n¦{: .a ¦{%¦{/*¦{/*\n\n¦<Ab c={¦<Ab c=\"\n\n¦</Ab>¦import {\n\n¦[a](b ¦[a](/b)¦\
    /// tip\n///\n¦<Link to=\"a\">¦{\"¦++a¦![](a.md)¦[[a]]\n[a]: b\n";

type Shape = (String, Box<dyn Fn(usize) -> String>);

fn shapes() -> Vec<Shape> {
    fn shape(name: &str, make: impl Fn(usize) -> String + 'static) -> Shape {
        (name.into(), Box::new(make))
    }
    fn numbered(bytes: usize, make: fn(usize) -> String) -> String {
        (0..bytes / make(1_000).len()).map(make).collect()
    }
    let repeated =
        |unit: &'static str| shape(&format!("{unit:?}"), move |bytes| unit.repeat(bytes / unit.len()));
    let nested = |open: &'static str, close: &'static str| {
        let deepest = format!("{}a{}\n\n", open.repeat(100), close.repeat(100));
        shape(&format!("{open:?} nested"), move |bytes| deepest.repeat(bytes / deepest.len()))
    };
    let containers = [
        ("> ", ""),
        ("- ", ""),
        ("1. ", ""),
        ("*a ", " a*"),
        ("[", "](a)"),
        ("[^a ", "]"),
        ("{++", "++}"),
        ("<div>", "</div>"),
        (":::tip\n", "\n:::"),
        ("<Ab>\n", "\n</Ab>"),
        ("^[a ", "]"),
    ];
    let mut shapes: Vec<_> = REPEATED
        .split('¦')
        .map(repeated)
        .chain(containers.map(|(open, close)| nested(open, close)))
        .collect();
    shapes.extend([
        shape("balanced brackets", |bytes| "[".repeat(bytes / 2) + &"]".repeat(bytes / 2)),
        shape("longer and longer backticks", |bytes| {
            (1..(2 * bytes).isqrt()).map(|length| "`".repeat(length) + "a").collect()
        }),
        shape("one long table", |bytes| "|a|b|\n|-|-|\n".to_owned() + &"|a|b|\n".repeat(bytes / 6)),
        shape("one wide table", |bytes| ["|a", "|-", "|b"].map(|cell| cell.repeat(bytes / 6)).join("\n")),
        shape("links", |bytes| numbered(bytes, |n| format!("[l{n}]\n\n[l{n}]: /{n}\n\n"))),
        shape("footnotes", |bytes| numbered(bytes, |n| format!("a[^n{n}]\n\n[^n{n}]: b\n\n"))),
        shape("a chain of footnotes", |bytes| {
            "[^n0]\n\n".to_owned() + &numbered(bytes, |n| format!("[^n{n}]: [^n{}]\n", n + 1))
        }),
        shape("citations", |bytes| numbered(bytes, |n| format!("[#c{n}]\n\n[#c{n}]: b\n\n"))),
        shape("terms", |bytes| numbered(bytes, |n| format!("T{n} g{n}\n\n[>T{n}]: a\n[?g{n}]: b\n\n"))),
        shape("contents", |bytes| {
            "{{TOC}}\n\n".to_owned() + &numbered(bytes, |n| format!("# H{n}\n[H{n}]\n"))
        }),
        shape("one long link used often", |bytes| {
            "[a] ".repeat(bytes / 4) + "\n\n[a]: /" + &"b".repeat(1_000)
        }),
        shape("one long note used often", |bytes| {
            "[^a] ".repeat(bytes / 10) + "\n\n[^a]: " + &"b ".repeat(bytes / 4)
        }),
    ]);
    shapes
}

pub fn run(file: &Path) {
    let dialects = Dialect::ALL.iter().map(|dialect| (dialect.name(), "--to=html"));
    let writers = ["--standalone", "--to=latex", "--to=odt", "--to=epub", "--to=docx"]
        .map(|flag| ("multimarkdown", flag));
    let ways: Vec<_> =
        dialects.chain(writers).chain([("obsidian", "--to=epub"), ("site", "--to=epub")]).collect();
    let seconds = |text: String| -> Vec<f64> {
        write(file, text);
        let time = |&(dialect, flag): &(&str, &str)| {
            let start = Instant::now();
            let status = export(dialect, file).arg(flag).stdout(Stdio::null()).stderr(Stdio::null()).status();
            // A refusal at a limit is a fair answer; a crash is not.
            assert!(
                status.is_ok_and(|status| matches!(status.code(), Some(0 | 1))),
                "{dialect} {flag} crashed"
            );
            start.elapsed().as_secs_f64()
        };
        ways.iter().map(time).collect()
    };
    let (shapes, mut steepest, mut slowest) = (shapes(), 0.0_f64, (0.0, String::new()));
    println!("{} awkward shapes at {BYTES} bytes and ten times that, in {} ways", shapes.len(), ways.len());
    for (name, make) in shapes {
        let (small, large) = (seconds(make(BYTES)), seconds(make(BYTES * 10)));
        for (((dialect, flag), small), large) in ways.iter().zip(small).zip(large) {
            steepest = steepest.max(large / small);
            if large > slowest.0 {
                slowest = (large, format!("{name}, {dialect} {flag}"));
            }
            if large / small > SUSPECT {
                println!("  {name}, {dialect} {flag}: {small:.3} s, then {large:.3} s");
            }
        }
    }
    println!("  at worst {steepest:.1}× as long; the slowest run took {:.2} s: {}", slowest.0, slowest.1);
}
