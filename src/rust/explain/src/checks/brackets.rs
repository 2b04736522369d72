//! A set in square brackets, as a list of members that can be written anew.

use crate::pattern::Item;
use oxgrep_syntax::Kind;

pub(super) struct Bracket<'p> {
    pub set: Item<'p>,
    pub members: Vec<Item<'p>>,
    /// How each member is written on its own.
    pub texts: Vec<String>,
}

impl<'p> Bracket<'p> {
    pub fn new(set: Item<'p>) -> Self {
        let members = Vec::from_iter(set.children());
        let text = |member: &Item| match member.is_quoted {
            true => format!(r"\Q{}\E", member.text()),
            false => member.text().to_owned(),
        };
        Self { set, texts: members.iter().map(text).collect(), members }
    }

    /// The place of each range among the members, and its ends.
    pub fn ranges(&self) -> impl Iterator<Item = (usize, char, char)> + '_ {
        self.members.iter().enumerate().filter_map(|(place, member)| match member.kind {
            Kind::Range(first, last) => Some((place, first, last)),
            _ => None,
        })
    }

    /// The same kind of set, with other members.
    pub fn written_with(&self, texts: &[String]) -> String {
        format!("[{}{}]", if self.set.is_negated() { "^" } else { "" }, texts.concat())
    }
}
