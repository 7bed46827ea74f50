//! TeX math. One parser decides what is understood, and the window's drawing, MathML and the checks all
//! start from its tree.

mod colour;
mod formula;
mod latex;
mod mathml;
mod only_math;

pub use formula::Formula;
pub use latex::{ForLatex, Need};
pub use mathml::mathml;
pub use only_math::is_only_math;
use ratex_parser::ParseNode;

use crate::contained;

/// The error is the reason, in one line.
fn parse(tex: &str) -> Result<Vec<ParseNode>, String> {
    contained(|| ratex_parser::parse(&colour::with_known_colours(tex)).map_err(|error| error.message))
        .ok_or("it cannot be read")?
}

/// Why `tex` cannot be typeset, in one line, if it cannot.
pub fn fault_in(tex: &str) -> Option<String> {
    parse(tex).err()
}
