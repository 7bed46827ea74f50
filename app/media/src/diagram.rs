//! Draws `mermaid` diagrams.

use mermaid_rs_renderer::{RenderOptions, Theme};

use crate::{Picture, contained};

/// The time that a layout takes grows much faster than its source, and a larger one is unreadable.
const MAX_SOURCE: usize = 16 << 10;

/// Whether a code block with this word after its fence is a diagram.
pub fn is_diagram(info: &str) -> bool {
    info.eq_ignore_ascii_case("mermaid")
}

/// The diagram as SVG, for a light or a dark page. The error is the reason, in one line.
pub fn diagram(source: &str, dark: bool) -> Result<Picture, String> {
    if source.len() > MAX_SOURCE {
        return Err("its source is longer than the limit of 16 KiB".into());
    }
    let mut options =
        RenderOptions { theme: if dark { Theme::dark() } else { Theme::modern() }, ..Default::default() };
    options.theme.background = if dark { "#1b1d21" } else { "#ffffff" }.into();
    options.theme.font_family = "Inter Variable, Inter, sans-serif".into();
    // Measuring with the system's fonts would make the result differ from machine to machine.
    options.layout.fast_text_metrics = true;
    let svg = contained(|| mermaid_rs_renderer::render_with_options(source, options))
        .ok_or("it cannot be drawn")?;
    let svg = svg.map_err(|error| error.to_string().lines().next().unwrap_or("").to_owned())?;
    Picture::from_bytes(svg.into_bytes()).map_err(|refusal| refusal.to_string())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_flowchart_runs_the_way_it_is_told_to() {
        let size =
            |direction| diagram(&format!("flowchart {direction}\n a --> b --> c"), false).unwrap().size;
        assert!(size("LR")[0] > size("TD")[0] && size("LR")[1] < size("TD")[1]);
    }

    #[test]
    fn what_is_no_diagram_gives_a_reason() {
        assert!(!diagram("tides and more", false).unwrap_err().is_empty());
    }
}
