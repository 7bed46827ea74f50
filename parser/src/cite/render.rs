//! Runs hayagriva over all the citations of a document.

use std::panic::{AssertUnwindSafe, catch_unwind};

use foldhash::HashMap;
use hayagriva::citationberg::json::Item;
use hayagriva::citationberg::taxonomy::Locator;
use hayagriva::citationberg::{Collapse, LocaleCode};
use hayagriva::{
    BibliographyDriver, BibliographyItem, BibliographyRequest, CitationItem, CitationRequest, LocatorPayload,
    Rendered, SpecificLocator,
};
use unicode_normalization::UnicodeNormalization;

use super::cache::Cache;
use super::cluster::Setter;
use super::style::LOCALES;
use super::{Library, Stretches, Style, item, locator, years};
use crate::grammar::citation::{Cited, Mode};

/// The most bytes that all uses of works may stand for. One long work can be cited many times.
const MAX_SET: usize = 64 << 20;

/// One work in a citation.
#[derive(Hash)]
pub(crate) struct Cite<'a> {
    /// As the library spells it.
    pub(super) key: &'a str,
    pub(super) is_in_text: bool,
    /// Whether the authors are within the citation.
    pub(super) has_authors: bool,
    pub(super) prefix: &'a str,
    /// What follows the locator.
    pub(super) suffix: &'a str,
    locator: Option<(Locator, String)>,
}

impl<'a> Cite<'a> {
    /// Gives nothing if the library lacks the work.
    pub fn new(cited: &Cited<'a>, library: &'a Library) -> Option<Self> {
        let (locator, suffix) = match locator::split(cited.suffix) {
            Some((kind, place, rest)) => (Some((kind, place)).filter(|(_, place)| !place.is_empty()), rest),
            None => (None, cited.suffix),
        };
        let (is_in_text, has_authors) =
            (matches!(cited.mode, Mode::InText), matches!(cited.mode, Mode::Normal));
        Some(Self {
            key: library.find(cited.key)?,
            is_in_text,
            has_authors,
            prefix: cited.prefix,
            suffix,
            locator,
        })
    }
}

/// The works that are cited in one place.
#[derive(Hash)]
pub(crate) struct Cluster<'a> {
    pub cites: Vec<Cite<'a>>,
    /// The number of the footnote that it is in, or that a note style makes of it.
    pub note: usize,
    pub is_in_note: bool,
}

/// A cluster as it is shown.
#[derive(Default)]
pub(crate) struct Set {
    pub text: Stretches,
    /// The footnote after the text, if it is not empty.
    pub note: Stretches,
}

/// A work in the list.
pub(crate) struct Listed {
    pub key: String,
    /// Such as `[1]`, with a space after it. Many styles have none.
    pub label: Stretches,
    pub text: Stretches,
}

#[derive(Default)]
pub(crate) struct Output {
    /// One for each cluster.
    pub citations: Vec<Set>,
    pub works: Vec<Listed>,
}

/// Sets `clusters`, which are in reading order. The list also has the works in `uncited`. Gives nothing if
/// that is too much text, or if hayagriva panics.
pub(crate) fn render(
    library: &Library,
    style: &Style,
    language: Option<&str>,
    clusters: &[Cluster],
    uncited: &[&str],
) -> Option<Output> {
    let locale = style.locale(language);
    let (mut keys, mut items) = (Vec::new(), HashMap::default());
    for key in clusters.iter().flat_map(|it| &it.cites).map(|cite| cite.key).chain(uncited.iter().copied()) {
        if !items.contains_key(key) {
            items.insert(key, library.item(key, locale.is_english())?);
            keys.push(key);
        }
    }
    let cited = clusters.iter().flat_map(|it| &it.cites).map(|cite| cite.key);
    if cited.chain(keys.iter().copied()).map(|key| item::size(&items[key])).sum::<usize>() > MAX_SET {
        return None;
    }
    let job = Job { style, is_american: style.is_american(&locale), locale, items, keys };
    catch_unwind(AssertUnwindSafe(|| job.output(clusters))).ok()
}

