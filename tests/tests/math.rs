//! Walks every command that the window's typesetter knows, through MathML, OpenDocument and LaTeX.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use recto_media::{Formula, mathml};
use recto_tests::{errors, export_in, folder, printed, run};

/// Ways to use a command, which stands for the `@`. It is tried in the first of each group that the typesetter takes.
const USES: [&[&str]; 2] = [
    &[
        r"\sum @{red}{red}{a} y",
        r"x @{1em}{1em} y",
        r"x @( y",
        r"@( x \right)",
        r"\left( x @)",
        r"\left( x @| y \right)",
        r"x @{(}{)}{1pt}{0}{a}{b}",
        r"\begin{matrix} a \\ @ b \end{matrix}",
        r"@\own{a} x",
    ],
    &[r"\text{x @{red}{red}{a} y}", r"\text{x @{1em}{1em} y}"],
];

/// These only define other commands or steer the parser, or have a form of their own and are among the examples.
const NOT_WALKED: &str = "begin end def gdef edef xdef let futurelet global long newcommand renewcommand providecommand \
    expandafter noexpand bgroup egroup begingroup endgroup message errmessage char fCenter tmspace verb";

/// The typesetter keeps no public list, so the names are taken from the strings in its source.
fn names() -> BTreeSet<String> {
    let mut cargo = cargo_metadata::MetadataCommand::new();
    let metadata = cargo
        .other_options(["--locked", "--filter-platform", "host-tuple"].map(String::from))
        .exec()
        .unwrap();
    let typesetter = metadata
        .packages
        .iter()
        .filter(|package| ["ratex-parser", "ratex-font"].contains(&package.name.as_str()));
    let mut names = BTreeSet::new();
    for source in typesetter.map(|package| package.manifest_path.with_file_name("src")) {
        let folders =
            ["", "functions", "data"].into_iter().filter_map(|below| source.join(below).read_dir().ok());
        for text in folders.flatten().filter_map(|file| fs::read_to_string(file.unwrap().path()).ok()) {
            for string in text
                .split('"')
                .map(|string| string.strip_prefix(r"\\").map_or((string, false), |name| (name, true)))
            {
                if let (name, is_command) = string
                    && name.trim_end_matches('*').bytes().all(|byte| byte.is_ascii_alphabetic())
                    && !name.is_empty()
                    && !NOT_WALKED.split(' ').any(|it| it == name)
                {
                    names.insert(if is_command { format!("\\{name}") } else { name.into() });
                }
            }
        }
    }
    names
}

/// A formula for each command and each environment.
fn formulas() -> Vec<String> {
    let is_typeset = |tex: &String| Formula::typeset(tex, true, 10.0).is_ok();
    let mut formulas = Vec::new();
    for name in names() {
        let environment = |argument| format!(r"\begin{{{name}}}{argument} a \end{{{name}}}");
        match name.starts_with('\\') {
            true => formulas.extend(
                USES.iter()
                    .filter_map(|uses| uses.iter().map(|tex| tex.replace('@', &name)).find(is_typeset)),
            ),
            false => formulas.extend(["{1}", "{c}", ""].map(environment).into_iter().find(is_typeset)),
        }
    }
    let others = [
        r"\color{#ff0000} x",
        r"\textcolor{#f00}{x} \colorbox{navy}{x} \fcolorbox{#00f}{gold}{x}",
        r"\ce{2H2 + O2 -> 2H2O(l)}",
        r"\ce{SO4^2- <=>[a][b] CH3-CH=CH2 ^}",
        r"\pu{1.2e3 kJ//mol}",
        r"\begin{CD} A @>f>> B \\ @VVV @| \\ C @= D \end{CD}",
        r"\begin{prooftree}\AxiomC{a}\UnaryInfC{b}\end{prooftree}",
        r"\xlongequal[a]{b}",
        r"a \\ b",
        r"\begin{pmatrix}1&2&3&4&5&6&7&8&9&10&11&12\end{pmatrix} \begin{cases}a&b&c\end{cases}",
        r"\begin{aligned}a&=b \tag{1}\end{aligned}",
        r"a\kern1mu b\hspace{3mu}c\hskip 1em d\mkern1em e\color{ForestGreen}f",
        r"\char65 \verb|a| \tmspace+{3mu}{.2em}",
        r"\'a + \text{\'a}",
        r"\begin{array}{|l:r|}\hline a & b \\ \hdashline c & d \end{array}",
    ];
    formulas.extend(others.map(String::from).into_iter().inspect(|tex| assert!(is_typeset(tex), "{tex}")));
    assert!(formulas.len() > 900, "only {} commands were found", formulas.len());
    formulas
}

