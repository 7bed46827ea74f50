//! Makes an export's pictures, diagrams, code colours and formulas before its text is written.

use recto_media::Colours;
use recto_parser::Math;
use recto_present::code_blocks;
use recto_threads::Ahead;

use crate::job::Job;
use crate::xml;

/// The TeX of a formula, and whether it is displayed.
pub(crate) type Tex = (String, bool);

/// What a writer looks up. `F` is a formula in the format's own terms. The pictures are with the [`Job`].
pub(crate) struct Media<F> {
    pub colours: Colours,
    formulas: Ahead<Tex, Result<F, String>>,
}

impl<F: Clone + Send> Media<F> {
    /// Runs `pictures` meanwhile. The error of `convert` is the reason why a formula stays text.
    pub fn prepare<'d>(
        job: &Job<'d>,
        pictures: impl FnOnce() + Send,
        formulas: impl Iterator<Item = Math<'d>> + Send,
        convert: fn(&Tex) -> Result<F, String>,
    ) -> Self {
        let code = code_blocks(job.document).map(|code| (code.info(), code.text().into()));
        let rest = || {
            let formulas = || Ahead::new(formulas.map(tex_of), job.progress, convert);
            rayon::join(|| Colours::of(code, job.progress), formulas)
        };
        let ((), (colours, formulas)) = rayon::join(pictures, rest);
        Self { colours, formulas }
    }

    /// The formula, or else nothing and a warning.
    pub fn formula(&self, job: &Job, math: Math, offset: usize) -> Option<F> {
        let made = self.formulas.get(&tex_of(math)).into_owned();
        made.map_err(|reason| job.warn_of_formula(offset, &reason)).ok()
    }
}

fn tex_of(math: Math) -> Tex {
    (math.resolved.into(), math.display)
}

/// A well-formed `math` element.
pub(crate) fn mathml((tex, display): &Tex) -> Result<String, String> {
    let element = recto_media::mathml(tex, *display)?;
    if xml::is_well_formed(&element) { Ok(element) } else { Err("it holds text that XML cannot".into()) }
}
