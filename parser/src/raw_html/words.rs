//! Tells a word in angle brackets, as in `List<String>` or `<user-name>`, from a tag.

use foldhash::HashSet;

use crate::document::store::{BlockTag, Span, Tree, push};
use crate::grammar::html::{BareTag, bare_tag, tag_name};

/// Elements that have no end tag, or whose end tag authors leave out.
const LEFT_OPEN: &str = "b big blockquote br caption center col colgroup dd del details div dl dt em h1 h2 h3 h4 h5 h6 \
    hr i ins kbd li ol p s small span strike strong sub sup tbody td tfoot th thead tr tt u ul wbr";

/// The rest of HTML's elements. Many are words that stand for a value too, such as `<input>` and `<time>`.
const OTHERS: &str = "a abbr address area article aside audio base bdi bdo body button canvas cite code data datalist \
    dfn dialog embed fieldset figcaption figure font footer form head header hgroup html iframe img input label \
    legend link main map mark math menu meta meter nav noscript object optgroup option output param picture pre \
    progress q rp rt ruby samp script search section select slot source style summary svg table template textarea \
    time title track var video";

/// Attributes that take no value.
const FLAGS: &str = "center clear compact hidden markdown noshade nowrap open reversed";

fn lists(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known.eq_ignore_ascii_case(name))
}

/// The names, in lower case, of the start tags and of the end tags in a text.
pub(crate) struct TagNames([HashSet<String>; 2]);

impl TagNames {
    pub fn of(text: &str) -> Self {
        let mut names: [HashSet<String>; 2] = Default::default();
        for line in text.lines().filter(|line| line.contains('<')) {
            // Between two backticks, a tag is only spoken of.
            let last = line.matches('`').count();
            let outside = line.split('`').enumerate().filter(|(nth, _)| nth % 2 == 0 || *nth == last);
            for tag in outside.flat_map(|(_, part)| part.split('<').skip(1)) {
                if let Ok((_, name)) = tag_name(tag.strip_prefix('/').unwrap_or(tag)) {
                    names[usize::from(tag.starts_with('/'))].insert(name.to_ascii_lowercase());
                }
            }
        }
        Self(names)
    }

    /// Whether the text has an end tag for a component of this name.
    pub fn has_end(&self, name: &str) -> bool {
        tag_name(name).is_ok_and(|(_, name)| self.0[1].contains(&name.to_ascii_lowercase()))
    }

    /// Whether `tag`, which stands after `before`, is text: it has no partner, and HTML does not explain that.
    pub fn is_word(&self, &BareTag { name, is_end, words }: &BareTag, before: &str) -> bool {
        if self.0[usize::from(!is_end)].contains(&name.to_ascii_lowercase()) {
            return false;
        } else if is_end {
            return !lists(LEFT_OPEN, name) && !lists(OTHERS, name);
        }
        // A type or a key. Old HTML has its names all in capitals, and leaves `<P>` open.
        let is_name = match name.as_bytes() {
            b"P" => before.ends_with(char::is_alphanumeric),
            b"Br" | b"Hr" => false,
            letters => matches!(letters, [b'A'..=b'Z'] | [b'A'..=b'Z', b'a'..=b'z', ..]),
        };
        is_name || !lists(LEFT_OPEN, name) || !words.split_whitespace().all(|word| lists(FLAGS, word))
    }

    /// The same for a tag that stands among others, or on a line of its own, where any element is likely meant.
    pub fn is_word_among_tags(&self, tag: &BareTag, before: &str) -> bool {
        let is_capitalised =
            tag.name.starts_with(char::is_uppercase) && before.ends_with(char::is_alphanumeric);
        !tag.is_end && (is_capitalised || !lists(OTHERS, tag.name)) && self.is_word(tag, before)
    }
}

/// Escapes the words in angle brackets that stand inside HTML blocks.
pub(crate) fn escape_words(source: &str, tree: &mut Tree) {
    let mut names = None;
    for index in 0..tree.blocks.len() {
        let BlockTag::Html(verbatim) = tree.blocks[index].tag else { continue };
        let html: String = tree.verbatim(source, verbatim).collect();
        // In these, `a<b>c` is code.
        let lowered = html.to_ascii_lowercase();
        if ["<script", "<style", "<textarea"].iter().any(|opener| lowered.contains(opener)) {
            continue;
        }
        let (mut escaped, mut copied) = (String::new(), 0);
        for at in memchr::memchr_iter(b'<', html.as_bytes()) {
            if let Ok((_, tag)) = bare_tag(&html[at..])
                && names.get_or_insert_with(|| TagNames::of(source)).is_word_among_tags(&tag, &html[..at])
            {
                escaped.extend([&html[copied..at], "&lt;"]);
                copied = at + 1;
            }
        }
        if copied > 0 {
            let piece = tree.arena.store(&(escaped + &html[copied..]));
            let start = push(&mut tree.pieces, piece);
            tree.verbatims[verbatim as usize].pieces = Span { start, end: start + 1 };
        }
    }
}
