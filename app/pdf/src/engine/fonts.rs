//! The fonts that Typst chooses from. The system's are searched only for a document that needs one of them.

use std::sync::LazyLock;

use recto_media::faces;
use recto_parser::theme::Theme;
use typst::foundations::Bytes;
use typst::text::{Coverage, Font, FontInfo, FontVariant};
use typst_kit::fonts::{self, FontStore};

static BUNDLED: LazyLock<FontStore> = LazyLock::new(bundled);

/// Where a family is installed too, ours is used, so that pages are the same on every machine.
static WITH_SYSTEM: LazyLock<FontStore> = LazyLock::new(|| {
    let (mut store, mut found) = (bundled(), fonts::system().collect::<Vec<_>>());
    found.retain(|(_, info)| faces::bundled(&info.family).is_none() && !info.is_last_resort());
    found.sort_by(|(one, _), (other, _)| (&one.path, one.index).cmp(&(&other.path, other.index)));
    store.extend(found);
    store
});

fn bundled() -> FontStore {
    let mut store = FontStore::new();
    for family in faces::FAMILIES {
        let mut files = faces::bundled(family).map_or(Vec::new(), Vec::from);
        // A variable font holds the bold too.
        files.dedup_by_key(|file| file.as_ptr());
        for font in files.into_iter().filter_map(|file| Font::new(Bytes::new(file), 0)) {
            let info = FontInfo { family: family.into(), ..font.info().clone() };
            store.push((font, info));
        }
    }
    for (family, file) in faces::of_formulas() {
        let Some(font) = Font::new(Bytes::new(file), 0) else { continue };
        // Their letters are not always the ones that they stand for, so no text may fall back to them.
        let info = FontInfo { family, coverage: Coverage::from_vec(Vec::new()), ..font.info().clone() };
        store.push((font, info));
    }
    store
}

/// Characters that steer their neighbours, and need no glyph.
fn is_unseen(letter: char) -> bool {
    letter.is_whitespace()
        || matches!(letter, '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(letter, '\u{2060}'..='\u{206f}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}' | '\u{e0000}'..='\u{e0fff}')
}

pub(super) fn can_show(store: &FontStore, letter: char) -> bool {
    let text = letter.encode_utf8(&mut [0; 4]).to_owned();
    is_unseen(letter) || store.book().select_fallback(None, FontVariant::default(), &text).is_some()
}

pub(super) fn has_family(store: &FontStore, name: &str) -> bool {
    store.book().contains_family(&name.to_lowercase())
}

/// The fonts for a text in this theme and with these characters.
pub(super) fn store(theme: &Theme, mut letters: impl Iterator<Item = char>) -> &'static FontStore {
    let has_faces = theme.faces.all().iter().all(|names| faces::bundled(&names[0]).is_some());
    // Some of the signs that our fonts have are emoji too, which are better in colour.
    let is_emoji = |letter: char| matches!(letter, '\u{fe0f}' | '\u{1f000}'..='\u{1faff}');
    if has_faces && letters.all(|it| !is_emoji(it) && can_show(&BUNDLED, it)) {
        &BUNDLED
    } else {
        &WITH_SYSTEM
    }
}
