//! The id, classes and other pairs that an author gives a block or a span.

use super::store::Pairs;

/// The attributes of a block, span, link or picture. Most have none.
#[derive(Clone, Copy, Debug, Default)]
pub struct Attributes<'d>(&'d [(String, String)]);

impl<'d> Attributes<'d> {
    pub(crate) fn of(pairs: Option<&'d Pairs>) -> Self {
        Self(pairs.map_or(&[], Vec::as_slice))
    }

    /// The id as it was written. Another block may have taken it first.
    pub fn id(self) -> Option<&'d str> {
        self.get("id")
    }

    /// Each class by itself.
    pub fn classes(self) -> impl Iterator<Item = &'d str> {
        self.class_list().split_ascii_whitespace()
    }

    /// The names and values of all but the id and the classes.
    pub fn pairs(self) -> impl Iterator<Item = (&'d str, &'d str)> {
        self.all().filter(|(name, _)| !["id", "class"].iter().any(|own| own.eq_ignore_ascii_case(name)))
    }

    /// The value of one attribute. Case does not count in its name.
    pub fn get(self, name: &str) -> Option<&'d str> {
        self.all().find(|(key, _)| key.eq_ignore_ascii_case(name)).map(|(_, value)| value)
    }

    /// The value of one declaration of the `style` attribute.
    pub fn style(self, property: &str) -> Option<&'d str> {
        declaration(self.get("style")?, property)
    }

    pub(crate) fn class_list(self) -> &'d str {
        self.get("class").unwrap_or("")
    }

    pub(crate) fn all(self) -> impl Iterator<Item = (&'d str, &'d str)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }
}

/// The value that the declarations in `style` give a property.
pub(crate) fn declaration<'s>(style: &'s str, property: &str) -> Option<&'s str> {
    let mut declarations = style.split(';').filter_map(|declaration| declaration.split_once(':'));
    let (_, value) = declarations.rfind(|(name, _)| name.trim().eq_ignore_ascii_case(property))?;
    value.split('!').next().map(str::trim)
}

/// The declarations of `style` that give a picture its size, if their values are plain lengths.
pub(crate) fn size_declarations(style: &str) -> String {
    let is_plain =
        |value: &&str| value.bytes().all(|byte| byte.is_ascii_alphanumeric() || b".%".contains(&byte));
    let kept = |name| Some(format!("{name}:{};", declaration(style, name).filter(is_plain)?));
    ["width", "height", "max-width", "max-height", "zoom"].into_iter().filter_map(kept).collect()
}
