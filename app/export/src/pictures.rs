//! Loads each picture of an export once, in a form that the format takes.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::Arc;

use rayon::prelude::*;
use recto_media::{Kind, Picture, Refusal};
use recto_parser::internal::{Files, Purpose};
use recto_parser::{Destination, Verbatim};
use recto_threads::lock;

use crate::job::Job;

const MAX_NAME: usize = 40;
const MAX_TEX_SIDE: u32 = 16_000;

/// A picture that goes into an export, or beside it.
pub(crate) struct Attachment {
    /// A file name of its own, made of ASCII letters, digits and hyphens, with an extension.
    pub name: String,
    pub picture: Picture,
    /// The file that has these very bytes, if one does.
    pub source: Option<PathBuf>,
    /// The SVG that it was converted from, if it was.
    pub drawing: Option<Picture>,
}

impl AsRef<Picture> for Attachment {
    fn as_ref(&self) -> &Picture {
        &self.picture
    }
}

/// What stands in for a picture that cannot be had.
#[derive(Clone)]
pub(crate) struct Placeholder {
    address: String,
    reason: String,
}

impl Placeholder {
    pub fn label(&self, description: &str) -> String {
        match description.trim() {
            "" => format!("Picture: {}", self.address),
            description => format!("Picture: {description} ({})", self.address),
        }
    }
}

impl Attachment {
    /// One that has no name yet. It is converted if its kind is not accepted.
    fn of(picture: Picture, source: Option<PathBuf>, accepted: &[Kind]) -> Result<Self, Refusal> {
        // TeX takes a pixel for a point, and cannot hold a length of 16,384 points.
        let side = accepted.contains(&Kind::Pdf).then_some(MAX_TEX_SIDE);
        let is_too_long = side.is_some_and(|side| picture.size.iter().any(|&own| own > side as f32));
        if accepted.contains(&picture.kind) && !picture.is_turned && !is_too_long {
            return Ok(Self { name: String::new(), picture, source, drawing: None });
        }
        let converted = picture.to_portable_within(side)?;
        let drawing = Some(picture).filter(|picture| picture.kind == Kind::Svg);
        Ok(Self { name: String::new(), picture: converted, source: None, drawing })
    }
}

/// A picture with no name yet, or the reason why there is none.
type Loaded = Result<Attachment, String>;

#[derive(Default)]
pub(crate) struct Pictures {
    /// Loaded ahead, and not yet asked for.
    preloaded: HashMap<Destination, Loaded>,
    known: HashMap<Destination, Result<Arc<Attachment>, Placeholder>>,
    /// By their offset in the text.
    diagrams: HashMap<usize, Arc<Attachment>>,
    in_order: Vec<Arc<Attachment>>,
    names: HashSet<String>,
}

