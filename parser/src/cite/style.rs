//! CSL styles, bundled or from a file, and the locales that give them their words.

use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock};

use hayagriva::archive::{self, ArchivedStyle};
use hayagriva::citationberg::json::{Item, Value};
use hayagriva::citationberg::{
    self, Collapse, DisambiguationRule, IndependentStyle, Locale, LocaleCode, StyleClass,
    SubsequentAuthorSubstituteRule,
};

use super::cache::Cache;
use super::{item, rewrite};
use crate::document::one_line;

/// How deep the elements of a style may lie, with its macros written out.
const MAX_DEPTH: usize = 128;
/// How many elements a style may have, with its macros written out.
const MAX_ELEMENTS: usize = 4 << 20;

/// How many children of one element are tried as the cause of a fault.
const MAX_SUSPECTS: usize = 300;

pub(super) static LOCALES: LazyLock<Vec<Locale>> = LazyLock::new(archive::locales);

/// A style, ready for use.
pub(crate) struct Style {
    /// No other style has this number.
    pub(super) id: usize,
    pub(super) csl: IndependentStyle,
    /// The style as it was read.
    source: IndependentStyle,
    /// The same as `csl`, for a citation in which no number may vanish into a range.
    pub(super) unranged: IndependentStyle,
    /// The same, for a citation whose works must stay as the writer put them.
    pub(super) unsorted: IndependentStyle,
    /// Whether works of one author and year get letters. Hayagriva is not left to do that.
    pub(super) has_year_letters: bool,
    /// Whether more names are shown where an `et al.` would hide the difference.
    pub(super) adds_names: bool,
    pub(super) given_names: Option<DisambiguationRule>,
    /// What stands in the list for the authors of the work before.
    pub(super) dash: Option<String>,
    knows_software: bool,
    pub(super) tests_ambiguity: bool,
    has_short_containers: bool,
    /// How the works of one author share the name.
    pub(super) collapse: Option<Collapse>,
    /// What goes between such works. With it, they are also put side by side.
    pub(super) group_delimiter: Option<String>,
}

/// A line, and what is wrong there.
type Flaw = (usize, String);

impl Style {
    fn new(mut csl: IndependentStyle) -> Self {
        static COUNT: AtomicUsize = AtomicUsize::new(0);
        let source = csl.clone();
        let citation = &mut csl.citation;
        let has_year_letters = std::mem::take(&mut citation.disambiguate_add_year_suffix);
        let adds_names = std::mem::take(&mut citation.disambiguate_add_names);
        let given_names = std::mem::take(&mut citation.disambiguate_add_givenname)
            .then_some(citation.givenname_disambiguation_rule);
        let collapse = citation.collapse.take_if(|collapse| *collapse != Collapse::CitationNumber);
        let group_delimiter = citation.cite_group_delimiter.take().or(collapse.map(|_| ", ".into()));
        let whole = csl.bibliography.as_mut().filter(|list| {
            list.subsequent_author_substitute_rule == SubsequentAuthorSubstituteRule::CompleteAll
        });
        let dash = whole.and_then(|list| list.subsequent_author_substitute.take());
        let knows_software = rewrite::test_versions(&mut csl);
        let tests_ambiguity = rewrite::test_ambiguity(&mut csl);
        let has_short_containers = rewrite::shorten_containers(&mut csl);
        rewrite::name_before_label(&mut csl);
        rewrite::sort_by_names_alone(&mut csl);
        rewrite::confine_delimiter(&mut csl);
        let mut unranged = csl.clone();
        unranged.citation.collapse = None;
        let mut unsorted = unranged.clone();
        unsorted.citation.sort = None;
        Self {
            id: COUNT.fetch_add(1, Ordering::Relaxed),
            csl,
            source,
            unranged,
            unsorted,
            has_year_letters,
            adds_names,
            given_names,
            dash,
            knows_software,
            tests_ambiguity,
            has_short_containers,
            collapse,
            group_delimiter,
        }
    }

    /// The bundled style with this name, which may be the last part of an address, or have `.csl` after it.
    pub fn bundled(name: &str) -> Option<Arc<Self>> {
        static READ: Cache<Option<Arc<Style>>> = Cache::new();
        let archived = archived(name)?;
        let read = READ.get(archived.csl_id(), || match archived.get() {
            citationberg::Style::Independent(csl) => Some(Arc::new(Self::new(csl))),
            citationberg::Style::Dependent(_) => None,
        });
        Option::clone(&read)
    }

    pub fn is_bundled(name: &str) -> bool {
        archived(name).is_some()
    }

    /// The style of a document that names none.
    pub fn standard() -> Option<Arc<Self>> {
        Self::bundled("chicago-author-date")
    }

    /// Reads the text of a `.csl` file.
    pub fn read(xml: &str) -> Result<Arc<Self>, Flaw> {
        static READ: Cache<Result<Arc<Style>, Flaw>> = Cache::new();
        Result::clone(&READ.get(xml, || Self::parse(xml)))
    }

