//! A page in egui's test harness, worked as a hand and a screen reader would.

use egui::{Color32, OutputCommand, Shape, Ui, pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::*;

#[derive(Default)]
pub struct Desk {
    pub page: Page,
    pub event: Option<PageEvent>,
    pub clipboard: Option<String>,
    /// The formatted text beside that, and the primary selection.
    pub rich: Option<String>,
    pub primary: Option<String>,
    /// The text of a field above the page, if there is to be one.
    pub field: Option<String>,
}

pub struct Hand {
    pub window: Harness<'static, Desk>,
}

fn show(ui: &mut Ui, desk: &mut Desk) {
    if let Some(field) = &mut desk.field {
        ui.add(egui::TextEdit::singleline(field).hint_text("Find")).accessible_name("Find");
    }

    desk.event = desk.page.show(ui).or(desk.event.take());
    for command in ui.ctx().output(|output| output.commands.clone()) {
        match command {
            OutputCommand::CopyText(text) => desk.clipboard = Some(text),
            OutputCommand::TextSelectionSettled(text) => desk.primary = Some(text),
            _ => {}
        }
    }
    if let Some(Copied { text, html }) = desk.page.take_copied() {
        (desk.clipboard, desk.rich) = (Some(text), html);
    }
}

impl Hand {
    pub fn new(text: &str) -> Self {
        let builder = Harness::builder().with_size([800.0, 600.0]).with_step_dt(0.02).with_max_steps(300);
        let window = builder.with_context_setup(crate::theme::install).build_ui_state(show, Desk::default());
        let mut hand = Self { window };
        hand.save(text);
        hand
    }

    pub fn desk(&mut self) -> &mut Desk {
        self.window.state_mut()
    }

    pub fn save(&mut self, text: &str) {
        self.desk().page.set_content(content(text));
        self.window.run();
    }

    pub fn edit(&mut self, text: &str) {
        self.load(Document::parse(text, &options()).unwrap());
    }

    pub fn load(&mut self, document: Document) {
        self.hand_over(document);
        self.window.run_steps(2);
    }

    /// Gives the page a new version as the loader does: compared with the last. No frame is drawn.
    pub fn hand_over(&mut self, document: Document) {
        let (page, mut content) = (&mut self.desk().page, Content::new(Arc::new(document)));
        content.compare(page.content.as_ref().unwrap());
        page.set_content(Arc::new(content));
    }

    pub fn palette(&self) -> &'static Palette {
        Palette::of(self.window.ctx.global_style().visuals.dark_mode)
    }

    /// What is seen of the rectangles that the last frame filled with a colour.
    pub fn painted(&self, color: Color32) -> Vec<Rect> {
        let rects = self.window.output().shapes.iter().filter_map(|clipped| match &clipped.shape {
            Shape::Rect(shape) if shape.fill == color => Some(shape.rect.intersect(clipped.clip_rect)),
            _ => None,
        });
        rects.filter(Rect::is_positive).collect()
    }

    pub fn rect_of(&self, label: &str) -> Rect {
        self.window.get_by_label(label).rect()
    }

    pub fn sees(&self, label: &str) -> bool {
        self.window.query_all_by_label(label).next().is_some()
    }

    /// Just inside the start of the text with this label.
    pub fn start_of(&self, label: &str) -> Pos2 {
        self.window.get_by_label(label).rect().left_top() + vec2(1.0, 10.0)
    }

    /// At the right of its last line.
    pub fn end_of(&self, label: &str) -> Pos2 {
        self.window.get_by_label(label).rect().right_bottom() - vec2(1.0, 10.0)
    }

    pub fn move_to(&mut self, pos: Pos2) {
        self.window.hover_at(pos);
        self.window.step();
    }

    pub fn button(&mut self, pos: Pos2, pressed: bool, modifiers: Modifiers) {
        self.move_to(pos);
        let event = Event::PointerButton { pos, button: PointerButton::Primary, pressed, modifiers };
        self.window.event_modifiers(event, modifiers);
        self.window.step();
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.button(from, true, Modifiers::NONE);
        self.button(to, false, Modifiers::NONE);
    }

    pub fn click(&mut self, pos: Pos2) {
        self.drag(pos, pos);
    }

    pub fn click_margin(&mut self) {
        self.click(pos2(20.0, 300.0));
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.window.key_press_modifiers(modifiers, key);
        self.window.run();
    }

    /// What the Copy key puts on the clipboard.
    pub fn copy(&mut self) -> Option<String> {
        self.window.event(Event::Copy);
        self.window.step();
        self.wait_until(|desk| desk.clipboard.is_some() || !desk.page.has_selection());
        self.desk().clipboard.take()
    }

    /// Runs frames until another thread has done its part.
    pub fn wait_until(&mut self, done: impl Fn(&Desk) -> bool) {
        for _ in 0..6000 {
            if done(self.window.state()) {
                return;
            }
            std::thread::sleep(Duration::from_millis(10));
            self.window.step();
        }
        panic!("it never happened");
    }
}
