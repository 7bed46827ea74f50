//! Changes a style, so that hayagriva does what it has no switch for.

use hayagriva::citationberg::taxonomy::{Kind, NumberVariable, StandardVariable, Variable};
use hayagriva::citationberg::{
    CslMacro, IndependentStyle, LayoutRenderingElement as Element, LongShortForm, Name, NameForm, Names,
    NamesChild, SortKey, Text, TextTarget,
};
use serde_json::{Value, json};

/// A work has this variable if its citation needs what the style keeps for `disambiguate="true"`.
pub(super) const AMBIGUOUS: StandardVariable = StandardVariable::CitationKey;

fn walk(elements: &mut [Element], visit: &mut impl FnMut(&mut Element)) {
    for element in elements {
        visit(element);
        match element {
            Element::Group(group) => walk(&mut group.children, visit),
            Element::Choose(choose) => {
                walk(&mut choose.if_.children, visit);
                choose.else_if.iter_mut().for_each(|branch| walk(&mut branch.children, visit));
                choose.otherwise.iter_mut().for_each(|branch| walk(&mut branch.children, visit));
            }
            Element::Names(names) => {
                for child in &mut names.children {
                    if let NamesChild::Substitute(substitute) = child {
                        walk(&mut substitute.children, visit);
                    }
                }
            }
            _ => {}
        }
    }
}

fn walk_style(csl: &mut IndependentStyle, mut visit: impl FnMut(&mut Element)) {
    walk(&mut csl.citation.layout.elements, &mut visit);
    csl.bibliography.iter_mut().for_each(|list| walk(&mut list.layout.elements, &mut visit));
    csl.macros.iter_mut().for_each(|it| walk(&mut it.children, &mut visit));
}

/// Sets attributes of a `<name>`, whose fields are private. A null removes one.
fn set_attributes(names: &mut Names, attributes: &[(&str, Value)]) {
    let changed = |name: &Name| {
        let mut fields = serde_json::to_value(name).ok()?;
        let map = fields.as_object_mut()?;
        map.extend(attributes.iter().map(|(key, value)| (format!("@{key}"), value.clone())));
        map.retain(|_, value| !value.is_null());
        serde_json::from_value(fields).ok()
    };
    for child in &mut names.children {
        if let NamesChild::Name(name) = child
            && let Some(new) = changed(name)
        {
            *name = new;
        }
    }
}

/// Puts a `<name>` before a `<label>` that has none. Hayagriva would set the label first, and lose the authors.
pub(super) fn name_before_label(csl: &mut IndependentStyle) {
    walk_style(csl, |element| {
        if let Element::Names(names) = element
            && names.label().is_some()
            && names.name().is_none()
        {
            names.children.insert(0, NamesChild::Name(Name::default()));
        }
    });
}

/// Turns `disambiguate="true"` into a test of [`AMBIGUOUS`]. Says whether there was any.
pub(super) fn test_ambiguity(csl: &mut IndependentStyle) -> bool {
    let mut has_test = false;
    walk_style(csl, |element| {
        let Element::Choose(choose) = element else { return };
        for branch in std::iter::once(&mut choose.if_).chain(&mut choose.else_if) {
            if branch.disambiguate.take_if(|is_asked| *is_asked).is_some() {
                branch.variable.get_or_insert_default().push(Variable::Standard(AMBIGUOUS));
                has_test = true;
            }
        }
    });
    has_test
}

/// Asks for `container-title-short` where the style wants the short form. Says whether it does anywhere.
pub(super) fn shorten_containers(csl: &mut IndependentStyle) -> bool {
    let mut has_short = false;
    walk_style(csl, |element| {
        if let Element::Text(text) = element
            && let TextTarget::Variable { var: Variable::Standard(name), form: LongShortForm::Short } =
                &mut text.target
            && *name == StandardVariable::ContainerTitle
        {
            (*name, has_short) = (StandardVariable::ContainerTitleShort, true);
        }
    });
    has_short
}

/// Lets any version count as a number, as `0.3` does in Pandoc. Says whether the style knows the type `software`.
pub(super) fn test_versions(csl: &mut IndependentStyle) -> bool {
    let mut knows_software = false;
    walk_style(csl, |element| {
        let Element::Choose(choose) = element else { return };
        for branch in std::iter::once(&mut choose.if_).chain(&mut choose.else_if) {
            knows_software |= branch.type_.iter().flatten().any(|kind| *kind == Kind::Software);
            if let Some(version) =
                branch.is_numeric.take_if(|it| *it == [Variable::Number(NumberVariable::Version)])
            {
                branch.variable.get_or_insert_default().extend(version);
            }
        }
    });
    knows_software
}

/// Moves a citation's elements into a macro. Hayagriva would put the delimiter of works between those of a `<choose>`.
pub(super) fn confine_delimiter(csl: &mut IndependentStyle) {
    let (name, elements) = ("one cited work".to_owned(), &mut csl.citation.layout.elements);
    if elements.iter().any(|element| matches!(element, Element::Choose(_))) {
        let call = Element::Text(Text::with_target(TextTarget::Macro { name: name.clone() }));
        csl.macros.push(CslMacro { name, children: std::mem::replace(elements, vec![call]) });
    }
}

/// Gives the sort keys their own copies of the macros, with no `and` before the last name.
pub(super) fn sort_by_names_alone(csl: &mut IndependentStyle) {
    let rename = |name: &mut String| name.insert_str(0, "sorting ");
    let mut copies = csl.macros.clone();
    for CslMacro { name, children } in &mut copies {
        rename(name);
        walk(children, &mut |element| match element {
            Element::Text(Text { target: TextTarget::Macro { name }, .. }) => rename(name),
            Element::Names(names) => {
                names.and = None;
                set_attributes(names, &[("and", Value::Null)]);
            }
            _ => {}
        });
    }
    csl.macros.extend(copies);
    let sorts = csl.bibliography.iter_mut().flat_map(|list| &mut list.sort).chain(&mut csl.citation.sort);
    for key in sorts.flat_map(|sort| &mut sort.keys) {
        if let SortKey::MacroName { name, .. } = key {
            rename(name);
        }
    }
}

/// How much of a given name is added to a surname.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) enum Given {
    Nothing,
    Initials,
    Whole,
}

/// The style with `count` names before an `et al.`, each with that much of its given name. It has no list.
pub(super) fn with_names(csl: &IndependentStyle, count: Option<u32>, given: Given) -> IndependentStyle {
    let mut csl = IndependentStyle { bibliography: None, ..csl.clone() };
    walk_style(&mut csl, |element| {
        let Element::Names(names) = element else { return };
        if count.is_some() {
            (names.et_al_use_first, names.et_al_subsequent_use_first) = (count, count);
            set_attributes(
                names,
                &[("et-al-use-first", Value::Null), ("et-al-subsequent-use-first", Value::Null)],
            );
        }
        if given != Given::Nothing && names.name().is_none_or(|name| name.form != Some(NameForm::Count)) {
            names.name_form = Some(NameForm::Long);
            set_attributes(names, &[("form", json!("long"))]);
        }
        if given == Given::Whole {
            names.initialize = Some(false);
        }
    });
    csl
}
