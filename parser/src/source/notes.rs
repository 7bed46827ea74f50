//! Turns a wiki link into an address that leads to the same place.

use std::hash::BuildHasher;
use std::path::{Path, PathBuf};

use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use super::open::is_in_container;
use super::project::key;
use super::{Source, decode_percents, is_markdown};
use crate::document::Target;
use crate::grammar::address::split_scheme;
use crate::grammar::label::slug;
use crate::grammar::wiki::{Place, WikiLink};

/// What would give a file's name another meaning in an address.
const RESERVED: &AsciiSet =
    &CONTROLS.add(b' ').add(b'"').add(b'#').add(b'%').add(b':').add(b'<').add(b'>').add(b'?').add(b'\\');

/// The id of the block that has `^id` in this note. It does not give that id away, which is the author's own.
pub(super) fn block_anchor(note: Option<&Path>, id: &str) -> String {
    let name = key(&note.and_then(Path::file_stem).unwrap_or_default().to_string_lossy());
    let hash = foldhash::quality::FixedState::default().hash_one((name, id.to_ascii_lowercase()));
    format!("block-{:010x}", hash >> 24)
}

/// Whether `url` is that of a local Markdown file.
pub(crate) fn names_note(url: &str) -> bool {
    split_scheme(url).is_none() && is_markdown(url.split('#').next().unwrap_or(url).as_ref())
}

/// The way from `folder` to `path`, both of which are real.
fn way(folder: &Path, path: &Path) -> PathBuf {
    let shared = folder.iter().zip(path).take_while(|(one, other)| one == other).count();
    folder.iter().skip(shared).map(|_| "..".as_ref()).chain(path.iter().skip(shared)).collect()
}

impl Source {
    /// Most links stand in the main file, whose real folder is known.
    fn real_folder_of(&self, folder: &Path) -> Option<PathBuf> {
        match folder == self.folder() {
            true => self.access.real_folder().map(Path::to_owned),
            false => self.access.real_path(folder),
        }
    }

    /// The real path of the file that the note `own` means by `name`.
    pub(crate) fn find_note(&self, name: &str, own: Option<&Path>) -> Option<PathBuf> {
        let own = own?;
        // A bundle's own pictures come before those of any vault around it.
        let in_bundle =
            own.parent().filter(|_| is_in_container(own)).and_then(|it| self.access.find(it, name).ok());
        match (name, in_bundle.and_then(|path| self.access.real_path(&path))) {
            ("", _) => self.access.real_path(own),
            (_, None) => self.project.find_note(name, &self.real_folder_of(own.parent()?)?),
            (_, found) => found,
        }
    }

    /// Whether a note that is not found is sure to be missing.
    pub(crate) fn knows_vault(&self) -> bool {
        self.project.knows_vault()
    }

    /// Whether a reading by `Vaults::hasty` has to be checked. Unless that is to be `thorough`, what an
    /// earlier look has found is trusted.
    #[doc(hidden)]
    pub fn doubts_vault(&self, thorough: bool) -> bool {
        self.project.doubts_vault(thorough)
    }

    /// Looks at the vault, and says whether the text must be read again.
    #[doc(hidden)]
    pub fn has_misjudged_vault(&self) -> bool {
        self.project.has_misjudged_vault()
    }

    /// For each file in the vault, the shortest name by which the main file can link to it, and its path from the top.
    pub(crate) fn vault_names(&self) -> Vec<(String, &Path)> {
        self.access.real_folder().map_or_else(Vec::new, |folder| self.project.names(folder))
    }

    /// The address that leads to the block, if `url` ends in `#^id`.
    pub(crate) fn block_address(&self, url: &str, offset: usize) -> Option<String> {
        let (name, fragment) = url.split_once('#').filter(|(name, _)| name.is_empty() || names_note(name))?;
        let (id, path) = (decode_percents(fragment), PathBuf::from(&*decode_percents(name)));
        let note = if name.is_empty() { self.path_at(offset) } else { Some(path.as_path()) };
        Some(format!("{name}#{}", block_anchor(note, id.strip_prefix('^')?)))
    }

    /// Where `link` points, if it stands at `offset`.
    pub(crate) fn wiki_target(&self, link: &WikiLink, offset: usize) -> Target {
        let own = self.path_at(offset);
        let is_here = link.name.is_empty() && self.file_at(offset) == 0;
        let found = if is_here { None } else { self.find_note(link.name, own) };
        let from_base = |path: &Path| Some(way(&self.real_folder_of(self.base_at(offset))?, path));
        let name = match found.as_deref().and_then(from_base) {
            _ if is_here => String::new(),
            Some(path) => path.iter().map(|step| step.to_string_lossy()).collect::<Vec<_>>().join("/"),
            None => file_name_for(link.name),
        };
        let mut url = utf8_percent_encode(&name, RESERVED).to_string();
        match link.place {
            Place::Whole => {}
            // `#page=3` is for the program that shows a PDF.
            Place::Heading(page) if name.ends_with(".pdf") => url.extend(["#", page]),
            Place::Heading(path) => url.extend(["#", &slug(path.rsplit('#').next().unwrap_or(path))]),
            Place::Block(id) => url.extend(["#", &block_anchor(found.as_deref().or(own), id)]),
        }
        Target {
            is_wiki: true,
            missing: (found.is_none() && !is_here && self.knows_vault()).then(|| link.name.into()),
            ..Target::new(url)
        }
    }
}

/// The name that the file of a link would have, were it made.
pub(super) fn file_name_for(name: &str) -> String {
    let is_extension = |end: &str| {
        matches!(end.len(), 2..=6)
            && end.bytes().all(|byte| byte.is_ascii_alphanumeric())
            && end.contains(char::is_alphabetic)
    };
    let name = name.trim_start_matches('/');
    if name.rsplit_once('.').is_some_and(|(_, end)| is_extension(end)) {
        name.into()
    } else {
        format!("{name}.md")
    }
}
