//! Export on Save: each document's last export, and which of them are to be made again.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use recto_parser::Options;

use super::export::Export;

struct Repeat {
    export: Export,
    target: PathBuf,
    /// The files that the export was last made from.
    parts: Vec<PathBuf>,
    is_on: bool,
    /// Any number of saves count as one.
    is_due: bool,
}

#[derive(Default)]
pub struct Repeats {
    all: Vec<Repeat>,
    /// Every file that an export has been aimed at.
    targets: HashSet<PathBuf>,
    is_running: bool,
}

impl Repeats {
    /// Notes an export from the menu, which succeeded.
    pub fn record(&mut self, export: Export, target: PathBuf, parts: Vec<PathBuf>) {
        match self.of(&export.source) {
            Some(repeat) => (repeat.export, repeat.target, repeat.parts) = (export, target, parts),
            None => self.all.push(Repeat { export, target, parts, is_on: false, is_due: false }),
        }
    }

    /// Whether the document is exported on each save. Nothing, until it has been exported once.
    pub fn is_on(&self, source: &Path) -> Option<bool> {
        self.all.iter().find(|repeat| repeat.export.source == source).map(|repeat| repeat.is_on)
    }

    /// Notes where an export goes before it is written, as the folder may see the file first.
    pub fn aim_at(&mut self, target: &Path) {
        self.targets.insert(target.into());
    }

    /// Notes that nothing was written there after all.
    pub fn miss(&mut self, target: &Path) {
        if self.all.iter().all(|repeat| repeat.target != target) {
            self.targets.remove(target);
        }
    }

    pub fn is_target(&self, path: &Path) -> bool {
        self.targets.contains(path)
    }

    pub fn toggle(&mut self, source: &Path) {
        if let Some(repeat) = self.of(source) {
            (repeat.is_on, repeat.is_due) = (!repeat.is_on, false);
        }
    }

    /// Keeps a document's export in step with its view.
    pub fn read_with(&mut self, source: &Path, options: Options) {
        if let Some(repeat) = self.of(source) {
            repeat.export.options = options;
        }
    }

    pub fn rename(&mut self, from: &Path, to: &Path) {
        if let Some(repeat) = self.of(from) {
            repeat.export.source = to.into();
        }
    }

    pub fn note_save(&mut self, source: &Path) {
        if let Some(repeat) = self.of(source) {
            repeat.is_due = repeat.is_on;
        }
    }

    /// Notes a save of `file` for each export that is made from it, unless that export's document is
    /// `open`. Then its own loader tells.
    pub fn note_save_in_folder(&mut self, file: &Path, open: &[PathBuf]) {
        for repeat in self.all.iter_mut().filter(|repeat| !open.contains(&repeat.export.source)) {
            repeat.is_due |= repeat.is_on
                && (repeat.export.source == file || repeat.parts.iter().any(|part| part == file));
        }
    }

    pub fn set_parts(&mut self, source: &Path, parts: Vec<PathBuf>) {
        if let Some(repeat) = self.of(source) {
            repeat.parts = parts;
        }
    }

    /// The export to start now. There is no other until [`finish`](Self::finish) is called.
    pub fn start(&mut self) -> Option<(Export, PathBuf)> {
        let repeat = self.all.iter_mut().find(|repeat| repeat.is_due).filter(|_| !self.is_running)?;
        (repeat.is_due, self.is_running) = (false, true);
        Some((repeat.export.clone(), repeat.target.clone()))
    }

    pub fn finish(&mut self) {
        self.is_running = false;
    }

    fn of(&mut self, source: &Path) -> Option<&mut Repeat> {
        self.all.iter_mut().find(|repeat| repeat.export.source == source)
    }
}

#[cfg(test)]
mod tests {
    use recto_export::Format;

    use super::*;

    #[test]
    fn saves_during_an_export_lead_to_one_more_after_it() {
        let (mut repeats, source) = (Repeats::default(), Path::new("a.md"));
        repeats.record(
            Export { source: source.into(), options: Options::default(), format: Format::Html },
            "a.html".into(),
            Vec::new(),
        );
        let mut starts_after_a_save = |prepare: fn(&mut Repeats)| {
            prepare(&mut repeats);
            repeats.note_save(source);
            repeats.start().is_some()
        };
        assert!(!starts_after_a_save(|_| {}));
        assert!(starts_after_a_save(|repeats| repeats.toggle(Path::new("a.md"))));
        assert!(!starts_after_a_save(|_| {}));
        assert!(starts_after_a_save(Repeats::finish));
        repeats.finish();
        assert!(repeats.start().is_none());
    }
}
