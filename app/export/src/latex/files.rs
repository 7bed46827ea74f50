//! Pictures and the BibTeX file: where TeX will find them, and what goes along with the output.

use std::path::Path;

use recto_media::Kind;
use recto_parser::internal::{Purpose, has_extension};
use recto_parser::{Inline, Link, Verbatim};
use recto_present::{AskedSize, POINTS_PER_PIXEL};

use super::Writer;

pub(super) const ACCEPTED: &[Kind] = &[Kind::Png, Kind::Jpeg, Kind::Pdf];

/// A usual text width, in CSS pixels.
const COLUMN: f32 = 560.0;
/// More than any page is high.
const TALLEST: f32 = 2000.0;

fn is_plain(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || "-_".contains(letter)
}

/// A `width` or `height` attribute as a TeX length. A percentage is one of `whole`.
fn length(value: &str, whole: &str) -> Option<String> {
    let unit = value.trim_start_matches(|letter: char| letter.is_ascii_digit() || letter == '.');
    let number: f32 = value[..value.len() - unit.len()].parse().ok()?;
    match unit {
        "%" => Some(format!("{}{whole}", number / 100.0)),
        "" | "px" => Some(format!("{number}pt")),
        "pt" | "cm" | "mm" | "in" | "em" | "ex" | "pc" => Some(format!("{number}{unit}")),
        _ => None,
    }
}

