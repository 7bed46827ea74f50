//! The file's properties.

use recto_present::{Property, language_tag, properties, title_property};

use super::markup::DECLARATION;
use super::part::Part;
use crate::job::Job;
use crate::xml::Escaped;

const SCHEMAS: &str = "http://schemas.openxmlformats.org";
/// What marks a property as the user's own.
const CUSTOM: &str = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}";

/// Each part, with the last word of the type of the package's tie to it.
pub(super) fn parts(job: &Job) -> [(&'static str, Part); 3] {
    let (document, now) = (job.document, job.now.iso());
    let mut core = format!(
        "<dc:title>{}</dc:title><dc:language>{}</dc:language>\
         <dcterms:created xsi:type=\"dcterms:W3CDTF\">{now}</dcterms:created>\
         <dcterms:modified xsi:type=\"dcterms:W3CDTF\">{now}</dcterms:modified>",
        Escaped(&title_property(document)),
        language_tag(document)
    );
    // Word takes a property that is there twice for damage.
    let (mut custom, mut seen) = (String::new(), std::collections::HashSet::new());
    for (property, value) in properties(document) {
        let (name, value) = match property {
            Property::Author => ("dc:creator", Escaped(value)),
            Property::Subject => ("dc:subject", Escaped(value)),
            Property::Description => ("dc:description", Escaped(value)),
            Property::Keywords => ("cp:keywords", Escaped(value)),
            Property::Custom(name) => (&name[..name.floor_char_boundary(255)], Escaped(value)),
        };
        match property {
            _ if !seen.insert(name.to_lowercase()) => {}
            Property::Custom(_) => put!(
                custom,
                "<property fmtid=\"{CUSTOM}\" pid=\"{}\" name=\"{}\"><vt:lpwstr>{value}</vt:lpwstr></property>\n",
                seen.len() + 1,
                Escaped(name)
            ),
            _ => put!(core, "<{name}>{value}</{name}>"),
        }
    }
    let core = format!(
        "{DECLARATION}<cp:coreProperties xmlns:cp=\"{SCHEMAS}/package/2006/metadata/core-properties\" \
         xmlns:dc=\"http://purl.org/dc/elements/1.1/\" xmlns:dcterms=\"http://purl.org/dc/terms/\" \
         xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\">{core}</cp:coreProperties>\n"
    );
    let others = |kind: &'static str, path: &str, children: &str| {
        let xml = format!(
            "{DECLARATION}<Properties xmlns=\"{SCHEMAS}/officeDocument/2006/{kind}\" \
             xmlns:vt=\"{SCHEMAS}/officeDocument/2006/docPropsVTypes\">{children}</Properties>\n"
        );
        (kind, Part::new(path, &format!("application/vnd.openxmlformats-officedocument.{kind}+xml"), xml))
    };
    let core =
        Part::new("docProps/core.xml", "application/vnd.openxmlformats-package.core-properties+xml", core);
    [
        ("metadata/core-properties", core),
        others("extended-properties", "docProps/app.xml", "<Application>Recto</Application>"),
        others("custom-properties", "docProps/custom.xml", &custom),
    ]
}
