//! Keeps the author's text, addresses and names from being read as TeX.

use super::Writer;

/// The spelling of a character that TeX would misread wherever it stands.
fn special(letter: char) -> Option<&'static str> {
    Some(match letter {
        '\\' => "\\textbackslash{}",
        '{' => "\\{",
        '}' => "\\}",
        '#' => "\\#",
        '$' => "\\$",
        '%' => "\\%",
        '&' => "\\&",
        '_' => "\\_",
        '^' => "\\^{}",
        '~' => "\\ensuremath{\\sim}",
        '|' => "\\textbar{}",
        '/' => "\\slash{}",
        '\u{a0}' => "~",
        '\u{ad}' => "\\-",
        '\u{2009}' | '\u{202f}' => "\\,",
        '\u{200b}' => "\\hspace{0pt}",
        _ if is_unprintable(letter) => "",
        _ => return None,
    })
}

pub(super) fn is_unprintable(letter: char) -> bool {
    letter.is_control() && !matches!(letter, '\n' | '\t') || letter == '\u{feff}'
}

fn typographic(letter: char) -> Option<&'static str> {
    Some(match letter {
        '‘' => "`",
        '’' => "'",
        '“' => "``",
        '”' => "''",
        '–' => "--",
        '—' => "---",
        '…' => "{\\ldots}",
        _ => return None,
    })
}

pub(super) fn is_plain_in_key(letter: char) -> bool {
    letter.is_ascii_alphanumeric() || " .:-_'/+".contains(letter)
}

impl Writer<'_, '_> {
    /// Running text.
    pub(super) fn text(&mut self, text: &str) {
        self.breakable(text, Self::unbroken_text);
    }

    /// Text in which every character stands for itself, as in code.
    pub(super) fn literal(&mut self, text: &str) {
        self.breakable(text, Self::unbroken_literal);
    }

    /// Lets TeX break a word anywhere, as a last resort, if it is too long for its line or its column.
    fn breakable(&mut self, text: &str, write: fn(&mut Self, &str)) {
        let Some(longest) = self.place.longest_word.filter(|&it| text.len() > it && !self.place.title) else {
            return write(self, text);
        };
        // The scripts beyond these join their letters, or need no space to break at.
        let ends_word = |letter: char| {
            letter.is_whitespace() || letter == '/' || matches!(letter, '\u{300}'..='\u{36f}' | '\u{530}'..)
        };
        for word in text.split_inclusive(ends_word) {
            if word.trim_end_matches(ends_word).chars().count() <= longest {
                write(self, word);
                continue;
            }
            for (at, letter) in word.char_indices() {
                self.raw(if at == 0 || ends_word(letter) { "" } else { "\\penalty900{}" });
                write(self, letter.encode_utf8(&mut [0; 4]));
            }
        }
    }

    fn unbroken_text(&mut self, text: &str) {
        let guards_paragraph = !self.plan.classic || self.place.argument;
        for letter in text.chars() {
            if letter.is_ascii_alphanumeric() || letter == ' ' {
                self.out.push(letter);
                continue;
            }
            let mut buffer = [0; 4];
            let spelling = match letter {
                // A second line end would close the paragraph.
                '\n' if guards_paragraph && self.out.trim_end_matches([' ', '\t']).ends_with('\n') => "",
                '`' if !self.plan.classic => "\\textasciigrave{}",
                _ => {
                    special(letter).or_else(|| typographic(letter)).unwrap_or(letter.encode_utf8(&mut buffer))
                }
            };
            if self.would_join(spelling) {
                self.raw("{}");
            }
            self.raw(spelling);
        }
    }

    /// Whether TeX would take `next` as an option of the last command, or as half of a ligature.
    fn would_join(&self, next: &str) -> bool {
        let follows = |commands: &[&str]| commands.iter().any(|name| self.out.trim_end().ends_with(name));
        match next.chars().next() {
            Some('*') => follows(&["\\\\"]),
            Some('[' | '<') if follows(&["\\\\", "\\item", "rule", "\\endhead"]) => true,
            _ if self.plan.classic => false,
            Some('`') => self.out.ends_with(['`', '!', '?']),
            Some(letter @ ('-' | '\'' | '<' | '>' | ',')) => self.out.ends_with(letter),
            _ => false,
        }
    }

    fn unbroken_literal(&mut self, text: &str) {
        let classic = self.plan.classic;
        for letter in text.chars() {
            match letter {
                '-' if self.out.ends_with('-') => self.raw("{}-"),
                '\n' => self.raw(" "),
                '~' if !classic => self.raw("\\textasciitilde{}"),
                '^' if !classic => self.raw("\\textasciicircum{}"),
                '\'' if !classic => self.raw("\\textquotesingle{}"),
                '`' if !classic => self.raw("\\textasciigrave{}"),
                _ => match special(letter) {
                    Some(spelling) => self.raw(spelling),
                    None => self.out.push(letter),
                },
            }
        }
    }

    /// The first argument of `\href`.
    pub(super) fn address(&mut self, url: &str) {
        let bare = self.plan.classic && !self.place.argument;
        for letter in recto_present::uri(url).chars() {
            match letter {
                '%' | '#' if !bare => self.out.extend(['\\', letter]),
                _ => self.out.push(letter),
            }
        }
    }

    /// The name of a label, a glossary entry or a cited work.
    pub(super) fn key(&mut self, name: &str) {
        for letter in name.chars() {
            if is_plain_in_key(letter) || !letter.is_ascii() && self.plan.classic {
                self.out.push(letter);
            } else {
                put!(self.out, "+{:X}", letter as u32);
            }
        }
    }

    pub(super) fn keyed(&mut self, command: &str, name: &str) {
        self.all([command, "{"]);
        self.key(name);
        self.raw("}");
    }

    /// A file's name, less what would end the argument or run a command.
    pub(super) fn file_name(&mut self, name: &str) {
        self.out.extend(name.chars().filter(|&letter| !"\\{}%#^".contains(letter) && !letter.is_control()));
    }
}
