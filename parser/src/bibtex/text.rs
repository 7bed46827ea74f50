//! Reads the TeX in a field as text: its accents, signs, dashes, faces and math.

use unicode_normalization::UnicodeNormalization;

use crate::grammar::tex::{self, command, group};

/// Each accent's command, and its combining mark.
const ACCENTS: [(&str, char); 15] = [
    ("`", '\u{300}'),
    ("'", '\u{301}'),
    ("^", '\u{302}'),
    ("~", '\u{303}'),
    ("=", '\u{304}'),
    ("u", '\u{306}'),
    (".", '\u{307}'),
    ("\"", '\u{308}'),
    ("r", '\u{30a}'),
    ("H", '\u{30b}'),
    ("v", '\u{30c}'),
    ("d", '\u{323}'),
    ("c", '\u{327}'),
    ("k", '\u{328}'),
    ("b", '\u{331}'),
];

/// Commands, each before the sign that it stands for.
const SIGNS: &str = "aa å AA Å ae æ AE Æ oe œ OE Œ o ø O Ø l ł L Ł ss ß i ı j ȷ dh ð DH Ð th þ TH Þ dj đ DJ Đ ng ŋ NG Ŋ \
    S § P ¶ dag † ddag ‡ copyright © pounds £ euro € dots … ldots … slash / lq ‘ rq ’ guillemotleft « guillemotright » \
    endash – emdash — ellipsis … registered ® trademark ™ degree ° underscore _ backslash \\ asciitilde ~ tilde ~ \
    asciicircum ^ bar | less < greater > quoteleft ‘ quoteright ’ quotesingle ' quotedbl \" quotedblleft “ quotedblright ” \
    bullet • periodcentered · dollar $ sterling £ section § braceleft { braceright } exclamdown ¡ questiondown ¿ pm ± times × \
    alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ iota ι kappa κ lambda λ mu μ nu ν xi ξ \
    pi π rho ρ sigma σ tau τ upsilon υ phi φ chi χ psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ \
    Phi Φ Psi Ψ Omega Ω";

/// What TeX's fonts join into one sign, the longest first.
const LIGATURES: [(&str, &str); 9] = [
    ("---", "—"),
    ("--", "–"),
    ("``", "“"),
    ("''", "”"),
    ("!`", "¡"),
    ("?`", "¿"),
    ("`", "‘"),
    ("'", "’"),
    ("~", "\u{a0}"),
];

/// The most bytes that are searched for the end of an address or a formula.
const MAX_ARGUMENT: usize = 2048;

/// How a stretch of text is set.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Face {
    pub is_italic: bool,
    pub is_bold: bool,
    pub is_small_caps: bool,
    pub form: Form,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) enum Form {
    #[default]
    Words,
    Raised,
    Lowered,
    Code,
    Address,
    /// The text is TeX.
    Formula,
}

impl Face {
    /// The face that a command gives its argument, or the rest of its group.
    fn changed_by(self, name: &str) -> Option<Self> {
        Some(match name.strip_prefix("text").unwrap_or(name) {
            "it" | "itshape" | "sl" | "slshape" => Self { is_italic: true, ..self },
            "em" | "emph" | "mkbibemph" => Self { is_italic: !self.is_italic, ..self },
            "bf" | "bfseries" | "mkbibbold" => Self { is_bold: true, ..self },
            "rm" | "normal" | "normalfont" | "up" | "upshape" => Self::default(),
            "tt" | "ttfamily" => Self { form: Form::Code, ..self },
            "superscript" => Self { form: Form::Raised, ..self },
            "subscript" => Self { form: Form::Lowered, ..self },
            "sc" | "scshape" | "sf" | "sffamily" | "small" | "footnotesize" | "relax" | "protect"
            | "newblock" | "xspace" => self,
            _ => return None,
        })
    }
}

/// Text in stretches of one face.
#[derive(Default)]
pub(crate) struct Text(pub Vec<(Face, String)>);

impl Text {
    pub fn push(&mut self, face: Face, text: &str) {
        match self.0.last_mut() {
            _ if text.is_empty() => {}
            Some((last, known)) if *last == face && !matches!(face.form, Form::Address | Form::Formula) => {
                known.push_str(text)
            }
            _ => self.0.push((face, text.into())),
        }
    }

    pub fn ends_with(&self, letters: &[char]) -> bool {
        self.0.last().is_some_and(|(_, text)| text.ends_with(letters))
    }

    /// Appends what `tex` says, starting in `face`.
    pub fn push_tex(&mut self, tex: &str, face: Face) {
        let mut reader = Reader { text: self, rest: tex, face, outer: Vec::new(), accent: None };
        while let Some(letter) = reader.rest.chars().next() {
            reader.step(letter);
        }
    }
}

/// What `tex` says, without its faces.
pub(crate) fn plain(tex: &str) -> String {
    let mut text = Text::default();
    text.push_tex(tex, Face::default());
    text.0.into_iter().map(|(_, words)| words).collect::<String>().trim().into()
}

/// A DOI or an address, which stands as it is written but for the escapes that people put in for TeX.
pub(crate) fn address(tex: &str) -> String {
    let spelled = tex::rewrite(tex, |name, after| Some((after, sign(name).unwrap_or("").into())));
    spelled.replace(|letter: char| "\\{}".contains(letter) || letter.is_whitespace(), "")
}

fn sign(name: &str) -> Option<&'static str> {
    let name = name.strip_prefix("text").unwrap_or(name);
    let mut words = SIGNS.split(' ');
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find(|(known, _)| *known == name)
        .map(|(_, sign)| sign)
}

