//! Copies a note without its comments and block ids, and with the notes that it embeds.

use std::borrow::Cow;
use std::ops::Range;
use std::path::{Path, PathBuf};

use super::outline::{Edit, trimmed};
use super::{Expander, Part, explain};
use crate::Limit;
use crate::error::{Exceeded, MAX_TEXT};
use crate::grammar::BLANKS;
use crate::grammar::markers::task_box;
use crate::grammar::wiki::{Place, WikiLink, wiki_link};
use crate::source::notes::{block_anchor, file_name_for};
use crate::source::origin::Position;
use crate::source::{Purpose, is_markdown};

#[derive(Default)]
pub(super) struct Embedding {
    /// The embeds being expanded, outermost first: each one's note, and its offset there.
    open: Vec<(Option<PathBuf>, usize)>,
    /// The bytes that have been gone through, cut or not.
    passed: usize,
}

/// A stretch of a note on its way into the text.
struct Excerpt<'a> {
    part: &'a Part,
    /// The number that this copy has among the source's files.
    file: usize,
    /// What each line after the first gains, to stay in the list or quote of the embed.
    margin: &'a str,
    /// What each loses: the indent of the list item that it is part of.
    indent: &'a str,
}

/// What continues the containers that `prefix` opens.
fn margin_below(prefix: &str) -> String {
    let tick = prefix.rfind('[').filter(|&at| task_box(&prefix[at..], true).is_ok());
    prefix[..tick.unwrap_or(prefix.len())]
        .chars()
        .map(|mark| if ">\t".contains(mark) { mark } else { ' ' })
        .collect()
}

