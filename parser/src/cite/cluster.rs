//! Adds to hayagriva's citation what it has no notion of: the writer's own words, and authors who stand
//! in the sentence or are left out.

use foldhash::HashMap;
use hayagriva::citationberg::VerticalAlign;
use hayagriva::{CitationItem, CitationRequest, CitePurpose, ElemChild, ElemMeta, standalone_citation};

use super::ambiguity::Namer;
use super::render::Job;
use super::stretch::Stretch;
use super::style::LOCALES;
use super::{Cite, Cluster, Set, Stretches, affix, names, years};
use crate::bibtex::text::Form;

/// What a style puts between the authors and what follows them.
const SEPARATORS: [char; 5] = [' ', '\u{a0}', ',', ':', '.'];

pub(super) struct Setter<'s> {
    pub job: &'s Job<'s>,
    pub namer: &'s Namer<'s>,
    pub letters: &'s HashMap<&'s str, String>,
}

/// One work of a cluster, as hayagriva has set it.
struct Work<'c> {
    cite: &'c Cite<'c>,
    children: Vec<ElemChild>,
    names: String,
    /// What parts it from the work before.
    before: Stretches,
}

impl Setter<'_> {
    pub fn set(&self, cluster: &Cluster, children: Vec<ElemChild>) -> Set {
        let (mut authors, mut body) = self.join(cluster, children);
        let has_notes = self.job.style.has_notes();
        if has_notes && !cluster.is_in_note {
            capitalise(&mut body);
            return Set { text: authors, note: body };
        }
        if has_notes && cluster.opens_note && authors.0.is_empty() {
            return Set { text: body, ..Set::default() };
        } else if has_notes && !body.0.is_empty() {
            body.trim_end(&['.']);
            if let Some(Stretch { text, .. }) = body.0.last_mut().filter(|last| last.text.ends_with(".”")) {
                text.remove(text.len() - ".”".len());
            }
            let (before, after) = if authors.0.is_empty() { ("(", ")") } else { (", ", "") };
            authors.push_words(before);
            body.push_words(after);
        } else if !body.0.is_empty() {
            authors.space();
        }
        authors.append(body);
        Set { text: authors, ..Set::default() }
    }

    /// The authors who stand in the sentence, and the rest.
    fn join(&self, cluster: &Cluster, children: Vec<ElemChild>) -> (Stretches, Stretches) {
        let [mut authors, mut body, mut between] = <[Stretches; 3]>::default();
        let mut works: Vec<Work> = Vec::new();
        for child in children {
            match child {
                ElemChild::Elem(element)
                    if let Some(ElemMeta::Entry(index)) = element.meta
                        && let Some(cite) = cluster.cites.get(index) =>
                {
                    let mut children = element.children.0;
                    self.namer.apply(cite.key, &mut children);
                    years::complete(&mut children, &self.job.items[cite.key], self.letters.get(cite.key));
                    let (names, mut before) = (names::text(&mut children), std::mem::take(&mut between));
                    if works.is_empty() {
                        body.append(std::mem::take(&mut before));
                    }
                    let is_grouped =
                        self.job.style.group_delimiter.is_some() && !cluster.is_fixed() && !names.is_empty();
                    let last = works.iter().rposition(|work| is_grouped && work.names == names);
                    works.insert(
                        last.map_or(works.len(), |at| at + 1),
                        Work { cite, children, names, before },
                    );
                }
                other => between.append(Stretches::of(&[other])),
            }
        }
        let (mut has_work, mut last) = (false, None::<(&Cite, String)>);
        for Work { cite, mut children, names, before } in works {
            let previous = last.replace((cite, names.clone())).filter(|(previous, same)| {
                *same == names
                    && !names.is_empty()
                    && cite.prefix.trim().is_empty()
                    && previous.suffix.trim().is_empty()
            });
            let is_collapsed = previous.is_some() && self.job.style.collapse.is_some();
            let taken = if cite.has_authors && !is_collapsed { None } else { take_names(&mut children) };
            let work = self.cite(cite, &children, taken, &mut authors);
            match previous.and_then(|(previous, _)| self.group_delimiter(previous)) {
                _ if !has_work || work.0.is_empty() => {}
                Some(delimiter) => body.push_words(delimiter),
                None => body.append(before),
            }
            has_work |= !work.0.is_empty();
            body.append(work);
        }
        body.append(between);
        body.trim_start(&[' ']);
        // A style that cites by the author alone can leave empty brackets.
        (authors, if has_work { body.tidy(self.job.is_american) } else { Stretches::default() })
    }

    /// What goes between two works of one author. After a locator, a comma would not be enough.
    fn group_delimiter(&self, previous: &Cite) -> Option<&str> {
        self.job.style.group_delimiter.as_deref().filter(|_| previous.locator.is_none())
    }

    /// Sets one work. `names` were taken out of it; if they stand in the sentence, they go to `authors`.
    fn cite(
        &self,
        cite: &Cite,
        children: &[ElemChild],
        names: Option<Stretches>,
        authors: &mut Stretches,
    ) -> Stretches {
        let mut work = Stretches::of(children);
        if names.is_some() {
            work.trim_start(&SEPARATORS);
        }
        if cite.is_in_text {
            let of_note = || self.job.style.has_notes().then(|| self.authors(cite.key));
            *authors = names.or_else(of_note).unwrap_or_default();
            authors.trim_end(&[' ', ',']);
            authors.0.iter_mut().for_each(|stretch| stretch.text = stretch.text.replace(",”", "”"));
        }
        if !self.job.style.has_notes() {
            work.link_to(cite.key);
        }
        let (mut text, mut suffix) = (affix::read(cite.prefix.trim()), affix::read(cite.suffix));
        text.space();
        text.append(work);
        if text.0.is_empty() {
            suffix.trim_start(&SEPARATORS);
        }
        text.append(suffix);
        if self.job.style.csl.citation.layout.vertical_align == Some(VerticalAlign::Sup) {
            text.0.iter_mut().for_each(|stretch| stretch.face.form = Form::Raised);
        }
        text
    }

    /// The authors, for a note that does not name them, such as `Ibid.`.
    fn authors(&self, key: &str) -> Stretches {
        let Job { style, locale, items, .. } = self.job;
        let item = CitationItem::new(&items[key], None, None, false, Some(CitePurpose::Author));
        let request = CitationRequest::new(vec![item], &style.csl, Some(locale.clone()), &LOCALES, None);
        take_names(&mut standalone_citation(request).0).unwrap_or_default()
    }
}

/// Removes the first names, or the title that stands in for them.
fn take_names(children: &mut [ElemChild]) -> Option<Stretches> {
    names::first(children).map(|names| Stretches::of(&std::mem::take(&mut names.children.0)))
}

fn capitalise(text: &mut Stretches) {
    if let Some(first) =
        text.0.first_mut().filter(|first| first.face.form == Form::Words && first.link.is_none())
    {
        let length = first.text.ceil_char_boundary(1);
        first.text.replace_range(..length, &first.text[..length].to_uppercase());
    }
}
