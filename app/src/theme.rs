//! Fonts, colours and the style of egui's own widgets.

use std::sync::Arc;

use damascene_fonts_inter::{INTER_VARIABLE, INTER_VARIABLE_ITALIC};
use damascene_fonts_jetbrains_mono::{JETBRAINS_MONO_VARIABLE, JETBRAINS_MONO_VARIABLE_ITALIC};
use egui::epaint::text::VariationCoords;
use egui::{
    Color32, Context, CornerRadius, FontData, FontDefinitions, FontFamily, FontId, FontTweak, Margin, Shadow,
    Stroke, Style, TextStyle, Theme, vec2,
};

/// The colours of one theme.
#[derive(Debug, PartialEq)]
pub struct Palette {
    /// Behind the document.
    pub page: Color32,
    /// Behind menus and bars.
    pub chrome: Color32,
    /// Behind code and table heads.
    pub panel: Color32,
    pub text: Color32,
    /// Text of second rank.
    pub muted: Color32,
    /// Borders and dividing lines.
    pub rule: Color32,
    /// Links, and whatever is chosen or ticked.
    pub accent: Color32,
    pub success: Color32,
    pub important: Color32,
    pub warning: Color32,
    pub error: Color32,
    /// Behind marked text.
    pub highlight: Color32,
}

const fn rgb(hex: u32) -> Color32 {
    let [_, red, green, blue] = hex.to_be_bytes();
    Color32::from_rgb(red, green, blue)
}

static LIGHT: Palette = Palette {
    page: rgb(0xffffff),
    chrome: rgb(0xf7f7f6),
    panel: rgb(0xf5f6f7),
    text: rgb(0x1f2328),
    muted: rgb(0x5f6772),
    rule: rgb(0xdcdfe3),
    accent: rgb(0x1a62c9),
    success: rgb(0x1a7f37),
    important: rgb(0x7a48d1),
    warning: rgb(0x9a6700),
    error: rgb(0xc9302f),
    highlight: rgb(0xfff0a8),
};

static DARK: Palette = Palette {
    page: rgb(0x1b1d21),
    chrome: rgb(0x232529),
    panel: rgb(0x25282d),
    text: rgb(0xdcdfe4),
    muted: rgb(0x9aa1ab),
    rule: rgb(0x3a3e45),
    accent: rgb(0x77b0fa),
    success: rgb(0x62c274),
    important: rgb(0xb793f7),
    warning: rgb(0xdfae4a),
    error: rgb(0xf4827b),
    highlight: rgb(0x57491a),
};

impl Palette {
    /// The dark palette or the light one.
    pub fn of(dark: bool) -> &'static Self {
        if dark { &DARK } else { &LIGHT }
    }
}

/// One of the bundled typefaces, in one weight and slant.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Face {
    pub mono: bool,
    pub bold: bool,
    pub italic: bool,
}

impl Face {
    /// The name by which egui knows this face.
    pub fn family(self) -> FontFamily {
        match (self.mono, self.bold || self.italic) {
            (false, false) => FontFamily::Proportional,
            (true, false) => FontFamily::Monospace,
            (_, true) => FontFamily::Name(self.name().into()),
        }
    }

    fn name(self) -> String {
        let typeface = if self.mono { "JetBrains Mono" } else { "Inter" };
        let weight = if self.bold { " Bold" } else { "" };
        let slant = if self.italic { " Italic" } else { "" };
        [typeface, weight, slant].concat()
    }

    fn data(self) -> FontData {
        let file = match (self.mono, self.italic) {
            (false, false) => INTER_VARIABLE,
            (false, true) => INTER_VARIABLE_ITALIC,
            (true, false) => JETBRAINS_MONO_VARIABLE,
            (true, true) => JETBRAINS_MONO_VARIABLE_ITALIC,
        };
        let coords = VariationCoords::new([("wght", if self.bold { 650.0 } else { 400.0 })]);
        FontData::from_static(file).tweak(FontTweak { coords, ..FontTweak::default() })
    }
}

/// Gives the context its fonts, and a style for each theme.
pub fn install(ctx: &Context) {
    ctx.set_fonts(fonts());
    ctx.style_mut_of(Theme::Light, |style| restyle(style, &LIGHT));
    ctx.style_mut_of(Theme::Dark, |style| restyle(style, &DARK));
    // About three lines of text for a notch of the wheel.
    ctx.options_mut(|options| options.input_options.line_scroll_speed = 72.0);
}

fn fonts() -> FontDefinitions {
    let mut fonts = FontDefinitions::empty();
    for bits in 0..8 {
        let face = Face { mono: bits & 1 != 0, bold: bits & 2 != 0, italic: bits & 4 != 0 };
        // Each typeface has symbols that the other lacks.
        let fallback = Face { mono: !face.mono, ..face };
        fonts.font_data.insert(face.name(), Arc::new(face.data()));
        fonts.families.insert(face.family(), vec![face.name(), fallback.name()]);
    }
    fonts
}

fn restyle(style: &mut Style, palette: &Palette) {
    style.text_styles.extend([
        (TextStyle::Small, FontId::proportional(11.5)),
        (TextStyle::Body, FontId::proportional(13.0)),
        (TextStyle::Button, FontId::proportional(13.0)),
        (TextStyle::Monospace, FontId::monospace(12.5)),
        (TextStyle::Heading, FontId::new(18.0, Face { bold: true, ..Face::default() }.family())),
    ]);
    style.interaction.selectable_labels = false;
    style.spacing.item_spacing = vec2(8.0, 4.0);
    style.spacing.button_padding = vec2(10.0, 4.0);
    style.spacing.interact_size.y = 24.0;
    style.spacing.menu_margin = Margin::same(6);

    let visuals = &mut style.visuals;
    let shadow = Color32::from_black_alpha(if visuals.dark_mode { 90 } else { 28 });
    visuals.panel_fill = palette.chrome;
    visuals.window_fill = if visuals.dark_mode { palette.panel } else { palette.page };
    visuals.window_stroke = Stroke::new(1.0, palette.rule);
    visuals.window_corner_radius = CornerRadius::same(10);
    visuals.menu_corner_radius = CornerRadius::same(8);
    visuals.popup_shadow = Shadow { offset: [0, 4], blur: 14, spread: 0, color: shadow };
    visuals.window_shadow = Shadow { offset: [0, 8], blur: 28, spread: 0, color: shadow };
    visuals.extreme_bg_color = palette.page;
    visuals.faint_bg_color = palette.panel;
    visuals.code_bg_color = palette.panel;
    visuals.weak_text_color = Some(palette.muted);
    visuals.hyperlink_color = palette.accent;
    visuals.warn_fg_color = palette.warning;
    visuals.error_fg_color = palette.error;
    visuals.selection.bg_fill = palette.accent.gamma_multiply(0.25);
    visuals.selection.stroke = Stroke::new(1.0, palette.text);

    let widgets = &mut visuals.widgets;
    for (widget, shade) in [
        (&mut widgets.noninteractive, 0.0),
        (&mut widgets.inactive, 0.07),
        (&mut widgets.hovered, 0.11),
        (&mut widgets.open, 0.11),
        (&mut widgets.active, 0.16),
    ] {
        widget.bg_fill = palette.chrome.lerp_to_gamma(palette.text, shade);
        widget.weak_bg_fill = widget.bg_fill;
        widget.bg_stroke = Stroke::NONE;
        widget.fg_stroke = Stroke::new(1.0, palette.text);
        widget.corner_radius = CornerRadius::same(5);
        widget.expansion = 0.0;
    }
    widgets.noninteractive.bg_stroke = Stroke::new(1.0, palette.rule);
}
