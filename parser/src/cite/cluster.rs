//! Adds to hayagriva's citation what it has no notion of: the writer's own words, and authors who stand
//! in the sentence or are left out.

use foldhash::HashMap;
use hayagriva::citationberg::{Collapse, VerticalAlign};
use hayagriva::{CitationItem, CitationRequest, CitePurpose, ElemChild, ElemMeta, standalone_citation};

use super::render::Job;
use super::stretch::Stretch;
use super::style::LOCALES;
use super::{Cite, Cluster, Set, Stretches, affix, years};
use crate::bibtex::text::Form;

/// What a style puts between the authors and what follows them.
const SEPARATORS: [char; 5] = [' ', '\u{a0}', ',', ':', '.'];

pub(super) struct Setter<'s> {
    pub job: &'s Job<'s>,
    pub letters: &'s HashMap<&'s str, String>,
}

impl Setter<'_> {
    pub fn set(&self, cluster: &Cluster, children: Vec<ElemChild>) -> Set {
        let (mut authors, mut body) = self.join(cluster, children);
        let has_notes = self.job.style.has_notes();
        if has_notes && !cluster.is_in_note {
            capitalise(&mut body);
            return Set { text: authors, note: body };
        }
        if has_notes && !body.0.is_empty() {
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
        let (mut is_first, mut has_work) = (true, false);
        for child in children {
            match child {
                ElemChild::Elem(element)
                    if let Some(ElemMeta::Entry(index)) = element.meta
                        && let Some(cite) = cluster.cites.get(index) =>
                {
                    let has_names = element.children.find_names().is_some_and(|it| !it.children.is_empty());
                    let before = std::mem::take(&mut between);
                    let work = self.cite(cite, element.children.0, &mut authors);
                    match self.year_delimiter(has_names) {
                        _ if is_first => body.append(before),
                        _ if !has_work || work.0.is_empty() => {}
                        Some(delimiter) => body.push_words(delimiter),
                        None => body.append(before),
                    }
                    (is_first, has_work) = (false, has_work || !work.0.is_empty());
                    body.append(work);
                }
                other => between.append(Stretches::of(&[other])),
            }
        }
        body.append(between);
        body.trim_start(&[' ']);
        // A style that cites by the author alone can leave empty brackets.
        (authors, if has_work { body.tidy(self.job.is_american) } else { Stretches::default() })
    }

    /// What goes before a work in a style that names an author once for several years.
    fn year_delimiter(&self, has_names: bool) -> Option<&str> {
        let citation = &self.job.style.csl.citation;
        citation.collapse.filter(|collapse| *collapse != Collapse::CitationNumber)?;
        match has_names {
            true => citation.layout.delimiter.as_deref(),
            false => citation.cite_group_delimiter.as_deref().or(Some(", ")),
        }
    }

    /// Sets one work. If its authors stand in the sentence, they go to `authors`.
    fn cite(&self, cite: &Cite, mut children: Vec<ElemChild>, authors: &mut Stretches) -> Stretches {
        if let Some(letter) = self.letters.get(cite.key) {
            years::add_letter(&mut children, letter);
        }
        let names = if cite.has_authors { None } else { take_names(&mut children) };
        let mut work = Stretches::of(&children);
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
    children.iter_mut().find_map(|child| match child {
        ElemChild::Elem(element) if matches!(element.meta, Some(ElemMeta::Names(_))) => {
            Some(Stretches::of(&std::mem::take(&mut element.children.0)))
        }
        ElemChild::Elem(element) => take_names(&mut element.children.0),
        _ => None,
    })
}

fn capitalise(text: &mut Stretches) {
    if let Some(first) =
        text.0.first_mut().filter(|first| first.face.form == Form::Words && first.link.is_none())
    {
        let length = first.text.ceil_char_boundary(1);
        first.text.replace_range(..length, &first.text[..length].to_uppercase());
    }
}
