//! The window's state, and the one function that changes it on the user's behalf.

mod calls;
mod copying;
mod editing;
mod errands;
mod exports;
mod finding;
mod project;
mod reading;
mod screen;
mod session;
mod sidebar;
mod tools;

use std::path::PathBuf;
use std::sync::Arc;

use egui::{Context, Theme, Ui, ViewportBuilder, ViewportCommand, Visuals};
use recto_page::theme::{self, Palette};
use recto_parser::Dialect;
use recto_present::Flaw;
use tempfile::TempDir;

use super::command::{Command, Tool};
use super::desktop::Desktop;
use super::jobs::{Jobs, Waker};
use super::keys::Keys;
use super::notice::{Notice, Tone};
use super::panels::marks::MarksPanel;
use super::panels::quick_open::QuickOpen;
use super::panels::statistics::StatisticsPanel;
use super::preferences::Preferences;
use super::preview::{BLANK, SYNTAX_GUIDE, WELCOME};
use super::repeats::Repeats;
use super::tab::{Cause, Step};
use super::tabs::Tabs;
use crate::channel::Listener;
use crate::document::loader::Origin;
use crate::document::reading::Reading;
use crate::window::editor::Editor;
use crate::window::settings::{Keeper, Session, Store};
use errands::Outcome;
use exports::Running;
use project::Project;
pub use reading::{first_habits, habits};
use sidebar::Sidebar;

pub struct App {
    tabs: Tabs,
    project: Option<Project>,
    preferences: Preferences,
    session: Keeper<Session>,
    /// Whether the settings file has been opened in the editor.
    follows_settings: bool,
    sidebar: Sidebar,
    tool: Option<Tool>,
    statistics: StatisticsPanel,
    marks: MarksPanel,
    quick_open: Option<QuickOpen>,
    keys: Keys,
    repeats: Repeats,
    running: Vec<Running>,
    /// Made for the first print.
    print_folder: Option<TempDir>,
    shows_pages: bool,
    /// The user's own, while a menu that has asked for them is open.
    themes: Option<Vec<String>>,
    /// The installed editors, once a menu has asked for them.
    editors: Option<Vec<Editor>>,
    /// The result of the latest command.
    notice: Option<Notice>,
    /// One that has been dismissed, though its cause stands.
    hushed: Option<Notice>,
    /// What the system's window is called.
    title: String,
    dialog_is_open: bool,
    /// Hears editors, and `recto --reuse`.
    listener: Option<Listener>,
    desktop: Arc<dyn Desktop>,
    jobs: Jobs<Outcome>,
    waker: Waker,
}

impl App {
    /// Starts reading the documents or, with no paths, those that were last open. No window is needed yet.
    pub fn new(
        paths: Vec<PathBuf>,
        dialect: Option<Dialect>,
        desktop: Arc<dyn Desktop>,
        store: Store,
    ) -> Self {
        let waker = Waker::default();
        let named = first_habits(dialect, &store);
        let (last, session) = session::open(&store, paths.is_empty(), waker.clone());
        let (mut preferences, notice) = Preferences::load(store, waker.clone());
        let opens_newest = last.as_ref().is_none_or(|last| last.tabs.is_empty());
        let Session { folder: root, pinned, tabs: files } =
            last.unwrap_or_else(|| session::of_arguments(paths, &mut preferences.settings));
        let window = &preferences.settings.window;
        let tool =
            window.problems.then_some(Tool::Problems).or(window.statistics.then_some(Tool::Statistics));
        let habits = habits(&named, &preferences.settings, root.as_deref());
        let tabs = Tabs::new(files, if root.is_some() { BLANK } else { WELCOME }, habits, &waker);
        let mut app = Self {
            title: tabs.front().preview.name(),
            tabs,
            project: None,
            preferences,
            session,
            follows_settings: false,
            sidebar: Sidebar::default(),
            tool,
            statistics: StatisticsPanel::default(),
            marks: MarksPanel::default(),
            quick_open: None,
            keys: Keys::default(),
            hushed: None,
            repeats: Repeats::new(waker.clone()),
            running: Vec::new(),
            print_folder: None,
            shows_pages: false,
            themes: None,
            editors: None,
            notice,
            dialog_is_open: false,
            listener: None,
            desktop,
            jobs: Jobs::new(waker.clone()),
            waker,
        };
        if let Some(root) = root {
            app.open_folder(root);
        }
        if let Some(project) = &mut app.project {
            (project.is_pinned, project.opens_newest) = (pinned, opens_newest);
        }
        app
    }

