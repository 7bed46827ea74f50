//! Addresses that are their own link text: in angle brackets, or bare as on GitHub.

use std::ops::Range;

use super::scanner::{Action, Scanner};
use crate::document::Target;
use crate::document::store::{LinkData, Span, push};
use crate::grammar::address::{self, Stops};
use crate::grammar::html::{mail_autolink, uri_autolink};

impl Scanner<'_, '_> {
    fn address(&mut self, range: Range<usize>, trim: u8, scheme: &str) -> usize {
        let written = &self.text[range.start + usize::from(trim)..range.end - usize::from(trim)];
        let target = match scheme {
            "" => self.written_goal(written, ""),
            _ => Target::new([scheme, written].concat()).into(),
        };
        let data = LinkData { is_bare: true, ..LinkData::new(target, self.base + range.start as u32, false) };
        let link = push(&mut self.output.builder.chunk.links, data);
        self.token(range, Action::Address { link, trim })
    }

    pub(super) fn angle_link(&mut self, at: usize) -> Option<usize> {
        let input = &self.text[at..];
        let uri = uri_autolink(input).map(|(rest, _)| (rest, ""));
        let (rest, scheme) = uri.or_else(|_| mail_autolink(input).map(|(rest, _)| (rest, "mailto:"))).ok()?;
        Some(self.address(at..self.offset_of(rest), 1, scheme))
    }

    /// At the `:` of `https://`.
    #[inline]
    pub(super) fn bare_url(&mut self, at: usize) -> Option<usize> {
        self.text[at..].strip_prefix("://").filter(|_| self.rules.bare_urls)?;
        let start = self.text[..at].trim_end_matches(|letter: char| letter.is_ascii_alphanumeric()).len();
        let stops = self.stops_from(start)?;
        let (rest, _) = address::bare_url(&self.text[start..], self.rules.bare_addresses, stops).ok()?;
        Some(self.address(start..self.offset_of(rest), 0, ""))
    }

    /// At the `.` of `www.`.
    #[inline]
    pub(super) fn bare_host(&mut self, at: usize) -> Option<usize> {
        let start = self.text[..at].strip_suffix("www").filter(|_| self.rules.bare_addresses)?.len();
        let before = self.before(start);
        let stops = self.stops_from(start).filter(|_| before.is_whitespace() || "*_~(".contains(before))?;
        let (rest, _) = address::bare_host(&self.text[start..], stops).ok()?;
        Some(self.address(start..self.offset_of(rest), 0, "http://"))
    }

    /// What would end an address that starts at `start`, unless none can start there.
    fn stops_from(&self, start: usize) -> Option<Stops> {
        let stops = Stops { bracket: self.stacks.brackets.any_open(), critic: self.rules.critic };
        (!self.in_anchor && start >= self.claimed()).then_some(stops)
    }

    /// At the `@` of a mail address.
    pub(super) fn bare_mail(&mut self, at: usize) -> Option<usize> {
        let word = self.text[..at].trim_end_matches(address::is_in_mail_name).len();
        let range = Span::within(self.text, address::bare_mail(&self.text[word..]).ok()?.1).range();
        let tokens = &self.stacks.tokens;
        let inside = tokens.iter().rev().take_while(|token| token.span.end as usize > range.start);
        if self.in_anchor || inside.clone().any(|token| token.action != Action::Text) {
            return None;
        }
        self.drop_tokens(tokens.len() - inside.count());
        Some(self.address(range, 0, "mailto:"))
    }
}
