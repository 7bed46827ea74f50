//! Loads each picture of an export once, in a form that the format takes.

use std::collections::{HashMap, HashSet};
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use recto_media::{Kind, Picture, Refusal};
use recto_parser::internal::{Files, Purpose};
use recto_parser::{Destination, Verbatim};
use recto_present::code_blocks;
use recto_threads::{each_once, lock};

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
    /// The pixels of an SVG, once they are asked for.
    portable: OnceLock<Result<Picture, String>>,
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
            return Ok(Self {
                name: String::new(),
                picture,
                source,
                drawing: None,
                portable: OnceLock::new(),
            });
        }
        let converted = picture.to_portable_within(side)?;
        let drawing = Some(picture).filter(|picture| picture.kind == Kind::Svg);
        Ok(Self { name: String::new(), picture: converted, source: None, drawing, portable: OnceLock::new() })
    }

    /// The picture in a form that every reader takes.
    pub fn portable(&self) -> &Result<Picture, String> {
        self.portable.get_or_init(|| self.picture.to_portable().map_err(|refusal| refusal.to_string()))
    }
}

/// A picture with no name yet, or the reason why there is none.
type Loaded = Result<Attachment, String>;

#[derive(PartialEq, Eq, Hash)]
enum Subject {
    Picture(Destination),
    Diagram(String),
}

#[derive(Default)]
pub(crate) struct Pictures {
    /// Made ahead, and not yet asked for.
    preloaded: HashMap<Subject, Loaded>,
    known: HashMap<Destination, Result<Arc<Attachment>, Placeholder>>,
    /// By their source.
    diagrams: HashMap<String, Result<Arc<Attachment>, String>>,
    in_order: Vec<Arc<Attachment>>,
    names: HashSet<String>,
}

impl Job<'_> {
    /// Loads the document's pictures and draws its diagrams, on every core.
    pub fn preload_pictures(&self, accepted: &[Kind]) {
        self.preload_pictures_and(accepted, |_| ());
    }

    /// The same, for a format that has more to do to each.
    pub fn preload_pictures_and(&self, accepted: &[Kind], then: impl Fn(&Attachment) + Sync) {
        let diagrams = code_blocks(self.document).filter(|code| recto_media::is_diagram(code.info()));
        let pictures = self.document.picture_destinations().into_iter().map(Subject::Picture);
        let subjects = diagrams.map(|code| Subject::Diagram(code.text().into())).chain(pictures);
        self.progress.begin("Preparing the pictures");
        let made = each_once(subjects, self.progress, |subject| self.make(subject, accepted).inspect(&then));
        lock(&self.pictures).preloaded = made;
        self.progress.begin("Writing");
    }

    fn make(&self, subject: &Subject, accepted: &[Kind]) -> Loaded {
        match subject {
            Subject::Picture(destination) => load(self.document.source().access(), destination, accepted),
            Subject::Diagram(source) => Attachment::of(recto_media::diagram(source, false)?, None, accepted)
                .map_err(|refusal| refusal.to_string()),
        }
    }

    fn take(&self, pictures: &mut Pictures, subject: Subject, accepted: &[Kind]) -> Loaded {
        match pictures.preloaded.remove(&subject) {
            Some(loaded) => loaded,
            None if self.progress.is_cancelled() => Err("it was cancelled".into()),
            None => self.make(&subject, accepted),
        }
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
            let loaded = self
                .take(&mut pictures, Subject::Picture(destination.clone()), accepted)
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
        let (mut pictures, source) = (lock(&self.pictures), code.text());
        let drawn = pictures.diagrams.get(&*source).cloned().unwrap_or_else(|| {
            let drawn = self.take(&mut pictures, Subject::Diagram(source.to_string()), accepted);
            let drawn = drawn.map(|drawn| pictures.attach(drawn, "diagram"));
            pictures.diagrams.insert(source.into(), drawn.clone());
            drawn
        });
        drawn.map_err(|reason| self.warn(offset, format!("a diagram is left as its source: {reason}"))).ok()
    }

    /// The SVG drawings that are loaded, each with whether it is a diagram.
    pub fn preloaded_drawings(&self) -> Vec<(Picture, bool)> {
        let pictures = lock(&self.pictures);
        let loaded =
            pictures.preloaded.iter().filter_map(|(subject, loaded)| Some((subject, loaded.as_ref().ok()?)));
        let drawings = loaded.filter(|(_, it)| it.picture.kind == Kind::Svg);
        drawings.map(|(subject, it)| (it.picture.clone(), matches!(subject, Subject::Diagram(_)))).collect()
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
        _ => return Err("its address names no file that may be read, such as one on a network share or beyond the reach of --safe".into()),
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
