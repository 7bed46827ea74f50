//! The prose of each kind of unit.

mod cells;
mod split;

use recto_parser::internal::BoxRole;
use recto_parser::{Align, Block, BlockId, BlockKind, Document, Note, NoteKind, Phrase};
use recto_present::{AskedSize, Callout, Caption, Direction, Field, TitleBlock};

pub(crate) use cells::cell;

use super::{Atom, Picture, Prose, Purpose, Style, Target, Tone};
use crate::content::{CODE_LINE, Content, FrameKind, Tab, UnitKind};

/// That of a block of code in the plain theme.
const CODE_SIZE: f32 = 13.5;
/// The metadata, as it is listed in the title block.
const KEYS: Style = Style { size: 13.5, ..Style::BODY };
/// It leaves room for the title in most windows.
const COVER_HEIGHT: &str = "380px";
/// Leads from a note back to its mark.
const RETURN_ARROW: &str = "↑";

/// All the text of a unit, in reading order: one prose for most, one for each cell of a row.
pub(crate) fn passages(content: &Content, unit: usize) -> Vec<Prose> {
    let mut passages = own_passages(content, unit);
    if let (Some((kind, number)), Some(prose)) = (content.note_ending_at(unit), passages.last_mut()) {
        let style = base_style(content, unit);
        prose.push(if prose.text.is_empty() { "" } else { "\u{a0}" }, style, None);
        let hint = content.document().language().phrase(Phrase::Return).to_owned();
        prose.hotspot(Some(Target::Mark(kind, number)), hint, |prose, link| {
            prose.push(RETURN_ARROW, style.toned(Tone::Accent), link);
        });
    }
    passages
}

/// The [`passages`] without the arrow that ends a note.
pub(crate) fn own_passages(content: &Content, unit: usize) -> Vec<Prose> {
    let document = &**content.document();
    let style = base_style(content, unit);
    let mut passages = match &content.units()[unit].kind {
        UnitKind::Title => cover(content).into_iter().chain(title(content)).collect(),
        UnitKind::Keys => vec![summary(content, unit, KEYS.toned(Tone::Muted), |prose, link| {
            prose.push("Metadata", prose.base, link);
        })],
        UnitKind::Key(index) => {
            let entry = &document.metadata().entries()[*index];
            vec![Prose::plain(&entry.name, KEYS.toned(Tone::Muted)), Prose::plain(entry.value.trim(), KEYS)]
        }
        UnitKind::TitleRule => Vec::new(),
        UnitKind::Tabs { set, tabs } => vec![tab_titles(document, *set, tabs, style)],
        UnitKind::Block(id) if let BlockKind::Raw(tex) = document.block(*id).kind() => {
            vec![Prose::plain(tex.text().trim_end(), style.as_source())]
        }
        UnitKind::Block(id) => block(content, unit, document.block(*id), style),
        UnitKind::Code { block, bytes, .. } => {
            let style = Style { size: CODE_SIZE, ..Style::BODY.mono() }
                .scaled(content.look.body.size / Style::BODY.size);
            let prose = Prose::plain(&content.code(*block, bytes), style);
            return vec![Prose { leading: CODE_LINE / CODE_SIZE, purpose: Purpose::Code, ..prose }];
        }
        UnitKind::Rows { first, .. } => {
            let cells = content.rows(*first).into_iter().flat_map(Block::children);
            return cells.map(|block| cell(content, block, style)).collect();
        }
        UnitKind::Entry { heading, .. } => {
            let words = document.block(*heading).inlines().label();
            let mut prose = Prose::new(style);
            prose.hotspot(Some(Target::Block(*heading)), String::new(), |prose, link| {
                prose.push_words(&words, style.toned(Tone::Accent), link);
            });
            vec![prose]
        }
        UnitKind::NotesHeading(heading) => {
            let prose = Prose::plain(heading, style.bold());
            vec![Prose { purpose: Purpose::Heading(2), ..prose }]
        }
        UnitKind::NoteLabel(kind, number) => {
            let is_term = matches!(kind, NoteKind::Glossary | NoteKind::Abbreviation);
            let label = note(document, *kind, *number).map_or("", Note::label);
            vec![Prose::plain(label, if is_term { style.bold() } else { style })]
        }
        UnitKind::NoteEnd(kind, number) => {
            let short = note(document, *kind, *number).filter(|_| *kind == NoteKind::Abbreviation);
            vec![Prose::plain(short.map_or("", Note::plain), style)]
        }
    };
    let around = content.alignment(unit);
    passages.iter_mut().for_each(|prose| prose.align = prose.align.or(around));
    passages
}

