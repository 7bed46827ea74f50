//! Times the page's frames, without a display, in a short document and a long one of each shape:
//! `cargo bench -p recto-page --bench frames`.

use std::sync::Arc;
use std::time::Instant;

use egui::{Context, Event, Key, Modifiers, PointerButton, Pos2, RawInput, Rect, pos2, vec2};
use recto_page::{Content, Page, Query, theme};
use recto_parser::{Document, Options};

const FRAMES: usize = 120;
const SIDE: f32 = 900.0;
/// How many times longer the long document is. The short one must not fit in the layout cache, or a
/// drag through it lays out nothing.
const GROWTH: usize = 10;

/// A name, the text before the items, the long document's count, and one item.
type Shape = (&'static str, &'static str, usize, fn(usize) -> String);
const SHAPES: [Shape; 4] = [
    ("paragraphs", "", 50_000, |n| {
        format!("The *tide* of day {n} came in `early`, and the boats went out.\n\n")
    }),
    ("table rows", "| Day | Tide | Wind |\n|--:|--|--|\n", 20_000, |n| {
        format!("| {n} | a *high* tide | west |\n")
    }),
    ("lines of code", "```rust\n", 50_000, |n| format!("let tide_{n} = range(high, low) * 2.0; // metres\n")),
    ("list items", "", 50_000, |n| format!("- Read the *tide* gauge on day {n}\n")),
];

/// Gives the events of the frame with this number, and may change the page or the window's width.
type Action = fn(usize, &mut Page, &mut f32) -> Vec<Event>;
const ACTIONS: [(&str, Action); 4] = [("scroll", scroll), ("drag", drag), ("resize", resize), ("find", find)];

fn scroll(frame: usize, _: &mut Page, _: &mut f32) -> Vec<Event> {
    let key = if frame % 10 < 5 { Key::PageDown } else { Key::PageUp };
    vec![Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers: Modifiers::NONE }]
}

/// Far enough in each frame that even the short document shows new text.
fn drag(frame: usize, _: &mut Page, width: &mut f32) -> Vec<Event> {
    let pos = pos2(*width - 5.0, 10.0 + (frame.saturating_sub(1) * 337 % 800) as f32);
    let press = Event::PointerButton {
        pos,
        button: PointerButton::Primary,
        pressed: true,
        modifiers: Modifiers::NONE,
    };
    [Event::PointerMoved(pos)].into_iter().chain((frame == 1).then_some(press)).collect()
}

fn resize(frame: usize, _: &mut Page, width: &mut f32) -> Vec<Event> {
    *width = 500.0 + frame as f32 * 2.0;
    Vec::new()
}

/// Types a new query now and then, and steps through the matches in between.
fn find(frame: usize, page: &mut Page, _: &mut f32) -> Vec<Event> {
    page.find(&Query { text: ["tide", "tid"][frame / 40 % 2].into(), match_case: false });
    page.step_matches(1);
    Vec::new()
}

/// The median frame in milliseconds, with its shapes turned into triangles.
fn time(content: &Arc<Content>, action: Action) -> f64 {
    let (ctx, mut page, mut width) = (Context::default(), Page::default(), SIDE);
    theme::install(&ctx);
    page.set_content(content.clone());
    let frame = |frame| {
        // Other threads get the time that they would have between two frames on a screen.
        std::thread::sleep(std::time::Duration::from_millis(8));
        let start = Instant::now();
        let events = action(frame, &mut page, &mut width);
        let screen_rect = Some(Rect::from_min_size(Pos2::ZERO, vec2(width, SIDE)));
        let mut output =
            ctx.run_ui(RawInput { screen_rect, events, ..RawInput::default() }, |ui| _ = page.show(ui));
        ctx.tessellate(std::mem::take(&mut output.shapes), output.pixels_per_point);
        output.drop_without_applying_deltas();
        start.elapsed()
    };
    let mut times: Vec<_> = (0..FRAMES).map(frame).collect();
    times.select_nth_unstable(FRAMES / 2).1.as_secs_f64() * 1e3
}

/// Prints each action's frame in the long document, and its ratio to that in the short one.
fn main() {
    for (name, opening, count, item) in SHAPES {
        let [short, long] = [count / GROWTH, count].map(|count| {
            let text = opening.to_owned() + &(0..count).map(item).collect::<String>();
            let document = Document::parse(&text, &Options::default()).expect("it is within the limits");
            Arc::new(Content::new(Arc::new(document)))
        });
        let figures = ACTIONS.map(|(action, act)| {
            let (short, long) = (time(&short, act), time(&long, act));
            format!("{action} {long:.2} ms ({:.2}×)", long / short)
        });
        println!("{count} {name}, against {}: {}", count / GROWTH, figures.join(", "));
    }
}
