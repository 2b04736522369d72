//! Whether one text can match a pattern in two ways.

use crate::base::QuickHasher;
use crate::text::charset::overlap;
use crate::tree::factor::factored;
use crate::tree::Node;
use std::collections::HashSet;
use std::hash::BuildHasherDefault;

/// Past these limits a pattern is taken to be ambiguous, which costs only a second pass over each
/// match.
const MOST_LEAVES: usize = 2_000;
const MOST_STEPS: usize = 20_000;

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

/// Whether two ways can end on different characters of the pattern.
pub(super) fn has_two_endings(root: &Node) -> bool {
    // A pattern of any size that ends in one character or class is quickly told.
    !root.row().last().is_some_and(Node::is_one_char)
        && has_two_ways(root, |[one, other], _| one != other)
}

/// Whether the text of a match settles where its groups lie.
pub(super) fn has_one_parse(root: &Node) -> bool {
    // With these, one series of leaves can be divided among the groups in several ways.
    let is_vague = |node: &Node| match node {
        Node::Choice(branches) => branches.iter().any(Node::is_nullable),
        Node::Repeat(repeat) => {
            repeat.body.is_nullable() || repeat.can_loop() && repeat.body.has_group()
        }
        _ => false,
    };
    !root.any(&is_vague) && !has_two_ways(root, |_, have_parted| have_parted)
}

/// `differ` is told the last leaves of two ways, and whether they were ever on different leaves.
fn has_two_ways(root: &Node, differ: fn([usize; 2], bool) -> bool) -> bool {
    if root.size() > MOST_LEAVES {
        return true;
    }
    let root = factored(root);
    let mut leaves = Leaves::default();
    let whole = leaves.add(&root);
    let is_moot = whole.last.iter().all(|&last| last == whole.last[0] && !differ([last; 2], true));
    !is_moot && (leaves.steps > MOST_STEPS || leaves.can_differ(&whole, differ))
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
    fn can_differ(&self, whole: &Part, differ: fn([usize; 2], bool) -> bool) -> bool {
        let mut is_last = vec![false; self.nodes.len()];
        whole.last.iter().for_each(|&leaf| is_last[leaf] = true);
        let (mut seen, mut steps) = (HashSet::<_, BuildHasherDefault<QuickHasher>>::default(), 0);
        let mut open = vec![(&whole.first, &whole.first, false)];
        while let Some((ones, others, had_parted)) = open.pop() {
            steps += ones.len() * others.len();
            if steps > MOST_STEPS {
                return true;
            }
            for (one, other) in
                ones.iter().flat_map(|&one| others.iter().map(move |&other| (one, other)))
            {
                let have_parted = had_parted || one != other;
                if self.share_a_character(one, other)
                    && seen.insert((one.min(other), one.max(other), have_parted))
                {
                    if is_last[one] && is_last[other] && differ([one, other], have_parted) {
                        return true;
                    }
                    open.push((&self.next[one], &self.next[other], have_parted));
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
