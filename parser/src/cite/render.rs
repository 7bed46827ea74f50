//! Runs hayagriva over all the citations of a document.

use std::panic::{AssertUnwindSafe, catch_unwind};

use foldhash::{HashMap, HashSet};
use hayagriva::citationberg::json::{Item, Value};
use hayagriva::citationberg::taxonomy::Locator;
use hayagriva::citationberg::{IndependentStyle, LocaleCode};
use hayagriva::{
    BibliographyDriver, BibliographyItem, BibliographyRequest, CitationItem, CitationRequest, ElemChild,
    ElemMeta, LocatorPayload, Rendered, SpecificLocator,
};
use unicode_normalization::UnicodeNormalization;

use super::ambiguity::{Namer, Reading};
use super::cache::Cache;
use super::cluster::Setter;
use super::style::LOCALES;
use super::{Library, Stretches, Style, item, locator, names, rewrite, years};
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
    pub(super) locator: Option<(Locator, String)>,
}

impl<'a> Cite<'a> {
    fn has_affix(&self) -> bool {
        !self.prefix.trim().is_empty() || !self.suffix.trim().is_empty()
    }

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
    /// Whether it is the first thing in the writer's own footnote.
    pub opens_note: bool,
}

impl Cluster<'_> {
    /// Whether the works stay in the writer's order: one is in the sentence, or there are words between two.
    pub(super) fn is_fixed(&self) -> bool {
        let has_words =
            |pair: &[Cite]| !pair[0].suffix.trim().is_empty() || !pair[1].prefix.trim().is_empty();
        self.cites.iter().any(|cite| cite.is_in_text) || self.cites.windows(2).any(has_words)
    }
}

/// A cluster as it is shown.
#[derive(Clone, Default)]
pub(crate) struct Set {
    pub text: Stretches,
    /// The footnote after the text, if it is not empty.
    pub note: Stretches,
}

/// A work in the list.
#[derive(Clone)]
pub(crate) struct Listed {
    pub key: String,
    /// Such as `[1]`, with a space after it. Many styles have none.
    pub label: Stretches,
    pub text: Stretches,
}

#[derive(Clone, Default)]
pub(crate) struct Output {
    /// One for each cluster.
    pub citations: Vec<Set>,
    pub works: Vec<Listed>,
    /// Whether a full stop or a comma goes inside the quotation that it follows.
    pub is_american: bool,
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
            items.insert(key, style.fit(library.item(key, locale.is_english())?));
            keys.push(key);
        }
    }
    let cited = clusters.iter().flat_map(|it| &it.cites).map(|cite| cite.key);
    if cited.chain(keys.iter().copied()).map(|key| item::size(&items[key])).sum::<usize>() > MAX_SET {
        return None;
    }
    let job = Job { style, is_american: style.is_american(&locale), locale, items, keys };
    // Most edits leave the citations as they are.
    static SET: Cache<Output> = Cache::new();
    let items: Vec<_> = job.keys.iter().map(|key| &job.items[key]).collect();
    let set = || SET.get((style.id, &job.locale.0, items, clusters), || job.output(clusters));
    catch_unwind(AssertUnwindSafe(set)).ok().map(|output| Output::clone(&output))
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
    pub keys: Vec<&'a str>,
}

