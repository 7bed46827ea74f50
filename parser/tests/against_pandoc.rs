//! Compares citations and the list of works with those of `pandoc --citeproc`, in the same style file.
//!
//! Needs Debian's `pandoc` and `citation-style-language-styles`, and the folder of test data in `RECTO_DATA`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use recto_parser::{Dialect, Document, InlineKind, Inlines, Options};

const STYLES: &str = "/usr/share/citation-style-language/styles";

/// The one known difference: where the author in the sentence says it all, pandoc adds an empty footnote.
const EMPTY_NOTE: (&str, &str) = ("see Upper^[].", "see Upper.");

/// Prints each paragraph that cites a work, with its footnotes in place, then an empty line, then the list.
/// A key with a colon is a cross-reference, which pandoc leaves to another program.
const FILTER: &str = r#"
local function text(element)
  local note = function(it) return "^[" .. pandoc.utils.stringify(it.content) .. "]" end
  local div = function(it) return {it, pandoc.Plain(" ")} end
  return pandoc.utils.stringify(element:walk{Div = div, Note = note}) .. "\n"
end
function Pandoc(document)
  local cited, listed = "", ""
  local function paragraph(it)
    local cites = false
    it:walk{Cite = function(cite) cites = cites or not cite.citations[1].id:find(":") end}
    if cites then cited = cited .. text(it) end
    return it, false
  end
  local function div(it)
    if it.classes:includes("csl-entry") then listed = listed .. text(it) end
  end
  document.blocks:walk{traverse = "topdown", Para = paragraph, Plain = paragraph, Div = div}
  io.write(cited, "\n", listed)
  os.exit(0)
end
"#;

fn text(inlines: Inlines) -> String {
    let shown = inlines.map(|inline| match inline.kind() {
        InlineKind::Text(words) | InlineKind::Code(words) => words.into(),
        InlineKind::Break => " ".into(),
        InlineKind::Footnote(mark) => {
            format!("^[{}]", mark.note.blocks().map(|block| text(block.inlines())).collect::<String>())
        }
        _ => text(inline.children()),
    });
    shown.collect()
}

fn spaced(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// Pandoc's text and Recto's: of each paragraph that cites, and of each entry of the list.
fn both(body: &str, works: &str, style: &Path) -> [Vec<(String, String)>; 2] {
    let folder = tempfile::tempdir().unwrap();
    let body = body.replacen("---\n", "---\ncsl: a.csl\n", 1);
    for (name, text) in [("a.md", &*body), ("paper.bib", works), ("a.csl", &read(style)), ("a.lua", FILTER)] {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let mut pandoc = Command::new("pandoc");
    pandoc.args(["--citeproc", "--lua-filter=a.lua", "a.md"]).current_dir(folder.path());
    let output = pandoc.output().expect("pandoc is installed");
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let output = String::from_utf8(output.stdout).unwrap();
    let (cited, listed) = output.split_once("\n\n").expect("pandoc finds citations");

    let mut options = Options::new(Dialect::Pandoc);
    options.bibliography = true;
    let document = Document::open(&folder.path().join("a.md"), &options).unwrap();
    let (list, prose): (Vec<_>, Vec<_>) =
        document.all_blocks().map(|block| block.inlines()).partition(|it| {
            it.clone().any(|inline| matches!(inline.kind(), InlineKind::Anchor(id) if id.starts_with("ref-")))
        });
    let mut prose = prose.into_iter().map(|inlines| spaced(&text(inlines)));
    let cited = cited.lines().map(spaced).map(|theirs| {
        let own = prose.find(|own| own.split(' ').take(3).eq(theirs.split(' ').take(3)));
        (theirs, own.unwrap_or_default())
    });
    assert_eq!(listed.lines().count(), list.len(), "the length of the list in {}", style.display());
    let listed = listed.lines().map(spaced).zip(list.into_iter().map(|inlines| spaced(&text(inlines))));
    [cited.collect(), listed.collect()]
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}

fn wild(name: &str) -> PathBuf {
    PathBuf::from(std::env::var_os("RECTO_DATA").expect("RECTO_DATA is set")).join("wild").join(name)
}

/// `counts` are those of the paragraphs that cite, and of the works.
fn compare(body: &str, works: &str, counts: [usize; 2]) {
    let styles = ["apa", "chicago-author-date", "ieee", "chicago-fullnote-bibliography"];
    let styles = styles.map(|name| Path::new(STYLES).join(format!("{name}.csl")));
    let mut differences = String::new();
    for style in styles.into_iter().chain([wild("thesis/ref_format.csl")]) {
        let pairs = both(body, works, &style);
        assert_eq!(pairs.each_ref().map(Vec::len), counts);
        for (theirs, own) in pairs
            .concat()
            .into_iter()
            .filter(|(theirs, own)| theirs.replace(EMPTY_NOTE.0, EMPTY_NOTE.1) != *own)
        {
            differences += &format!("{}\npandoc: {theirs}\n Recto: {own}\n", style.display());
        }
    }
    assert!(differences.is_empty(), "{differences}");
}

#[test]
#[ignore = "needs pandoc, the CSL styles and the test data"]
fn the_paper_cites_as_in_pandoc() {
    compare(&read(&wild("paper/paper.md")), &read(&wild("paper/paper.bib")), [5, 5]);
}

#[test]
#[ignore = "needs pandoc, the CSL styles and the test data"]
fn the_thesis_cites_as_in_pandoc() {
    let files = fs::read_dir(wild("thesis/source")).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> = files.filter(|path| path.extension().is_some_and(|it| it == "md")).collect();
    files.sort();
    let chapters: Vec<_> = files.iter().map(|path| read(path)).collect();
    let body = format!("---\nbibliography: paper.bib\n---\n\n{}", chapters.join("\n\n"));
    compare(&body, &read(&wild("thesis/source/references.bib")), [1, 1]);
}
