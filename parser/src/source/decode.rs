//! Turns a file's bytes into text with `\n` line ends, however it was saved.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How much of a file is looked at to tell what it is.
const SAMPLE: usize = 64 << 10;

/// A way of saving text as bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Encoding(&'static encoding_rs::Encoding);

impl Encoding {
    /// The encoding with this name on the web, such as `windows-1251`, `latin1` or `shift_jis`.
    pub fn named(name: &str) -> Option<Self> {
        encoding_rs::Encoding::for_label_no_replacement(name.as_bytes()).map(Self)
    }

    /// Its usual name.
    pub fn name(self) -> &'static str {
        self.0.name()
    }
}

/// The encoding that the caller asks for.
#[derive(Clone, Copy)]
pub(super) enum Asked {
    Always(Option<Encoding>),
    UnlessUtf8(Option<Encoding>),
}

#[derive(Default)]
pub(super) struct Decoded {
    pub text: String,
    pub guess: Option<Encoding>,
    /// Whether some bytes meant nothing in the encoding.
    pub is_damaged: bool,
}

impl Decoded {
    fn by(encoding: &'static encoding_rs::Encoding, bytes: &[u8], is_guess: bool) -> Self {
        let (text, is_damaged) = encoding.decode_with_bom_removal(bytes);
        Self { text: text.into_owned(), guess: is_guess.then_some(Encoding(encoding)), is_damaged }
    }

    /// What the reader should know.
    pub fn warning(&self) -> Option<String> {
        let guess = self
            .guess
            .map(|guess| format!("the file is not UTF-8; its encoding was guessed to be {}", guess.name()));
        guess.or_else(|| {
            self.is_damaged.then(|| "some bytes are not valid text, and are shown as \u{fffd}".into())
        })
    }
}

/// Returns nothing for a binary file.
pub(super) fn decode(bytes: Vec<u8>, asked: Asked) -> Option<Decoded> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let asked = match asked {
        Asked::Always(asked) => asked,
        Asked::UnlessUtf8(asked) => asked.filter(|_| str::from_utf8(&bytes).is_err()),
    };
    let stated =
        encoding_rs::Encoding::for_bom(sample).map(|(marked, _)| marked).or(asked.map(|asked| asked.0));
    let decoded = match (stated, stated.is_none().then(|| unmarked_utf16(sample)).flatten()) {
        (Some(encoding), _) if encoding != UTF_8 => Decoded::by(encoding, &bytes, false),
        (_, Some(encoding)) => Decoded::by(encoding, &bytes, true),
        (None, _) if is_binary(sample) => return None,
        // A text from Windows is shortened first, so that it is checked only once.
        _ => match String::from_utf8(if sample.contains(&b'\r') { without_returns(bytes) } else { bytes }) {
            Ok(text) => Decoded { text, ..Decoded::default() },
            Err(error) => match stated.is_none().then(|| code_page(error.as_bytes())).flatten() {
                Some(encoding) => Decoded::by(encoding, error.as_bytes(), true),
                None => Decoded::by(UTF_8, error.as_bytes(), false),
            },
        },
    };
    Some(Decoded { text: normalise(decoded.text), ..decoded })
}

/// Latin text in UTF-16 has a zero in every other byte, and any script has them in its spaces.
fn unmarked_utf16(sample: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    memchr::memchr(0, sample)?;
    // A stray NUL beside a space looks the same, so the bytes must also read badly one by one: mostly no
    // letters of UTF-8, and not parted into words by spaces of one byte.
    let count = |byte: u8| memchr::memchr_iter(byte, sample).count();
    let is_control = |byte: &&u8| byte.is_ascii_control() && !b"\n\r".contains(byte);
    let invalid: usize = sample.utf8_chunks().map(|chunk| chunk.invalid().len()).sum();
    let odd = invalid + sample.iter().filter(is_control).count();
    let has_narrow_spaces = count(b' ') > 2 * count(0) && count(b' ') * 12 > sample.len();
    if odd < 2
        || odd * 6 < sample.len()
        || has_narrow_spaces
        || invalid == 0 && count(0) < 2 && sample.len() > 200
    {
        return None;
    }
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

/// The code page of bytes that are not valid UTF-8, unless they look like UTF-8 with damage.
fn code_page(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    // A file that was cut off within its last character is no evidence of another encoding.
    let first_fault = str::from_utf8(bytes).err()?;
    if first_fault.error_len().is_none() && first_fault.valid_up_to() + 1 < bytes.len() {
        return None;
    }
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
    if good >= bad || unguessable() {
        return None;
    }
    // One or two signs among ASCII, as in `£5`, tell nothing of the language.
    let mut signs: Vec<_> = bytes.iter().filter(|byte| !byte.is_ascii()).take(SAMPLE).collect();
    signs.sort_unstable();
    signs.dedup();
    if signs.len() <= 2 && !bytes.windows(2).any(|pair| !pair[0].is_ascii() && !pair[1].is_ascii()) {
        return Some(WINDOWS_1252);
    }
    let from = encoding_rs::Encoding::ascii_valid_up_to(bytes).saturating_sub(64);
    let sample = &bytes[from..bytes.len().min(from + 4 * SAMPLE)];
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, from + sample.len() == bytes.len());
    Some(detector.guess(None, Utf8Detection::Deny))
}

/// Makes every line end `\n`, in place.
fn without_returns(mut bytes: Vec<u8>) -> Vec<u8> {
    let (mut from, mut length) = (0, 0);
    while let Some(distance) = memchr::memchr(b'\r', &bytes[from..]) {
        bytes.copy_within(from..from + distance, length);
        (from, length) = (from + distance + 1, length + distance);
        if bytes.get(from) != Some(&b'\n') {
            bytes[length] = b'\n';
            length += 1;
        }
    }
    bytes.drain(length..from);
    bytes
}

/// Drops a byte-order mark, makes every line end `\n` and replaces NUL.
pub(super) fn normalise(mut text: String) -> String {
    if text.starts_with('\u{feff}') {
        text.remove(0);
    }
    match memchr::memchr2(b'\r', 0, text.as_bytes()) {
        Some(_) => String::from_utf8_lossy(&without_returns(text.into())).replace('\0', "\u{fffd}"),
        None => text,
    }
}
