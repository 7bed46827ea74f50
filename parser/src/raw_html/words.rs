//! Tells a word in angle brackets, as in `List<String>` or `<user-name>`, from a tag.

use std::sync::OnceLock;

use foldhash::HashMap;
use memchr::{memchr, memrchr};

use crate::ByteSet;
use crate::document::store::{BlockTag, Span, Tree, push};
use crate::grammar::html::{BareTag, bare_tag, tag_name};
use crate::lines::{line_end, line_start};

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
    let mut names = list.as_bytes().split(|&byte| byte == b' ');
    names.any(|known| known.eq_ignore_ascii_case(name.as_bytes()))
}

/// How often each name, in lower case, is that of a start tag and of an end tag in a text.
#[derive(Clone, Debug, Default)]
pub(crate) struct TagNames([HashMap<String, usize>; 2]);

/// Gives `found` each tag in these lines: whether it is an end tag, and its name in lower case.
fn find_tags(text: &str, mut found: impl FnMut(bool, &str)) {
    const SIGNS: ByteSet = ByteSet::new(b"<`\n");
    let (bytes, mut from, mut lowered) = (text.as_bytes(), 0, String::new());
    let mut signs = SIGNS.search(bytes);
    while let Some(first) = memchr(b'<', &bytes[from..]) {
        let (start, end) = (line_start(bytes, from + first), line_end(text, from + first));
        let last_tick = memrchr(b'`', &bytes[start..end]).map_or(0, |at| start + at);
        let (mut next, mut in_code) = (start, false);
        while let Some(at) = signs.find(next).filter(|&at| at < end) {
            next = at + 1;
            in_code ^= bytes[at] == b'`';
            // Between two backticks, a tag is only spoken of.
            if bytes[at] == b'<' && (!in_code || at > last_tick) {
                let closed = text[next..].strip_prefix('/');
                if let Ok((_, name)) = tag_name(closed.unwrap_or(&text[next..])) {
                    name.clone_into(&mut lowered);
                    lowered.make_ascii_lowercase();
                    found(closed.is_some(), &lowered);
                }
            }
        }
        from = end;
    }
}

impl TagNames {
    pub fn of(text: &str) -> Self {
        let mut names = Self::default();
        names.add(text);
        names
    }

    fn add(&mut self, lines: &str) {
        find_tags(lines, |is_end, name| match self.0[usize::from(is_end)].get_mut(name) {
            Some(count) => *count += 1,
            None => drop(self.0[usize::from(is_end)].insert(name.into(), 1)),
        });
    }

    /// Those of the text once it has other lines in place of `old`.
    pub fn after_edit(&self, old: &str, new: &str) -> Self {
        let mut names = self.clone();
        names.add(new);
        find_tags(old, |is_end, name| {
            names.0[usize::from(is_end)].get_mut(name).into_iter().for_each(|count| *count -= 1);
        });
        names.0.iter_mut().for_each(|counts| counts.retain(|_, count| *count > 0));
        names
    }

    /// Whether every question has the same answer from both.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let mut pairs = self.0.iter().zip(&other.0);
        pairs.all(|(own, other)| own.len() == other.len() && own.keys().all(|name| other.contains_key(name)))
    }

    /// Whether the text has an end tag for a component of this name.
    pub fn has_end(&self, name: &str) -> bool {
        tag_name(name).is_ok_and(|(_, name)| self.0[1].contains_key(&name.to_ascii_lowercase()))
    }

    /// Whether `tag`, which stands after `before`, is text: it has no partner, and HTML does not explain that.
    pub fn is_word(&self, &BareTag { name, is_end, words }: &BareTag, before: &str) -> bool {
        if self.0[usize::from(!is_end)].contains_key(&name.to_ascii_lowercase()) {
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
        !tag.is_end && self.is_word(tag, before) && (is_capitalised || !lists(OTHERS, tag.name))
    }
}

/// Escapes the words in angle brackets that stand inside HTML blocks.
pub(crate) fn escape_words(source: &str, tree: &mut Tree, names: &OnceLock<TagNames>) {
    let mut html = String::new();
    for index in 0..tree.blocks.len() {
        let BlockTag::Html(verbatim) = tree.blocks[index].tag else { continue };
        html.clear();
        html.extend(tree.verbatim(source, verbatim));
        // In these, `a<b>c` is code.
        let has_code = || {
            let lowered = html.to_ascii_lowercase();
            ["<script", "<style", "<textarea"].iter().any(|opener| lowered.contains(opener))
        };
        let (mut escaped, mut copied) = (String::new(), 0);
        for at in memchr::memchr_iter(b'<', html.as_bytes()) {
            if let Ok((_, tag)) = bare_tag(&html[at..])
                && names.get_or_init(|| TagNames::of(source)).is_word_among_tags(&tag, &html[..at])
            {
                escaped.extend([&html[copied..at], "&lt;"]);
                copied = at + 1;
            }
        }
        if copied > 0 && !has_code() {
            let piece = tree.arena.store(&(escaped + &html[copied..]));
            let start = push(&mut tree.pieces, piece);
            tree.verbatims[verbatim as usize].pieces = Span { start, end: start + 1 };
        }
    }
}
