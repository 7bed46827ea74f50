//! Turns a file's bytes into text with `\n` line ends, however it was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 64 << 10;

pub(super) struct Decoded {
    pub text: String,
    /// What the reader should know: a guess, or damage.
    pub warning: Option<String>,
}

/// Returns nothing for a binary file.
pub(super) fn decode(bytes: Vec<u8>) -> Option<Decoded> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let marked = Encoding::for_bom(sample).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(sample));
    let (text, warning) = match marked {
        Some(encoding) if encoding != UTF_8 => (encoding.decode(&bytes).0.into_owned(), None),
        None if is_binary(sample) => return None,
        _ => match String::from_utf8(bytes) {
            Ok(text) => (text, None),
            Err(error) => decode_damaged(error.as_bytes(), marked.is_some()),
        },
    };
    Some(Decoded { text: normalise(text), warning })
}

/// Latin text in UTF-16 has a zero in every other byte, and any script has them in its spaces.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static Encoding> {
    memchr::memchr(0, sample)?;
    [UTF_16LE, UTF_16BE].into_iter().find(|&encoding| {
        let (text, _) = encoding.decode_without_bom_handling(sample);
        let count = |wanted: fn(&char) -> bool| text.chars().filter(wanted).count();
        let spaces = count(char::is_ascii_whitespace);
        let ascii = count(char::is_ascii_graphic);
        let broken = count(|&letter| letter == '\u{fffd}' || letter.is_control() && !letter.is_whitespace());
        broken <= usize::from(sample.len() == SAMPLE)
            && (spaces * 400 >= sample.len() || ascii * 3 >= sample.len())
    })
}

/// A stray NUL is allowed, as CommonMark asks; a binary file is thick with control bytes.
fn is_binary(sample: &[u8]) -> bool {
    let is_control = |byte: &&u8| matches!(byte, 0..=8 | 14..=26 | 28..=31);
    let controls = || sample.iter().filter(is_control).count();
    sample.starts_with(b"%PDF-") || memchr::memchr(0, sample).is_some() && controls() > 3 + sample.len() / 50
}

/// Decodes bytes that are not valid UTF-8: either UTF-8 with damage, or a legacy code page.
fn decode_damaged(bytes: &[u8], marked: bool) -> (String, Option<String>) {
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|letter| !letter.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    // A detector needs words. Without any, only the Western code page is a fair guess, and the five
    // bytes that it leaves undefined rule that out too.
    let in_word = |pair: &[u8]| !pair.is_ascii() && !pair.iter().any(u8::is_ascii_whitespace);
    let unguessable =
        || !bytes.windows(2).any(in_word) && bytes.iter().any(|byte| b"\x81\x8d\x8f\x90\x9d".contains(byte));
    if marked || good >= bad || unguessable() {
        let warning = "some bytes are not valid UTF-8, and are shown as \u{fffd}";
        return (String::from_utf8_lossy(bytes).into_owned(), Some(warning.into()));
    }
    let from = Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let sample = &bytes[from..bytes.len().min(from + 4 * SAMPLE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, from + sample.len() == bytes.len());
    let encoding = detector.guess(None, Utf8Detection::Deny);
    let warning = format!("the file is not UTF-8; its encoding was guessed to be {}", encoding.name());
    (encoding.decode_without_bom_handling(bytes).0.into_owned(), Some(warning))
}

/// Drops a byte-order mark, makes every line end `\n` and replaces NUL.
pub(super) fn normalise(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    let bytes = text.as_bytes();
    let mut found = memchr::memchr2_iter(b'\r', 0, bytes).peekable();
    if found.peek().is_none() {
        return text;
    }
    let (mut clean, mut from) = (String::with_capacity(text.len()), 0);
    for at in found {
        clean.push_str(&text[from..at]);
        match (bytes[at], bytes.get(at + 1)) {
            (0, _) => clean.push('\u{fffd}'),
            (_, Some(b'\n')) => {}
            _ => clean.push('\n'),
        }
        from = at + 1;
    }
    clean + &text[from..]
}
