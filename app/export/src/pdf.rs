//! PDF. The pages are set by `recto-pdf`, which gets from the job what all formats share.

use std::io::{self, Write};

use recto_media::{Kind, Picture};
use recto_parser::{Document, Link, Verbatim};
use recto_pdf::{Fault, Host, Pages, Shared, Typesetter};
use recto_present::{Chapters, NoteOrder};
use recto_threads::Progress;

use crate::job::Job;
use crate::{Format, Settings};

const ACCEPTED: &[Kind] = &[Kind::Png, Kind::Jpeg, Kind::Svg, Kind::Pdf];

pub(crate) fn write(job: &Job, out: &mut dyn Write) -> io::Result<()> {
    let failure = |fault| io::Error::other(described(job.document, fault));
    let pages = set(job, &mut Typesetter::default()).map_err(failure)?;
    job.progress.begin("Writing");
    let now = job.now.0;
    let time = (now.year(), [now.month(), now.day(), now.hour(), now.minute(), now.second()]);
    out.write_all(&pages.pdf(time).map_err(failure)?)
}

/// The pages that a PDF file would have, or else why it cannot be made.
pub fn pages(document: &Document, typesetter: &mut Typesetter, progress: &Progress) -> Result<Pages, String> {
    let settings = Settings::new(Format::Pdf);
    let job = Job::new(document, &settings, None, progress);
    set(&job, typesetter).map_err(|fault| described(document, fault))
}

fn set(job: &Job, typesetter: &mut Typesetter) -> Result<Pages, Fault> {
    job.warn_of_raw_tex();
    job.preload_pictures(ACCEPTED);
    job.progress.begin("Typesetting");
    typesetter.set(job)
}

fn described(document: &Document, Fault { offset, message }: Fault) -> String {
    match offset {
        Some(offset) => format!("{}: this cannot be typeset: {message}", document.source().locate(offset)),
        None => message,
    }
}

impl Host for Job<'_> {
    fn document(&self) -> &Document {
        self.document
    }

    fn chapters(&self) -> &Chapters {
        self.chapters()
    }

    fn note_order(&self) -> &NoteOrder {
        self.note_order()
    }

    fn id_named_by<'h>(&'h self, link: Link<'h>) -> Option<&'h str> {
        Job::id_named_by(self, link)
    }

    fn picture(&self, url: &str, offset: usize, description: &str) -> Result<Shared, String> {
        let attachment = self.picture(url, offset, ACCEPTED).map_err(|missing| missing.label(description))?;
        if attachment.picture.kind == Kind::Svg {
            self.warn_of_shortfall(&attachment.picture, &attachment.name, offset);
        }
        Ok(attachment)
    }

    fn diagram(&self, code: Verbatim, offset: usize) -> Option<Shared> {
        Some(self.diagram(code, offset, ACCEPTED)?)
    }

    fn drawings(&self) -> Vec<(Picture, bool)> {
        self.preloaded_drawings()
    }

    fn warn(&self, offset: usize, message: String) {
        self.warn(offset, message);
    }

    fn progress(&self) -> &Progress {
        self.progress
    }
}
