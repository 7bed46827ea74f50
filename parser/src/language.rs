//! Quote styles, and the phrases that Recto adds to a document.

use crate::Alert;

/// The single quotes, then the double quotes: opening, closing.
pub(crate) type Quotes = [&'static str; 4];

/// A language that Recto has phrases for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Language {
    /// `en`, and every language that is not listed.
    #[default]
    English,
    /// `de`
    German,
    /// `es`
    Spanish,
    /// `fr`
    French,
    /// `nl`
    Dutch,
    /// `sv`
    Swedish,
    /// `he`
    Hebrew,
}

/// Words that are generated, not written by the author.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phrase {
    /// The tooltip of a footnote's mark.
    SeeFootnote,
    /// The tooltip of a citation.
    SeeCitation,
    /// The tooltip of a glossary term.
    SeeGlossary,
    /// The tooltip of the link back from a note.
    Return,
    /// The heading of a table of contents.
    Contents,
    /// The heading of the footnotes.
    Notes,
    /// The heading of the works cited.
    References,
    /// The heading of the glossary.
    Glossary,
    /// The word before a figure's number.
    Figure,
    /// The word before a table's number.
    Table,
    /// An alert's title.
    Alert(Alert),
}

/// What a cross-reference can give the number of.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(missing_docs)]
pub enum Counted {
    Figure,
    Table,
    Section,
    Equation,
    Listing,
}

impl Counted {
    /// What a caption that opens with this word counts.
    pub(crate) fn by_caption(word: Phrase) -> Self {
        if word == Phrase::Figure { Self::Figure } else { Self::Table }
    }
}

const NAMES: [(Language, &str, &str); 7] = [
    (Language::English, "en", "english"),
    (Language::German, "de", "german"),
    (Language::Spanish, "es", "spanish"),
    (Language::French, "fr", "french"),
    (Language::Dutch, "nl", "dutch"),
    (Language::Swedish, "sv", "swedish"),
    (Language::Hebrew, "he", "hebrew"),
];

impl Language {
    /// The language with this code or English name. A region, as in `de-AT`, is ignored.
    pub fn named(name: &str) -> Option<Self> {
        let name = name.trim().split(['-', '_']).next()?.to_ascii_lowercase();
        NAMES.iter().find(|(_, code, english)| name == *code || name == *english).map(|entry| entry.0)
    }

    /// The two-letter code.
    pub fn code(self) -> &'static str {
        NAMES[self as usize].1
    }

    /// The phrase in this language.
    #[rustfmt::skip]
    pub fn phrase(self, phrase: Phrase) -> &'static str {
        let translations = match phrase {
            Phrase::SeeFootnote => ["see footnote", "Siehe Fußnote", "Ver nota a pie de página",
                "Voir note de bas de page", "Zie vootnot", "Se fotnot", "ראה הערה"],
            Phrase::SeeCitation => ["see citation", "Siehe Zitat", "Ver referencia",
                "Voir citation", "Zie citaat", "Se citat", "ראה ציטוט"],
            Phrase::SeeGlossary => ["see glossary", "Siehe Glossar", "Ver glosario",
                "Voir glossaire", "Zie woordenlijst", "Se ordlista", "ראה מילון מונחים"],
            Phrase::Return => ["return to body", "Zum Haupttext", "Regresar al texto",
                "Retour au texte principal", "Ga terug naar tekstlichaam", "Återgå till textkroppen",
                "חזור לגוף המסמך"],
            Phrase::Contents =>
                ["Contents", "Inhalt", "Índice", "Table des matières", "Inhoud", "Innehåll", "תוכן העניינים"],
            Phrase::Notes => ["Notes", "Anmerkungen", "Notas", "Notes", "Noten", "Noter", "הערות"],
            Phrase::References =>
                ["References", "Literatur", "Referencias", "Références", "Referenties", "Referenser", "מקורות"],
            Phrase::Glossary =>
                ["Glossary", "Glossar", "Glosario", "Glossaire", "Woordenlijst", "Ordlista", "מילון מונחים"],
            Phrase::Figure => ["Figure", "Abbildung", "Figura", "Figure", "Figuur", "Figur", "איור"],
            Phrase::Table => ["Table", "Tabelle", "Tabla", "Tableau", "Tabel", "Tabell", "טבלה"],
            Phrase::Alert(Alert::Note) => ["Note", "Hinweis", "Nota", "Remarque", "Opmerking", "Obs", "הערה"],
            Phrase::Alert(Alert::Tip) => ["Tip", "Tipp", "Consejo", "Astuce", "Tip", "Tips", "עצה"],
            Phrase::Alert(Alert::Important) =>
                ["Important", "Wichtig", "Importante", "Important", "Belangrijk", "Viktigt", "חשוב"],
            Phrase::Alert(Alert::Warning) =>
                ["Warning", "Warnung", "Advertencia", "Avertissement", "Waarschuwing", "Varning", "אזהרה"],
            Phrase::Alert(Alert::Caution) =>
                ["Caution", "Vorsicht", "Precaución", "Prudence", "Let op", "Se upp", "זהירות"],
        };
        translations[self as usize]
    }

    /// The word before one number, or before several.
    #[doc(hidden)]
    #[rustfmt::skip]
    pub fn counted(self, kind: Counted, is_plural: bool) -> &'static str {
        let translations = match (kind, is_plural) {
            (Counted::Figure, false) => return self.phrase(Phrase::Figure),
            (Counted::Table, false) => return self.phrase(Phrase::Table),
            (Counted::Figure, true) => ["Figures", "Abbildungen", "Figuras", "Figures", "Figuren", "Figurer", "איורים"],
            (Counted::Table, true) => ["Tables", "Tabellen", "Tablas", "Tableaux", "Tabellen", "Tabeller", "טבלאות"],
            (Counted::Section, false) => ["Section", "Abschnitt", "Sección", "Section", "Paragraaf", "Avsnitt", "סעיף"],
            (Counted::Section, true) =>
                ["Sections", "Abschnitte", "Secciones", "Sections", "Paragrafen", "Avsnitt", "סעיפים"],
            (Counted::Equation, false) =>
                ["Equation", "Gleichung", "Ecuación", "Équation", "Vergelijking", "Ekvation", "משוואה"],
            (Counted::Equation, true) =>
                ["Equations", "Gleichungen", "Ecuaciones", "Équations", "Vergelijkingen", "Ekvationer", "משוואות"],
            (Counted::Listing, false) => ["Listing", "Listing", "Listado", "Listing", "Listing", "Listning", "קטע קוד"],
            (Counted::Listing, true) =>
                ["Listings", "Listings", "Listados", "Listings", "Listings", "Listningar", "קטעי קוד"],
        };
        translations[self as usize]
    }

    pub(crate) fn quotes(self) -> Quotes {
        match self {
            Self::English | Self::Hebrew => ["‘", "’", "“", "”"],
            Self::German => ["‚", "‘", "„", "“"],
            Self::Spanish => ["‘", "’", "«", "»"],
            Self::French => ["'", "’", "«", "»"],
            Self::Dutch => ["‘", "’", "„", "”"],
            Self::Swedish => ["’", "’", "”", "”"],
        }
    }
}

/// The style that a `Quotes Language` value names.
pub(crate) fn quotes_named(name: &str) -> Option<Quotes> {
    if name.replace(' ', "").eq_ignore_ascii_case("germanguillemets") {
        return Some(["›", "‹", "»", "«"]);
    }
    Language::named(name).map(Language::quotes)
}
