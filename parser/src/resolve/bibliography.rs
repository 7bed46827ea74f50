//! Reads the file that the `BibTeX` key names, and sets its entries in one plain style.

use std::path::PathBuf;
use std::sync::Arc;

use biblatex::{ChunksExt, Entry, EntryType, Person};

use crate::document::Target;
use crate::document::store::{Chunk, InlineNode, InlineTag, LinkData, Span, push};
use crate::grammar::address::{Scheme, scheme};
use crate::grammar::tex;
use crate::{Diagnostic, Document, Source};

pub(super) struct Bibliography(Vec<biblatex::Bibliography>);

impl Source {
    /// The files that the `BibTeX` key names, with or without their extension, whether they exist or not.
    pub fn bibliographies(&self) -> Vec<PathBuf> {
        let names = self.metadata().get("bibtex").unwrap_or("").split(',').map(str::trim);
        let path =
            |name: &str| self.folder().join(format!("{}.bib", name.strip_suffix(".bib").unwrap_or(name)));
        names.filter(|name| !name.is_empty()).map(path).collect()
    }
}

impl Bibliography {
    /// Reads the document's bibliography, if it has one and that is asked for.
    pub fn read(document: &mut Document) -> Option<Self> {
        let offset = document.metadata().entry("bibtex").filter(|_| document.options.bibliography)?.offset;
        let mut files = Vec::new();
        for path in document.source.bibliographies() {
            let text = document
                .source
                .read_bibliography(&path, &document.options)
                .map_err(|error| error.to_string());
            let parsed = text.and_then(|text| {
                biblatex::Bibliography::parse(&text).map_err(|error| {
                    let line = text[..text.floor_char_boundary(error.span.start)].matches('\n').count() + 1;
                    format!("cannot read {}: {} on line {line}", path.display(), error.kind)
                })
            });
            match parsed {
                Ok(file) => files.push(file),
                Err(message) => document.diagnostics.push(Diagnostic::new(offset, message)),
            }
        }
        (!files.is_empty()).then_some(Self(files))
    }

    /// Adds the entry's text to `chunk`. Returns the authors' short name and the nodes.
    pub fn format(&self, key: &str, chunk: &mut Chunk, span: Span) -> Option<(String, Span)> {
        let entry = self.0.iter().find_map(|file| file.get(key))?;
        let people =
            entry.get_as::<Vec<Person>>("author").or_else(|_| entry.get_as("editor")).unwrap_or_default();
        let first = chunk.nodes.len();
        for (style, text) in parts(entry, &people) {
            let outer = match style {
                Style::Plain => None,
                Style::Title => Some(InlineTag::Emphasis),
                Style::Address => {
                    let link = LinkData {
                        is_bare: true,
                        ..LinkData::new(Arc::new(Target::new(&text)), span.start, false)
                    };
                    Some(InlineTag::Link(push(&mut chunk.links, link)))
                }
            };
            let inner = InlineTag::Stored(chunk.store(&text));
            chunk.nodes.extend(outer.map(|tag| InlineNode { tag, span, descendants: 1 }));
            chunk.nodes.push(InlineNode { tag: inner, span, descendants: 0 });
        }
        let authors = match &people[..] {
            [] => key.into(),
            [only] => surname(only),
            [one, other] if other.name != "others" => format!("{} and {}", surname(one), surname(other)),
            [one, ..] => format!("{} et al.", surname(one)),
        };
        Some((authors, Span::new(first, chunk.nodes.len())))
    }
}

enum Style {
    Plain,
    Title,
    Address,
}

fn surname(person: &Person) -> String {
    format!("{} {}", person.prefix, person.name).trim().into()
}

