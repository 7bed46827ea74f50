//! Decides which files go into a bundle's `assets/`, and under which names. Their bytes stay as they are.

use std::collections::{HashMap, HashSet};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use recto_parser::Destination;
use recto_parser::internal::containers::{ASSETS, Address, Edit};
use recto_parser::internal::{FileKind, Purpose};
use recto_present::uri;

use crate::job::Job;

/// In characters. At four bytes each, a stem and an extension still fit in a file's name.
const MAX_STEM: usize = 48;
const MAX_EXTENSION: usize = 12;

pub(super) struct Assets<'j, 'd> {
    job: &'j Job<'d>,
    files: Vec<(String, Vec<u8>)>,
    /// The name that each file has been given, by its real path.
    names: HashMap<PathBuf, String>,
    /// In lower case, so that two names differ on every file system.
    taken: HashSet<String>,
}

/// The words of `name`, which need no escape in Markdown, HTML or YAML.
pub(super) fn plain_name(name: &str, otherwise: &str) -> String {
    let words =
        name.split(|letter: char| letter.is_ascii() && !letter.is_ascii_alphanumeric() && letter != '_');
    let words: Vec<_> = words.flat_map(str::split_whitespace).collect();
    if words.is_empty() { otherwise.into() } else { words.join("-").chars().take(MAX_STEM).collect() }
}

impl<'j, 'd> Assets<'j, 'd> {
    pub fn new(job: &'j Job<'d>) -> Self {
        Self { job, files: Vec::new(), names: HashMap::new(), taken: HashSet::new() }
    }

    pub fn into_files(self) -> Vec<(String, Vec<u8>)> {
        self.files
    }

    /// Takes in the file that an address names, and gives the edit that makes the text name the copy.
    pub fn take_in(&mut self, address: Address) -> Option<Edit> {
        let Address { url, destination, purpose, offset, written } = address;
        let job = self.job;
        let leave_out = |reason: &str| job.warn(offset, format!("\"{url}\" is not in the bundle: {reason}"));
        let Destination::File { path, fragment } = destination else {
            if purpose.is_some() && matches!(destination, Destination::Other(_)) {
                leave_out("its address names no file that may be read");
            }
            return None;
        };
        if purpose.is_none() && !self.is_attachment(&path) {
            if job.document.source().access().stamp(&path).is_some() {
                leave_out("a file that is only linked to is not copied");
            }
            return None;
        }
        let Some(written) = written else {
            leave_out("its address is not written out where it could be changed");
            return None;
        };
        let name = self.copy(&path, purpose.unwrap_or(Purpose::Picture), offset).map_err(|cause| {
            leave_out(&if cause.kind() == ErrorKind::NotFound {
                "no such file".into()
            } else {
                cause.to_string()
            })
        });
        let fragment = fragment.map(|id| uri(&format!("#{id}")).replace(['(', ')', '\''], ""));
        Some((written, format!("{ASSETS}/{}{}", name.ok()?, fragment.unwrap_or_default())))
    }

    /// Whether a link to this file is to lead into `assets/`: it is there already, or it was in a bundle before.
    fn is_attachment(&self, path: &Path) -> bool {
        let (source, access) = (self.job.document.source(), self.job.document.source().access());
        access.real_path(path).is_some_and(|real| self.names.contains_key(&real))
            || source.is_in_bundle(path)
                && access.stamp(path).is_some_and(|stamp| stamp.kind == FileKind::File)
    }

    fn copy(&mut self, path: &Path, purpose: Purpose, offset: usize) -> io::Result<String> {
        let access = self.job.document.source().access();
        let real = access.real_path(path).unwrap_or_else(|| path.into());
        if let Some(name) = self.names.get(&real) {
            return Ok(name.clone());
        }
        let bytes = access.read(path, purpose)?;
        self.job.warn_if_outside(path, offset);
        let name = self.claim_name(path);
        self.files.push((name.clone(), bytes));
        self.names.insert(real, name.clone());
        Ok(name)
    }

    fn claim_name(&mut self, path: &Path) -> String {
        let stem = plain_name(&path.file_stem().unwrap_or_default().to_string_lossy(), "file");
        let extension = path.extension().map(|it| format!(".{}", plain_name(&it.to_string_lossy(), "bin")));
        let extension: String = extension.unwrap_or_default().chars().take(MAX_EXTENSION).collect();
        let (mut name, mut number) = (format!("{stem}{extension}"), self.files.len());
        while !self.taken.insert(name.to_lowercase()) {
            number += 1;
            name = format!("{stem}-{number}{extension}");
        }
        name
    }
}
