//! What stands before and after the body: our own preamble, or the files that the metadata names.

use recto_parser::internal::Role;
use recto_parser::{Dialect, Entry, NoteKind};

use super::Writer;
use super::engine::Engine;
use super::plan::Layout;

macro_rules! asset {
    ($name:literal) => {
        include_str!(concat!("../../../../assets/latex/", $name, ".tex"))
    };
}

/// Where a layout's file takes the fonts and the packages that all layouts share.
const PACKAGES: &str = "%% packages\n";

fn template(layout: Layout) -> &'static str {
    match layout {
        Layout::Article => asset!("article"),
        Layout::Beamer => asset!("beamer"),
        Layout::Letterhead => asset!("letterhead"),
        Layout::Manuscript => asset!("manuscript"),
        Layout::MemoirBook => asset!("memoir-book"),
        Layout::TufteBook => asset!("tufte-book"),
        Layout::TufteHandout => asset!("tufte-handout"),
    }
}

impl Writer<'_, '_> {
    /// The text before the body, and the text after it.
    pub(super) fn frame(&mut self, title: &str, body: &str) -> (String, String) {
        match self.plan.layout {
            Some(layout) => self.own_head(layout, title, body),
            None if self.plan.whole => self.borrowed_head(),
            None => self.define_terms(),
        }
        let head = std::mem::take(&mut self.out);
        if self.plan.whole {
            self.foot();
        }
        (head, std::mem::take(&mut self.out))
    }

    /// The file to `\input` as the `leader`, `begin` or `footer`, unless our preamble stands for it.
    fn part(&self, part: &str) -> Option<String> {
        let metadata = self.document.metadata();
        let by_config = || {
            let is_by_hand = ["latexleader", "latexinput"].iter().any(|key| metadata.get(key).is_some());
            let applies = metadata.get("latexconfig").is_some() || !is_by_hand;
            applies.then(|| format!("mmd6-{}-{part}", self.plan.config))
        };
        let name = metadata.get(&format!("latex{part}")).map(String::from).or_else(by_config)?;
        (self.plan.layout.is_none() || Layout::replacing(&name).is_none()).then_some(name)
    }

    fn input(&mut self, name: &str) {
        self.raw("\\input{");
        self.file_name(name);
        self.raw("}\n");
    }

    fn borrowed_head(&mut self) {
        if let Some(leader) = self.part("leader") {
            self.input(&leader);
        }
        self.metadata();
        self.define_terms();
        match self.part("begin") {
            Some(begin) => self.input(&begin),
            // The files of `LaTeX Input` open the document themselves.
            None if self.document.metadata().get("latexinput").is_some() => {}
            None => self.raw("\\begin{document}\n"),
        }
        self.blank_line();
    }

    fn own_head(&mut self, layout: Layout, title: &str, body: &str) {
        self.metadata_commands();
        self.raw(title);
        let fields = std::mem::take(&mut self.out);
        self.define_terms();
        self.metadata();
        let definitions = std::mem::take(&mut self.out);
        let engine = Engine::new(&[body, &fields, &definitions]);

        let (class, design) = template(layout).split_once(PACKAGES).unwrap_or_default();
        self.all([engine.first_line(), "\\PassOptionsToPackage{hyperfootnotes=false}{hyperref}\n", class]);
        self.all([
            &engine.preamble(self.job, self.uses.directions),
            asset!("common"),
            &engine.coverage(),
            &fields,
            design,
        ]);
        if self.document.source().paper_entry().is_some() && layout != Layout::Beamer {
            let [width, height] = self.document.theme().page.paper;
            if layout == Layout::MemoirBook {
                put!(self.out, "\\setstocksize{{{height:.2}bp}}{{{width:.2}bp}}\n");
            }
            put!(
                self.out,
                "\\usepackage{{geometry}}\n\\geometry{{paperwidth={width:.2}bp,paperheight={height:.2}bp}}\n"
            );
        }
        let has = |kind| self.document.notes(kind).len() > 0;
        let natbib = format!("\\usepackage[{}]{{natbib}}\n", self.natbib_options());
        let is_beamer = layout == Layout::Beamer;
        let optional = [
            (layout.is_tufte(), asset!("tufte")),
            (self.uses.code, asset!("code")),
            (self.uses.citations, &natbib),
            (self.uses.citations && (is_beamer || self.plan.natbib), "\\renewcommand\\bibsection{}\n"),
            (!is_beamer, asset!("paper")),
            (self.uses.chapters && !layout.has_chapters(), asset!("chapters")),
            (has(NoteKind::Glossary) || has(NoteKind::Abbreviation), asset!("glossary")),
        ];
        self.out.extend(optional.iter().filter(|(wanted, _)| *wanted).map(|(_, tex)| *tex));
        self.raw(asset!("title"));
        for (key, property) in [("title", "pdftitle"), ("author", "pdfauthor"), ("keywords", "pdfkeywords")] {
            if let Some(value) = self.document.metadata().get(key) {
                self.all(["\\hypersetup{", property, "={"]);
                self.text(value);
                self.raw("}}\n");
            }
        }
        if self.document.dialect() == Dialect::Pandoc {
            self.pandoc_preamble(body);
        }
        self.raw(&definitions);
        self.math_preamble();
        match self.part("begin") {
            Some(begin) => self.input(&begin),
            None => self.raw("\n\\begin{document}\n\\rectotitle\n"),
        }
        self.blank_line();
    }

