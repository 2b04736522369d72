//! Makes strings that match a pattern, or nearly do.

use crate::pattern::{Item, Pattern};
use crate::quote::distinct;
use oxgrep_syntax::Kind;
use std::collections::HashMap;

const MATCHES: usize = 60;
const LONGEST: usize = 200;
/// Nested repeats multiply, so a sample is cut short after this many items.
const MOST_STEPS: usize = 400;
const MOST_ROUNDS: u32 = 40;

/// Shortest first, and the same every time.
pub(crate) fn subjects(pattern: &Pattern) -> Vec<String> {
    let named = pattern.root().all().filter_map(Item::character);
    let favourites = distinct("ab12".chars().chain(named).chain([' ']));
    let mut sampler = Sampler { state: 20011, favourites, steps_left: 0, captured: HashMap::new() };
    let matches = Vec::from_iter((0..MATCHES).map(|_| sampler.whole_match(pattern)));
    let fillers = Vec::from_iter((0..MATCHES).map(|_| sampler.filler()));
    let shapes = |at: usize| {
        let (one, other, filler) = (&*matches[at], &*matches[MATCHES - 1 - at], &*fillers[at]);
        [
            [one, "", ""],
            [filler, one, ""],
            [one, filler, ""],
            [one, other, ""],
            [one, " ", other],
            ["b ", one, ""],
            [one, " b", ""],
        ]
    };
    let of_shape = |shape| (0..MATCHES).map(move |at| shapes(at)[shape as usize].concat());
    let mut subjects = distinct((0..7_u8).flat_map(of_shape));
    subjects.retain(|subject| subject.chars().count() <= LONGEST);
    subjects.sort_by_key(|subject| subject.chars().count());
    subjects
}

struct Sampler {
    state: u64,
    /// A few plain characters and those that the pattern names, so that its parts compete for them.
    favourites: Vec<char>,
    steps_left: usize,
    captured: HashMap<usize, String>,
}

impl Sampler {
    /// Lehmer's generator.
    fn below(&mut self, limit: usize) -> usize {
        const MODULUS: u64 = (1 << 31) - 1;
        self.state = self.state * 48271 % MODULUS;
        (self.state * limit as u64 / MODULUS) as usize
    }

    fn filler(&mut self) -> String {
        let length = 1 + self.below(2);
        let places = Vec::from_iter((0..length).map(|_| self.below(self.favourites.len())));
        places.into_iter().map(|place| self.favourites[place]).collect()
    }

    fn whole_match(&mut self, pattern: &Pattern) -> String {
        (self.steps_left, self.captured) = (MOST_STEPS, HashMap::new());
        self.sample(pattern.root())
    }

    fn sample(&mut self, item: Item) -> String {
        let Some(steps_left) = self.steps_left.checked_sub(1) else { return String::new() };
        self.steps_left = steps_left;
        if let Some((repeat, body)) = item.repeat() {
            let rounds = repeat.min.saturating_add(self.below(3) as u32).min(MOST_ROUNDS);
            return (0..rounds.min(repeat.max.unwrap_or(rounds)))
                .map(|_| self.sample(body))
                .collect();
        }
        if let Kind::Reference { target, is_call: false } = item.kind {
            let text = target.parse().ok().and_then(|number| self.captured.get(&number));
            return text.cloned().unwrap_or_default();
        }
        if !item.is_plain_group() {
            let members = self.likely_members(item.members());
            return (!members.is_empty())
                .then(|| members[self.below(members.len())])
                .into_iter()
                .collect();
        }
        let items = item.branches().swap_remove(self.below(item.children.len()));
        let text: String = items.into_iter().map(|item| self.sample(item)).collect();
        self.captured.extend(item.capture_number().map(|number| (number, text.clone())));
        text
    }

    fn likely_members(&self, members: &[char]) -> Vec<char> {
        let liked = members.iter().copied().filter(|member| self.favourites.contains(member));
        let plain = members.iter().copied().filter(|member| matches!(member, ' '..='~')).take(2);
        let choices = [liked.collect(), plain.collect(), members.to_vec()];
        choices.into_iter().find(|choice| !choice.is_empty()).unwrap_or_default()
    }
}
