//! The Windows installer, and the Recto that it installs, under Wine. `.ci/platforms` prepares both.

mod command_line;
mod installer;
mod pc;
mod window;
