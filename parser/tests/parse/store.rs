//! Something other than the disk behind a document's files.

use std::collections::BTreeMap;
use std::io;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use recto_parser::internal::{FileKind, Purpose, Stamp, Store};
use recto_parser::{Document, Options, Source};

use crate::outline::outline;

#[derive(Debug)]
struct Bundle(BTreeMap<&'static Path, &'static str>);

impl Store for Bundle {
    fn read(&self, path: &Path, _: usize) -> io::Result<Vec<u8>> {
        Ok(self.0.get(path).ok_or(io::ErrorKind::NotFound)?.as_bytes().into())
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        let (length, modified) = (self.0.get(path)?.len() as u64, SystemTime::UNIX_EPOCH);
        Some(Stamp { kind: FileKind::File, length, modified, identity: 0, permissions: 0 })
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        self.0.keys().any(|file| file.starts_with(path)).then(|| path.into())
    }
}

#[test]
fn every_file_comes_from_the_store_and_is_listed_with_its_purpose() {
    let files = [
        (
            "walk/text.md",
            "BibTeX: works\nCSS: look.css\nCover Image: cover.png\n\n{{part/one.md}} {{two.md}}",
        ),
        ("walk/part/one.md", "![](map.svg) [#k]"),
        ("walk/part/map.svg", "<svg/>"),
        ("walk/works.bib", "@book{k, title={Tides}}"),
    ];
    let store = Arc::new(Bundle(files.map(|(name, text)| (Path::new(name), text)).into()));
    let mut options = Options::default();
    options.bibliography = true;
    let document =
        Document::new(Source::open_in(store, &["walk/text.md"], &options).unwrap(), &options).unwrap();
    assert_eq!(outline(&document), "image<map.svg>() cite([1]) {{two.md}} | em(Tides.)");
    let problems: Vec<_> = document.problems().into_iter().map(|problem| problem.message).collect();
    assert_eq!(problems, ["cannot include \"two.md\": no such file in walk"]);

    assert!(document.source().access().read(Path::new("walk/raw.png"), Purpose::Picture).is_err());
    let expected = [
        ("walk/text.md", Purpose::Text),
        ("walk/part/one.md", Purpose::Text),
        ("walk/two.md", Purpose::Text),
        ("walk/works.bib", Purpose::Bibliography),
        ("walk/look.css", Purpose::StyleSheet),
        ("walk/cover.png", Purpose::Picture),
        ("walk/part/map.svg", Purpose::Picture),
        ("walk/raw.png", Purpose::Picture),
    ];
    assert_eq!(document.inputs(), expected.map(|(name, purpose)| (name.into(), purpose)).into());
}

/// Has one text, and fails the test if it is asked for anything on another host.
#[derive(Debug)]
struct Offline(String);

impl Store for Offline {
    fn read(&self, path: &Path, _: usize) -> io::Result<Vec<u8>> {
        self.stamp(path);
        if path == Path::new("a.md") {
            Ok(self.0.clone().into())
        } else {
            Err(io::ErrorKind::NotFound.into())
        }
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        assert!(!path.to_string_lossy().contains("host"), "{} was touched", path.display());
        None
    }

    fn real_path(&self, path: &Path) -> Option<PathBuf> {
        self.stamp(path);
        Some(path.into())
    }
}

#[test]
fn no_name_of_a_network_share_becomes_a_path() {
    let names = [r"\\host\s\a", "//host/s/a", r"/\host/s/a", r"\\?\UNC\host\s\a", r"\??\UNC\host\s\a"];
    let keys = names.iter().flat_map(|name| {
        [
            format!("Title: T\n\n{{{{{name}.md}}}}"),
            format!("Transclude Base: {name}\n\n{{{{b.md}}}}"),
            format!("BibTeX: {name}\n\n[#k]"),
        ]
    });
    let urls = [
        "file:////host/s/a.png",
        "file://host/s/a.png",
        "file:///%5Chost/a.png",
        "%5C%5Chost/a.png",
        r"\\\\host\s\a.png",
    ];
    let pictures = urls.map(|url| format!("Cover Image: {url}\nCSS: {url}\n\n![]({url}) [a]({url}#b)"));
    for text in keys.chain(pictures) {
        let mut options = Options::default();
        options.bibliography = true;
        let source = Source::open_in(Arc::new(Offline(text.clone())), &["a.md"], &options).unwrap();
        let document = Document::new(source, &options).unwrap();
        assert!(
            document.problems().iter().any(|problem| problem.message.contains("network share")),
            "{text}"
        );
        let inputs = document.inputs();
        let mut paths = inputs.keys().map(PathBuf::as_path).chain(document.source().files());
        assert!(paths.all(|path| !path.to_string_lossy().contains("host")), "{text}");
    }
}