impl Expander<'_> {
    pub(super) fn copy_note(&mut self, part: &Part, range: Range<usize>) -> Result<(), Exceeded> {
        self.copy_excerpt(&Excerpt { part, file: part.file, margin: "", indent: "" }, range)
    }

    fn copy_excerpt(&mut self, excerpt: &Excerpt, range: Range<usize>) -> Result<(), Exceeded> {
        self.embedding.passed += range.len();
        if self.embedding.passed > MAX_TEXT {
            return Err(Exceeded(Limit::Text, self.source.text.len()));
        }
        let (text, outline) = (excerpt.part.text.as_str(), excerpt.part.outline(self.rules));
        let (before, line) = outline.line_before(text, range.start);
        let (mut from, mut position) = (range.start, line.after(before));
        let first = outline.edits.partition_point(|(place, _)| place.start < range.start);
        // A cut may have started in the line of the range's first block.
        let first = first - usize::from(first > 0 && outline.edits[first - 1].0.end > range.start);
        for (place, edit) in outline.edits[first..].iter().take_while(|(place, _)| place.start < range.end) {
            let start = place.start.max(from);
            self.append_lines(&text[from..start], excerpt, position)?;
            position = position.after(&text[from..start]);
            let end = match edit {
                Edit::Cut => place.end,
                Edit::CutRest => {
                    self.warn("this %% has no partner, so the rest of the note is a comment".into());
                    place.end
                }
                // Links lead to the block itself, not to a copy.
                Edit::Anchor(_) if excerpt.file != excerpt.part.file => start,
                Edit::Anchor(id) => {
                    let anchor = block_anchor(excerpt.part.identity.as_deref(), id);
                    self.source.anchors.push((self.source.text.len(), anchor));
                    start
                }
                Edit::Stray => {
                    self.warn("this %% has no partner, so it hides nothing".into());
                    start
                }
                Edit::Embed(paragraph, link) => match wiki_link(link) {
                    Ok((_, link)) => self.embed(excerpt, &link, place, paragraph)?,
                    Err(_) => start,
                },
            };
            from = end.clamp(start, range.end);
            position = position.after(&text[start..from]);
        }
        self.append_lines(&text[from..range.end], excerpt, position)
    }

    fn append_lines(&mut self, text: &str, excerpt: &Excerpt, position: Position) -> Result<(), Exceeded> {
        let Excerpt { margin, indent, .. } = *excerpt;
        let mut text = Cow::Borrowed(text);
        if !indent.is_empty() {
            text = text.replace(&format!("\n{indent}"), "\n").into();
        }
        if !margin.is_empty() {
            self.check_size(text.matches('\n').count().saturating_mul(margin.len()))?;
            text = text.replace('\n', &format!("\n{margin}")).into();
        }
        self.append(&text, excerpt.file, position)
    }

    /// Copies what the embed at `place` names. Returns where the host goes on: at the embed itself, if that
    /// is left to become a picture or a link.
    fn embed(
        &mut self,
        host: &Excerpt,
        link: &WikiLink,
        place: &Range<usize>,
        paragraph: &Range<usize>,
    ) -> Result<usize, Exceeded> {
        let text = host.part.text.as_str();

        let own = self.source.files[host.part.file].clone();
        let refuse = |this: &mut Self, cause: &str| {
            this.warn(format!("cannot embed \"{}\": {cause}", link.title()));
            Ok(place.start)
        };
        let loaded;
        let part = match (link.name, self.source.find_note(link.name, own.as_deref())) {
            ("", _) => host.part,
            (_, Some(path)) if !is_markdown(&path) => return Ok(place.start),
            (_, None) if !self.await_note(link, own.as_deref()) => return Ok(place.start),
            (_, None) => return refuse(self, "no note in the vault has that name"),
            (_, Some(path)) => match self.load(&path) {
                Ok(part) => {
                    loaded = part;
                    &*loaded
                }
                Err(error) => {
                    let cause = explain(link.name, &path, &error, &self.source)?;
                    return refuse(self, &cause.unwrap_or_default());
                }
            },
        };
        let Some(range) = part.outline(self.rules).find(link.place, part.start.0..part.text.len()) else {
            let kind = if matches!(link.place, Place::Block(_)) { "block" } else { "heading" };
            return refuse(self, &format!("the note has no such {kind}"));
        };
        let here = (host.part.identity.clone(), place.start);
        if self
            .embedding
            .open
            .iter()
            .chain([&here])
            .any(|(note, at)| *note == part.identity && range.contains(at))
        {
            return refuse(self, "it would hold itself without end");
        }
        self.embedding.open.push(here);
        self.count_one(self.embedding.open.len())?;
        let (prefix, _) = host.part.outline(self.rules).line_before(text, paragraph.start);
        let margin =
            host.margin.to_owned() + &margin_below(prefix.strip_prefix(host.indent).unwrap_or(prefix));
        let gap = format!("\n{margin}\n{margin}");
        if place.start > paragraph.start {
            self.source.text.push_str(&gap);
        }
        self.copy_embedded(part, range, &margin, &gap)?;
        self.embedding.open.pop();
        // After the last words of a list item, a blank line would make the list loose.
        if place.end < paragraph.end || margin.is_empty() {
            self.source.text.push_str(&gap);
        }
        Ok(text.len() - text[place.end..].trim_start_matches(BLANKS).len())
    }

    /// Each copy counts as a file of its own, so that its footnotes are its own.
    fn copy_embedded(
        &mut self,
        part: &Part,
        range: Range<usize>,
        margin: &str,
        gap: &str,
    ) -> Result<(), Exceeded> {
        let (outline, file) = (part.outline(self.rules), self.source.files.len());
        self.source.files.push(self.source.files[part.file].clone());
        self.source.embedded.push(file);
        let range = trimmed(&part.text, range);
        let excerpt = Excerpt {
            part,
            file,
            margin,
            indent: &margin_below(outline.line_before(&part.text, range.start).0),
        };
        self.copy_excerpt(&excerpt, range.clone())?;
        for definition in outline.definitions_for(&part.text, &range) {
            self.source.text.push_str(gap);
            self.copy_excerpt(&Excerpt { indent: "", ..excerpt }, definition)?;
        }
        Ok(())
    }

    /// Watches the place where a missing note is most likely to be made. Says whether a note is meant at all.
    fn await_note(&self, link: &WikiLink, own: Option<&Path>) -> bool {
        let name = file_name_for(link.name);
        let is_note = is_markdown(name.as_ref());
        let beside =
            own.and_then(Path::parent).and_then(|folder| self.source.access.find(folder, &name).ok());
        beside.filter(|_| is_note).inspect(|path| self.source.access.note(path, Purpose::Text));
        is_note
    }
}
