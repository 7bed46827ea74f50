//! Typst source in the making. Its code can only be `&'static str`, so whatever comes from a document can only
//! become a string.

use std::collections::BTreeMap;
use std::fmt::Write;

use recto_parser::theme::Colour;

/// An argument of a function.
#[derive(Clone, Copy)]
pub(crate) enum Value<'v> {
    Text(&'v str),
    Number(f32),
    Count(usize),
    Points(f32),
    Ems(f32),
    Switch(bool),
    Colour(Colour),
    Code(&'static str),
    List(&'v [Value<'v>]),
    Named(&'static str, &'v Value<'v>),
    Call(&'static str, &'v [Value<'v>]),
}

/// Ties a place in the markup to one in the document's source.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    /// Where a string or a call starts.
    pub at: usize,
    /// How many bytes of a string's value come before the place. A call has none.
    pub within: Option<usize>,
    pub offset: usize,
    /// Of the words that start there.
    pub length: usize,
}

#[derive(Default)]
pub(crate) struct Markup {
    pub text: String,
    /// In the order of the markup.
    pub marks: Vec<Mark>,
    /// Each character beyond ASCII, and where it first stands in the document's source.
    pub letters: BTreeMap<char, usize>,
    /// The place in that source that is being written.
    pub offset: usize,
    /// Where the string that the text ends with starts, and the length of its value.
    last_string: Option<(usize, usize)>,
}

impl Markup {
    pub fn code(&mut self, code: &'static str) {
        self.last_string = None;
        self.text.push_str(code);
    }

    /// `#name(arguments)`. Blocks of content may follow.
    pub fn call(&mut self, name: &'static str, arguments: &[Value]) {
        self.code("#");
        self.marks.push(Mark { at: self.text.len(), within: None, offset: self.offset, length: 0 });
        self.value(Value::Call(name, arguments));
    }

    /// Shows `words` as they are. With `is_source`, an edit at the present offset leads to them.
    pub fn words(&mut self, words: &str, is_source: bool) {
        if words.is_empty() {
            return;
        }
        let (at, within) = match self.last_string {
            Some(last) => self.text.pop().map_or(last, |_| last),
            None => (self.text.len() + 1, 0),
        };
        self.text.push_str(if self.last_string.is_none() { "#\"" } else { "" });
        self.marks.extend(is_source.then_some(Mark {
            at,
            within: Some(within),
            offset: self.offset,
            length: words.len(),
        }));
        self.note_letters(words);
        self.escaped(words);
        self.text.push('"');
        self.last_string = Some((at, within + words.len()));
    }

    /// For characters that are shown, but not by [`Self::words`].
    pub fn note_letters(&mut self, text: &str) {
        for letter in text.chars().filter(|letter| !letter.is_ascii()) {
            self.letters.entry(letter).or_insert(self.offset);
        }
    }

    fn escaped(&mut self, text: &str) {
        for letter in text.chars() {
            match letter {
                '"' | '\\' => self.text.extend(['\\', letter]),
                '\n' => self.text.push_str("\\n"),
                _ if letter.is_control() => {}
                _ => self.text.push(letter),
            }
        }
    }

    pub fn value(&mut self, value: Value) {
        let finite = |number: f32| if number.is_finite() { number } else { 0.0 };
        // A `String` takes any text.
        _ = match value {
            Value::Number(number) => write!(self.text, "{:.3}", finite(number)),
            Value::Count(count) => write!(self.text, "{count}"),
            Value::Points(points) => write!(self.text, "{:.2}pt", finite(points)),
            Value::Ems(ems) => write!(self.text, "{:.3}em", finite(ems)),
            Value::Switch(is_on) => write!(self.text, "{is_on}"),
            Value::Colour([red, green, blue]) => write!(self.text, "rgb({red},{green},{blue})"),
            Value::Code(code) => return self.code(code),
            Value::Text(text) => {
                self.code("\"");
                self.escaped(text);
                return self.code("\"");
            }
            Value::List(items) => return self.value(Value::Call("", items)),
            Value::Named(name, value) => {
                self.text.extend([name, ":"]);
                return self.value(*value);
            }
            Value::Call(name, arguments) => {
                self.text.extend([name, "("]);
                for argument in arguments {
                    self.value(*argument);
                    self.code(",");
                }
                return self.code(")");
            }
        };
    }
}
