//! Runs Typst over a document's markup.

mod fonts;
mod notes;
mod pages;
mod world;

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

pub use pages::Pages;
use recto_parser::{Document, NoteKind};
use recto_threads::guarded;
use typst::comemo;
use typst::foundations::Bytes;
use typst::syntax::Source;
use typst_kit::fonts::FontStore;
use world::World;

use crate::markup::Markup;
use crate::write::{self, Gallery, Written};
use crate::{Fault, Host, limit};

/// How many typesetters there are. They share Typst's memory of its work.
static ALIVE: AtomicUsize = AtomicUsize::new(0);
/// The most missing characters that each get a warning.
const MAX_MISSING: usize = 20;

/// Sets one document, again and again. What a save has left alone costs little the next time.
pub struct Typesetter {
    main: Option<Source>,
    gallery: Gallery,
}

impl Default for Typesetter {
    fn default() -> Self {
        ALIVE.fetch_add(1, Ordering::Relaxed);
        Self { main: None, gallery: Gallery::default() }
    }
}

impl Drop for Typesetter {
    fn drop(&mut self) {
        if ALIVE.fetch_sub(1, Ordering::Relaxed) == 1 {
            comemo::evict(0);
        }
    }
}

impl Typesetter {
    /// A picture that Typst cannot read is left out, with a warning.
    pub fn set(&mut self, host: &dyn Host) -> Result<Pages, Fault> {
        let rehearses =
            limit::check(host.document())? && self.main.is_none() && is_worth_rehearsing(host.document());
        let mut refused = HashSet::new();
        loop {
            let written = write::document(host, &mut self.gallery, &refused);
            let places = written.picture_offsets.clone();
            let faults = match guarded(|| self.compile(host, written, rehearses)) {
                Ok(Ok(pages)) => return Ok(pages),
                Ok(Err(faults)) => faults,
                Err(message) => vec![Fault { offset: None, message }],
            };
            for fault in faults {
                match fault.offset.filter(|offset| places.contains(offset)) {
                    Some(offset) => {
                        host.warn(offset, format!("this picture is left out: {}", fault.message));
                        refused.insert(offset);
                    }
                    None => return Err(fault),
                }
            }
        }
    }

    /// Frees what only earlier versions needed. That takes a while, so it is best done once the pages are shown.
    pub fn tidy(&self) {
        // Each typesetter's last setting is kept, if they take turns.
        comemo::evict(ALIVE.load(Ordering::Relaxed));
    }

    fn compile(&mut self, host: &dyn Host, written: Written, rehearses: bool) -> Result<Pages, Vec<Fault>> {
        let Written { body: Markup { text, marks, letters, .. }, theme, pictures, .. } = written;
        let fonts = fonts::store(host.document().theme(), letters.keys().copied());
        warn_of_fonts(host, fonts, letters);
        // What the two versions share keeps its spans, and so its place in Typst's memory.
        let main = match self.main.take() {
            Some(mut main) => {
                main.replace(&text);
                main
            }
            None => world::source("main.typ", text),
        };
        let (main, theme) = (&*self.main.insert(main), &world::source("theme.typ", theme));
        let pictures: HashMap<_, _> =
            pictures.into_iter().map(|(name, file)| (name, Bytes::new(file))).collect();
        let (places, progress) = (pages::Places { main: main.clone(), marks }, host.progress());
        let compile = |loose: String, is_rehearsal: bool| {
            let part = world::source("part.typ", format!("#let is-rehearsal = {is_rehearsal}"));
            let settings = [theme, &world::source("loose.typ", loose), &part];
            typst::compile(&World { main, settings, pictures: &pictures, fonts, progress }).output
        };
        let count = host.document().notes(NoteKind::Footnote).len() as u32;
        let output = thread::scope(|scope| {
            // Typst shares its work out only at page breaks. So another core sets the second half by itself, and
            // those paragraphs are then found in Typst's memory.
            if rehearses {
                scope.spawn(|| guarded(|| compile(notes::none_loose(), true).is_ok()));
            }
            notes::settled(count, |loose| compile(loose, false))
        });
        match output {
            Ok(document) => Ok(Pages { document, places }),
            Err(errors) => Err(errors.iter().map(|error| places.fault(error)).collect()),
        }
    }
}

fn is_worth_rehearsing(document: &Document) -> bool {
    document.source().text().len() > 50_000
        && !document.theme().headings.new_page
        && thread::available_parallelism().is_ok_and(|cores| cores.get() > 1)
}

fn warn_of_fonts(host: &dyn Host, fonts: &FontStore, letters: impl IntoIterator<Item = (char, usize)>) {
    let mut missing: Vec<_> =
        letters.into_iter().filter(|&(letter, _)| !fonts::can_show(fonts, letter)).collect();
    missing.sort_by_key(|&(_, offset)| offset);
    for (nth, &(letter, offset)) in missing.iter().enumerate().take(MAX_MISSING) {
        let more = missing.len().checked_sub(MAX_MISSING + 1).filter(|_| nth + 1 == MAX_MISSING);
        let others = more.map_or(String::new(), |more| format!(" or {} later characters", more + 1));
        host.warn(
            offset,
            format!("no font on this computer has {letter} (U+{:04X}){others}", u32::from(letter)),
        );
    }
    let source = host.document().source();
    for names in host.document().theme().faces.all() {
        if !names.iter().any(|name| fonts::has_family(fonts, name)) {
            let offset = source.theme_entry().map_or(0, |entry| entry.offset);
            host.warn(offset, format!("the typeface {} is not installed, so another stands in", names[0]));
        }
    }
}
