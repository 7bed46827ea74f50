//! What a name says about a file, and the order in which people expect names.

use std::ffi::OsStr;
use std::path::Path;

use recto_parser::internal::has_extension;

use recto_parser::internal::containers;

/// Files of ignore patterns. The later one overrules the earlier.
pub const IGNORE_FILES: [&str; 2] = [".gitignore", ".ignore"];

pub fn is_hidden(name: &OsStr) -> bool {
    name.as_encoded_bytes().starts_with(b".")
}

pub fn is_ignore_file(name: &OsStr) -> bool {
    IGNORE_FILES.iter().any(|it| name == *it)
}

/// Whether this names a document that is somebody's text rather than an editor's copy of it.
/// Most copies (`a.md~`, `#a.md#`, `a.md.tmp`) already fail by their extension.
pub fn is_document(name: &OsStr) -> bool {
    let stem = Path::new(name).file_stem().unwrap_or_default();
    let bytes = stem.as_encoded_bytes();
    let is_copy = bytes.starts_with(b"~$")
        || bytes.ends_with(b"~")
        || has_extension(Path::new(stem), &["tmp", "bak", "orig"]);
    containers::is_document(Path::new(name)) && !is_hidden(name) && !is_copy
}

/// Whether a folder is one document. The root never is, as it has been opened as a folder.
pub fn is_bundle(root: &Path, folder: &Path) -> bool {
    folder != root && containers::has_bundle_name(folder)
}

/// A key that sorts without regard to case, and numbers by their value.
pub fn natural_key(name: &OsStr) -> Vec<u8> {
    let name = name.to_string_lossy().to_lowercase();
    let mut key = Vec::with_capacity(name.len() + 4);
    for run in name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
        if run[0].is_ascii_digit() {
            let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            key.extend([b'0', u8::try_from(digits.len()).unwrap_or(u8::MAX)]);
            key.extend(digits);
        } else {
            key.extend(run);
        }
    }
    key
}
