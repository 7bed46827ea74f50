//! Which proxy a request goes through. One that is set and cannot be used is an error, and is never bypassed.

use std::io::{self, ErrorKind, Read, Write};
use std::net::{TcpStream, ToSocketAddrs};
use std::time::Instant;

use base64::prelude::{BASE64_STANDARD, Engine};
use ureq::{Error, Proxy, Timeout};
use url::Url;

pub(super) const USER_AGENT: &str = concat!("Recto/", env!("CARGO_PKG_VERSION"));

/// Gives the value of an environment variable.
pub(super) type Variables<'v> = &'v dyn Fn(&str) -> Option<String>;

/// Reads the variables that curl does: `https_proxy` or `http_proxy`, then `all_proxy`, and `no_proxy`.
pub(super) fn for_address(url: &Url, variables: Variables) -> Result<Option<Proxy>, String> {
    let setting = |name: String| {
        let value = |name: String| {
            variables(&name).filter(|value| !value.trim().is_empty()).map(|value| (name, value))
        };
        value(name.clone()).or_else(|| value(name.to_uppercase()))
    };
    let host = url.host_str().unwrap_or_default().trim_matches(['[', ']']);
    let exempts = |entry: &str| {
        let domain = entry.trim().trim_start_matches(['*', '.']).to_lowercase();
        entry.trim() == "*"
            || !domain.is_empty()
                && host.strip_suffix(&domain).is_some_and(|rest| rest.is_empty() || rest.ends_with('.'))
    };
    if setting("no_proxy".into()).is_some_and(|(_, list)| list.split(',').any(exempts)) {
        return Ok(None);
    }
    // Someone who has set a proxy for one scheme does not expect the other to go round it.
    let named = [url.scheme(), "all", "https", "http"]
        .into_iter()
        .find_map(|scheme| setting(format!("{scheme}_proxy")));
    let Some((name, address)) = named else {
        // On Windows, the library finds the one in the system's settings.
        return Ok(Proxy::try_from_env().filter(|_| cfg!(windows)));
    };
    // As in a browser, a SOCKS 5 proxy looks names up itself, so that they do not leak.
    let address = address.trim().replacen("socks5://", "socks5h://", 1).replacen("socks://", "socks5h://", 1);
    Proxy::new(&address).map(Some).map_err(|_| format!("{name} names no proxy that can be used"))
}

/// What a server answered.
pub(super) enum Reply {
    Body(Vec<u8>),
    /// Another address to ask.
    Moved(String),
}

/// Asks an HTTP proxy for an `http` address as a browser does. The library would ask for a tunnel, which most
/// proxies allow only for `https`. In HTTP 1.0 the body comes as it is, and ends with the connection.
pub(super) fn forward(proxy: &Proxy, url: &Url, deadline: Instant, limit: u64) -> Result<Reply, Error> {
    const MAX_HEAD: u64 = 64 << 10;
    let left = || deadline.checked_duration_since(Instant::now()).ok_or(Error::Timeout(Timeout::Global));
    let mut connected = Err(io::Error::from(ErrorKind::NotFound));
    for place in format!("{}:{}", proxy.host(), proxy.port()).to_socket_addrs()? {
        let time = left()?;
        connected = connected.or_else(|_| TcpStream::connect_timeout(&place, time));
    }
    let (mut stream, host) = (connected?, &url[url::Position::BeforeHost..url::Position::AfterPort]);
    let login = proxy
        .username()
        .map(|name| BASE64_STANDARD.encode(format!("{name}:{}", proxy.password().unwrap_or(""))));
    let login = login.map(|login| format!("Proxy-Authorization: Basic {login}\r\n")).unwrap_or_default();
    let path = &url[url::Position::BeforePath..url::Position::AfterQuery];
    stream.write_all(
        format!(
            "GET http://{host}{path} HTTP/1.0\r\nHost: {host}\r\nUser-Agent: {USER_AGENT}\r\n{login}\r\n"
        )
        .as_bytes(),
    )?;
    let (mut bytes, mut buffer) = (Vec::new(), [0; 16 << 10]);
    while bytes.len() as u64 <= limit + MAX_HEAD {
        stream.set_read_timeout(Some(left()?))?;
        match stream.read(&mut buffer) {
            Ok(0) => break,
            Ok(count) => bytes.extend(&buffer[..count]),
            Err(error)
                if matches!(
                    error.kind(),
                    ErrorKind::WouldBlock | ErrorKind::TimedOut | ErrorKind::Interrupted
                ) => {}
            Err(error) => return Err(error.into()),
        }
    }
    let mut headers = [httparse::EMPTY_HEADER; 128];
    let mut head = httparse::Response::new(&mut headers);
    let Ok(httparse::Status::Complete(start)) = head.parse(&bytes) else {
        return Err(io::Error::other("the answer is not HTTP").into());
    };
    match (
        head.code.unwrap_or(0),
        head.headers.iter().find(|header| header.name.eq_ignore_ascii_case("location")),
    ) {
        (300..400, Some(next)) => Ok(Reply::Moved(String::from_utf8_lossy(next.value).into())),
        (200..300, _) if (bytes.len() - start) as u64 > limit => Err(Error::BodyExceedsLimit(limit)),
        (200..300, _) => Ok(Reply::Body(bytes[start..].into())),
        (code, _) => Err(Error::StatusCode(code)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn host_for(url: &str, variables: &[(&str, &str)]) -> Result<Option<String>, String> {
        let value =
            |name: &str| variables.iter().find(|(known, _)| *known == name).map(|(_, value)| (*value).into());
        Ok(for_address(&Url::parse(url).unwrap(), &value)?.map(|proxy| proxy.host().into()))
    }

    #[test]
    fn the_scheme_chooses_and_only_no_proxy_exempts() {
        let set =
            [("ALL_PROXY", "socks5://all"), ("https_proxy", "secure:3128"), ("NO_PROXY", "a, .office.test")];
        let hosts = ["https://x.test", "http://x.test", "https://wiki.office.test", "http://backoffice.test"]
            .map(|url| host_for(url, &set).unwrap());
        assert_eq!(hosts.each_ref().map(Option::as_deref), [Some("secure"), Some("all"), None, Some("all")]);
    }

    #[test]
    fn a_proxy_that_cannot_be_used_is_an_error() {
        assert!(
            host_for("https://x.test", &[("ALL_PROXY", "quic://a")]).unwrap_err().starts_with("ALL_PROXY")
        );
    }
}
