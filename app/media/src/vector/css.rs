//! The CSS that drawing programs write and the renderer lacks: `light-dark()`, `var()`, some selectors
//! and the styles of HTML.

use std::collections::HashMap;
use std::ops::Range;

use roxmltree::{Document, Node};
use simplecss::{AttributeOperator, DeclarationTokenizer, PseudoClass, StyleSheet};

use super::{Edit, escaped};

/// The functions that the renderer lacks, or knows only in their older form.
const FUNCTIONS: [&str; 8] =
    ["light-dark", "var", "rgb", "hsl", "translate", "translateX", "translateY", "rotate"];
/// How far one function's result is searched for another, and the longest value of a variable.
const MAX_DEPTH: usize = 4;
const MAX_VALUE: usize = 200;
/// Each of these is tried on every element.
const MAX_SELECTORS: usize = 100;

pub(super) fn sheets<'d>(document: &'d Document) -> impl Iterator<Item = (Node<'d, 'd>, &'d str)> {
    document
        .descendants()
        .filter(|node| node.has_tag_name("style"))
        .filter_map(|node| Some((node, node.text()?)))
}

/// Where the source of all that is inside an element lies.
fn content_range(element: Node) -> Option<Range<usize>> {
    let (start, source) = (element.range().start, &element.document().input_text()[element.range()]);
    Some(start + source.find('>')? + 1..start + source.rfind('<')?)
}

/// The renderer lacks `[id$="end"]`, `^=` and `*=`, by which Mermaid tells its arrowheads apart. Each
/// becomes a test for a new attribute, which is given to the elements that it matches.
pub(super) fn resolve_selectors(document: &Document) -> Vec<Edit> {
    let (mut edits, mut count) = (Vec::new(), 0);
    for (sheet, css) in sheets(document) {
        let mut resolved = String::new();
        for piece in css.split_inclusive(']') {
            let test = || {
                let (before, inside) = piece.strip_suffix(']')?.rsplit_once('[')?;
                let (name, part) = inside.split_once('=')?;
                let matches: fn(&str, &str) -> bool = match name.chars().next_back()? {
                    '^' => |value, part| value.starts_with(part),
                    '$' => |value, part| value.ends_with(part),
                    '*' => |value, part| value.contains(part),
                    _ => return None,
                };
                Some((before, name[..name.len() - 1].trim(), matches, part.trim().trim_matches(['"', '\''])))
            };
            let Some((before, name, matches, part)) = test().filter(|_| count < MAX_SELECTORS) else {
                resolved.push_str(piece);
                continue;
            };
            count += 1;
            resolved += &format!("{before}[data-matches-{count}]");
            let found = document
                .descendants()
                .filter_map(|node| node.attribute_node(name))
                .filter(|it| matches(it.value(), part));
            edits.extend(
                found.map(|it| (it.range().start..it.range().start, format!("data-matches-{count}='' "))),
            );
        }
        edits.extend(
            content_range(sheet).filter(|_| resolved != css).map(|range| (range, escaped(&resolved))),
        );
    }
    edits
}

/// Puts values in place of the functions. A picture is drawn for a light page, as paper is.
pub(super) fn resolve_functions(document: &Document) -> Vec<Edit> {
    let has_function =
        |css: &str| FUNCTIONS.iter().any(|name| css.split(name).skip(1).any(|after| after.starts_with('(')));
    let mut variables = HashMap::new();
    for css in sheets(document)
        .map(|(_, css)| css)
        .chain(document.descendants().filter_map(|node| node.attribute("style")))
    {
        for (name, value) in css.split([';', '{', '}']).filter_map(|declaration| declaration.split_once(':'))
        {
            // The first is for a light page, and those for a dark one follow it.
            if name.trim().starts_with("--") && value.len() <= MAX_VALUE {
                variables.entry(name.trim()).or_insert(value.trim());
            }
        }
    }
    let attributes = document.descendants().flat_map(|node| node.attributes()).filter(|it| {
        matches!(it.name(), "style" | "fill" | "stroke" | "color" | "stop-color" | "flood-color")
    });
    let values = attributes.filter(|it| has_function(it.value())).map(|it| (it.range_value(), it.value()));
    let styles = sheets(document)
        .filter(|(_, css)| has_function(css))
        .filter_map(|(node, css)| Some((content_range(node)?, css)));
    let mut budget = document.input_text().len() + (1 << 20);
    values
        .chain(styles)
        .map(|(range, css)| (range, escaped(&resolved(css, &variables, 0, &mut budget))))
        .collect()
}

