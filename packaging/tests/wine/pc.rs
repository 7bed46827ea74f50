//! A Windows PC with Recto installed, as Wine plays it.

use std::fs;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

use recto_tests::display::{Display, Process, Window, swatch};

pub const RED: [u8; 3] = [200, 30, 40];
pub const GREEN: [u8; 3] = [20, 160, 60];

/// Where the tests install it. The space is on purpose.
pub const PROGRAMS: &str = r"C:\My Programs\Recto";
/// The working folder of each command.
pub const DOCUMENTS: &str = r"C:\My Documents";

fn variable(name: &str) -> PathBuf {
    std::env::var_os(name).unwrap_or_else(|| panic!("{name} is not set; run .ci/platforms windows")).into()
}

/// Dropping it ends all of its programs.
pub struct Pc {
    display: Display,
    /// The tests take turns, as they have one drive and one registry.
    _turn: MutexGuard<'static, ()>,
}

impl Pc {
    /// With no trace of Recto, and with `red.svg` and `green.svg` among the documents.
    pub fn bare() -> Self {
        static TURN: Mutex<()> = Mutex::new(());
        let pc =
            Self { _turn: TURN.lock().unwrap_or_else(PoisonError::into_inner), display: Display::start() };
        // Wine's own processes start with the first call, and would hold its output open.
        assert!(pc.start(pc.call("wineboot").current_dir("/")).succeeds());
        let settings = [r"%APPDATA%\recto", r"%LOCALAPPDATA%\recto"];
        let folders = [PROGRAMS, DOCUMENTS].into_iter().chain(settings);
        folders.for_each(|folder| _ = pc.batch(&format!(r#"cd \ & rmdir /s /q "{folder}""#)));
        pc.batch(r"reg delete HKCU\Environment /v Path /f");
        pc.write("red.svg", &swatch(RED));
        pc.write("green.svg", &swatch(GREEN));
        pc
    }

    pub fn with_recto() -> Self {
        let pc = Self::bare();
        assert!(pc.install());
        pc
    }

    pub fn install(&self) -> bool {
        fs::copy(variable("RECTO_INSTALLER"), self.path(r"C:\setup.exe")).unwrap();
        self.batch(&format!(r"C:\setup.exe /S /D={PROGRAMS}")).is_some()
    }

    /// Where a path of Windows, or one among the documents, is on this machine.
    pub fn path(&self, name: &str) -> PathBuf {
        let whole = if name.starts_with("C:") { name.into() } else { format!(r"{DOCUMENTS}\{name}") };
        variable("WINEPREFIX").join(whole.replace("C:", "drive_c").replace('\\', "/"))
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).and_then(|()| fs::write(path, text)).unwrap();
    }

    /// A call of a program, among the documents and with Recto on the `PATH`.
    pub fn call(&self, program: &str) -> Command {
        let (mut wine, documents) = (Command::new("wine"), self.path(DOCUMENTS));
        fs::create_dir_all(&documents).unwrap();
        self.display.adopt(wine.arg(program).current_dir(documents).env("WINEPATH", PROGRAMS));
        wine
    }

    pub fn start(&self, call: &mut Command) -> Process {
        self.display.launch(call.stdin(Stdio::null()))
    }

    /// What a line prints at the command prompt, if it succeeds.
    pub fn batch(&self, line: &str) -> Option<String> {
        self.write(r"C:\line.bat", &format!("@echo off\r\n{line}\r\nexit %errorlevel%\r\n"));
        // Wine hands its standard error to every process, so a pipe there would stay open with a window.
        let mut call = self.call("cmd");
        let output = call.args(["/c", r"C:\line.bat"]).stderr(Stdio::null()).output().unwrap();
        output.status.success().then(|| String::from_utf8_lossy(&output.stdout).replace('\r', ""))
    }

    /// The text of a value in the user's registry. An empty name is the key's own.
    pub fn registry(&self, key: &str, name: &str) -> Option<String> {
        let value = if name.is_empty() { "/ve".into() } else { format!("/v {name}") };
        let listed = self.batch(&format!(r#"reg query "HKCU\{key}" {value}"#))?;
        Some(listed.split_once("_SZ")?.1.trim().into())
    }

    /// Waits for the window that shows this file.
    pub fn window(&self, file: &str) -> Window<'_> {
        self.display.window("--name", &format!("^{}$", file.replace('.', r"\.")))
    }

    /// How many windows of Recto can be called.
    pub fn window_count(&self) -> usize {
        recto_tests::files_below(&self.path(r"C:\users"), &["window"]).len()
    }
}

impl Drop for Pc {
    fn drop(&mut self) {
        for option in ["--kill", "--wait"] {
            Command::new("wineserver").arg(option).status().ok();
        }
    }
}
