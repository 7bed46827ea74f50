//! Pictures, diagrams and formulas. Each is a file that exists only in memory, under a name of our own.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::sync::Arc;

use recto_media::{Formula, Kind, Picture};
use recto_parser::{Document, Inline, Link, Math, Verbatim};
use recto_present::{AskedSize, POINTS_PER_PIXEL, TALLEST_PICTURE};
use recto_threads::{Ahead, Progress, each_once};

use super::Writer;
use crate::Shared;
use crate::markup::Value::{self, Call, Code, Ems, Named, Points, Text};

/// The size at which a formula is laid out, so that whole pixels are fine enough.
const EM: f32 = 1000.0;
/// How far a line reaches above its baseline and below it, in ems.
const LINE: [f32; 2] = [0.75, 0.25];

/// The files of the last setting, by name. A drawing takes a while to prepare.
#[derive(Default)]
pub(crate) struct Gallery(HashMap<String, Arc<[u8]>>);

impl Gallery {
    /// Adds the drawings that it lacks. Each comes with whether its text is kept.
    pub(super) fn prepare(&mut self, drawings: Vec<(Picture, bool)>, progress: &Progress) {
        let named: HashMap<_, _> = drawings.iter().map(|drawing| (name_of(&drawing.0), drawing)).collect();
        let new = named.keys().filter(|name| !self.0.contains_key(*name));
        let made = each_once(new, progress, |name| named[*name].0.to_plain_drawing(named[*name].1));
        self.0.extend(made.into_iter().filter_map(|(name, file)| Some((name.clone(), file.ok()?.into()))));
    }
}

/// The same picture always has the same name.
fn name_of(picture: &Picture) -> String {
    let mut hasher = DefaultHasher::new();
    picture.bytes.hash(&mut hasher);
    format!("{:x}.{}", hasher.finish(), picture.kind.extension())
}

/// Each is known by its TeX, whether it is displayed, and its ink, and comes with its drawing.
pub(super) type Formulas = Ahead<(String, bool, [u8; 3]), Result<(Formula, Picture), String>>;

pub(super) fn formulas(document: &Document, progress: &Progress) -> Formulas {
    let ink = document.theme().light.text;
    let keys = recto_present::formulas(document).map(|math| (math.resolved.into(), math.display, ink));
    Ahead::new(keys, progress, |(tex, display, ink)| {
        let formula = Formula::typeset(tex, *display, EM)?;
        let drawing = formula.printed(*ink);
        Ok((formula, drawing))
    })
}

/// The files of this setting.
pub(super) struct Used<'g> {
    gallery: &'g mut Gallery,
    refused: &'g HashSet<usize>,
    files: HashMap<String, Arc<[u8]>>,
    offsets: HashSet<usize>,
}

impl<'g> Used<'g> {
    pub fn new(gallery: &'g mut Gallery, refused: &'g HashSet<usize>) -> Self {
        Self { gallery, refused, files: HashMap::new(), offsets: HashSet::new() }
    }

    pub fn finish(self) -> (HashMap<String, Arc<[u8]>>, HashSet<usize>) {
        self.gallery.0.clone_from(&self.files);
        (self.files, self.offsets)
    }

    /// The name of what `prepare` makes of a picture.
    fn add(
        &mut self,
        picture: &Picture,
        prepare: impl FnOnce() -> Result<Vec<u8>, String>,
    ) -> Result<String, String> {
        let name = name_of(picture);
        let known = self.files.get(&name).or(self.gallery.0.get(&name)).cloned();
        self.files.insert(name.clone(), known.map_or_else(|| prepare().map(Arc::from), Ok)?);
        Ok(name)
    }
}

impl<'d> Writer<'d> {
    /// The name of a picture's file, unless it has to be left out.
    fn file_of(&mut self, picture: &Picture, keeps_text: bool) -> Option<String> {
        let offset = Some(self.out.offset).filter(|offset| !self.pictures.refused.contains(offset))?;
        let prepare = || match picture.kind {
            Kind::Svg => picture.to_plain_drawing(keeps_text).map_err(|refusal| refusal.to_string()),
            _ => Ok(picture.bytes.clone()),
        };
        let name = self.pictures.add(picture, prepare);
        self.pictures.offsets.insert(offset);
        name.map_err(|reason| self.host.warn(offset, format!("this picture is left out: {reason}"))).ok()
    }

    fn image(&mut self, function: &'static str, name: &str, size: [Value; 2], description: &str) {
        let alt = if description.trim().is_empty() { Code("none") } else { Text(description) };
        let arguments = [
            Text(name),
            Named("width", &size[0]),
            Named("height", &size[1]),
            Named("alt", &alt),
            Code("fit:\"stretch\""),
        ];
        self.out.call(function, &[Call("image", &arguments)]);
        self.follows_space = false;
    }

