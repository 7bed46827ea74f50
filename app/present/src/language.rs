//! The language that a document says it is in.

use recto_parser::{Document, Language};

/// The document's language as a BCP 47 tag.
pub fn language_tag(document: &Document) -> String {
    let metadata = document.metadata();
    let written = metadata.get("language").or(metadata.get("lang")).unwrap_or("").replace('_', "-");
    let is_subtag =
        |part: &str| matches!(part.len(), 2..=8) && part.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let first = written.split('-').next().unwrap_or("");
    match first.len() <= 3
        && first.bytes().all(|byte| byte.is_ascii_alphabetic())
        && written.split('-').all(is_subtag)
    {
        true => first.to_ascii_lowercase() + &written[first.len()..],
        false => Language::named(&written).unwrap_or(document.language()).code().into(),
    }
}
