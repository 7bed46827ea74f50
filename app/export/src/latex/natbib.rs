//! Pandoc's citations as natbib's commands, for the journals that run BibTeX themselves.

use recto_parser::internal::classes::WORK;
use recto_parser::internal::{CitationMode, WrittenWork, has_extension};
use recto_parser::{Block, Inline, InlineKind};

use super::Writer;
use crate::job::Job;

/// Whether the metadata asks for it, and it can be done.
pub(super) fn is_used(job: &Job) -> bool {
    let (document, metadata) = (job.document, job.document.metadata());
    let Some(entry) = metadata.entry("bibliography").filter(|_| metadata.is_on(&["natbib"])) else {
        return false;
    };
    // BibTeX would pass on whatever TeX the file holds.
    let obstacle = if document.options().safe {
        "to be safe"
    } else if document.source().bibliographies().iter().any(|path| has_extension(path, &["json"])) {
        "as BibTeX cannot read CSL JSON"
    } else {
        return true;
    };
    job.warn(entry.offset, format!("the citations are written out in place of natbib's, {obstacle}"));
    false
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn natbib_citation(&mut self, citation: Inline<'d>) {
        let works = WrittenWork::all_in(&self.document.source().text()[citation.range()]);
        let (in_text, rest) = match works.split_first() {
            Some((first, rest)) if first.mode == CitationMode::InText => (Some(first), rest),
            None => return self.inlines(citation.children()),
            _ => (None, &works[..]),
        };
        self.uses.citations = true;
        if let Some(work) = in_text {
            self.cite("\\citet", std::slice::from_ref(work));
            self.raw(if rest.is_empty() { "" } else { " " });
        }
        let is_bare = |pair: &[WrittenWork]| pair[0].suffix.is_empty() && pair[1].prefix.is_empty();
        let has_authors = |work: &WrittenWork| work.mode == CitationMode::Normal;
        match rest {
            [] => {}
            [only] if !has_authors(only) => self.cite("\\citeyearpar", rest),
            _ if rest.windows(2).all(is_bare) && rest.iter().all(has_authors) => self.cite("\\citep", rest),
            _ => {
                for (index, work) in rest.iter().enumerate() {
                    self.raw(if index == 0 { "\\citetext{" } else { "; " });
                    let command = if has_authors(work) { "\\citealp" } else { "\\citeyear" };
                    self.cite(command, std::slice::from_ref(work));
                }
                self.raw("}");
            }
        }
    }

    fn cite(&mut self, command: &str, works: &[WrittenWork]) {
        let (Some(first), Some(last)) = (works.first(), works.last()) else { return };
        self.raw(command);
        self.citation_notes(&first.prefix, &last.suffix);
        self.citation_keys(works.iter().map(|work| work.key));
    }

    /// In place of the list of works. Until BibTeX has run, that list stands in for its own.
    pub(super) fn natbib_list(&mut self, list: Block<'d>) {
        self.uses.citations = true;
        let key = |block: Block<'d>| match block.inlines().next()?.kind() {
            InlineKind::Anchor(id) => id.strip_prefix(WORK),
            _ => None,
        };
        for own in list.children().filter(|&block| key(block).is_none()) {
            self.block(own);
            self.blank_line();
        }
        if self.document.metadata().get("nocite").is_some() {
            self.raw("\\nocite");
            self.citation_keys(list.children().filter_map(key));
            self.new_line();
        }
        self.bibtex_list(|writer| {
            for work in list.children().filter(|&block| key(block).is_some()) {
                writer.block(work);
                writer.blank_line();
            }
        });
    }
}
