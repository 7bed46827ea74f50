//! The other converters, each reading CommonMark in its fastest documented way.

use std::io::Write;
use std::path::Path;
use std::process::Command;

pub const NAMES: [&str; 2] = ["pulldown-cmark", "ferromark"];

pub fn command(name: &str, file: &Path) -> Command {
    let mut command = Command::new(std::env::current_exe().expect("a running benchmark has a path"));
    command.arg(name).arg(file);
    command
}

pub fn convert(name: &str, file: &str) {
    let text = std::fs::read_to_string(file).expect("the input can be read");
    let html = if name == "ferromark" {
        let (parser, renderer) =
            (ferromark::ParserOptions::commonmark(), ferromark::HtmlRendererOptions::commonmark());
        ferromark::to_html_with_options(&text, parser, renderer).expect("ferromark reads the input")
    } else {
        let mut html = String::with_capacity(text.len() * 3 / 2);
        pulldown_cmark::html::push_html(&mut html, pulldown_cmark::Parser::new(&text));
        html
    };
    std::io::stdout().write_all(html.as_bytes()).expect("the output can be written");
}
