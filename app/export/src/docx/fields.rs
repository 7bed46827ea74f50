//! Bookmarks, and the fields that count and that refer to them. Each field is written with its result, so none
//! needs an update. Its code holds only our own words, numbers and the names of bookmarks.

use std::collections::{HashMap, HashSet};

use recto_parser::internal::Counted;
use recto_parser::{BlockKind, Document, InlineKind};

use super::Writer;

/// Word cuts a bookmark's name off after 40 characters. The rest is for a number that tells two apart.
const MAX_STEM: usize = 30;

#[derive(Default)]
pub(super) struct Fields<'d> {
    /// By the id that each stands for.
    names: HashMap<String, String>,
    /// In lower case, since Word overlooks case.
    taken: HashSet<String>,
    placed: HashSet<String>,
    /// The last value of each sequence.
    counts: HashMap<Counted, u32>,
    /// The numbers that stand beside their formulas, and not inside them.
    equations: HashSet<&'d str>,
}

/// The id of the bookmark around a number. No id that an author writes has a space.
pub(super) fn id_of_number(kind: Counted, number: &str) -> String {
    format!("_Ref {kind:?} {number}")
}

impl<'d> Fields<'d> {
    pub fn of(document: &'d Document) -> Self {
        let paragraphs = document.all_blocks().filter(|block| matches!(block.kind(), BlockKind::Paragraph));
        let equations =
            paragraphs.flat_map(|block| block.inlines()).filter_map(|inline| match inline.kind() {
                InlineKind::Math(math) => math.without_number().map(|(_, number)| number),
                _ => None,
            });
        Self { equations: equations.collect(), ..Self::default() }
    }

    /// The name of the bookmark for an id: ASCII letters, digits and underscores, and no digit first.
    pub fn name_of(&mut self, id: &str) -> &str {
        if !self.names.contains_key(id) {
            let plain = id.chars().map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' });
            let lead = id.starts_with(|first: char| first.is_ascii_digit()).then_some('_');
            let stem: String = lead.into_iter().chain(plain).take(MAX_STEM).collect();
            let (mut name, mut number) = (stem.clone(), self.names.len());
            while name.is_empty() || !self.taken.insert(name.to_ascii_lowercase()) {
                (name, number) = (format!("{stem}_{number}"), number + 1);
            }
            self.names.insert(id.into(), name);
        }
        &self.names[id]
    }
}

impl Writer<'_, '_> {
    /// The start and the end of a bookmark, unless the id has one already.
    fn marks(&mut self, id: &str) -> Option<[String; 2]> {
        self.fields.placed.insert(id.into()).then(|| {
            let (number, name) = (self.new_id(), self.fields.name_of(id));
            [
                format!("<w:bookmarkStart w:id=\"{number}\" w:name=\"{name}\"/>"),
                format!("<w:bookmarkEnd w:id=\"{number}\"/>"),
            ]
        })
    }

    pub(super) fn bookmark(&mut self, id: &str, write: impl FnOnce(&mut Self)) {
        let [start, end] = self.marks(id).unwrap_or_default();
        self.markup(&start);
        write(self);
        self.markup(&end);
    }

    /// Puts a bookmark at the start of the next paragraph.
    pub(super) fn bookmark_ahead(&mut self, id: &str) {
        let marks = self.marks(id);
        self.flow.next.lead.extend(marks.into_iter().flatten());
    }

    pub(super) fn begin_field(&mut self, code: &str) {
        let element = if self.flow.looks.is_deleted { "w:delInstrText" } else { "w:instrText" };
        self.run("<w:fldChar w:fldCharType=\"begin\"/>");
        self.run(&format!("<{element} xml:space=\"preserve\"> {code} </{element}>"));
        self.run("<w:fldChar w:fldCharType=\"separate\"/>");
    }

    pub(super) fn end_field(&mut self) {
        self.run("<w:fldChar w:fldCharType=\"end\"/>");
    }

    pub(super) fn field(&mut self, code: &str, result: &str) {
        self.begin_field(code);
        self.text(result);
        self.end_field();
    }

    /// Word lists a caption under the name of its sequence, which is the word for it in the document's language.
    pub(super) fn sequence_name(&self, kind: Counted) -> String {
        self.document.language().counted(kind, false).replace(|letter: char| !letter.is_alphabetic(), "_")
    }

    /// The number of a caption or an equation. One that is no plain number, as from `\tag`, is only text.
    pub(super) fn sequence(&mut self, kind: Counted, number: &str) {
        self.bookmark(&id_of_number(kind, number), |this| {
            let Some(value) = number.parse::<u32>().ok().filter(|value| value.to_string() == number) else {
                return this.text(number);
            };
            let follows = this.fields.counts.insert(kind, value).unwrap_or(0).checked_add(1) == Some(value);
            let reset = if follows { String::new() } else { format!(" \\r {value}") };
            this.field(&format!("SEQ {}{reset} \\* ARABIC", this.sequence_name(kind)), number);
        });
    }

    /// `Figure 2`, in which the number is a field that follows its caption. The reference leads to `id`.
    pub(super) fn cross_reference(&mut self, words: &str, id: &str, (kind, number): (Counted, &str)) {
        const OF_TEXT: &str = "\\h";
        const OF_PARAGRAPH: &str = "\\r \\h";
        let own = id_of_number(kind, number);
        let target = match (kind, self.sections.is_automatic(number)) {
            (Counted::Section, Some(true)) => Some((own.as_str(), OF_PARAGRAPH)),
            // The reference document may number headings that the text does not.
            (Counted::Section, None) => self.sheet.is_numbered("heading 1").then_some((id, OF_PARAGRAPH)),
            (Counted::Equation, _) if !self.fields.equations.contains(number) => None,
            _ => Some((own.as_str(), OF_TEXT)),
        };
        let Some(((id, switches), (before, after))) = target.zip(words.rsplit_once(number)) else {
            return self.text(words);
        };
        self.text(before);
        let code = format!("REF {} {switches} \\* MERGEFORMAT", self.fields.name_of(id));
        self.field(&code, number);
        self.text(after);
    }
}