/// A document with a formula in every other line, from the first.
fn document(formulas: &[String]) -> String {
    formulas.iter().map(|tex| format!("\\\\[{tex}\\\\]\n\n")).collect()
}

#[test]
fn every_command_survives_in_mathml_and_opendocument() {
    let formulas = formulas();
    let is_lost = |tex: &&String| {
        let element = mathml(tex, true).unwrap();
        let text: String = roxmltree::Document::parse(&element)
            .unwrap()
            .descendants()
            .filter(|it| it.is_text())
            .filter_map(|it| it.text())
            .collect();
        let is_unconverted = !tex.contains("backslash")
            && text.split('\\').skip(1).any(|after| {
                after.chars().take_while(|it| it.is_ascii_alphabetic() || *it == '@').count() > 1
            });
        is_unconverted
            || text.contains(|letter| ('\u{e000}'..='\u{f8ff}').contains(&letter))
            || text.is_empty()
    };
    assert_eq!(Vec::from_iter(formulas.iter().filter(is_lost)), Vec::<&String>::new());
    let (flat, warnings) = printed(export_in(".", &["-t", "fodt"], &document(&formulas)));
    assert_eq!((flat.matches("<draw:object>").count(), warnings.as_str()), (formulas.len(), ""));
}

/// TeX's errors, each with the line that it stopped in.
fn compile(folder: &Path) -> Vec<String> {
    let output = run(
        Command::new("pdflatex").current_dir(folder).args([
            "-interaction=nonstopmode",
            "-draftmode",
            "a.tex",
        ]),
        "",
    );
    let log = String::from_utf8_lossy(&output.stdout).into_owned();
    let place =
        |error: &str| error.lines().find(|line| line.starts_with("l.")).unwrap_or_default().to_owned();
    let mut errors: Vec<_> = log
        .split("\n! ")
        .skip(1)
        .map(|error| format!("{}: {}", place(error), error.lines().next().unwrap()))
        .collect();
    errors.dedup_by_key(|error| error.split(' ').next().map(String::from));
    errors
}

#[test]
#[ignore = "needs TeX Live"]
fn every_command_compiles_in_latex_and_few_need_a_warning() {
    let formulas = formulas();
    let inline = r"$\begin{split}a&=b\end{split}$ $a \tag{1}$ $\newcommand{\ket}[1]{|#1} \ket{a}$";
    let folder = folder(&[("a.md", document(&formulas) + inline)]);
    for layout in ["latex", "memoir"] {
        let warnings = errors(&export_in(&folder, &["a.md", "-t", layout, "-o", "a.tex"], ""));
        assert_eq!(compile(folder.path()), [""; 0]);
        assert!(
            warnings.lines().count() < 10 && warnings.lines().all(|line| line.contains("written as text")),
            "{warnings}"
        );
    }
}

#[test]
#[ignore = "needs TeX Live"]
fn each_command_brings_all_that_it_needs_by_itself() {
    let list = include_str!("../../assets/math/commands.txt");
    let defined = list.lines().filter(|line| !line.starts_with('#') && line.contains(['=', '>']));
    let packaged: Vec<_> = list
        .lines()
        .filter_map(|line| line.split_once(" + "))
        .flat_map(|(names, _)| names.split(' '))
        .collect();
    // Those that need no package must compile together with none loaded.
    let is_alone = |line: &&str| !line.split(['\\', '{', '[', ' ']).any(|word| packaged.contains(&word));
    let names: Vec<_> = defined.filter(is_alone).filter_map(|line| line.split(' ').next()).collect();
    let uses = |tex: &String| names.iter().any(|name| tex.starts_with(&format!("\\sum \\{name}{{")));
    let folder = folder(&[("a.md", document(&Vec::from_iter(formulas().into_iter().filter(uses))))]);
    printed(export_in(&folder, &["a.md", "-o", "a.tex"], ""));
    assert!(!fs::read_to_string(folder.path().join("a.tex")).unwrap().contains("mathtools"));
    assert_eq!(compile(folder.path()), [""; 0]);
}

#[test]
fn a_package_is_loaded_only_when_it_is_used_and_an_unknown_command_is_a_warning() {
    let latex = |text| printed(export_in(".", &["-t", "latex"], text));
    assert!(
        latex(r"$\cancel{c}$").0.contains("\\usepackage{cancel}") && !latex("$c$").0.contains("{cancel}")
    );
    assert!(
        latex(r"$\badmacro{x}$")
            .1
            .contains(r"this formula cannot be typeset: Undefined control sequence: \badmacro")
    );
}
