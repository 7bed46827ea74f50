//! Gives the fields of a BibTeX or BibLaTeX entry the names that CSL has for them.

use std::collections::BTreeMap;

use hayagriva::citationberg::json::{Item, NameValue, Value};

use super::item::{self, MAX_FIELD};
use crate::bibtex::names::{Person, people};
use crate::bibtex::text::{Face, Text, address, plain};
use crate::bibtex::{Database, Entry, month_number};

/// Variables whose text is that of the first of some fields.
const TEXTS: [(&str, &[&str]); 12] = [
    ("container-title-short", &["shortjournal"]),
    ("publisher-place", &["location", "address"]),
    ("event-place", &["venue"]),
    ("event-title", &["eventtitle"]),
    ("volume", &["volume"]),
    ("number-of-volumes", &["volumes"]),
    ("number-of-pages", &["pagetotal"]),
    ("chapter-number", &["chapter"]),
    ("edition", &["edition"]),
    ("version", &["version"]),
    ("note", &["note", "addendum"]),
    ("status", &["pubstate"]),
];
const ADDRESSES: [(&str, &str); 5] =
    [("URL", "url"), ("ISBN", "isbn"), ("ISSN", "issn"), ("PMID", "pmid"), ("PMCID", "pmcid")];
const NAMES: [(&str, &str); 4] = [
    ("author", "author"),
    ("editor", "editor"),
    ("translator", "translator"),
    ("container-author", "bookauthor"),
];
const PUBLISHERS: [&str; 5] = ["school", "institution", "organization", "howpublished", "publisher"];

pub(super) fn item(database: &Database, entry: &Entry, is_english: bool) -> Item {
    let mut mapper = Mapper { database, entry, variables: BTreeMap::new() };
    let kind = csl_type(&entry.kind, &mapper.field(&["entrysubtype"]).unwrap_or_default());
    let language = mapper.field(&["langid", "hyphenation"]).map(|name| name.to_lowercase());
    let is_english = language.as_ref().map_or(is_english, |name| {
        ["en", "american", "british", "usenglish", "ukenglish", "canadian", "australian"]
            .iter()
            .any(|start| name.starts_with(start))
    });
    mapper.set_text("id", Some(entry.key.clone()));
    mapper.set_text("type", Some(kind.into()));
    mapper.set_text("language", language.map(|name| if is_english { "en".into() } else { name }));
    mapper.titles(is_english);
    mapper.details(kind);
    mapper.dates();
    mapper.addresses();
    for (variable, field) in NAMES {
        let names = mapper.field(&[field]).map(|tex| people(&tex).into_iter().map(name).collect());
        mapper.set(variable, names.map(Value::Names));
    }
    Item(mapper.variables)
}

fn csl_type(kind: &str, subtype: &str) -> &'static str {
    match kind {
        "article" if subtype == "magazine" => "article-magazine",
        "article" if subtype == "newspaper" => "article-newspaper",
        "article" | "periodical" => "article-journal",
        "book" | "mvbook" | "collection" | "mvcollection" | "proceedings" | "mvproceedings" | "manual"
        | "reference" | "mvreference" => "book",
        "inbook" | "incollection" | "bookinbook" | "suppbook" | "suppcollection" => "chapter",
        "inproceedings" | "conference" => "paper-conference",
        "inreference" => "entry-encyclopedia",
        "phdthesis" | "mastersthesis" | "thesis" => "thesis",
        "report" | "techreport" => "report",
        "online" | "electronic" | "www" => "webpage",
        "booklet" => "pamphlet",
        "unpublished" => "manuscript",
        "patent" => "patent",
        "dataset" | "data" => "dataset",
        "software" => "software",
        "standard" => "standard",
        "review" => "review",
        "letter" => "personal_communication",
        "movie" | "video" => "motion_picture",
        "audio" | "music" => "song",
        "artwork" | "image" => "graphic",
        "legislation" => "legislation",
        "jurisdiction" => "legal_case",
        _ => "document",
    }
}

fn name(Person { given, surname, suffix }: Person) -> NameValue {
    if given.is_empty() {
        return item::whole_name(surname);
    }
    let mut family = surname.as_str();
    while let Some((_, rest)) = family.split_once(' ').filter(|_| family.starts_with(char::is_lowercase)) {
        family = rest;
    }
    item::name(given, surname[..surname.len() - family.len()].trim().into(), family.into(), suffix)
}

/// CSL wants English titles as sentences, and BibTeX has them with capitals. Braces keep a word as it is.
fn as_sentence(tex: &str) -> String {
    let (mut sentence, mut rest) = (String::new(), tex);
    let (mut depth, mut is_start, mut is_in_word) = (0_usize, true, false);
    while let Some(first) = rest.chars().next() {
        let word_end = |text: &str| text.find(|letter: char| !letter.is_alphanumeric()).unwrap_or(text.len());
        let length = match first {
            // A command, or an accent with its letter.
            '\\' if rest[1..].starts_with(char::is_alphabetic) => 1 + word_end(&rest[1..]),
            '\\' => rest.ceil_char_boundary(2),
            '$' => rest[1..].find('$').map_or(1, |at| at + 2),
            _ => word_end(rest).max(first.len_utf8()),
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        let is_capitalised = first.is_uppercase() && !piece.chars().skip(1).any(char::is_uppercase);
        match first {
            '{' => depth += 1,
            '}' => depth = depth.saturating_sub(1),
            '.' | '?' | '!' | ':' => is_start = true,
            _ => {}
        }
        if is_capitalised && depth == 0 && !is_start && !is_in_word {
            sentence.push_str(&piece.to_lowercase());
        } else if depth == 0 && sentence.ends_with(": ") && piece.chars().all(char::is_lowercase) {
            sentence.extend(first.to_uppercase().chain(piece.chars().skip(1)));
        } else if depth > 0 && first.is_alphanumeric() {
            sentence.push_str(&item::keep_case(piece));
        } else {
            sentence.push_str(piece);
        }
        is_start &= !first.is_alphanumeric();
        is_in_word = first.is_alphanumeric() || first == '\\' || is_in_word && "{}'’".contains(first);
    }
    sentence
}

struct Mapper<'d> {
    database: &'d Database,
    entry: &'d Entry,
    variables: BTreeMap<String, Value>,
}

