//! What Recto remembers between runs, in one readable file.

use std::fs;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use recto_page::theme::Typeface;
use recto_parser::Dialect;
use serde::{Deserialize, Serialize};

/// The format that this build writes. A later one must read every earlier one.
const VERSION: u32 = 1;
const MAX_RECENT: usize = 12;
const ZOOMS: [f64; 2] = [0.5, 3.0];
pub const SIDEBAR_WIDTHS: [u32; 2] = [140, 800];

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Settings {
    version: u32,
    pub appearance: Appearance,
    #[serde(with = "StoredTypeface")]
    pub typeface: Typeface,
    /// A dialect's name, as the command line has it.
    pub dialect: String,
    pub zoom: f64,
    pub keep_on_top: bool,
    /// Whether the page moves to what a save changed.
    pub go_to_edit: bool,
    /// Whether pictures on the web load without being asked for.
    pub remote_pictures: bool,
    /// A program and its arguments. Empty for the first common editor that is found.
    pub editor: Vec<String>,
    /// Files and folders, the latest first.
    pub recent: Vec<PathBuf>,
    pub window: Window,
    /// Keys that this build does not know, which a later one may have written.
    #[serde(flatten)]
    unknown: toml::Table,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Appearance {
    Light,
    Dark,
    #[default]
    #[serde(other)]
    System,
}

/// How a [`Typeface`] is stored.
#[derive(Serialize, Deserialize)]
#[serde(remote = "Typeface", rename_all = "lowercase")]
enum StoredTypeface {
    Serif,
    #[serde(other)]
    Sans,
}

/// Sizes and places are in points at a zoom of 1.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, rename_all = "kebab-case")]
pub struct Window {
    pub size: [u32; 2],
    pub position: Option<[i32; 2]>,
    pub maximized: bool,
    pub sidebar_width: u32,
    /// Whether the outline shows while no folder is open.
    pub outline: bool,
    pub outline_with_folder: bool,
    pub problems: bool,
    #[serde(flatten)]
    unknown: toml::Table,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION,
            appearance: Appearance::default(),
            typeface: Typeface::default(),
            dialect: Dialect::default().name().into(),
            zoom: 1.0,
            keep_on_top: false,
            go_to_edit: true,
            remote_pictures: false,
            editor: Vec::new(),
            recent: Vec::new(),
            window: Window::default(),
            unknown: toml::Table::new(),
        }
    }
}

impl Default for Window {
    fn default() -> Self {
        Self {
            size: [860, 860],
            position: None,
            maximized: false,
            sidebar_width: 240,
            outline: false,
            outline_with_folder: true,
            problems: false,
            unknown: toml::Table::new(),
        }
    }
}

impl Settings {
    pub fn dialect(&self) -> Dialect {
        Dialect::ALL.iter().copied().find(|dialect| dialect.name() == self.dialect).unwrap_or_default()
    }

    /// Puts `path` first among the recent ones. The file is text, so a path that is not cannot be kept.
    pub fn remember(&mut self, path: &Path) {
        if path.to_str().is_some() {
            self.recent.retain(|known| known != path);
            self.recent.insert(0, path.into());
            self.recent.truncate(MAX_RECENT);
        }
    }

    /// Zooms in or out by tenths.
    pub fn step_zoom(&mut self, tenths: f64) {
        self.zoom = ((self.zoom * 10.0 + tenths).round() / 10.0).clamp(ZOOMS[0], ZOOMS[1]);
    }

    /// Brings numbers that would make the window unusable back into range.
    fn tamed(mut self) -> Self {
        self.zoom = if self.zoom.is_finite() { self.zoom.clamp(ZOOMS[0], ZOOMS[1]) } else { 1.0 };
        self.window.size = self.window.size.map(|side| side.clamp(320, 8_000));
        self.window.sidebar_width = self.window.sidebar_width.clamp(SIDEBAR_WIDTHS[0], SIDEBAR_WIDTHS[1]);
        self.version = self.version.max(VERSION);
        self
    }
}

/// The place of the settings file. Without one, nothing is remembered.
#[derive(Clone, Default)]
pub struct Store(Option<PathBuf>);

impl Store {
    /// In the platform's folder for configuration.
    pub fn of_user() -> Self {
        Self(
            directories::BaseDirs::new()
                .map(|folders| folders.config_dir().join("recto").join("settings.toml")),
        )
    }

    #[cfg(test)]
    pub fn at(path: PathBuf) -> Self {
        Self(Some(path))
    }

    pub fn path(&self) -> Option<&Path> {
        self.0.as_deref()
    }

