//! Formulas.

use std::collections::HashSet;

use recto_media::{ForLatex, Need};
use recto_parser::{BlockKind, Math};

use super::Writer;

/// Environments that open math mode by themselves.
const DISPLAYS: [&str; 8] =
    ["equation", "align", "alignat", "flalign", "gather", "multline", "eqnarray", "displaymath"];

/// The end of a tag is looked for past this many groups in it.
const MAX_TAG_GROUPS: usize = 32;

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

fn is_display(tex: &str) -> bool {
    let environment = tex.trim_start().strip_prefix("\\begin{").and_then(|rest| rest.split_once('}'));
    environment.is_some_and(|(name, _)| DISPLAYS.contains(&name.trim_end_matches('*')))
}

/// amsmath refuses a tag inside `aligned` and its kin. As in the window, the last one stands for the whole.
fn with_tag_last(tex: String) -> String {
    if tex.split_once("\\tag{").is_none_or(|(_, after)| !after.contains("\\end{")) {
        return tex;
    }
    let (mut pieces, mut last) = (tex.split("\\tag{"), "");
    let mut out = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let end = piece
            .match_indices('}')
            .take(MAX_TAG_GROUPS)
            .map(|(at, _)| at)
            .find(|&at| braces_balance(&piece[..at]));
        let (tag, rest) = end.map_or(("", piece), |end| (&piece[..end], &piece[end + 1..]));
        last = tag;
        out.push_str(rest);
    }
    format!("{out}\\tag{{{last}}}")
}

/// Has each command that the typesetter does not know show its name, unless LaTeX turns out to know it.
fn with_stand_ins(tex: &str) -> String {
    let is_unknown = |name: &str| {
        recto_media::fault_in(&format!("\\{name}")).is_some_and(|fault| fault.starts_with("Undefined"))
    };
    let mut pieces = tex.split('\\');
    let mut out = String::from(pieces.next().unwrap_or_default());
    for piece in pieces {
        let name = &piece[..piece.bytes().take_while(u8::is_ascii_alphabetic).count()];
        // These must open their row, with nothing before them.
        let opens_row =
            matches!(name, "intertext" | "shortintertext" | "multicolumn" | "cline" | "noalign" | "hdotsfor");
        if !name.is_empty() && !opens_row && !out.ends_with('\\') && is_unknown(name) {
            out.push_str("\\rectounknown");
        }
        out.extend(["\\", piece]);
    }
    out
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
        if self.plan.classic {
            return self.formula(math, math.tex);
        }
        let header = self.document.metadata().get("latexheader").unwrap_or("");
        let has_mhchem = header.contains("mhchem") || self.plan.layout.is_none();
        let defined: HashSet<_> =
            math.resolved.split("\\def\\").skip(1).filter_map(|rest| rest.split(['{', '#']).next()).collect();
        let is_authors = |name: &str| defined.contains(name) || name == "ce" && has_mhchem;
        let ForLatex { mut tex, mut needs, lacking } =
            ForLatex::new(if math.defines { math.resolved } else { math.tex }, &is_authors);
        // The author's macros may use what needs a package too.
        needs.append(&mut ForLatex::new(math.resolved, &is_authors).needs);
        self.uses.math.append(&mut needs);
        if math.defines {
            // Between dollars, a definition would end with its formula.
            return self.all([&tex.replace("\\def\\", "\\gdef\\"), "%\n"]);
        } else if let Some(name) = lacking {
            self.job
                .warn(offset, format!("LaTeX has no {name} in a formula, so this one is written as text"));
            return self.code_span(math.tex);
        }
        if !math.display || self.place.cell || self.place.title {
            // Only a display can have a tag, or be split.
            if tex.contains("\\tag") {
                tex = ForLatex::new(math.resolved, &is_authors).tex;
            }
            tex = tex.replace("{split}", "{aligned}");
        } else if !is_display(&tex) {
            tex = with_tag_last(tex);
        }
        if let Some(fault) = recto_media::fault_in(math.resolved) {
            self.job.warn(offset, format!("this formula cannot be typeset: {fault}"));
            if self.plan.layout.is_some() {
                tex = with_stand_ins(&tex);
            }
        }
        self.formula(math, &tex);
    }

    /// Loads and defines what the formulas have used. It comes after the author's own preamble, which wins.
    pub(super) fn math_preamble(&mut self) {
        for need in std::mem::take(&mut self.uses.math) {
            match need {
                Need::Package(name) => self.all(["\\usepackage{", name, "}\n"]),
                // The text defines it for itself.
                Need::Definition { name, .. } if self.defines(name) => {}
                Need::Definition { name, tex } => {
                    let parameters = match (tex.contains("#1"), tex.contains("#2")) {
                        (true, true) => "[2][]",
                        (false, true) => "[2]",
                        (true, false) => "[1]",
                        (false, false) => "",
                    };
                    self.all(["\\providecommand\\", name, parameters, "{", tex, "}\n"]);
                }
            }
        }
    }

    /// Whether raw TeX in the text has a `\newcommand` for this name, which would refuse to follow ours.
    fn defines(&self, name: &str) -> bool {
        let raw = self.document.all_blocks().filter_map(|block| match block.kind() {
            BlockKind::Raw(raw) => Some(raw.text()),
            _ => None,
        });
        raw.into_iter().any(|tex| {
            tex.replace(['{', '*'], "").split("\\newcommand\\").skip(1).any(|rest| {
                rest.strip_prefix(name).is_some_and(|after| !after.starts_with(char::is_alphabetic))
            })
        })
    }

    fn formula(&mut self, math: Math, tex: &str) {
        let (open, close) = match (math.display && !self.place.cell && !self.place.title, math.dollars) {
            _ if is_display(tex) => ("", ""),
            (true, _) if math.tex.contains("\\label") && !self.plan.classic => {
                ("\\begin{equation}", "\\end{equation}")
            }
            (true, true) if !["\\tag", "{split}"].iter().any(|it| tex.contains(it)) => ("$$", "$$"),
            (true, _) => ("\\[", "\\]"),
            (false, true) => ("$", "$"),
            (false, false) => ("\\(", "\\)"),
        };
        self.raw(open);
        let mut lines = tex.lines().filter(|line| !line.trim().is_empty()).peekable();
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