    /// Where the window was left.
    pub fn position(&self) -> Option<[i32; 2]> {
        self.preferences.settings.window.position
    }

    /// The window to ask the system for.
    pub fn viewport(&self) -> ViewportBuilder {
        self.preferences.viewport().with_title(self.title())
    }

    /// Moves into a window.
    pub fn attach(mut self, ctx: &Context) -> Self {
        // If the folder's newest file has been found by now, it can be in the first frame.
        self.follow_folder();
        theme::install(ctx);
        ctx.options_mut(|options| {
            // Zooming is a command like any other.
            options.zoom_with_keyboard = false;
            // Where the system states no preference, a page is white.
            options.fallback_theme = Theme::Light;
        });
        self.preferences.dress(ctx);
        self.waker.attach(ctx);
        let (desktop, ctx) = (Arc::clone(&self.desktop), ctx.clone());
        recto_threads::start_once("appearance", move || {
            desktop.watch_darkness(&|is_dark| {
                ctx.options_mut(|options| options.fallback_theme = Theme::from_dark_mode(is_dark));
                ctx.request_repaint();
            });
        });
        self
    }

    pub fn title(&self) -> String {
        self.tabs.front().preview.name()
    }

    pub fn apply(&mut self, command: Command, ctx: &Context) {
        let (tab, settings) = (self.tabs.front_mut(), &mut self.preferences.settings);
        let reading = tab.preview.reading().clone();
        match command {
            Command::ChooseFiles => self.choose_files(),
            Command::ChooseFolder => self.choose_folder(),
            Command::Open(paths) => self.look_up(paths),
            Command::OpenRecent(path) => self.look_up_recent(path),
            Command::ClearRecent => settings.recent.clear(),
            Command::ShowSyntaxGuide => self.tabs.open(SYNTAX_GUIDE, true),
            Command::ShowFile(path) => self.tabs.show_from_folder(Origin::File(path), Cause::Chosen),
            Command::TogglePin => self.project.iter_mut().for_each(|project| project.is_pinned ^= true),
            Command::GatherBook => self.choose_book(),
            Command::CloseFolder => self.close_folder(),
            Command::QuickOpen => self.start_quick_open(),
            Command::CloseQuickOpen => self.quick_open = None,
            Command::ShowPlace(file, location) => self.show_place(file, &location),

            Command::SelectTab(index) => self.tabs.select(index),
            Command::NextTab => self.tabs.turn(true),
            Command::PreviousTab => self.tabs.turn(false),
            Command::CloseTab(index) => self.tabs.close(index.unwrap_or(self.tabs.front_index())),
            Command::Follow(destination) => self.follow(destination),
            Command::GoTo(offset) => tab.go_to_offset(offset),
            Command::Back => tab.retrace(Step::Back),
            Command::Forward => tab.retrace(Step::Forward),

            Command::Reload => self.read(reading),
            Command::SetDialect(path, dialect) => self.choose_dialect(path, dialect),
            Command::ChooseWorks(folder) => self.choose_works(folder),
            Command::SetWorks(folder, files) => self.set_works(folder, files),
            Command::ToggleLineBreaks => {
                settings.line_breaks ^= true;
                self.update_habits();
            }
            Command::SetEncoding(encoding) => self.read(Reading { encoding, ..reading }),
            Command::SetChanges(changes) => self.read(Reading { changes, ..reading }),
            Command::LoadRemotePictures => tab.preview.allows_remote = true,
            Command::Export(format) => self.choose_target(format),
            Command::ExportAgain => self.export_again(),
            Command::ToggleExportOnSave => self.toggle_export_on_save(),
            Command::CancelExport => self.cancel_exports(),
            Command::Print => self.print(),
            Command::OpenExport(file) => self.open_export(file, false),
            Command::ShowInFolder(file) => self.open_export(file, true),
            Command::GoToIn(path, offset) => self.go_to_in(path, offset),

            Command::Edit(location) => self.edit(move || location),
            Command::EditAt(offset) => self.edit_at(offset),
            Command::EditHere => self.edit_at(self.tabs.front().preview.reading_offset()),
            Command::DetectEditors => self.detect_editors(),
            Command::SetEditor(command) => settings.editor = command,
            Command::EditWith(command, location) => self.edit_with(command, Some(location)),
            Command::ChooseEditor(location) => self.choose_editor(location),
            Command::EditSettings => self.edit_settings(),

            // Pages are pictures, so these go back to the text.
            Command::Find | Command::SelectAll | Command::ToggleTool(Tool::Marks) if self.shows_pages => {
                self.apply(Command::TogglePages, ctx);
                self.apply(command, ctx);
            }
            Command::Copy(form) => self.copy(form, ctx),
            Command::SelectAll => tab.preview.page.select_all(),
            Command::Find => {
                tab.is_finding = true;
                tab.find.focus(tab.preview.page.find_from_selection());
            }
            Command::FindInFiles => self.find_in_files(ctx),
            Command::FindNext | Command::FindPrevious if !tab.is_finding => self.apply(Command::Find, ctx),
            Command::FindNext => tab.find.step(true),
            Command::FindPrevious => tab.find.step(false),
            Command::CloseFind => {
                tab.is_finding = false;
                tab.find.close(&mut tab.preview.page);
            }

            Command::TogglePages => {
                self.apply(Command::CloseFind, ctx);
                self.shows_pages ^= true;
                self.tabs.leave_pages();
            }
            Command::ToggleOutline => self.toggle_outline(ctx),
            Command::ToggleSidebar => self.toggle_sidebar(ctx),
            Command::ToggleTool(tool) => self.toggle_tool(tool, ctx),
            Command::Focus { is_forward } => self.move_focus(is_forward, ctx),
            Command::ToggleMarks(flaw) => {
                settings.toggle_marks(flaw);
                // The list is written in the panel.
                if flaw == Flaw::Avoided
                    && settings.avoid.is_empty()
                    && settings.checks().flaws.contains(&flaw)
                {
                    self.set_tool(Some(Tool::Marks));
                }
            }
            Command::SetAvoided(words) => settings.avoid = words,
            Command::ListMarks(finding) => {
                self.marks.narrow_to(finding);
                self.set_tool(Some(Tool::Marks));
            }
            Command::GoToMark(finding) => tab.preview.page.go_to_mark(&finding),
            Command::SetTarget(target) => self.set_target(target),
            Command::ToggleGoToEdit => settings.go_to_edit ^= true,
            Command::ToggleRemotePictures => settings.remote_pictures ^= true,
            Command::ToggleKeepOnTop => {
                settings.keep_on_top ^= true;
                ctx.send_viewport_cmd(ViewportCommand::WindowLevel(self.preferences.level()));
            }
            Command::ListThemes => self.list_themes(),
            Command::SetTheme(name) => self.set_theme(name),
            Command::ChooseTheme => self.choose_theme(),
            Command::SetTypeface(typeface) => settings.typeface = typeface,
            Command::SetAppearance(appearance) => settings.appearance = appearance,
            Command::ZoomIn => settings.step_zoom(1.0),
            Command::ZoomOut => settings.step_zoom(-1.0),
            Command::ActualSize => settings.zoom = 1.0,
            Command::DismissNotice => self.notice = None,
            Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),
        }
        self.preferences.dress(ctx);
        ctx.request_repaint();
    }

    fn tell(&mut self, notice: Option<Notice>) {
        self.notice = notice.or(self.notice.take());
    }
}

