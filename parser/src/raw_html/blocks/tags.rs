//! What each tag closes and opens.

use super::Rebuilder;
use crate::document::store::{BlockTag, HeadingData, NONE, TableData, push};
use crate::error::Exceeded;
use crate::raw_html::{Tag, table};

/// Elements nested deeper than this give only their text.
const MAX_DEPTH: usize = 64;

impl Rebuilder<'_> {
    pub(super) fn tag(&mut self, tag: &Tag) -> Result<(), Exceeded> {
        if let Some((code, info)) = &mut self.code
            && tag.name != "pre"
        {
            if let Some(language) = tag.get("class").and_then(|class| class.strip_prefix("language-")) {
                *info = self.tree.arena.store(language);
            }
            code.extend((tag.name == "br").then_some('\n'));
            return Ok(());
        }
        let Some(element) = block_element(&tag.name) else {
            self.inline_tag(tag);
            return Ok(());
        };
        self.close_leaf();
        // An end tag closes its element; a start tag closes the sibling that was left open.
        let (names, limits): (&[&str], &[&str]) = match (element, tag.is_end) {
            ("td" | "tr" | "tbody", _) => (&[element], &["table"]),
            ("li", _) => (&[element], &["ul", "table"]),
            ("dt" | "dd", _) => (&["dd"], &["dl", "table"]),
            ("p", _) | (_, true) => (&[element], &["table"]),
            _ => (&[], &[]),
        };
        if let Some(depth) = self.find(names, limits) {
            let row = self.frames[depth].block;
            self.close_from(depth)?;
            if element == "tr" && table::is_lone_header_row(self.tree, row) {
                self.tree.blocks[row as usize - 1].tag = BlockTag::Section { header: true };
                self.close_from(depth - 1)?;
            }
        }
        if !tag.is_end {
            self.start(element, tag)?;
        }
        Ok(())
    }

    /// The depth of the innermost open element among `names`, looking no further out than `limits`.
    fn find(&self, names: &[&str], limits: &[&str]) -> Option<usize> {
        let inside =
            self.frames.iter().enumerate().rev().map_while(|(depth, frame)| Some((depth, frame.element?)));
        let found = inside.into_iter().find(|(_, name)| names.contains(name) || limits.contains(name));
        found.filter(|(_, name)| names.contains(name)).map(|(depth, _)| depth)
    }

    fn inline_tag(&mut self, tag: &Tag) {
        let is_structure =
            matches!(tag.name.as_str(), "col" | "colgroup" | "html" | "head" | "body" | "meta" | "link");
        if is_structure || self.leaf.is_none() && (tag.is_end || tag.name == "br") {
            return;
        }
        self.open_leaf(BlockTag::Paragraph);
        match tag.name.as_str() {
            "br" => self.set_space(None),
            _ if !tag.is_end => self.pay_space(),
            _ => {}
        }
        self.spans.add(&mut self.builder, tag, self.span);
        if tag.name == "img" {
            self.set_space(Some(false));
        }
    }

    fn start(&mut self, element: &'static str, tag: &Tag) -> Result<(), Exceeded> {
        let number = |name: &str| tag.get(name).and_then(|value| value.parse::<u16>().ok());
        let holders: &[&str] = match element {
            "td" => &["tr", "tbody", "table"],
            "tr" => &["tbody", "table"],
            "tbody" | "caption" => &["table"],
            "li" => &["ul"],
            "dt" | "dd" => &["dl"],
            "summary" => &["details"],
            _ => &[],
        };
        if element != "h1" {
            self.ids.extend(tag.id().map(String::from));
        }
        match self.find(holders, &[]) {
            Some(depth) if element != "summary" => self.close_from(depth + 1)?,
            Some(depth) if depth + 1 == self.frames.len() && self.is_empty() => {}
            // A part with nothing to be part of is only a paragraph.
            _ if !holders.is_empty() || self.frames.len() >= MAX_DEPTH => return Ok(()),
            _ => {}
        }
        match element {
            "h1" => {
                let (level, id) = (tag.name.as_bytes()[1] - b'0', tag.id().unwrap_or("").into());
                let heading =
                    push(&mut self.tree.headings, HeadingData { level, label: None, id, align: tag.align() });
                self.open_leaf(BlockTag::Heading(heading));
            }
            "dt" => self.open_leaf(BlockTag::Term),
            "caption" => self.open_leaf(BlockTag::Caption),
            "summary" => self.open_leaf(BlockTag::Summary),
            "pre" => self.code = Some((String::new(), self.tree.arena.store(tag.get("lang").unwrap_or("")))),
            "hr" => {
                self.make_room(BlockTag::Rule);
                self.tree.add(BlockTag::Rule, self.span, self.parent(), NONE);
            }
            "p" if tag.align().is_none() => {}
            "ul" => {
                let start = number("start").map_or(1, u32::from);
                self.open(
                    element,
                    BlockTag::List {
                        numbered: tag.name == "ol",
                        tight: true,
                        start,
                        numbering: Default::default(),
                    },
                );
            }
            "li" => self.open(element, BlockTag::Item { task: None }),
            "dl" => self.open(element, BlockTag::DefinitionList),
            "dd" => self.open(element, BlockTag::Definition),
            "blockquote" => self.open(element, BlockTag::Quote),
            "details" => self.open(element, BlockTag::Details { open: tag.get("open").is_some() }),
            "table" => {
                let table = push(&mut self.tree.tables, TableData::default());
                self.open(element, BlockTag::Table(table));
            }
            "tbody" => self.open(element, BlockTag::Section { header: tag.name == "thead" }),
            "tr" => self.open(element, BlockTag::Row),
            "td" => {
                let [columns, rows] =
                    ["colspan", "rowspan"].map(|name| number(name).unwrap_or(1).clamp(1, 1000));
                self.open(
                    element,
                    BlockTag::Cell { align: tag.align(), header: tag.name == "th", columns, rows },
                );
            }
            _ => self.open(element, BlockTag::Division { align: tag.align() }),
        }
        self.keep_attributes(element, tag);
        Ok(())
    }

    /// Gives the tag's attributes to the block that it has just opened, if it has opened one.
    fn keep_attributes(&mut self, element: &str, tag: &Tag) {
        let container = (self.element() == Some(element) && self.is_empty()).then(|| self.parent() as usize);
        let place = match (&mut self.leaf, container) {
            _ if tag.attributes.is_empty() => return,
            (Some(leaf), _) => &mut leaf.attributes,
            (None, Some(block)) => &mut self.tree.blocks[block].attributes,
            (None, None) => return,
        };
        *place = push(&mut self.tree.attributes, tag.pairs());
    }
}

/// The name that stands for a block element and those that behave like it.
fn block_element(name: &str) -> Option<&'static str> {
    const OWN_NAMES: [&str; 14] = [
        "p",
        "li",
        "dl",
        "dt",
        "dd",
        "blockquote",
        "details",
        "summary",
        "table",
        "caption",
        "tr",
        "pre",
        "hr",
        "center",
    ];
    Some(match name {
        "h1" | "h2" | "h3" | "h4" | "h5" | "h6" => "h1",
        "ul" | "ol" | "menu" => "ul",
        "thead" | "tbody" | "tfoot" => "tbody",
        "td" | "th" => "td",
        "div" | "section" | "article" | "aside" | "header" | "footer" | "main" | "nav" | "figure"
        | "figcaption" | "address" => "div",
        _ => return OWN_NAMES.into_iter().find(|own| *own == name),
    })
}
