//! Finds and changes the names in what hayagriva has set.

use hayagriva::types::Person;
use hayagriva::{Elem, ElemChild, ElemMeta, Formatted};

/// The first names, or the title that stands in for them.
pub(super) fn first(children: &mut [ElemChild]) -> Option<&mut Elem> {
    children.iter_mut().find_map(|child| match child {
        ElemChild::Elem(element) => match element.meta {
            Some(ElemMeta::Names(_)) => Some(element),
            _ => first(&mut element.children.0),
        },
        _ => None,
    })
}

/// The words of [`first`].
pub(super) fn text(children: &mut [ElemChild]) -> String {
    first(children).map(|names| format!("{:#}", names.children)).unwrap_or_default()
}

/// All the people that [`first`] stands for, shown or not.
pub(super) fn people(children: &mut [ElemChild]) -> Vec<Person> {
    let Some(Elem { meta: Some(ElemMeta::Names(lists)), children, .. }) = first(children) else {
        return Vec::new();
    };
    let own: Vec<_> = lists.iter().flat_map(|(people, _)| people).cloned().collect();
    if own.is_empty() { people(&mut children.0) } else { own }
}

/// Each name that is shown.
pub(super) fn each(children: &mut [ElemChild]) -> Vec<&mut Elem> {
    let names = children.iter_mut().flat_map(|child| match child {
        ElemChild::Elem(element) => match element.meta {
            Some(ElemMeta::Name(..)) => vec![element],
            _ => each(&mut element.children.0),
        },
        _ => Vec::new(),
    });
    names.collect()
}

/// Which of the children are names.
fn places(children: &[ElemChild]) -> Vec<usize> {
    let is_name = |child: &ElemChild| matches!(child, ElemChild::Elem(it) if matches!(it.meta, Some(ElemMeta::Name(..))));
    (0..children.len()).filter(|at| is_name(&children[*at])).collect()
}

/// Puts `dash` in place of the names and their `et al.`, and keeps a label such as `eds.`.
pub(super) fn replace(children: &mut Vec<ElemChild>, dash: &str) {
    let names = places(children);
    if let (Some(&first), Some(&last)) = (names.first(), names.last()) {
        if let Some(ElemChild::Text(after)) = children.get_mut(last + 1)
            && let Some((_, rest)) = after.text.split_once("et al.")
        {
            after.text = rest.into();
        }
        let dash = Formatted { text: dash.into(), formatting: Default::default() };
        children.splice(first..=last, [ElemChild::Text(dash)]);
    }
    for child in children {
        if let ElemChild::Elem(element) = child {
            replace(&mut element.children.0, dash);
        }
    }
}

/// Makes `et al.` of BibTeX's `and others`.
pub(super) fn shorten_others(children: &mut Vec<ElemChild>) {
    let names = places(children);
    if let [.., before, last] = names[..]
        && let ElemChild::Elem(name) = &children[last]
        && format!("{:#}", name.children) == "others"
    {
        let text = if names.len() > 2 { ", et al." } else { " et al." }.into();
        children
            .splice(before + 1..=last, [ElemChild::Text(Formatted { text, formatting: Default::default() })]);
    }
    for child in children {
        if let ElemChild::Elem(element) = child {
            shorten_others(&mut element.children.0);
        }
    }
}
