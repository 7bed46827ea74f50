//! The namespaces of Word's parts, and the reading and copying of XML that others have written.

use std::sync::LazyLock;

use roxmltree::Node;

use crate::xml::{self, Escaped};

pub(super) const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>\n";

/// Each prefix with its namespace, and Word's own first.
fn namespaces() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("../../../../assets/docx/namespaces.txt").lines().filter_map(|line| line.split_once(' '))
}

static DECLARED: LazyLock<String> =
    LazyLock::new(|| namespaces().map(|(prefix, name)| format!(" xmlns:{prefix}=\"{name}\"")).collect());

/// A whole part, with one of Word's elements as its root.
pub(super) fn part(root: &str, children: &[&str]) -> String {
    let mut part = format!("{DECLARATION}<w:{root}{} mc:Ignorable=\"w14 w15\">\n", *DECLARED);
    part.extend(children.iter().copied());
    put!(part, "</w:{root}>\n");
    part
}

/// Reads a fragment that may use Word's prefixes.
pub(super) fn read<T>(fragment: &str, read: impl FnOnce(Node) -> T) -> Result<T, String> {
    xml::read_fragment(&DECLARED, fragment, read)
}

/// The prefix that our parts give a namespace.
pub(super) fn prefix_of(namespace: &str) -> Option<&'static str> {
    namespaces().find(|(_, name)| *name == namespace).map(|(prefix, _)| prefix)
}

/// The elements of this name in `parent`, whatever their namespace.
pub(super) fn children<'n, 'x>(parent: Node<'n, 'x>, name: &str) -> impl Iterator<Item = Node<'n, 'x>> {
    parent.children().filter(move |child| child.has_tag_name(name))
}

/// The element that these names lead down to.
pub(super) fn below<'n, 'x>(parent: Node<'n, 'x>, path: &[&str]) -> Option<Node<'n, 'x>> {
    path.iter().try_fold(parent, |parent, name| children(parent, name).next())
}

/// The attribute of this name, whatever its namespace.
pub(super) fn value<'n>(element: Node<'n, '_>, name: &str) -> Option<&'n str> {
    element.attributes().find(|attribute| attribute.name() == name).map(|attribute| attribute.value())
}

/// A number that is the attribute `name` of the element at `path`.
pub(super) fn number(parent: Node, path: &[&str], name: &str) -> Option<f32> {
    value(below(parent, path)?, name)?.parse().ok().filter(|number: &f32| number.is_finite())
}

/// The place that the schema gives a child among its siblings. One that is not listed comes last.
pub(super) fn rank(parent: &str, child: &str) -> usize {
    let mut orders =
        include_str!("../../../../assets/docx/order.txt").lines().filter_map(|it| it.split_once(' '));
    let order = orders.find(|(name, _)| *name == parent).map_or("", |(_, order)| order);
    order.split(' ').position(|name| name == child).unwrap_or(usize::MAX)
}

/// An element with our prefixes, without what has a namespace that we do not declare, and in the schema's order,
/// which pandoc's own reference document does not keep.
pub(super) fn copied(element: Node) -> String {
    let named = |namespace: Option<&str>, name: &str| match namespace {
        Some(namespace) => Some(format!("{}:{name}", prefix_of(namespace)?)),
        None => Some(name.to_owned()),
    };
    let tag = element.tag_name();
    let Some(name) = named(tag.namespace(), tag.name()) else { return String::new() };
    let mut out = format!("<{name}");
    for attribute in element.attributes() {
        if let Some(name) = named(attribute.namespace(), attribute.name()) {
            put!(out, " {name}=\"{}\"", Escaped(attribute.value()));
        }
    }
    let mut children: Vec<_> = element.children().filter(Node::is_element).collect();
    children.sort_by_cached_key(|child| rank(tag.name(), child.tag_name().name()));
    match children.is_empty() {
        true => out + "/>",
        false => format!("{out}>{}</{name}>", children.into_iter().map(copied).collect::<String>()),
    }
}
