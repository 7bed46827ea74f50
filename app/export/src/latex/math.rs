//! Formulas.

use recto_parser::Math;

use super::Writer;

/// Environments that open math mode by themselves.
const DISPLAYS: [&str; 8] =
    ["equation", "align", "alignat", "flalign", "gather", "multline", "eqnarray", "displaymath"];

fn braces_balance(tex: &str) -> bool {
    let (mut depth, mut bytes) = (0_i32, tex.bytes());
    while let Some(byte) = bytes.next().filter(|_| depth >= 0) {
        match byte {
            b'\\' if bytes.next().is_none() => return false,
            b'{' => depth += 1,
            b'}' => depth -= 1,
            _ => {}
        }
    }
    depth == 0
}

impl Writer<'_, '_> {
    pub(super) fn math(&mut self, math: Math, offset: usize) {
        if !braces_balance(math.tex) {
            self.job.warn(offset, "this formula's braces do not pair, so it is written as text");
            return self.code_span(math.tex);
        }
        if self.document.options().safe && !recto_media::is_only_math(math.tex) {
            self.job.warn(offset, "this formula may hold more than math, so it is written as text");
            return self.code_span(math.tex);
        }
        if math.defines && !self.plan.classic {
            // Between dollars, a definition would end with its formula.
            return self.all([&math.resolved.replace("\\def\\", "\\gdef\\"), "%\n"]);
        }
        let environment =
            math.tex.trim_start().strip_prefix("\\begin{").and_then(|rest| rest.split_once('}'));
        let is_display = environment.is_some_and(|(name, _)| DISPLAYS.contains(&name.trim_end_matches('*')));
        let (open, close) = match (math.display && !self.place.cell && !self.place.title, math.dollars) {
            _ if is_display => ("", ""),
            (true, _) if math.tex.contains("\\label") && !self.plan.classic => {
                ("\\begin{equation}", "\\end{equation}")
            }
            (true, true) if !math.tex.contains("\\tag") => ("$$", "$$"),
            (true, _) => ("\\[", "\\]"),
            (false, true) => ("$", "$"),
            (false, false) => ("\\(", "\\)"),
        };
        self.raw(open);
        let mut lines = math.tex.lines().filter(|line| !line.trim().is_empty()).peekable();
        while let Some(line) = lines.next() {
            let is_last = lines.peek().is_none();
            for letter in line.chars() {
                match letter {
                    // A comment here would hide the closing delimiter.
                    '%' if is_last
                        && (self.out.len() - self.out.trim_end_matches('\\').len()).is_multiple_of(2) =>
                    {
                        self.raw("\\%")
                    }
                    // Math fonts have no letters beyond ASCII.
                    _ if !letter.is_ascii() => self.all(["\\text{", letter.encode_utf8(&mut [0; 4]), "}"]),
                    _ => self.out.push(letter),
                }
            }
            self.raw(if is_last { "" } else { "\n" });
        }
        self.raw(close);
    }
}