/// The style that a unit takes from the frames around it.
pub(crate) fn base_style(content: &Content, unit: usize) -> Style {
    content.frames(unit).fold(content.look.body, |style, frame| match frame.kind {
        FrameKind::Quote if !content.look.theme.is_bookish() => style.toned(Tone::Muted),
        FrameKind::Notes => style.scaled(0.875),
        _ => style,
    })
}

/// The level at which a heading is shown, which the metadata can shift.
pub(crate) fn heading_level(document: &Document, written: u8) -> u8 {
    recto_present::heading_level(written, document.metadata().heading_shift("html"))
}

fn note(document: &Document, kind: NoteKind, number: u32) -> Option<Note<'_>> {
    document.notes(kind).nth(number as usize - 1)
}

/// The line that folds and unfolds the `details` around a unit.
fn summary(
    content: &Content,
    unit: usize,
    style: Style,
    fill: impl FnOnce(&mut Prose, Option<usize>),
) -> Prose {
    let fold = content.frames(unit).find_map(|frame| match frame.kind {
        FrameKind::Details(fold) => Some(Target::Fold(fold)),
        _ => None,
    });
    let mut prose = Prose::new(style);
    prose.hotspot(fold, String::new(), fill);
    // It stays beside its chevron, even in a centred division.
    Prose { align: Some(if prose.is_right_to_left() { Align::Right } else { Align::Left }), ..prose }
}

fn tab_titles(document: &Document, set: u32, tabs: &[BlockId], around: Style) -> Prose {
    let style = around.bold().scaled(0.9).toned(Tone::Muted);
    let mut prose = Prose { leading: 1.9, ..Prose::new(style) };
    for (nth, &block) in (0..).zip(tabs) {
        let title = Some(document.block(block).inlines().label()).filter(|title| !title.is_empty());
        let title = title.unwrap_or_else(|| (nth + 1).to_string());
        prose.push(if nth > 0 { " " } else { "" }, style, None);
        prose.hotspot(
            Some(Target::Tab(Tab { set, nth, count: tabs.len() as u8 })),
            String::new(),
            |prose, link| {
                prose.push(&format!("\u{a0}\u{a0}{}\u{a0}\u{a0}", title.replace(' ', "\u{a0}")), style, link);
            },
        );
    }
    prose
}

fn direction(content: &Content, block: Block<'_>) -> Direction {
    Direction::of_block(block).unwrap_or(content.direction)
}

