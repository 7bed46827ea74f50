//! The window with no mouse, and zooming.

use egui::Key::{AltLeft, ArrowDown, ArrowLeft, ArrowRight, End, Enter, Escape, F6, F10, Home};
use egui::{Event, Key, Modifiers, MouseWheelUnit, TouchPhase, vec2};

use super::fixture::Window;
use crate::window::command::Command;

fn long(end: &str) -> String {
    "Filler.\n\n".repeat(300) + end
}

#[test]
fn alt_or_f10_opens_the_menus_and_enter_closes_them() {
    for key in [AltLeft, F10].into_iter().skip(cfg!(target_os = "macos").into()) {
        let mut window = Window::open("Tide.");
        window.strike(&[key]);
        assert!(window.shows("Open Folder…"));
        window.strike(&[ArrowRight]);
        assert!(window.shows("Select All") && !window.shows("Open Folder…"));
        // Copy is off, with nothing selected.
        window.strike(&[ArrowDown, ArrowDown, Enter]);
        assert!(window.shows("Selected: 1 word") && !window.shows("Select All"));
        window.strike(&[key, ArrowLeft]);
        assert!(window.shows("Syntax Guide"));
        window.strike(&[key]);
        assert!(!window.shows("Syntax Guide"));
    }
}

#[test]
#[cfg(not(target_os = "macos"))]
fn alt_with_an_initial_opens_that_menu_and_types_nothing() {
    let mut window = Window::open("Tide after tide.");
    window.press(Key::F);
    window.type_text("tide");
    window.wait_for("1 of 2");
    let (key, modifiers) = (Key::V, Modifiers::ALT);
    let press = Event::Key { key, physical_key: None, pressed: true, repeat: false, modifiers };
    window.harness.input_mut().events.extend([press, Event::Text("v".into())]);
    window.settle();
    assert!(window.shows("Go to the Edit") && window.shows("1 of 2"));
}

#[test]
fn arrows_and_enter_work_the_files_the_outline_and_the_problems() {
    let deep = format!("# Top\n\n[x](#gone)\n\n{}", long("## Far\n\nThe end."));
    let mut window = Window::among(&[("part/deep.md", &deep), ("top.md", "Newest.")], &[""]);
    window.wait_for("Newest.");
    window.wait_for("part");
    window.strike(&[F6, Home, ArrowRight, ArrowDown, Enter]);
    window.wait_for("1 problem");
    window.strike(&[F6, End, Enter]);
    window.wait_for("The end.");
    window.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::M);
    window.strike(&[Enter]);
    assert!(!window.shows("The end."));
    window.strike(&[F6, End]);
    window.wait_for("The end.");
}

#[test]
fn escape_dismisses_a_notice_but_closes_a_menu_first() {
    let mut window = Window::open("Tide.");
    window.apply(Command::Open(vec![window.path("absent.md")]));
    window.wait_for("no such file");
    window.strike(&[F10, Escape]);
    assert!(window.shows("no such file"));
    window.strike(&[Escape]);
    assert!(!window.shows("no such file"));

    window.save(&"> ".repeat(300));
    window.wait_for("last version");
    window.strike(&[Escape]);
    assert!(!window.shows("last version") && window.shows("Waiting for"));
}

#[test]
fn the_wheel_with_ctrl_and_a_pinch_zoom() {
    let mut window = Window::open("Tide.");
    let (unit, phase) = (MouseWheelUnit::Line, TouchPhase::Move);
    let wheel = |modifiers| Event::MouseWheel {
        unit,
        delta: vec2(0.0, 1.0),
        phase,
        modifiers,
        source: egui::MouseWheelSource::Wheel,
    };
    for (event, zoom) in
        [(wheel(Modifiers::NONE), 1.0), (wheel(Modifiers::COMMAND), 1.1), (Event::Zoom(0.9), 1.0)]
    {
        window.harness.event(event);
        window.settle();
        assert_eq!(window.harness.ctx.zoom_factor(), zoom);
    }
}

#[test]
fn a_file_is_opened_by_part_of_its_name() {
    let mut window =
        Window::among(&[("a/Spring tide.md", "Spring."), ("a/Tides.md", "All."), ("b.md", "Newest.")], &[""]);
    window.wait_for("Newest.");
    window.press(Key::P);
    window.type_text("tide");
    window.strike(&[ArrowDown, Enter]);
    window.wait_for("Spring.");
    assert!(!window.shows("Part of a file"));
}

#[test]
fn a_line_is_found_in_all_files_and_gone_to() {
    let mut window = Window::among(&[("a.md", &long("The marée\nturns.")), ("b.md", "Newest.")], &[""]);
    window.wait_for("Newest.");
    window.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::F);
    window.type_text("MAREE turns");
    window.wait_for("a.md:601");
    window.strike(&[Enter]);
    window.wait_for("Filler.");
    window.wait_until("the line", |window| window.count("The marée turns.") == 2);
    window.write("b.md", "The maree turns again.");
    window.wait_for("2 lines in 2 files");
}

#[test]
fn space_on_a_switch_leaves_the_page_where_it_is() {
    let mut window = Window::open(&format!("The top.\n\n{}", long("")));
    window.press_with(Modifiers::COMMAND | Modifiers::SHIFT, Key::K);
    window.press_with(Modifiers::SHIFT, Key::Tab);
    window.strike(&[Key::Space]);
    window.wait_for("0 places");
    assert!(window.shows("The top."));
}
