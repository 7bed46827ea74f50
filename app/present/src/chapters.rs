//! Where a link to another chapter leads, when that chapter's file is a part of the same document.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use recto_parser::internal::containers::is_document;
use recto_parser::internal::{HeadingNames, slug, split_scheme};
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
    leads: HashMap<String, HashMap<usize, Option<Lead>>>,
    /// The blocks that links lead to.
    targets: HashSet<BlockId>,
    /// The ids given to blocks that open a chapter and have none of their own.
    openings: HashMap<BlockId, String>,
}

#[derive(Debug)]
struct Lead {
    place: Place,
    /// Whether the author more likely means the file itself: the link's own source, or one that is no chapter.
    means_file: bool,
}

impl Chapters {
    /// Outside a folder's book, this asks about files only for the links that could name one of the document's own.
    pub fn of(document: &Document) -> Self {
        let source = document.source();
        let stems: HashSet<&OsStr> = source.files().filter_map(Path::file_stem).collect();
        let is_book = document.options().surroundings.book.is_some();
        let may_lead_within = |link: &Link| {
            if split_scheme(link.url()).is_some_and(|(scheme, _)| scheme.len() > 1 && scheme != "file") {
                return false;
            }
            let path = link.url().split(['#', '?']).next().unwrap_or_default();
            let has_stem = || Path::new(path).file_stem().is_some_and(|stem| stems.contains(stem));
            // A site's link may name a page by its folder.
            let is_page = stems.len() > 1 && !path.is_empty() && Path::new(path).extension().is_none();
            is_book || is_page || path.contains('%') || has_stem()
        };
        let (mut chapters, book) = (Self::default(), LazyCell::new(|| Book::of(document)));
        let own_files = LazyCell::new(|| {
            let real = |(.., path): (usize, usize, &Path)| source.access().real_path(path);
            HashSet::<PathBuf>::from_iter(source.file_starts().into_iter().filter_map(real))
        });
        let own_file = |path: &Path| source.access().real_path(path).filter(|path| own_files.contains(path));
        for link in document.links().filter(may_lead_within) {
            let by_file = chapters.leads.entry(link.url().into()).or_default();
            let file = source.file_at(link.offset());
            by_file.entry(file).or_insert_with(|| {
                let lead = match document.destination(link) {
                    Destination::Fragment(name) => book.find_within(file, &name)?,
                    Destination::File { path, fragment } => {
                        // Books that are also web sites link to `chapter.html` and mean `chapter.md`.
                        let path = own_file(&path).or_else(|| own_file(&Source::page_source(&path)?))?;
                        book.find(&path, fragment, file)?
                    }
                    _ => return None,
                };
                chapters.targets.insert(lead.place.block);
                if !book.anchors.contains_key(lead.place.id.as_str()) {
                    chapters.openings.insert(lead.place.block, lead.place.id.clone());
                }
                Some(lead)
            });
        }
        // An empty table is asked much faster.
        chapters.leads.retain(|_, by_file| by_file.values().any(Option::is_some));
        chapters
    }

    /// Where the link leads, if it names a chapter of the document.
    #[inline]
    pub fn place_of(&self, document: &Document, link: Link) -> Option<&Place> {
        self.lead(document, link).filter(|lead| !lead.means_file).map(|lead| &lead.place)
    }

    /// Where the text of the file that the link names is, for a format that cannot link to a file at all.
    pub fn text_of(&self, document: &Document, link: Link) -> Option<&Place> {
        self.lead(document, link).map(|lead| &lead.place)
    }

    #[inline]
    fn lead(&self, document: &Document, link: Link) -> Option<&Lead> {
        self.leads.get(link.url())?.get(&document.source().file_at(link.offset()))?.as_ref()
    }

    /// Whether a link leads to this block, which then needs its id even where others go without.
    pub fn is_target(&self, block: Block) -> bool {
        self.targets.contains(&block.id())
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
    /// The same paths, by the numbers of their files.
    paths: HashMap<usize, PathBuf>,
    anchors: HashMap<Cow<'d, str>, BlockId>,
}

struct Chapter {
    file: usize,
    is_markdown: bool,
    opening: Place,
    /// Its headings, by the ids that they have when the file is read alone. In the book, one that has a
    /// namesake in an earlier chapter has another.
    headings: Names,
    /// The same by the names that other tools give them.
    other_names: HeadingNames,
}

/// Headings by their ids. Namesakes get `-1`, `-2` and so on.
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
        let mut headings: HashMap<usize, (Names, Vec<_>)> = HashMap::new();
        let mut earlier = HashSet::new();
        for (block, heading) in document.headings() {
            let (names, all) = headings.entry(source.file_at(block.range().start)).or_default();
            names.add(
                unnumbered(block, heading, &earlier),
                Place { block: block.id(), id: heading.id.into() },
            );
            all.push((block, heading));
            earlier.insert(heading.id);
        }
        let blocks: Vec<_> = document.blocks().filter(|&block| is_shown(block)).collect();
        let mut chapters = HashMap::new();
        for (file, start, path) in source.file_starts() {
            if let Some((path, opening)) = source.access().real_path(path).zip(opening(&blocks, start)) {
                let is_markdown = path.extension().is_none() || is_document(&path);
                let (headings, all) = headings.remove(&file).unwrap_or_default();
                let other_names = HeadingNames::of(all);
                chapters.entry(path).or_insert(Chapter { file, is_markdown, opening, headings, other_names });
            }
        }
        let paths = chapters.iter().map(|(path, chapter)| (chapter.file, path.clone())).collect();
        Self { chapters, paths, anchors }
    }

    fn heading_in(&self, chapter: &Chapter, name: &str) -> Option<Place> {
        chapter.headings.places.get(name).cloned().or_else(|| self.place(chapter.other_names.get(name)?))
    }

    fn place(&self, id: &str) -> Option<Place> {
        Some(Place { block: *self.anchors.get(id)?, id: id.into() })
    }

    fn find_within(&self, file: usize, name: &str) -> Option<Lead> {
        Some(Lead {
            place: self.heading_in(&self.chapters[self.paths.get(&file)?], name)?,
            means_file: false,
        })
    }

    /// For a link in the file `from`, to a real path. One to an id that does not exist still leads to its chapter.
    fn find(&self, path: &Path, fragment: Option<String>, from: usize) -> Option<Lead> {
        let chapter = self.chapters.get(path)?;
        let means_file = !chapter.is_markdown || chapter.file == from && fragment.is_none();
        let named = fragment.and_then(|id| self.heading_in(chapter, &id).or_else(|| self.place(&id)));
        Some(Lead { place: named.unwrap_or_else(|| chapter.opening.clone()), means_file })
    }
}

/// Where a file opens whose text starts at this offset, unless it is only quoted there as code.
fn opening(blocks: &[Block], start: usize) -> Option<Place> {
    let index = blocks.partition_point(|block| block.range().end <= start);
    let block = *blocks.get(index)?;
    if block.range().start < start && matches!(block.kind(), BlockKind::Code(_)) {
        return None;
    }
    // A book gives a chapter that has no heading one of its own, just above the include.
    let above = || heading_place(blocks[index.checked_sub(1)?]).filter(|_| block.range().start >= start);
    Some(
        heading_place(block)
            .or_else(above)
            .unwrap_or_else(|| Place { block: block.id(), id: format!("block:{index}") }),
    )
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
