//! EPUB 3, with what EPUB 2 readers look for as well.

mod chapters;
mod navigation;
mod publication;

use std::io::{self, Write};

use recto_media::Kind;
use recto_parser::internal::Role as KeyRole;
use recto_parser::{NoteKind, Phrase};
use recto_present::{TitleBlock, body};

use crate::Job;
use crate::html::rich::book::{self, Bodies, PICTURE_FOLDER, Pages};
use crate::html::rich::style::{self, Sheet};
use crate::package::Package;
use crate::xml::Escaped;
use publication::{Item, Publication};

const CONTAINER: &str = include_str!("../../../../assets/html/container.xml");
const FOLDER: &str = "EPUB/";
const XHTML: &str = "application/xhtml+xml";
const STYLE_SHEET: &str = "style.css";
const COVER_PAGE: &str = "cover.xhtml";
const NAVIGATION: &str = "nav.xhtml";
const NCX: &str = "toc.ncx";

/// What shops and libraries take as a cover.
const COVER_KINDS: &[Kind] = &[Kind::Png, Kind::Jpeg];

/// What one page of the text is.
struct Part {
    title: String,
    role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    TitlePage,
    Chapter,
    List,
}

impl Role {
    fn epub_type(self) -> &'static str {
        match self {
            Self::TitlePage => "frontmatter titlepage",
            Self::Chapter => "bodymatter",
            Self::List => "backmatter",
        }
    }
}

pub(crate) fn write(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    let mut publication = Publication::new(job);
    let mut package = Package::new("application/epub+zip", job.now);
    package.add("META-INF/container.xml", CONTAINER.as_bytes());
    let mut items = Vec::new();
    let mut add = |name: &str, media_type: &'static str, properties: Vec<&'static str>, bytes: &[u8]| {
        package.add(&[FOLDER, name].concat(), bytes);
        items.push(Item { name: name.into(), media_type, properties });
    };
    add(STYLE_SHEET, "text/css", Vec::new(), style_sheet(job).as_bytes());

    let cover = job.document.metadata().of_role(KeyRole::Cover);
    let cover = cover.and_then(|entry| job.picture(&entry.value, entry.offset, COVER_KINDS).ok());
    if let Some(cover) = &cover {
        let body = format!(
            "<img src=\"{PICTURE_FOLDER}{}\" alt=\"{}\" />\n",
            cover.name,
            Escaped(&publication.title)
        );
        add(COVER_PAGE, XHTML, Vec::new(), page(&publication, &publication.title, "cover", &body).as_bytes());
    }

    let (parts, bodies) = write_text(job, &publication.title);
    for (index, (part, body)) in parts.iter().zip(&bodies.pages).enumerate() {
        let xhtml = page(&publication, &part.title, part.role.epub_type(), body);
        add(&book::page_name(index), XHTML, properties(body), xhtml.as_bytes());
    }

    let (points, contents) =
        (navigation::points(job, &parts, &bodies), job.document.language().phrase(Phrase::Contents));
    let start = parts.iter().position(|part| part.role == Role::Chapter).unwrap_or(0);
    let lists = navigation::lists(&points, contents, &publication.title, start);
    add(NAVIGATION, XHTML, vec!["nav"], page(&publication, contents, "frontmatter", &lists).as_bytes());
    add(NCX, "application/x-dtbncx+xml", Vec::new(), navigation::ncx(&points, &publication).as_bytes());

    for drawing in &bodies.drawings {
        add(&[PICTURE_FOLDER, &drawing.name].concat(), drawing.kind.media_type(), Vec::new(), &drawing.bytes);
    }
    for attachment in job.attachments().iter().filter(|attachment| attachment.picture.kind != Kind::Svg) {
        let is_cover = cover.as_ref().is_some_and(|cover| cover.name == attachment.name);
        let (name, picture) = ([PICTURE_FOLDER, &attachment.name].concat(), &attachment.picture);
        add(
            &name,
            picture.kind.media_type(),
            Vec::from_iter(is_cover.then_some("cover-image")),
            &picture.bytes,
        );
    }
    publication.items = items;
    package.add(&[FOLDER, "package.opf"].concat(), publication.package_document().as_bytes());
    out.write_all(&package.finish()?)
}

/// Writes the title page, the chapters, the glossary and the works cited.
fn write_text(job: &Job, title: &str) -> (Vec<Part>, Bodies) {
    let (document, mut pages, mut parts) = (job.document, Pages::new(job), Vec::new());
    if let Some(block) = TitleBlock::of(document) {
        pages.title_page(block);
        parts.push(Part { title: title.into(), role: Role::TitlePage });
    }
    let blocks: Vec<_> = body(document).collect();
    let chapters = chapters::split(&blocks);
    for (index, chapter) in chapters.iter().enumerate() {
        pages.chapter(chapter, index + 1 == chapters.len());
        parts.push(Part {
            title: chapters::title(chapter).unwrap_or_else(|| title.into()),
            role: Role::Chapter,
        });
    }
    for list in job.note_order().back_matter(document).filter(|list| list.kind != NoteKind::Footnote) {
        parts.push(Part { title: list.heading.into(), role: Role::List });
        pages.list(list);
    }
    (parts, pages.finish())
}

/// Our sheet and then the author's, unless that needs something from outside the book.
fn style_sheet(job: &Job) -> String {
    let mut css = style::for_book();
    for sheet in style::authors_sheets(job) {
        match sheet {
            Sheet::Local(own)
                if !["url(", "@import"].iter().any(|word| own.to_lowercase().contains(word)) =>
            {
                // A `@charset` rule is only valid at the very start.
                let after_charset = own.strip_prefix("@charset").and_then(|rest| rest.split_once(';'));
                let own = after_charset.map_or(own.as_str(), |(_, rest)| rest);
                let allowed = style::without_direction(own);
                if allowed != own {
                    job.warn(0, "EPUB forbids `direction` in a style sheet, so it is left out; set the Language instead");
                }
                css.push_str(&allowed);
            }
            Sheet::Local(_) => {
                job.warn(0, "the style sheet is left out of the book: it uses url() or @import")
            }
            Sheet::Remote(url) => {
                job.warn(0, format!("the style sheet \"{url}\" is left out of the book: it is remote"))
            }
        }
    }
    css
}

/// What the manifest must declare of a page. Text has its `<` escaped, so only tags are found.
fn properties(body: &str) -> Vec<&'static str> {
    let features = [("<math", "mathml"), ("<svg", "svg"), ("<script", "scripted")];
    features.into_iter().filter(|(tag, _)| body.contains(tag)).map(|(_, property)| property).collect()
}

fn page(publication: &Publication, title: &str, epub_type: &str, body: &str) -> String {
    format!(
        include_str!("../../../../assets/html/page.xhtml"),
        language = publication.language,
        direction = publication.direction,
        title = Escaped(title),
        style_sheet = STYLE_SHEET,
        epub_type = epub_type,
        body = body,
    )
}

/// `text` on one line, unless nothing of it can be shown.
fn one_line(text: &str) -> Option<String> {
    Some(recto_parser::internal::one_line(text)).filter(|line| !line.is_empty())
}
