//! The parser's behaviour, as inputs beside their results.

mod awkward;
mod blocks;
mod files;
mod formulas;
mod html;
mod inlines;
mod metadata;
mod notes;
mod outline;
mod reparse;
mod store;