/// `budget` is how many bytes the variables may still stand for.
fn resolved(mut css: &str, variables: &HashMap<&str, &str>, depth: usize, budget: &mut usize) -> String {
    let mut out = String::new();
    while let Some((before, after)) = css.split_once('(').filter(|_| depth <= MAX_DEPTH) {
        let name = FUNCTIONS.into_iter().find(|name| before.ends_with(name));
        let Some((name, (first, others, rest))) = name.and_then(|name| Some((name, arguments(after)?)))
        else {
            out.extend([before, "("]);
            css = after;
            continue;
        };
        if !matches!(name, "light-dark" | "var") {
            let inside = resolved(&after[..after.len() - rest.len() - 1], variables, depth + 1, budget);
            out.extend([&before[..before.len() - name.len()], &in_old_form(name, &inside)]);
            css = rest;
            continue;
        }
        let known = variables.get(first.trim()).filter(|value| value.len() <= *budget);
        *budget -= known.map_or(0, |value| value.len());
        let value = if name == "var" { known.copied().or(others).unwrap_or("inherit") } else { first };
        out.extend([
            &before[..before.len() - name.len()],
            resolved(value, variables, depth + 1, budget).trim(),
        ]);
        css = rest;
    }
    out + css
}

/// A colour with commas between its parts, or a transform without units.
fn in_old_form(name: &str, inside: &str) -> String {
    let parts: Vec<_> = inside
        .split([' ', ',', '/'])
        .filter(|part| !part.is_empty())
        .map(|part| part.trim_end_matches("px").trim_end_matches("deg"))
        .collect();
    match (name, &parts[..]) {
        ("translateX", [x]) => format!("translate({x},0)"),
        ("translateY", [y]) => format!("translate(0,{y})"),
        ("rgb" | "hsl", [first, second, third, alpha]) => {
            let share = alpha
                .strip_suffix('%')
                .and_then(|percent| percent.parse::<f32>().ok())
                .map(|percent| (percent / 100.0).to_string());
            format!("{name}a({first},{second},{third},{})", share.as_deref().unwrap_or(alpha))
        }
        _ => format!("{name}({})", parts.join(",")),
    }
}

/// What the drawing's CSS asks for that is neither drawn nor rewritten.
pub(super) fn lacking(document: &Document) -> impl Iterator<Item = &'static str> {
    let values = document
        .descendants()
        .flat_map(|node| ["style", "fill", "stroke"].map(|name| node.attribute(name)))
        .flatten();
    let mut all = sheets(document).map(|(_, css)| css).chain(values);
    let has_new_colour =
        all.any(|css| ["lch(", "lab(", "color-mix(", "hwb("].iter().any(|name| css.contains(name)));
    let is_sized_by_style = |node: Node| {
        let size = match node.tag_name().name() {
            "rect" => "width",
            "circle" => "r",
            _ => return false,
        };
        !node.has_attribute(size)
            && DeclarationTokenizer::from(node.attribute("style").unwrap_or("")).any(|it| it.name == size)
    };
    let found = [
        (has_new_colour, "its colours in oklch(), color-mix() and the like"),
        (document.descendants().any(is_sized_by_style), "the shapes that only a style gives a size"),
    ];
    found.into_iter().filter(|(is_used, _)| *is_used).map(|(_, what)| what)
}

/// After an opening parenthesis: the first argument, the others, and what follows the closing one.
fn arguments(text: &str) -> Option<(&str, Option<&str>, &str)> {
    let (mut depth, mut comma) = (0, None);
    for (at, byte) in text.bytes().enumerate().take(2 * MAX_VALUE) {
        match byte {
            b'(' => depth += 1,
            b')' if depth == 0 => {
                return Some((
                    &text[..comma.unwrap_or(at)],
                    comma.map(|comma| &text[comma + 1..at]),
                    &text[at + 1..],
                ));
            }
            b')' => depth -= 1,
            b',' if depth == 0 => comma = comma.or(Some(at)),
            _ => {}
        }
    }
    None
}

/// All the style sheets of a drawing.
pub(super) struct Styles<'d>(StyleSheet<'d>);

impl<'d> Styles<'d> {
    pub fn of(document: &'d Document) -> Self {
        let mut all = StyleSheet::new();
        sheets(document).for_each(|(_, css)| all.parse_more(css));
        Self(all)
    }

    /// The element's own declarations, each name with the value that counts.
    pub fn declared(&self, node: Node<'d, 'd>) -> HashMap<&'d str, &'d str> {
        let rules = self.0.rules.iter().filter(|rule| rule.selector.matches(&Element(node)));
        let inline = DeclarationTokenizer::from(node.attribute("style").unwrap_or(""));
        let mut all: Vec<_> =
            rules.flat_map(|rule| rule.declarations.iter().copied()).chain(inline).collect();
        all.sort_by_key(|declaration| declaration.important);
        all.into_iter().map(|declaration| (declaration.name, declaration.value)).collect()
    }
}

struct Element<'d>(Node<'d, 'd>);

impl simplecss::Element for Element<'_> {
    fn parent_element(&self) -> Option<Self> {
        self.0.parent_element().map(Self)
    }

    fn prev_sibling_element(&self) -> Option<Self> {
        self.0.prev_sibling_element().map(Self)
    }

    fn has_local_name(&self, name: &str) -> bool {
        self.0.tag_name().name() == name
    }

    fn attribute_matches(&self, name: &str, operator: AttributeOperator) -> bool {
        self.0.attribute(name).is_some_and(|value| operator.matches(value))
    }

    fn pseudo_class_matches(&self, class: PseudoClass) -> bool {
        class == PseudoClass::FirstChild && self.0.prev_sibling_element().is_none()
    }
}
