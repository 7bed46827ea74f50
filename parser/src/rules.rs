//! The one table in which dialects differ. Each rule is named for the behaviour that it turns on.

use crate::{Dialect, Options, RawHtml};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tables {
    None,
    /// One header row, which sets the width.
    GitHub,
    /// Spans, several header rows and bodies, captions.
    MultiMarkdown,
    /// GitHub's, and those that are drawn in columns, all with captions.
    Pandoc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pairing {
    /// CommonMark's delimiter runs.
    Runs,
    /// MultiMarkdown's single tokens, which never pair across a bracket.
    Tokens,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rules {
    // Before parsing.
    pub front_matter: bool,
    /// Between `+++` lines.
    pub toml_front_matter: bool,
    pub bare_metadata: bool,
    /// `% Title`, Markdown in titles, YAML further down, and keys that ask for lists such as `toc`.
    pub pandoc_metadata: bool,
    /// An unfenced opening whose keys are all unknown, or everyday words, is text as well.
    pub shows_unknown_keys: bool,
    pub includes: bool,
    /// Only a Markdown file can be included, and only by a line that holds nothing else and is not code.
    pub chapter_lines: bool,
    pub critic: bool,
    /// `%%comments%%` and `^block-ids` are cut, and `![[embeds]]` of notes are included.
    pub note_edits: bool,
    /// A link may name a page as a web site does: from the root, or with no extension.
    pub finds_pages: bool,
    /// A path may start from the folder above, in which a thesis is built.
    pub finds_above: bool,

    // Blocks.
    pub fences: bool,
    pub indented_code: bool,
    /// `title="main.rs"` after a fence.
    pub fence_titles: bool,
    /// A fence of this length or more closes any longer one.
    pub longest_fence: usize,
    /// Code that the source ends in gets the line end that it lacks.
    pub completes_last_line: bool,
    pub tables: Tables,
    pub any_digit_interrupts_paragraphs: bool,
    pub markers_mix_in_a_list: bool,
    /// No heading, quote or list starts directly below a line of prose, except a list within a list.
    pub blocks_need_a_blank: bool,
    /// What follows a `<div>` or the like on the next line is Markdown.
    pub markdown_in_html: bool,
    /// One tab, or four spaces, is one level, whatever the width of the marker before it.
    pub indents_by_tab_stop: bool,
    pub equals_make_a_rule: bool,
    /// A lone `#` parts two scenes, as in a manuscript, and is no empty heading.
    pub hash_makes_a_rule: bool,
    pub closing_hashes_need_no_space: bool,
    /// Unless `<!--` stands alone on its line, a `-->` right after a blank line does not close it.
    pub comments_can_fail: bool,
    /// A definition is one line. Text directly below it is its overflow, and is dropped.
    pub definitions_are_single_lines: bool,
    pub definition_lists: bool,
    /// `~` opens a definition, as `:` does.
    pub tilde_definitions: bool,
    /// `a.`, `iv)`, `(1)` and `(@)`.
    pub lettered_lists: bool,
    /// Lines that open with `|` keep their ends and their indents.
    pub line_blocks: bool,
    /// `::: {#id .class}`
    pub fenced_divs: bool,
    /// TeX's commands and environments, with no fence or backticks.
    pub raw_tex: bool,
    /// A heading's id is its words from the first letter on, and `[Its Title]` links to it.
    pub ids_from_first_letter: bool,
    /// `*[UN]: United Nations`
    pub starred_abbreviations: bool,
    pub contents_marker: bool,
    /// `[TOC]`.
    pub contents_word: bool,
    pub task_lists: bool,
    pub any_task_mark: bool,
    pub alerts: bool,
    /// Alerts of any type, with a title and a fold.
    pub callouts: bool,
    /// `!!!`, `???`, `===`, `:::` and `///`.
    pub boxes: bool,
    /// MDX: components, imports, exports and comments.
    pub components: bool,
    pub page_breaks: bool,
    /// `List<String>` is text.
    pub tags_can_be_words: bool,

    // Inlines.
    pub pairing: Pairing,
    pub links_nest: bool,
    /// A label that is not defined as written may match by its letters and digits.
    pub labels_match_loosely: bool,
    pub link_attributes: bool,
    /// `{#id .class key=value}` after a heading or an inline.
    pub attribute_lists: bool,
    /// `[words]{.class}`, and attributes on headings, code fences and formulas.
    pub spans: bool,
    /// `[@key]` and `@fig:label`.
    pub citations: bool,
    /// The notes in a table's caption are numbered before those in its rows, though it is written below them.
    pub captions_first: bool,
    /// `{{ name }}` and `{% tag %}` are kept as written.
    pub template_tags: bool,
    /// A path may hold spaces.
    pub spaced_paths: bool,
    /// Of two pictures for light and dark pages, only the first is shown.
    pub themed_pictures: bool,
    /// `++ctrl+c++`, and `H~2~O` inside a word.
    pub keys_and_subscripts: bool,
    pub wiki_links: bool,
    pub hash_tags: bool,
    /// `^[A note.]`
    pub caret_notes: bool,
    pub line_breaks: bool,
    pub emoji: bool,
    pub highlights: bool,
    pub highlights_in_words: bool,
    /// Punctuation next to Chinese, Japanese or Korean text does not stop emphasis.
    pub cjk_emphasis: bool,
    pub code_is_trimmed: bool,
    /// What a backslash and a space stand for, if they are an escape.
    pub escaped_space: Option<char>,
    pub footnotes: bool,
    /// Citations, glossary terms, abbreviations, and notes written inline.
    pub scholarly_notes: bool,
    pub variables: bool,
    pub cross_references: bool,
    pub figures: bool,
    pub raw_source: bool,
    pub math: bool,
    /// A formula may touch a word, as in `CO$_2$`, and a displayed one may have space on one side only.
    pub math_in_words: bool,
    pub bracket_math: bool,
    /// `\(x\)`, `\[x\]` and bare environments, where they hold math.
    pub tex_delimiters: bool,
    pub scripts: bool,
    /// `x^2` needs no closer.
    pub open_scripts: bool,
    /// Whether `3~5` is a range as `18~22` is, and not MultiMarkdown's subscript.
    pub digits_make_a_range: bool,
    pub strikethrough: bool,
    pub bare_urls: bool,
    /// `www.` hosts, `ftp://` and mail addresses as well.
    pub bare_addresses: bool,
    /// Backticks may open a quotation that two apostrophes close.
    pub backtick_quotes: bool,
    pub smart: bool,
    pub lone_apostrophes: bool,
}

const COMMONMARK: Rules = Rules {
    pandoc_metadata: false,
    tilde_definitions: false,
    lettered_lists: false,
    line_blocks: false,
    fenced_divs: false,
    raw_tex: false,
    ids_from_first_letter: false,
    spans: false,
    citations: false,
    captions_first: false,
    open_scripts: false,
    toml_front_matter: false,
    note_edits: false,
    finds_pages: false,
    finds_above: false,
    indented_code: true,
    fence_titles: false,
    contents_word: false,
    any_task_mark: false,
    boxes: false,
    components: false,
    attribute_lists: false,
    template_tags: false,
    spaced_paths: false,
    themed_pictures: false,
    keys_and_subscripts: false,
    wiki_links: false,
    hash_tags: false,
    caret_notes: false,
    line_breaks: false,
    emoji: false,
    highlights: false,
    highlights_in_words: false,
    cjk_emphasis: false,
    tex_delimiters: false,
    front_matter: false,
    bare_metadata: false,
    shows_unknown_keys: false,
    includes: false,
    chapter_lines: false,
    critic: false,
    fences: true,
    longest_fence: usize::MAX,
    completes_last_line: true,
    tables: Tables::None,
    any_digit_interrupts_paragraphs: false,
    markers_mix_in_a_list: false,
    blocks_need_a_blank: false,
    markdown_in_html: false,
    indents_by_tab_stop: false,
    equals_make_a_rule: false,
    hash_makes_a_rule: false,
    closing_hashes_need_no_space: false,
    comments_can_fail: false,
    definitions_are_single_lines: false,
    definition_lists: false,
    starred_abbreviations: false,
    contents_marker: false,
    task_lists: false,
    alerts: false,
    callouts: false,
    page_breaks: false,
    tags_can_be_words: false,
    pairing: Pairing::Runs,
    links_nest: false,
    labels_match_loosely: false,
    link_attributes: false,
    code_is_trimmed: false,
    escaped_space: None,
    footnotes: false,
    scholarly_notes: false,
    variables: false,
    cross_references: false,
    figures: false,
    raw_source: false,
    math: false,
    math_in_words: false,
    bracket_math: false,
    scripts: false,
    digits_make_a_range: false,
    strikethrough: false,
    bare_urls: false,
    bare_addresses: false,
    backtick_quotes: false,
    smart: false,
    lone_apostrophes: false,
};

const GFM: Rules = Rules {
    front_matter: true,
    tables: Tables::GitHub,
    task_lists: true,
    alerts: true,
    footnotes: true,
    math: true,
    strikethrough: true,
    bare_urls: true,
    bare_addresses: true,
    ..COMMONMARK
};

const OBSIDIAN: Rules = Rules {
    note_edits: true,
    any_task_mark: true,
    wiki_links: true,
    hash_tags: true,
    caret_notes: true,
    line_breaks: true,
    highlights_in_words: true,
    ..GFM.with_habits()
};

const SITE: Rules = Rules {
    fence_titles: true,
    boxes: true,
    definition_lists: true,
    starred_abbreviations: true,
    keys_and_subscripts: true,
    components: true,
    tags_can_be_words: true,
    attribute_lists: true,
    template_tags: true,
    ..GFM.with_habits()
};

const PANDOC: Rules = Rules {
    tables: Tables::Pandoc,
    pandoc_metadata: true,
    finds_above: true,
    math_in_words: true,
    blocks_need_a_blank: true,
    markdown_in_html: true,
    definition_lists: true,
    tilde_definitions: true,
    lettered_lists: true,
    line_blocks: true,
    fenced_divs: true,
    fence_titles: true,
    raw_tex: true,
    ids_from_first_letter: true,
    labels_match_loosely: true,
    attribute_lists: true,
    spans: true,
    citations: true,
    captions_first: true,
    caret_notes: true,
    figures: true,
    raw_source: true,
    scripts: true,
    smart: true,
    escaped_space: Some('\u{a0}'),
    bare_addresses: false,
    ..GFM.with_habits()
};

const MARKDOWN: Rules = Rules {
    fences: false,
    completes_last_line: false,
    any_digit_interrupts_paragraphs: true,
    markers_mix_in_a_list: true,
    indents_by_tab_stop: true,
    equals_make_a_rule: true,
    closing_hashes_need_no_space: true,
    comments_can_fail: true,
    definitions_are_single_lines: true,
    pairing: Pairing::Tokens,
    links_nest: true,
    labels_match_loosely: true,
    code_is_trimmed: true,
    escaped_space: Some(' '),
    ..COMMONMARK
};

const MULTIMARKDOWN: Rules = Rules {
    front_matter: true,
    bare_metadata: true,
    includes: true,
    critic: true,
    fences: true,
    longest_fence: 5,
    completes_last_line: true,
    tables: Tables::MultiMarkdown,
    definitions_are_single_lines: false,
    definition_lists: true,
    contents_marker: true,
    task_lists: true,
    alerts: true,
    link_attributes: true,
    escaped_space: Some('\u{a0}'),
    footnotes: true,
    scholarly_notes: true,
    variables: true,
    cross_references: true,
    figures: true,
    raw_source: true,
    math: true,
    bracket_math: true,
    scripts: true,
    open_scripts: true,
    strikethrough: true,
    bare_urls: true,
    backtick_quotes: true,
    smart: true,
    ..MARKDOWN
};

impl Rules {
    /// The rules for a text about which nothing is known.
    pub fn of(options: &Options) -> Self {
        Self::chosen(options, Dialect::default())
    }

    /// `choice` is the dialect that [`Dialect::Auto`] stands for.
    pub fn chosen(options: &Options, choice: Dialect) -> Self {
        let rules = match options.dialect {
            Dialect::Auto => Self::named(choice).with_habits(),
            named => Self::named(named),
        };
        Self {
            smart: rules.smart && options.smart,
            includes: rules.includes && options.includes,
            chapter_lines: rules.chapter_lines && options.includes,
            line_breaks: rules.line_breaks || options.line_breaks,
            shows_unknown_keys: options.typeset,
            page_breaks: options.typeset,
            digits_make_a_range: options.typeset || !rules.open_scripts,
            tags_can_be_words: rules.tags_can_be_words
                || options.typeset
                || options.safe
                || options.html == RawHtml::Interpret,
            lone_apostrophes: options.lone_apostrophes,
            ..rules
        }
    }

    fn named(dialect: Dialect) -> Self {
        match dialect {
            Dialect::MultiMarkdown | Dialect::Auto => MULTIMARKDOWN,
            Dialect::Markdown => MARKDOWN,
            Dialect::CommonMark => COMMONMARK,
            Dialect::Gfm => GFM,
            Dialect::Obsidian => OBSIDIAN,
            Dialect::Site => SITE,
            Dialect::Pandoc => PANDOC,
        }
    }

    /// Adds what writers of every dialect use, and what could hardly be meant as anything else.
    const fn with_habits(self) -> Self {
        Self {
            front_matter: true,
            toml_front_matter: true,
            finds_pages: true,
            chapter_lines: !self.includes,
            hash_makes_a_rule: true,
            contents_word: true,
            callouts: true,
            spaced_paths: true,
            themed_pictures: true,
            emoji: true,
            highlights: true,
            cjk_emphasis: true,
            tex_delimiters: true,
            ..self
        }
    }
}
