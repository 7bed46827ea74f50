//! Puts the parts together, as a zip package or as one XML file.

use std::io::{self, Write};

use super::fragment::NAMESPACES;
use super::{Writer, frames, meta, page, styles, theme};
use crate::package::Package;

const TEXT: &str = "application/vnd.oasis.opendocument.text";
const FORMULA: &str = "application/vnd.oasis.opendocument.formula";
const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

const SETTINGS: &str = include_str!("../../../../assets/odf/settings.xml");

pub(super) fn flat(writer: &Writer, out: &mut dyn Write) -> io::Result<()> {
    let (properties, named) = (meta::properties(writer.job), styles::named(writer.job));
    let automatic = automatic_styles(&(writer.automatic.definitions() + &page::layout(writer.document)));
    let (fonts, master) = (theme::fonts(writer.document.theme(), false), page::master(writer.document));
    let children = [&properties, SETTINGS, &fonts, &named, &automatic, &master, &body(writer)];
    out.write_all(part("document", &format!(" office:mimetype=\"{TEXT}\""), &children).as_bytes())
}

pub(super) fn package(writer: &Writer) -> io::Result<Vec<u8>> {
    let job = writer.job;
    let mut listed = Listed { package: Package::new(TEXT, job.now), entries: String::new() };
    listed.folder("", TEXT);
    let automatic = automatic_styles(&writer.automatic.definitions());
    let (fonts, master) = (theme::fonts(job.document.theme(), true), page::master(job.document));
    listed.xml("content.xml", part("document-content", "", &[&fonts, &automatic, &body(writer)]));
    let (named, page) = (styles::named(job), automatic_styles(&page::layout(job.document)));
    listed.xml("styles.xml", part("document-styles", "", &[&fonts, &named, &page, &master]));
    listed.xml("meta.xml", part("document-meta", "", &[&meta::properties(job)]));
    listed.xml("settings.xml", part("document-settings", "", &[SETTINGS]));
    for attachment in job.attachments() {
        let picture = &attachment.picture;
        listed.file(&format!("Pictures/{}", attachment.name), picture.kind.media_type(), &picture.bytes);
    }
    for (path, file) in theme::font_files(job.document.theme()) {
        listed.file(&path, "application/x-font-ttf", file);
    }
    for (index, mathml) in writer.formulas.iter().enumerate() {
        let folder = &frames::formula_folder(index);
        listed.folder(folder, FORMULA);
        listed.xml(&format!("{folder}/content.xml"), [DECLARATION, mathml].concat());
    }
    listed.finish()
}

/// A whole XML document.
fn part(root: &str, attributes: &str, children: &[&str]) -> String {
    let mut part = format!("{DECLARATION}<office:{root} {NAMESPACES}office:version=\"1.3\"{attributes}>\n");
    part.extend(children.iter().copied());
    put!(part, "</office:{root}>\n");
    part
}

fn automatic_styles(definitions: &str) -> String {
    format!("<office:automatic-styles>\n{definitions}</office:automatic-styles>\n")
}

fn body(writer: &Writer) -> String {
    let mut body = String::from("<office:body><office:text>\n");
    let changes = &writer.changes.regions;
    if !changes.is_empty() {
        put!(body, "<text:tracked-changes text:track-changes=\"false\">\n{changes}</text:tracked-changes>\n");
    }
    body.push_str("<text:sequence-decls>");
    for name in ["Figure", "Table"] {
        put!(body, "<text:sequence-decl text:display-outline-level=\"0\" text:name=\"{name}\"/>");
    }
    put!(body, "</text:sequence-decls>\n{}</office:text></office:body>\n", writer.out);
    body
}

/// A package whose manifest lists all that is added to it.
struct Listed {
    package: Package,
    entries: String,
}

impl Listed {
    /// Declares the document at the root, or one that is embedded in it.
    fn folder(&mut self, path: &str, media_type: &str) {
        put!(
            self.entries,
            "<manifest:file-entry manifest:full-path=\"{path}/\" manifest:version=\"1.3\" \
             manifest:media-type=\"{media_type}\"/>\n"
        );
    }

    fn file(&mut self, path: &str, media_type: &str, bytes: &[u8]) {
        put!(
            self.entries,
            "<manifest:file-entry manifest:full-path=\"{path}\" manifest:media-type=\"{media_type}\"/>\n"
        );
        self.package.add(path, bytes);
    }

    fn xml(&mut self, path: &str, xml: String) {
        self.file(path, "text/xml", xml.as_bytes());
    }

    fn finish(mut self) -> io::Result<Vec<u8>> {
        let manifest = format!(
            "{DECLARATION}<manifest:manifest xmlns:manifest=\"urn:oasis:names:tc:opendocument:xmlns:manifest:1.0\" \
             manifest:version=\"1.3\">\n{}</manifest:manifest>\n",
            self.entries
        );
        self.package.add("META-INF/manifest.xml", manifest);
        self.package.finish()
    }
}
