//! Links and pictures, and where they point.

use std::sync::{Arc, LazyLock};

use super::Attributes;
use super::store::{LinkData, Pairs, Span};
use crate::language::Counted;

/// Most links have only an address and a title, which stand in the source as they are. Those need no memory of their own.
#[derive(Clone, Debug)]
pub(crate) enum Goal {
    /// The address is never a `#fragment`, so that those are found without a look at the source.
    Written {
        url: Span,
        title: Span,
    },
    Target(Arc<Target>),
}

impl From<Target> for Goal {
    fn from(target: Target) -> Self {
        Self::Target(Arc::new(target))
    }
}

impl Goal {
    #[inline]
    pub fn url<'d>(&'d self, source: &'d str) -> &'d str {
        match self {
            Self::Written { url, .. } => &source[url.range()],
            Self::Target(target) => &target.url,
        }
    }

    #[inline]
    fn title<'d>(&'d self, source: &'d str) -> &'d str {
        match self {
            Self::Written { title, .. } => &source[title.range()],
            Self::Target(target) => &target.title,
        }
    }

    /// The address, if it leads within the document.
    #[inline]
    pub fn fragment(&self) -> Option<&str> {
        Some(self.target().url.as_str()).filter(|url| url.starts_with('#'))
    }

    /// All that it has besides its address and its title.
    #[inline]
    pub fn target(&self) -> &Target {
        static NOTHING: LazyLock<Target> = LazyLock::new(Target::default);
        if let Self::Target(target) = self { target } else { &NOTHING }
    }

    /// A target that no other link shares.
    pub fn target_mut(&mut self, source: &str) -> &mut Target {
        match self {
            Self::Target(target) => Arc::make_mut(target),
            Self::Written { .. } => {
                *self = Target { title: self.title(source).into(), ..Target::new(self.url(source)) }.into();
                self.target_mut(source)
            }
        }
    }
}

/// Where a link or picture points. One definition is shared by all of its uses.
#[derive(Clone, Debug, Default)]
pub(crate) struct Target {
    pub url: String,
    pub title: String,
    pub attributes: Pairs,
    /// The definition's label, as an id.
    pub label: String,
    pub stand_in: String,
    /// What a cross-reference gives the number of, and that number.
    pub counted: Option<(Counted, Box<str>)>,
    pub is_wiki: bool,
    /// The name in a wiki link that the vault has no file for.
    pub missing: Option<String>,
    /// Where its definition stood when it was parsed.
    pub offset: usize,
}

impl Target {
    pub fn new(url: impl Into<String>) -> Self {
        Self { url: url.into(), ..Self::default() }
    }
}

/// The address and attributes of a link or picture.
#[derive(Clone, Copy)]
pub struct Link<'d> {
    pub(crate) data: &'d LinkData,
    pub(crate) source: &'d str,
}

impl<'d> Link<'d> {
    /// The address with escapes and entities resolved. See [`Document::destination`](crate::Document::destination).
    #[inline]
    pub fn url(self) -> &'d str {
        self.data.goal.url(self.source)
    }

    /// The title, or nothing.
    #[inline]
    pub fn title(self) -> &'d str {
        self.data.goal.title(self.source)
    }

    /// Names and values, such as `width` and `40px`. A `<picture>` with a source for dark pages has
    /// that address under `data-dark-src`.
    #[inline]
    pub fn attributes(self) -> impl Iterator<Item = (&'d str, &'d str)> {
        Attributes::of(Some(&self.data.goal.target().attributes)).all()
    }

    /// The value of one attribute.
    pub fn attribute(self, name: &str) -> Option<&'d str> {
        Attributes::of(Some(&self.data.goal.target().attributes)).get(name)
    }

    /// A picture's id, which is unique in the document.
    #[inline]
    pub fn id(self) -> Option<&'d str> {
        self.data.has_id.then_some(&self.data.goal.target().label)
    }

    /// The id that links name it by: that of its attributes, or else [`Self::id`].
    #[doc(hidden)]
    pub fn anchor(self) -> Option<&'d str> {
        self.attribute("id").or(self.id())
    }

    /// Where it stands in [`Source::text`](crate::Source::text).
    #[doc(hidden)]
    pub fn offset(self) -> usize {
        self.data.offset as usize
    }

    /// Words for a cross-reference that has none of its own, such as `Figure 2`. Otherwise nothing.
    pub fn stand_in(self) -> &'d str {
        &self.data.goal.target().stand_in
    }

    /// The number that Recto has put among a cross-reference's words, and what it counts.
    #[doc(hidden)]
    pub fn counted(self) -> Option<(Counted, &'d str)> {
        self.data.goal.target().counted.as_ref().map(|(kind, number)| (*kind, &**number))
    }

    /// Whether it was written as a wiki link, and so has an address that the author never saw.
    #[doc(hidden)]
    pub fn is_wiki(self) -> bool {
        self.data.goal.target().is_wiki
    }

    /// Whether it is a wiki link to a file that the vault does not have.
    #[doc(hidden)]
    pub fn is_missing(self) -> bool {
        self.data.goal.target().missing.is_some()
    }

    /// Whether the link's text is its own address.
    pub fn is_bare(self) -> bool {
        self.data.is_bare
    }
}
