//! The fixture whose words are followed to every format and the page must have every construct.

use std::collections::BTreeSet;

use crate::{BlockKind, Document, InlineKind, Options, RawHtml};

const TEXT: &str = include_str!("../../../tests/fixtures/constructs.md");

/// Defines a list of an enum's variants, and a function that names a value's. The compiler asks for a new
/// variant to be listed, and then the test asks for it in the fixture.
macro_rules! variants {
    ($list:ident, $name:ident, $kind:ident: $($variant:ident)*) => {
        const $list: &[&str] = &[$(stringify!($variant)),*];

        fn $name(kind: $kind) -> &'static str {
            match kind {
                $($kind::$variant { .. } => stringify!($variant),)*
            }
        }
    };
}

variants!(BLOCKS, block_name, BlockKind: Paragraph Figure Heading Code Raw Html Rule Quote Alert List Item
    DefinitionList Term Definition Table Caption Section Row Cell Contents Division Details Summary Note
    PageBreak);
variants!(INLINES, inline_name, InlineKind: Text Escaped Variable Break Code Html Raw Math Emphasis Strong
    Strikethrough Underline Superscript Subscript Keyboard Change Span Anchor Link Image Footnote Glossary
    Abbreviation Citation);

#[test]
fn the_fixture_has_every_construct() {
    let documents = [RawHtml::Keep, RawHtml::Interpret]
        .map(|html| Document::parse(TEXT, &Options { html, typeset: true, ..Options::default() }).unwrap());
    let blocks = documents.iter().flat_map(|document| document.all_blocks_with_notes());
    let blocks: Vec<_> = blocks.flat_map(|block| block.parent().into_iter().chain([block])).collect();
    let inlines = blocks.iter().flat_map(|block| block.inlines().deep());
    assert_eq!(
        BTreeSet::from_iter(inlines.map(|it| inline_name(it.kind()))),
        INLINES.iter().copied().collect()
    );
    assert_eq!(
        BTreeSet::from_iter(blocks.iter().map(|it| block_name(it.kind()))),
        BLOCKS.iter().copied().collect()
    );
}
