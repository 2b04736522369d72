//! A node of the tree, together with its pattern.

use super::Pattern;
use crate::quote::typed_briefly;
use oxgrep_syntax::{GroupKind, Kind, Node, Repeat};

/// What an anchor tests.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Edge {
    Start,
    End,
    Word,
    NotWord,
    WordStart,
    WordEnd,
}

#[derive(Clone, Copy)]
pub(crate) struct Item<'p> {
    node: &'p Node<'p>,
    pub pattern: &'p Pattern<'p>,
}

impl<'p> std::ops::Deref for Item<'p> {
    type Target = Node<'p>;

    fn deref(&self) -> &Node<'p> {
        self.node
    }
}

impl<'p> Item<'p> {
    pub(super) fn new(node: &'p Node<'p>, pattern: &'p Pattern<'p>) -> Self {
        Self { node, pattern }
    }

    pub fn text(self) -> &'p str {
        &self.pattern.text[self.span.clone()]
    }

    pub fn typed(self) -> String {
        typed_briefly(self.text())
    }

    pub fn children(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.node.children.iter().map(move |child| Self::new(child, self.pattern))
    }

    pub fn group(self) -> Option<GroupKind<'p>> {
        match self.kind {
            Kind::Group(group) => Some(group.kind),
            _ => None,
        }
    }

    /// The alternatives of a group, each as the items that match in turn.
    pub fn branches(self) -> Vec<Vec<Self>> {
        let matches = |item: &Self| !matches!(item.kind, Kind::Flags(_)) && !item.is_stray();
        let branches = self.children().filter(|child| child.kind == Kind::Branch);
        branches.map(|branch| branch.children().filter(matches).collect()).collect()
    }

    /// The count of a repeat, and what it repeats.
    pub fn repeat(self) -> Option<(Repeat, Self)> {
        match self.kind {
            Kind::Repeat(repeat) => Some((repeat, self.children().next()?)),
            _ => None,
        }
    }

    /// A repeat of nothing.
    pub fn is_stray(self) -> bool {
        let innermost = std::iter::successors(Some(self), |item| Some(item.repeat()?.1)).last();
        innermost.is_some_and(|item| matches!(item.kind, Kind::Repeat(_)))
    }

    /// The items directly inside a group or a repeat.
    pub fn parts(self) -> Vec<Self> {
        self.repeat().map_or_else(|| self.branches().concat(), |(_, body)| vec![body])
    }

    /// Itself and all the items inside it.
    pub fn all(self) -> impl Iterator<Item = Self> {
        let mut waiting = vec![self];
        std::iter::from_fn(move || {
            waiting.pop().inspect(|item| waiting.extend(item.parts().into_iter().rev()))
        })
    }

    pub fn holds(self, test: impl FnMut(Self) -> bool) -> bool {
        self.all().any(test)
    }

    /// Whether it is a repeat that can have this many rounds.
    pub fn may_repeat(self, rounds: u32) -> bool {
        self.repeat().is_some_and(|(repeat, _)| repeat.max.is_none_or(|max| max >= rounds))
    }

    pub fn is_endless(self) -> bool {
        self.repeat().is_some_and(|(repeat, _)| repeat.max.is_none())
    }

    pub fn is_wildcard_run(self) -> bool {
        self.is_endless() && self.children().all(|body| body.kind == Kind::Dot)
    }

    pub fn edge(self) -> Option<Edge> {
        let Kind::Anchor(sign) = self.kind else { return None };
        Some(match sign {
            '^' | 'A' | 'G' => Edge::Start,
            'b' => Edge::Word,
            'B' => Edge::NotWord,
            '<' => Edge::WordStart,
            '>' => Edge::WordEnd,
            _ => Edge::End,
        })
    }

    pub fn is_plain_group(self) -> bool {
        use GroupKind::*;
        matches!(self.group(), Some(Root | Capture { .. } | Plain(_) | BranchReset))
    }

    pub fn is_look_around(self) -> bool {
        use GroupKind::*;
        matches!(self.group(), Some(Ahead | NotAhead | Behind | NotBehind))
    }

    pub fn is_place_test(self) -> bool {
        self.edge().is_some() || self.is_look_around()
    }

    pub fn capture_number(self) -> Option<usize> {
        match self.group()? {
            GroupKind::Capture { number, .. } => Some(number),
            _ => None,
        }
    }

    /// A plain character that an R string can hold.
    pub fn character(self) -> Option<char> {
        match self.kind {
            Kind::Char(character) if character != '\0' => Some(character),
            _ => None,
        }
    }

    pub fn is_one_character(self) -> bool {
        use Kind::*;
        matches!(self.kind, Char(_) | Dot | Shorthand(_) | Property { .. } | Set { .. })
    }

    pub fn is_negated(self) -> bool {
        use Kind::*;
        match self.kind {
            Set { negated } | Property { negated, .. } | Class { negated, .. } => negated,
            _ => false,
        }
    }

    pub fn is_backreference(self) -> bool {
        matches!(self.kind, Kind::Reference { is_call: false, .. })
    }

    /// Whether it is a call, a directive or the like, of which the checks know nothing.
    pub fn is_special(self) -> bool {
        use Kind::*;
        matches!(
            self.kind,
            Reference { is_call: true, .. } | Special(_) | Directive(_) | Callout | Approximate
        )
    }

    /// Whether it can match empty text where just these anchors hold.
    pub fn matches_empty(self, holds: &dyn Fn(Edge) -> bool) -> bool {
        match self.repeat() {
            Some((repeat, body)) => repeat.min == 0 || body.matches_empty(holds),
            None if self.is_plain_group() => self.empty_branches(holds) > 0,
            None => self.edge().is_some_and(holds),
        }
    }

    pub fn empty_branches(self, holds: &dyn Fn(Edge) -> bool) -> usize {
        let is_empty = |items: &&Vec<Self>| items.iter().all(|item| item.matches_empty(holds));
        self.branches().iter().filter(is_empty).count()
    }

    /// Whether a match can go past it without taking text.
    pub fn is_skippable(self) -> bool {
        self.is_place_test() || self.matches_empty(&|_| false)
    }

    /// Its characters and sets, once the counted repeats are written out.
    pub fn written_out_size(self) -> usize {
        let sizes = self.parts().into_iter().map(Self::written_out_size);
        let copies = |repeat: Repeat| repeat.min.saturating_add(1).max(repeat.max.unwrap_or(0));
        let copies = self.repeat().map_or(1, |(repeat, _)| copies(repeat));
        sizes.fold(0, usize::saturating_add).max(1).saturating_mul(copies as usize)
    }
}
