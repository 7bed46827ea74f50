//! Counts sections and listings, and finds what each label names.

use foldhash::{HashMap, HashSet};

use crate::document::classes::{SECTION_NUMBER, UNNUMBERED};
use crate::document::store::BlockTag;
use crate::document::{BoxRole, Numerals};
use crate::grammar::citation::kind_of;
use crate::language::Counted;
use crate::resolve::rewrite;
use crate::{Block, BlockKind, Document};

#[derive(Clone)]
pub(super) struct Labelled {
    pub kind: Counted,
    /// Its number, or the title of a section that has none.
    pub name: String,
    pub is_numbered: bool,
}

#[derive(Default)]
pub(super) struct Labels {
    all: HashMap<String, Labelled>,
    anchors: HashSet<String>,
    /// The runs that show a number, each with what that counts.
    shown: Vec<(u32, Labelled)>,
}

/// The most characters of a title that stand in for a number.
const MAX_TITLE: usize = 200;

fn numbered(kind: Counted, number: impl ToString) -> Labelled {
    Labelled { kind, name: number.to_string(), is_numbered: true }
}

fn unnumbered(heading: Block) -> Labelled {
    let name = heading.inlines().label().chars().take(MAX_TITLE).collect();
    Labelled { kind: Counted::Section, name, is_numbered: false }
}

/// The theme has no say where the metadata has, or where the writer has typed the numbers.
pub(super) fn is_numbered_by_theme(document: &Document) -> bool {
    let is_typed = |(block, _): &(Block, _)| {
        block
            .inlines()
            .label()
            .split(' ')
            .take(2)
            .any(|word| word.starts_with(|it: char| it.is_ascii_digit()))
    };
    document.source.theme.as_ref().is_some_and(|theme| theme.headings.numbers)
        && ["number-sections", "numbersections"].iter().all(|key| document.metadata().get(key).is_none())
        && 2 * document.headings().filter(is_typed).count() <= document.headings.len()
}

impl Labels {
    pub fn of(document: &Document, equations: &HashMap<String, String>) -> Self {
        let by_theme = is_numbered_by_theme(document);
        let shows_sections = by_theme || document.metadata().numbers_sections();
        let title = document.repeated_title().map(|(block, _)| block).or_else(|| document.lone_title());
        let title = title.filter(|_| by_theme).map(Block::id);
        let counted = document.headings().filter(|(block, _)| Some(block.id()) != title);
        let top = counted.map(|(_, heading)| usize::from(heading.level)).min().unwrap_or(1);
        let (mut labels, mut sections, mut listings) = (Self::default(), [0u32; 6], 0);
        let (mut section, mut numerals) = (None, Numerals::Digits);
        for block in document.all_blocks_with_notes() {
            let (node, mut anchors) = (document.tree.blocks[block.index as usize], block.anchors());
            if let BlockTag::Alert { role: BoxRole::Listing, .. } = node.tag {
                anchors.extend(block.children().flat_map(Block::anchors));
            }
            let own = match (node.tag, block.kind()) {
                _ if Some(block.id()) == title => Some(unnumbered(block)),
                (_, BlockKind::Heading(heading)) => {
                    let own = count_section(
                        block,
                        usize::from(heading.level).max(top) - top,
                        &mut sections,
                        numerals,
                    );
                    labels.shown.extend((shows_sections && own.is_numbered).then(|| (node.run, own.clone())));
                    Some(section.insert(own).clone())
                }
                (BlockTag::Alert { role: BoxRole::Listing, .. }, _)
                    if anchors.iter().any(|id| kind_of(id) == Some(Counted::Listing)) =>
                {
                    listings += 1;
                    labels.shown.push((node.run, numbered(Counted::Listing, listings)));
                    Some(numbered(Counted::Listing, listings))
                }
                (_, BlockKind::Raw(tex)) if tex.text().lines().any(|line| line.trim() == r"\appendix") => {
                    (sections, numerals) = ([0; 6], Numerals::UpperLetters);
                    continue;
                }
                _ if anchors.is_empty() => continue,
                (BlockTag::Caption, _) => block.parent().and_then(float),
                _ => float(block).or_else(|| float_below(block, &anchors[0])),
            };
            for id in anchors {
                // As in LaTeX, any other label names the section that it stands in.
                let named = own.clone().or_else(|| section.clone());
                if labels.anchors.insert(id.to_string()) {
                    labels.all.extend(named.map(|named| (id.into(), named)));
                }
            }
        }
        let equations = equations.iter();
        labels
            .all
            .extend(equations.map(|(label, number)| (label.clone(), numbered(Counted::Equation, number))));
        labels
    }

    /// The id that `key` stands for, and what has it. `@Fig:pier` names `fig:pier`.
    pub fn get(&self, key: &str) -> Option<(&String, &Labelled)> {
        let lowered = || Some(key.get(..1)?.to_ascii_lowercase() + &key[1..]);
        self.all.get_key_value(key).or_else(|| self.all.get_key_value(&lowered()?))
    }

    pub fn has_anchor(&self, label: &str) -> bool {
        self.anchors.contains(label)
    }

    /// Puts its number before each numbered heading, and before the title of each listing.
    pub fn show_numbers(&self, document: &mut Document) {
        for (index, Labelled { kind, name, .. }) in &self.shown {
            let (run, word) = (document.tree.runs[*index as usize], document.language.counted(*kind, false));
            let (chunk, span) = (&mut document.chunks[run.chunk as usize], run.span);
            let nodes = match kind {
                Counted::Section => rewrite::classed(chunk, SECTION_NUMBER, &format!("{name} "), span).into(),
                _ => vec![rewrite::words(chunk, &format!("{word}\u{a0}{name}. "), span)],
            };
            rewrite::prepend(document, *index, &nodes);
        }
    }
}

fn count_section(heading: Block, depth: usize, counts: &mut [u32; 6], first: Numerals) -> Labelled {
    if heading.attributes().classes().any(|class| class == UNNUMBERED) {
        return unnumbered(heading);
    }
    counts[depth] += 1;
    counts[depth + 1..].fill(0);
    let lower: String = counts[1..=depth].iter().map(|count| format!(".{count}")).collect();
    numbered(Counted::Section, first.spell(counts[0]) + &lower)
}

fn float(block: Block) -> Option<Labelled> {
    let (word, number) = block.number()?;
    Some(numbered(Counted::by_caption(word), number))
}

/// `::: {#fig-pier}` names the figure or the table that it opens with, which follows its anchor.
fn float_below(anchor: Block, id: &str) -> Option<Labelled> {
    let division = anchor.parent().filter(|parent| parent.attributes().id() == Some(id))?;
    division.children().find_map(float).filter(|float| Some(float.kind) == kind_of(id))
}
