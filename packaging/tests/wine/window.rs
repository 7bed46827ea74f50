//! The window, by itself and with other programs.

use std::path::Path;

use recto_tests::display::wait_for;
use recto_tests::editor::{Editor, place};
use serde_json::{Value, json};

use crate::pc::{DOCUMENTS, GREEN, PROGRAMS, Pc, RED};

/// The ways in which editors put `next.txt` in the place of `log.md`.
const SAVES: [&str; 5] = [
    "type next.txt > log.md",
    "copy /y next.txt log.md",
    "copy next.txt log.tmp && move /y log.tmp log.md",
    "move /y log.md log.bak && copy next.txt log.md && del log.bak",
    "del log.md && copy next.txt log.md",
];

#[test]
fn a_file_is_followed_through_every_kind_of_save() {
    let pc = Pc::with_recto();
    pc.write("log.md", "![](red.svg)\r\n");
    let mut recto = pc.start(pc.call("recto.exe").arg("log.md"));
    let window = pc.window("log.md");
    window.wait_for_swatch(RED);
    for (save, (name, colour)) in SAVES.into_iter().zip([("green", GREEN), ("red", RED)].into_iter().cycle())
    {
        pc.write("next.txt", &format!("![]({name}.svg)\r\n"));
        pc.batch(save).unwrap();
        window.wait_for_swatch(colour);
    }
    pc.batch("echo ![](red.svg)>> log.md").unwrap();
    window.wait_for_swatch(RED);
    window.press("ctrl+q");
    assert!(recto.succeeds());
}

#[test]
fn a_folder_is_followed_and_can_be_renamed_meanwhile() {
    let pc = Pc::with_recto();
    pc.write(r"book\part\one.md", r"![](../../red.svg)");
    // Explorer starts it in the folder itself. For a bare name, Wine would leave a launcher waiting there.
    let _recto = pc.start(pc.call(&format!(r"{PROGRAMS}\recto.exe")).arg(".").current_dir(pc.path("book")));
    pc.window("one.md").wait_for_swatch(RED);
    pc.batch(r"echo ![](../../green.svg)> book\part\two.md").unwrap();
    let window = pc.window("two.md");
    window.wait_for_swatch(GREEN);

    pc.batch("ren book novel").unwrap();
    assert!(pc.path(r"novel\part\two.md").exists());
    pc.batch(r"ren novel book && echo ![](../../red.svg)> book\part\two.md").unwrap();
    window.wait_for_swatch(RED);
}

#[test]
fn reuse_returns_and_keeps_to_one_window() {
    let pc = Pc::with_recto();
    pc.write("log.md", "![](red.svg)");
    pc.write("long.md", &format!("{}![](green.svg)\n", "A long night.\n\n".repeat(300)));
    // As Explorer calls it.
    assert!(pc.start(pc.call("recto.exe").args(["--reuse", &format!(r"{DOCUMENTS}\log.md")])).succeeds());
    let window = pc.window("log.md");
    window.wait_for_swatch(RED);
    assert!(pc.batch("recto --reuse --line 601 long.md").is_some());
    window.wait_for_swatch(GREEN);
    assert_eq!((pc.batch("recto --reuse absent.md"), pc.window_count()), (None, 1));
    window.press("ctrl+q");
    wait_for("the window to go", || (pc.window_count() == 0).then_some(()));

    // The new window does not hold the caller's output open.
    assert!(pc.batch("recto --reuse log.md").is_some());
    pc.window("log.md").wait_for_swatch(RED);
}

#[test]
fn the_language_server_gives_diagnostics_and_shows_unsaved_text() {
    let pc = Pc::with_recto();
    pc.write("log.md", "![](red.svg)\r\n");
    let path = Path::new(DOCUMENTS).join("log.md");
    // An editor that starts `recto` with no shell gets this one.
    let mut editor = Editor::start(&mut pc.call("recto.exe"), json!({}));
    editor.open(&path, "![](green.svg) [up](#nowhere)\r\n");
    assert_eq!(editor.diagnostics(&path, 1)[0]["message"], "nothing in the document is named #nowhere");
    let command = json!({ "command": "recto.show", "arguments": [place(&path, (0, 0))] });
    assert_eq!(editor.ask("workspace/executeCommand", command)["error"], Value::Null);
    let window = pc.window("log.md");
    window.wait_for_swatch(GREEN);
    editor.change(&path, (0, 4), (0, 9), "red");
    window.wait_for_swatch(RED);
    editor.change(&path, (0, 4), (0, 7), "green");
    window.wait_for_swatch(GREEN);
    editor.did("Close", &path);
    window.wait_for_swatch(RED);
}
