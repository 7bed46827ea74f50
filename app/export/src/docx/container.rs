//! Puts the parts together as a package.

use std::io;

use rayon::prelude::*;
use recto_media::{Kind as PictureKind, Picture};

use super::markup::{self, DECLARATION};
use super::part::{Part, RELATIONS};
use super::pictures::Media;
use super::relations::{self, Kind, Relations};
use super::template::Values;
use super::{Story, Writer, heads, properties, theme};
use crate::package::Package;
use crate::xml::Escaped;

const DOCUMENT: &str = "word/document.xml";

fn relations_part(owner: &str, relations: &Relations) -> Option<Part> {
    Some(Part::new(&relations::path_for(owner), RELATIONS, relations.part()?))
}

pub(super) fn package(mut writer: Writer) -> io::Result<Vec<u8>> {
    let body = markup::part("document", &["<w:body>\n", &writer.out, "</w:body>\n"]);
    let mut parts = vec![Part::of_word(DOCUMENT, "document.main", body)];
    let mut root = Relations::default();
    root.id(Kind::Part("officeDocument"), DOCUMENT);
    for (kind, part) in properties::parts(writer.job) {
        root.id(Kind::Part(kind), &part.path);
        parts.push(part);
    }
    for (kind, xml) in companions(&writer) {
        let path = format!("word/{kind}.xml");
        writer.relations[Story::Body as usize].id(Kind::Part(kind), &path);
        parts.push(Part::of_word(&path, kind, xml));
    }
    for (kind, path) in writer.reference.iter().flat_map(|reference| &reference.companions) {
        writer.relations[Story::Body as usize].id(Kind::Part(kind), path);
    }
    let owners = [DOCUMENT, "word/footnotes.xml", "word/comments.xml"].into_iter().zip(&writer.relations);
    parts.extend(owners.chain([("", &root)]).filter_map(|(owner, all)| relations_part(owner, all)));
    parts.append(&mut writer.heads);
    parts.extend(
        writer
            .reference
            .iter()
            .flat_map(|it| &it.parts)
            .map(|it| heads::renewed(it, writer.document, &writer.divisions)),
    );

    let Media { files, drawings, .. } = &writer.media;
    let types = (parts.iter().map(|part| (&part.path, part.media_type.as_str())))
        .chain(files.iter().map(|(path, it)| (path, it.picture.kind.media_type())))
        .chain(drawings.keys().map(|path| (path, PictureKind::Svg.media_type())));
    let mut package = Package::bare(writer.job.now);
    package.add("[Content_Types].xml", content_types(types));
    let ((), drawings): (_, Vec<_>) = rayon::join(
        || parts.iter().for_each(|part| package.add(&part.path, &part.bytes)),
        || drawings.par_iter().filter_map(|(path, it)| Some((path, plain(it.drawing.as_ref()?)))).collect(),
    );
    files.iter().for_each(|(path, attachment)| package.add(path, &attachment.picture.bytes));
    drawings.into_iter().for_each(|(path, bytes)| package.add(path, bytes));
    package.finish()
}

/// The parts beside the body, each after the word that is in its path, its media type and its tie.
fn companions(writer: &Writer) -> Vec<(&'static str, String)> {
    let mut switches = Values::default();
    writer.page.switches.iter().for_each(|name| switches.switch(name, true));
    let settings = switches.fill(include_str!("../../../../assets/docx/settings.xml"));
    let separators = include_str!("../../../../assets/docx/note-separators.xml");
    let [definitions, instances] =
        writer.reference.map_or(["", ""], |it| [&it.numbering.definitions, &it.numbering.instances]);
    let lists = [definitions, &writer.lists.definitions, instances, &writer.lists.instances];
    let mut parts = vec![
        ("styles", markup::part("styles", &[&writer.sheet.xml])),
        ("settings", markup::part("settings", &[&settings])),
        ("numbering", markup::part("numbering", &lists)),
        ("footnotes", markup::part("footnotes", &[separators, &writer.notes])),
    ];
    if !writer.comments.is_empty() {
        parts.push(("comments", markup::part("comments", &[&writer.comments])));
    }
    if writer.reference.is_none() {
        parts.push(("fontTable", theme::font_table(writer.document.theme())));
    }
    parts
}

/// Word knows neither style sheets nor the faces of a drawing, so it gets the plainest form.
fn plain(drawing: &Picture) -> Vec<u8> {
    drawing.to_plain_drawing(false).unwrap_or_else(|_| drawing.bytes.clone())
}

fn content_types<'p>(types: impl Iterator<Item = (&'p String, &'p str)>) -> String {
    let mut out = format!(
        "{DECLARATION}<Types xmlns=\"http://schemas.openxmlformats.org/package/2006/content-types\">\n\
         <Default Extension=\"rels\" ContentType=\"{RELATIONS}\"/><Default Extension=\"xml\" ContentType=\"application/xml\"/>\n"
    );
    for (path, media_type) in types.filter(|&(_, media_type)| media_type != RELATIONS) {
        put!(out, "<Override PartName=\"/{}\" ContentType=\"{}\"/>\n", Escaped(path), Escaped(media_type));
    }
    out + "</Types>\n"
}
