//! The ids that are taken.

use foldhash::HashMap;

use crate::document::Goal;
use crate::source::decode_percents;

/// Lists each id that was asked for with the last suffix that a namesake got. Those with a suffix follow from that.
#[derive(Debug, Default)]
pub(crate) struct Ids(HashMap<String, u32>);

impl Ids {
    /// Takes `wanted` or, as GitHub does, the first free one of `wanted-1`, `wanted-2` and so on.
    pub(super) fn claim(&mut self, wanted: &str) -> String {
        let wanted = if wanted.is_empty() { "section" } else { wanted };
        let mut suffix = self.0.get(wanted).copied();
        if suffix.is_none() {
            self.0.insert(wanted.into(), 0);
            if !self.is_namesake(wanted) {
                return wanted.into();
            }
        }
        let id = loop {
            let next = suffix.insert(suffix.unwrap_or(0) + 1);
            let id = [wanted, "-", &next.to_string()].concat();
            if !self.0.contains_key(&id) {
                break id;
            }
        };
        self.0.get_mut(wanted).into_iter().zip(suffix).for_each(|(last, suffix)| *last = suffix);
        id
    }

    /// Takes `id` if it is free, and says whether it was.
    pub(super) fn try_claim(&mut self, id: &str) -> bool {
        !self.is_taken(id) && self.0.insert(id.into(), 0).is_none()
    }

    /// The id that a link names, if it is a fragment and nothing has that id.
    pub(super) fn unknown_fragment(&self, goal: &Goal) -> Option<String> {
        Some(decode_percents(&goal.fragment()?[1..])).filter(|id| !self.is_taken(id)).map(String::from)
    }

    fn is_taken(&self, id: &str) -> bool {
        self.0.contains_key(id) || self.is_namesake(id)
    }

    /// Whether `id` is another with a suffix that has been given out.
    fn is_namesake(&self, id: &str) -> bool {
        let (name, digits) = id.split_at(id.trim_end_matches(|last: char| last.is_ascii_digit()).len());
        let suffix = digits.parse::<u32>().ok().filter(|_| !digits.starts_with('0'));
        name.strip_suffix('-').zip(suffix).is_some_and(|(name, suffix)| self.0.get(name) >= Some(&suffix))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;

    #[test]
    fn each_claim_gets_the_first_free_id() {
        let names = ["a", "a-1", "a-2", "a-1-1", "a-01", "a-0", "a-3-2", "a-", "1", "-1"];
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..500 {
            let (mut ids, mut taken) = (Ids::default(), HashSet::new());
            for _ in 0..12 {
                let name = names[random.usize(..names.len())];
                if random.u8(..4) == 0 {
                    assert_eq!(ids.try_claim(name), taken.insert(name.to_owned()));
                    continue;
                }
                let mut all = [name.to_owned()].into_iter().chain((1..).map(|nth| format!("{name}-{nth}")));
                assert_eq!(Some(ids.claim(name)), all.find(|id| taken.insert(id.clone())));
            }
        }
    }
}
