//! The file's named styles: those of the reference document, and Recto's own where it has none.
//!
//! A style is known by its name, since Word translates the ids.

use std::collections::{HashMap, HashSet};

use roxmltree::Node;

use super::markup::{self, below, children, number, value};
use crate::xml::Escaped;

/// Our names, and what a reference document that was made for pandoc calls those styles.
const FOR_PANDOC: [(&str, &str); 6] = [
    ("quote", "block text"),
    ("caption", "image caption"),
    ("list paragraph", "compact"),
    ("list paragraph spaced", "body text"),
    ("table text", "compact"),
    ("cross-reference", "hyperlink"),
];

/// One `w:style`.
#[derive(Clone)]
struct Definition {
    /// In lower case.
    name: String,
    id: String,
    /// `paragraph`, `character`, `table` or `numbering`.
    kind: String,
    is_numbered: bool,
    xml: String,
}

impl Definition {
    fn of(style: Node) -> Option<Self> {
        let list = below(style, &["pPr", "numPr", "numId"]).and_then(|list| value(list, "val"));
        Some(Self {
            name: value(below(style, &["name"])?, "val")?.to_lowercase(),
            id: value(style, "styleId")?.into(),
            kind: value(style, "type").unwrap_or("paragraph").into(),
            is_numbered: list.is_some_and(|list| list != "0"),
            xml: markup::copied(style),
        })
    }
}

/// Those of a reference document.
pub(super) struct Styles {
    /// What stands before the first style.
    defaults: String,
    all: Vec<Definition>,
    /// That of `Normal`, in points.
    pub text_size: f32,
    /// Whether `Normal` has space or an indent between two paragraphs.
    pub parts_paragraphs: bool,
}

impl Styles {
    pub fn of(styles: Node) -> Self {
        let is_normal = |style: &Node| {
            value(*style, "type") == Some("paragraph")
                && matches!(value(*style, "default"), Some("1" | "true"))
        };
        let normal = children(styles, "style").find(is_normal);
        // `Normal` overrules the defaults.
        let of_text = |group: &str, element: &str, name: &str| {
            let default =
                || number(styles, &["docDefaults", &format!("{group}Default"), group, element], name);
            normal.and_then(|normal| number(normal, &[group, element], name)).or_else(default)
        };
        let partings = [("spacing", "before"), ("spacing", "after"), ("ind", "firstLine")];
        Self {
            defaults: ["docDefaults", "latentStyles"]
                .iter()
                .filter_map(|it| below(styles, &[it]))
                .map(markup::copied)
                .collect(),
            all: children(styles, "style").filter_map(Definition::of).collect(),
            text_size: of_text("rPr", "sz", "val").map_or(10.0, |halves| (halves / 2.0).clamp(4.0, 72.0)),
            parts_paragraphs: partings
                .iter()
                .any(|(element, name)| of_text("pPr", element, name) > Some(0.0)),
        }
    }
}

#[derive(Default)]
pub(super) struct Sheet {
    /// By the name in lower case.
    ids: HashMap<String, String>,
    taken: HashSet<String>,
    /// By the id.
    kinds: HashMap<String, String>,
    numbered: HashSet<String>,
    pub is_for_pandoc: bool,
    /// The children of `w:styles`.
    pub xml: String,
}

