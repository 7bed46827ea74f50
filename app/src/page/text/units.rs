//! The prose of each kind of unit.

use recto_parser::{Align, Block, BlockKind, Document, InlineKind, NoteKind, Phrase};

use super::{Prose, Purpose, Style, Target, Tone};
use crate::page::content::{CODE_LINE, Content, FrameKind, UnitKind};

const HEADING_SIZES: [f32; 6] = [32.0, 24.0, 20.0, 17.0, 16.0, 14.0];

/// All the text of a unit, in reading order: one prose for most, one for each cell of a row.
pub fn passages(content: &Content, unit: usize) -> Vec<Prose> {
    let document = &**content.document();
    let style = base_style(content, unit);
    let mut passages = match &content.units()[unit].kind {
        UnitKind::Title => title(document),
        UnitKind::Block(id) => block(content, unit, document.block(*id), style),
        UnitKind::Code { block, bytes, .. } => {
            let style = Style { size: 13.5, ..Style::BODY.mono() };
            let prose = Prose::plain(&content.code(*block, bytes), style);
            return vec![Prose { leading: CODE_LINE / style.size, purpose: Purpose::Code, ..prose }];
        }
        UnitKind::Rows { first, .. } => {
            let cells = content.rows(*first).into_iter().flat_map(Block::children);
            return cells.map(|block| cell(document, block, style)).collect();
        }
        UnitKind::Entry { heading, .. } => {
            let words = document.block(*heading).inlines().plain_text();
            let mut prose = Prose::new(style);
            prose.hotspot(Some(Target::Block(*heading)), String::new(), |prose, link| {
                prose.push_words(&words, style.toned(Tone::Accent), link);
            });
            vec![prose]
        }
        UnitKind::NotesHeading(kind) => {
            let phrase = match kind {
                NoteKind::Citation => Phrase::References,
                NoteKind::Glossary => Phrase::Glossary,
                _ => Phrase::Notes,
            };
            let prose = Prose::plain(document.language().phrase(phrase), style.bold());
            vec![Prose { purpose: Purpose::Heading(2), ..prose }]
        }
        UnitKind::NoteLabel(kind, number) => {
            let note = document.notes(*kind).nth(*number as usize - 1);
            let style = if *kind == NoteKind::Glossary { style.bold() } else { style };
            vec![Prose::plain(note.map_or("", |note| note.label()), style)]
        }
    };
    let around = content.frames(unit).find_map(|frame| match frame.kind {
        FrameKind::Aligned(align) => Some(align),
        _ => None,
    });
    passages.iter_mut().for_each(|prose| prose.align = prose.align.or(around));
    passages
}

/// The style that a unit takes from the frames around it.
pub fn base_style(content: &Content, unit: usize) -> Style {
    content.frames(unit).fold(Style::BODY, |style, frame| match frame.kind {
        FrameKind::Quote => style.toned(Tone::Muted),
        FrameKind::Notes => Style { size: 14.0, ..style },
        _ => style,
    })
}

/// The level at which a heading is shown, which the metadata can shift.
pub fn heading_level(document: &Document, written: u8) -> u8 {
    written.saturating_add_signed(document.metadata().heading_shift("html")).clamp(1, 6)
}

/// A table cell. The blocks of an HTML cell each start a line.
pub fn cell(document: &Document, block: Block<'_>, around: Style) -> Prose {
    let mut prose = Prose { leading: 1.5, ..Prose::new(around.scaled(0.92)) };
    if let BlockKind::Cell(cell) = block.kind() {
        prose.base = if cell.header { prose.base.bold() } else { prose.base };
        prose.align = cell.align;
    }
    let style = prose.base;
    prose.push_inlines(document, block.inlines(), style, None);
    for inner in block.descendants() {
        if !prose.text.ends_with("• ") {
            prose.start_line();
        }
        match inner.kind() {
            BlockKind::Item { .. } => prose.push("• ", style, None),
            BlockKind::Code(code) => prose.push(&code.text(), style.mono(), None),
            BlockKind::Heading(_) => prose.push_inlines(document, inner.inlines(), style.bold(), None),
            _ => prose.push_inlines(document, inner.inlines(), style, None),
        }
    }
    prose
}

fn block(content: &Content, unit: usize, block: Block<'_>, style: Style) -> Vec<Prose> {
    let document = &**content.document();
    let written = |style, inlines| {
        let mut prose = Prose::new(style);
        prose.push_inlines(document, inlines, style, None);
        prose
    };
    let caption = style.scaled(0.9).toned(Tone::Muted);
    let centred = |prose| Prose { align: Some(Align::Center), ..prose };
    let prose = match block.kind() {
        BlockKind::Heading(heading) => {
            let level = heading_level(document, heading.level);
            let tone = if level == 6 { Tone::Muted } else { style.tone };
            let style = Style { size: HEADING_SIZES[usize::from(level) - 1], tone, ..style.bold() };
            let prose = written(style, block.inlines());
            Prose { leading: 1.3, align: heading.align, purpose: Purpose::Heading(level), ..prose }
        }
        BlockKind::Figure => {
            let captions = block.inlines().map(|image| written(caption, image.children()));
            let captions = captions.filter(|prose| !prose.text.is_empty());
            return [written(style, block.inlines())].into_iter().chain(captions).map(centred).collect();
        }
        BlockKind::Alert(alert) => {
            let label = document.language().phrase(Phrase::Alert(alert));
            Prose::plain(label, style.bold().scaled(0.94).toned(Tone::of_alert(alert)))
        }
        BlockKind::Summary => {
            let fold = content.frames(unit).find_map(|frame| match frame.kind {
                FrameKind::Details(fold) => Some(Target::Fold(fold)),
                _ => None,
            });
            let mut prose = Prose::new(style);
            prose.hotspot(fold, String::new(), |prose, link| {
                prose.push_inlines(document, block.inlines(), style, link);
            });
            prose
        }
        BlockKind::Term => written(style.bold(), block.inlines()),
        BlockKind::Caption => written(caption, block.inlines()),
        _ if is_display_math(block) => centred(written(style, block.inlines())),
        _ => written(style, block.inlines()),
    };
    vec![prose]
}

fn is_display_math(block: Block<'_>) -> bool {
    let mut kinds = block.inlines().map(|inline| inline.kind());
    matches!((kinds.next(), kinds.next()), (Some(InlineKind::Math(math)), None) if math.display)
}

fn title(document: &Document) -> Vec<Prose> {
    let line = |keys: &[&str], style, leading, purpose| {
        let values = keys.iter().filter_map(|key| document.metadata().get(key));
        let values: Vec<_> = values.flat_map(str::lines).map(str::trim).collect();
        let mut prose = Prose { leading, purpose, ..Prose::new(style) };
        prose.push_words(&values.join(if keys.len() > 1 { " · " } else { " " }), style, None);
        prose
    };
    let muted = Style::BODY.toned(Tone::Muted);
    let lines = [
        line(&["title"], Style { size: 38.0, ..Style::BODY.bold() }, 1.2, Purpose::Heading(1)),
        line(&["subtitle"], Style { size: 21.0, ..muted }, 1.35, Purpose::Text),
        line(&["author", "affiliation", "date"], muted.scaled(0.94), 1.5, Purpose::Text),
    ];
    lines.into_iter().filter(|prose| !prose.text.is_empty()).collect()
}
