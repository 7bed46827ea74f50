//! The title block, and the opening heading that only repeats its title.

use std::borrow::Cow;

use recto_parser::internal::{Author, Role, one_line};
use recto_parser::{Blocks, Document, Inlines};

use crate::Direction;

/// One line of the title block.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Field {
    Title,
    Subtitle,
    Author,
    Affiliation,
    Date,
    Thanks,
    Abstract,
}

impl Field {
    /// In the order in which they are shown.
    const ALL: [Self; 7] = [
        Self::Title,
        Self::Subtitle,
        Self::Author,
        Self::Affiliation,
        Self::Date,
        Self::Thanks,
        Self::Abstract,
    ];

    /// The metadata key that fills it.
    pub fn key(self) -> &'static str {
        match self {
            Self::Title => "Title",
            Self::Subtitle => "Subtitle",
            Self::Author => "Author",
            Self::Affiliation => "Affiliation",
            Self::Date => "Date",
            Self::Thanks => "Thanks",
            Self::Abstract => "Abstract",
        }
    }
}

/// What a line says.
#[derive(Clone)]
pub enum Words<'d> {
    /// Text with no markup.
    Plain(Cow<'d, str>),
    /// Inlines of the document.
    Prose(Inlines<'d>),
}

impl Words<'_> {
    /// That of the first letter.
    pub fn direction(&self) -> Option<Direction> {
        match self {
            Self::Plain(text) => Direction::of_text(text),
            Self::Prose(inlines) => Direction::of_inlines(inlines.clone()),
        }
    }
}

/// What stands above the text.
pub struct TitleBlock<'d> {
    /// The fields that have words, in order. There is at least one. Authors with affiliations of their own
    /// each have a line, and those follow it.
    pub lines: Vec<(Field, Words<'d>)>,
    /// The id of the heading that repeats the title, whose inlines are then the title's line.
    pub id: Option<&'d str>,
}

impl<'d> TitleBlock<'d> {
    /// Without a title, there is nothing for a name or a date to stand under, and only an abstract is shown.
    pub fn of(document: &'d Document) -> Option<Self> {
        let (heading, has_title) = (document.repeated_title(), value(document, Field::Title).is_some());
        let line = |field: Field| {
            let value = value(document, field).filter(|_| has_title || field == Field::Abstract)?;
            let prose = match field {
                Field::Title => heading.map(|(block, _)| block.inlines()).or(document.prose_of("title")),
                Field::Subtitle => document.prose_of("subtitle"),
                Field::Thanks => document.prose_of("thanks"),
                Field::Abstract => document.abstract_text(),
                Field::Author | Field::Affiliation | Field::Date => None,
            };
            Some((field, prose.map_or(Words::Plain(value.into()), Words::Prose)))
        };
        let mut lines: Vec<_> = Field::ALL.into_iter().filter_map(line).collect();
        let authors = document.metadata().affiliated_authors();
        if let Some(place) =
            lines.iter().position(|(field, _)| *field == Field::Author && !authors.is_empty())
        {
            // The `Affiliation` key, if there is one, only lists those that the authors name.
            lines.retain(|(field, _)| *field != Field::Affiliation);
            let lines_of = |author: &'d Author| {
                let places = author.affiliations.iter().map(|place| (Field::Affiliation, place));
                [(Field::Author, &author.name)]
                    .into_iter()
                    .chain(places)
                    .map(|(field, text)| (field, Words::Plain(text.into())))
            };
            lines.splice(place..=place, authors.iter().flat_map(lines_of));
        }
        (!lines.is_empty()).then(|| Self { lines, id: heading.map(|(_, heading)| heading.id) })
    }
}

fn value(document: &Document, field: Field) -> Option<&str> {
    let entry = if field == Field::Author {
        document.metadata().author_entry()
    } else {
        document.metadata().entry(field.key())
    };
    entry
        .filter(|entry| entry.role() != Role::Prose)
        .map(|entry| entry.value.as_str())
        .filter(|value| !value.trim().is_empty())
}

/// The blocks that follow a title block: all but the heading that repeats the title.
pub fn body(document: &Document) -> Blocks<'_> {
    let mut blocks = document.blocks();
    if document.repeated_title().is_some() {
        blocks.next();
    }
    blocks
}

/// What a key of the metadata is among the properties of a word processor's file.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Property<'d> {
    /// Who wrote it.
    Author,
    /// What it is about.
    Subject,
    /// A summary.
    Description,
    /// With commas between them.
    Keywords,
    /// Any other key that describes the document, by its name.
    Custom(&'d str),
}

/// The properties besides the title, each with its value.
pub fn properties(document: &Document) -> impl Iterator<Item = (Property<'_>, &str)> {
    let metadata = document.metadata();
    metadata.entries().iter().filter_map(|entry| {
        let property = match entry.key.as_str() {
            "title" => return None,
            "author" | "authors" if metadata.author_entry() == Some(entry) => Property::Author,
            "subject" => Property::Subject,
            "description" => Property::Description,
            "keywords" => Property::Keywords,
            _ if entry.role() != Role::Text => return None,
            _ => Property::Custom(&entry.name),
        };
        Some((property, entry.value.as_str()))
    })
}

/// What a file's properties call the document: its title, or else its first heading or its file's name.
pub fn title_property(document: &Document) -> String {
    let written = value(document, Field::Title).map(one_line);
    let heading = document.headings().take(1).map(|(block, _)| block.inlines().label());
    let stem = document.source().named_path().and_then(|path| path.file_stem());
    let mut candidates =
        written.into_iter().chain(heading).chain(stem.map(|stem| one_line(&stem.to_string_lossy())));
    candidates.find(|title| !title.is_empty()).unwrap_or_else(|| "Untitled".into())
}
