//! Collects the licences of the crates, fonts and syntax definitions that are built into the binary.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;
use std::path::Path;
use std::process::Command;

use cargo_metadata::{MetadataCommand, Package};
use walkdir::{DirEntry, WalkDir};

use crate::Result;

const MANIFEST: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/Cargo.toml");

const PREFACE: &str = "\
Recto is built with the works below. Each text is given once, under the names of the works that it
covers. A crate's notices may also name files of that crate which Recto does not contain. Each crate's
source is in Rust's public registry, under the name and version given here.
";

/// Every licence text, under the names of what it covers. `target` is a platform, as Cargo names it.
pub fn notices(target: &str) -> Result<String> {
    let mut covered: BTreeMap<String, Vec<String>> = BTreeMap::new();
    for package in linked_crates(target)? {
        let name = format!(
            "{} {} ({})",
            package.name,
            package.version,
            package.license.as_deref().unwrap_or("see below")
        );
        for text in texts_of(&package)? {
            covered.entry(text.trim_matches('\n').into()).or_default().push(name.clone());
        }
    }
    for licence in two_face::acknowledgement::listing().for_syntaxes() {
        let syntax = licence.rel_path.parent().and_then(Path::file_name).unwrap_or_default();
        covered
            .entry(licence.text.clone())
            .or_default()
            .push(format!("Syntax definitions: {}", syntax.display()));
    }
    let mut sections: Vec<_> = covered.into_iter().map(|(text, names)| (names.join("\n"), text)).collect();
    sections.sort();
    let (mut out, rule) = (PREFACE.to_owned(), "=".repeat(79));
    for (names, text) in sections {
        writeln!(out, "\n{rule}\n{names}\n{rule}\n\n{text}")?;
    }
    Ok(out)
}

/// The crates of others that `recto` links on a platform.
fn linked_crates(target: &str) -> Result<Vec<Package>> {
    // `cargo metadata` gives the features of the whole workspace, so `cargo tree` chooses among its crates.
    let tree = cargo(&format!(
        "tree --locked --package recto --edges normal,no-proc-macro --prefix none --target {target}"
    ))?;
    let linked: HashSet<Vec<&str>> = tree.lines().map(|line| line.split(' ').take(2).collect()).collect();
    let metadata = cargo(&format!("metadata --locked --format-version 1 --filter-platform {target}"))?;
    let mut packages = MetadataCommand::parse(metadata)?.packages;
    packages.retain(|it| {
        it.source.is_some() && linked.contains(&vec![it.name.as_str(), &format!("v{}", it.version)])
    });
    Ok(packages)
}

fn cargo(arguments: &str) -> Result<String> {
    let output = Command::new(env!("CARGO"))
        .args(arguments.split(' '))
        .args(["--manifest-path", MANIFEST])
        .output()?;
    if !output.status.success() {
        return Err(format!("cargo {arguments}: {}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// The notices anywhere in a crate, since fonts and C libraries keep theirs beside them. If it has none
/// of its own, the standard text of each licence that it names stands in.
fn texts_of(package: &Package) -> Result<Vec<String>> {
    let root = package.manifest_path.parent().ok_or("a manifest lies in a folder")?;
    let (mut texts, mut has_own) = (Vec::new(), false);
    let walk = WalkDir::new(root).sort_by_file_name().into_iter();
    for entry in walk.filter_entry(|entry| !matches!(entry.file_name().to_str(), Some("tests" | "examples")))
    {
        let entry = entry?;
        if is_notice(&entry) {
            texts.push(String::from_utf8_lossy(&std::fs::read(entry.path())?).replace('\r', ""));
            has_own |= entry.depth() == 1;
        }
    }
    if !has_own {
        let named = package.license.as_ref().ok_or_else(|| format!("{} names no licence", package.name))?;
        let expression = spdx::Expression::parse_mode(named, spdx::ParseMode::LAX)?;
        let ids = expression.requirements().filter_map(|it| it.req.license.id());
        let authors =
            package.authors.iter().map(|author| format!("Copyright {author}\n")).collect::<String>();
        texts.extend(ids.map(|id| format!("{authors}\n{}", id.text())));
    }
    Ok(texts)
}

fn is_notice(entry: &DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy().to_uppercase();
    let words = ["LICENSE", "LICENCE", "COPYING", "COPYRIGHT", "NOTICE", "OFL.", "UFL."];
    entry.file_type().is_file() && !name.ends_with(".RS") && words.iter().any(|word| name.contains(word))
}
