//! Fills in the files of `assets/docx/`.
//!
//! `{name}` stands for a value, and `{name*1.5}` for a multiple of it. A tag that asks for a value which is not
//! there is left out, so the style inherits that property.

use std::collections::HashMap;

use crate::xml;

/// The values of one template.
#[derive(Clone, Default)]
pub(super) struct Values(HashMap<&'static str, Value>);

#[derive(Clone)]
enum Value {
    Number(f32),
    Text(String),
}

impl Values {
    /// It is written as a whole number.
    pub fn number(&mut self, name: &'static str, number: impl Into<Option<f32>>) {
        self.0.extend(number.into().map(|number| (name, Value::Number(number))));
    }

    pub fn text<'t>(&mut self, name: &'static str, text: impl Into<Option<&'t str>>) {
        self.0.extend(text.into().map(|text| (name, Value::Text(text.into()))));
    }

    /// What is off goes unsaid.
    pub fn switch(&mut self, name: &'static str, is_on: bool) {
        self.text(name, is_on.then_some("1"));
    }

    pub fn colour(&mut self, name: &'static str, colour: impl Into<Option<[u8; 3]>>) {
        let hex = colour.into().map(|[red, green, blue]| format!("{red:02X}{green:02X}{blue:02X}"));
        self.text(name, hex.as_deref());
    }

    pub fn fill(&self, template: &str) -> String {
        template.split_inclusive('>').filter_map(|tag| self.tag(tag)).collect()
    }

    fn tag(&self, tag: &str) -> Option<String> {
        let mut pieces = tag.split('{');
        let mut out = pieces.next()?.to_owned();
        for piece in pieces {
            let (asked, rest) = piece.split_once('}')?;
            let (name, factor) = asked.split_once('*').unwrap_or((asked, "1"));
            match self.0.get(name)? {
                Value::Number(number) => {
                    put!(out, "{}", (number * factor.parse::<f32>().ok()?).round() as i32)
                }
                Value::Text(text) => xml::text(&mut out, text),
            }
            out.push_str(rest);
        }
        Some(out)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_tag_without_its_value_is_left_out() {
        let mut values = Values::default();
        values.number("size", 21.0);
        values.text("face", "A & {size}");
        assert_eq!(
            values.fill(r#"<a><b v="{size*0.5}"/><c v="{colour}"/><d v="{face}"/></a>"#),
            r#"<a><b v="11"/><d v="A &amp; {size}"/></a>"#
        );
    }
}
