//! Everything that the user can ask of the window, and the keys that ask for it.

use std::path::PathBuf;

use egui::{Context, Key, KeyboardShortcut, Modifiers, ThemePreference};
use recto_export::Format;
use recto_parser::{Destination, Dialect};

use crate::theme::Typeface;

#[derive(Clone, Debug, PartialEq)]
pub enum Command {
    /// Ask which file to open.
    ChooseFile,
    Open(Vec<PathBuf>),
    Follow(Destination),
    Reload,
    /// Ask where to export, and do so.
    Export(Format),
    Copy,
    SelectAll,
    /// Fetch the open document's pictures from the web.
    LoadRemotePictures,
    SetTypeface(Typeface),
    SetDialect(Dialect),
    SetTheme(ThemePreference),
    ZoomIn,
    ZoomOut,
    ActualSize,
    ShowSyntaxGuide,
    DismissNotice,
    Quit,
}

const fn primary(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

/// A command's first shortcut is the one that its menu item shows.
static SHORTCUTS: &[(KeyboardShortcut, Command)] = &[
    (primary(Key::O), Command::ChooseFile),
    (primary(Key::R), Command::Reload),
    (KeyboardShortcut::new(Modifiers::NONE, Key::F5), Command::Reload),
    (primary(Key::E), Command::Export(Format::Html)),
    (KeyboardShortcut::new(Modifiers::NONE, Key::F1), Command::ShowSyntaxGuide),
    (primary(Key::Plus), Command::ZoomIn),
    (primary(Key::Equals), Command::ZoomIn),
    (primary(Key::Minus), Command::ZoomOut),
    (primary(Key::Num0), Command::ActualSize),
    #[cfg(windows)]
    (KeyboardShortcut::new(Modifiers::ALT, Key::F4), Command::Quit),
    (primary(Key::Q), Command::Quit),
];

/// The menus show these too, but the page or the text field that has the focus answers them.
static EDITING: &[(KeyboardShortcut, Command)] =
    &[(primary(Key::C), Command::Copy), (primary(Key::A), Command::SelectAll)];

impl Command {
    /// The command whose shortcut was pressed in this frame.
    pub fn pressed(ctx: &Context) -> Option<Self> {
        let pressed = ctx.input_mut(|input| SHORTCUTS.iter().find(|(keys, _)| input.consume_shortcut(keys)));
        pressed.map(|(_, command)| command.clone())
    }

    /// The shortcut, as this platform writes it.
    pub fn shortcut_text(&self, ctx: &Context) -> Option<String> {
        let (keys, _) = SHORTCUTS.iter().chain(EDITING).find(|(_, command)| command == self)?;
        let key = keys.logical_key;
        Some(ctx.format_shortcut(keys).replace(key.name(), key.symbol_or_name()))
    }
}
