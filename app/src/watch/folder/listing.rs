//! The tree of Markdown files, flattened in the order in which it is shown.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use super::names::{is_bundle, natural_key};

/// A file, or a folder that has Markdown somewhere below it.
pub struct Row {
    pub path: PathBuf,
    pub depth: usize,
    /// The number of rows below it. Only a file has none.
    pub descendants: usize,
}

/// The folder at one moment.
#[derive(Default)]
pub struct Listing {
    pub rows: Vec<Row>,
    /// The first scan has ended.
    pub scanned: bool,
    /// There are more files than can be listed.
    pub truncated: bool,
}

impl Listing {
    /// The rows that are not folders, in order.
    pub fn documents(&self) -> Vec<PathBuf> {
        self.rows.iter().filter(|row| row.descendants == 0).map(|row| row.path.clone()).collect()
    }
}

#[derive(Default)]
struct Branch<'a> {
    folders: BTreeMap<&'a OsStr, Branch<'a>>,
    files: Vec<&'a OsStr>,
}

/// The rows for these files, each given as its folder and its name. Folders come before files.
pub fn rows<'a>(root: &Path, files: impl Iterator<Item = (&'a Path, &'a OsStr)>) -> Vec<Row> {
    let skipped = root.iter().count();
    let mut top = Branch::default();
    for (folder, name) in files {
        let bundle = folder.parent().zip(folder.file_name()).filter(|_| is_bundle(root, folder));
        let (folder, name) = bundle.unwrap_or((folder, name));
        let steps = folder.iter().skip(skipped);
        steps.fold(&mut top, |branch, step| branch.folders.entry(step).or_default()).files.push(name);
    }
    let mut rows = Vec::new();
    flatten(top, root, 0, &mut rows);
    rows
}

fn flatten(mut branch: Branch, path: &Path, depth: usize, rows: &mut Vec<Row>) {
    let mut folders = Vec::from_iter(branch.folders);
    folders.sort_by_cached_key(|(name, _)| natural_key(name));
    for (name, folder) in folders {
        let (path, index) = (path.join(name), rows.len());
        rows.push(Row { path: path.clone(), depth, descendants: 0 });
        flatten(folder, &path, depth + 1, rows);
        rows[index].descendants = rows.len() - index - 1;
    }
    // Without the extension, `part.md` comes before `part-two.md`.
    branch.files.sort_by_cached_key(|name| natural_key(Path::new(name).file_stem().unwrap_or(name)));
    rows.extend(branch.files.iter().map(|name| Row { path: path.join(name), depth, descendants: 0 }));
}
