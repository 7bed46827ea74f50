//! Style sheets: ours, and what can be taken of the author's.

use std::io;

use recto_media::Token;
use recto_parser::Destination;
use recto_parser::internal::{Purpose, Role};
use recto_parser::theme::{Theme, hex};

use crate::Job;

/// What stands before a token's name in its class.
pub(super) const TOKEN_PREFIX: &str = "tok-";

/// A style sheet that the `CSS` key names.
pub(crate) enum Sheet {
    /// Its text.
    Local(String),
    /// Its address.
    Remote(String),
}

/// Our sheet for a page. An author's sheet that does not speak of dark pages was written for white
/// ones, so beside it the page stays light.
pub(super) fn for_page(theme: &Theme, authors: &[Sheet]) -> String {
    let knows_dark =
        |sheet: &Sheet| matches!(sheet, Sheet::Local(css) if css.contains("prefers-color-scheme"));
    let [own_light, own_dark] = super::theme::rules(theme);
    let dark = [include_str!("../../../../../assets/html/page-dark.css"), &own_dark].concat();
    let light = [include_str!("../../../../../assets/html/page.css"), &own_light].concat();
    assemble(&light, authors.iter().all(knows_dark).then_some(&dark))
}

pub(crate) fn for_book() -> String {
    let dark = include_str!("../../../../../assets/html/book-dark.css");
    assemble(include_str!("../../../../../assets/html/book.css"), Some(dark))
}

/// A sheet and its rules for dark screens, each with the colours of code.
fn assemble(light: &str, dark: Option<&str>) -> String {
    let colors = |dark: bool| {
        let rule = |token: &Token| {
            format!(".{TOKEN_PREFIX}{} {{ color: {}; }}\n", token.name(), hex(token.color(dark)))
        };
        Token::ALL.iter().map(rule).collect::<String>()
    };
    let mut css = [light, include_str!("../../../../../assets/html/math.css"), "\n", &colors(false)].concat();
    if let Some(dark) = dark {
        css.extend(["\n@media screen and (prefers-color-scheme: dark) {\n", dark, &colors(true), "}\n"]);
    }
    css
}

/// The sheets that the metadata names. One that cannot be read is a warning.
pub(crate) fn authors_sheets(job: &Job) -> Vec<Sheet> {
    let Some(entry) = job.document.metadata().of_role(Role::StyleSheet) else { return Vec::new() };
    let sheet = |name: &String| {
        let read = match job.document.source().destination(name, 0) {
            Destination::Web(url) => Ok(Sheet::Remote(url)),
            Destination::File { path, .. } => {
                job.document.source().access().read(&path, Purpose::StyleSheet).map(|bytes| {
                    job.warn_if_outside(&path, entry.offset);
                    Sheet::Local(String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').into())
                })
            }
            _ => Err(io::Error::other("it is neither a file nor a web address")),
        };
        read.map_err(|error| {
            job.warn(entry.offset, format!("cannot read the style sheet \"{name}\": {error}"))
        })
        .ok()
    };
    entry.values().iter().filter(|name| !name.is_empty()).filter_map(sheet).collect()
}

/// `css` without `direction` and `unicode-bidi`, which EPUB forbids. A book takes its direction from its text.
pub(crate) fn without_direction(css: &str) -> String {
    let kept = css.split_inclusive([';', '{', '}']).map(|piece| {
        let start = piece.rfind("*/").map_or(0, |end| end + 2);
        let name = piece[start..].split_once(':').map_or("", |(name, _)| name.trim());
        let is_forbidden = !piece.ends_with('{')
            && ["direction", "unicode-bidi"].iter().any(|it| it.eq_ignore_ascii_case(name));
        if is_forbidden {
            [&piece[..start], if piece.ends_with('}') { "}" } else { "" }]
        } else {
            [piece, ""]
        }
    });
    kept.flatten().collect()
}
