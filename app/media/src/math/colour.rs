//! The colours that a formula can name.

use ratex_types::Color;

/// The colours of LaTeX's `dvipsnames` that CSS has no name for.
const PRINTERS: &str = "Apricot FBB982 Bittersweet C04F17 BlueGreen 00B3B8 BrickRed B6321C BurntOrange F7921D \
    CarnationPink F282B4 Cerulean 00A2E3 Dandelion FDBC42 Emerald 00A99D JungleGreen 00A99A Mahogany A9341F Melon F89E7B \
    Mulberry A93C93 NavyBlue 006EB8 OliveGreen 3C8031 Peach F7965A Periwinkle 7977B8 PineGreen 008B72 ProcessBlue 00B0F0 \
    RawSienna 974006 RedOrange F26035 RedViolet A1246B Rhodamine EF559F RoyalPurple 613F99 RubineRed ED017D Sepia 671800 \
    TealBlue 00AEB3 VioletRed EF58A0 WildStrawberry EE2967 YellowOrange FAA21A";

/// The six hexadecimal digits of a colour.
pub(super) fn hex_colour(name: &str) -> Option<String> {
    let name = name.trim();
    let own = Color::parse(name)
        .map(|Color { r, g, b, .. }| [r, g, b].map(|channel| (channel * 255.0).round() as u8));
    let channels =
        own.or_else(|| name.parse().ok().map(|svgtypes::Color { red, green, blue, .. }| [red, green, blue]));
    let printers = || PRINTERS.split(' ').skip_while(|known| *known != name).nth(1).map(String::from);
    channels.map(|channels| channels.map(|channel| format!("{channel:02X}")).concat()).or_else(printers)
}

/// `tex` with digits in place of the names that the typesetter lacks.
pub(super) fn with_known_colours(tex: &str) -> String {
    let (mut out, mut due) = (String::new(), 0);
    for piece in tex.split_inclusive('{') {
        let unknown =
            piece.split_once('}').filter(|(name, _)| due > 0 && Color::parse(name.trim()).is_none());
        match unknown.and_then(|(name, rest)| Some((hex_colour(name)?, rest))) {
            Some((digits, rest)) => out.extend([&digits, "}", rest]),
            None => out.push_str(piece),
        }
        due = match piece.trim_end_matches(['{', ' ']).rsplit('\\').next() {
            Some("fcolorbox") => 2,
            Some("color" | "textcolor" | "colorbox") => 1,
            _ => due.max(1) - 1,
        };
    }
    out
}
