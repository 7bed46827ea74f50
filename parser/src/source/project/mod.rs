//! What lies around a document: the vault, site or repository that it is part of.

mod pages;
mod vault;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use foldhash::HashMap;

pub(super) use vault::key;

use super::{Disk, FileKind, Files, OutsideMetadata, Store, is_markdown};
use crate::Dialect;
use crate::choice::Choice;
use crate::theme::ThemeChoice;
use vault::{Vault, Vaults};

/// What a caller knows beyond the document.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Surroundings {
    /// What [`Dialect::Auto`] stands for when nothing points to another.
    pub last_resort: Dialect,
    /// What it stood for in the last reading of the same document.
    pub previous: Option<Choice>,
    /// The folder that the user has opened.
    pub open_folder: Option<PathBuf>,
    /// Options that are cloned from each other share these.
    pub vaults: Vaults,
    /// Makes each file a chapter, with a heading and paths of its own, of a book with this title.
    pub book: Option<String>,
    /// Metadata from beside the text.
    pub metadata: OutsideMetadata,
    /// Which theme to take, and where to look for it.
    pub theme: ThemeChoice,
}

/// A name by which a tool's folder is known.
#[derive(Debug)]
pub(crate) struct Marker {
    pub name: &'static str,
    pub dialect: Dialect,
    folder: PathBuf,
}

const VAULT_MARKER: &str = ".obsidian";
const SITE_MARKERS: [&str; 9] = [
    "mkdocs.yml",
    "mkdocs.yaml",
    "docusaurus.config.js",
    "docusaurus.config.ts",
    "docusaurus.config.mjs",
    ".vitepress",
    "hugo.toml",
    "hugo.yaml",
    "_config.yml",
];

/// Each answer is looked for when it is first needed. Text of no file has no project.
#[derive(Debug, Default)]
pub(crate) struct Project {
    access: Option<Arc<Files>>,
    open_folder: Option<PathBuf>,
    vaults: Vaults,
    marker: OnceLock<Option<Marker>>,
    vault: OnceLock<Option<Vault>>,
    site_roots: OnceLock<Vec<PathBuf>>,
    /// By the file that a link stands in, and its address. One search can ask about hundreds of files.
    pages: Mutex<HashMap<(PathBuf, String), Option<PathBuf>>>,
}

impl Project {
    pub(super) fn new(access: &Arc<Files>, surroundings: &Surroundings) -> Self {
        Self {
            access: Some(Arc::clone(access)),
            open_folder: surroundings.open_folder.as_deref().and_then(|folder| access.real_path(folder)),
            vaults: surroundings.vaults.clone(),
            ..Self::default()
        }
    }

    /// The document's folder and those above it, short of the home folder and of the root.
    fn folders_above(&self) -> impl Iterator<Item = &Path> {
        static HOME: OnceLock<Option<PathBuf>> = OnceLock::new();
        let home = HOME.get_or_init(|| Disk.real_path(&std::env::home_dir()?));
        let own = self.access.as_deref().and_then(Files::real_folder);
        own.into_iter().flat_map(Path::ancestors).take_while(move |folder| {
            folder.parent().is_some() && home.as_ref().is_none_or(|home| !home.starts_with(folder))
        })
    }

    fn has(&self, folder: &Path, name: &str) -> bool {
        self.access.as_ref().is_some_and(|access| access.exists(&folder.join(name)))
    }

    /// The nearest marker above the document.
    pub fn marker(&self) -> Option<&Marker> {
        let in_folder = |folder: &Path| {
            let sites = SITE_MARKERS.map(|name| (name, Dialect::Site));
            let mut known = [(VAULT_MARKER, Dialect::Obsidian), ("_quarto.yml", Dialect::Pandoc)]
                .into_iter()
                .chain(sites);
            let (name, dialect) = known.find(|(name, _)| self.has(folder, name))?;
            Some(Marker { name, dialect, folder: folder.into() })
        };
        self.marker.get_or_init(|| self.folders_above().find_map(in_folder)).as_ref()
    }

    /// The top of the repository that holds the document.
    pub fn repository(&self) -> Option<&Path> {
        self.folders_above().find(|folder| self.has(folder, ".git"))
    }

    /// Whether `path` lies in the marked folder or in the open one, and so among the author's own files.
    pub(super) fn holds(&self, path: &Path) -> bool {
        let real = self.access.as_ref().and_then(|access| access.real_path(path));
        let marked = self.marker().map(|marker| marker.folder.as_path());
        let mut tops = marked.into_iter().chain(self.open_folder());
        real.is_some_and(|real| tops.any(|top| real.starts_with(top)))
    }

    fn open_folder(&self) -> Option<&Path> {
        self.folders_above().find(|&folder| Some(folder) == self.open_folder.as_deref())
    }

    /// The file that a wiki link means by `name` in a note in `folder`. Both paths are real ones.
    pub(super) fn find_note(&self, name: &str, folder: &Path) -> Option<PathBuf> {
        self.vault()?.find(name, folder)
    }

    /// See [`Vault::is_known`].
    pub(super) fn knows_vault(&self) -> bool {
        self.vault().is_none_or(Vault::is_known)
    }

    /// See [`Vault::is_in_doubt`].
    pub(super) fn doubts_vault(&self, thorough: bool) -> bool {
        self.vault.get().into_iter().flatten().any(|vault| vault.is_in_doubt(thorough))
    }

    pub(super) fn has_misjudged_vault(&self) -> bool {
        self.vault.get().into_iter().flatten().any(|vault| vault.differs_from(&self.vaults.check(vault)))
    }

    /// See [`Vault::names`].
    pub(super) fn names(&self, folder: &Path) -> Vec<(String, &Path)> {
        self.vault().map_or_else(Vec::new, |vault| vault.names(folder).collect())
    }

    fn vault(&self) -> Option<&Vault> {
        let open = || {
            let access = self.access.as_ref()?;
            // A note that lies loose in the home folder sees only its neighbours.
            let (top, is_deep) =
                self.top_of_vault(access).map_or((access.real_folder()?, false), |top| (top, true));
            Some(self.vaults.open(access.store(), top, is_deep))
        };
        self.vault.get_or_init(open).as_ref()
    }

    fn top_of_vault(&self, access: &Files) -> Option<&Path> {
        let own = self.folders_above().next()?;
        if access.is_confined() {
            return self.open_folder().filter(|top| !access.is_outside(top)).or(Some(own));
        }
        let holds_markdown = |folder: &&Path| {
            let entries = access.store().list(folder);
            entries.iter().any(|(name, kind)| *kind == FileKind::File && is_markdown(name.as_ref()))
        };
        let marked = self.folders_above().find(|folder| self.has(folder, VAULT_MARKER));
        marked
            .or_else(|| self.open_folder())
            .or_else(|| self.folders_above().skip(1).take_while(holds_markdown).last())
            .or(Some(own))
    }
}