impl Job<'_> {
    /// Loads the document's pictures on every core, for a format that has many of them to convert.
    pub fn preload_pictures(&self, accepted: &[Kind]) {
        let files = self.document.source().access();
        let destinations: HashSet<_> =
            self.document.pictures().map(|link| self.document.destination(link)).collect();
        self.progress.begin("Preparing the pictures");
        let loaded = destinations
            .into_par_iter()
            .filter(|_| !self.progress.is_cancelled())
            .map(|destination| (destination.clone(), load(files, &destination, accepted)));
        lock(&self.pictures).preloaded = loaded.collect();
        self.progress.begin("Writing");
    }

    /// The picture, converted if its kind is not accepted. A placeholder comes with a warning.
    pub fn picture(
        &self,
        url: &str,
        offset: usize,
        accepted: &[Kind],
    ) -> Result<Arc<Attachment>, Placeholder> {
        let destination = self.document.source().destination(url, offset);
        let mut pictures = lock(&self.pictures);
        let result = pictures.known.get(&destination).cloned().unwrap_or_else(|| {
            let address = if matches!(destination, Destination::Data(_)) { "data:…" } else { url };
            let loaded = pictures
                .preloaded
                .remove(&destination)
                .or_else(|| self.progress.is_cancelled().then(|| Err("it was cancelled".into())))
                .unwrap_or_else(|| load(self.document.source().access(), &destination, accepted))
                .map_err(|reason| Placeholder { address: address.into(), reason });
            if let (Destination::File { path, .. }, Ok(_)) = (&destination, &loaded) {
                self.warn_if_outside(path, offset);
            }
            let result = loaded.map(|loaded| pictures.attach(loaded, &plain_stem(&destination)));
            pictures.known.insert(destination, result.clone());
            result
        });
        match &result {
            Err(Placeholder { address, reason }) => {
                self.warn(offset, format!("the picture \"{address}\" is left out: {reason}"))
            }
            // A browser draws an SVG for itself.
            Ok(attachment) if attachment.picture.kind != Kind::Svg => self.warn_of_shortfall(
                &attachment.picture,
                if url.starts_with("data:") { &attachment.name } else { url },
                offset,
            ),
            Ok(_) => {}
        }
        result
    }

    /// Says what is missing from a drawing that has been turned into pixels.
    pub fn warn_of_shortfall(&self, picture: &Picture, name: &str, offset: usize) {
        picture
            .shortfall()
            .into_iter()
            .for_each(|shortfall| self.warn(offset, format!("the picture \"{name}\" {shortfall}")));
    }

    /// The drawing of a code block that is a diagram. One that cannot be drawn stays code, with a warning.
    pub fn diagram(&self, code: Verbatim, offset: usize, accepted: &[Kind]) -> Option<Arc<Attachment>> {
        if !recto_media::is_diagram(code.info()) || self.progress.is_cancelled() {
            return None;
        }
        if let Some(known) = lock(&self.pictures).diagrams.get(&offset) {
            return Some(known.clone());
        }
        let drawn = recto_media::diagram(&code.text(), false).and_then(|drawing| {
            Attachment::of(drawing, None, accepted).map_err(|refusal| refusal.to_string())
        });
        let picture = drawn
            .map_err(|reason| self.warn(offset, format!("a diagram is left as its source: {reason}")))
            .ok()?;
        let mut pictures = lock(&self.pictures);
        let attachment = pictures.attach(picture, "diagram");
        pictures.diagrams.insert(offset, attachment.clone());
        Some(attachment)
    }

    /// The pictures that have been handed out, in that order.
    pub fn attachments(&self) -> Vec<Arc<Attachment>> {
        lock(&self.pictures).in_order.clone()
    }
}

fn load(files: &Files, destination: &Destination, accepted: &[Kind]) -> Loaded {
    let (picture, source) = match destination {
        Destination::File { path, .. } => {
            (Picture::from_file(files.read(path, Purpose::Picture)), Some(path.clone()))
        }
        Destination::Data(url) => (Picture::from_data_url(url), None),
        Destination::Web(_) => return Err("it is on the web, and an export makes no request".into()),
        _ => return Err("its address names no file that may be read, such as one on a network share".into()),
    };
    picture
        .and_then(|picture| Attachment::of(picture, source, accepted))
        .map_err(|refusal| refusal.to_string())
}

impl Pictures {
    fn attach(&mut self, loaded: Attachment, stem: &str) -> Arc<Attachment> {
        let (stem, extension) =
            (if stem.is_empty() { "picture" } else { stem }, loaded.picture.kind.extension());
        let mut name = format!("{stem}.{extension}");
        let mut number = self.in_order.len();
        while !self.names.insert(name.clone()) {
            number += 1;
            name = format!("{stem}-{number}.{extension}");
        }
        let attachment = Arc::new(Attachment { name, ..loaded });
        self.in_order.push(attachment.clone());
        attachment
    }
}

/// In lower case, so that two names differ on every file system.
fn plain_stem(destination: &Destination) -> String {
    let Destination::File { path, .. } = destination else { return String::new() };
    let stem = path.file_stem().unwrap_or_default().to_string_lossy().to_ascii_lowercase();
    let words: Vec<&str> =
        stem.split(|letter: char| !letter.is_ascii_alphanumeric()).filter(|word| !word.is_empty()).collect();
    words.join("-").chars().take(MAX_NAME).collect()
}
