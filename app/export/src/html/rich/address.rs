//! Spells an address outside the book as a validator expects it.

use recto_parser::internal::split_scheme;
use recto_present::uri;

/// `url` as a valid absolute address, if it can be made one and a reader may follow it.
pub(super) fn outside_address(url: &str) -> Option<String> {
    let (scheme, rest) = split_scheme(url)?;
    let scheme = scheme.to_ascii_lowercase();
    let (authority, rest) = match scheme.as_str() {
        "http" | "https" | "ftp" | "irc" | "ircs" => {
            let rest = rest.strip_prefix("//")?;
            let (authority, rest) = rest.split_at(rest.find(['/', '?', '#']).unwrap_or(rest.len()));
            (is_authority(authority).then(|| format!("//{authority}"))?, rest)
        }
        "mailto" | "tel" | "sms" | "urn" | "doi" | "geo" | "news" | "xmpp" => {
            (String::new(), Some(rest).filter(|rest| !rest.is_empty() && !rest.starts_with(['/', '#']))?)
        }
        _ => return None,
    };
    let rest = uri(rest);
    Some(format!("{scheme}:{authority}{rest}"))
}

/// Whether this is `host`, with or without `user@` and `:port`.
fn is_authority(authority: &str) -> bool {
    let (user, place) = authority.split_once('@').unwrap_or(("", authority));
    let (host, port) = match place.rsplit_once(':') {
        Some(parts) if !place.ends_with(']') => parts,
        _ => (place, "0"),
    };
    let is_label = |label: &str| {
        (1..64).contains(&label.len())
            && label.trim_matches('-') == label
            && label.chars().all(|letter| letter.is_alphanumeric() || matches!(letter, '-' | '_'))
    };
    let is_host = match host.strip_prefix('[').and_then(|host| host.strip_suffix(']')) {
        Some(address) => address.parse::<std::net::Ipv6Addr>().is_ok(),
        None => host.len() < 254 && host.strip_suffix('.').unwrap_or(host).split('.').all(is_label),
    };
    is_host
        && !port.starts_with('+')
        && port.parse::<u16>().is_ok()
        && user.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-._~:".contains(&byte))
}
