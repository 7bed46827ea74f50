//! Turns an SVG file, however it was saved, into text that both a browser and our renderer take.

use std::io::{self, Read};

use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};
use flate2::read::GzDecoder;

use crate::{Refusal, nests_beyond};

pub(super) const MAX_UNPACKED: usize = 256 << 20;
/// The XML reader recurses into elements, and the renderer refuses more than this too.
const MAX_DEPTH: usize = 256;

const NAMESPACES: [(&str, &str, &str); 2] = [
    ("<svg", "xmlns", "http://www.w3.org/2000/svg"),
    ("xlink:", "xmlns:xlink", "http://www.w3.org/1999/xlink"),
];

/// The drawing unpacked, in UTF-8 and with its namespaces.
pub(crate) fn readable(bytes: &[u8]) -> Result<String, Refusal> {
    let mut text = if bytes.starts_with(&[0x1f, 0x8b]) { decoded(&unpacked(bytes)?) } else { decoded(bytes) };
    let root = root_tag(&text).ok_or(Refusal::Unreadable)?;
    let tag = text[root..].split('>').next().unwrap_or_default().replace(char::is_whitespace, "");
    for (sign, name, address) in NAMESPACES {
        if text[root..].starts_with("<svg")
            && text.contains(sign)
            && !tag.contains(&format!("{name}="))
            && !tag.starts_with("<svg:")
        {
            text.insert_str(root + "<svg".len(), &format!(" {name}=\"{address}\""));
        }
    }
    // A drawing that was copied out of a web page is HTML.
    if text.contains("<br>") || text.contains("&nbsp;") {
        text = text.replace("<br></br>", "<br/>").replace("<br>", "<br/>").replace("&nbsp;", "&#160;");
    }
    check_growth(&text[..root], &text[root..])?;
    Ok(text)
}

/// It is counted first, so that one past the limit takes no memory.
fn unpacked(bytes: &[u8]) -> Result<Vec<u8>, Refusal> {
    let stream = || GzDecoder::new(bytes).take(MAX_UNPACKED as u64 + 1);
    let length = io::copy(&mut stream(), &mut io::sink()).map_err(|_| Refusal::Unreadable)? as usize;
    if length > MAX_UNPACKED {
        return Err(Refusal::Unpacked);
    }
    let mut whole = Vec::with_capacity(length);
    stream().read_to_end(&mut whole).map_err(|_| Refusal::Unreadable)?;
    Ok(whole)
}

fn decoded(bytes: &[u8]) -> String {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(200)]);
    let declaration = head.trim_start().strip_prefix("<?xml").and_then(|rest| rest.split("?>").next());
    let label = declaration.and_then(|it| it.split_once("encoding")?.1.split(['"', '\'']).nth(1));
    // A declaration that could be read byte by byte is not in UTF-16, whatever it says.
    let declared =
        label.and_then(|label| Encoding::for_label(label.as_bytes())).map(Encoding::output_encoding);
    let unless_declared = || if str::from_utf8(bytes).is_ok() { UTF_8 } else { WINDOWS_1252 };
    let (text, used, _) = declared.filter(|&it| it != UTF_8).unwrap_or_else(unless_declared).decode(bytes);
    let text = text.trim_start();
    match text.strip_prefix("<?xml ").and_then(|rest| rest.split_once("?>")) {
        Some((_, rest)) if used != UTF_8 || label.is_some_and(|it| !it.eq_ignore_ascii_case("utf-8")) => {
            rest.trim_start().into()
        }
        _ => text.into(),
    }
}

/// Where the first element starts, after any declarations and comments.
fn root_tag(text: &str) -> Option<usize> {
    let mut at = 0;
    loop {
        at += text[at..].find('<')?;
        match &text[at + 1..] {
            rest if rest.starts_with("!--") => at += rest.find("-->")?,
            rest if rest.starts_with("svg") || rest.split([' ', '\n', '>']).next()?.ends_with(":svg") => {
                return Some(at);
            }
            _ => at += 1,
        }
    }
}

/// Refuses entities that could stand for more than the limit, and elements that are nested too deep.
fn check_growth(prologue: &str, body: &str) -> Result<(), Refusal> {
    let entities = prologue.find("<!ENTITY").map_or("", |start| &prologue[start..]);
    // The reader lets one use of an entity stand for at most this many others.
    let nested = if entities.contains('&') { 256 } else { 1 };
    let longest = entities.split("<!ENTITY").map(str::len).max().unwrap_or(0);
    if longest.saturating_mul(nested).saturating_mul(body.matches('&').count()) > MAX_UNPACKED {
        return Err(Refusal::Unpacked);
    }
    // An entity may hold elements, and each of them may lie inside the others.
    let in_entities = entities.split('<').filter(|tag| tag.starts_with(char::is_alphabetic)).count();
    match MAX_DEPTH.checked_sub(in_entities) {
        Some(room) if !nests_beyond(body, room) => Ok(()),
        _ => Err(Refusal::TooDeep),
    }
}