impl<'d> Writer<'_, 'd> {
    pub(super) fn picture(&mut self, link: Link<'d>, inline: Inline<'d>) {
        if self.plan.classic {
            return self.picture_as_written(link);
        }
        let (offset, description) = (inline.range().start, inline.children().plain_text());
        let attachment = match self.job.picture(link.url(), offset, ACCEPTED) {
            Ok(attachment) => attachment,
            Err(placeholder) => return self.placeholder(&placeholder.label(&description)),
        };
        // TeX tells a picture's kind by its extension.
        let extension = Path::new(&attachment.name).extension();
        let source = attachment.source.as_deref().filter(|source| source.extension() == extension);
        let source = if self.job.output.is_some() { source } else { attachment.source.as_deref() };
        let Some(path) = self.reach(source, &attachment.name, &attachment.picture.bytes) else {
            self.job.warn(offset, "TeX cannot read this picture where it is; export with -o to get a copy");
            return self.placeholder(&description);
        };
        self.graphics(&path, AskedSize::of(inline).shown(attachment.picture.size, COLUMN));
    }

    /// Says whether the code is a diagram that could be drawn, and saved beside the output.
    pub(super) fn diagram(&mut self, code: Verbatim, offset: usize) -> bool {
        let drawing = (!self.plan.classic).then(|| self.job.diagram(code, offset, ACCEPTED));
        let Some(drawing) = drawing.flatten() else { return false };
        let Some(path) = self.reach(None, &drawing.name, &drawing.picture.bytes) else {
            self.job.warn(offset, "a diagram is left as its source; export with -o to get it as a picture");
            return false;
        };
        self.environment("center", |writer| {
            writer.graphics(&path, AskedSize::default().shown(drawing.picture.size, COLUMN))
        });
        true
    }

    fn graphics(&mut self, path: &str, size: [f32; 2]) {
        // TeX works out the height from the width before it shrinks both, and must be able to hold it.
        let size = size.map(|side| side * (TALLEST / size[1]).min(1.0));
        let points = size[0] * POINTS_PER_PIXEL;
        let width = match self.plan.layout {
            _ if size[0] >= COLUMN => "\\linewidth".into(),
            // Someone else's page may be narrower.
            None if size[0] > COLUMN * 0.75 => "\\linewidth".into(),
            _ => format!("{points:.1}pt"),
        };
        self.raw(if self.place.title { "\\protect" } else { "" });
        let height = if self.plan.slides.is_some() { "0.6" } else { "0.75" };
        let limit = if self.plan.layout.is_some() { ",max width=\\linewidth" } else { "" };
        self.all(["\\includegraphics[keepaspectratio,width=", &width, ",height=", height, "\\textheight"]);
        self.all([limit, "]{", path, "}"]);
    }

    fn picture_as_written(&mut self, link: Link) {
        let width = link.attribute("width").and_then(|value| length(value, "\\textwidth"));
        let height = link.attribute("height").and_then(|value| length(value, "\\textheight"));
        let ratio = if width.is_some() && height.is_some() { "" } else { "keepaspectratio," };
        self.all(["\\includegraphics[", ratio, "width=", width.as_deref().unwrap_or("\\textwidth")]);
        self.all([",height=", height.as_deref().unwrap_or("0.75\\textheight"), "]{"]);
        self.file_name(link.url());
        self.raw("}");
    }

    fn placeholder(&mut self, label: &str) {
        self.raw("{\\small\\sffamily[");
        self.text(label);
        self.raw("]}");
    }

    /// The path by which TeX finds a file: the file's own if it lies below the output, and else that
    /// of a copy. Standard output has no copies, and is taken to be saved beside the document.
    fn reach(&self, source: Option<&Path>, name: &str, bytes: &[u8]) -> Option<String> {
        let whole = |path: &Path| Path::new(".").join(path).canonicalize().ok();
        let beside = self.job.output.or(self.document.source().named_path());
        let folder = beside.and_then(Path::parent).unwrap_or(Path::new(""));
        let in_place = source.and_then(whole).and_then(|source| {
            let below = whole(folder).and_then(|folder| source.strip_prefix(folder).ok());
            let path = below.or(self.job.output.is_none().then_some(&source))?;
            let path = path.to_str()?.replace(std::path::MAIN_SEPARATOR, "/");
            let is_safe =
                |letter: char| is_plain(letter) || letter.is_alphabetic() || "./: ".contains(letter);
            path.chars().all(is_safe).then_some(path)
        });
        in_place.or_else(|| {
            let stem =
                self.job.output?.file_stem()?.to_string_lossy().replace(|letter| !is_plain(letter), "-");
            let path = format!("{stem}-files/{name}");
            self.job.add_companion(path.clone(), bytes.to_vec());
            Some(path)
        })
    }

    /// `\bibliography`, with the document's BibTeX files.
    pub(super) fn bibliography_command(&mut self) {
        let source = self.document.source();
        self.raw("\\bibliography{");
        let files = source.bibliographies();
        for (index, path) in files.iter().filter(|path| has_extension(path, &["bib"])).enumerate() {
            let as_written =
                || path.strip_prefix(source.folder()).unwrap_or(path).to_string_lossy().replace('\\', "/");
            let name = self.reach_bibliography(path).unwrap_or_else(as_written);
            self.raw(if index == 0 { "" } else { "," });
            self.file_name(name.rsplit_once('.').map_or(&name, |(stem, _)| stem));
        }
        self.raw("}");
    }

    fn reach_bibliography(&self, path: &Path) -> Option<String> {
        let stem = path.file_stem()?.to_string_lossy().replace(|letter| !is_plain(letter), "-");
        let bytes = self.document.source().access().read(path, Purpose::Bibliography).ok()?;
        // BibTeX adds `.bib` in lower case, so a file that spells it otherwise is copied where there can be a copy.
        let is_lower_case = path.extension().is_some_and(|it| it == "bib");
        let source = (is_lower_case || self.job.output.is_none()).then_some(path);
        self.reach(source, &format!("{stem}.bib"), &bytes)
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use recto_parser::{Dialect, Document, Options};

    use crate::{Format, Settings};

    #[test]
    fn bibtex_is_given_a_file_whose_extension_is_in_capitals() {
        let folder = tempfile::tempdir().unwrap();
        let [works, paper, out] = ["Works.BIB", "paper.md", "out.tex"].map(|name| folder.path().join(name));
        fs::write(works, "@book{alder, author = {Ann Alder}, title = {Tides}, year = {2001}}\n").unwrap();
        fs::write(&paper, "---\nbibliography: Works.BIB\nnatbib: true\n---\n\nSee [@alder].\n").unwrap();
        let settings = Settings::new(Format::Latex);
        let document = Document::open(&paper, &settings.reading(Options::new(Dialect::Pandoc))).unwrap();
        crate::save(&document, &settings, &out).unwrap();
        let latex = fs::read_to_string(out).unwrap();
        assert!(latex.contains(r"\bibliography{out-files/Works}"), "{latex}");
        assert!(folder.path().join("out-files/Works.bib").is_file());
    }
}