/// A formula as text, if it is no more than Greek letters and small figures, as most in titles are.
fn spelled_formula(tex: &str) -> Option<String> {
    let mut text = tex::rewrite(tex, |name, after| Some((after.trim_start(), sign(name)?.into())));
    for (digit, (low, high)) in ('0'..='9').zip(('₀'..='₉').zip("⁰¹²³⁴⁵⁶⁷⁸⁹".chars())) {
        for (mark, small) in [('_', low), ('^', high)] {
            text = text
                .replace(&format!("{mark}{{{digit}}}"), &small.to_string())
                .replace(&format!("{mark}{digit}"), &small.to_string());
        }
    }
    text.chars().all(|letter| !letter.is_ascii() || letter.is_ascii_digit()).then_some(text)
}

struct Reader<'r> {
    text: &'r mut Text,
    rest: &'r str,
    face: Face,
    /// The face around each open group.
    outer: Vec<Face>,
    /// The command of the accent that the next letter gets.
    accent: Option<(&'static str, char)>,
}

impl<'r> Reader<'r> {
    fn step(&mut self, letter: char) {
        let whole = self.rest;
        self.rest = &whole[letter.len_utf8()..];
        match letter {
            '\\' => self.command(whole),
            '{' => self.outer.push(self.face),
            '}' => {
                // `\~{}` is the sign itself.
                if let Some((sign, _)) =
                    self.accent.take().filter(|(sign, _)| !sign.starts_with(char::is_alphabetic))
                {
                    self.write(sign);
                }
                self.face = self.outer.pop().unwrap_or(self.face);
            }
            '$' if self.formula("$") => {}
            _ if letter.is_ascii_whitespace() => self.space(),
            _ => match LIGATURES.iter().find(|(typed, _)| whole.starts_with(typed)) {
                Some((typed, sign)) => {
                    self.rest = &whole[typed.len()..];
                    self.write(sign);
                }
                None => self.write(&whole[..letter.len_utf8()]),
            },
        }
    }

    fn space(&mut self) {
        if self.accent.is_none() && !self.text.0.is_empty() && !self.text.ends_with(&[' ']) {
            self.write(" ");
        }
    }

    fn write(&mut self, text: &str) {
        let Some((_, mark)) = self.accent.take() else { return self.text.push(self.face, text) };
        let accented: String = text.replace('ı', "i").replace('ȷ', "j").chars().chain([mark]).nfc().collect();
        self.text.push(self.face, &accented);
    }

    fn near(&self) -> &'r str {
        &self.rest[..self.rest.floor_char_boundary(MAX_ARGUMENT)]
    }

    fn argument(&mut self) -> Option<&'r str> {
        let near = self.near();
        let (rest, inside) = group(near).ok()?;
        self.rest = &self.rest[near.len() - rest.len()..];
        Some(inside)
    }

    /// Reads up to `closer`, and says whether there is one. In `$5 or $6` the dollars are prices.
    fn formula(&mut self, closer: &str) -> bool {
        let is_price = |tex: &str, after: &str| {
            tex.ends_with('\\')
                || [tex, after].iter().all(|it| it.starts_with(|first: char| first.is_ascii_digit()))
        };
        let Some((tex, _)) = self.near().split_once(closer).filter(|(tex, after)| !is_price(tex, after))
        else {
            return false;
        };
        self.rest = &self.rest[tex.len() + closer.len()..];
        match spelled_formula(tex) {
            Some(text) => self.write(&text),
            None => self.text.push(Face { form: Form::Formula, ..self.face }, tex),
        }
        true
    }

    /// `whole` starts with the backslash.
    fn command(&mut self, whole: &'r str) {
        let name;
        (self.rest, name) = match command(whole) {
            Ok((rest, name)) => (rest, name),
            Err(_) => (&whole[whole.ceil_char_boundary(2)..], &whole[1..whole.ceil_char_boundary(2)]),
        };
        let has_argument = self.rest.trim_start().starts_with('{');
        if let Some(&accent) = ACCENTS.iter().find(|(known, _)| *known == name) {
            self.accent = Some(accent);
        } else if let Some(sign) = sign(name) {
            self.rest = self.rest.trim_start();
            self.write(sign);
        } else if let Some(face) = self.face.changed_by(name) {
            self.rest = self.rest.trim_start();
            if has_argument && ["text", "emph", "mkbib"].iter().any(|start| name.starts_with(start)) {
                self.rest = &self.rest[1..];
                self.outer.push(self.face);
            }
            self.face = face;
        } else {
            self.other_command(name, has_argument);
        }
    }

    fn other_command(&mut self, name: &str, has_argument: bool) {
        match name {
            "" | "-" | "/" | "@" => {}
            "\\" | "," | ";" | " " | "\n" => self.space(),
            "(" if self.formula("\\)") => {}
            "url" | "nolinkurl" | "ensuremath" if let Some(inside) = self.argument() => match name {
                "ensuremath" if let Some(text) = spelled_formula(inside) => self.write(&text),
                "ensuremath" => self.text.push(Face { form: Form::Formula, ..self.face }, inside),
                _ => self.text.push(Face { form: Form::Address, ..Face::default() }, &address(inside)),
            },
            // These take something that is not printed: a key to sort by, the address behind the words, a colour.
            "noopsort" | "SortNoop" | "href" | "textcolor" | "color" | "foreignlanguage" | "hspace" => {
                _ = self.argument()
            }
            _ if has_argument && name.starts_with(char::is_alphabetic) && !self.rest.starts_with("{}") => {}
            // An escape, or a name such as `\LaTeX`.
            _ => self.write(name),
        }
    }
}
