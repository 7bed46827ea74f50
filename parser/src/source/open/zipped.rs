//! A stranger's zip file in memory, which cannot unpack to more than the limit.

use std::io::{self, Cursor, ErrorKind, Read};

use zip::ZipArchive;

/// The most bytes that the files of a bundle, or of another zip file, may have together.
pub const MAX_BUNDLE: usize = 256 << 20;

/// A file within a [`Zipped`].
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    index: usize,
    pub(super) length: u64,
    pub(super) checksum: u32,
}

/// Each file is unpacked only when it is asked for.
#[derive(Debug)]
pub struct Zipped(ZipArchive<Cursor<Vec<u8>>>);

impl Zipped {
    /// Also gives the files, by the names that they have been packed with.
    /// Fails with [`ErrorKind::FileTooLarge`] if they are past the limit.
    pub fn open(bytes: Vec<u8>) -> io::Result<(Self, Vec<(String, Entry)>)> {
        let archive = ZipArchive::new(Cursor::new(bytes)).map_err(io::Error::other)?;
        let (mut files, mut total) = (Vec::new(), 0_u64);
        for index in 0..archive.len() {
            let file = archive.by_index_data(index).map_err(io::Error::other)?;
            total = total.saturating_add(file.size());
            // macOS writes names in UTF-8 without saying so.
            let name = match str::from_utf8(file.name_raw()) {
                Ok(name) => Some(name.to_owned()),
                Err(_) => file.name().ok().map(String::from),
            };
            let entry = Entry { index, length: file.size(), checksum: file.crc32() };
            files.extend(name.filter(|_| file.is_file()).map(|name| (name, entry)));
        }
        match total > MAX_BUNDLE as u64 {
            true => Err(ErrorKind::FileTooLarge.into()),
            false => Ok((Self(archive), files)),
        }
    }

    /// Reads no more than the length that the entry claims.
    pub fn unpack(&mut self, Entry { index, length, .. }: Entry) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.0.by_index(index).map_err(io::Error::other)?.take(length + 1).read_to_end(&mut bytes)?;
        match bytes.len() as u64 > length {
            true => Err(io::Error::other("an entry is larger than it says, and could run past the limit")),
            false => Ok(bytes),
        }
    }
}
