//! Follows all the ways through a pattern side by side, in Perl's order. It is slow, but unlike
//! the simulation in `regex-automata` it has every test of a place, and can be interrupted.

use super::{Engine, Search};
use crate::base::{Cancellation, Stop};
use crate::text::Span;
use crate::tree::{Look, Node, Repeat, Tree};
use std::collections::HashMap;
use std::rc::Rc;

#[derive(Clone, Copy)]
enum Step {
    /// A character that this leaf accepts.
    Take(usize),
    Test(Look),
    /// Go to both; the first is preferred.
    Fork(usize, usize),
    /// Note the place in this slot. A group has two.
    Save(usize),
    Accept,
}

/// A pattern as steps, each with the one that follows it. They are written from the end backwards.
#[derive(Default)]
pub(crate) struct Steps {
    steps: Vec<(Step, usize)>,
    leaves: Vec<Node>,
    first: usize,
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

    pub fn heap_bytes(&self) -> usize {
        size_of_val(&*self.steps) + self.leaves.iter().map(Node::heap_bytes).sum::<usize>()
    }

    /// Passes over the alternatives that cannot take `next`, which in a list of words is most.
    fn past_dead_ends(&self, mut step: usize, next: Option<char>) -> usize {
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

/// One way through the pattern, so far.
#[derive(Clone)]
struct Way {
    step: usize,
    start: usize,
    slots: Rc<Vec<Option<usize>>>,
}

pub(crate) struct Simulation<'a> {
    tree: &'a Tree,
    steps: &'a Steps,
    cancellation: &'a Cancellation<'a>,
    /// For each step, the last round in which a way reached it. A later way adds nothing.
    reached: Vec<u64>,
    round: u64,
}

impl<'a> Simulation<'a> {
    pub fn new(tree: &'a Tree, steps: &'a Steps, cancellation: &'a Cancellation<'a>) -> Self {
        Self { tree, steps, cancellation, reached: vec![0; steps.steps.len()], round: 0 }
    }
}

impl Engine for Simulation<'_> {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        self.capture(search, &mut [])
    }

    fn capture(
        &mut self,
        search: &Search,
        groups: &mut [Option<Span>],
    ) -> Result<Option<Span>, Stop> {
        let (tree, all) = (self.tree, self.steps);
        let blank = Rc::new(vec![None; 2 * groups.len()]);
        let (mut aroverlaps, mut open) = (Vec::new(), Vec::new());
        let (mut best, mut place) = (None, Some(search.from));
        while let Some(at) = place.filter(|_| best.is_none() || !aroverlaps.is_empty()) {
            if best.is_none() {
                aroverlaps.push(Way { step: all.first, start: at, slots: blank.clone() });
            }
            let ahead = tree.alphabet.char_at(search.text, at);
            self.round += 1;
            open.extend(aroverlaps.drain(..).rev());
            while let Some(mut way) = open.pop() {
                self.cancellation.tick()?;
                way.step = all.past_dead_ends(way.step, ahead.map(|next| next.0));
                if std::mem::replace(&mut self.reached[way.step], self.round) == self.round {
                    continue;
                }
                let step;
                (step, way.step) = all.steps[way.step];
                match step {
                    Step::Take(leaf) => {
                        let is_taken = ahead.is_some_and(|next| all.leaves[leaf].accepts(next.0));
                        aroverlaps.extend(is_taken.then_some(way));
                    }
                    Step::Test(look) => open.extend(search.holds(look, at, tree).then_some(way)),
                    Step::Fork(first, second) => {
                        open.extend([
                            Way { step: second, ..way.clone() },
                            Way { step: first, ..way },
                        ]);
                    }
                    Step::Save(slot) => {
                        if slot < way.slots.len() {
                            Rc::make_mut(&mut way.slots)[slot] = Some(at);
                        }
                        open.push(way);
                    }
                    Step::Accept => {
                        best = Some((Span::new(way.start, at), way.slots));
                        open.clear();
                    }
                }
            }
            place = ahead.map(|next| next.1);
        }
        let Some((span, slots)) = best else { return Ok(None) };
        for (group, pair) in groups.iter_mut().zip(slots.chunks_exact(2)) {
            *group = pair[0].zip(pair[1]).map(|(start, end)| Span::new(start, end));
        }
        Ok(Some(span))
    }
}
