//! Reads a theme's TOML. A file gives only the values in which it differs from its base.

use std::ops::RangeInclusive;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Colour, Colours, Justify, Opening, RunningHead, Theme, paper};

/// The format that this build reads. A later one must read every earlier one.
const VERSION: f32 = 1.0;

/// What is wrong with a file, and at which of its bytes.
#[derive(Debug)]
pub(super) struct Fault {
    pub offset: usize,
    pub message: String,
}

/// The error says what the value should have been.
type Read<T> = Result<T, String>;

pub(super) fn read(text: &str) -> Result<Theme, Fault> {
    let table = parse(text)?;
    let base = match table.get("base") {
        None => Theme::clone(Theme::plain()),
        Some(name) => name.get_ref().as_str().and_then(Theme::shipped).ok_or_else(|| {
            fault(name, "base must be \"plain\", \"book\", \"article\" or \"manuscript\"".into())
        })?,
    };
    fill(base, &table)
}

pub(super) fn read_over(base: Theme, text: &str) -> Result<Theme, Fault> {
    fill(base, &parse(text)?)
}

fn fault<T>(at: &Spanned<T>, message: String) -> Fault {
    Fault { offset: at.span().start, message }
}

fn parse(text: &str) -> Result<DeTable<'_>, Fault> {
    let table = DeTable::parse(text).map(Spanned::into_inner).map_err(|error| Fault {
        offset: error.span().map_or(0, |span| span.start),
        message: error.message().trim().replace('\n', "; "),
    })?;
    match table.get("version") {
        None => Err(Fault { offset: 0, message: "a theme must start with version = 1".into() }),
        Some(version) if number(version.get_ref(), 1.0..=VERSION).is_err() => {
            Err(fault(version, format!("this Recto reads themes of version {VERSION}")))
        }
        Some(_) => Ok(table),
    }
}

fn fill(mut theme: Theme, table: &DeTable) -> Result<Theme, Fault> {
    let names_headings = table.get("faces").is_some_and(|faces| faces.get_ref().get("headings").is_some());
    for (section, keys) in table.iter().filter(|(name, _)| !["version", "base"].contains(&&**name.get_ref()))
    {
        let name = section.get_ref();
        let keys = keys
            .get_ref()
            .as_table()
            .ok_or_else(|| fault(section, format!("{name} must stand below a section such as [text]")))?;
        for (key, value) in keys {
            match set(&mut theme, name, key.get_ref(), value.get_ref()) {
                Ok(true) => {}
                Ok(false) => return Err(fault(key, format!("[{name}] has no key {key}"))),
                Err(wanted) => return Err(fault(value, format!("{key} must be {wanted}"))),
            }
        }
    }
    if !names_headings {
        theme.faces.headings = theme.faces.text.clone();
    }
    match table.get("page").filter(|_| !theme.page.has_room()) {
        Some(page) => Err(fault(page, "the margins leave no room on the paper".into())),
        None => Ok(theme),
    }
}

/// Says whether there is such a key.
fn set(theme: &mut Theme, section: &str, key: &str, value: &DeValue) -> Read<bool> {
    let Theme { faces, text, headings, page, light, dark } = theme;
    match (section, key) {
        ("faces", "text") => faces.text = families(value)?,
        ("faces", "headings") => faces.headings = families(value)?,
        ("faces", "code") => faces.code = families(value)?,
        ("text", "size") => text.size = number(value, 6.0..=36.0)?,
        ("text", "screen-size") => text.screen_size = number(value, 10.0..=40.0)?,
        ("text", "line-height") => text.line_height = number(value, 1.0..=3.0)?,
        ("text", "measure") => text.measure = number(value, 15.0..=200.0)?,
        ("text", "spacing") => text.spacing = number(value, 0.0..=4.0)?,
        ("text", "indent") => text.indent = number(value, 0.0..=8.0)?,
        ("text", "justify") => {
            let known = [("never", Justify::Never), ("paper", Justify::Paper), ("always", Justify::Always)];
            text.justify = word(value, known)?
        }
        ("headings", "sizes") => {
            headings.sizes = list(value, |size| number(size, 0.5..=5.0).ok(), "six numbers from 0.5 to 5")?
        }
        ("headings", "bold") => headings.bold = switch(value)?,
        ("headings", "centred") => headings.centred = number(value, 0.0..=6.0)? as u8,
        ("headings", "numbers") => headings.numbers = switch(value)?,
        ("headings", "new-page") => headings.new_page = switch(value)?,
        ("page", "paper") => page.paper = value.as_str().and_then(paper::size).ok_or(paper::SIZES)?,
        ("page", "margins") => {
            page.margins = list(value, |side| paper::length(side.as_str()?), "four lengths such as \"25mm\"")?
        }
        ("page", "facing") => page.facing = switch(value)?,
        ("page", "title") => {
            page.title =
                word(value, [Opening::Block, Opening::Page, Opening::Manuscript].map(|it| (it.name(), it)))?
        }
        ("page", "running-head") => {
            let known = [RunningHead::None, RunningHead::Chapter, RunningHead::Manuscript];
            page.running_head = word(value, known.map(|it| (it.name(), it)))?
        }
        ("light", key) if let Some(own) = light.of_key(key) => *own = colour(value)?,
        ("dark", key) if let Some(own) = dark.of_key(key) => *own = colour(value)?,
        _ => return Ok(false),
    }
    Ok(true)
}

