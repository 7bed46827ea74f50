//! Keeps a new window on the screen, when that is small or the monitors are no longer what they were.

use egui::{Rect, Vec2, pos2, vec2};
use winit::dpi::{PhysicalPosition, PhysicalSize};
use winit::monitor::MonitorHandle;
use winit::window::Window;

/// How far an edge may lie outside, as the unseen borders of Windows do.
const SLACK: f32 = 16.0;
/// The room that a moved window leaves for its title bar and for the desktop's panels.
const MARGIN: Vec2 = vec2(0.0, 40.0);

/// `position` is the one that was asked for, in points. The system may not have placed the window yet.
/// If none was, the system chooses the place, and the window only has to fit below a title bar.
pub fn keep_on_screen(window: &Window, position: Option<[i32; 2]>) {
    let size = |size: PhysicalSize<u32>| vec2(size.width as f32, size.height as f32);
    let area = |it: MonitorHandle| {
        Rect::from_min_size(pos2(it.position().x as f32, it.position().y as f32), size(it.size()))
    };
    let asked = position.map(|it| it.map(|it| it as f32 * window.scale_factor() as f32).into());
    let Some(corner) = asked.or_else(|| Some(area(window.current_monitor()?).min + MARGIN)) else { return };
    let monitors = Vec::from_iter(window.available_monitors().map(area));
    if let Some(rect) = moved(Rect::from_min_size(corner, size(window.inner_size())), &monitors) {
        _ = window.request_inner_size(PhysicalSize::new(rect.width(), rect.height()));
        if asked.is_some() {
            window.set_outer_position(PhysicalPosition::new(rect.left(), rect.top()));
        }
    }
}

/// The window's place on the nearest monitor, unless each of its corners is on one.
fn moved(window: Rect, monitors: &[Rect]) -> Option<Rect> {
    let is_seen = |corner| monitors.iter().any(|monitor| monitor.expand(SLACK).contains(corner));
    let corners = [window.left_top(), window.right_top(), window.left_bottom(), window.right_bottom()];
    let distance = |monitor: &&Rect| monitor.distance_to_pos(window.center()) as u64;
    let room =
        monitors.iter().min_by_key(distance).filter(|_| !corners.into_iter().all(is_seen))?.shrink2(MARGIN);
    let size = window.size().min(room.size());
    Some(Rect::from_min_size(window.min.min(room.max - size).max(room.min), size))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rect([left, top, width, height]: [i16; 4]) -> Rect {
        Rect::from_min_size(pos2(left.into(), top.into()), vec2(width.into(), height.into()))
    }

    #[test]
    fn a_window_moves_only_if_some_of_it_is_on_no_monitor() {
        let both = [[0, 0, 1920, 1080], [-1280, 0, 1280, 720]].map(rect);
        for window in [[100, 100, 800, 800], [-400, 0, 800, 600], [1130, -8, 800, 800]] {
            assert_eq!(moved(rect(window), &both), None, "{window:?}");
        }
        assert_eq!(moved(rect([2500, 100, 800, 800]), &both), Some(rect([1120, 100, 800, 800])));
        assert_eq!(moved(rect([-3000, -500, 800, 900]), &both), Some(rect([-1280, 40, 800, 640])));
        assert_eq!(moved(rect([2500, 100, 800, 800]), &[]), None);
    }
}