/// Hayagriva sorts a work that opens with a quotation mark before all others. This moves it to its letter.
fn file_quoted_titles(works: &mut Vec<Listed>) {
    const QUOTES: [char; 4] = ['“', '‘', '„', '«'];
    let start =
        |work: &Listed| work.text.0.first().map(|first| first.text.to_lowercase()).unwrap_or_default();
    let letters =
        |work: &Listed| start(work).trim_start_matches(QUOTES).trim_start().nfd().collect::<String>();
    let count =
        works.iter().take_while(|work| work.label.0.is_empty() && start(work).starts_with(QUOTES)).count();
    for work in works.drain(..count).collect::<Vec<_>>() {
        let own = letters(&work);
        let is_later = |other: String| other.starts_with(char::is_alphanumeric) && other > own;
        works.insert(works.iter().map(letters).position(is_later).unwrap_or(works.len()), work);
    }
}

pub(super) struct Job<'a> {
    pub style: &'a Style,
    pub locale: LocaleCode,
    pub is_american: bool,
    pub items: HashMap<&'a str, Item>,
    /// In the order of their first use.
    keys: Vec<&'a str>,
}

impl Job<'_> {
    fn output(&self, clusters: &[Cluster]) -> Output {
        // Most edits leave the citations as they are.
        static RUN: Cache<Rendered> = Cache::new();
        let items: Vec<_> = self.keys.iter().map(|key| &self.items[key]).collect();
        let rendered = RUN.get((self.style.id, &self.locale.0, items, clusters), || self.run(clusters));
        let Rendered { mut citations, bibliography } = Rendered::clone(&rendered);
        let list = bibliography.map(|list| list.items).unwrap_or_default();
        let alone = citations.split_off(clusters.len());
        let mut cited: HashMap<_, _> =
            self.keys.iter().zip(alone).map(|(key, it)| (*key, format!("{:#}", it.citation))).collect();
        let lettered = list.iter().filter(|_| self.style.has_year_letters);
        let letters = years::letters(lettered.filter_map(|work| cited.remove_entry(work.key.as_str())));
        let setter = Setter { job: self, letters: &letters };
        let citations =
            clusters.iter().zip(citations).map(|(cluster, it)| setter.set(cluster, it.citation.0));
        let works = list.into_iter().map(|BibliographyItem { key, first_field, mut content }| {
            if let Some(letter) = letters.get(key.as_str()) {
                years::add_letter(&mut content.0, letter);
            }
            let (mut label, mut text) = (Stretches::of(first_field.as_slice()), Stretches::of(&content.0));
            label.space();
            text.trim_start(&[' ']);
            text.trim_end(&[' ']);
            Listed { key, label, text: text.tidy(self.is_american) }
        });
        let mut works: Vec<_> = works.collect();
        if self.style.csl.bibliography.as_ref().is_some_and(|list| list.sort.is_some()) {
            file_quoted_titles(&mut works);
        }
        Output { citations: citations.collect(), works }
    }

    /// After the clusters, each work is cited once alone. That lists it, and shows which works read alike.
    fn run(&self, clusters: &[Cluster]) -> Rendered {
        let Style { csl, unsorted, .. } = self.style;
        let request =
            |items, csl, note| CitationRequest::new(items, csl, Some(self.locale.clone()), &LOCALES, note);
        let has_ranges = csl.citation.collapse == Some(Collapse::CitationNumber);
        let mut driver = BibliographyDriver::new();
        for Cluster { cites, note, .. } in clusters {
            let is_fixed = cites.iter().any(|cite| {
                cite.is_in_text
                    || !cite.prefix.trim().is_empty()
                    || !cite.suffix.trim().is_empty()
                    || has_ranges && cite.locator.is_some()
            });
            let items = cites.iter().map(|cite| {
                let place =
                    cite.locator.as_ref().map(|(kind, it)| SpecificLocator(*kind, LocatorPayload::Str(it)));
                CitationItem::with_locator(&self.items[cite.key], place)
            });
            driver.citation(request(items.collect(), if is_fixed { unsorted } else { csl }, Some(*note)));
        }
        for key in &self.keys {
            driver.citation(request(vec![CitationItem::with_entry(&self.items[key])], csl, None));
        }
        driver.finish(BibliographyRequest::new(csl, Some(self.locale.clone()), &LOCALES))
    }
}
