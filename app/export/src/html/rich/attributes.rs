//! What a book keeps of the attributes that an author gives a link or a picture.

use recto_parser::Link;

use crate::html::Writer;

impl Writer<'_> {
    /// Writes those of the author's attributes that are valid on any element, with `style` first.
    pub(super) fn harmless_attributes(&mut self, link: Link, mut style: String) {
        if let Some(class) = link.attribute("class") {
            self.attribute("class", class);
        }
        style.extend(harmless_declarations(link.attribute("style").unwrap_or("")));
        if !style.is_empty() {
            self.attribute("style", &style);
        }
    }
}

/// The declarations of a `style` attribute that are plainly valid and name no other file.
fn harmless_declarations(style: &str) -> impl Iterator<Item = String> {
    const FAMILIES: [&str; 12] = [
        "background",
        "border",
        "color",
        "display",
        "float",
        "font",
        "margin",
        "max",
        "padding",
        "text",
        "vertical",
        "width",
    ];
    let is_word = |word: &str| {
        let core = word.trim_start_matches(['#', '-', '.']).trim_end_matches('%');
        word.len() <= core.len() + 1
            && core
                .split(['-', '.'])
                .all(|part| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_alphanumeric()))
    };
    style.split(';').filter_map(move |declaration| {
        let (name, value) = declaration.split_once(':').map(|(name, value)| (name.trim(), value.trim()))?;
        let is_known = FAMILIES.contains(&name.split('-').next()?) && is_word(name);
        (is_known && value.split(' ').all(is_word)).then(|| format!("{name}:{value};"))
    })
}
