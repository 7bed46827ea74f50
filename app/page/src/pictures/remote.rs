//! Fetches a picture from the web. Recto makes no other request.

use std::sync::Arc;
use std::time::{Duration, Instant};

use rustls::CertificateError;
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Error, Proxy, ProxyProtocol};
use url::Url;

use super::proxy::{self, Reply, USER_AGENT, Variables};

const MAX_REDIRECTS: usize = 5;

#[derive(Clone, Copy)]
pub(super) struct Caps {
    time: Duration,
    bytes: u64,
}

pub(super) const CAPS: Caps = Caps { time: Duration::from_secs(15), bytes: 20_000_000 };

/// The error is the reason, in words for the reader.
pub(super) fn fetch(url: &str, caps: Caps) -> Result<Vec<u8>, String> {
    fetch_with(url, caps, &|name| std::env::var(name).ok())
}

/// Redirects are followed here, since each address may have another proxy, and may need its characters escaped.
fn fetch_with(url: &str, caps: Caps, variables: Variables) -> Result<Vec<u8>, String> {
    let invalid = |cause| format!("the address is not valid: {cause}");
    let (mut url, deadline) = (Url::parse(url).map_err(invalid)?, Instant::now() + caps.time);
    for _ in 0..=MAX_REDIRECTS {
        let proxy = proxy::for_address(&url, variables)?;
        let through =
            proxy.as_ref().map(|proxy| format!(" (through the proxy {}:{})", proxy.host(), proxy.port()));
        let reply = match &proxy {
            Some(proxy) if url.scheme() == "http" && proxy.protocol() == ProxyProtocol::Http => {
                proxy::forward(proxy, &url, deadline, caps.bytes)
            }
            _ => ask(&agent(proxy, deadline.saturating_duration_since(Instant::now())), &url, caps.bytes),
        };
        match reply.map_err(|error| explain(error, caps) + through.as_deref().unwrap_or(""))? {
            Reply::Moved(next) => url = url.join(&next).map_err(invalid)?,
            Reply::Body(bytes) => return Ok(bytes),
        }
    }
    Err(format!("redirected more often than the limit of {MAX_REDIRECTS}"))
}

fn ask(agent: &Agent, url: &Url, limit: u64) -> Result<Reply, Error> {
    let response = agent.get(escaped(url)).call()?;
    match response.headers().get("location").filter(|_| response.status().is_redirection()) {
        Some(next) => Ok(Reply::Moved(String::from_utf8_lossy(next.as_bytes()).into())),
        None => response.into_body().with_config().limit(limit).read_to_vec().map(Reply::Body),
    }
}

/// Browsers leave a few characters as they are that the HTTP library refuses.
fn escaped(url: &Url) -> String {
    let address = url.as_str().split('#').next().unwrap_or_default();
    address.replace('\\', "%5C").replace('^', "%5E").replace('`', "%60")
}

#[expect(
    deprecated,
    reason = "the other provider, aws-lc, is a large C build for the sake of public pictures"
)]
fn agent(proxy: Option<Proxy>, time: Duration) -> Agent {
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()));
    let config = Agent::config_builder()
        .timeout_global(Some(time))
        .max_redirects(0)
        .proxy(proxy)
        .user_agent(USER_AGENT)
        .tls_config(tls.build());
    config.build().new_agent()
}

fn explain(error: Error, caps: Caps) -> String {
    match error {
        Error::Timeout(_) => format!("not loaded within the limit of {} s", caps.time.as_secs()),
        Error::BodyExceedsLimit(_) => format!("larger than the limit of {} MB", caps.bytes / 1_000_000),
        Error::StatusCode(code) => format!("the server answered {code}"),
        Error::HostNotFound => "the server was not found".into(),
        Error::Rustls(cause) => explain_tls(&cause),
        Error::Io(cause) => match cause.get_ref().and_then(|inner| inner.downcast_ref()) {
            Some(cause) => explain_tls(cause),
            None if cause.raw_os_error().is_some() => cause.kind().to_string(),
            None => cause.to_string(),
        },
        other => other.to_string(),
    }
}

fn explain_tls(error: &rustls::Error) -> String {
    use CertificateError::*;
    let rustls::Error::InvalidCertificate(fault) = error else {
        return format!("no secure connection: {error}");
    };
    match fault {
        UnknownIssuer => {
            "the server's certificate is from an authority that this system does not trust".into()
        }
        Expired | ExpiredContext { .. } => "the server's certificate has expired".into(),
        NotValidForName | NotValidForNameContext { .. } => {
            "the server's certificate is for another name".into()
        }
        other => format!("the server's certificate is not valid: {other}"),
    }
}

#[cfg(test)]
pub mod tests {
    use std::io::{BufRead, BufReader, Read, Write};
    use std::net::{TcpListener, TcpStream};
    use std::sync::atomic::{AtomicUsize, Ordering};
    use std::thread::JoinHandle;

    use super::*;

    /// Serves `body` on loopback with this status. Gives the address, and the count of requests.
    pub fn serve(status: u16, body: Vec<u8>, length: usize) -> (String, Arc<AtomicUsize>) {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let url = format!("http://{}/chart.png", listener.local_addr().unwrap());
        let requests = Arc::new(AtomicUsize::new(0));
        let count = requests.clone();
        std::thread::spawn(move || {
            for mut stream in listener.incoming().take(4).flatten() {
                count.fetch_add(1, Ordering::SeqCst);
                BufReader::new(&stream).lines().map_while(Result::ok).find(String::is_empty);
                let head = format!("HTTP/1.1 {status} X\r\nContent-Length: {length}\r\n\r\n");
                let _ = stream.write_all(&[head.as_bytes(), &body].concat());
                // Keeps the connection open until the client gives up.
                let _ = stream.read(&mut [0]);
            }
        });
        (url, requests)
    }

