//! Sets Pandoc's citations, and the list of works.

use super::Definitions;
use crate::Document;

pub(super) fn resolve(_document: &mut Document, _definitions: &mut Definitions) {}