impl Sheet {
    /// `own` are the children of our `w:styles`.
    pub fn new(own: &str, reference: Option<&Styles>) -> Self {
        let read = |all: Node| {
            let styles: Vec<_> = children(all, "style").filter_map(Definition::of).collect();
            (children(all, "docDefaults").map(markup::copied).collect(), styles)
        };
        let (defaults, mut own) = markup::read(own, read).expect("our own styles are well-formed");
        let mut sheet = Self { xml: reference.map_or(defaults, |it| it.defaults.clone()), ..Self::default() };
        reference.iter().flat_map(|it| &it.all).for_each(|style| sheet.add(style.clone()));
        sheet.is_for_pandoc = sheet.ids.contains_key("first paragraph");
        let aliases = FOR_PANDOC.into_iter().filter(|_| sheet.is_for_pandoc);
        let aliases: Vec<_> = aliases
            .filter_map(|(ours, theirs)| Some((ours.into(), sheet.ids.get(theirs)?.clone())))
            .collect();

        // Ours name each other by id, which must become that of the style in this file.
        let mut renamed = Vec::new();
        own.retain_mut(|style| {
            let known = sheet.ids.get(&style.name).cloned();
            let id = known.clone().unwrap_or_else(|| sheet.free_id(&style.id));
            renamed.extend((id != style.id).then(|| (std::mem::replace(&mut style.id, id.clone()), id)));
            known.is_none()
        });
        for mut style in own {
            for (old, new) in &renamed {
                for place in ["w:styleId", "<w:basedOn w:val", "<w:next w:val"] {
                    let new = format!("{place}=\"{}\"", Escaped(new));
                    style.xml = style.xml.replace(&format!("{place}=\"{old}\""), &new);
                }
            }
            sheet.add(style);
        }
        sheet.ids.extend(aliases);
        sheet
    }

    fn add(&mut self, Definition { name, id, kind, is_numbered, xml }: Definition) {
        if self.taken.insert(id.to_lowercase()) {
            self.numbered.extend(is_numbered.then(|| name.clone()));
            self.kinds.insert(id.clone(), kind);
            self.ids.entry(name).or_insert(id);
            put!(self.xml, "{xml}\n");
        }
    }

    fn free_id(&self, name: &str) -> String {
        let stem: String = name.chars().filter(char::is_ascii_alphanumeric).take(40).collect();
        let numbered = (self.taken.len()..).map(|number| format!("{stem}Style{number}"));
        let mut candidates = [stem.clone()].into_iter().chain(numbered);
        candidates.find(|id| !id.is_empty() && !self.taken.contains(&id.to_lowercase())).unwrap_or(stem)
    }

    /// Whether the paragraphs of a style get a number from it.
    pub fn is_numbered(&self, name: &str) -> bool {
        self.numbered.contains(&name.to_lowercase())
    }

    pub fn paragraph_id(&mut self, name: &str) -> Escaped<'_> {
        self.id(name, "paragraph", "body text")
    }

    pub fn character_id(&mut self, name: &str) -> Escaped<'_> {
        self.id(name, "character", "default paragraph font")
    }

    pub fn table_id(&self) -> Escaped<'_> {
        Escaped(&self.ids["table"])
    }

    /// A style that only the author has named is made here, and looks like `base` until they change it.
    fn id(&mut self, name: &str, kind: &str, base: &str) -> Escaped<'_> {
        // To Word, what follows a comma is a second name.
        let name = &name.replace(',', "");
        let key = name.to_lowercase();
        if self.ids.get(&key).is_some_and(|id| self.kinds[id] != kind) {
            return self.id(&format!("{name} ({kind})"), kind, base);
        }
        if !self.ids.contains_key(&key) {
            let id = self.free_id(name);
            let xml = format!(
                "<w:style w:type=\"{kind}\" w:customStyle=\"1\" w:styleId=\"{id}\"><w:name w:val=\"{}\"/>\
                 <w:basedOn w:val=\"{}\"/><w:qFormat/></w:style>",
                Escaped(name),
                Escaped(&self.ids[base])
            );
            self.add(Definition { name: key.clone(), id, kind: kind.into(), is_numbered: false, xml });
        }
        Escaped(&self.ids[&key])
    }
}

/// The style that an author names with pandoc's `custom-style`, if Word can have one of that name.
pub(super) fn custom(attributes: recto_parser::internal::Attributes<'_>) -> Option<&str> {
    attributes.get("custom-style").map(str::trim).filter(|name| (1..=200).contains(&name.len()))
}