fn block(content: &Content, unit: usize, block: Block<'_>, style: Style) -> Vec<Prose> {
    let document = &**content.document();
    let written = |style, inlines| {
        let mut prose = Prose { direction: Some(direction(content, block)), ..Prose::new(style) };
        prose.push_inlines(content, inlines, style, None);
        prose
    };
    let centred = |prose| Prose { align: Some(Align::Center), ..prose };
    let prose = match block.kind() {
        BlockKind::Heading(heading) => {
            let level = heading_level(document, heading.level);
            let tone = if level == 6 { Tone::Muted } else { style.tone };
            let headings = &content.look.theme.headings;
            let style = content.look.heading(headings.sizes[usize::from(level) - 1], style.toned(tone));
            let align = heading.align.or((level <= headings.centred).then_some(Align::Center));
            let prose = written(style, block.inlines());
            Prose { leading: 1.3, align, purpose: Purpose::Heading(level), ..prose }
        }
        BlockKind::Figure => {
            return [centred(written(style, block.inlines()))]
                .into_iter()
                .chain(caption(content, block, style))
                .collect();
        }
        BlockKind::Alert(_) => {
            let Some(Callout { look, title, open, role }) = Callout::of(document, block) else {
                return Vec::new();
            };
            let style = match role {
                BoxRole::Alert => style.bold().scaled(0.94).toned(Tone::of_alert(look)),
                BoxRole::Tab | BoxRole::Listing => style.bold().scaled(0.85).toned(Tone::Muted),
            };
            let fill = |prose: &mut Prose, link| prose.push_line(content, title, style, link);
            if open.is_some() {
                return vec![summary(content, unit, style, fill)];
            }
            let mut prose = Prose::new(style);
            fill(&mut prose, None);
            prose
        }
        BlockKind::Summary => summary(content, unit, style, |prose, link| {
            prose.push_inlines(content, block.inlines(), style, link);
        }),
        BlockKind::Code(code) => {
            let mut prose = Prose::new(style);
            prose.push_atom(Atom::Diagram { source: code.text().into_owned() }, style, None);
            centred(prose)
        }
        BlockKind::Term => written(style.bold(), block.inlines()),
        BlockKind::Caption => {
            // HTML can give a table a second caption, which has no number.
            let is_caption = |part: &Block| matches!(part.kind(), BlockKind::Caption);
            let table = block
                .parent()
                .filter(|table| table.children().find(is_caption).map(Block::id) == Some(block.id()));
            let numbered = table.and_then(|table| caption(content, table, style));
            numbered
                .unwrap_or_else(|| centred(written(style.scaled(0.9).toned(Tone::Muted), block.inlines())))
        }
        BlockKind::Rule if let Some(sign) = content.look.theme.scene_break() => {
            centred(Prose::plain(sign, style))
        }
        _ => {
            let (look, mut parts) = (&content.look, split::at_formulas(written(style, block.inlines())));
            parts
                .iter_mut()
                .for_each(|part| (part.leading, part.is_justified) = (look.leading, look.justifies()));
            if let Some(first) = parts.first_mut().filter(|_| content.is_indented(unit, block)) {
                first.indent = look.ems(look.theme.text.indent);
            }
            return parts;
        }
    };
    vec![prose]
}

fn cover(content: &Content) -> Option<Prose> {
    let (source, address) = content.cover.clone()?;
    let size = AskedSize { max_height: Some(COVER_HEIGHT.into()), ..AskedSize::default() };
    let picture = Picture { source, dark_source: None, address, description: String::new(), size };
    // The tall line leaves some space above the title.
    let mut prose = Prose { align: Some(Align::Center), leading: 4.0, ..Prose::new(content.look.body) };
    prose.push_atom(Atom::Picture(Box::new(picture)), prose.base, None);
    Some(prose)
}

/// The author, the affiliation and the date share a line. Several authors with affiliations have one each.
fn title(content: &Content) -> Vec<Prose> {
    let (look, muted) = (&content.look, content.look.body.toned(Tone::Muted));
    let mut lines: Vec<Prose> = Vec::new();
    let has_several = content.document().metadata().affiliated_authors().len() > 1;
    for (field, words) in TitleBlock::of(content.document()).into_iter().flat_map(|block| block.lines) {
        let (style, leading, purpose) = match field {
            Field::Title => (look.heading(look.theme.title_size(), look.body), 1.2, Purpose::Heading(1)),
            Field::Subtitle => (muted.scaled(1.3125), 1.35, Purpose::Text),
            Field::Author | Field::Affiliation | Field::Date => (look.body, 1.625, Purpose::Text),
            Field::Thanks => (muted.scaled(0.85), 1.5, Purpose::Text),
            Field::Abstract => (muted.scaled(0.94), 1.6, Purpose::Text),
        };
        let align = (look.theme.is_bookish() && field != Field::Abstract).then_some(Align::Center);
        let mut prose = lines
            .pop_if(|last| last.base == style && (field == Field::Affiliation || !has_several))
            .unwrap_or(Prose { leading, purpose, align, ..Prose::new(style) });
        prose.push(if prose.text.is_empty() { "" } else { " · " }, style, None);
        prose.push_line(
            content,
            words,
            if has_several && field == Field::Affiliation { muted } else { style },
            None,
        );
        lines.push(prose);
    }
    lines
}

/// `Figure 2.` and the author's words.
fn caption(content: &Content, block: Block<'_>, around: Style) -> Option<Prose> {
    let Caption { number, words } = Caption::of(content.document(), block)?;
    let style = around.scaled(0.9).toned(Tone::Muted);
    let mut prose = Prose {
        align: Some(Align::Center),
        direction: Direction::of_inlines(words.clone()),
        ..Prose::new(style)
    };
    if let Some(number) = number {
        prose.push(&format!("{number} "), style.bold(), None);
    }
    prose.push_inlines(content, words, style, None);
    Some(prose)
}
