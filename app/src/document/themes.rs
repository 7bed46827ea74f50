//! Where the user keeps their own themes.

use std::fs;
use std::path::{Path, PathBuf};

use recto_parser::internal::has_extension;
use recto_parser::theme::{SHIPPED, ThemeChoice};

/// The folder of Recto's settings.
pub fn config_folder() -> Option<PathBuf> {
    directories::BaseDirs::new().map(|folders| folders.config_dir().join("recto"))
}

/// The folder of themes beside the settings in `config`.
pub fn folder_in(config: &Path) -> PathBuf {
    config.join("themes")
}

/// For the command line, on which a path is taken from the working folder.
pub fn choice(named: Option<&str>) -> ThemeChoice {
    let whole = |name: &str| std::path::absolute(name).ok().filter(|_| ThemeChoice::is_path(name));
    let named =
        named.map(|name| whole(name).map_or_else(|| name.into(), |path| path.to_string_lossy().into()));
    ThemeChoice { named, usual: None, folder: config_folder().map(|config| folder_in(&config)) }
}

/// The names of the themes in `folder`, but for those that stand in for one that is built in.
pub fn own_names(folder: &Path) -> Vec<String> {
    let files = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let stems = files
        .filter(|path| has_extension(path, &["toml"]))
        .filter_map(|path| Some(path.file_stem()?.to_str()?.to_owned()));
    let mut names: Vec<_> = stems.filter(|name| SHIPPED.iter().all(|(shipped, _)| shipped != name)).collect();
    names.sort();
    names
}
