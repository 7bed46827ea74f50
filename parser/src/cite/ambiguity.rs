//! Tells apart authors of one surname, and citations that read alike, by given names and by more names.
//!
//! Hayagriva has only the `by-cite` rule, and stops after three rounds for the whole document.

use std::cell::RefCell;
use std::ops::Range;

use foldhash::HashMap;
use hayagriva::citationberg::json::{Item, Value};
use hayagriva::citationberg::{DisambiguationRule as Rule, IndependentStyle};
use hayagriva::types::Person;
use hayagriva::{
    BibliographyDriver, BibliographyRequest, CitationItem, CitationRequest, ElemChild, ElemChildren,
};

use super::names;
use super::render::Job;
use super::rewrite::{self, Given};
use super::style::LOCALES;

/// No more names than this are tried before an `et al.`.
const MAX_NAMES: usize = 12;

/// One way in which a work is cited, without its locator.
pub(super) type Reading<'k> = (&'k str, Vec<ElemChild>);
/// How many names come before an `et al.`, and how much of each given name.
type Form = (Option<u32>, Given);
/// The first citation of a work, and a later one.
type Samples = [Vec<ElemChild>; 2];

/// What is added to the names of one work.
#[derive(Default)]
struct Addition {
    count: Option<u32>,
    /// By the place of the name.
    given: HashMap<usize, Given>,
}

pub(super) struct Namer<'j> {
    job: &'j Job<'j>,
    additions: HashMap<&'j str, Addition>,
    styles: RefCell<HashMap<Form, IndependentStyle>>,
    samples: RefCell<HashMap<(String, Form), Samples>>,
}

fn initials(person: &Person) -> String {
    let given = person.given_name.as_deref().unwrap_or_default();
    given.split([' ', '-']).filter_map(|word| word.chars().next()).collect()
}

/// What tells `person` from those of the `others` who have that surname.
fn needed<'p>(person: &Person, others: impl Iterator<Item = &'p Person>, rule: Rule) -> Given {
    let namesakes = others.filter(|other| other.name == person.name && other.given_name != person.given_name);
    let needs = namesakes
        .map(|other| if initials(other) == initials(person) { Given::Whole } else { Given::Initials });
    match (needs.max(), rule) {
        (None, _) | (Some(Given::Whole), Rule::AllNamesWithInitials | Rule::PrimaryNameWithInitials) => {
            Given::Nothing
        }
        (Some(given), _) => given,
    }
}

