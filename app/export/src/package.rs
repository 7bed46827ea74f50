//! The zip container that EPUB, OpenDocument and TextPack share.

use std::io::{self, Cursor, Write};

use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, DateTime, System, ZipWriter};

use crate::clock::Timestamp;

/// Deflating these again takes time and saves nothing.
const COMPRESSED: [&str; 5] = [".png", ".jpg", ".jpeg", ".gif", ".webp"];

/// A zip file whose bytes depend only on what is added to it.
pub(crate) struct Package {
    /// The first error takes the writer's place, and [`Self::finish`] gives it.
    zip: io::Result<ZipWriter<Cursor<Vec<u8>>>>,
    options: SimpleFileOptions,
}

impl Package {
    /// EPUB and OpenDocument want `mimetype` first and uncompressed, so that it lies at a fixed offset.
    pub fn new(media_type: &str, time: Timestamp) -> Self {
        let mut package = Self::bare(time);
        package.add("mimetype", media_type);
        package
    }

    /// One with no entry yet.
    pub fn bare(Timestamp(time): Timestamp) -> Self {
        let [month, day, hour, minute, second] =
            [time.month(), time.day(), time.hour(), time.minute(), time.second()].map(i8::unsigned_abs);
        // A time that zip cannot hold becomes its earliest.
        let modified =
            DateTime::from_date_and_time(time.year().unsigned_abs(), month, day, hour, minute, second);
        let options = SimpleFileOptions::default()
            .last_modified_time(modified.unwrap_or_default())
            .system(System::Unix);
        Self { zip: Ok(ZipWriter::new(Cursor::default())), options }
    }

    pub fn add(&mut self, name: &str, bytes: impl AsRef<[u8]>) {
        let is_stored = name == "mimetype" || COMPRESSED.iter().any(|extension| name.ends_with(extension));
        let method = if is_stored { CompressionMethod::Stored } else { CompressionMethod::Deflated };
        let Ok(zip) = &mut self.zip else { return };
        let started = zip.start_file(name, self.options.compression_method(method)).map_err(io::Error::from);
        if let Err(error) = started.and_then(|()| zip.write_all(bytes.as_ref())) {
            self.zip = Err(error);
        }
    }

    pub fn finish(self) -> io::Result<Vec<u8>> {
        Ok(self.zip?.finish()?.into_inner())
    }
}