    /// Whatever proxy the machine has, these requests stay on it.
    fn fetch(url: &str, caps: Caps) -> Result<Vec<u8>, String> {
        fetch_with(url, caps, &|_| None)
    }

    /// Answers one connection on loopback. Gives the host and port, and what `answer` returns.
    fn once<T: Send + 'static>(
        answer: impl FnOnce(TcpStream) -> T + Send + 'static,
    ) -> (String, JoinHandle<T>) {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        (
            listener.local_addr().unwrap().to_string(),
            std::thread::spawn(move || answer(listener.accept().unwrap().0)),
        )
    }

    /// Gives the first line of the request.
    fn reply(mut stream: TcpStream, head: &str, body: &[u8]) -> String {
        let lines: Vec<_> = BufReader::new(&stream)
            .lines()
            .map_while(Result::ok)
            .take_while(|line| !line.is_empty())
            .collect();
        let head = format!("HTTP/1.1 {head}\r\nContent-Length: {}\r\n\r\n", body.len());
        stream.write_all(&[head.as_bytes(), body].concat()).unwrap();
        lines[0].clone()
    }

    #[test]
    fn an_address_is_escaped_as_a_browser_would_and_a_packed_reply_is_unpacked() {
        let packed = b"\x1f\x8b\x08\0\0\0\0\0\0\x03\x4b\x4c\x4a\x06\0\xc2\x41\x24\x35\x03\0\0\0";
        let (last, second) = once(|stream| reply(stream, "200 OK\r\nContent-Encoding: gzip", packed));
        let (host, first) =
            once(move |stream| reply(stream, &format!("302 Found\r\nLocation: //{last}/à b"), b""));
        assert_eq!(fetch(&format!("http://{host}/café>=1|^.png?a=<é>{{`#top"), CAPS).unwrap(), b"abc");
        assert_eq!(first.join().unwrap(), "GET /caf%C3%A9%3E=1|%5E.png?a=%3C%C3%A9%3E{%60 HTTP/1.1");
        assert_eq!(second.join().unwrap(), "GET /%C3%A0%20b HTTP/1.1");
    }

    #[test]
    fn a_socks_proxy_is_given_the_name_and_one_that_is_down_is_not_bypassed() {
        let (proxy, asked) = once(|mut stream| {
            let read = |mut stream: &TcpStream, count: u8| {
                let mut bytes = vec![0; count.into()];
                stream.read_exact(&mut bytes).map(|()| bytes).unwrap()
            };
            read(&stream, read(&stream, 2)[1]);
            stream.write_all(&[5, 0]).unwrap();
            let name = read(&stream, read(&stream, 5)[4]);
            read(&stream, 2);
            stream.write_all(&[5, 0, 0, 1, 0, 0, 0, 0, 0, 0]).unwrap();
            reply(stream, "200 OK", b"abc");
            name
        });
        let variables = |name: &str| (name == "ALL_PROXY").then(|| format!("socks5://{proxy}"));
        let (url, requests) = serve(200, b"direct".into(), 6);
        let url = url.replace("127.0.0.1", "localhost");
        assert_eq!(fetch_with(&url, CAPS, &variables).unwrap(), b"abc");
        assert_eq!(asked.join().unwrap(), b"localhost");
        assert!(fetch_with(&url, CAPS, &variables).unwrap_err().contains(&proxy));
        assert_eq!(requests.load(Ordering::SeqCst), 0);
    }

    #[test]
    fn an_http_proxy_is_asked_for_a_plain_address_without_a_tunnel() {
        let (proxy, asked) = once(|stream| reply(stream, "200 OK", b"abc"));
        let url = serve(200, b"direct".into(), 6).0;
        assert_eq!(
            fetch_with(&url, CAPS, &|name| (name == "http_proxy").then(|| proxy.clone())).unwrap(),
            b"abc"
        );
        assert_eq!(asked.join().unwrap(), format!("GET {url} HTTP/1.0"));
    }

    #[test]
    fn a_server_that_speaks_no_tls_is_named_as_the_cause() {
        let (host, _) = once(|mut stream| {
            let _ = stream.write_all(b"HTTP/1.1 400 Bad Request\r\n\r\n");
            stream.read_to_end(&mut Vec::new())
        });
        assert!(fetch(&format!("https://{host}/"), CAPS).unwrap_err().starts_with("no secure connection: "));
    }

    #[test]
    fn a_body_arrives_and_an_error_status_is_named() {
        assert_eq!(fetch(&serve(200, b"abc".into(), 3).0, CAPS).unwrap(), b"abc");
        assert_eq!(fetch(&serve(404, Vec::new(), 0).0, CAPS).unwrap_err(), "the server answered 404");
    }

    #[test]
    fn a_large_or_stalled_answer_meets_its_cap() {
        let large = serve(200, vec![0; 1_500_000], 1_500_000).0;
        assert_eq!(
            fetch(&large, Caps { bytes: 1_000_000, ..CAPS }).unwrap_err(),
            "larger than the limit of 1 MB"
        );
        let stalled = serve(200, b"a".into(), 2).0;
        let caps = Caps { time: Duration::from_secs(1), ..CAPS };
        assert_eq!(fetch(&stalled, caps).unwrap_err(), "not loaded within the limit of 1 s");
    }
}
