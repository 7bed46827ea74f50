//! Code spans and code blocks.

use recto_parser::Verbatim;

use super::Writer;
use super::escape::is_unprintable;

/// Languages that the listings package knows without being told a dialect.
const STOCK: &str = "awk bash c c++ cobol csh erlang fortran gnuplot haskell html java ksh lisp make matlab \
    ml octave pascal perl php prolog python r ruby scala sh sql tcl tex verilog vhdl xml xslt";

/// Those that `assets/latex/code.tex` adds.
const ADDED: &str = "javascript json rust toml";

/// A word of code longer than this may be broken after its punctuation.
const LONG_WORD: usize = 20;
/// A longer word might not fit a line.
const LONGEST_IN_LISTING: usize = 50;

impl Writer<'_, '_> {
    pub(super) fn code_span(&mut self, code: &str) {
        self.raw("\\texttt{");
        if self.plan.classic || self.place.title || code.len() <= LONG_WORD {
            self.literal(code);
        } else {
            for (index, piece) in code.split_inclusive(['.', ':', '_', '(', ',', '=']).enumerate() {
                let can_break = index > 0 && piece.starts_with(char::is_alphabetic);
                self.raw(if can_break { "\\allowbreak{}" } else { "" });
                self.literal(piece);
            }
        }
        self.raw("}");
    }

    pub(super) fn code_block(&mut self, code: Verbatim) {
        let text = code.text();
        let ends_early = ["verbatim}", "lstlisting}", "\\end{frame}"].iter().any(|end| text.contains(end));
        if self.place.argument || ends_early {
            return self.typed_lines(&text);
        }
        self.uses.code = true;
        // The listings package misplaces letters beyond ASCII, and breaks no word.
        let fits =
            || self.plan.classic || text.split_whitespace().all(|word| word.len() <= LONGEST_IN_LISTING);
        let language = self.language(code.info()).filter(|_| text.is_ascii() && fits());
        let name = if language.is_some() { "lstlisting" } else { "verbatim" };
        self.all(["\\begin{", name, "}"]);
        if let Some(language) = language {
            self.all(["[language=", &language, "]"]);
        }
        self.raw("\n");
        self.out.extend(text.split(is_unprintable));
        self.new_line();
        self.all(["\\end{", name, "}"]);
    }

    /// The name to give listings for a fence's first word.
    fn language(&self, info: &str) -> Option<String> {
        if self.plan.classic {
            let name = info.split(',').next()?.to_ascii_lowercase();
            // The author's own support files may define any language.
            let is_safe = !name.is_empty() && !name.contains(['\\', '%', '#', '[', ']', '=']);
            let unbraced = name.strip_prefix('{').and_then(|name| name.strip_suffix('}')).unwrap_or(&name);
            return (is_safe && !unbraced.contains(['{', '}'])).then_some(name);
        }
        let name = recto_media::language(info).to_ascii_lowercase();
        let name = match name.as_str() {
            "cpp" => "c++",
            "js" => "javascript",
            "latex" => "tex",
            "py" => "python",
            "rs" => "rust",
            "shell" | "zsh" => "bash",
            name => name,
        };
        let added = if self.plan.layout.is_some() { ADDED } else { "" };
        STOCK.split(' ').chain(added.split_whitespace()).find(|&known| known == name).map(String::from)
    }

    /// Code as escaped text, for where a verbatim environment cannot stand.
    fn typed_lines(&mut self, text: &str) {
        self.raw("{\\ttfamily\\raggedright\\parskip0pt\n");
        for line in text.lines() {
            self.raw("\\noindent\\mbox{}");
            for (index, word) in line.replace('\t', "    ").split(' ').enumerate() {
                self.raw(if index > 0 { "\\ " } else { "" });
                self.literal(word);
            }
            self.raw("\\par\n");
        }
        self.raw("}");
    }
}
