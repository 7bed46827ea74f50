//! Text in stretches of one face and one link, and how hayagriva's output becomes that.

use hayagriva::citationberg::{Display, FontStyle, FontVariant, FontWeight, VerticalAlign};
use hayagriva::{ElemChild, Formatted};

use super::item::{FILLER, LOWER, UPPER, face_of};
use crate::bibtex::text::{Face, Form};
use crate::document::classes::WORK;

#[derive(Clone)]
pub(crate) struct Stretch {
    pub face: Face,
    /// An address, or `#ref-` and a key.
    pub link: Option<String>,
    pub text: String,
}

/// No stretch in it is empty.
#[derive(Clone, Default)]
pub(crate) struct Stretches(pub Vec<Stretch>);

impl Stretches {
    pub fn push(&mut self, face: Face, link: Option<&str>, text: &str) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some(last) if last.face == face && last.link.as_deref() == link => last.text.push_str(text),
            _ => self.0.push(Stretch { face, link: link.map(Into::into), text: text.into() }),
        }
    }

    pub fn push_words(&mut self, text: &str) {
        self.push(Face::default(), None, text);
    }

    pub fn append(&mut self, other: Self) {
        other.0.iter().for_each(|it| self.push(it.face, it.link.as_deref(), &it.text));
    }

    pub fn ends_with(&self, letters: &[char]) -> bool {
        self.0.last().is_some_and(|last| last.text.ends_with(letters))
    }

    /// Adds a space, unless there is one or there is nothing yet.
    pub(super) fn space(&mut self) {
        if !self.0.is_empty() && !self.ends_with(&[' ', '\u{a0}']) {
            self.push_words(" ");
        }
    }

    pub(super) fn trim_start(&mut self, letters: &[char]) {
        while let Some(first) = self.0.first_mut() {
            first.text = first.text.trim_start_matches(letters).into();
            if !first.text.is_empty() {
                break;
            }
            self.0.remove(0);
        }
    }

    pub(super) fn trim_end(&mut self, letters: &[char]) {
        while let Some(last) = self.0.last_mut() {
            last.text.truncate(last.text.trim_end_matches(letters).len());
            if !last.text.is_empty() {
                break;
            }
            self.0.pop();
        }
    }

    /// Links all that is not a link yet to the work's place in the list.
    pub(super) fn link_to(&mut self, key: &str) {
        for stretch in self.0.iter_mut().filter(|stretch| stretch.face.form != Form::Address) {
            stretch.link.get_or_insert_with(|| format!("#{WORK}{key}"));
        }
    }

    pub(super) fn of(children: &[ElemChild]) -> Self {
        let mut stretches = Self::default();
        stretches.push_children(children, &mut Face::default());
        stretches
    }

    fn set_last_case(&mut self, is_upper: bool) {
        if let Some(Stretch { text, .. }) = self.0.last_mut()
            && let Some(letter) = text.pop()
        {
            if is_upper { text.extend(letter.to_uppercase()) } else { text.extend(letter.to_lowercase()) }
        }
    }

    /// Drops a full stop that follows the end of a sentence. With `is_american`, also moves a full stop or
    /// a comma into the quotation before it.
    pub(super) fn tidy(self, is_american: bool) -> Self {
        let mut letters: Vec<(char, &Stretch)> = Vec::new();
        for stretch in &self.0 {
            for letter in stretch.text.chars() {
                let is_prose = matches!(stretch.face.form, Form::Words | Form::Raised);
                // An empty part of a date or of a volume can leave its space behind.
                let follows_number = matches!(letters[..], [.., ('0'..='9', _), (' ', _)]);
                letters.pop_if(|(last, _)| {
                    is_prose && letter == ';' && *last == ' ' && (is_american || follows_number)
                });
                if is_prose && letter == ',' && matches!(letters[..], [.., (',', _), (' ', _)]) {
                    letters.truncate(letters.len() - 2);
                }
                if is_american && letter == ':' && follows_number {
                    letters.pop();
                }
                let is_stop = is_prose && matches!(letter, '.' | ',') && !stretch.text.contains("...");
                let quoted =
                    letters.last().filter(|(last, _)| is_stop && is_american && *last == '”').copied();
                let at = letters.len() - usize::from(quoted.is_some());
                let is_ended = letters[..at].last().is_some_and(|(last, _)| ".?!".contains(*last));
                if !(is_stop && letter == '.' && is_ended) {
                    letters.insert(at, (letter, quoted.map_or(stretch, |(_, quote)| quote)));
                }
            }
        }
        let mut tidy = Self::default();
        for (letter, Stretch { face, link, .. }) in letters {
            tidy.push(*face, link.as_deref(), letter.encode_utf8(&mut [0; 4]));
        }
        tidy
    }

    /// `own` is the face that the last mark in a field has set.
    fn push_children(&mut self, children: &[ElemChild], own: &mut Face) {
        for child in children {
            match child {
                ElemChild::Text(text) => self.push_formatted(text, None, own),
                ElemChild::Link { text, url } => self.push_formatted(text, Some(url), own),
                ElemChild::Markup(text) => self.push_words(text),
                ElemChild::Elem(element) => {
                    if matches!(
                        element.display,
                        Some(Display::Block | Display::Indent | Display::RightInline)
                    ) {
                        self.space();
                    }
                    self.push_children(&element.children.0, own);
                }
                ElemChild::Transparent { .. } => {}
            }
        }
    }

    fn push_formatted(
        &mut self,
        Formatted { text, formatting }: &Formatted,
        link: Option<&str>,
        own: &mut Face,
    ) {
        let form = match formatting.vertical_align {
            VerticalAlign::Sup => Form::Raised,
            VerticalAlign::Sub => Form::Lowered,
            _ => Form::Words,
        };
        for letter in text.chars().filter(|letter| *letter != FILLER) {
            if let Some(face) = face_of(letter) {
                *own = face;
            } else if letter == UPPER || letter == LOWER {
                self.set_last_case(letter == UPPER);
            } else if letter != ' ' || !self.ends_with(&[' ']) {
                let face = Face {
                    // Italics within italics are upright.
                    is_italic: own.is_italic != (formatting.font_style == FontStyle::Italic),
                    is_bold: own.is_bold || formatting.font_weight == FontWeight::Bold,
                    is_small_caps: own.is_small_caps || formatting.font_variant == FontVariant::SmallCaps,
                    form: if own.form == Form::Words { form } else { own.form },
                };
                self.push(face, link, letter.encode_utf8(&mut [0; 4]));
            }
        }
    }
}
