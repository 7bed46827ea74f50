//! What is installed, and what is left afterwards.

use recto_tests::display::wait_for;
use recto_tests::holds;

use crate::pc::{PROGRAMS, Pc, RED};

const LISTING: &str = r"Software\Microsoft\Windows\CurrentVersion\Uninstall\Recto";
const FOLDER_MENU: &str = r"Software\Classes\Directory\shell\Recto\command";

fn set_path(pc: &Pc, folders: &str) {
    let mut call = pc.call("reg");
    call.args(["add", r"HKCU\Environment", "/v", "Path", "/t", "REG_EXPAND_SZ", "/f", "/d", folders]);
    assert!(pc.start(&mut call).succeeds());
}

/// The uninstaller goes on from a copy of itself, and its last deed is to leave the list of programs.
fn uninstall(pc: &Pc) {
    pc.batch(&pc.registry(LISTING, "QuietUninstallString").unwrap()).unwrap();
    wait_for("the uninstaller", || pc.registry(LISTING, "DisplayName").is_none().then_some(()));
}

#[test]
fn the_uninstaller_takes_away_all_that_was_installed_and_nothing_else() {
    let pc = Pc::bare();
    set_path(&pc, r"%SystemDrive%\tools");
    // The second time is an upgrade.
    assert!(pc.install() && pc.install());
    let opens = format!(r#""{PROGRAMS}\recto.exe" --reuse "%1""#);
    let traces = [
        (r"Software\Classes\Recto.Markdown\shell\open\command", "", opens.as_str()),
        (FOLDER_MENU, "", &opens),
        (r"Software\Classes\.md\OpenWithProgids", "Recto.Markdown", ""),
        (r"Software\Classes\.textpack\OpenWithProgids", "Recto.Markdown", ""),
    ];
    traces.iter().for_each(|(key, name, value)| assert_eq!(pc.registry(key, name).as_deref(), Some(*value)));
    assert_eq!(pc.registry("Environment", "Path").unwrap(), format!(r"%SystemDrive%\tools;{PROGRAMS}"));
    let shortcuts = || recto_tests::files_below(&pc.path(r"C:\users"), &["lnk"]).len();
    assert_eq!(shortcuts(), 1);
    let read = |name: &str| std::fs::read_to_string(pc.path(&format!(r"{PROGRAMS}\{name}"))).unwrap();
    holds(&read("third-party-licences.txt"), &["\nwindows-sys ", "Libertinus"]);
    holds(&read(r"docs\install.md"), &["# Installing"]);

    pc.write(&format!(r"{PROGRAMS}\docs\mine.md"), "Ebb");
    uninstall(&pc);
    traces.iter().for_each(|(key, name, _)| assert_eq!(pc.registry(key, name), None));
    assert_eq!(pc.registry("Environment", "Path").unwrap(), r"%SystemDrive%\tools");
    let left = pc.batch(&format!(r#"dir /b /s "{PROGRAMS}""#)).unwrap();
    assert_eq!((left, shortcuts()), (format!("{PROGRAMS}\\docs\n{PROGRAMS}\\docs\\mine.md\n"), 0));
}

#[test]
fn a_path_that_is_too_long_for_the_installer_is_left_whole() {
    let (pc, long) = (Pc::bare(), r"C:\tools;".repeat(200));
    set_path(&pc, &long);
    assert!(pc.install());
    assert_eq!(pc.registry("Environment", "Path").unwrap(), long);
    uninstall(&pc);
    assert_eq!(pc.registry("Environment", "Path").unwrap(), long);
}

#[test]
fn nothing_is_installed_over_a_running_recto() {
    let pc = Pc::with_recto();
    pc.write("log.md", "![](red.svg)");
    let _recto = pc.start(pc.call("recto.exe").arg("log.md"));
    pc.window("log.md").wait_for_swatch(RED);
    let readme = pc.path(&format!(r"{PROGRAMS}\README.md"));
    std::fs::remove_file(&readme).unwrap();
    assert!(!pc.install() && !readme.exists());
}
