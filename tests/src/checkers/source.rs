//! Estimates which text of a Markdown file its author means to be seen, with a parser that is not ours.

use std::sync::LazyLock;

use pulldown_cmark::{CodeBlockKind, Event, LinkType, Options, Parser, Tag, TagEnd};
use regex::Regex;

use super::markup;

/// What pulldown-cmark takes for text, but is an instruction to another tool.
static INSTRUCTIONS: LazyLock<Regex> = LazyLock::new(|| {
    let kinds = [
        // Obsidian's comments, and the kind of a callout.
        r"(?s:%%.*?%%)|\[!\S+\]",
        // The openings of boxes, and MDX's imports.
        r"(?m:^\s*(:{3}|!{3}|\?{3}|import\s).*)",
        // TeX's environments, and attributes or arguments.
        r"(?s:\\begin\{.*?\\end\{)|\{.*?\}",
        // Commands, the keys of citations, shortcodes and block ids.
        r"[\\@:^]\w[\w.:-]*",
    ];
    Regex::new(&kinds.join("|")).expect("the pattern is valid")
});

/// The text without metadata, fenced code, formulas, addresses and instructions.
pub(super) fn visible_text(markdown: &str) -> String {
    let options = Options::ENABLE_YAML_STYLE_METADATA_BLOCKS
        | Options::ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_MATH
        | Options::ENABLE_WIKILINKS;
    let mut events = Parser::new_ext(markdown, options);
    let mut text = String::new();
    while let Some(event) = events.next() {
        let mut content_until = |end: TagEnd| -> String {
            let inside = events.by_ref().take_while(|event| *event != Event::End(end));
            inside.filter_map(|event| written(&event).map(String::from)).collect()
        };
        match event {
            // MkDocs indents the text of its boxes and tabs, which CommonMark takes for code.
            Event::Start(Tag::CodeBlock(CodeBlockKind::Indented)) => {
                text += &visible_text(&content_until(TagEnd::CodeBlock));
            }
            Event::Start(Tag::HtmlBlock) => text += &text_in_html(&content_until(TagEnd::HtmlBlock)),
            // Fenced code may be a diagram, and an embed shows what it names.
            Event::Start(
                hidden @ (Tag::MetadataBlock(_)
                | Tag::CodeBlock(_)
                | Tag::Image { link_type: LinkType::WikiLink { .. }, .. }),
            ) => drop(content_until(hidden.to_end())),
            Event::SoftBreak | Event::HardBreak | Event::End(TagEnd::Paragraph | TagEnd::Item) => {
                text += "\n"
            }
            Event::End(TagEnd::Heading(_)) | Event::Start(Tag::List(_)) => text += "\n",
            Event::Text(run) => text += &run,
            Event::Code(code) => text.extend([" ", &code, " "]),
            _ => text += " ",
        }
    }
    INSTRUCTIONS.replace_all(&text, " ").into_owned()
}

fn written<'a>(event: &'a Event) -> Option<&'a str> {
    match event {
        Event::Text(text) | Event::Html(text) => Some(text),
        _ => None,
    }
}

fn text_in_html(html: &str) -> String {
    let mut text = String::new();
    markup::walk(html, |event, around| {
        if let markup::Event::Text(run) = event
            && !around.iter().any(|tag| tag.is_any(&["script", "style", "svg"]))
        {
            text.extend([run, "\n"]);
        }
    });
    text
}
