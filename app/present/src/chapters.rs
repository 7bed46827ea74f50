//! Where a link to another chapter leads, when that chapter's file is a part of the same document.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use recto_parser::internal::slug;
use recto_parser::{Block, BlockId, BlockKind, Destination, Document, Heading, Link, Source};

/// Somewhere in the document that a link can lead to.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Place {
    /// The block that has the id.
    pub block: BlockId,
    /// What every format calls it.
    pub id: String,
}

/// The links between the files of one document.
#[derive(Debug, Default)]
pub struct Chapters {
    /// By a link's address, and by the file that it stands in.
    places: HashMap<String, HashMap<usize, Option<Place>>>,
    /// The ids given to blocks that open a chapter and have none of their own.
    openings: HashMap<BlockId, String>,
}

impl Chapters {
    /// Asks about files only for the links that have the name of one of the document's own.
    pub fn of(document: &Document) -> Self {
        let source = document.source();
        let stems: HashSet<&OsStr> = source.files().filter_map(Path::file_stem).collect();
        let may_lead_within = |link: &Link| {
            let path = link.url().split(['#', '?']).next().unwrap_or_default();
            !path.contains("://")
                && (path.contains('%')
                    || Path::new(path).file_stem().is_some_and(|stem| stems.contains(stem)))
        };
        let (mut chapters, mut book) = (Self::default(), None);
        for link in document.links().filter(may_lead_within) {
            let book = book.get_or_insert_with(|| Book::of(document));
            let by_file = chapters.places.entry(link.url().into()).or_default();
            by_file.entry(source.file_at(link.offset())).or_insert_with(|| {
                let place = book.find(source, document.destination(link))?;
                if !book.anchors.contains_key(place.id.as_str()) {
                    chapters.openings.insert(place.block, place.id.clone());
                }
                Some(place)
            });
        }
        chapters
    }

    /// Where the link leads, if it names a file whose text is in the document.
    #[inline]
    pub fn place_of(&self, document: &Document, link: Link) -> Option<&Place> {
        self.places.get(link.url())?.get(&document.source().file_at(link.offset()))?.as_ref()
    }

    /// The id that a writer must put before this block, for a link to arrive there.
    #[inline]
    pub fn opening_at(&self, block: Block) -> Option<&str> {
        self.openings.get(&block.id()).map(String::as_str)
    }
}

struct Book<'d> {
    /// By their real paths.
    chapters: HashMap<PathBuf, Chapter>,
    anchors: HashMap<Cow<'d, str>, BlockId>,
}

struct Chapter {
    opening: Place,
    /// Its headings, by the ids that they have when the file is read alone. In the book, one that has a
    /// namesake in an earlier chapter has another.
    headings: [Names; 2],
}

/// Headings by one way of making ids. Namesakes get `-1`, `-2` and so on.
#[derive(Default)]
struct Names {
    places: HashMap<String, Place>,
    counts: HashMap<String, usize>,
}

impl Names {
    fn add(&mut self, name: &str, place: Place) {
        let count = self.counts.entry(name.into()).or_default();
        let name = if *count == 0 { name.into() } else { format!("{name}-{count}") };
        *count += 1;
        self.places.entry(name).or_insert(place);
    }
}

impl<'d> Book<'d> {
    fn of(document: &'d Document) -> Self {
        let source = document.source();
        let mut anchors = HashMap::new();
        for block in document.all_blocks_with_notes() {
            block.anchors().into_iter().for_each(|id| _ = anchors.entry(id).or_insert(block.id()));
        }
        // Each file's chapter, with an offset in its text.
        let (mut files, mut above) = (HashMap::new(), None);
        let chapter = |opening: Place| Chapter { opening, headings: Default::default() };
        for block in document.blocks().filter(|&block| is_shown(block)) {
            let offset = block.range().start;
            files.entry(source.file_at(offset)).or_insert_with_key(|file| {
                // A book gives a chapter that has no heading one of its own, just above the include.
                let heading = heading_place(block).or_else(|| heading_place(above?));
                (
                    offset,
                    chapter(
                        heading.unwrap_or_else(|| Place { block: block.id(), id: format!("file:{file}") }),
                    ),
                )
            });
            above = Some(block);
        }
        let mut earlier = HashSet::new();
        for (block, heading) in document.headings() {
            let (offset, place) = (block.range().start, Place { block: block.id(), id: heading.id.into() });
            let (_, chapter) =
                files.entry(source.file_at(offset)).or_insert_with(|| (offset, chapter(place.clone())));
            chapter.headings[0].add(unnumbered(block, heading, &earlier), place.clone());
            chapter.headings[1].add(&slug(&block.inlines().label()), place);
            earlier.insert(heading.id);
        }
        let mut files: Vec<_> = files.into_values().collect();
        // Of two paths to one file, the first counts.
        files.sort_by_key(|(offset, _)| std::cmp::Reverse(*offset));
        let named =
            |(offset, chapter)| Some((source.access().real_path(&source.locate(offset).path?)?, chapter));
        Self { chapters: files.into_iter().filter_map(named).collect(), anchors }
    }

    /// A link to an id that does not exist still leads to its chapter.
    fn find(&self, source: &Source, destination: Destination) -> Option<Place> {
        let Destination::File { path, fragment } = destination else { return None };
        let chapter_at = |path: &Path| self.chapters.get(&source.access().real_path(path)?);
        // Books that are also web sites link to `chapter.html` and mean `chapter.md`.
        let chapter = chapter_at(&path).or_else(|| chapter_at(&Source::page_source(&path)?))?;
        let named = fragment.and_then(|id| {
            let heading = chapter.headings.iter().find_map(|names| names.places.get(&id)).cloned();
            heading.or_else(|| Some(Place { block: *self.anchors.get(id.as_str())?, id }))
        });
        Some(named.unwrap_or_else(|| chapter.opening.clone()))
    }
}

fn is_shown(block: Block) -> bool {
    match block.kind() {
        BlockKind::Paragraph => !block.inlines().is_blank(),
        BlockKind::Html(html) => !html.text().trim_start().starts_with("<!--"),
        _ => true,
    }
}

fn heading_place(block: Block) -> Option<Place> {
    let BlockKind::Heading(heading) = block.kind() else { return None };
    Some(Place { block: block.id(), id: heading.id.into() })
}

/// A heading's id without the number that tells it from one of the `earlier` ones.
fn unnumbered<'d>(block: Block, heading: Heading<'d>, earlier: &HashSet<&str>) -> &'d str {
    let is_added = |&(name, number): &(&str, &str)| {
        let is_own = slug(&block.inlines().label()).ends_with(&format!("-{number}"));
        earlier.contains(name) && number.parse::<u32>().is_ok() && !is_own
    };
    heading.id.rsplit_once('-').filter(is_added).map_or(heading.id, |(name, _)| name)
}