impl<'j> Namer<'j> {
    pub fn new(job: &'j Job<'j>, readings: &mut [Reading<'j>]) -> Self {
        let (additions, styles, samples) = Default::default();
        let mut namer = Self { job, additions, styles, samples };
        let mut people = HashMap::default();
        for (key, children) in readings.iter_mut() {
            people.entry(*key).or_insert_with(|| names::people(children));
        }
        let rule = job.style.given_names;
        if let Some(rule) = rule.filter(|rule| *rule != Rule::ByCite) {
            let is_primary = matches!(rule, Rule::PrimaryName | Rule::PrimaryNameWithInitials);
            namer.add_given(&people, &job.keys, 0..if is_primary { 1 } else { usize::MAX }, rule);
        }
        for keys in namer.alike(readings) {
            if rule == Some(Rule::ByCite) {
                (0..MAX_NAMES)
                    .for_each(|place| namer.add_given(&people, &keys, place..place + 1, Rule::ByCite));
            }
            if job.style.adds_names {
                namer.add_names(&people, keys);
            }
        }
        namer
    }

    /// Looks at the names that each work has in these `places`.
    fn add_given(
        &mut self,
        people: &HashMap<&str, Vec<Person>>,
        keys: &[&'j str],
        places: Range<usize>,
        rule: Rule,
    ) {
        let named = || {
            keys.iter().flat_map(|key| {
                people[key].iter().enumerate().take(places.end).skip(places.start).map(move |it| (*key, it))
            })
        };
        let mut by_surname: HashMap<&str, foldhash::HashSet<&Person>> = HashMap::default();
        for (_, (_, person)) in named() {
            by_surname.entry(&person.name).or_default().insert(person);
        }
        for (key, (place, person)) in named() {
            let given = needed(person, by_surname[&*person.name].iter().copied(), rule);
            if given != Given::Nothing {
                self.additions.entry(key).or_default().given.insert(place, given);
            }
        }
    }

    /// Shows more names for as long as that sets one of the works apart.
    fn add_names(&mut self, people: &HashMap<&str, Vec<Person>>, mut keys: Vec<&'j str>) {
        let rule = self.job.style.given_names;
        for count in 1..=MAX_NAMES {
            let shown = |key: &str| -> Vec<_> {
                let has_given = |place| match rule {
                    Some(Rule::PrimaryName | Rule::PrimaryNameWithInitials) => place == 0,
                    _ => rule.is_some(),
                };
                let first = people[key].iter().take(count).enumerate();
                first
                    .map(|(place, it)| (&it.name, it.given_name.as_ref().filter(|_| has_given(place))))
                    .collect()
            };
            let mut uses: HashMap<_, usize> = HashMap::default();
            keys.iter().for_each(|key| *uses.entry(shown(key)).or_default() += 1);
            if uses.values().any(|uses| *uses == 1) && keys.len() > 1 {
                keys.iter().for_each(|key| self.additions.entry(key).or_default().count = Some(count as u32));
                keys.retain(|key| uses[&shown(key)] > 1);
            }
        }
    }

    /// The groups of works that still read alike.
    pub fn alike(&self, readings: &[Reading<'j>]) -> Vec<Vec<&'j str>> {
        let (mut places, mut groups) = (HashMap::default(), Vec::<Vec<_>>::new());
        for (key, children) in readings {
            let mut children = children.clone();
            self.apply(key, &mut children);
            // Nothing tells one `ibid.` from the next, and nothing needs to.
            if names::first(&mut children).is_none() && groups.iter().any(|keys| keys.contains(key)) {
                continue;
            }
            let place = *places.entry(format!("{:#}", ElemChildren(children))).or_insert(groups.len());
            groups.resize(groups.len().max(place + 1), Vec::new());
            if !groups[place].contains(key) {
                groups[place].push(*key);
            }
        }
        groups.retain(|keys| keys.len() > 1);
        groups
    }

    /// Puts the names that the work needs into one of its citations.
    pub fn apply(&self, key: &str, children: &mut Vec<ElemChild>) {
        if let Some(Addition { count, given }) = self.additions.get(key) {
            let is_later =
                names::text(children) != names::text(&mut self.sample(key, (None, Given::Nothing), false));
            let sample = |given| names::first(&mut self.sample(key, (*count, given), is_later)).cloned();
            if let Some(own) = names::first(children) {
                let shown = names::each(&mut own.children.0).len();
                if let Some(mut more) = count.and_then(|_| sample(Given::Nothing))
                    && names::each(&mut more.children.0).len() > shown
                {
                    *own = more;
                }
                for (place, name) in names::each(&mut own.children.0).into_iter().enumerate() {
                    if let Some(mut long) = given.get(&place).and_then(|given| sample(*given))
                        && let Some(long) = names::each(&mut long.children.0).get(place)
                    {
                        name.clone_from(long);
                    }
                }
            }
        }
        names::shorten_others(children);
    }

    fn sample(&self, key: &str, form: Form, is_later: bool) -> Vec<ElemChild> {
        let Job { style, locale, items, .. } = self.job;
        let mut samples = self.samples.borrow_mut();
        let both = samples.entry((key.into(), form)).or_insert_with(|| {
            let mut styles = self.styles.borrow_mut();
            let csl = &*styles.entry(form).or_insert_with(|| rewrite::with_names(&style.csl, form.0, form.1));
            let between = Item([("id".into(), Value::String(String::new()))].into());
            let mut driver = BibliographyDriver::new();
            for item in [&items[key], &between, &items[key]] {
                let items = vec![CitationItem::with_entry(item)];
                driver.citation(CitationRequest::new(items, csl, Some(locale.clone()), &LOCALES, None));
            }
            let mut set =
                driver.finish(BibliographyRequest::new(csl, Some(locale.clone()), &LOCALES)).citations;
            [0, 2].map(|nth| std::mem::take(&mut set[nth].citation.0))
        });
        both[usize::from(is_later)].clone()
    }
}
