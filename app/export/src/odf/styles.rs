//! The named styles, with the author's `ODF Header` merged in, and the automatic ones.

use std::collections::{HashMap, HashSet};
use std::fmt;

use recto_media::Token;
use recto_parser::theme::hex;
use recto_present::{Direction, Script, language_tag};
use roxmltree::Node;

use super::paragraph::writing_mode;
use super::{fragment, lists, theme};
use crate::job::Job;

const NAMED: &str = include_str!("../../../../assets/odf/styles.xml");
const AUTOMATIC: &str = include_str!("../../../../assets/odf/automatic-styles.xml");

/// The elements that `office:styles` may hold in a text document.
const STYLE_ELEMENTS: [&str; 21] = [
    "style",
    "default-style",
    "default-page-layout",
    "list-style",
    "outline-style",
    "notes-configuration",
    "bibliography-configuration",
    "linenumbering-configuration",
    "number-style",
    "currency-style",
    "percentage-style",
    "date-style",
    "time-style",
    "boolean-style",
    "text-style",
    "gradient",
    "hatch",
    "fill-image",
    "marker",
    "stroke-dash",
    "table-template",
];

/// Shows as the name of a token's character style.
pub(super) struct Code(pub Token);

impl fmt::Display for Code {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Code_20_{}", self.0.name())
    }
}

/// Styles that are made as the body needs them, each once.
#[derive(Default)]
pub(super) struct Automatic {
    names: HashMap<(Option<&'static str>, String), String>,
    definitions: String,
}

impl Automatic {
    /// The name of a style with these properties.
    pub fn style(&mut self, family: &str, parent: Option<&'static str>, properties: String) -> &str {
        let number = self.names.len() + 1;
        self.names.entry((parent, properties)).or_insert_with_key(|(_, properties)| {
            let name = format!("auto{number}");
            put!(self.definitions, "<style:style style:name=\"{name}\" style:family=\"{family}\"");
            if let Some(parent) = parent {
                put!(self.definitions, " style:parent-style-name=\"{parent}\"");
            }
            put!(self.definitions, ">{properties}</style:style>\n");
            name
        })
    }

    /// The children of `office:automatic-styles`.
    pub fn definitions(&self) -> String {
        // A crowded table has the same cells with less padding.
        let cells = AUTOMATIC.split_inclusive("</style:style>").filter(|style| style.contains("table-cell"));
        let crowded: String = cells
            .map(|style| style.replace("style:name=\"", "style:name=\"Crowded").replace("\"5pt", "\"2pt"))
            .collect();
        [AUTOMATIC, &crowded, &self.definitions].concat()
    }
}

/// The `office:styles` element.
pub(super) fn named(job: &Job) -> String {
    let tag = language_tag(job.document);
    let own = Direction::of_document(job.document);
    let direction = writing_mode(own, own == Direction::RightToLeft);
    let mut styles = theme::restyled(NAMED, job.document.theme())
        .replace("{language}", &language(&tag))
        .replace("{direction}", direction);
    lists::define_styles(&mut styles, job.document, Direction::LeftToRight);
    if own == Direction::RightToLeft || Direction::turns_in(job.document.source().text()) {
        lists::define_styles(&mut styles, job.document, Direction::RightToLeft);
    }
    for &token in Token::ALL {
        put!(
            styles,
            "<style:style style:name=\"{}\" style:display-name=\"Code {}\" style:family=\"text\">\
             <style:text-properties fo:color=\"{}\"/></style:style>\n",
            Code(token),
            token.name(),
            hex(token.color(false))
        );
    }
    if let Some(header) = job.document.metadata().get("odfheader") {
        styles = merge(job, &styles, header).unwrap_or_else(|cause| {
            job.warn(0, format!("ODF Header is left out: {cause}"));
            styles
        });
    }
    format!("<office:styles>\n{styles}</office:styles>\n")
}

/// Our styles, except those that the header defines again, and then the header's.
fn merge(job: &Job, own: &str, header: &str) -> Result<String, String> {
    let is_content = |node: &Node| {
        node.is_element() || node.is_text() && node.text().is_some_and(|text| !text.trim().is_empty())
    };
    let is_style = |node: &Node| {
        node.tag_name().namespace().is_some() && STYLE_ELEMENTS.contains(&node.tag_name().name())
    };
    let (theirs, others): (Vec<_>, usize) = fragment::read(header, |header| {
        let (wrappers, loose): (Vec<_>, Vec<_>) =
            header.children().partition(|node| node.has_tag_name("styles"));
        let nodes = wrappers.iter().flat_map(Node::children).chain(loose).filter(is_content);
        let (styles, others): (Vec<_>, Vec<_>) = nodes.partition(is_style);
        (styles.into_iter().map(definition).collect(), others.len())
    })?;
    if others > 0 {
        job.warn(
            0,
            "ODF Header may hold only styles, as in <office:styles>…</office:styles>; the rest is left out",
        );
    }
    let ours: Vec<_> =
        fragment::read(own, |own| own.children().filter(Node::is_element).map(definition).collect())?;
    let replaced: HashSet<_> = theirs.iter().map(|(key, _)| key).collect();
    let kept = ours.iter().filter(|(key, _)| !replaced.contains(key));
    let merged: String = kept.chain(&theirs).flat_map(|(_, source)| [source, "\n"]).collect();
    // A prefix that only the header's own wrapper declared is no longer bound.
    fragment::check(&merged).map(|()| merged)
}

/// What tells a style from all others, and its source.
fn definition(style: Node) -> ([String; 4], String) {
    let value = |name| {
        style.attributes().find(|attribute| attribute.name() == name).map_or("", |found| found.value())
    };
    let key = [style.tag_name().name(), value("family"), value("name"), value("note-class")];
    (key.map(String::from), style.document().input_text()[style.range()].into())
}

/// The attributes that give text the language of a BCP 47 tag. Each class of script has its own.
fn language(tag: &str) -> String {
    let mut subtags = tag.split('-');
    let language = subtags.next().unwrap_or(tag);
    let country = subtags.find(|subtag| subtag.len() == 2).map(str::to_ascii_uppercase);
    let (prefix, suffix) = match Script::of(tag) {
        Script::Asian => ("style", "-asian"),
        Script::Complex => ("style", "-complex"),
        Script::Western => ("fo", ""),
    };
    let mut attributes = format!("{prefix}:language{suffix}=\"{language}\"");
    if let Some(country) = country {
        put!(attributes, " {prefix}:country{suffix}=\"{country}\"");
    }
    attributes
}
