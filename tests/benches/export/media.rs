//! Whether diagrams, formulas, code colours and pictures are made on every core, and an identical one only once.

use std::fs;
use std::path::Path;
use std::process::Command;

use recto_tests::recto;

use crate::race::{milliseconds, on_one_core, race};

const SECTIONS: usize = 40;

/// One of each, all of which depend on `n`.
fn section(n: usize) -> String {
    let code =
        format!("fn height_{n}(hour: f32) -> f32 {{ (hour / {n}.0).sin() * 2.0 }} // metres\n").repeat(30);
    let formulas =
        (0..20).map(|k| format!("$h_{{{k}}} = \\sum_{{i=1}}^{{{n}}} \\frac{{a_i}}{{\\sqrt{{i + {k}}}}}$ "));
    let edges = (0..3).map(|k| format!("  a{k}[Gauge {n}.{k}] --> a{}\n  a{k} --> b{}\n", k + 1, k % 3));
    let (formulas, edges) = (String::from_iter(formulas), String::from_iter(edges));
    format!(
        "```rust\n{code}```\n\n{formulas}\n\n```mermaid\nflowchart TD\n{edges}```\n\n![](chart-{n}.svg)\n\n"
    )
}

fn chart(n: usize) -> String {
    let dots =
        (0..200).map(|k| format!("<circle cx='{}' cy='{}' r='9' opacity='.5'/>", k * 3, (k * n) % 300));
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='600' height='300'>{}</svg>",
        String::from_iter(dots)
    )
}

pub fn run(file: &Path) {
    let same = file.with_file_name("same.md");
    let charts = (1..=SECTIONS).map(|n| (file.with_file_name(format!("chart-{n}.svg")), chart(n)));
    let texts =
        [(file.into(), (1..=SECTIONS).map(section).collect()), (same.clone(), section(1).repeat(SECTIONS))];
    charts.chain(texts).for_each(|(path, text)| fs::write(path, text).expect("there is room"));
    println!("{SECTIONS} sections with code, formulas, a diagram and a picture; speed against one core");
    for extension in ["html", "epub", "odt", "docx", "pdf"] {
        let export = |input: &Path| -> Command {
            let mut command = recto();
            command.args(["export", "--standalone"]).arg(input).arg("-o").arg(file.with_extension(extension));
            command
        };
        let times = race(3, [on_one_core(&export(file)), export(file), export(&same)]);
        let [all, alike] = [times[1], times[2]].map(|time| times[0].div_duration_f64(time));
        let one = milliseconds(times[0]);
        println!(
            "  {extension:<5} one core {one:>6.0} ms; every core {all:.2}×; and with all sections alike {alike:.1}×"
        );
    }
}
