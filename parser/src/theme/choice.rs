//! Finds the theme that a document is set in.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Theme, file, paper};
use crate::source::{Purpose, has_extension};
use crate::{Diagnostic, Entry, Source};

/// What the caller says about themes. Each is named, or given as the path of a file.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ThemeChoice {
    /// It overrules the document's own.
    pub named: Option<String>,
    /// For a document that names none.
    pub usual: Option<String>,
    /// Where the user keeps their own.
    pub folder: Option<PathBuf>,
}

impl ThemeChoice {
    /// Whether this stands for a file, and not for a name to look up.
    pub fn is_path(name: &str) -> bool {
        has_extension(Path::new(name), &["toml"]) || name.contains(['/', '\\'])
    }
}

impl Source {
    /// The key by which the document names its own theme.
    #[doc(hidden)]
    pub fn theme_entry(&self) -> Option<&Entry> {
        self.first_entry(["rectotheme", "recto-theme"])
    }

    /// The key by which the document names its paper.
    #[doc(hidden)]
    pub fn paper_entry(&self) -> Option<&Entry> {
        self.first_entry(["papersize", "paper-size"])
    }

    pub(crate) fn first_entry(&self, keys: [&str; 2]) -> Option<&Entry> {
        keys.iter().filter_map(|key| self.metadata().entry(key)).find(|entry| !entry.value.trim().is_empty())
    }

    /// A theme that cannot be read gives way to the plain one, with a warning.
    pub(crate) fn read_theme(&mut self, choice: &ThemeChoice) {
        let own = self.theme_entry().filter(|_| choice.named.is_none());
        let name =
            own.map(|entry| entry.value.trim()).or(choice.named.as_deref()).or(choice.usual.as_deref());
        let mut warnings = Vec::new();
        let mut theme = name.and_then(|name| {
            let warn = |fault| {
                Diagnostic::new(own.map_or(0, |it| it.offset), format!("{fault}; the plain theme stands in"))
            };
            self.theme_named(name, own.is_none(), choice).map_err(|fault| warnings.push(warn(fault))).ok()
        });
        if let Some(Entry { value, offset, .. }) = self.paper_entry() {
            match paper::size(value) {
                Some(size) => theme.get_or_insert_with(|| Theme::clone(Theme::plain())).page.move_to(size),
                None => warnings
                    .push(Diagnostic::new(*offset, format!("the paper size must be {}", paper::SIZES))),
            }
        }
        self.diagnostics.splice(..0, warnings);
        self.theme = theme.map(Arc::new);
    }

    /// The user's own comes before one of the same name that is built in.
    fn theme_named(&self, name: &str, is_given: bool, choice: &ThemeChoice) -> Result<Theme, String> {
        let (files, is_path) = (self.access(), ThemeChoice::is_path(name));
        let shipped = || Theme::shipped(name).ok_or_else(|| format!("there is no theme named \"{name}\""));
        let path = match &choice.folder {
            _ if is_path => files.find(self.folder(), name),
            Some(folder) => files.find(folder, &format!("{name}.toml")),
            None => return shipped(),
        };
        let path = path.map_err(|refusal| format!("cannot read the theme \"{name}\": {refusal}"))?;
        let read = if is_given || !is_path {
            files.read_given(&path, Purpose::Theme)
        } else {
            files.read(&path, Purpose::Theme)
        };
        let text = match read {
            Err(cause) if cause.kind() == ErrorKind::NotFound && !is_path => return shipped(),
            Err(cause) if cause.kind() == ErrorKind::NotFound => Err("no such file".into()),
            Err(cause) => Err(cause.to_string()),
            Ok(bytes) => String::from_utf8(bytes).map_err(|_| "it is not UTF-8".to_owned()),
        };
        let text = text.map_err(|cause| format!("cannot read the theme {}: {cause}", path.display()))?;
        let text = text.trim_start_matches('\u{feff}');
        file::read(text).map_err(|file::Fault { offset, message }| {
            let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
            format!("{}:{line}: {message}", path.display())
        })
    }
}
