//! TextBundle: the Markdown with its pictures, as a folder or as the zip file that is called a TextPack.

mod assets;
mod folder;

use std::io::{self, Write};

use recto_parser::Limit;
use recto_parser::internal::containers::{ASSETS, MAX_BUNDLE, edited};

use crate::job::Job;
use crate::package::Package;
use assets::Assets;
pub(crate) use folder::save;

const TEXT_FILE: &str = "text.markdown";
const INFO_FILE: &str = "info.json";
const INFO: &str = include_str!("../../../../assets/textbundle/info.json");

/// What a bundle holds besides its `info.json`.
struct Contents {
    text: String,
    /// Each with its name in `assets/`.
    assets: Vec<(String, Vec<u8>)>,
}

impl Contents {
    fn of(job: &Job) -> Self {
        let (mut assets, mut edits) = (Assets::new(job), job.document.settling_edits());
        let mut addresses = job.document.addresses();
        // Links come last, as one may lead to a picture that is shown further down.
        addresses.sort_by_key(|address| (address.purpose.is_none(), address.offset));
        job.warn_of_clashing_labels();
        edits.extend(addresses.into_iter().filter_map(|address| assets.take_in(address)));
        Self { text: edited(job.document.source().text(), edits), assets: assets.into_files() }
    }
}

/// Writes a TextPack. Like the specification's example, it holds one bundle, named for the document.
pub(crate) fn write(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    let Contents { text, assets } = Contents::of(job);
    if INFO.len() + text.len() + assets.iter().map(|(_, bytes)| bytes.len()).sum::<usize>() > MAX_BUNDLE {
        return Err(io::Error::other(Limit::Bundle));
    }
    let stem = job.document.source().named_path().and_then(|path| path.file_stem()).unwrap_or_default();
    let root = assets::plain_name(&stem.to_string_lossy(), "text") + ".textbundle";
    let mut package = Package::bare(job.now);
    package.add(&format!("{root}/{INFO_FILE}"), INFO);
    package.add(&format!("{root}/{TEXT_FILE}"), text);
    for (name, bytes) in assets {
        package.add(&format!("{root}/{ASSETS}/{name}"), bytes);
    }
    out.write_all(&package.finish()?)
}