    /// Each value as `\myKEY`, which cannot overwrite one of LaTeX's own commands.
    fn metadata_commands(&mut self) {
        for entry in self.document.metadata().entries() {
            // An empty title makes no title block, and an abstract that is prose has its command already.
            let is_left_out = match entry.key.as_str() {
                "title" => entry.value.trim().is_empty(),
                "abstract" | "thanks" => self.document.prose_of(&entry.key).is_some(),
                _ => false,
            };
            if is_field(entry) && !is_left_out {
                self.define(&format!("my{}", entry.key), &entry.value);
            }
        }
        if let Some(authors) = self.document.metadata().author_entry().filter(|entry| entry.key != "author") {
            self.define("myauthor", &authors.value);
        }
        for key in ["title", "author"] {
            if let Some(tex) = self.document.metadata().get(&format!("latex{key}")) {
                self.all(["\\def\\my", key, "{", tex, "}\n"]);
            }
        }
    }

    /// The author's own TeX and, if support files are read, each value under the name they expect.
    fn metadata(&mut self) {
        let metadata = self.document.metadata();
        let is_own = self.plan.layout.is_some();
        let is_read = !is_own || self.part("begin").or_else(|| self.part("footer")).is_some();
        for entry in metadata.entries() {
            let (key, value) = (entry.key.as_str(), entry.value.as_str());
            match key {
                // Our preamble does the work of MultiMarkdown's own files, which may not be installed.
                "latexheader"
                    if is_own && value.starts_with("\\input{mmd") && value.matches('\\').count() == 1 => {}
                "latexinput" if is_own && value.starts_with("mmd") => {}
                "latexheader" => self.all([value, "\n"]),
                "latexinput" => self.input(value),
                _ if !is_read => {}
                "latextitle" | "latexauthor" => {
                    self.all(["\\def\\my", &key["latex".len()..], "{", value, "}\n"])
                }
                "title" | "author" if metadata.get(&format!("latex{key}")).is_some() => {}
                "title" | "author" | "date" | "copyright" => self.define(&format!("my{key}"), value),
                "bibtex" if self.document.options().safe => {}
                "bibtex" => {
                    self.raw("\\def\\bibliocommand{");
                    self.bibliography_command();
                    self.raw("}\n");
                }
                _ if is_field(entry) || key == "bibliostyle" => self.define(key, value),
                _ => {}
            }
        }
    }

    fn define(&mut self, name: &str, value: &str) {
        self.all(["\\def\\", name, "{"]);
        for (index, line) in value.lines().enumerate() {
            self.raw(if index > 0 { "\\\\\n" } else { "" });
            self.text(line);
        }
        self.raw("}\n");
    }

    fn foot(&mut self) {
        let has_modes = self.plan.slides.is_some() && self.plan.layout.is_none();
        self.raw(if has_modes { "\n\\mode<all>\n" } else { "\n" });
        if let Some(footer) = self.part("footer") {
            self.input(&footer);
            if self.document.metadata().get("latexfooter").is_some() {
                self.blank_line();
            }
        }
        self.all(["\\end{document}", if has_modes { "\\mode*\n" } else { "\n" }]);
    }
}

/// Whether a key holds text for the page, or the name of its cover, and can be the name of a command.
fn is_field(entry: &Entry) -> bool {
    matches!(entry.role(), Role::Text | Role::Cover)
        && entry.key.bytes().all(|byte| byte.is_ascii_alphabetic())
}
