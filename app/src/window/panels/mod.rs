//! The panels beside the page. Each draws state, and returns what the user asked for.

pub mod files;
pub mod find;
pub mod outline;
pub mod problems;
#[cfg(test)]
mod tests;
pub mod widgets;
