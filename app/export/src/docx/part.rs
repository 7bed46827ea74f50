//! One file of the package.

pub(super) const NUMBERING: &str = "word/numbering.xml";
pub(super) const RELATIONS: &str = "application/vnd.openxmlformats-package.relationships+xml";

#[derive(Clone)]
pub(super) struct Part {
    pub path: String,
    pub media_type: String,
    pub bytes: Vec<u8>,
}

impl Part {
    pub fn new(path: &str, media_type: &str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { path: path.into(), media_type: media_type.into(), bytes: bytes.into() }
    }

    /// `kind` is the word in its media type.
    pub fn of_word(path: &str, kind: &str, xml: String) -> Self {
        Self::new(
            path,
            &format!("application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}+xml"),
            xml,
        )
    }
}
