//! Whether one text can match a pattern in two ways that end on different characters of it.

use crate::dialect::factor::factored;
use crate::dialect::tree::{overlap, Node};
use std::collections::HashSet;

/// Past these, the answer is taken to be yes.
const MOST_LEAVES: usize = 100_000;
const MOST_STEPS: usize = 2_000_000;

/// The characters and classes of a pattern, with counted repeats written out.
#[derive(Default)]
struct Leaves<'a> {
    nodes: Vec<&'a Node>,
    /// The leaves that can come after each.
    next: Vec<Vec<usize>>,
    steps: usize,
}

/// The leaves with which a part can start and end.
#[derive(Default)]
struct Part {
    first: Vec<usize>,
    last: Vec<usize>,
    needs_text: bool,
}

pub(super) fn has_two_endings(root: &Node) -> bool {
    if root.size() > MOST_LEAVES {
        return true;
    }
    let root = factored(root);
    let mut leaves = Leaves::default();
    let whole = leaves.add(&root);
    whole.last.len() > 1 && (leaves.steps > MOST_STEPS || leaves.can_end_apart(&whole))
}

impl<'a> Leaves<'a> {
    fn add(&mut self, node: &'a Node) -> Part {
        match node {
            Node::Char(_) | Node::Set(_) => {
                let leaf = vec![self.nodes.len()];
                self.nodes.push(node);
                self.next.push(Vec::new());
                Part { first: leaf.clone(), last: leaf, needs_text: true }
            }
            Node::Choice(branches) => {
                let mut all = Part { needs_text: true, ..Part::default() };
                for branch in branches {
                    let part = self.add(branch);
                    all.first.extend(part.first);
                    all.last.extend(part.last);
                    all.needs_text &= part.needs_text;
                }
                all
            }
            Node::Repeat(repeat) => {
                let is_plus = repeat.min == 1 && repeat.max.is_none();
                let mut tail = Part::default();
                for _ in repeat.min..repeat.max.unwrap_or(repeat.min + 1) {
                    let copy = self.add(&repeat.body);
                    tail = Part { needs_text: is_plus && copy.needs_text, ..self.join(copy, tail) };
                }
                if repeat.max.is_none() {
                    self.link(&tail.last, &tail.first);
                }
                (u32::from(is_plus)..repeat.min).fold(tail, |tail, _| {
                    let copy = self.add(&repeat.body);
                    self.join(copy, tail)
                })
            }
            _ => node.children().iter().fold(Part::default(), |head, item| {
                let part = self.add(item);
                self.join(head, part)
            }),
        }
    }

    fn link(&mut self, from: &[usize], to: &[usize]) {
        self.steps += from.len() * to.len();
        if self.steps <= MOST_STEPS {
            from.iter().for_each(|&leaf| self.next[leaf].extend(to));
        }
    }

    fn join(&mut self, mut head: Part, mut tail: Part) -> Part {
        self.link(&head.last, &tail.first);
        if !head.needs_text {
            head.first.extend(tail.first);
        }
        if !tail.needs_text {
            tail.last.extend(head.last);
        }
        Part { first: head.first, last: tail.last, needs_text: head.needs_text || tail.needs_text }
    }

    /// Follows every pair of leaves that one text can lead to.
    fn can_end_apart(&self, whole: &Part) -> bool {
        let mut is_last = vec![false; self.nodes.len()];
        whole.last.iter().for_each(|&leaf| is_last[leaf] = true);
        let (mut seen, mut steps) = (HashSet::new(), 0);
        let mut open = vec![(&whole.first, &whole.first)];
        while let Some((ones, others)) = open.pop() {
            steps += ones.len() * others.len();
            if steps > MOST_STEPS {
                return true;
            }
            for (one, other) in
                ones.iter().flat_map(|&one| others.iter().map(move |&other| (one, other)))
            {
                if self.share_a_character(one, other)
                    && seen.insert((one.min(other), one.max(other)))
                {
                    if one != other && is_last[one] && is_last[other] {
                        return true;
                    }
                    open.push((&self.next[one], &self.next[other]));
                }
            }
        }
        false
    }

    fn share_a_character(&self, one: usize, other: usize) -> bool {
        match (self.nodes[one], self.nodes[other]) {
            (Node::Set(one), Node::Set(other)) => overlap(one, other),
            (Node::Char(character), leaf) | (leaf, Node::Char(character)) => {
                leaf.accepts(*character)
            }
            _ => true,
        }
    }
}
