//! The macros that a `@preamble` defines, such as the names of journals and the keys to sort by.

use foldhash::HashMap;

use crate::grammar::tex;

/// How often a macro's result is searched for another.
const MAX_ROUNDS: usize = 4;
/// The most bytes of a preamble or a field in which macros are looked for.
const MAX_TEXT: usize = 4096;

/// Each name's number of arguments, and its body.
#[derive(Default)]
pub(super) struct Macros(HashMap<String, (usize, String)>);

impl Macros {
    pub fn define(&mut self, preamble: &str) {
        for (at, _) in preamble[..preamble.floor_char_boundary(MAX_TEXT)].match_indices('\\') {
            let near = &preamble[at..preamble.floor_char_boundary(at + MAX_TEXT)];
            // A stand-in for `\url` is only for a TeX that lacks the real one.
            if let Ok((_, (name, definition))) = tex::definition(near)
                && !matches!(name, "url" | "href")
                && let Some((head, body)) = definition.split_once('{')
            {
                self.0.insert(name.into(), (head.matches('#').count(), body[..body.len() - 1].into()));
            }
        }
    }

    /// A macro stays as it is if the field would grow past the bound.
    pub fn expand(&self, mut field: String) -> String {
        for _ in 0..MAX_ROUNDS {
            let Some(mut room) = MAX_TEXT.checked_sub(field.len()).filter(|_| !self.0.is_empty()) else {
                break;
            };
            field = tex::rewrite(&field, |name, mut rest| {
                let (count, body) = self.0.get(name)?;
                let mut text = body.clone();
                for number in 1..=*count {
                    let (mark, (after, argument)) = (format!("#{number}"), tex::group(rest).ok()?);
                    room = room.checked_sub(text.matches(&mark).count() * argument.len())?;
                    (text, rest) = (text.replace(&mark, argument), after);
                }
                room = room.checked_sub(body.len())?;
                Some((rest, format!("{{{text}}}")))
            });
        }
        field
    }
}
