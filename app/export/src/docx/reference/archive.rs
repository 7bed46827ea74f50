//! Reads the parts of a Word file, within the limits, and copies those that an export needs.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;
use std::io::ErrorKind;

use recto_parser::internal::containers::{Entry, MAX_BUNDLE, Zipped};
use recto_parser::internal::decode_percents;
use roxmltree::Node;

use super::super::markup::{children, value};
use super::super::part::{Part, RELATIONS};
use super::super::relations::path_for;
use crate::xml;

/// Why the file cannot be used, as a clause.
pub(super) type Fault = String;

/// The parts that every export writes itself, which nothing that is copied may name.
const OWN: [&str; 6] = ["document", "styles", "settings", "numbering", "footnotes", "comments"];

/// A tie to another part.
pub(super) struct Tie {
    pub id: String,
    /// The last word of its type.
    pub kind: String,
    /// From the root.
    pub path: String,
}

pub(super) struct Archive {
    zip: Zipped,
    /// By their paths in lower case.
    entries: HashMap<String, Entry>,
    /// The media types, by a path that starts with a slash or else by an extension, in lower case.
    types: HashMap<String, String>,
    seen: HashSet<String>,
    pub carried: Vec<Part>,
}

pub(super) fn damaged(cause: impl Display) -> Fault {
    format!("it is damaged ({cause})")
}

/// The path that `target` names from the part `from`, unless it leaves the root.
fn resolved(from: &str, target: &str) -> Option<String> {
    let mut steps: Vec<&str> = if target.starts_with('/') { Vec::new() } else { from.split('/').collect() };
    steps.pop();
    for step in target.split(['/', '\\']) {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop()?,
            name => steps.push(name),
        }
    }
    Some(steps.join("/"))
}

fn parsed<T>(path: &str, bytes: &[u8], read: impl FnOnce(Node) -> T) -> Result<T, Fault> {
    // A byte-order mark overrules this encoding.
    let (text, ..) = encoding_rs::UTF_8.decode(bytes);
    let document = xml::parse(&text).map_err(|cause| damaged(format!("{path}: {cause}")))?;
    Ok(read(document.root_element()))
}

impl Archive {
    pub fn open(bytes: Vec<u8>) -> Result<Self, Fault> {
        if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
            return Err(
                "it is an old .doc file, or has a password; save it in Word as a plain .docx file".into()
            );
        } else if !bytes.starts_with(b"PK") {
            return Err("it is no Word document".into());
        }
        let (zip, files) = Zipped::open(bytes).map_err(|cause| match cause.kind() {
            ErrorKind::FileTooLarge => {
                format!("unpacked, it is larger than the limit of {} MiB", MAX_BUNDLE >> 20)
            }
            _ => damaged(cause),
        })?;
        let entries =
            files.into_iter().map(|(name, entry)| (name.replace('\\', "/").to_lowercase(), entry)).collect();
        let mut archive =
            Self { zip, entries, types: HashMap::new(), seen: HashSet::new(), carried: Vec::new() };
        if archive.entry_at("[Content_Types].xml").is_none() {
            return Err("it is no Word document".into());
        }
        archive.types = archive.read("[Content_Types].xml", |types| {
            let row = |row: Node| {
                let key = value(row, "PartName").or(value(row, "Extension"))?;
                Some((key.to_lowercase(), value(row, "ContentType")?.into()))
            };
            types.children().filter_map(row).collect()
        })?;
        Ok(archive)
    }

    fn entry_at(&self, path: &str) -> Option<Entry> {
        [path, &decode_percents(path)]
            .into_iter()
            .find_map(|path| self.entries.get(&path.to_lowercase()))
            .copied()
    }

    fn bytes(&mut self, path: &str) -> Result<Vec<u8>, Fault> {
        let entry = self.entry_at(path).ok_or_else(|| damaged(format!("{path} is missing")))?;
        self.zip.unpack(entry).map_err(|cause| damaged(format!("{path}: {cause}")))
    }

    /// Hands `read` the root element of a part.
    pub fn read<T>(&mut self, path: &str, read: impl FnOnce(Node) -> T) -> Result<T, Fault> {
        parsed(path, &self.bytes(path)?, read)
    }

    /// Those of a part to others in the package. The package's own path is empty.
    pub fn ties(&mut self, part: &str) -> Result<Vec<Tie>, Fault> {
        let path = path_for(part);
        if self.entry_at(&path).is_none() {
            return Ok(Vec::new());
        }
        let tie = |row: Node| {
            let [id, kind, target] =
                ["Id", "Type", "Target"].map(|name| value(row, name).unwrap_or_default());
            let path = resolved(part, target).ok_or_else(|| damaged(format!("{target} lies outside it")))?;
            Ok(Tie { id: id.into(), kind: kind.rsplit('/').next().unwrap_or_default().into(), path })
        };
        let is_inner = |row: &Node| value(*row, "TargetMode") != Some("External");
        self.read(&path, |all| children(all, "Relationship").filter(is_inner).map(tie).collect())?
    }

    /// Copies a part, and all that it leads to.
    pub fn carry(&mut self, first: &str) -> Result<(), Fault> {
        let mut waiting = vec![first.to_owned()];
        while let Some(path) = waiting.pop() {
            let key = path.to_lowercase();
            if OWN.iter().any(|own| key == format!("word/{own}.xml")) || key.starts_with("docprops/") {
                return Err(damaged(format!("{path} is not the part that it is taken for")));
            } else if !self.seen.insert(key.clone()) {
                continue;
            }
            let extension = key.rsplit('.').next().unwrap_or_default();
            let media_type = self.types.get(&format!("/{key}")).or(self.types.get(extension)).cloned();
            let media_type = media_type.ok_or_else(|| damaged(format!("{path} has no type")))?;
            let bytes = self.bytes(&path)?;
            if media_type.ends_with("+xml") && !media_type.starts_with("image/") {
                parsed(&path, &bytes, |_| ())?;
            }
            self.carried.push(Part::new(&path, &media_type, bytes));
            waiting.extend(self.copy_ties(&path, &path)?);
        }
        Ok(())
    }

    /// Copies all that a part leads to, for one that is written anew at `own` in the same folder.
    pub fn carry_ties(&mut self, part: &str, own: &str) -> Result<(), Fault> {
        self.copy_ties(part, own)?.iter().try_for_each(|path| self.carry(path))
    }

    /// Returns the paths that they lead to.
    fn copy_ties(&mut self, part: &str, own: &str) -> Result<Vec<String>, Fault> {
        if self.entry_at(&path_for(part)).is_some() {
            let bytes = self.bytes(&path_for(part))?;
            self.carried.push(Part::new(&path_for(own), RELATIONS, bytes));
        }
        Ok(self.ties(part)?.into_iter().map(|tie| tie.path).collect())
    }
}
