//! Sets a BibTeX entry in the plain style, which a document has unless `csl` names another.

use crate::bibtex::names::{Person, people};
use crate::bibtex::text::{Face, Form, Text, address, plain};
use crate::bibtex::{Database, Entry};
use crate::grammar::address::{Scheme, scheme};

/// A longer field is cut short. Many works can take one field from the same entry or string.
const MAX_FIELD: usize = 256 << 10;

/// `Ann Alder, Bo Birch and Cy Cedar`
fn full_names(people: &[Person]) -> String {
    let full =
        |person: &Person| format!("{} {} {}", person.given, person.surname, person.suffix).trim().to_owned();
    let mut names: Vec<_> = people.iter().map(full).collect();
    match names.pop().unwrap_or_default() {
        last if names.is_empty() => last,
        last if last == "others" => format!("{} et al.", names.join(", ")),
        last => format!("{} and {last}", names.join(", ")),
    }
}

pub(super) struct Setter<'d> {
    database: &'d Database,
    entry: &'d Entry,
    pub text: Text,
}

impl<'d> Setter<'d> {
    pub fn new(database: &'d Database, entry: &'d Entry) -> Self {
        Self { database, entry, text: Text::default() }
    }

    /// The first of these that the entry has.
    pub fn field(&self, names: &[&str]) -> Option<String> {
        self.database.first_field(self.entry, names, MAX_FIELD)
    }

    fn words(&mut self, text: &str) {
        self.text.push(Face::default(), text);
    }

    /// Writes a field between two plain texts, if the entry has it.
    fn between(&mut self, before: &str, names: &[&str], after: &str) {
        if let Some(tex) = self.field(names) {
            self.words(before);
            self.text.push_tex(&tex, Face::default());
            self.words(after);
        }
    }

    /// Ends the sentence, if one is open.
    fn stop(&mut self, face: Face) {
        if !self.text.0.is_empty() && !self.text.ends_with(&[' ']) {
            self.text.push(face, if self.text.ends_with(&['.', '?', '!']) { " " } else { ". " });
        }
    }

    fn sentence(&mut self, names: &[&str], face: Face) {
        self.text.push_tex(&self.field(names).unwrap_or_default(), face);
        self.stop(face);
    }

    /// `Authors (year). Title. Journal, 3(2), 10–20. Place: Publisher. Note. Address`
    pub fn work(&mut self, authors: &[Person]) {
        let (upright, italic) = (Face::default(), Face { is_italic: true, ..Face::default() });
        let year = self
            .field(&["year"])
            .as_deref()
            .map(plain)
            .or_else(|| self.field(&["date"])?.split(['-', '/']).next().map(plain));
        self.words(
            [full_names(authors), year.map(|year| format!("({year})")).unwrap_or_default()].join(" ").trim(),
        );
        self.stop(upright);
        let container = self.field(&["journal", "journaltitle", "booktitle"]);
        self.sentence(&["title"], if container.is_some() { upright } else { italic });
        if let Some(container) = &container {
            self.text.push_tex(container, italic);
            self.between(", ", &["volume"], "");
            self.between(if self.field(&["volume"]).is_some() { "(" } else { " (" }, &["number"], ")");
            if let Some(pages) = self.field(&["pages"]) {
                self.words(&format!(", {}", plain(&pages).replace('-', "–")));
            }
            self.stop(upright);
        }
        self.details(container.is_some());
        let doi = self.field(&["doi"]).as_deref().map(address).map(|doi| match scheme(&doi) {
            Ok((_, Scheme::Web)) => doi,
            _ => format!("https://doi.org/{}", doi.trim_start_matches("doi:")),
        });
        let url = doi.or_else(|| self.field(&["url"]).as_deref().map(address));
        self.text.push(Face { form: Form::Address, ..upright }, &url.unwrap_or_default());
        match self.text.0.last_mut() {
            Some((_, last)) => last.truncate(last.trim_end().len()),
            None => self.text.push(upright, &self.entry.key),
        }
    }

    fn details(&mut self, is_in_container: bool) {
        let upright = Face::default();
        if let Some(editors) = self.field(&["editor"]).filter(|_| self.field(&["author"]).is_some()) {
            let surnames: Vec<_> = people(&editors).into_iter().map(|editor| editor.surname).collect();
            self.words(&format!("{} (ed.). ", surnames.join(", ")));
        }
        self.between("", &["edition"], " ed. ");
        let kind = match self.entry.kind.as_str() {
            "phdthesis" => "PhD thesis",
            "mastersthesis" => "Master’s thesis",
            "techreport" => "Technical report",
            _ => "",
        };
        let kind = self
            .field(&["type"])
            .unwrap_or(if self.field(&["chapter"]).is_some() { "Chapter" } else { kind }.into());
        self.text.push_tex(&kind, upright);
        let is_report = self.entry.kind.ends_with("report");
        self.between(" ", if is_report && !is_in_container { &["number"] } else { &["chapter"] }, "");
        self.stop(upright);
        if !is_in_container {
            self.between("Vol. ", &["volume"], ". ");
            self.between("Pages ", &["pages"], ". ");
        }
        self.between("", &["series"], "");
        if !is_in_container && !is_report {
            self.between(if self.field(&["series"]).is_some() { " " } else { "No. " }, &["number"], "");
        }
        self.stop(upright);
        let publishers = ["publisher", "school", "institution", "organization", "howpublished"];
        if self.field(&publishers).is_some() {
            self.between("", &["address", "location"], ": ");
        }
        self.sentence(&publishers, upright);
        self.sentence(&["note"], upright);
    }
}
