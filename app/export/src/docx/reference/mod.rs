//! The Word file that gives an export its styles, its page and its headers. Its text is not used.

mod archive;
mod page;

use std::io::{self, ErrorKind};

use roxmltree::Node;

use super::markup::{self, children, value};
use super::page::Page;
use super::part::{NUMBERING, Part};
use super::sheet::Styles;
use crate::job::Job;
use archive::{Archive, Fault, Tie};

pub(super) struct Reference {
    pub styles: Styles,
    pub numbering: Numbering,
    pub page: Page,
    /// What is copied as it is: headers, footers, the theme, the fonts, and all that those name.
    pub parts: Vec<Part>,
    /// Those of them that belong to the whole document, each by the last word of its type and its path.
    pub companions: Vec<(&'static str, String)>,
}

/// The lists that its styles name.
#[derive(Default)]
pub(super) struct Numbering {
    pub definitions: String,
    pub instances: String,
    pub last_id: u32,
}

impl Reference {
    /// The one that the settings or the metadata name, if either does.
    pub fn of(job: &Job) -> io::Result<Option<Self>> {
        let source = job.document.source();
        let Some((path, bytes)) = source.reference_doc(job.settings.reference_doc.as_deref()) else {
            return Ok(None);
        };
        let bytes = bytes.map_err(|cause| match cause.kind() {
            ErrorKind::NotFound => "there is no such file".into(),
            ErrorKind::IsADirectory => "it is a folder".into(),
            _ => cause.to_string(),
        });
        let reference = bytes.and_then(Archive::open).and_then(Self::read).map_err(|fault| {
            io::Error::other(format!("the reference document {} cannot be used: {fault}", path.display()))
        })?;
        if job.settings.reference_doc.is_none() {
            job.warn_if_outside(&path, 0);
        }
        Ok(Some(reference))
    }

    fn read(mut archive: Archive) -> Result<Self, Fault> {
        let path_of =
            |ties: &[Tie], kind: &str| ties.iter().find(|it| it.kind == kind).map(|it| it.path.clone());
        let main = path_of(&archive.ties("")?, "officeDocument").ok_or("it is no Word document")?;
        let ties = archive.ties(&main)?;
        let mut page = archive.read(&main, |document| page::of(document, &ties))??;
        let styles = archive.read(&path_of(&ties, "styles").ok_or("it has no styles")?, Styles::of)?;
        if let Some(path) = path_of(&ties, "settings") {
            page.switches = archive.read(&path, page::switches)?;
        }
        let mut numbering = Numbering::default();
        if let Some(path) = path_of(&ties, "numbering") {
            numbering = archive.read(&path, Numbering::of)??;
            archive.carry_ties(&path, NUMBERING)?;
        }
        let companions = ["theme", "fontTable"].map(|kind| Some((kind, path_of(&ties, kind)?)));
        let companions: Vec<_> = companions.into_iter().flatten().collect();
        for path in companions.iter().map(|(_, path)| path).chain(page.bands.iter().map(|band| &band.path)) {
            archive.carry(path)?;
        }
        Ok(Self { styles, numbering, page, parts: archive.carried, companions })
    }
}

impl Numbering {
    fn of(numbering: Node) -> Result<Self, Fault> {
        let all = |name: &'static str| children(numbering, name);
        let id = |list: Node| value(list, "abstractNumId").or(value(list, "numId"))?.parse::<u32>().ok();
        let last_id = all("abstractNum").chain(all("num")).filter_map(id).max().unwrap_or(0);
        if last_id > 1 << 24 {
            return Err(archive::damaged("a list has an impossible id"));
        }
        Ok(Self {
            definitions: all("numPicBullet").chain(all("abstractNum")).map(markup::copied).collect(),
            instances: all("num").map(markup::copied).collect(),
            last_id,
        })
    }
}
