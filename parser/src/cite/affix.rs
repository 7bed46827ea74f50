//! Reads the Markdown that a writer puts before and after a key.

use super::stretch::Stretches;
use crate::bibtex::text::{Face, Form};
use crate::{Dialect, Document, InlineKind, Inlines, Options};

/// Deeper markup is read as plain text.
const MAX_DEPTH: usize = 8;

pub(super) fn read(markdown: &str) -> Stretches {
    let mut stretches = Stretches::default();
    let words = markdown.split_ascii_whitespace().collect::<Vec<_>>().join(" ");
    if markdown.starts_with(char::is_whitespace) && !words.is_empty() {
        stretches.push_words(" ");
    }
    let options = Options { dialect: Dialect::Pandoc, safe: true, ..Options::default() };
    let has_markup = words.contains(['*', '_', '`', '$', '\\', '\'', '"', '-', '^', '~', '&', '<']);
    // The comma keeps the text from opening a list or any other block.
    match has_markup.then(|| Document::parse(&format!(", {words}"), &options)) {
        Some(Ok(document)) => {
            let mut read = Stretches::default();
            document.blocks().for_each(|block| push(&mut read, block.inlines(), Face::default(), 0));
            if let Some(first) = read.0.first_mut() {
                first.text = first.text.strip_prefix(", ").unwrap_or(&first.text).into();
            }
            stretches.append(read);
        }
        _ => stretches.push_words(&words),
    }
    stretches
}

fn push(stretches: &mut Stretches, inlines: Inlines, face: Face, depth: usize) {
    if depth == MAX_DEPTH {
        return stretches.push(face, None, &inlines.plain_text());
    }
    for inline in inlines {
        let inner = match inline.kind() {
            InlineKind::Emphasis => Face { is_italic: true, ..face },
            InlineKind::Strong => Face { is_bold: true, ..face },
            InlineKind::Superscript => Face { form: Form::Raised, ..face },
            InlineKind::Subscript => Face { form: Form::Lowered, ..face },
            _ => face,
        };
        match inline.kind() {
            InlineKind::Text(text) => stretches.push(face, None, text),
            InlineKind::Code(code) => stretches.push(Face { form: Form::Code, ..face }, None, code),
            InlineKind::Math(math) => stretches.push(Face { form: Form::Formula, ..face }, None, math.tex),
            _ => push(stretches, inline.children(), inner, depth + 1),
        }
    }
}