impl<'a> Job<'a> {
    fn output(&self, clusters: &[Cluster<'a>]) -> Output {
        let mut readings = self.readings(clusters);
        let namer = Namer::new(self, &mut readings);
        let mut alike = namer.alike(&readings);
        let mut items = self.items.clone();
        if !self.style.has_year_letters {
            for key in alike.drain(..).flatten() {
                let mark = (rewrite::AMBIGUOUS.to_string(), Value::String(key.into()));
                items.entry(key).and_modify(|item| item.0.extend([mark]));
            }
        }
        let Rendered { citations, bibliography } = self.run(clusters, &items);
        let list = bibliography.map(|list| list.items).unwrap_or_default();
        let letters = years::letters(alike, list.iter().map(|work| work.key.as_str()));
        let setter = Setter { job: self, namer: &namer, letters: &letters };
        let citations =
            clusters.iter().zip(citations).map(|(cluster, it)| setter.set(cluster, it.citation.0));
        let mut previous = Vec::new();
        let works = list.into_iter().map(|BibliographyItem { key, mut first_field, mut content }| {
            if let Some(item) = items.get(key.as_str()) {
                years::complete(first_field.as_mut_slice(), item, letters.get(key.as_str()));
                years::complete(&mut content.0, item, letters.get(key.as_str()));
            }
            names::shorten_others(&mut content.0);
            let before = std::mem::replace(&mut previous, names::people(&mut content.0));
            if let Some(dash) = self.style.dash.as_ref().filter(|_| before == previous)
                && let Some(own) = names::first(&mut content.0)
            {
                names::replace(&mut own.children.0, dash);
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
        Output { citations: citations.collect(), works, is_american: self.is_american }
    }

    /// The works that no cluster cites.
    fn uncited(&self, clusters: &[Cluster<'a>]) -> impl Iterator<Item = &'a str> {
        let cited: HashSet<_> = clusters.iter().flat_map(|it| &it.cites).map(|cite| cite.key).collect();
        self.keys.iter().copied().filter(move |key| !cited.contains(key))
    }

    /// Sets all citations with no locators, to show which works read alike.
    fn readings(&self, clusters: &[Cluster<'a>]) -> Vec<Reading<'a>> {
        let Style { has_year_letters, adds_names, given_names, tests_ambiguity, unsorted, .. } = self.style;
        if !(*has_year_letters || *adds_names || given_names.is_some() || *tests_ambiguity) {
            return Vec::new();
        }
        let cited = clusters.iter().map(|it| (it.cites.iter().map(|cite| cite.key).collect(), Some(it.note)));
        let all: Vec<(Vec<_>, _)> =
            cited.chain(self.uncited(clusters).map(|key| (vec![key], None))).collect();
        let csl = IndependentStyle { bibliography: None, ..unsorted.clone() };
        let mut driver = BibliographyDriver::new();
        for (keys, note) in &all {
            let items = keys.iter().map(|key| CitationItem::with_entry(&self.items[key])).collect();
            driver.citation(CitationRequest::new(items, &csl, Some(self.locale.clone()), &LOCALES, *note));
        }
        let set = driver.finish(BibliographyRequest::new(&csl, Some(self.locale.clone()), &LOCALES));
        let mut readings = Vec::new();
        for ((keys, _), set) in all.iter().zip(set.citations) {
            for child in set.citation.0 {
                if let ElemChild::Elem(mut element) = child
                    && let Some(ElemMeta::Entry(index)) = element.meta
                {
                    years::complete(&mut element.children.0, &self.items[keys[index]], None);
                    readings.push((keys[index], element.children.0));
                }
            }
        }
        readings
    }

    /// After the clusters, each other work is cited once, which lists it.
    fn run(&self, clusters: &[Cluster<'a>], items: &HashMap<&str, Item>) -> Rendered {
        let Style { csl, unranged, unsorted, .. } = self.style;
        let request =
            |items, csl, note| CitationRequest::new(items, csl, Some(self.locale.clone()), &LOCALES, note);
        let ranges = csl.settings.page_range_format;
        let places = |it: &Cluster| -> Vec<_> {
            let locators = it.cites.iter().map(|cite| cite.locator.as_ref());
            locators
                .map(|it| it.map(|(kind, place)| (*kind, locator::shortened(*kind, place, ranges))))
                .collect()
        };
        let places: Vec<_> = clusters.iter().map(places).collect();
        let mut driver = BibliographyDriver::new();
        let (mut previous, mut is_set) = (None::<&Cluster>, Vec::new());
        for (cluster, places) in clusters.iter().zip(&places) {
            // `Ibid.` would be unclear after several works, a note that cites none, or the abstract.
            let is_apart =
                |last: &Cluster| self.style.has_notes() && (last.note + 1 < cluster.note || last.note == 0);
            if previous.replace(cluster).is_some_and(|last| last.cites.len() > 1 || is_apart(last)) {
                driver.citation(request(Vec::new(), csl, None));
                is_set.push(false);
            }
            is_set.push(true);
            let is_bare = |cite: &Cite| !cite.has_affix() && cite.locator.is_none();
            let csl = match cluster.cites.iter().all(is_bare) {
                _ if cluster.is_fixed() => unsorted,
                true => csl,
                false => unranged,
            };
            let cited = cluster.cites.iter().zip(places).map(|(cite, place)| {
                let place = place.as_ref().map(|(kind, it)| SpecificLocator(*kind, LocatorPayload::Str(it)));
                CitationItem::with_locator(&items[cite.key], place)
            });
            driver.citation(request(cited.collect(), csl, Some(cluster.note)));
        }
        for key in self.uncited(clusters) {
            driver.citation(request(vec![CitationItem::with_entry(&items[key])], csl, None));
        }
        let mut rendered = driver.finish(BibliographyRequest::new(csl, Some(self.locale.clone()), &LOCALES));
        let mut is_set = is_set.into_iter();
        rendered.citations.retain(|_| is_set.next() == Some(true));
        rendered
    }
}
