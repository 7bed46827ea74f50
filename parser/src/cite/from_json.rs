//! Reads CSL JSON. A value of a shape that CSL does not have is left out.

use foldhash::HashMap;
use hayagriva::citationberg::json::{Item, NameValue, Value};
use serde_json::{Map, Value as Json};

use super::item::{self, MAX_FIELD};
use crate::bibtex::text::{Face, Form, Text};

/// Names that reference managers still write, and the variables that they stand for.
const OLD_NAMES: [(&str, &str); 2] =
    [("shortTitle", "title-short"), ("journalAbbreviation", "container-title-short")];

/// The works of one file.
pub(super) struct Works {
    keys: Vec<String>,
    by_key: HashMap<String, Map<String, Json>>,
}

impl Works {
    /// A flaw is a line and a message.
    pub fn read(text: &str) -> Result<Self, (usize, String)> {
        let list: Vec<Map<String, Json>> = serde_json::from_str(text).map_err(|error| {
            let message = error.to_string();
            let reason = message.rsplit_once(" at line ").map_or(&*message, |(reason, _)| reason);
            (error.line().max(1), format!("this is not a list of works in CSL JSON: {reason}"))
        })?;
        let mut works = Self { keys: Vec::new(), by_key: HashMap::default() };
        for work in list {
            if let Some(key) = work.get("id").and_then(text_of).filter(|key| !works.has(key)) {
                works.keys.push(key.clone());
                works.by_key.insert(key, work);
            }
        }
        Ok(works)
    }

    pub fn has(&self, key: &str) -> bool {
        self.by_key.contains_key(key)
    }

    pub fn keys(&self) -> impl Iterator<Item = &str> {
        self.keys.iter().map(String::as_str)
    }

    pub fn item(&self, key: &str) -> Option<Item> {
        let variables = self.by_key.get(key)?.iter().filter_map(|(name, json)| {
            let name = OLD_NAMES.iter().find(|(old, _)| old == name).map_or(name.as_str(), |(_, new)| new);
            let value = match json {
                Json::Array(people) => Value::Names(people.iter().filter_map(person).collect()),
                Json::Object(_) => date(json)?,
                _ if matches!(name, "issued" | "accessed") => item::date(item::date_parts(json.as_str()?))?,
                _ if matches!(name, "author" | "editor") => {
                    Value::Names(vec![item::whole_name(text_of(json)?)])
                }
                _ if matches!(name, "id" | "URL" | "DOI") => Value::String(text_of(json)?),
                _ => rich_text(name, &text_of(json)?),
            };
            Some((name.to_owned(), value))
        });
        Some(Item(variables.collect()))
    }
}

fn text_of(json: &Json) -> Option<String> {
    match json {
        Json::String(text) if !text.is_empty() => Some(text[..text.floor_char_boundary(MAX_FIELD)].into()),
        Json::Number(number) => Some(number.to_string()),
        _ => None,
    }
}

fn person(json: &Json) -> Option<NameValue> {
    let part = |name: &str| text_of(&json[name]).unwrap_or_default();
    if part("family").is_empty() {
        return text_of(&json["literal"]).or_else(|| text_of(&json["given"])).map(item::whole_name);
    }
    let family = format!("{} {}", part("non-dropping-particle"), part("family")).trim().into();
    Some(item::name(part("given"), part("dropping-particle"), family, part("suffix")))
}

fn date(json: &Json) -> Option<Value> {
    match json["date-parts"][0].as_array() {
        Some(parts) => item::date(parts.iter().map_while(|part| text_of(part)?.parse().ok())),
        None => item::date(item::date_parts(&text_of(&json["raw"]).or_else(|| text_of(&json["literal"]))?)),
    }
}

/// Reads the few HTML tags that CSL allows in a value.
fn rich_text(variable: &str, mut rest: &str) -> Value {
    let (mut text, mut open) = (Text::default(), Vec::new());
    while !rest.is_empty() {
        let (face, keeps_case): (Face, bool) = open.last().copied().unwrap_or_default();
        let length = match rest.strip_prefix('<') {
            Some(tag) => {
                tag.find(['<', '>']).map_or(rest.len(), |at| at + 1 + usize::from(tag[at..].starts_with('>')))
            }
            None => rest.find('<').unwrap_or(rest.len()),
        };
        let piece;
        (piece, rest) = rest.split_at(length);
        match piece {
            "<i>" => open.push((Face { is_italic: !face.is_italic, ..face }, keeps_case)),
            "<b>" => open.push((Face { is_bold: true, ..face }, keeps_case)),
            "<sup>" => open.push((Face { form: Form::Raised, ..face }, true)),
            "<sub>" => open.push((Face { form: Form::Lowered, ..face }, true)),
            "</i>" | "</b>" | "</sup>" | "</sub>" | "</sc>" | "</span>" => drop(open.pop()),
            _ if piece == "<sc>" || piece.starts_with("<span ") => {
                let is_small_caps = piece == "<sc>" || piece.contains("small-caps");
                open.push((Face { is_small_caps, ..face }, true));
            }
            _ if keeps_case => text.push(face, &item::keep_case(piece)),
            _ => text.push(face, &piece.replace('\'', "’")),
        }
    }
    item::marked(variable, &text)
}
