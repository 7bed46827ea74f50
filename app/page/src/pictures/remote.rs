//! Fetches a picture from the web. This is the only place where Recto makes a request.

use std::sync::Arc;
use std::time::Duration;

use ureq::tls::TlsConfig;
use ureq::{Agent, Error};

#[derive(Clone, Copy)]
pub(super) struct Caps {
    time: Duration,
    bytes: u64,
}

pub(super) const CAPS: Caps = Caps { time: Duration::from_secs(15), bytes: 20_000_000 };

/// The error is the reason, in words for the reader.
#[expect(
    deprecated,
    reason = "the other provider, aws-lc, is a large C build for the sake of public pictures"
)]
pub(super) fn fetch(url: &str, caps: Caps) -> Result<Vec<u8>, String> {
    let tls = TlsConfig::builder()
        .unversioned_rustls_crypto_provider(Arc::new(rustls::crypto::ring::default_provider()));
    let config = Agent::config_builder()
        .timeout_global(Some(caps.time))
        .max_redirects(5)
        .user_agent(concat!("Recto/", env!("CARGO_PKG_VERSION")))
        .tls_config(tls.build());
    let response = config.build().new_agent().get(url.replace(' ', "%20")).call();
    let body =
        response.and_then(|response| response.into_body().with_config().limit(caps.bytes).read_to_vec());
    body.map_err(|error| match error {
        Error::Timeout(_) => format!("not loaded within the limit of {} s", caps.time.as_secs()),
        Error::BodyExceedsLimit(_) => format!("larger than the limit of {} MB", caps.bytes / 1_000_000),
        Error::StatusCode(code) => format!("the server answered {code}"),
        Error::HostNotFound => "the server was not found".into(),
        Error::Io(cause) => cause.kind().to_string(),
        other => other.to_string(),
    })
}

#[cfg(test)]
pub mod tests {
    use std::io::{BufRead, BufReader, Read, Write};
    use std::net::TcpListener;
    use std::sync::atomic::{AtomicUsize, Ordering};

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
