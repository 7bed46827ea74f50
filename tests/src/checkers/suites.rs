//! Exports each case of a public suite, and compares the result with the suite's reference.

use std::fs;
use std::path::{Path, PathBuf};

use rayon::prelude::*;
use regex::Regex;
use serde_json::Value;

use super::difference::Difference;
use super::program::run_within;
use super::{Fault, html, tex};
use crate::{data, files_below, recto};

/// No case is longer than a small book.
const SECONDS_FOR_A_CASE: u64 = 20;

/// A set of texts with the results that their makers expect.
#[derive(Clone, Copy, Debug)]
pub enum Suite {
    /// The examples of the CommonMark specification, which must match byte for byte.
    CommonMark,
    /// The examples of GitHub's extensions.
    Gfm,
    /// MultiMarkdown's tests, as HTML.
    Mmd,
    /// The same texts in compatibility mode.
    Compatibility,
    /// CriticMarkup, with its changes accepted and rejected.
    Critic,
    /// The MultiMarkdown User's Guide, which is made of many files.
    Guide,
    /// MultiMarkdown's tests, as LaTeX.
    Latex,
    /// MultiMarkdown's slides.
    Beamer,
}

struct Case {
    name: String,
    /// What follows `recto export`.
    arguments: Vec<String>,
    input: String,
    reference: String,
}

/// Fails unless the suite has `count` cases, and each matches its reference.
#[track_caller]
pub fn assert_conforms(suite: Suite, count: usize) {
    assert_conforms_except(suite, count, &[]);
}

/// As [`assert_conforms`], but the export must differ from the references that are named as `faulty`.
#[track_caller]
pub fn assert_conforms_except(suite: Suite, count: usize, faulty: &[&str]) {
    let cases = suite.cases();
    assert_eq!(cases.len(), count, "{suite:?} has another number of cases; see docs/development.md");
    for name in faulty {
        assert!(cases.iter().any(|case| case.name == *name), "{suite:?} has no {name}");
    }
    let describe = |case: &Case| match (suite.check(case), faulty.contains(&case.name.as_str())) {
        (Ok(()), false) | (Err(Fault::Differs(_)), true) => None,
        (Ok(()), true) => Some(format!("{}: the export has the fault of the reference", case.name)),
        (Err(fault), _) => Some(format!("{}: {fault}", case.name)),
    };
    let faults: Vec<_> = cases.par_iter().filter_map(describe).collect();
    assert!(faults.is_empty(), "{suite:?}: {} of {count} cases fail\n{}", faults.len(), faults.join("\n"));
}

/// The inputs in one of MultiMarkdown's folders of tests, in order.
pub fn texts_in(folder: &str) -> Vec<PathBuf> {
    let mut texts = files_below(&data(folder), &["text"]);
    texts.sort();
    texts
}

impl Suite {
    fn cases(self) -> Vec<Case> {
        let each = |folder: &str, extension: &str, flags: &[&str]| {
            Vec::from_iter(texts_in(folder).iter().map(|text| Case::of_file(text, extension, flags)))
        };
        match self {
            Self::CommonMark => examples("commonmark"),
            Self::Gfm => examples("gfm"),
            Self::Mmd => each("mmd6/suite", "html", &[]),
            Self::Compatibility => each("mmd6/suite", "htmlc", &["-c"]),
            Self::Critic => [("htmla", "-a"), ("htmlr", "-r")]
                .into_iter()
                .flat_map(|(extension, flag)| each("mmd6/critic", extension, &[flag]))
                .collect(),
            Self::Guide => vec![Case::of_file(&data("mmd6/guide/MMD_Users_Guide.md"), "html", &[])],
            Self::Latex => each("mmd6/suite", "tex", &["-t", "latex", "--support-files"]),
            Self::Beamer => each("mmd6/beamer", "tex", &["-t", "beamer", "--support-files"]),
        }
    }

    fn check(self, case: &Case) -> Result<(), Fault> {
        let mut command = recto();
        command.current_dir(data("")).arg("export").args(&case.arguments);
        let export = run_within(SECONDS_FOR_A_CASE, &mut command, &case.input)?;
        let difference = match self {
            Self::CommonMark => {
                Difference::between(&Vec::from_iter(case.reference.chars()), &Vec::from_iter(export.chars()))
            }
            Self::Gfm | Self::Mmd | Self::Compatibility | Self::Critic | Self::Guide => {
                html::difference(&case.reference, &export)
            }
            Self::Latex | Self::Beamer => tex::difference(&case.reference, &export),
        };
        difference.map(Fault::Differs).map_or(Ok(()), Err)
    }
}

impl Case {
    /// The reference lies beside `text`, with another extension.
    fn of_file(text: &Path, extension: &str, flags: &[&str]) -> Self {
        let reference = text.with_extension(extension);
        // A relative path also means something to a program that is built for another system.
        let relative = text.strip_prefix(data("")).expect("it is in the suites").to_string_lossy();
        Self {
            name: reference.file_name().expect("it is a file").to_string_lossy().into_owned(),
            arguments: flags.iter().chain([&&*relative]).map(|it| it.to_string()).collect(),
            input: String::new(),
            reference: with_locators(read(&reference), &read(text)),
        }
    }
}

/// The examples of a specification. Its folder has the name of the dialect.
fn examples(dialect: &str) -> Vec<Case> {
    let path = data(&format!("{dialect}/examples.json"));
    let examples: Vec<Value> =
        serde_json::from_str(&read(&path)).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    let case = |example: &Value| {
        let field = |key: &str| {
            example[key].as_str().unwrap_or_else(|| panic!("{}: no {key} in {example}", path.display()))
        };
        Case {
            name: format!("example {}, in {}", example["example"], field("section")),
            arguments: vec!["--dialect".into(), dialect.into()],
            input: field("markdown").into(),
            reference: field("html").into(),
        }
    };
    examples.iter().map(case).collect()
}

/// For `[p. 4][#key]` with a key of BibTeX, MultiMarkdown's HTML has `[#key][#key]`. This puts back what the
/// author wrote.
fn with_locators(reference: String, text: &str) -> String {
    if !reference.contains("][#") {
        return reference;
    }
    let citation = Regex::new(r"\[[^\[\]]+\](\[#[^\[\]]+\])").expect("the pattern is valid");
    citation.captures_iter(text).fold(reference, |it, found| it.replacen(&found[1].repeat(2), &found[0], 1))
}

/// One case is in an old encoding on purpose, so bytes that are not UTF-8 are no error.
fn read(path: &Path) -> String {
    let bytes = fs::read(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
    String::from_utf8_lossy(&bytes).into_owned()
}
