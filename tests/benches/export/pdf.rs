//! PDF beside pandoc and Typst, and how soon View > Pages shows a save.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

use recto_tests::display::{Display, Screenshot, Window, wait_for};
use recto_tests::{data, recto};

use crate::race::{milliseconds, peak_memory, race};
use crate::{documents, write};

/// Both programs come from PyPI, as `pypandoc_binary` and `typst`.
const PEER: &str = "import sys, pypandoc, typst
pypandoc.convert_file(sys.argv[1], 'typst', format='markdown', outputfile=sys.argv[2], extra_args=['--standalone', '--variable=papersize:a4', '--variable=mainfont:Libertinus Serif'])
typst.compile(sys.argv[2], output=sys.argv[2] + '.pdf')";

const HIGHLIGHT: [u8; 3] = [0xff, 0xf0, 0xa8];

fn novel() -> String {
    fs::read_to_string(data("wild/novel/Pride and Prejudice.md")).expect("the novel is UTF-8")
}

fn export(file: &Path, theme: &str) -> Command {
    let mut command = recto();
    command.args(["export", "--theme", theme, "-o"]).arg(file.with_extension("pdf")).arg(file);
    command
}

pub fn speed(file: &Path) {
    write(file, novel());
    let mut peer = Command::new("python3");
    peer.args(["-c", PEER]).arg(file).arg(file.with_extension("typ"));
    let times = race(7, [peer, export(file, "plain"), export(file, "book")]);
    println!("The novel as PDF; pandoc and then Typst take {:.0} ms", milliseconds(times[0]));
    for (theme, time) in ["plain", "book"].into_iter().zip(&times[1..]) {
        let (ratio, memory) =
            (times[0].div_duration_f64(*time), peak_memory(&export(file, theme)) / 1_000_000);
        println!("  {theme:<5} {:>5.0} ms, {ratio:.2}×, {memory} MB", milliseconds(*time));
    }
}

pub fn growth(file: &Path) {
    type Make = fn(usize) -> String;
    let inputs: [(&str, Make, [usize; 2]); 3] = [
        ("The novel", |copies| novel().repeat(copies), [1, 12]),
        ("The Rust book", |copies| documents::rust_book().repeat(copies), [1, 6]),
        ("Dense with notes, tables and terms", documents::dense, [300, 3_000]),
    ];
    for (title, make, counts) in inputs {
        println!("{title} as PDF");
        for count in counts {
            let (size, start) = (write(file, make(count)), Instant::now());
            let memory = peak_memory(&export(file, "plain")) as f64 / 1e6;
            let seconds = start.elapsed().as_secs_f64();
            println!(
                "  {size:>4.1} MB {seconds:>5.1} s {memory:>5.0} MB; for each MB {:.1} s and {:.0} MB",
                seconds / size,
                memory / size
            );
        }
    }
}

fn time_until(window: &Window, what: &str, is_shown: impl Fn(&Screenshot) -> bool) -> Duration {
    let start = Instant::now();
    wait_for(what, || is_shown(&window.screenshot()).then(|| start.elapsed()))
}

/// By the pixels of the real window. Each save marks a word in the middle of another chapter.
pub fn pages(file: &Path) {
    let text = novel().replace('\r', "");
    write(file, text.clone());
    let display = Display::start();
    let _recto = display.launch(recto().arg(file));
    let window = display.window("--name", "input.md");
    let is_paper = |shot: &Screenshot| shot.count([255; 3]) > 300_000;
    time_until(&window, "the page", is_paper);
    [(122, 16), (150, 48)].into_iter().for_each(|place| window.click(place));
    let first = time_until(&window, "the menu to close", |shot| !is_paper(shot))
        + time_until(&window, "the pages", is_paper);
    let mut saves = [10, 20, 30, 40, 50].map(|chapter| {
        std::thread::sleep(2 * first);
        let heading = format!("## Chapter {chapter}\n\n");
        write(file, text.replacen(&heading, &format!("{heading}{{==Marked.==}} "), 1));
        let time = time_until(&window, "the save", |shot| shot.count(HIGHLIGHT) > 0);
        write(file, text.clone());
        time_until(&window, "the mark to go", |shot| shot.count(HIGHLIGHT) == 0);
        time
    });
    saves.sort();
    let (save, share) = (milliseconds(saves[2]), saves[2].div_duration_f64(first));
    println!(
        "The novel in View > Pages: first {:.0} ms, after a save {save:.0} ms, {share:.2} of that",
        milliseconds(first)
    );
}
