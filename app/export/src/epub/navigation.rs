//! The table of contents, as EPUB 3 has it and as an NCX for older readers.

use recto_present::{Entry, nested, outline};

use super::publication::Publication;
use super::{Part, Role};
use crate::Job;
use crate::html::rich::book::{Bodies, page_name};
use crate::xml::Escaped;

/// One entry of the contents.
pub(super) struct Point {
    label: String,
    address: String,
    children: Vec<Point>,
}

/// The headings, with the pages before the first of them and the lists after the last. Never empty.
pub(super) fn points(job: &Job, parts: &[Part], bodies: &Bodies) -> Vec<Point> {
    let whole_page = |index: usize| Point {
        label: parts[index].title.clone(),
        address: page_name(index),
        children: Vec::new(),
    };
    let entries = outline(job.document);
    let mut points = of_headings(&entries, bodies);
    if points.is_empty() || entries.first().and_then(|first| bodies.page_of(first.heading.id)) != Some(0) {
        points.insert(0, whole_page(0));
    }
    points.extend((0..parts.len()).filter(|&index| parts[index].role == Role::List).map(whole_page));
    points
}

fn of_headings(entries: &[Entry], bodies: &Bodies) -> Vec<Point> {
    let mut points = Vec::new();
    for (entry, below) in nested(entries) {
        let children = of_headings(below, bodies);
        match bodies.address(entry.heading.id) {
            Some(address) => points.push(Point { label: entry.label(), address, children }),
            None => points.extend(children),
        }
    }
    points
}

/// The body of the navigation document. `start` is the page at which the text begins.
pub(super) fn lists(points: &[Point], heading: &str, title: &str, start: usize) -> String {
    let mut out = format!("<nav epub:type=\"toc\" role=\"doc-toc\" id=\"toc\">\n<h1>{heading}</h1>");
    list(&mut out, points);
    out.push_str("</nav>\n<nav epub:type=\"landmarks\" hidden=\"hidden\">\n<ol>\n");
    put!(out, "<li><a epub:type=\"bodymatter\" href=\"{}\">{}</a></li>\n", page_name(start), Escaped(title));
    out + "</ol>\n</nav>\n"
}

fn list(out: &mut String, points: &[Point]) {
    out.push_str("\n<ol>\n");
    for point in points {
        put!(*out, "<li><a href=\"{}\">{}</a>", point.address, Escaped(&point.label));
        if !point.children.is_empty() {
            list(out, &point.children);
        }
        out.push_str("</li>\n");
    }
    out.push_str("</ol>\n");
}

pub(super) fn ncx(points: &[Point], publication: &Publication) -> String {
    let mut map = String::new();
    nav_points(&mut map, points, &mut 0);
    format!(
        include_str!("../../../../assets/html/toc.ncx"),
        language = publication.language,
        identifier = Escaped(&publication.identifier),
        depth = depth(points),
        title = Escaped(&publication.title),
        map = map,
    )
}

fn nav_points(out: &mut String, points: &[Point], count: &mut usize) {
    for Point { label, address, children } in points {
        *count += 1;
        put!(*out, "<navPoint id=\"point-{count}\" playOrder=\"{count}\">\n");
        put!(*out, "<navLabel><text>{}</text></navLabel><content src=\"{address}\"/>\n", Escaped(label));
        nav_points(out, children, count);
        out.push_str("</navPoint>\n");
    }
}

fn depth(points: &[Point]) -> usize {
    points.iter().map(|point| 1 + depth(&point.children)).max().unwrap_or(0)
}