/// The text of a field, without the TeX that only styles it, and with Greek letters and small figures
/// for the math that titles commonly have.
fn without_tex(text: &str) -> String {
    const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho \
        varsigma sigma tau upsilon phi chi psi omega";
    let spelled = tex::rewrite(text, |name, after| {
        match GREEK.split(' ').zip('α'..='ω').find(|(known, _)| *known == name) {
            Some((_, letter)) => Some((after, letter.into())),
            None => Some((after, if after.starts_with('{') { String::new() } else { name.into() })),
        }
    });
    let is_price = spelled.matches('$').count() % 2 == 1;
    let mut plain = spelled.replace(|letter| "{}".contains(letter) || letter == '$' && !is_price, "");
    for (digit, (low, high)) in
        ('0'..='9').zip(('₀'..='₉').zip("⁰¹²³⁴⁵⁶⁷⁸⁹".chars())).filter(|_| spelled.contains('$'))
    {
        plain = plain
            .replace(&format!("_{digit}"), &low.to_string())
            .replace(&format!("^{digit}"), &high.to_string());
    }
    plain
}

/// `Authors (year). Title. Journal, 3(2), 10–20. Place: Publisher. Address`
fn parts(entry: &Entry, people: &[Person]) -> Vec<(Style, String)> {
    let field = |names: &[&str]| {
        let text = names.iter().find_map(|name| entry.get(name))?.format_verbatim();
        let text = if ["url", "doi"].contains(&names[0]) { text } else { without_tex(&text) };
        Some(text.split_whitespace().collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty())
    };
    let sentence = |text: &str| format!("{text}{} ", if text.ends_with(['.', '?', '!']) { "" } else { "." });
    let mut names: Vec<String> = people
        .iter()
        .map(|person| format!("{} {} {}", person.given_name, surname(person), person.suffix).trim().into())
        .collect();
    let last = names.pop().unwrap_or_default();
    let authors = if names.is_empty() {
        last
    } else if last == "others" {
        format!("{} et al.", names.join(", "))
    } else {
        format!("{} and {last}", names.join(", "))
    };
    let year = field(&["year", "date"]).map(|date| format!(" ({})", date.split('-').next().unwrap_or(&date)));
    let opening = authors + &year.unwrap_or_default();

    let mut parts = Vec::new();
    parts.extend((!opening.is_empty()).then(|| (Style::Plain, sentence(opening.trim()))));
    let title = field(&["title"]).map(|title| sentence(&title));
    match field(&["journal", "journaltitle", "booktitle"]) {
        None => parts.extend(title.map(|title| (Style::Title, title))),
        Some(container) => {
            parts.extend(title.map(|title| (Style::Plain, title)));
            let issue = field(&["number"]).map(|number| format!("({number})")).unwrap_or_default();
            let volume = field(&["volume"]).map(|volume| format!(", {volume}{issue}")).unwrap_or_default();
            let pages =
                field(&["pages"]).map(|pages| format!(", {}", pages.replace("--", "–").replace('-', "–")));
            parts.extend([
                (Style::Title, container),
                (Style::Plain, sentence(&(volume + &pages.unwrap_or_default()))),
            ]);
        }
    }
    let editors = entry.get_as::<Vec<Person>>("editor").ok().filter(|_| entry.get("author").is_some());
    let editors = editors
        .map(|editors| format!("{} (ed.)", editors.iter().map(surname).collect::<Vec<_>>().join(", ")));
    let degree = match entry.entry_type {
        EntryType::PhdThesis => Some("PhD thesis".into()),
        EntryType::MastersThesis => Some("Master’s thesis".into()),
        _ => None,
    };
    let details =
        [editors, field(&["edition"]).map(|edition| format!("{edition} ed.")), field(&["type"]).or(degree)];
    parts.extend(details.into_iter().flatten().map(|detail| (Style::Plain, sentence(&detail))));
    if let Some(publisher) = field(&["publisher", "school", "institution", "organization", "howpublished"]) {
        let place = field(&["address", "location"]).map(|place| place + ": ").unwrap_or_default();
        parts.push((Style::Plain, sentence(&(place + &publisher))));
    }
    let doi = field(&["doi"]).map(|doi| {
        if matches!(scheme(&doi), Ok((_, Scheme::Web))) { doi } else { format!("https://doi.org/{doi}") }
    });
    parts.extend(doi.or_else(|| field(&["url"])).map(|url| (Style::Address, url)));
    if let Some((_, last)) = parts.last_mut() {
        last.truncate(last.trim_end().len());
    }
    parts
}
