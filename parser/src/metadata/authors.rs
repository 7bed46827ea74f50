//! Authors that YAML gives as mappings, in the forms of Pandoc's templates, Quarto and the journals.

use foldhash::HashMap;

use super::yaml::Value;

const AFFILIATIONS: &[&str] = &["affiliation", "affiliations", "institute", "institution"];
/// An affiliation that is named by its number is copied, so both are bounded.
const MAX_AFFILIATIONS: usize = 16;
const MAX_SHARED: usize = 512;

/// One person, and where they work.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Author {
    pub name: String,
    pub affiliations: Vec<String>,
}

/// `whole` is all the metadata, which may list the affiliations for authors to name by a number or an id.
pub(super) fn read(authors: &Value, whole: &Value) -> Vec<Author> {
    let mut shared = HashMap::default();
    for (number, place) in (1..).zip(whole.get(AFFILIATIONS).map_or(&[][..], Value::items)) {
        let (id, name) = match place {
            // `- harbour: The Harbour Institute`
            Value::Map(pairs) if pairs.len() == 1 && place.get(&["name"]).is_none() => {
                (pairs[0].0.clone(), place_name(&pairs[0].2))
            }
            _ => (place.get(&["index", "id"]).map_or(number.to_string(), words), place_name(place)),
        };
        shared.extend((name.len() <= MAX_SHARED).then_some((id, name)));
    }
    let author = |person: &Value| {
        // `- Ann Alder: {institute: harbour}`
        let (name, details) = match person {
            Value::Map(pairs)
                if let [(name, _, details @ Value::Map(_))] = &pairs[..]
                    && name != "name" =>
            {
                (name.clone(), details)
            }
            _ => (name(person), person),
        };
        let places = details.get(AFFILIATIONS).map_or(&[][..], Value::items);
        Author { name, affiliations: places.iter().flat_map(|place| affiliations(place, &shared)).collect() }
    };
    authors.items().iter().map(author).filter(|author| !author.name.is_empty()).collect()
}

fn words(value: &Value) -> String {
    value.scalars().join(" ").trim().into()
}

fn name(person: &Value) -> String {
    let person = person.get(&["name", "literal"]).unwrap_or(person);
    let parts: [&[&str]; 4] = [
        &["literal", "given", "given-names", "first", "firstname"],
        &["dropping-particle", "non-dropping-particle", "particle"],
        &["family", "family-names", "surname", "last", "lastname"],
        &["suffix"],
    ];
    let parts: Vec<_> = parts.into_iter().filter_map(|keys| person.get(keys)).map(words).collect();
    if parts.is_empty() { words(person) } else { parts.join(" ") }
}

fn place_name(place: &Value) -> String {
    let parts = ["department", "name", "city", "country"].into_iter().filter_map(|key| place.get(&[key]));
    let parts: Vec<_> = parts.map(words).collect();
    if parts.is_empty() { place.scalars().join(", ") } else { parts.join(", ") }
}

/// The place itself, or those that it names, as `1, 2` and `ref: harbour` do.
fn affiliations(place: &Value, shared: &HashMap<String, String>) -> Vec<String> {
    let written = place_name(place.get(&["ref"]).unwrap_or(place));
    let named: Option<Vec<_>> =
        written.split(',').take(MAX_AFFILIATIONS).map(|id| shared.get(id.trim()).cloned()).collect();
    named.unwrap_or_else(|| Vec::from_iter((!written.trim().is_empty()).then_some(written)))
}
