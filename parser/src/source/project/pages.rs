//! Finds the file that a site generator would serve at an address.

use std::path::{Path, PathBuf};
use std::sync::PoisonError;

use super::Project;
use crate::Dialect;
use crate::source::{FileKind, Files};

/// The folders whose files are served from the root of a site.
const SERVED: [&str; 6] = ["", "static", "public", "docs", "content", "src/pages"];
const INDEXES: [&str; 4] = ["index.md", "index.mdx", "README.md", "_index.md"];
/// How far above a page the top of an unmarked site is looked for.
const MAX_RISE: usize = 6;

impl Project {
    /// The page or picture that `name` stands for in the file at `own`.
    pub(in crate::source) fn find_page(&self, name: &str, own: &Path) -> Option<PathBuf> {
        let mut pages = self.pages.lock().unwrap_or_else(PoisonError::into_inner);
        pages.entry((own.into(), name.into())).or_insert_with(|| self.search_page(name, own)).clone()
    }

    fn search_page(&self, name: &str, own: &Path) -> Option<PathBuf> {
        let access = self.access.as_deref()?;
        let in_site = || self.marker().is_some_and(|marker| marker.dialect == Dialect::Site);
        let below = |folder: &Path, name: &str| {
            page_at(access, &access.find(folder, name).ok()?)
                .or_else(|| in_site().then(|| page_at(access, &with_numbers(access, folder, name)?))?)
        };
        let from_roots = |name: &str| self.site_roots().iter().find_map(|root| below(root, name));
        if let Some(name) = name.strip_prefix("@site").unwrap_or(name).strip_prefix('/') {
            // The first part may be the site's base address, which no folder has as its name.
            return from_roots(name)
                .or_else(|| from_roots(name.split_once('/').filter(|(_, rest)| !rest.is_empty())?.1));
        }
        let folder = own.parent()?;
        below(folder, name).or_else(|| {
            // `guide.md` is served as `guide/`, from where its neighbours are one step up.
            let is_page = Path::new(name).extension().is_none_or(|extension| extension == "html");
            let beside = name.strip_prefix("../").filter(|_| is_page || in_site());
            beside.and_then(|name| below(folder, name)).or_else(|| in_site().then(|| from_roots(name))?)
        })
    }

    fn site_roots(&self) -> &[PathBuf] {
        self.site_roots.get_or_init(|| {
            let top = self.marker().map(|marker| marker.folder.as_path()).or_else(|| self.repository());
            let mut folders: Vec<&Path> = match top {
                Some(top) => self.folders_above().take_while(|folder| folder.starts_with(top)).collect(),
                None => self.folders_above().take(MAX_RISE).collect(),
            };
            if top.is_some() {
                folders.reverse();
            }
            let roots = folders.into_iter().flat_map(|folder| SERVED.map(|name| (folder, name)));
            roots
                .filter(|(folder, name)| self.has(folder, name))
                .map(|(folder, name)| folder.join(name))
                .collect()
        })
    }
}

/// The file at `path`, the Markdown that it is made from, or the index of the folder there.
fn page_at(access: &Files, path: &Path) -> Option<PathBuf> {
    let path: PathBuf = path.components().collect();
    let stem = if path.extension().is_some_and(|end| end == "html") {
        path.with_extension("")
    } else {
        path.clone()
    };
    let sources = ["md", "mdx"].map(|extension| stem.with_added_extension(extension));
    let mut candidates = [path].into_iter().chain(sources).chain(INDEXES.map(|index| stem.join(index)));
    candidates.find(|path| access.kind(path) == Some(FileKind::File))
}

/// `02-guides/01-tides.md` for `guides/tides`: Docusaurus leaves the numbers out of an address.
fn with_numbers(access: &Files, folder: &Path, name: &str) -> Option<PathBuf> {
    const MAX_STEPS: usize = 8;
    let name = name.strip_suffix(".html").unwrap_or(name);
    let steps: Vec<&str> = name.split('/').filter(|step| !matches!(*step, "" | ".")).collect();
    let follow = |folder: PathBuf, step: &&str| {
        if *step == ".." {
            return Some(folder.join(step));
        }
        let is_meant = |own: &str| {
            let bare = own
                .trim_start_matches(|digit: char| digit.is_ascii_digit())
                .trim_start_matches(['-', '_', '.', ' ']);
            [own, bare]
                .iter()
                .any(|own| own.strip_prefix(step).is_some_and(|end| matches!(end, "" | ".md" | ".mdx")))
        };
        let names = access.store().list(&folder).into_iter().map(|(own, _)| own);
        Some(folder.join(names.filter(|own| own.to_str().is_some_and(is_meant)).min()?))
    };
    (steps.len() <= MAX_STEPS).then(|| steps.iter().try_fold(folder.to_owned(), follow))?
}
