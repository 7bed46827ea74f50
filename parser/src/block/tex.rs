//! Lines of raw TeX, and the lists of contents, figures and tables that TeX or the metadata asks for.

use super::line::Line;
use super::{Parser, Started, Step};
use crate::Metadata;
use crate::document::classes::{LIST_OF_FIGURES, LIST_OF_TABLES};
use crate::document::store::{BlockTag, NONE, Run, RunKind, Span, Tree, push};
use crate::grammar::raw_tex::{self, Meaning};
use crate::grammar::tex;

/// Adds a list of figures or tables. Its one paragraph is filled when they have their numbers.
fn add_list(tree: &mut Tree, class: &str, span: Span, parent: u32) {
    let block = tree.add(BlockTag::Division { align: None }, span, parent, NONE);
    tree.blocks[block as usize].attributes = push(&mut tree.attributes, vec![("class".into(), class.into())]);
    let run = push(&mut tree.runs, Run::new(span, RunKind::Built));
    tree.add(BlockTag::Paragraph, span, block, run);
    tree.close(block, span.end);
}

/// The lists that the metadata puts before a text that starts at `start`.
pub(crate) fn opening_lists(metadata: &Metadata, start: usize) -> Tree {
    let (mut tree, span) = (Tree::default(), Span::new(start, start));
    if metadata.is_on(&["toc", "table-of-contents"]) {
        let last = metadata.get("toc-depth").and_then(|depth| depth.parse().ok()).unwrap_or(3u8).clamp(1, 6);
        tree.add(BlockTag::Contents { top: 1, last }, span, NONE, NONE);
    }
    for (key, class) in [("lof", LIST_OF_FIGURES), ("lot", LIST_OF_TABLES)] {
        if metadata.is_on(&[key]) {
            add_list(&mut tree, class, span, NONE);
        }
    }
    tree
}

impl<'a> Parser<'a> {
    pub(super) fn start_tex(&mut self, line: &mut Line<'a>) -> Step<Started> {
        if !self.rules.raw_tex || self.in_cell || self.in_formula() {
            return Ok(Started::Nothing);
        } else if let Started::Container = self.start_known_command(line)? {
            return Ok(Started::Container);
        }
        let input = self.ahead(line.content);
        if !self.in_paragraph()
            && let Ok((rest, _)) = tex::definition(line.rest())
            && rest.trim_ascii().is_empty()
        {
            return self.open_tex(line, line.end, true);
        }
        let mut end = None;
        let mut rest = input;
        // Within a paragraph, a command is one of its words.
        while let Some(after) = self.tex_lines(rest, end.is_some() || !self.in_paragraph()) {
            end = Some(self.text.len() - after.len());
            rest = self.ahead(self.text.len() - after.len()).strip_prefix('\n').unwrap_or_default();
        }
        end.map_or(Ok(Started::Nothing), |end| self.open_tex(line, end, false))
    }

    /// Whether the open paragraph has a dollar sign, or a pair of them, that is yet to be closed.
    fn in_formula(&self) -> bool {
        const MAX_LINES: usize = 100;
        let lines = self.lines.iter().rev().take(MAX_LINES).map(|&line| self.slice(line));
        let signs = |line: &str| line.replace(r"\$", "").replace("$$", "$").matches('$').count();
        self.in_paragraph() && lines.map(signs).sum::<usize>() % 2 == 1
    }

    /// What follows the environment, or the line of commands, that `input` opens with.
    fn tex_lines(&mut self, input: &'a str, takes_commands: bool) -> Option<&'a str> {
        let Ok((_, name)) = raw_tex::opener(input) else {
            let is_setting = takes_commands && tex::definition(input.lines().next()?).is_err();
            return is_setting.then(|| raw_tex::settings(input).ok())?.map(|(rest, _)| rest);
        };
        const MAX_UNCLOSED: usize = 16;
        if self.unclosed_environments.len() == MAX_UNCLOSED || self.unclosed_environments.contains(&name) {
            return None;
        }
        let after = raw_tex::environment(input).and_then(|(rest, _)| raw_tex::line_end(rest));
        self.unclosed_environments.extend(after.is_err().then_some(name));
        after.ok().map(|(rest, _)| rest)
    }

    /// A page break or a list, which others may follow on its line.
    fn start_known_command(&mut self, line: &mut Line<'a>) -> Step<Started> {
        let Ok((_, call)) = raw_tex::call(line.rest()) else { return Ok(Started::Nothing) };
        let (span, meaning) = (Span::within(self.text, call.whole), call.meaning());
        if !matches!(meaning, Meaning::PageBreak | Meaning::Contents | Meaning::Figures | Meaning::Tables) {
            return Ok(Started::Nothing);
        }
        self.begin_block()?;
        let parent = self.top().block;
        match meaning {
            Meaning::Figures => add_list(&mut self.tree, LIST_OF_FIGURES, span, parent),
            Meaning::Tables => add_list(&mut self.tree, LIST_OF_TABLES, span, parent),
            Meaning::Contents => drop(self.add(BlockTag::Contents { top: 1, last: 3 }, span, NONE)),
            _ => drop(self.add(BlockTag::PageBreak, span, NONE)),
        }
        line.skip_marker(call.whole.len());
        Ok(Started::Container)
    }
}
