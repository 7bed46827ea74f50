//! Alerts: boxes with a type, a title and perhaps a fold.

/// The five kinds of GitHub alert.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Alert {
    /// `[!NOTE]`
    Note,
    /// `[!TIP]`
    Tip,
    /// `[!IMPORTANT]`
    Important,
    /// `[!WARNING]`
    Warning,
    /// `[!CAUTION]`
    Caution,
}

impl Alert {
    pub(crate) const ALL: [Self; 5] = [Self::Note, Self::Tip, Self::Important, Self::Warning, Self::Caution];

    /// The marker's word in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Note => "note",
            Self::Tip => "tip",
            Self::Important => "important",
            Self::Warning => "warning",
            Self::Caution => "caution",
        }
    }

    /// The kind whose look suits a type of this name, which is in lower case.
    pub(crate) fn nearest_to(name: &str) -> Self {
        Self::of_type(name).unwrap_or(Self::Note)
    }

    /// Whether one of the tools that have boxes knows a type of this name.
    pub(crate) fn is_type(name: &str) -> bool {
        Self::of_type(&name.to_ascii_lowercase()).is_some()
    }

    fn of_type(name: &str) -> Option<Self> {
        Some(match name {
            "note" | "info" | "todo" | "abstract" | "summary" | "tldr" | "quote" | "cite" | "seealso"
            | "details" => Self::Note,
            "tip" | "hint" | "success" | "check" | "done" => Self::Tip,
            "important" | "question" | "help" | "faq" | "example" => Self::Important,
            "warning" | "attention" => Self::Warning,
            "caution" | "danger" | "error" | "failure" | "fail" | "missing" | "bug" => Self::Caution,
            _ => return None,
        })
    }
}

/// What a box with a title is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BoxRole {
    /// It sets a remark apart.
    Alert,
    /// It is one of a set, of which a screen shows one at a time. The set is a division of the class `tabs`.
    Tab,
    /// It gives code a title.
    Listing,
}

/// All that an alert's marker says. Its title, if it has one, is the block's own inlines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Callout<'d> {
    /// The kind that it looks like.
    pub look: Alert,
    /// Its type in lower case: any word, such as `faq`.
    pub name: &'d str,
    /// Whether it starts unfolded, if it can be folded at all.
    pub open: Option<bool>,
    /// Only an alert has a type that is worth showing.
    pub role: BoxRole,
}
