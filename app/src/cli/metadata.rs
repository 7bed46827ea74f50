//! The flags that give metadata, as pandoc has them.

use std::path::{Path, PathBuf};

use clap::Args;
use recto_parser::internal::OutsideMetadata;

#[derive(Args)]
pub(super) struct Flags {
    /// Set a metadata key, in place of the document's; without a value, to true
    #[arg(short = 'M', long = "metadata", value_name = "KEY[=VALUE]")]
    keys: Vec<String>,

    /// Take the keys that the document lacks from this YAML file
    #[arg(long, value_name = "FILE")]
    metadata_file: Vec<PathBuf>,

    /// Look cited works up in this BibTeX, BibLaTeX or CSL JSON file; may be given several times
    #[arg(long, value_name = "FILE")]
    bibliography: Vec<String>,

    /// Set citations in this style: a name such as apa or ieee, or a .csl file
    #[arg(long, value_name = "STYLE_OR_FILE")]
    csl: Option<String>,

    /// Number the sections of a Pandoc document; the same as -M number-sections
    #[arg(short = 'N', long)]
    number_sections: bool,

    /// Open a Pandoc document with a table of contents; the same as -M toc
    #[arg(long)]
    toc: bool,

    /// In LaTeX, leave a Pandoc document's citations to natbib and BibTeX; the same as -M natbib
    #[arg(long)]
    natbib: bool,
}

/// A file that the caller names is in the working folder, and not in the document's.
fn from_here(key: &str, value: &str) -> String {
    let is_file = matches!(key, "bibliography" | "reference-doc")
        || key == "csl" && (value.ends_with(".csl") || Path::new(value).is_file());
    let whole = is_file.then(|| std::path::absolute(value).ok()).flatten();
    whole.map_or_else(|| value.into(), |path| path.to_string_lossy().into())
}

impl Flags {
    pub fn outside(&self) -> OutsideMetadata {
        let keys = self.keys.iter().map(|pair| pair.split_once(['=', ':']).unwrap_or((pair, "true")));
        let switches =
            [("number-sections", self.number_sections), ("toc", self.toc), ("natbib", self.natbib)];
        let keys = keys
            .chain(self.bibliography.iter().map(|file| ("bibliography", file.as_str())))
            .chain(self.csl.as_deref().map(|style| ("csl", style)))
            .chain(switches.into_iter().filter(|&(_, is_on)| is_on).map(|(key, _)| (key, "true")));
        OutsideMetadata {
            keys: keys.map(|(key, value)| (key.into(), from_here(key, value))).collect(),
            files: self.metadata_file.clone(),
            defaults: Vec::new(),
        }
    }
}
