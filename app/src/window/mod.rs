//! The window: everything around the page.
//!
//! Menus, shortcuts, drops and links each yield a [`Command`](command::Command), and
//! [`App::apply`] carries it out. Whatever could block runs on another thread and reports back.

mod app;
mod command;
mod desktop;
mod drop_target;
mod editor;
mod export;
mod jobs;
mod keys;
mod menu;
mod names;
mod notice;
mod pages;
mod panels;
mod paths;
mod placement;
#[cfg(target_os = "linux")]
mod portal;
mod preferences;
mod preview;
mod repeats;
mod settings;
mod status;
mod strip;
mod tab;
mod tabs;
#[cfg(test)]
mod tests;

use std::path::PathBuf;
use std::sync::Arc;

use recto_parser::Dialect;

use crate::channel::Directory;
use crate::document::reading::Habits;
use app::App;
use settings::Store;

const ICON: &[u8] = include_bytes!("../../../assets/icon.png");

/// Shows the window until it is closed.
pub fn run(paths: Vec<PathBuf>, dialect: Option<Dialect>) -> Result<(), String> {
    let paths = if cfg!(windows) { leave_working_folder(paths) } else { paths };
    // The file is read and parsed while the system makes the window.
    let app = App::new(paths, dialect, Arc::new(desktop::System), Store::of_user());
    let viewport =
        app.viewport().with_app_id("recto").with_min_inner_size([360.0, 240.0]).with_drag_and_drop(true);
    let viewport = viewport.with_icon(eframe::icon_data::from_png_bytes(ICON).unwrap_or_default());
    // Vsync stays on: eframe does not wait for it on Wayland, where a hidden window would block.
    let options = eframe::NativeOptions {
        viewport,
        event_loop_builder: Some(Box::new(choose_protocol)),
        system_font_fallback: false,
        ..Default::default()
    };
    let start = |creation: &eframe::CreationContext| {
        recto_page::theme::use_system_fonts(&creation.egui_ctx);
        creation
            .winit_window()
            .into_iter()
            .for_each(|window| placement::keep_on_screen(window, app.position()));
        app.attach(&creation.egui_ctx).listen(Directory::of_user())
    };
    eframe::run_native("Recto", options, Box::new(|creation| Ok(Box::new(start(creation)))))
        .map_err(|error| explain(&error))
}

/// Windows does not let a program's working folder be renamed, and Explorer starts Recto in that of the document.
/// Gives the paths as they are from anywhere.
fn leave_working_folder(paths: Vec<PathBuf>) -> Vec<PathBuf> {
    let paths = paths.into_iter().map(|path| std::path::absolute(&path).unwrap_or(path)).collect();
    if let Some(home) = std::env::home_dir() {
        std::env::set_current_dir(home).ok();
    }
    paths
}

/// How a window that started now would read documents.
pub fn stored_habits() -> Habits {
    let store = Store::of_user();
    app::habits(&app::first_habits(None, &store), &store.load().0, None)
}

/// GNOME draws no title bar for a Wayland window, so there Recto uses XWayland if it can.
fn choose_protocol(_builder: &mut eframe::EventLoopBuilder<eframe::UserEvent>) {
    #[cfg(target_os = "linux")]
    {
        let variable = |name| std::env::var(name).unwrap_or_default();
        if variable("XDG_CURRENT_DESKTOP").contains("GNOME") && !variable("DISPLAY").is_empty() {
            winit::platform::x11::EventLoopBuilderExtX11::with_x11(_builder);
        }
    }
}

fn explain(error: &eframe::Error) -> String {
    use eframe::Error::{Glutin, NoGlutinConfigs, OpenGL, WinitEventLoop};
    use winit::error::EventLoopError;

    let cause = match error {
        WinitEventLoop(EventLoopError::ExitFailure(_)) => {
            return "the connection to the desktop was lost".into();
        }
        WinitEventLoop(_) if cfg!(all(unix, not(target_os = "macos"))) => {
            "there is no display; DISPLAY or WAYLAND_DISPLAY must name a running desktop".into()
        }
        Glutin(_) | NoGlutinConfigs(..) | OpenGL(_) => {
            "OpenGL 2.0 or later is missing; install a graphics driver, such as Mesa".into()
        }
        _ => error.to_string(),
    };
    format!("cannot open a window: {cause}. `recto export` works without one")
}