    fn parse(xml: &str) -> Result<Arc<Self>, Flaw> {
        let tree = roxmltree::Document::parse(xml)
            .map_err(|error| (error.pos().row as usize, format!("this is not a CSL style: {error}")))?;
        let line = |node: roxmltree::Node| tree.text_pos_at(node.range().start).row as usize;
        let root = tree.root_element();
        let macros = root.children().filter(|node| node.has_tag_name("macro"));
        let macros = macros.filter_map(|node| Some((node.attribute("name")?, node))).collect();
        check(root, &macros, 0, &mut 0).map_err(|(node, message)| (line(node), message))?;
        match citationberg::Style::from_xml(xml) {
            Ok(citationberg::Style::Independent(csl)) => Ok(Arc::new(Self::new(csl))),
            Ok(citationberg::Style::Dependent(style)) => {
                let parent = &style.parent_link.href;
                let link = tree.descendants().find(|node| node.attribute("href") == Some(parent));
                let missing = format!("this style rests on {parent}, which is not built in; name that file");
                let mut csl =
                    Self::bundled(parent).ok_or((line(link.unwrap_or(root)), missing))?.source.clone();
                csl.default_locale = style.default_locale.or(csl.default_locale);
                Ok(Arc::new(Self::new(csl)))
            }
            Err(error) => {
                let reason = error.source.to_string();
                Err(match culprit(xml, root, &reason) {
                    node if node == root => (line(root), format!("this is not a CSL style: {reason}")),
                    node => {
                        let tag = xml[node.range()].split_inclusive('>').next().unwrap_or_default();
                        (line(node), format!("{} is not valid CSL", one_line(tag)))
                    }
                })
            }
        }
    }

    /// Gives a work the variables that this style, as it is rewritten, looks for.
    pub(super) fn fit(&self, work: Item) -> Item {
        let (label, Item(mut variables)) = (item::label(&work), work);
        variables.entry("citation-label".into()).or_insert(Value::String(label));
        variables.remove(&rewrite::AMBIGUOUS.to_string());
        if let Some(long) = variables.get("container-title").filter(|_| self.has_short_containers).cloned() {
            variables.entry("container-title-short".into()).or_insert(long);
        }
        // Older styles take a book with a version for software.
        if let Some(Value::String(kind)) = variables.get_mut("type")
            && kind == "software"
            && !self.knows_software
        {
            *kind = "book".into();
        }
        Item(variables)
    }

    /// Whether citations are footnotes.
    pub fn has_notes(&self) -> bool {
        self.csl.settings.class == StyleClass::Note
    }

    /// Whether a full stop or a comma goes inside the quotation that it follows.
    pub(super) fn is_american(&self, code: &LocaleCode) -> bool {
        let names = [Some(code.clone()), code.0.get(..2).map(|base| LocaleCode(base.into())), None];
        let own = names.iter().filter_map(|name| self.csl.locale.iter().find(|it| it.lang == *name));
        let bundled = [Some(code.clone()), code.fallback()].into_iter();
        let bundled = bundled.filter_map(|name| LOCALES.iter().find(|it| it.lang == name));
        own.chain(bundled).find_map(|it| it.style_options.as_ref()?.punctuation_in_quote).unwrap_or(false)
    }

    /// The locale for a document in this language.
    pub(super) fn locale(&self, language: Option<&str>) -> LocaleCode {
        let named = language.map(|tag| LocaleCode(tag.trim().replace('_', "-")));
        named.or_else(|| self.csl.default_locale.clone()).unwrap_or_else(LocaleCode::en_us)
    }
}

fn archived(name: &str) -> Option<ArchivedStyle> {
    let name = name.rsplit('/').next()?.trim_end_matches(".csl").to_lowercase();
    let name = match name.as_str() {
        "chicago-note-bibliography" => "chicago-shortened-notes",
        "chicago-fullnote-bibliography" => "chicago-notes",
        name => name,
    };
    let by_id = || ArchivedStyle::by_id(&format!("http://www.zotero.org/styles/{name}"));
    ArchivedStyle::by_name(name).or_else(by_id)
}

/// The innermost element without which a style no longer fails for this reason. The library names no place.
fn culprit<'t>(xml: &str, node: roxmltree::Node<'t, 't>, reason: &str) -> roxmltree::Node<'t, 't> {
    let is_cause = |child: &roxmltree::Node| {
        let rest = [&xml[..child.range().start], &xml[child.range().end..]].concat();
        citationberg::Style::from_xml(&rest).err().is_none_or(|error| error.source.to_string() != reason)
    };
    let mut children = node.children().filter(roxmltree::Node::is_element).take(MAX_SUSPECTS);
    children.find(is_cause).map_or(node, |child| culprit(xml, child, reason))
}

/// Finds a macro that is missing, or that calls itself and so would use up the stack.
fn check<'t>(
    node: roxmltree::Node<'t, 't>,
    macros: &foldhash::HashMap<&str, roxmltree::Node<'t, 't>>,
    depth: usize,
    count: &mut usize,
) -> Result<(), (roxmltree::Node<'t, 't>, String)> {
    *count += 1;
    if depth > MAX_DEPTH || *count > MAX_ELEMENTS {
        return Err((node, "the macros of this style call each other without end".into()));
    }
    let called = node
        .attribute("macro")
        .map(|name| macros.get(name).copied().ok_or_else(|| (node, format!("no macro is named \"{name}\""))))
        .transpose()?;
    let mut inner = node.children().filter(roxmltree::Node::is_element).chain(called);
    inner.try_for_each(|child| check(child, macros, depth + 1, count))
}
