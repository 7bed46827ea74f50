//! Makes a stranger's document harmless, once for all the writers.

use foldhash::HashMap;

use crate::document::store::{BlockTag, InlineTag, Pairs};
use crate::document::{Goal, Target, size_declarations};
use crate::grammar::address::{Scheme, scheme, split_scheme};
use crate::{Destination, Diagnostic, Document, Source};

fn disarm_attributes(pairs: &mut Pairs) {
    pairs.retain_mut(|(name, value)| match name.as_str() {
        "style" => {
            *value = size_declarations(value);
            !value.is_empty()
        }
        name => matches!(name, "width" | "height" | "id" | "class"),
    });
}

/// Raw source becomes code. Blocks, spans and links keep only addresses and attributes that cannot run or read anything.
pub(super) fn disarm(document: &mut Document) {
    let Document { tree, chunks, source, diagnostics, .. } = document;
    for block in &mut tree.blocks {
        if let BlockTag::Raw(verbatim) = block.tag {
            block.tag = BlockTag::Code(verbatim);
        }
    }
    tree.attributes.iter_mut().for_each(disarm_attributes);
    // The value keeps the old target alive, so that no other is given its address.
    let mut done: HashMap<(*const Target, bool), [Goal; 2]> = HashMap::default();
    for chunk in chunks {
        chunk.attributes.iter_mut().for_each(disarm_attributes);
        for node in &mut chunk.nodes {
            if let InlineTag::Raw(format) = node.tag {
                node.tag = InlineTag::Code(format + 1);
            }
        }
        for link in &mut chunk.links {
            let offset = link.offset as usize;
            if matches!(link.goal, Goal::Written { .. }) {
                link.goal.target_mut(source.text());
            }
            let [_, harmless] = done.entry((link.goal.target(), link.is_image)).or_insert_with(|| {
                let mut target = link.goal.target().clone();
                disarm_attributes(&mut target.attributes);
                if !is_harmless(&target.url, link.is_image, source, offset) {
                    let shown: String = std::mem::take(&mut target.url).chars().take(60).collect();
                    diagnostics.push(Diagnostic::new(
                        offset,
                        format!("the address {shown:?} is left out, to be safe"),
                    ));
                }
                [link.goal.clone(), target.into()]
            });
            link.goal = harmless.clone();
        }
    }
}

fn is_harmless(url: &str, is_image: bool, source: &Source, offset: usize) -> bool {
    match scheme(url) {
        Ok((_, Scheme::Web)) => true,
        Ok((_, Scheme::Mail)) => !is_image,
        Ok((_, Scheme::Data)) => is_image,
        _ if split_scheme(url).is_some() => false,
        _ => url.is_empty() || !matches!(source.destination(url, offset), Destination::Other(_)),
    }
}