impl Colours {
    fn of_key(&mut self, key: &str) -> Option<&mut Colour> {
        let index = self.named().iter().position(|(name, _)| *name == key)?;
        let Self { page, panel, text, muted, rule, accent } = self;
        [page, panel, text, muted, rule, accent].into_iter().nth(index)
    }
}

fn number(value: &DeValue, range: RangeInclusive<f32>) -> Read<f32> {
    let digits = value.as_float().map(|it| it.as_str()).or(value.as_integer().map(|it| it.as_str()));
    let number = digits.and_then(|digits| digits.parse().ok()).filter(|number| range.contains(number));
    number.ok_or_else(|| format!("a number from {} to {}", range.start(), range.end()))
}

fn switch(value: &DeValue) -> Read<bool> {
    Ok(value.as_bool().ok_or("true or false")?)
}

fn word<T: Copy>(value: &DeValue, known: [(&str, T); 3]) -> Read<T> {
    let [first, second, third] = known.map(|(word, _)| word);
    let found = known.iter().find(|(word, _)| Some(*word) == value.as_str());
    found.map(|&(_, meaning)| meaning).ok_or_else(|| format!("\"{first}\", \"{second}\" or \"{third}\""))
}

fn list<T, const N: usize>(
    value: &DeValue,
    item: impl Fn(&DeValue) -> Option<T>,
    wanted: &str,
) -> Read<[T; N]> {
    let items: Option<Vec<T>> =
        value.as_array().and_then(|all| all.iter().map(|it| item(it.get_ref())).collect());
    items.and_then(|items| items.try_into().ok()).ok_or_else(|| format!("a list of {wanted}"))
}

/// A name has no sign that could end it in CSS or XML.
fn families(value: &DeValue) -> Read<Vec<String>> {
    let family = |value: &DeValue| {
        let is_plain = |letter: char| letter.is_alphanumeric() || " -_.+".contains(letter);
        value
            .as_str()
            .map(str::trim)
            .filter(|name| !name.is_empty() && name.chars().all(is_plain))
            .map(String::from)
    };
    let names: Option<Vec<String>> = match value.as_array() {
        Some(all) => all.iter().map(|it| family(it.get_ref())).collect(),
        None => family(value).map(|name| vec![name]),
    };
    Ok(names.filter(|names| !names.is_empty()).ok_or("the name of a typeface, or a list of names")?)
}

fn colour(value: &DeValue) -> Read<Colour> {
    let digits = value.as_str().and_then(|text| text.strip_prefix('#'));
    let digits: Option<Vec<u8>> =
        digits.and_then(|it| it.chars().map(|digit| Some(digit.to_digit(16)? as u8)).collect());
    match digits.as_deref() {
        Some(&[red, green, blue]) => Ok([red, green, blue].map(|digit| digit * 17)),
        Some(all @ [_, _, _, _, _, _]) => Ok([0, 2, 4].map(|at| all[at] * 16 + all[at + 1])),
        _ => Err("a colour such as \"#1a62c9\"".into()),
    }
}
