//! Arranges the bars and panels around the page.

use std::path::Path;

use egui::{CentralPanel, Frame, Margin, Panel, Ui};
use recto_page::theme::Palette;

use super::App;
use super::exports::Running;
use crate::window::command::Command;
use crate::window::menu::Menus;
use crate::window::panels::problems;
use crate::window::settings::SIDEBAR_WIDTHS;
use crate::window::{drop_target, notice, status, strip};

/// The least that a panel leaves to what lies beside it.
const MIN_SIDE: f32 = 90.0;

impl App {
    /// Draws the whole window, and gives what the user asked for.
    pub(super) fn draw(&mut self, ui: &mut Ui) -> Vec<Command> {
        let ctx = ui.ctx().clone();
        let palette = Palette::of(ui.visuals().dark_mode);

        self.themes.take_if(|_| !egui::Popup::is_any_open(&ctx));
        let mut commands = vec![Command::pressed(&ctx), self.menus(palette).bar(ui)];
        commands.push(status::bar(
            ui,
            &mut self.tabs.front_mut().preview,
            &self.preferences.settings,
            palette,
        ));
        commands.push(self.sidebar(ui, palette));
        commands.push(strip::show(ui, &self.tabs, palette));
        commands.push(self.find_bar(ui, palette));
        commands.push(self.problems(ui, palette));

        let (area, tab) = (ui.available_rect_before_wrap(), self.tabs.front_mut());
        let paper = CentralPanel::no_frame().frame(Frame::NONE.fill(palette.page));
        commands.push(paper.show(ui, |ui| tab.show(ui, self.shows_pages, palette)).inner);
        let standing = tab.preview.notice(&self.preferences.settings).into_iter();
        commands.push(notice::stack(
            &ctx,
            area,
            &standing.chain(self.running.iter().map(Running::notice)).collect::<Vec<_>>(),
            self.notice.as_mut(),
            palette,
        ));
        commands.push(drop_target::overlay(&ctx, area, palette));
        commands.into_iter().flatten().collect()
    }

    fn menus<'a>(&'a self, palette: &'a Palette) -> Menus<'a> {
        Menus {
            tabs: &self.tabs,
            settings: &self.preferences.settings,
            editors: self.editors.as_deref(),
            themes: self.themes.as_deref(),
            shows_pages: self.shows_pages,
            is_pinned: self.project.as_ref().map(|project| project.is_pinned),
            exports_on_save: self.tabs.front().preview.path().and_then(|path| self.repeats.is_on(path)),
            shows_outline: self.shows_outline(),
            palette,
            chosen: None,
        }
    }

    fn shows_outline(&self) -> bool {
        let window = &self.preferences.settings.window;
        if self.project.is_some() { window.outline_with_folder } else { window.outline }
    }

    /// The folder's files above the outline, or whichever of the two there is.
    fn sidebar(&mut self, ui: &mut Ui, palette: &Palette) -> Option<Command> {
        let shows_outline = self.shows_outline();
        if self.project.is_none() && !shows_outline {
            return None;
        }
        let (preview, width) =
            (&mut self.tabs.front_mut().preview, &mut self.preferences.settings.window.sidebar_width);
        let path = preview.path().map(Path::to_owned);
        let mut outline = |ui: &mut Ui| {
            ui.take_available_space();
            let offset = preview.reading_offset();
            preview.outline.show(ui, &preview.survey()?, offset, palette)
        };
        let contents = |ui: &mut Ui| {
            ui.take_available_space();
            let Some(project) = &mut self.project else { return outline(ui) };
            let height = ui.available_height();
            let lower =
                Panel::bottom("outline").frame(Frame::NONE).resizable(true).default_size(height * 0.42);
            let lower = lower.size_range(MIN_SIDE..=(height - MIN_SIDE).max(MIN_SIDE));
            let chosen = shows_outline.then(|| lower.show(ui, outline).inner).flatten();
            let files = |ui: &mut Ui| {
                project.files.show(ui, &project.folder, path.as_deref(), project.is_pinned, palette)
            };
            CentralPanel::no_frame().show(ui, files).inner.or(chosen)
        };

        let [least, most] = SIDEBAR_WIDTHS.map(|width| width as f32);
        let widths = least..=(ui.available_width() * 0.6).clamp(least, most);
        let panel = Panel::left("sidebar").frame(Frame::NONE.fill(palette.chrome)).resizable(true);
        let shown = panel.default_size(*width as f32).size_range(widths).show(ui, contents);
        // A narrow window squeezes the sidebar too, but only a drag is the user's wish.
        if ui.input(|input| input.pointer.is_decidedly_dragging()) {
            *width = shown.response.rect.width().round() as u32;
        }
        shown.inner
    }

    fn find_bar(&mut self, ui: &mut Ui, palette: &Palette) -> Option<Command> {
        let tab = Some(self.tabs.front_mut()).filter(|tab| tab.is_finding)?;
        let frame = Frame::NONE.fill(palette.chrome).inner_margin(Margin::symmetric(10, 5));
        Panel::top("find bar")
            .frame(frame)
            .show(ui, |ui| tab.find.show(ui, &mut tab.preview.page, palette))
            .inner
    }

    fn problems(&self, ui: &mut Ui, palette: &Palette) -> Option<Command> {
        let preview = &self.tabs.front().preview;
        let folder =
            preview.path().and_then(Path::parent).filter(|_| self.preferences.settings.window.problems)?;
        let heights = MIN_SIDE..=(ui.available_height() - MIN_SIDE).max(MIN_SIDE);
        let panel = Panel::bottom("problems").frame(Frame::NONE.fill(palette.chrome)).resizable(true);
        let contents = |ui: &mut Ui| {
            ui.take_available_space();
            problems::show(ui, &*preview.survey()?, folder, palette)
        };
        panel.default_size(160.0).size_range(heights).show(ui, contents).inner
    }
}
