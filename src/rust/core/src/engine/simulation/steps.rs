//! A tree as the steps that the simulation follows.

use crate::tree::factor::factored;
use crate::tree::look_around::{lengths, LookAround};
use crate::tree::{Look, Node, Repeat};
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// A character that this leaf accepts.
    Take(usize),
    Test(Look),
    /// Test this one of `arounds`.
    Around(usize),
    /// Go to both; the first is preferred.
    Fork(usize, usize),
    /// Note the place in this slot. A group has two.
    Save(usize),
    Accept,
}

pub(super) struct Around {
    pub(super) is_negated: bool,
    /// The first step of each alternative and, if it looks behind, its least and greatest length.
    pub(super) branches: Vec<(usize, Option<(usize, usize)>)>,
}

/// A pattern as steps, each with the one that follows it. They are written from the end backwards.
#[derive(Default)]
pub(crate) struct Steps {
    pub(super) steps: Vec<(Step, usize)>,
    pub(super) leaves: Vec<Node>,
    pub(super) arounds: Vec<Around>,
    pub(super) first: usize,
}

/// The place in `leaves` of the node at each address, so that a repeat stores its classes once.
type Known = HashMap<*const Node, usize>;

impl Steps {
    pub fn new(root: &Node) -> Self {
        let mut all = Self::default();
        let accept = all.push(Step::Accept, 0);
        all.first = all.write(root, accept, &mut Known::new());
        all
    }

    /// Whether look-around is all that the tree needs of PCRE2.
    pub fn can_follow(root: &Node) -> bool {
        !root.any(&|node| match LookAround::of(node) {
            Some(around) => around.is_behind && lengths(around.body).is_none(),
            None => matches!(node, Node::PcreAtom(_) | Node::PcreGroup(..)),
        })
    }

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.steps) + self.leaves.iter().map(Node::heap_bytes).sum::<usize>()
    }

    /// Passes over the alternatives that cannot take `next`, which in a list of words is most.
    pub(super) fn past_dead_ends(&self, mut step: usize, next: Option<char>) -> usize {
        while let Step::Fork(first, second) = self.steps[step].0 {
            let Step::Take(leaf) = self.steps[first].0 else { break };
            // Only the fork of a loop leads to a later step, and might lead back to itself.
            if second >= step || next.is_some_and(|next| self.leaves[leaf].accepts(next)) {
                break;
            }
            step = second;
        }
        step
    }

    fn push(&mut self, step: Step, next: usize) -> usize {
        self.steps.push((step, next));
        self.steps.len() - 1
    }

    /// Returns the first step of `node`, after which comes `next`.
    fn write(&mut self, node: &Node, next: usize, known: &mut Known) -> usize {
        if let Some(around) = LookAround::of(node) {
            return self.write_around(&around, next);
        }
        if let Some(shorter) = with_shared_tests(node) {
            return self.write(&factored(&shorter), next, &mut Known::new());
        }
        match node {
            Node::Char(_) | Node::Set(_) => {
                let leaf = *known.entry(node).or_insert_with(|| {
                    self.leaves.push(node.clone());
                    self.leaves.len() - 1
                });
                self.push(Step::Take(leaf), next)
            }
            Node::Look(look) => self.push(Step::Test(*look), next),
            Node::Group(number, body) => {
                let close = self.push(Step::Save(2 * number + 1), next);
                let inside = self.write(body, close, known);
                self.push(Step::Save(2 * number), inside)
            }
            Node::Choice(branches) => {
                let firsts: Vec<_> =
                    branches.iter().map(|branch| self.write(branch, next, known)).collect();
                let fork = |later, first| self.push(Step::Fork(first, later), 0);
                firsts.into_iter().rev().reduce(fork).unwrap_or(next)
            }
            Node::Repeat(repeat) => self.write_repeat(repeat, next, known),
            _ => node.children().iter().rfold(next, |next, item| self.write(item, next, known)),
        }
    }

    fn write_around(&mut self, around: &LookAround, next: usize) -> usize {
        // Only groups can tell which alternative of a look-behind matched.
        let keeps_order = around.is_behind && around.body.has_group();
        let branches =
            if keeps_order { around.branches() } else { std::slice::from_ref(around.body) };
        let mut write = |branch| {
            let accept = self.push(Step::Accept, 0);
            let first = self.write(&factored(branch), accept, &mut Known::new());
            (first, lengths(branch).filter(|_| around.is_behind))
        };
        let branches = branches.iter().map(&mut write).collect();
        self.arounds.push(Around { is_negated: around.is_negated, branches });
        self.push(Step::Around(self.arounds.len() - 1), next)
    }

    fn write_repeat(&mut self, repeat: &Repeat, next: usize, known: &mut Known) -> usize {
        let fork = |more| if repeat.lazy { Step::Fork(next, more) } else { Step::Fork(more, next) };
        let (mut first, mut required) = (next, repeat.min);
        if repeat.max.is_none() {
            let again = self.push(Step::Accept, 0);
            first = self.write(&repeat.body, again, known);
            self.steps[again].0 = fork(first);
            match required.checked_sub(1) {
                Some(others) => required = others,
                None => first = self.push(fork(first), 0),
            }
        }
        for _optional in repeat.min..repeat.max.unwrap_or(0) {
            let more = self.write(&repeat.body, first, known);
            first = self.push(fork(more), 0);
        }
        (0..required).fold(first, |first, _| self.write(&repeat.body, first, known))
    }
}

/// `\b(?:a|b)\b` for a long list such as `\ba\b|\bb\b`, whose words can then be made a trie.
fn with_shared_tests(node: &Node) -> Option<Node> {
    const FEWEST_BRANCHES: usize = 16;
    // Each test that is taken out costs a level of recursion.
    const LONGEST_BRANCH: usize = 100;
    let Node::Choice(branches) = node else { return None };
    if branches.len() < FEWEST_BRANCHES
        || branches.iter().any(|branch| !(3..=LONGEST_BRANCH).contains(&branch.row().len()))
    {
        return None;
    }
    let shared = |end: fn(&[Node]) -> Option<&Node>| {
        end(branches[0].row()).filter(|&test| {
            (matches!(test, Node::Look(_)) || LookAround::of(test).is_some() && !test.has_group())
                && branches.iter().all(|branch| end(branch.row()) == Some(test))
        })
    };
    let (first, last) = (shared(<[Node]>::first), shared(<[Node]>::last));
    first.or(last)?;
    let middle = |branch: &Node| {
        let row = branch.row();
        Node::concat(row[first.iter().len()..row.len() - last.iter().len()].to_vec())
    };
    let choice = Node::Choice(branches.iter().map(middle).collect());
    Some(Node::Concat(first.cloned().into_iter().chain([choice]).chain(last.cloned()).collect()))
}
