//! The package document: what the book is, which files it has, and in what order they are read.

use recto_parser::Metadata;
use recto_present::{Direction, language_tag, title_property};
use uuid::Uuid;

use super::{COVER_PAGE, NAVIGATION, NCX, XHTML, one_line};
use crate::Job;
use crate::xml::Escaped;

/// Dublin Core elements, each with the keys that can fill it.
const ELEMENTS: [(&str, &[&str]); 3] = [
    ("publisher", &["publisher"]),
    ("rights", &["copyright", "rights", "license"]),
    ("description", &["description", "abstract", "subtitle"]),
];

/// One file of the book.
pub(super) struct Item {
    pub name: String,
    pub media_type: &'static str,
    pub properties: Vec<&'static str>,
}

pub(super) struct Publication<'d> {
    pub title: String,
    pub language: String,
    pub direction: &'static str,
    pub identifier: String,
    /// The pages among them are in reading order.
    pub items: Vec<Item>,
    modified: String,
    metadata: &'d Metadata,
}

impl<'d> Publication<'d> {
    pub fn new(job: &Job<'d>) -> Self {
        let metadata = job.document.metadata();
        let title = title_property(job.document);
        let identifier = identifier(metadata, &title);
        Self {
            title,
            language: language_tag(job.document),
            direction: Direction::of_document(job.document).name(),
            identifier,
            items: Vec::new(),
            modified: job.now.iso(),
            metadata,
        }
    }

    pub fn package_document(&self) -> String {
        let (mut metadata, mut manifest, mut spine) =
            (self.optional_metadata(), String::new(), String::new());
        let mut guide = String::new();
        for (index, Item { name, media_type, properties }) in self.items.iter().enumerate() {
            let id = if name == NCX { "ncx".into() } else { format!("item-{index}") };
            put!(manifest, "<item id=\"{id}\" href=\"{name}\" media-type=\"{media_type}\"");
            if !properties.is_empty() {
                put!(manifest, " properties=\"{}\"", properties.join(" "));
            }
            manifest.push_str("/>\n");
            if properties.contains(&"cover-image") {
                put!(metadata, "<meta name=\"cover\" content=\"{id}\"/>\n");
            }
            if name == COVER_PAGE {
                guide =
                    format!("<guide><reference type=\"cover\" title=\"Cover\" href=\"{name}\"/></guide>\n");
            }
            if *media_type == XHTML && name != NAVIGATION {
                put!(spine, "<itemref idref=\"{id}\"/>\n");
            }
        }
        format!(
            include_str!("../../../../assets/html/package.opf"),
            language = self.language,
            identifier = Escaped(&self.identifier),
            title = Escaped(&self.title),
            modified = self.modified,
            metadata = metadata,
            manifest = manifest,
            direction = self.direction,
            spine = spine,
            guide = guide,
        )
    }

    fn optional_metadata(&self) -> String {
        let mut out = String::new();
        let mut element = |name: &str, value: &str| {
            if let Some(value) = one_line(value) {
                put!(out, "<dc:{name}>{}</dc:{name}>\n", Escaped(&value));
            }
        };
        // A comma may stand inside one name, as in "Alder, Ann".
        self.values(&["author", "authors"], ';').for_each(|author| element("creator", author));
        self.values(&["keywords", "tags", "subject"], ',').for_each(|keyword| element("subject", keyword));
        for (name, keys) in ELEMENTS {
            element(name, keys.iter().find_map(|key| self.metadata.get(key)).unwrap_or(""));
        }
        element("date", self.metadata.get("date").filter(|date| is_iso_date(date)).unwrap_or(""));
        if let Some(isbn) = self.metadata.get("isbn") {
            element("identifier", &format!("urn:isbn:{}", isbn.replace([' ', '-'], "")));
        }
        out
    }

    /// The items of the first of these keys, which is a YAML list or has `separator` between them.
    fn values(&self, keys: &[&str], separator: char) -> impl Iterator<Item = &'d str> + use<'d> {
        let values: Vec<&str> = match keys.iter().find_map(|key| self.metadata.entry(key)) {
            Some(entry) if entry.items.is_empty() => entry.value.split(separator).collect(),
            Some(entry) => entry.items.iter().map(String::as_str).collect(),
            None => Vec::new(),
        };
        values.into_iter()
    }
}

/// Readers file their bookmarks under this, so it must outlast changes to the text.
fn identifier(metadata: &Metadata, title: &str) -> String {
    let uuid = match metadata.get("uuid").and_then(one_line) {
        Some(given) => match Uuid::parse_str(&given) {
            Ok(uuid) => uuid,
            Err(_) => return given,
        },
        None => {
            let name = format!("{title}\n{}", metadata.get("author").unwrap_or(""));
            Uuid::new_v5(&Uuid::NAMESPACE_OID, name.as_bytes())
        }
    };
    uuid.urn().to_string()
}

/// Whether this is `2026`, `2026-03` or `2026-03-14`, the only forms that `dc:date` takes.
fn is_iso_date(date: &str) -> bool {
    let mut parts = date.split('-');
    let fields =
        [(4, 9999), (2, 12), (2, 31)].into_iter().zip(parts.by_ref()).all(|((digits, most), part)| {
            part.len() == digits
                && !part.starts_with('+')
                && part.parse().is_ok_and(|number| (1..=most).contains(&number))
        });
    fields && parts.next().is_none() && (date.len() < 10 || date.parse::<jiff::civil::Date>().is_ok())
}
