//! Addresses that are their own link text: in angle brackets, or bare as on GitHub.

use std::ops::Range;
use std::sync::Arc;

use super::scanner::{Action, Scanner};
use crate::critic;
use crate::document::Target;
use crate::document::store::{LinkData, push};
use crate::grammar::html::{mail_autolink, uri_autolink};

const MAX_HOST: usize = 253;

impl Scanner<'_, '_> {
    fn address(&mut self, range: Range<usize>, trim: u8, scheme: &str) -> usize {
        let written = &self.text[range.start + usize::from(trim)..range.end - usize::from(trim)];
        let target = Arc::new(Target::new([scheme, written].concat()));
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
        let host = self.text[at..].strip_prefix("://")?;
        let start = self.text[..at].trim_end_matches(|letter: char| letter.is_ascii_alphanumeric()).len();
        let schemes = &["http", "https", "ftp"][..if self.rules.bare_addresses { 3 } else { 2 }];
        schemes.iter().find(|scheme| scheme.eq_ignore_ascii_case(&self.text[start..at]))?;
        self.bare_link(start, self.offset_of(host), "")
    }

    /// At the `.` of `www.`.
    #[inline]
    pub(super) fn bare_host(&mut self, at: usize) -> Option<usize> {
        let start = self.text[..at].strip_suffix("www").filter(|_| self.rules.bare_addresses)?.len();
        let before = self.before(start);
        if before.is_whitespace() || "*_~(".contains(before) {
            self.bare_link(start, at + 1, "http://")
        } else {
            None
        }
    }

    fn bare_link(&mut self, start: usize, host: usize, scheme: &str) -> Option<usize> {
        let rest = &self.text[host..];
        let is_in_host = |letter: char| letter.is_alphanumeric() || "-_.".contains(letter);
        let name_end = rest.char_indices().take(MAX_HOST).find(|&(_, letter)| !is_in_host(letter));
        let name = rest[..name_end.map_or(rest.floor_char_boundary(MAX_HOST), |(end, _)| end)]
            .trim_end_matches(['.', '_']);
        let is_valid = name.starts_with(char::is_alphanumeric)
            && !name.rsplit('.').take(2).any(|part| part.contains('_'));
        if !is_valid || self.in_anchor || start < self.claimed() {
            return None;
        }
        let (in_brackets, has_marks) = (self.stacks.brackets.any_open(), self.rules.critic);
        let stop = rest.char_indices().find(|&(index, letter)| {
            letter.is_whitespace()
                || matches!(letter, '<' | '"' | '，' | '。' | '、' | '）')
                || letter == ']' && in_brackets
                || has_marks && letter.is_ascii_punctuation() && critic::marker(&rest[index..]).is_ok()
        });
        let address = trim_trailing(&rest[..stop.map_or(rest.len(), |(end, _)| end)]);
        Some(self.address(start..host + address.len(), 0, scheme))
    }

    /// At the `@` of a mail address.
    pub(super) fn bare_mail(&mut self, at: usize) -> Option<usize> {
        let among = |others: &'static str| {
            move |letter: char| letter.is_ascii_alphanumeric() || others.contains(letter)
        };
        let name_start = self.text[..at].trim_end_matches(among(".-_+")).len();
        let start = self.offset_of(self.text[name_start..].trim_start_matches('_'));
        let rest = &self.text[at + 1..];
        let host = rest[..rest.len() - rest.trim_start_matches(among(".-_")).len()].trim_end_matches('.');
        // Underscores on both sides are emphasis.
        let host = if start > name_start { host.trim_end_matches('_') } else { host };
        let tokens = &self.stacks.tokens;
        let inside = tokens.iter().rev().take_while(|token| token.span.end as usize > start);
        let is_free = inside.clone().all(|token| token.action == Action::Text);
        if start == at || !host.contains('.') || host.ends_with(['-', '_']) || !is_free || self.in_anchor {
            return None;
        }
        self.drop_tokens(tokens.len() - inside.count());
        Some(self.address(start..at + 1 + host.len(), 0, "mailto:"))
    }
}

/// Leaves out what belongs to the sentence: end punctuation, a `)` with no `(`, and an entity.
fn trim_trailing(mut address: &str) -> &str {
    let mut unopened = address.matches(')').count().saturating_sub(address.matches('(').count());
    loop {
        address = address.trim_end_matches(['?', '!', '.', ',', ':', '*', '_', '~', '\'', '>', '”', '’']);
        if unopened > 0 && address.ends_with(')') {
            (address, unopened) = (&address[..address.len() - 1], unopened - 1);
        } else if let Some(name) = address.strip_suffix(';') {
            let before = name.trim_end_matches(|letter: char| letter.is_ascii_alphanumeric());
            address = before.strip_suffix('&').filter(|_| before.len() < name.len()).unwrap_or(name);
        } else {
            return address;
        }
    }
}
