//! Tells whether single lines match a pattern, in any order.

use crate::base::{Cancellation, Need, Stop};
use crate::pattern::{Pattern, Searchers};
use crate::text::charset::contains;
use crate::text::element::{Element, Mark, Reading};
use crate::text::Alphabet;
use crate::tree::{Look, Node, Side};

pub fn element(text: &[u8]) -> Element<'_> {
    Element::new(text, Mark::Utf8)
}

/// The bytes that a line can start with, if it matches a pattern that is anchored there.
pub struct Opening([bool; 256]);

impl Opening {
    /// None if they can be any.
    pub fn of(pattern: &Pattern) -> Option<Self> {
        let root = pattern.shallow_root(Alphabet::Unicode)?;
        if !is_anchored(root) || root.is_nullable() || root.needs_pcre() {
            return None;
        }
        let firsts = root.outermost(Side::First);
        let is_first = |byte: usize| byte >= 128 || contains(&firsts, char::from(byte as u8));
        Some(Self(std::array::from_fn(is_first)))
    }

    #[inline]
    pub fn allows(&self, line: &[u8]) -> bool {
        line.first().is_some_and(|&byte| self.0[usize::from(byte)])
    }
}

fn is_anchored(node: &Node) -> bool {
    match node {
        Node::Look(look) => matches!(look, Look::Start | Look::LineStart | Look::LineStartCrlf),
        Node::Group(_, body) => is_anchored(body),
        Node::Concat(items) => items.first().is_some_and(is_anchored),
        Node::Choice(branches) => branches.iter().all(is_anchored),
        _ => false,
    }
}

pub struct LineTest<'a> {
    searchers: Searchers<'a>,
    opening: Option<&'a Opening>,
}

impl<'a> LineTest<'a> {
    pub fn new(
        pattern: &'a Pattern,
        opening: Option<&'a Opening>,
        work: usize,
        cancellation: &'a Cancellation<'a>,
    ) -> Self {
        Self { searchers: Searchers::new(pattern, Need::Detect, work, cancellation), opening }
    }

    #[inline]
    pub fn matches(&mut self, line: &[u8]) -> Result<bool, Stop> {
        if self.opening.is_some_and(|opening| !opening.allows(line)) {
            return Ok(false);
        }
        let text = element(line).read(Reading::Lenient)?;
        self.searchers.get(&text.subject)?.is_match(text.subject.bytes())
    }
}
