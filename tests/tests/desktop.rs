//! The real window on a desktop of its own: a window manager, a session bus, an editor and a web server.

#![cfg(target_os = "linux")]

use std::fs;
use std::net::{TcpListener, TcpStream};
use std::os::unix::process::CommandExt;
use std::process::{Command, Stdio};

use recto_tests::display::{Display, Process, Window, wait_for};
use recto_tests::{png, recto};
use zbus::zvariant::Value;

fn open<'d>(display: &'d Display, settings: &str) -> (Process, Window<'d>) {
    open_with(recto(), display, settings, "# Harbour log\n")
}

/// Opens a document with these settings, in a process group of its own as a shell would.
fn open_with<'d>(
    mut command: Command,
    display: &'d Display,
    settings: &str,
    text: &str,
) -> (Process, Window<'d>) {
    fs::create_dir(display.home().join("recto")).unwrap();
    fs::write(display.home().join("recto/settings.toml"), settings).unwrap();
    fs::write(display.home().join("log.md"), text).unwrap();
    let process = display.launch(command.arg("log.md").current_dir(display.home()).process_group(0));
    (process, display.window("--name", r"^log\.md$"))
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn the_editor_outlives_a_signal_to_rectos_process_group() {
    let display = Display::start();
    let script = "touch started; for try in $(seq 600); do [ -e go ] && break; sleep 0.1; done; touch saved";
    let (mut process, window) = open(&display, &format!("editor = ['sh', '-c', '{script}']"));
    wait_for("the editor", || {
        window.press("ctrl+shift+e");
        display.home().join("started").exists().then_some(())
    });
    // Not the signal of Ctrl+C, which Recto would ignore if a script had started the tests in the background.
    let group = format!("-{}", process.id());
    assert!(Command::new("kill").args(["-TERM", "--", &group]).status().unwrap().success());
    assert!(!process.succeeds());
    fs::write(display.home().join("go"), "").unwrap();
    wait_for("the editor's save", || display.home().join("saved").exists().then_some(()));
}

#[test]
#[ignore = "needs Xvfb, xdotool, xprop and Openbox"]
fn keep_on_top_and_a_maximised_window_are_restored() {
    let display = Display::start();
    let _manager = display.manage();
    let (_process, window) = open(&display, "keep-on-top = true\n[window]\nmaximized = true");
    wait_for("both states", || {
        ["ABOVE", "MAXIMIZED_VERT", "MAXIMIZED_HORZ"]
            .iter()
            .all(|state| window.state().contains(state))
            .then_some(())
    });
}

/// The settings portal of a dark desktop.
struct Portal;

#[zbus::interface(name = "org.freedesktop.portal.Settings")]
impl Portal {
    fn read(&self, namespace: &str, key: &str) -> Value<'static> {
        Value::Value(Box::new(u32::from((namespace, key) == SETTING).into()))
    }
}

const SETTING: (&str, &str) = ("org.freedesktop.appearance", "color-scheme");
const PATH: &str = "/org/freedesktop/portal/desktop";

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick and dbus-daemon"]
fn the_window_is_as_dark_as_the_desktop_and_follows_a_change() {
    let display = Display::start();
    let _bus = display.launch(Command::new("dbus-daemon").args([
        "--session",
        "--nofork",
        "--address",
        &display.bus(),
    ]));
    let portal = wait_for("the bus", || {
        let builder = zbus::blocking::connection::Builder::address(display.bus().as_str()).ok()?;
        builder.name("org.freedesktop.portal.Desktop").ok()?.serve_at(PATH, Portal).ok()?.build().ok()
    });
    let (_process, window) = open(&display, "");
    let wait_for_page = |colour| {
        wait_for("the page's colour", || (window.screenshot().count(colour) > 300_000).then_some(()))
    };
    wait_for_page([0x1b, 0x1d, 0x21]);
    let change = (SETTING.0, SETTING.1, Value::U32(2));
    portal
        .emit_signal(None::<&str>, PATH, "org.freedesktop.portal.Settings", "SettingChanged", &change)
        .unwrap();
    wait_for_page([255; 3]);
}

#[test]
#[ignore = "needs Xvfb, xdotool, ImageMagick and OpenSSL"]
fn a_remote_picture_loads_with_a_certificate_that_only_the_system_trusts() {
    let display = Display::start();
    let openssl = |line: &str| {
        let mut command = Command::new("openssl");
        command.args(line.split(' ')).current_dir(display.home()).stdout(Stdio::null()).stderr(Stdio::null());
        command
    };
    let request = "req -x509 -newkey rsa:2048 -nodes -days 2";
    let signed = "-CA office.pem -CAkey office.key -addext basicConstraints=CA:FALSE -addext subjectAltName=IP:127.0.0.1";
    for line in [
        format!("{request} -subj /CN=Office -keyout office.key -out office.pem"),
        format!("{request} -subj /CN=Wiki -keyout wiki.key -out wiki.pem {signed}"),
    ] {
        assert!(openssl(&line).status().unwrap().success());
    }
    let place = TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap();
    let _server =
        display.launch(&mut openssl(&format!("s_server -WWW -accept {place} -cert wiki.pem -key wiki.key")));
    wait_for("the server", || TcpStream::connect(place).ok());
    fs::write(display.home().join("p.png"), png(100, 100)).unwrap();

    let mut command = recto();
    command.env("SSL_CERT_FILE", display.home().join("office.pem")).env("no_proxy", "*");
    let (_process, window) =
        open_with(command, &display, "remote-pictures = true", &format!("![](https://{place}/p.png)"));
    wait_for("the picture", || (window.screenshot().count([40, 110, 160]) > 5000).then_some(()));
}

#[test]
#[ignore = "needs Xvfb, xdotool and xclip"]
fn a_copy_is_formatted_and_plain_and_a_selection_is_primary() {
    let display = Display::start();
    let (_process, window) = open_with(recto(), &display, "", "The *marée* turns.");
    let html = wait_for("the formatted text", || {
        ["ctrl+a", "ctrl+c"].into_iter().for_each(|keys| window.press(keys));
        display.pasted("clipboard", "text/html")
    });
    assert!(html.contains("<p>The <em>marée</em> turns.</p>"), "{html}");
    for selection in ["clipboard", "primary"] {
        assert_eq!(wait_for(selection, || display.pasted(selection, "UTF8_STRING")), "The marée turns.");
    }
}

#[test]
#[ignore = "needs Xvfb and xdotool"]
fn a_window_that_was_left_on_another_monitor_comes_back_on_this_one() {
    let display = Display::start();
    let (_process, window) = open(&display, "[window]\nposition = [4000, -700]\nsize = [900, 1400]");
    wait_for("the window to be on the screen", || window.is_on_screen().then_some(()));
}

#[test]
#[ignore = "needs Xvfb, xdotool and Openbox"]
fn a_first_window_leaves_room_for_its_title_bar_on_a_short_screen() {
    let display = Display::start();
    let _manager = display.manage();
    let (_process, window) = open(&display, "[window]\nsize = [860, 1400]");
    wait_for("the window to be on the screen", || window.is_on_screen().then_some(()));
}
