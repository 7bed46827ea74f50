//! Measures the depth of XML before a reader that recurses is given it.

/// Whether more than `limit` elements are open at once.
pub fn nests_beyond(mut xml: &str, limit: usize) -> bool {
    let mut depth = 0_usize;
    while let Some((_, tag)) = xml.split_once('<').filter(|_| depth <= limit) {
        let skipped = [("!--", "-->"), ("![CDATA[", "]]>"), ("?", "?>")];
        if let Some((start, end)) = skipped.into_iter().find(|(start, _)| tag.starts_with(start)) {
            xml = tag[start.len()..].split_once(end).map_or("", |(_, rest)| rest);
            continue;
        }
        let mut quote = None;
        let ends_tag = |letter: char| {
            quote = if quote == Some(letter) {
                None
            } else {
                quote.or(Some(letter).filter(|it| "\"'".contains(*it)))
            };
            letter == '>' && quote.is_none()
        };
        let Some((tag, rest)) = tag.split_once(ends_tag) else { break };
        depth = if tag.starts_with('/') {
            depth.saturating_sub(1)
        } else {
            depth + usize::from(!tag.ends_with('/'))
        };
        xml = rest;
    }
    depth > limit
}
