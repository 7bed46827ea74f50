//! Expands `docs/*.md`, which the shells of Windows leave to the program.

use std::ffi::OsString;

use glob::MatchOptions;

/// The paths that an argument matches, in order, or else the argument itself.
///
/// No name on Windows has `*` or `?` in it, so quotes need not count. Many have brackets, which stand for themselves.
pub(super) fn expand(argument: OsString) -> Vec<OsString> {
    let options =
        MatchOptions { case_sensitive: false, require_literal_leading_dot: true, ..MatchOptions::new() };
    let pattern = argument.to_str().filter(|text| text.contains(['*', '?']) && !text.starts_with('-'));
    let found = pattern.and_then(|pattern| glob::glob_with(&pattern.replace('[', "[[]"), options).ok());
    let paths = Vec::from_iter(found.into_iter().flatten().flatten().map(OsString::from));
    if paths.is_empty() { vec![argument] } else { paths }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stars_and_question_marks_match_and_all_else_is_as_written() {
        let names = ["2.md", "1.MD", ".3.md", "4.txt", "a1.md", "a[1].md"];
        let folder = recto_tests::folder(&names.map(|name| (name, "")));
        let expanded = |pattern: &str| {
            let paths = expand(folder.path().join(pattern).into());
            Vec::from_iter(paths.iter().map(|it| std::path::Path::new(it).file_name().unwrap().to_owned()))
        };
        assert_eq!(expanded("*.md"), ["1.MD", "2.md", "a1.md", "a[1].md"]);
        assert_eq!(expanded("?.txt"), ["4.txt"]);
        assert_eq!(expanded("a[1]*"), ["a[1].md"]);
        assert_eq!(expanded("a[1].md"), ["a[1].md"]);
        assert_eq!(expanded("title=Why?"), ["title=Why?"]);
    }
}