impl Mapper<'_> {
    /// The first of these that the entry has.
    fn field(&self, names: &[&str]) -> Option<String> {
        self.database.first_field(self.entry, names, MAX_FIELD)
    }

    fn set(&mut self, variable: &str, value: Option<Value>) {
        self.variables.extend(value.map(|value| (variable.into(), value)));
    }

    fn set_text(&mut self, variable: &str, text: Option<String>) {
        self.set(variable, text.filter(|text| !text.is_empty()).map(Value::String));
    }

    fn set_tex(&mut self, variable: &str, tex: Option<String>) {
        let mut text = Text::default();
        text.push_tex(&tex.unwrap_or_default(), Face::default());
        self.set(variable, (!text.0.is_empty()).then(|| item::marked(variable, &text)));
    }

    /// A title with its subtitle.
    fn title(&self, prefix: &str) -> Option<String> {
        let title = self.field(&[&format!("{prefix}title")])?;
        Some(match self.field(&[&format!("{prefix}subtitle")]) {
            Some(subtitle) => format!("{title}: {subtitle}"),
            None => title,
        })
    }

    fn titles(&mut self, is_english: bool) {
        let cased = |tex: Option<String>| tex.map(|tex| if is_english { as_sentence(&tex) } else { tex });
        let title = self.title("");
        let before_colon = title.as_ref().and_then(|title| Some(title.split_once(':')?.0.to_owned()));
        self.set_tex("title-short", cased(self.field(&["shorttitle"]).or(before_colon)));
        self.set_tex("title", cased(title));
        self.set_tex("collection-title", cased(self.field(&["series"])));
        let is_part = !matches!(self.entry.kind.as_str(), "book" | "proceedings" | "collection");
        let book = cased(self.title("book").filter(|_| is_part).or_else(|| self.title("main")));
        self.set_tex("container-title", self.title("journal").or_else(|| self.field(&["journal"])).or(book));
    }

    fn details(&mut self, kind: &str) {
        TEXTS.into_iter().for_each(|(variable, fields)| self.set_tex(variable, self.field(fields)));
        let publishers: Vec<_> = PUBLISHERS.iter().filter_map(|name| self.field(&[name])).collect();
        self.set_tex("publisher", Some(publishers.join("; ")));
        self.set_text("page", self.field(&["pages"]).map(|pages| plain(&pages).replace('–', "-")));
        self.set_tex("issue", self.field(&["issue"]));
        let number = match kind {
            "book" | "chapter" | "paper-conference" => "collection-number",
            _ if kind.starts_with("article") => "issue",
            _ => "number",
        };
        self.set_tex(number, self.field(&["number"]));
        let written = self.field(&["type"]);
        let genre = match written.as_deref().unwrap_or(&self.entry.kind) {
            "phdthesis" => Some("PhD thesis".into()),
            "mastersthesis" | "mathesis" => Some("Master’s thesis".into()),
            _ => written,
        };
        self.set_tex("genre", genre);
    }

    fn dates(&mut self) {
        let text = |name: &str| self.field(&[name]).as_deref().map(plain);
        let whole = |name: &str| item::date(item::date_parts(&text(name)?));
        let (year, month) =
            (text("year").unwrap_or_default(), text("month").as_deref().and_then(month_number));
        let first_year =
            year.split(|letter: char| !letter.is_ascii_digit()).next().and_then(|it| it.parse().ok());
        let parts = [first_year, month, text("day").and_then(|day| day.parse().ok())];
        let dates = [
            ("issued", whole("date").or_else(|| item::date(parts.into_iter().map_while(|part| part)))),
            ("accessed", whole("urldate")),
            ("event-date", whole("eventdate")),
            ("original-date", whole("origdate")),
        ];
        dates.into_iter().for_each(|(variable, date)| self.set(variable, date));
        // Such as `in press`.
        if !year.is_empty() && !self.variables.contains_key("issued") {
            self.set("issued", item::date([item::NO_YEAR]));
            self.set_text(item::DATE_WORDS, Some(year));
        }
    }

    fn addresses(&mut self) {
        let is_arxiv =
            self.field(&["eprinttype", "archiveprefix"]).is_some_and(|it| it.eq_ignore_ascii_case("arxiv"));
        let eprint = self.field(&["eprint"]).filter(|_| is_arxiv);
        self.set_text("URL", eprint.map(|id| format!("https://arxiv.org/abs/{}", address(&id))));
        for (variable, field) in ADDRESSES {
            self.set_text(variable, self.field(&[field]).as_deref().map(address));
        }
        let doi = self.field(&["doi"]).as_deref().map(address);
        self.set_text("DOI", doi.map(|doi| doi[doi.find("10.").unwrap_or(0)..].into()));
    }
}