    /// The width and the height in points, within the line and the page.
    fn fitted(&self, picture: &Picture, asked: &AskedSize) -> [Value<'static>; 2] {
        // Only Typst knows the shape of a PDF file, and fits it by itself.
        if picture.kind == Kind::Pdf && asked.width.is_none() {
            return [Code("auto"); 2];
        }
        let size = asked.shown(picture.size, self.place.room / POINTS_PER_PIXEL);
        let tallest = self.theme.page.room()[1]
            * if self.place.in_note { 0.3 } else { (TALLEST_PICTURE - self.taken).max(0.3) };
        let [width, height] =
            size.map(|pixels| Points((pixels * POINTS_PER_PIXEL.min(tallest / size[1])).max(0.1)));
        if picture.kind == Kind::Pdf {
            [Points(size[0] * POINTS_PER_PIXEL), Code("auto")]
        } else {
            [width, height]
        }
    }

    pub(super) fn picture(&mut self, inline: Inline<'d>, link: Link<'d>) {
        link.anchor().into_iter().for_each(|id| self.anchor(id));
        let description = inline.children().label();
        let found =
            self.host.picture(link.url(), self.out.offset, &description).and_then(|shared: Shared| {
                let name = self.file_of((*shared).as_ref(), false).ok_or_else(|| description.clone())?;
                Ok((name, self.fitted((*shared).as_ref(), &AskedSize::of(inline))))
            });
        match found {
            Ok((name, size)) => self.image("box", &name, size, &description),
            Err(label) => self.wrap("placeholder", &[], |this| this.text(&label)),
        }
    }

    pub(super) fn cover(&mut self, url: &str, offset: usize, title: &str) {
        self.out.offset = offset;
        let Ok(shared) = self.host.picture(url, offset, title) else { return };
        if let Some(name) = self.file_of((*shared).as_ref(), false) {
            let arguments =
                [Text(&name), Named("alt", &Text(title)), Code("width:100%,height:100%,fit:\"contain\"")];
            self.out.call("cover", &[Call("image", &arguments)]);
            self.end_paragraph();
        }
    }

    /// Says whether the code is a diagram that could be drawn.
    pub(super) fn diagram(&mut self, code: Verbatim) -> bool {
        let Some(shared) = self.host.diagram(code, self.out.offset) else { return false };
        let (drawing, source) = ((*shared).as_ref(), code.text());
        let Some(name) = self.file_of(drawing, true) else { return false };
        self.out.note_letters(&source);
        self.image("picture-figure", &name, self.fitted(drawing, &AskedSize::default()), &source);
        true
    }

    pub(super) fn formula(&mut self, math: Math) {
        let is_displayed = math.display && !self.place.in_copy;
        let ink = self.theme.light.text;
        let made = self.formulas.get(&(math.resolved.into(), math.display, ink));
        let (formula, drawing) = match &*made {
            Ok(made) => made,
            Err(reason) => {
                self.host.warn(self.out.offset, format!("a formula is left as its source: {reason}"));
                return self.code_span(math.tex);
            }
        };
        // The ems of the text that one of the formula's own takes.
        let (room, wanted) = (self.place.room / self.place.size, self.formula_scale);
        let tallest = TALLEST_PICTURE * self.theme.page.room()[1] / self.place.size;
        let scale = (wanted / EM).min(room / formula.size[0]).min(tallest / formula.size[1]);
        let spread = (is_displayed && !self.place.in_cell)
            .then(|| Formula::with_numbers_apart(math.resolved, EM, room / scale));
        let spread = spread.flatten().map(|formula| (formula.printed(ink), formula));
        let (drawing, formula) = spread.as_ref().map_or((drawing, formula), |it| (&it.0, &it.1));
        let Ok(name) = self.pictures.add(drawing, || Ok(drawing.bytes.clone())) else { return };
        let [width, height] = formula.size.map(|side| side * scale);
        let (ascent, source) = (formula.ascent * scale, math.tex.trim());
        self.out.note_letters(source);
        let alt = Named("alt", &Text(source));
        let image =
            Call("image", &[Text(&name), Named("width", &Ems(width)), Named("height", &Ems(height)), alt]);
        if is_displayed {
            self.out.call("displayed", &[image]);
        } else {
            // As in TeX, it may reach into the space between the lines before it pushes them apart.
            let slack = (self.theme.text.line_height - 1.0) * 0.5;
            let reach = [ascent, height - ascent];
            let [above, below] = [0, 1].map(|side| reach[side].min((reach[side] - slack).max(LINE[side])));
            self.out.call("formula", &[image, Ems(width), Ems(above), Ems(below), Ems(ascent)]);
        }
        self.follows_space = is_displayed;
    }
}
