//! Makes a formula that the typesetter reads into one that LaTeX does. `assets/math/commands.txt` says how.

use std::collections::{BTreeSet, HashMap};
use std::sync::LazyLock;

use super::colour::hex_colour;
use crate::contained;

/// The colours that xcolor knows without being told.
const COLOURS: &str = "black blue brown cyan darkgray gray green lightgray lime magenta olive orange pink purple red teal violet white yellow";

/// How far the end of an argument is looked for.
const MAX_ARGUMENT: usize = 4096;

/// Each name's sign and text.
static COMMANDS: LazyLock<HashMap<&str, (&str, &str)>> = LazyLock::new(|| {
    let lines =
        include_str!("../../../../assets/math/commands.txt").lines().filter(|line| !line.starts_with('#'));
    let rows = lines.filter_map(|line| {
        line.find(['+', '=', '>', '!']).map(|at| (&line[..at], (&line[at..=at], line[at + 1..].trim())))
    });
    rows.flat_map(|(names, row)| names.split_whitespace().map(move |name| (name, row))).collect()
});

/// What a preamble must have for a formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum Need {
    Package(&'static str),
    /// A command that is to be defined as this TeX, in which `#1` and `#2` are its arguments.
    Definition {
        name: &'static str,
        tex: &'static str,
    },
}

/// A formula as LaTeX takes it.
#[derive(Default)]
pub struct ForLatex {
    /// The formula.
    pub tex: String,
    /// What it needs of the preamble.
    pub needs: BTreeSet<Need>,
    /// A command or an environment in it that LaTeX has no counterpart for.
    pub lacking: Option<&'static str>,
}

/// What stands in the braces that `tex` opens with, and the rest.
fn argument(tex: &str) -> Option<(&str, &str)> {
    let (inside, mut depth) = (tex.trim_start().strip_prefix('{')?, 0);
    let closes = |&(_, letter): &(usize, char)| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        depth < 0
    };
    let (end, _) = inside.char_indices().take(MAX_ARGUMENT).find(closes)?;
    Some((&inside[..end], &inside[end + 1..]))
}

impl ForLatex {
    /// `is_authors` tells the commands that the author has defined or loaded, which are left alone.
    pub fn new(tex: &str, is_authors: &dyn Fn(&str) -> bool) -> Self {
        let mut formula = Self::default();
        formula.add(tex, is_authors);
        formula
    }

    fn add(&mut self, mut tex: &str, is_authors: &dyn Fn(&str) -> bool) {
        while let Some((before, after)) = tex.split_once('\\') {
            self.tex.push_str(before);
            let letters = after.bytes().take_while(u8::is_ascii_alphabetic).count();
            let (name, rest) = after.split_at(after.ceil_char_boundary(letters.max(1)));
            tex = (!is_authors(name)).then(|| self.rewrite(name, rest, is_authors)).flatten().unwrap_or_else(
                || {
                    self.tex.extend(["\\", name]);
                    rest
                },
            );
        }
        self.tex.push_str(tex);
    }

