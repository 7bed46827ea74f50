//! A document as the program holds it: how it is read, followed and surveyed. Nothing here draws.

pub mod book;
pub mod drafts;
pub mod earlier;
pub mod figures;
pub mod loader;
pub mod members;
pub mod paginator;
pub mod problems;
pub mod reading;
pub mod search;
pub mod survey;
pub mod themes;
pub mod unsaved;
