//! The parser's behaviour, as inputs beside their results.

mod awkward;
mod bibtex;
mod blocks;
mod choice;
mod files;
mod formulas;
mod habits;
mod html;
mod inlines;
mod metadata;
mod notes;
mod outline;
mod pandoc;
mod pandoc_tables;
mod prose;
mod references;
mod reparse;
mod sites;
mod store;
mod vaults;
