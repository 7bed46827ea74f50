//! Saves a bundle as a folder. Other programs keep things of their own in one, so nothing is ever deleted.

use std::collections::HashSet;
use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use recto_parser::internal::containers::{ASSETS, has_bundle_name, text_file};
use recto_parser::internal::{Disk, Store, is_markdown};

use super::{Contents, INFO, INFO_FILE, TEXT_FILE};
use crate::Error;
use crate::file::{self, Sources};
use crate::job::Job;

/// The files of a bundle, by their paths from its root. The text is last.
type Files = Vec<(PathBuf, Vec<u8>)>;

pub(crate) fn save(job: &Job, path: &Path) -> Result<(), Error> {
    let failure = |cause| Error::Write { path: path.into(), cause };
    let Contents { text, assets } = Contents::of(job);
    let sources = Sources::of(job.document);
    sources.check(path)?;
    job.check_wanted(path)?;

    let mut files: Files =
        assets.into_iter().map(|(name, bytes)| (Path::new(ASSETS).join(name), bytes)).collect();
    if !path.join(INFO_FILE).exists() {
        files.push((INFO_FILE.into(), INFO.into()));
    }
    if !path.exists() {
        files.push((TEXT_FILE.into(), text.into()));
        return create(&file::followed(path), &files).map_err(failure);
    }
    files.push((text_to_replace(path).map_err(failure)?, text.into()));
    update(path, &files, &sources)?;
    warn_of_leftovers(job, path, &files);
    Ok(())
}

/// Fills a folder beside `path`, and renames it there.
fn create(path: &Path, files: &Files) -> io::Result<()> {
    let staging = file::temporary().tempdir_in(file::folder_of(path))?;
    // Made like any new folder, it gets the usual permissions and not a temporary one's private ones.
    let bundle = staging.path().join("bundle");
    fs::create_dir_all(bundle.join(ASSETS))?;
    files.iter().try_for_each(|(name, bytes)| file::create(&bundle.join(name), bytes))?;
    fs::rename(bundle, path)
}

/// The name for the text in an existing folder, which must be empty or a bundle of Markdown.
fn text_to_replace(path: &Path) -> io::Result<PathBuf> {
    let refuse = |reason| Err(io::Error::other(reason));
    if !path.is_dir() {
        return refuse("it is a file, and a bundle is a folder; choose another name");
    }
    let is_bundle = has_bundle_name(path) || path.join(INFO_FILE).is_file();
    match text_file(&Disk, path) {
        Some(text) if is_bundle && is_markdown(&text) => Ok(text.file_name().unwrap_or_default().into()),
        None if has_bundle_name(path) || path.read_dir()?.next().is_none() => Ok(TEXT_FILE.into()),
        _ => refuse("it is a folder, and not a bundle of Markdown; choose another name"),
    }
}

/// Replaces no file until all of them are written.
fn update(bundle: &Path, files: &Files, sources: &Sources) -> Result<(), Error> {
    let files = files.iter().map(|(name, bytes)| (bundle.join(name), bytes));
    let changed: Vec<_> = files.filter(|(path, bytes)| !file::holds(path, bytes)).collect();
    for (path, _) in &changed {
        sources.check(path)?;
        // A bundle may be a stranger's, and a link in it may lead to any of the user's files.
        if path.ancestors().take_while(|step| *step != bundle).any(Path::is_symlink) {
            let cause = io::Error::other("a symbolic link in the bundle leads elsewhere");
            return Err(Error::Write { path: path.clone(), cause });
        }
    }
    let assets = bundle.join(ASSETS);
    match fs::create_dir(&assets) {
        Err(cause) if cause.kind() != ErrorKind::AlreadyExists => {
            return Err(Error::Write { path: assets, cause });
        }
        _ => {}
    }
    let staged = changed.iter().map(|(path, bytes)| file::stage(path, |out| out.write_all(bytes)));
    staged.collect::<Result<Vec<_>, _>>()?.into_iter().try_for_each(file::Staged::commit)
}

fn warn_of_leftovers(job: &Job, bundle: &Path, files: &Files) {
    let written: HashSet<_> = files.iter().map(|(name, _)| name).collect();
    let present = Disk.list(&bundle.join(ASSETS)).into_iter().map(|(name, _)| Path::new(ASSETS).join(name));
    for name in present.filter(|name| !written.contains(name)) {
        job.warn(
            0,
            format!("{} was there already, and the text does not use it", bundle.join(name).display()),
        );
    }
}
