//! Tells what an address in a document names.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use percent_encoding::percent_decode_str;

use super::{FileKind, OnShare, Source};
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

/// The text with its `%20` and the like read, unless that gives no UTF-8.
pub fn decode_percents(text: &str) -> Cow<'_, str> {
    percent_decode_str(text).decode_utf8().unwrap_or(Cow::Borrowed(text))
}

impl Source {
    /// What `url` names, if it stands at `offset` in the text. A path is taken from the document's
    /// folder or, if nothing is there, from the folder of the included file that holds the offset.
    ///
    /// With [`Options::safe`](crate::Options::safe), a file outside that folder is [`Destination::Other`].
    pub fn destination(&self, url: &str, offset: usize) -> Destination {
        match self.classify(url, offset).unwrap_or_else(|OnShare| Destination::Other(url.into())) {
            Destination::File { path, .. } if self.access.is_out_of_reach(&path) => {
                Destination::Other(url.into())
            }
            destination => destination,
        }
    }

    /// Why `url` may not be looked up, if it names a file on a network share.
    pub(crate) fn refusal_of(&self, url: &str, offset: usize) -> Option<OnShare> {
        self.classify(url, offset).err()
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
        self.access.find(top, below).ok().filter(|path| self.access.exists(path))
    }

    fn above(&self, name: &str) -> Option<PathBuf> {
        let folder = self.access.real_folder().filter(|_| self.finds_above)?.parent()?;
        self.access.find(folder, name).ok().filter(|path| self.access.exists(path))
    }

    fn classify(&self, url: &str, offset: usize) -> Result<Destination, OnShare> {
        let url = url.trim();
        let local = match scheme(url).ok().map(|(_, scheme)| scheme) {
            Some(Scheme::Web) => return Ok(Destination::Web(url.into())),
            Some(Scheme::Mail) => return Ok(Destination::Mail(url.into())),
            Some(Scheme::Data) => return Ok(Destination::Data(url.into())),
            Some(Scheme::File) if url[5..].starts_with("///") => {
                &url[if url.get(9..10) == Some(":") { 8 } else { 7 }..]
            }
            Some(Scheme::File) if url[5..].starts_with("//") => &url[5..],
            None if url.starts_with("//") => return Ok(Destination::Web(format!("https:{url}"))),
            None if !url.is_empty() => url,
            _ => return Ok(Destination::Other(url.into())),
        };
        let (name, fragment) = local.split_once('#').map_or((local, None), |(name, id)| (name, Some(id)));
        let fragment = fragment.map(|id| decode_percents(id).into_owned());
        if name.is_empty() {
            return Ok(Destination::Fragment(fragment.unwrap_or_default()));
        }
        // The `%`, `?` or `#` may be part of the file's name.
        let as_written = self.access.find(self.base_at(offset), local)?;
        let decoded = decode_percents(name.split('?').next().unwrap_or(name));
        let path = self.access.find(self.base_at(offset), &decoded)?;
        let own = self.path_at(offset);
        let page = || self.project.find_page(&decoded, own.filter(|_| self.finds_pages)?);
        match self.access.kind(&path) {
            Some(FileKind::Folder) => {
                return Ok(Destination::File { path: page().unwrap_or(path), fragment });
            }
            Some(_) => return Ok(Destination::File { path, fragment }),
            None => {}
        }
        let beside = own.and_then(Path::parent).and_then(|folder| self.access.find(folder, &decoded).ok());
        let found = beside
            .filter(|path| self.access.exists(path))
            .or_else(page)
            .or_else(|| self.above(&decoded))
            .or_else(|| self.in_repository(&decoded))
            .or_else(|| self.find_note(&decoded, own.filter(|_| self.finds_notes)));
        Ok(match found {
            Some(path) => Destination::File { path, fragment },
            None if self.access.exists(&as_written) => Destination::File { path: as_written, fragment: None },
            None => Destination::File { path, fragment },
        })
    }
}