    /// The settings, and what to tell the user if the file was damaged and has been set aside.
    pub fn load(&self) -> (Settings, Option<String>) {
        let Some(path) = self.path() else { return Default::default() };
        let cause =
            match fs::read_to_string(path).map(|text| toml::from_str(text.trim_start_matches('\u{feff}'))) {
                Ok(Ok(settings)) => return (Settings::tamed(settings), None),
                Err(error) if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
                    return Default::default();
                }
                Ok(Err(error)) => error.message().trim().to_owned(),
                Err(error) => error.to_string(),
            };
        let numbered = (1..).map(|number| path.with_extension(format!("damaged-{number}.toml")));
        let aside = numbered
            .into_iter()
            .find(|aside| !aside.exists())
            .filter(|aside| fs::rename(path, aside).is_ok());
        let place = aside.map_or(String::new(), |aside| format!(" It is kept as {}.", aside.display()));
        (Settings::default(), Some(format!("{} could not be read: {cause}.{place}", path.display())))
    }

    /// Replaces the file, whole or not at all.
    pub fn save(&self, settings: &Settings) -> io::Result<()> {
        let Some(path) = self.path() else { return Ok(()) };
        // A file that is a link into a folder of dotfiles stays one.
        let path = path.canonicalize().unwrap_or_else(|_| path.into());
        let folder = path.parent().unwrap_or(Path::new("."));
        fs::create_dir_all(folder)?;
        let mut file = tempfile::NamedTempFile::new_in(folder)?;
        file.write_all(toml::to_string_pretty(settings).map_err(io::Error::other)?.as_bytes())?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|error| error.error)
    }
}

#[cfg(test)]
mod tests {
    use tempfile::TempDir;

    use super::*;

    /// Version 1, as released. Every later build must read all of it.
    const VERSION_1: &str = r#"
        version = 1
        appearance = "dark"
        typeface = "serif"
        dialect = "gfm"
        zoom = 1.2
        keep-on-top = true
        go-to-edit = false
        remote-pictures = true
        editor = ["code", "--goto", "{file}:{line}"]
        recent = ["/books/tides.md"]

        [window]
        size = [900, 700]
        position = [10, -20]
        maximized = true
        sidebar-width = 300
        outline = true
        outline-with-folder = false
        problems = true
    "#;

    fn store(text: &str) -> (TempDir, Store) {
        let folder = TempDir::new().unwrap();
        let path = folder.path().join("settings.toml");
        fs::write(&path, text).unwrap();
        (folder, Store::at(path))
    }

    fn rewritten(text: &str) -> toml::Table {
        let (_folder, store) = store(text);
        let (settings, complaint) = store.load();
        assert_eq!(complaint, None);
        store.save(&settings).unwrap();
        fs::read_to_string(store.path().unwrap()).unwrap().parse().unwrap()
    }

    #[test]
    fn version_1_is_read_whole_and_written_back_the_same() {
        let (_folder, kept) = store(VERSION_1);
        let (settings, _) = kept.load();
        assert!(settings.unknown.is_empty() && settings.window.unknown.is_empty());
        assert_eq!(rewritten(VERSION_1), VERSION_1.parse().unwrap());
    }

    #[test]
    fn what_a_later_version_wrote_is_kept() {
        let table = rewritten("version = 7\nmargin = 3\n[window]\nruler = 4");
        assert_eq!(
            [&table["version"], &table["margin"], &table["window"]["ruler"]],
            [&7.into(), &3.into(), &4.into()]
        );
    }

    #[test]
    fn a_typeface_that_is_gone_and_a_wild_zoom_give_way() {
        let (_folder, store) = store("typeface = \"Gone Sans\"\nzoom = 90");
        let (settings, complaint) = store.load();
        assert_eq!((settings.typeface, settings.zoom, complaint), (Typeface::Sans, 3.0, None));
    }

    #[test]
    fn each_damaged_file_is_set_aside_under_a_name_of_its_own() {
        let (folder, store) = store("");
        for (number, text) in [(1, "zoom = "), (2, "\0\0")] {
            fs::write(store.path().unwrap(), text).unwrap();
            let (settings, complaint) = store.load();
            let aside = folder.path().join(format!("settings.damaged-{number}.toml"));
            assert!(
                settings == Settings::default() && complaint.unwrap().contains(&*aside.to_string_lossy())
            );
            assert_eq!(fs::read_to_string(aside).unwrap(), text);
        }
    }

    #[test]
    fn recent_paths_are_few_and_each_is_there_once() {
        let mut settings = Settings::default();
        (0..20).chain([15]).for_each(|number| settings.remember(Path::new(&number.to_string())));
        assert_eq!(
            (settings.recent.len(), &settings.recent[..2]),
            (MAX_RECENT, &["15".into(), "19".into()][..])
        );
    }
}