impl eframe::App for App {
    /// Takes in what other threads have done. This runs while the window is hidden too.
    fn logic(&mut self, ctx: &Context, _: &mut eframe::Frame) {
        while let Some(outcome) = self.jobs.take_finished() {
            let failure = |fault| Notice::new(Tone::Failure, "Could not finish that", fault);
            self.conclude(outcome.unwrap_or_else(|fault| Outcome::Done(Some(failure(fault)))), ctx);
        }
        self.follow_folder();
        self.answer_calls(ctx);
        let notice = self.tabs.update(&self.preferences.settings);
        self.tell(notice);
        self.repeat_export();
        self.follow_progress();
        self.follow_settings(ctx);
        self.finish_copy(ctx);
        self.store();
        if self.title != self.title() {
            self.title = self.title();
            ctx.send_viewport_cmd(ViewportCommand::Title(self.title()));
        }
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let ctx = ui.ctx().clone();
        self.preferences.restore(&ctx);
        self.preferences.observe(&ctx);
        for command in self.draw(ui) {
            self.apply(command, &ctx);
        }
        self.search_folder();
        self.store();
    }

    /// On macOS the process ends without dropping the app.
    fn on_exit(&mut self, _: Option<&eframe::glow::Context>) {
        self.preferences.finish();
        self.session.finish();
        (self.print_folder, self.listener) = (None, None);
    }

    fn clear_color(&self, visuals: &Visuals) -> [f32; 4] {
        Palette::of(visuals.dark_mode).page.to_normalized_gamma_f32()
    }
}
