//! Tells what an address in a document names.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::Source;
use crate::grammar::address::{Scheme, scheme};

/// What a link or picture points at.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Destination {
    /// An id in the same document, without its `#`.
    Fragment(String),
    /// A local file, which need not exist.
    File {
        /// Where it is, percent-decoded and joined to the document's folder.
        path: PathBuf,
        /// The id after `#`.
        fragment: Option<String>,
    },
    /// An `http` or `https` address.
    Web(String),
    /// A `mailto:` address.
    Mail(String),
    /// A `data:` address.
    Data(String),
    /// Any other scheme, or no address at all.
    Other(String),
}

pub(crate) fn decode_percents(text: &str) -> Cow<'_, str> {
    percent_decode_str(text).decode_utf8().unwrap_or(Cow::Borrowed(text))
}

impl Source {
    /// What `url` names, if it stands at `offset` in the text. A path is taken from the document's
    /// folder or, if nothing is there, from the folder of the included file that holds the offset.
    ///
    /// With [`Options::safe`](crate::Options::safe), a file outside that folder is [`Destination::Other`].
    pub fn destination(&self, url: &str, offset: usize) -> Destination {
        match self.classify(url, offset) {
            Destination::File { path, .. } if self.access.is_out_of_reach(&path) => {
                Destination::Other(url.into())
            }
            destination => destination,
        }
    }

    /// The Markdown file from which a site generator would make the page at `path`, if that can be a page.
    #[doc(hidden)]
    pub fn page_source(path: &Path) -> Option<PathBuf> {
        path.extension().is_none_or(|extension| extension == "html").then(|| path.with_extension("md"))
    }

    /// What a README means by `/docs/guide.md`: a path from the top of its repository.
    fn in_repository(&self, name: &str) -> Option<PathBuf> {
        let below = name.strip_prefix('/')?;
        let folder = self.access.real_folder()?;
        let top =
            folder.ancestors().find(|folder| self.access.exists(&folder.join(".git"))).unwrap_or(folder);
        Some(top.join(below)).filter(|path| self.access.exists(path))
    }

    fn classify(&self, url: &str, offset: usize) -> Destination {
        let url = url.trim();
        let local = match scheme(url).ok().map(|(_, scheme)| scheme) {
            Some(Scheme::Web) => return Destination::Web(url.into()),
            Some(Scheme::Mail) => return Destination::Mail(url.into()),
            Some(Scheme::Data) => return Destination::Data(url.into()),
            Some(Scheme::File) if url[5..].starts_with("///") => {
                &url[if url.get(9..10) == Some(":") { 8 } else { 7 }..]
            }
            None if url.starts_with("//") => return Destination::Web(format!("https:{url}")),
            // Opening a `\\host\share` path would be a network request.
            None if !url.is_empty() && !decode_percents(url).replace('\\', "/").starts_with("//") => url,
            _ => return Destination::Other(url.into()),
        };
        let (name, fragment) = local.split_once('#').map_or((local, None), |(name, id)| (name, Some(id)));
        let fragment = fragment.map(|id| decode_percents(id).into_owned());
        if name.is_empty() {
            return Destination::Fragment(fragment.unwrap_or_default());
        }
        let decoded = decode_percents(name.split('?').next().unwrap_or(name));
        let path = self.folder().join(&*decoded);
        if self.access.exists(&path) {
            return Destination::File { path, fragment };
        }
        let own_file = self.files.get(self.origin(offset).file).and_then(Option::as_deref);
        let beside = own_file.and_then(Path::parent).map(|folder| folder.join(&*decoded));
        match beside.filter(|path| self.access.exists(path)).or_else(|| self.in_repository(&decoded)) {
            Some(path) => Destination::File { path, fragment },
            // The `%`, `?` or `#` may be part of the file's name.
            None if self.access.exists(&self.folder().join(local)) => {
                Destination::File { path: self.folder().join(local), fragment: None }
            }
            None => Destination::File { path, fragment },
        }
    }
}
