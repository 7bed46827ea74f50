//! Writes a document as one short line, such as `list(item(a))`.

use recto_parser::internal::BoxRole;
use recto_parser::{
    Block, BlockKind, Blocks, Dialect, Document, Inline, InlineKind, Inlines, NoteKind, Options,
};

pub fn parse(text: &str) -> Document {
    Document::parse(text, &Options::default()).unwrap()
}

pub fn outline_of(text: &str) -> String {
    outline(&parse(text))
}

pub fn outline_in(dialect: Dialect, text: &str) -> String {
    outline_with(text, |options| options.dialect = dialect)
}

pub fn outline_with(text: &str, change: impl FnOnce(&mut Options)) -> String {
    let mut options = Options::default();
    change(&mut options);
    outline(&Document::parse(text, &options).unwrap())
}

/// The body, then each used note. Paragraphs in a row have ` ¶ ` between them.
pub fn outline(document: &Document) -> String {
    let kinds = [NoteKind::Footnote, NoteKind::Citation, NoteKind::Glossary];
    let notes = kinds.into_iter().flat_map(|kind| document.notes(kind));
    blocks(document.blocks()) + &notes.map(|note| format!(" | {}", blocks(note.blocks()))).collect::<String>()
}

pub fn messages(document: &Document) -> Vec<&str> {
    document.diagnostics().iter().map(|diagnostic| diagnostic.message.as_str()).collect()
}

fn blocks(blocks: Blocks) -> String {
    let mut line = String::new();
    let mut after_paragraph = false;
    for next in blocks {
        let is_paragraph = matches!(next.kind(), BlockKind::Paragraph);
        let gap = if line.is_empty() {
            ""
        } else if after_paragraph && is_paragraph {
            " ¶ "
        } else {
            " "
        };
        line += &(gap.to_owned() + &block(next));
        after_paragraph = is_paragraph;
    }
    line
}

fn block(block: Block) -> String {
    let name = match block.kind() {
        BlockKind::Paragraph => return inlines(block.inlines()),
        BlockKind::Code(code) => return format!("code:{}({})", code.info(), code.text()),
        BlockKind::Raw(raw) => return format!("raw:{}({})", raw.info(), raw.text()),
        BlockKind::Html(html) => return format!("html({})", html.text()),
        BlockKind::Heading(heading) => format!("h{}#{}", heading.level, heading.id),
        BlockKind::List { start, tight, .. } => {
            format!(
                "{}list{}",
                if tight { "" } else { "loose-" },
                start.map(|start| start.to_string()).unwrap_or_default()
            )
        }
        BlockKind::Item { task, .. } => {
            task.map_or("item", |ticked| if ticked { "done" } else { "todo" }).into()
        }
        BlockKind::Alert(alert) => match block.callout().unwrap().role {
            BoxRole::Alert => alert.name().into(),
            role => format!("{role:?}").to_lowercase(),
        },
        BlockKind::Table(table) => {
            format!("table{}", table.id.map(|id| format!("#{id}")).unwrap_or_default())
        }
        BlockKind::Section { header, .. } => if header { "head" } else { "body" }.into(),
        BlockKind::Cell(cell) if (cell.columns, cell.rows) == (1, 1) => String::new(),
        BlockKind::Cell(cell) => format!("{}x{}", cell.columns, cell.rows),
        BlockKind::Division { align, .. } => align.map_or("div", |align| align.name()).into(),
        BlockKind::Contents(levels) => format!("contents{levels:?}"),
        BlockKind::Figure => "figure".into(),
        BlockKind::PageBreak => "page".into(),
        BlockKind::Rule => "rule".into(),
        BlockKind::Quote => "quote".into(),
        BlockKind::DefinitionList => "dl".into(),
        BlockKind::Term => "dt".into(),
        BlockKind::Definition => "dd".into(),
        BlockKind::Caption => "caption".into(),
        BlockKind::Row => "row".into(),
        BlockKind::Details { .. } => "details".into(),
        BlockKind::Summary => "summary".into(),
        _ => unreachable!("not in the flow"),
    };
    format!("{name}({}{})", inlines(block.inlines()), blocks(block.children()))
}

fn inlines(inlines: Inlines) -> String {
    inlines.map(inline).collect()
}

fn inline(inline: Inline) -> String {
    let name = match inline.kind() {
        InlineKind::Text(text) | InlineKind::Escaped(text) | InlineKind::Variable(text) => {
            return text.into();
        }
        InlineKind::Code(code) => return format!("code({code})"),
        InlineKind::Html(html) => return format!("html({html})"),
        InlineKind::Raw { format, text, .. } => return format!("raw:{format}({text})"),
        InlineKind::Math(math) => {
            return format!("{}({})", if math.display { "display" } else { "math" }, math.resolved);
        }
        InlineKind::Footnote(mark) => return format!("^{}", mark.note.number()),
        InlineKind::Glossary(term) => return format!("term({})", term.text),
        InlineKind::Abbreviation(term) if term.first => {
            return format!("abbr({}={})", term.text, term.note.plain());
        }
        InlineKind::Abbreviation(term) => return format!("abbr({})", term.text),
        InlineKind::Citation(citation) => {
            let numbers: Vec<u32> = citation.works().map(|work| work.note.number()).collect();
            return format!("cite({}{numbers:?})", citation.locator());
        }
        InlineKind::Anchor(id) => format!("anchor#{id}"),
        InlineKind::Link(link) => format!("link<{}>", link.url()),
        InlineKind::Image(picture) => format!("image<{}>", picture.url()),
        InlineKind::Change(change) => format!("{change:?}").to_lowercase(),
        InlineKind::Break => "break".into(),
        InlineKind::Emphasis => "em".into(),
        InlineKind::Strong => "strong".into(),
        InlineKind::Strikethrough => "del".into(),
        InlineKind::Superscript => "sup".into(),
        InlineKind::Subscript => "sub".into(),
        InlineKind::Keyboard => "kbd".into(),
        _ => "span".into(),
    };
    format!("{name}({})", inlines(inline.children()))
}

/// How many cases a random test tries.
pub fn rounds(usual: usize) -> usize {
    std::env::var("RECTO_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

/// The default dialect in every other round, and each of them in turn between.
pub fn dialect_for(round: usize) -> Dialect {
    if round.is_multiple_of(2) { Dialect::default() } else { Dialect::ALL[round / 2 % Dialect::ALL.len()] }
}

/// Holds each text to its outline in this dialect.
#[track_caller]
pub fn expect(dialect: Dialect, cases: &[(&str, &str)]) {
    let found = cases.iter().map(|&(text, wanted)| (text, outline_in(dialect, text), wanted));
    let wrong: Vec<_> = found.filter(|(_, found, wanted)| found != wanted).collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
}

/// A folder of files, whose documents are read with no dialect named.
pub struct Tree(pub tempfile::TempDir);

impl Tree {
    pub fn of(files: &[(&str, &str)]) -> Self {
        let tree = Self(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| tree.write(name, text));
        tree
    }

    pub fn write(&self, name: &str, text: &str) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }

    pub fn open_with(&self, name: &str, options: &Options) -> Document {
        Document::open(&self.0.path().join(name), options).unwrap()
    }

    pub fn open(&self, name: &str) -> Document {
        let mut options = Options::new(Dialect::Auto);
        options.html = recto_parser::RawHtml::Interpret;
        self.open_with(name, &options)
    }

    pub fn problems(&self, name: &str) -> Vec<String> {
        self.open(name).problems().into_iter().map(|problem| problem.message).collect()
    }
}
