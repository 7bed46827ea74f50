//! A window without a display, over a folder of its own.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use egui::{DroppedFile, Key, Modifiers, ViewportCommand};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;
use recto_parser::Dialect;
use tempfile::TempDir;

use crate::window::app::App;
use crate::window::command::Command;
use crate::window::desktop::Desktop;

#[track_caller]
pub fn wait(what: &str, mut condition: impl FnMut() -> bool) {
    let deadline = Instant::now() + Duration::from_secs(30);
    while !condition() {
        assert!(Instant::now() < deadline, "gave up waiting for {what}");
        thread::sleep(Duration::from_millis(5));
    }
}

/// What the window asked of the desktop.
#[derive(Debug, PartialEq)]
pub enum Request {
    File(Option<PathBuf>),
    Target(PathBuf),
    Visit(String),
}

/// How a dialog ends.
pub enum Answer {
    Path(PathBuf),
    Cancel,
    Fail,
}

/// A desktop whose dialogs stay open until the test gives their answer.
#[derive(Default)]
pub struct Scripted {
    requests: Mutex<Vec<Request>>,
    answer: Mutex<Option<Answer>>,
}

impl Scripted {
    pub fn script(&self, answer: Answer) {
        *self.answer.lock().unwrap() = Some(answer);
    }

    fn dialog(&self, request: Request) -> io::Result<Option<PathBuf>> {
        self.requests.lock().unwrap().push(request);
        wait("an answer to the dialog", || self.answer.lock().unwrap().is_some());
        match self.answer.lock().unwrap().take().unwrap() {
            Answer::Path(path) => Ok(Some(path)),
            Answer::Cancel => Ok(None),
            Answer::Fail => Err(io::Error::other("no dialog here")),
        }
    }
}

impl Desktop for Scripted {
    fn choose_file(&self, folder: Option<&Path>) -> io::Result<Option<PathBuf>> {
        self.dialog(Request::File(folder.map(Path::to_owned)))
    }

    fn choose_target(&self, proposal: &Path) -> io::Result<Option<PathBuf>> {
        self.dialog(Request::Target(proposal.to_owned()))
    }

    fn visit(&self, address: &str) -> io::Result<()> {
        self.requests.lock().unwrap().push(Request::Visit(address.into()));
        Ok(())
    }
}

#[derive(Debug)]
pub struct Dropped(pub PathBuf);

impl DroppedFile for Dropped {
    fn path(&self) -> &Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        fs::read(&self.0).map_err(|error| error.to_string())
    }
}

pub struct Window {
    pub harness: Harness<'static, App>,
    pub desktop: Arc<Scripted>,
    pub folder: TempDir,
    /// What the app has asked of the system's window.
    pub sent: Vec<ViewportCommand>,
}

impl Window {
    /// Starts with the arguments that `paths` makes from the test's folder.
    pub fn start(paths: impl FnOnce(&Path) -> Vec<PathBuf>) -> Self {
        let folder = TempDir::new().unwrap();
        let desktop = Arc::new(Scripted::default());
        let app = App::new(paths(folder.path()), Dialect::default(), desktop.clone());
        let harness = Harness::builder().with_max_steps(20).build_eframe(|it| app.attach(&it.egui_ctx));
        Self { harness, desktop, folder, sent: Vec::new() }
    }

    pub fn welcome() -> Self {
        Self::start(|_| Vec::new())
    }

    /// Starts on `notes.md`, and waits until it shows.
    pub fn open(text: &str) -> Self {
        let mut window = Self::start(|folder| {
            fs::write(folder.join("notes.md"), text).unwrap();
            vec![folder.join("notes.md")]
        });
        window.wait_for("Watching");
        window
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        fs::write(self.path(name), text).unwrap();
        self.path(name)
    }

    pub fn save(&self, text: &str) {
        self.write("notes.md", text);
    }

    pub fn title(&self) -> String {
        self.harness.state().title()
    }

    pub fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) {
        wait(text, || {
            self.step();
            self.shows(text)
        });
    }

    #[track_caller]
    pub fn wait_for_requests(&self, expected: &[Request]) {
        wait("a request", || self.desktop.requests.lock().unwrap().len() >= expected.len());
        assert_eq!(*self.desktop.requests.lock().unwrap(), expected);
    }

    /// Clicks each of these in turn.
    pub fn choose(&mut self, labels: &[&str]) {
        for label in labels {
            self.harness.query_all_by_label_contains(label).next().expect(label).click();
            self.settle();
        }
    }

    /// Presses a key with Ctrl, or Command on macOS.
    pub fn press(&mut self, key: Key) {
        self.harness.key_press_modifiers(Modifiers::COMMAND, key);
        self.settle();
    }

    pub fn apply(&mut self, command: Command) {
        let ctx = self.harness.ctx.clone();
        self.harness.state_mut().apply(command, &ctx);
        self.settle();
    }

    /// A popup takes one frame to open, one to be measured and one to be drawn.
    fn settle(&mut self) {
        (0..3).for_each(|_| self.step());
    }

    fn step(&mut self) {
        self.harness.step();
        let viewports = self.harness.output().viewport_output.values();
        self.sent.extend(viewports.flat_map(|viewport| viewport.commands.clone()));
    }
}
