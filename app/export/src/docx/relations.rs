//! The ties from one part of the package to others, and to addresses outside it.

use std::collections::HashMap;

use super::markup::DECLARATION;
use crate::xml::Escaped;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Hyperlink,
    Image,
    /// Any other, by the last word of its type.
    Part(&'static str),
}

/// Those of one part.
#[derive(Default)]
pub(super) struct Relations {
    ids: HashMap<(Kind, String), usize>,
    xml: String,
}

/// The path of the part that holds the relations of this one. The package's own path is empty.
pub(super) fn path_for(part: &str) -> String {
    let name = part.rfind('/').map_or(0, |slash| slash + 1);
    format!("{}_rels/{}.rels", &part[..name], &part[name..])
}

impl Relations {
    /// The id of the tie to an address, or to a path from the package's root.
    pub fn id(&mut self, kind: Kind, target: &str) -> String {
        let next = self.ids.len() + 1;
        let number = *self.ids.entry((kind, target.into())).or_insert(next);
        if number == next {
            let (schema, name) = match kind {
                Kind::Hyperlink => ("officeDocument", "hyperlink"),
                Kind::Image => ("officeDocument", "image"),
                Kind::Part(name @ "metadata/core-properties") => ("package", name),
                Kind::Part(name) => ("officeDocument", name),
            };
            let (target, mode) = match kind {
                Kind::Hyperlink => (target, " TargetMode=\"External\""),
                Kind::Part("officeDocument") => (target, ""),
                // The parts with text lie in one folder.
                _ => (target.strip_prefix("word/").unwrap_or(target), ""),
            };
            put!(
                self.xml,
                "<Relationship Id=\"rId{number}\" Type=\"http://schemas.openxmlformats.org/{schema}/2006/relationships/{name}\" \
                 Target=\"{}\"{mode}/>\n",
                Escaped(target)
            );
        }
        format!("rId{number}")
    }

    /// The whole part, if there is any tie.
    pub fn part(&self) -> Option<String> {
        let namespace = "http://schemas.openxmlformats.org/package/2006/relationships";
        (!self.xml.is_empty()).then(|| {
            format!("{DECLARATION}<Relationships xmlns=\"{namespace}\">\n{}</Relationships>\n", self.xml)
        })
    }
}
