//! The window's state, and the one function that changes it on the user's behalf.

use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{CentralPanel, Context, Frame, Theme, Ui, ViewportCommand, Visuals, gui_zoom};
use recto_parser::{Destination, Dialect};

use super::command::Command;
use super::desktop::{Desktop, is_markdown};
use super::export::Export;
use super::jobs::{Jobs, Waker};
use super::notice::{Notice, Tone, file_name};
use super::tab::Tab;
use super::{drop_target, menu, notice, status};
use crate::theme::{self, Palette};

/// What a file dialog was opened for.
enum Purpose {
    Open,
    Export(Export),
}

/// How a job ended.
enum Outcome {
    Answered(Purpose, io::Result<Option<PathBuf>>),
    Done(Option<Notice>),
}

pub struct App {
    tab: Tab,
    /// Takes the place of `tab` once it has been read, so that a file which cannot be opened costs
    /// the reader nothing.
    opening: Option<Tab>,
    /// The result of the latest command.
    notice: Option<Notice>,
    dialog_is_open: bool,
    desktop: Arc<dyn Desktop>,
    jobs: Jobs<Outcome>,
    waker: Waker,
}

impl App {
    /// Starts reading the document. No window is needed yet.
    pub fn new(paths: Vec<PathBuf>, dialect: Dialect, desktop: Arc<dyn Desktop>) -> Self {
        let waker = Waker::default();
        let notice = only_the_first(&paths);
        let tab = match paths.into_iter().next() {
            Some(path) => Tab::open(path, dialect, waker.clone()),
            None => Tab::welcome(dialect, waker.clone()),
        };
        let jobs = Jobs::new(waker.clone());
        Self { tab, opening: None, notice, dialog_is_open: false, desktop, jobs, waker }
    }

    /// Moves into a window.
    pub fn attach(self, ctx: &Context) -> Self {
        theme::install(ctx);
        ctx.options_mut(|options| {
            // Zooming is a command like any other.
            options.zoom_with_keyboard = false;
            // Where the system states no preference, a page is white.
            options.fallback_theme = Theme::Light;
        });
        self.waker.attach(ctx);
        self
    }

    pub fn title(&self) -> String {
        self.tab.name()
    }

    pub fn apply(&mut self, command: Command, ctx: &Context) {
        match command {
            Command::ChooseFile => self.ask(Purpose::Open),
            Command::Open(paths) => self.open(paths),
            Command::Follow(destination) => self.follow(destination),
            Command::Reload => self.tab.reload(),
            Command::Export(format) => {
                if let Some(export) = self.tab.export(format) {
                    self.ask(Purpose::Export(export));
                }
            }
            Command::Copy => self.tab.page.copy(ctx),
            Command::SelectAll => self.tab.page.select_all(),
            Command::LoadRemotePictures => self.tab.allow_remote(),
            Command::SetTypeface(typeface) => theme::set_typeface(ctx, typeface),
            Command::ShowSyntaxGuide => self.opening = Some(Tab::syntax_guide(self.waker.clone())),
            Command::SetDialect(dialect) => self.tab.set_dialect(dialect),
            Command::SetTheme(theme) => ctx.set_theme(theme),
            Command::ZoomIn => gui_zoom::zoom_in(ctx),
            Command::ZoomOut => gui_zoom::zoom_out(ctx),
            Command::ActualSize => ctx.set_zoom_factor(1.0),
            Command::DismissNotice => self.notice = None,
            Command::Quit => ctx.send_viewport_cmd(ViewportCommand::Close),
        }
        ctx.request_repaint();
    }

    fn open(&mut self, paths: Vec<PathBuf>) {
        self.notice = only_the_first(&paths);
        let first = paths.into_iter().next();
        self.opening = first.map(|path| Tab::open(path, self.tab.dialect(), self.waker.clone()));
    }

