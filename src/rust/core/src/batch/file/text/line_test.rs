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

/// The bytes that a matching line can start and end with, where its pattern is anchored.
pub struct Edges {
    first: [bool; 256],
    last: [bool; 256],
}

impl Edges {
    /// None if they can be any.
    pub fn of(pattern: &Pattern) -> Option<Self> {
        let root = pattern.shallow_root(Alphabet::Unicode)?;
        let sides = [Side::First, Side::Last];
        if !sides.iter().any(|&side| is_anchored(root, side))
            || root.is_nullable()
            || root.needs_pcre()
        {
            return None;
        }
        let [first, last] = sides.map(|side| {
            let (is_free, set) = (!is_anchored(root, side), root.outermost(side));
            std::array::from_fn(|byte| {
                is_free || byte >= 128 || contains(&set, (byte as u8).into())
            })
        });
        Some(Self { first, last })
    }

    #[inline]
    pub fn allow(&self, line: &[u8]) -> bool {
        let (Some(&first), Some(&last)) = (line.first(), line.last()) else { return false };
        self.first[usize::from(first)] && self.last[usize::from(last)]
    }
}

fn is_anchored(node: &Node, side: Side) -> bool {
    use Look::*;
    match (node, side) {
        (Node::Look(look), Side::First) => matches!(look, Start | LineStartCrlf),
        (Node::Look(look), Side::Last) => matches!(look, End | EndOrFinalBreak | LineEndCrlf),
        (Node::Group(_, body), _) => is_anchored(body, side),
        (Node::Concat(items), _) => {
            let outermost = if side == Side::First { items.first() } else { items.last() };
            outermost.is_some_and(|item| is_anchored(item, side))
        }
        (Node::Choice(branches), _) => branches.iter().all(|branch| is_anchored(branch, side)),
        _ => false,
    }
}

pub struct LineTest<'a> {
    searchers: Searchers<'a>,
    edges: Option<&'a Edges>,
}

impl<'a> LineTest<'a> {
    pub fn new(
        pattern: &'a Pattern,
        edges: Option<&'a Edges>,
        work: usize,
        cancellation: &'a Cancellation<'a>,
    ) -> Self {
        Self { searchers: Searchers::new(pattern, Need::Detect, work, cancellation), edges }
    }

    #[inline]
    pub fn matches(&mut self, line: &[u8]) -> Result<bool, Stop> {
        if self.edges.is_some_and(|edges| !edges.allow(line)) {
            return Ok(false);
        }
        let text = element(line).read(Reading::Lenient)?;
        self.searchers.get(&text.subject)?.is_match(text.subject.bytes())
    }
}