    /// Notes what a command needs. If it also writes the command in another way, it gives what is left of `rest`.
    fn rewrite<'t>(
        &mut self,
        name: &str,
        rest: &'t str,
        is_authors: &dyn Fn(&str) -> bool,
    ) -> Option<&'t str> {
        match name {
            "color" | "textcolor" | "colorbox" => self.with_colours(name, rest, 1),
            "fcolorbox" => self.with_colours(name, rest, 2),
            // TeX's own commands take a length without braces, and only one of them takes it in `mu`.
            "above" => {
                let (length, rest) = argument(rest)?;
                self.tex += &format!("\\above{length} ");
                Some(rest)
            }
            "kern" | "mkern" | "hskip" | "mskip" | "hspace" => {
                let unit = rest
                    .trim_start_matches(|letter: char| letter.is_ascii_digit() || " .+-".contains(letter));
                let (length, rest) =
                    argument(rest).or_else(|| rest.split_at_checked(rest.len() - unit.len() + 2))?;
                let is_mu = length.trim().ends_with("mu");
                if !is_mu
                    && (name == "hspace"
                        || !unit.starts_with('{') && !name.starts_with('m')
                        || length.contains('\\'))
                {
                    return None;
                }
                self.tex += &format!("\\{}{length} ", if is_mu { "mkern" } else { "kern" });
                Some(rest)
            }
            // The name may be one that our preamble has defined for another formula.
            "newcommand" => {
                let (defined, _) = argument(rest)?;
                self.tex += &format!("\\providecommand{{{defined}}}{{}}\\renewcommand");
                Some(rest)
            }
            // Few systems have the mhchem package, so what it would make is written out.
            "ce" | "pu" => {
                let (chemistry, rest) = argument(rest)?;
                let spelled = contained(|| ratex_parser::mhchem::chem_parse_str(chemistry, name))?.ok()?;
                self.tex.push('{');
                self.add(&spelled, &|inner| matches!(inner, "ce" | "pu") || is_authors(inner));
                self.tex.push('}');
                Some(rest)
            }
            // The accents of text are refused in math.
            "'" | "`" | "^" | "~" | "=" | "." | "\"" | "u" | "c" | "r" | "H" | "v" => {
                let letter = || {
                    rest.trim_start()
                        .split_at_checked(1)
                        .filter(|(letter, _)| letter.starts_with(char::is_alphabetic))
                };
                let (base, rest) = argument(rest).or_else(letter)?;
                self.tex += &format!("\\text{{\\{name}{{{base}}}}}");
                Some(rest)
            }
            // In text these do nothing in the window, and are an error in TeX.
            "displaystyle" | "textstyle" | "scriptstyle" | "scriptscriptstyle" if self.is_in_text() => {
                Some(rest)
            }
            "dotsc" | "mathclap" | "mathllap" | "mathrlap" | "substack" if self.is_in_text() => {
                let (inside, rest) = argument(rest).unwrap_or(("", rest));
                self.note(name);
                self.tex += &format!("\\ensuremath{{\\{name}{{{inside}}}}}");
                Some(rest)
            }
            // LaTeX has no dashed rule between columns.
            "begin" if let Some((columns, rest)) = rest.strip_prefix("{array}").and_then(argument) => {
                self.tex += &format!("\\begin{{array}}{{{}}}", columns.replace(':', "|"));
                Some(rest)
            }
            "begin" => self.note(&format!("{{{}}}", argument(rest)?.0)).and(None),
            _ => {
                let replacement = self.note(name)?;
                self.tex.extend([replacement, " "]);
                Some(rest)
            }
        }
    }

    /// Whether what has been written ends inside a `\text`, and not in math within that.
    fn is_in_text(&self) -> bool {
        let recent = &self.tex[self.tex.ceil_char_boundary(self.tex.len().saturating_sub(MAX_ARGUMENT))..];
        recent
            .rfind("\\text{")
            .map(|start| &recent[start + "\\text".len()..])
            .is_some_and(|text| argument(text).is_none() && text.matches('$').count() % 2 == 0)
    }

    /// Gives the command's replacement, if it has one.
    fn note(&mut self, name: &str) -> Option<&'static str> {
        let (&name, &(sign, tex)) = COMMANDS.get_key_value(name)?;
        match sign {
            "+" => drop(self.needs.insert(Need::Package(tex))),
            "!" => self.lacking = Some(name),
            _ => {
                self.needs.extend((sign == "=").then_some(Need::Definition { name, tex }));
                self.needs.append(&mut Self::new(tex, &|inner| inner == name).needs);
            }
        }
        (sign == ">").then_some(tex)
    }

    /// Spells the first arguments, which are colours, as xcolor wants them. A name is
    /// defined first, unless the author's preamble has it. One that the window does not know leaves things plain.
    fn with_colours<'t>(&mut self, command: &str, mut rest: &'t str, count: usize) -> Option<&'t str> {
        let (mut provided, mut spelled) = (String::new(), Vec::new());
        for nth in 1..=count {
            let colour;
            (colour, rest) = argument(rest).map(|(colour, rest)| (colour.trim(), rest))?;
            let is_known = COLOURS.split(' ').any(|known| known == colour);
            let mut digits = hex_colour(colour).filter(|_| !is_known);
            if !is_known && colour.bytes().all(|byte| byte.is_ascii_alphabetic()) {
                let plain = if nth == count && command.ends_with("box") { "FFFFFF" } else { "000000" };
                provided += &format!(
                    "\\providecolor{{{colour}}}{{HTML}}{{{}}}",
                    digits.take().as_deref().unwrap_or(plain)
                );
            }
            spelled.push(digits.map_or(("named", colour.into()), |digits| ("HTML", digits)));
        }
        let has_digits = spelled.iter().any(|(model, _)| *model == "HTML");
        self.tex += &format!("{provided}\\{command}");
        self.tex.extend(spelled.iter().map(|(model, colour)| {
            if has_digits { format!("[{model}]{{{colour}}}") } else { format!("{{{colour}}}") }
        }));
        Some(rest)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(tex: &str) -> ForLatex {
        ForLatex::new(tex, &|name| name == "R")
    }

    #[test]
    fn a_formula_needs_only_what_it_uses_and_the_author_has_not_defined() {
        assert!(of(r"\frac{a}{b} \R \\cancel").needs.is_empty());
        assert_eq!(
            Vec::from_iter(of(r"\cancel{c} \colonequals").needs),
            [
                Need::Package("cancel"),
                Need::Package("mathtools"),
                Need::Definition { name: "colonequals", tex: r"\coloneqq" }
            ]
        );
    }

    #[test]
    fn colours_and_lengths_are_spelled_as_tex_wants_them() {
        assert_eq!(
            of(r"\color{#f00} \textcolor{red}{a}\kern{1em}\empty").tex,
            r"\color[HTML]{FF0000} \textcolor{red}{a}\kern1em \emptyset "
        );
    }
}