    /// A document may come from a stranger, so only web and mail addresses reach another program.
    fn follow(&mut self, destination: Destination) {
        match destination {
            Destination::Web(address) | Destination::Mail(address) => {
                let desktop = Arc::clone(&self.desktop);
                self.jobs.start(move || {
                    let failure =
                        |cause| Notice::new(Tone::Failure, format!("Could not open {address}"), cause);
                    Outcome::Done(desktop.visit(&address).err().map(failure))
                });
            }
            Destination::File { path, .. } if is_markdown(&path) => self.open(vec![path]),
            Destination::Fragment(id) => {
                let detail = format!("Nothing in this document is named #{id}.");
                self.notice = Some(Notice::new(Tone::Remark, "This link leads nowhere", detail));
            }
            _ => {
                let detail = "Recto follows only links to Markdown files, web pages and mail addresses.";
                self.notice = Some(Notice::new(Tone::Remark, "This link was not opened", detail));
            }
        }
    }

    fn ask(&mut self, purpose: Purpose) {
        if std::mem::replace(&mut self.dialog_is_open, true) {
            return;
        }
        let desktop = Arc::clone(&self.desktop);
        let folder = self.tab.path().and_then(Path::parent).map(Path::to_owned);
        self.jobs.start(move || {
            let answer = match &purpose {
                Purpose::Open => desktop.choose_file(folder.as_deref()),
                Purpose::Export(export) => desktop.choose_target(&export.proposal()),
            };
            Outcome::Answered(purpose, answer)
        });
    }

    fn conclude(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Answered(purpose, answer) => {
                self.dialog_is_open = false;
                match (purpose, answer) {
                    (Purpose::Open, Ok(Some(path))) => self.open(vec![path]),
                    (Purpose::Export(export), Ok(Some(target))) => {
                        self.jobs.start(move || Outcome::Done(Some(export.run(target))));
                    }
                    (_, Ok(None)) => {}
                    (_, Err(cause)) => {
                        self.notice = Some(Notice::new(Tone::Failure, "Could not ask for a file", cause));
                    }
                }
            }
            Outcome::Done(notice) => self.notice = notice.or(self.notice.take()),
        }
    }

    fn finish_opening(&mut self, ctx: &Context) {
        let Some(mut tab) = self.opening.take() else { return };
        tab.update();
        if tab.has_content() {
            self.tab = tab;
            ctx.send_viewport_cmd(ViewportCommand::Title(self.title()));
        } else if let Some(error) = tab.error() {
            self.notice = Some(Notice::new(Tone::Failure, format!("Could not open {}", tab.name()), error));
        } else {
            self.opening = Some(tab);
        }
    }
}

impl eframe::App for App {
    /// Takes in what other threads have done. This runs while the window is hidden too.
    fn logic(&mut self, ctx: &Context, _: &mut eframe::Frame) {
        while let Some(outcome) = self.jobs.take_finished() {
            self.conclude(outcome);
        }
        self.finish_opening(ctx);
        self.tab.update();
    }

    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        let ctx = ui.ctx().clone();
        let palette = Palette::of(ui.visuals().dark_mode);

        let mut commands = vec![Command::pressed(&ctx), menu::bar(ui, &self.tab, palette)];
        commands.push(status::bar(ui, &self.tab, palette));
        let area = ui.available_rect_before_wrap();
        let paper = CentralPanel::no_frame().frame(Frame::NONE.fill(palette.page));
        commands.push(paper.show(ui, |ui| self.tab.show(ui)).inner);
        commands.push(notice::stack(&ctx, area, self.tab.notice().as_ref(), self.notice.as_mut(), palette));
        commands.push(drop_target::overlay(&ctx, area, palette));

        for command in commands.into_iter().flatten() {
            self.apply(command, &ctx);
        }
    }

    fn clear_color(&self, visuals: &Visuals) -> [f32; 4] {
        Palette::of(visuals.dark_mode).page.to_normalized_gamma_f32()
    }
}

/// Says so when some of the files that were asked for are left unopened.
fn only_the_first(paths: &[PathBuf]) -> Option<Notice> {
    let [first, _, ..] = paths else { return None };
    let detail = format!("{} is the first of the {} that were given.", file_name(first), paths.len());
    Some(Notice::new(Tone::Remark, "Recto shows one file at a time", detail))
}
