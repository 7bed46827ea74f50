//! `recto` at the command prompt.

use std::fs;

use recto_export::Format;
use recto_tests::{errors, every_construct, holds, recto, run};

use crate::pc::Pc;

#[test]
fn every_format_is_the_same_as_on_linux() {
    let pc = Pc::with_recto();
    for fixture in every_construct().parent().unwrap().read_dir().unwrap().flatten() {
        fs::copy(fixture.path(), pc.path(fixture.file_name().to_str().unwrap())).unwrap();
    }
    // The two systems have different fonts, so the drawing names one that is built in.
    let drawing = fs::read_to_string(pc.path("curve.svg")).unwrap();
    pc.write("curve.svg", &drawing.replace("sans-serif", "Inter Variable"));
    let formats = Format::ALL.iter().map(|format| (["-t", format.name()], format.extension()));
    for (flags, extension) in formats.chain([(["--standalone", "--full"], "html")]) {
        let [linux, windows] =
            [(recto(), "linux"), (pc.call("recto.com"), "windows")].map(|(mut call, name)| {
                let folder = pc.path(&format!("{name}-{}", flags[1]));
                let file = format!("{name}-{}/out.{extension}", flags[1]);
                fs::create_dir(&folder).unwrap();
                call.current_dir(pc.path(".")).env("SOURCE_DATE_EPOCH", "86400");
                let output = run(call.args(["export", "tides.md", "-o", &file]).args(flags), "");
                assert!(output.status.success(), "{flags:?}: {}", errors(&output));
                let file = if extension == "textbundle" { file + "/text.markdown" } else { file };
                (errors(&output), fs::read(pc.path(&file)).unwrap())
            });
        assert_eq!(windows.0, linux.0, "{flags:?}");
        assert!(windows.1 == linux.1, "{flags:?}");
    }
}

#[test]
fn the_prompt_finds_it_and_it_expands_wildcards() {
    let pc = Pc::with_recto();
    pc.write(r"docs\2.md", "Flood\r\n");
    pc.write(r"docs\1.md", "Ebb\r\n");
    pc.write(r"docs\notes.txt", "[Up](nowhere.md)");
    for pattern in ["docs/*.md", r"docs\?.md"] {
        assert_eq!(pc.batch(&format!("recto export {pattern}")).unwrap(), "<p>Ebb</p>\n<p>Flood</p>\n");
    }
    assert_eq!(pc.batch(r"recto check docs\*.txt"), None);
    holds(&errors(&run(pc.call("recto.com").args(["export", "*.mmd"]), "")), &["*.mmd"]);
}
