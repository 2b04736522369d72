//! Follows all the ways through a pattern side by side, in Perl's order. It is slow, but unlike
//! the simulation in `regex-automata` it has look-around and every test of a place, and can be
//! interrupted.

mod steps;

pub(crate) use steps::Steps;

use super::{Engine, Search};
use crate::base::{Cancellation, Stop};
use crate::text::Span;
use crate::tree::Tree;
use std::rc::Rc;
use steps::{Around, Step};

type Slots = Rc<Vec<Option<usize>>>;

/// One way through the pattern, so far.
#[derive(Clone)]
struct Way {
    step: usize,
    start: usize,
    slots: Slots,
}

/// The matches that a run is after.
#[derive(Clone, Copy)]
struct Goal {
    first_start: usize,
    last_start: usize,
    /// For a look-behind, which also prefers a later start, as in ICU.
    end: Option<usize>,
    /// Any match will do.
    is_test: bool,
}

pub(crate) struct Simulation<'a> {
    tree: &'a Tree,
    steps: &'a Steps,
    cancellation: &'a Cancellation<'a>,
    /// For each step, the last round in which a way reached it. A later way adds nothing.
    reached: Vec<u64>,
    round: u64,
    /// Look-around starts a run at each place, which should not allocate.
    spare_lists: Vec<[Vec<Way>; 2]>,
}

impl<'a> Simulation<'a> {
    pub fn new(tree: &'a Tree, steps: &'a Steps, cancellation: &'a Cancellation<'a>) -> Self {
        let reached = vec![0; steps.steps.len()];
        Self { tree, steps, cancellation, reached, round: 0, spare_lists: Vec::new() }
    }

    fn run(
        &mut self,
        search: &Search,
        first: usize,
        slots: &Slots,
        goal: Goal,
    ) -> Result<Option<(Span, Slots)>, Stop> {
        let (tree, all) = (self.tree, self.steps);
        let [mut arrivals, mut open] = self.spare_lists.pop().unwrap_or_default();
        let (mut best, mut place) = (None, Some(goal.first_start));
        while let Some(at) = place {
            if best.is_none() && at <= goal.last_start {
                let way = Way { step: first, start: at, slots: slots.clone() };
                arrivals.insert(if goal.end.is_some() { 0 } else { arrivals.len() }, way);
            }
            if arrivals.is_empty() || goal.is_test && best.is_some() {
                break;
            }
            let ahead = tree.alphabet.char_at(search.text, at);
            self.round += 1;
            let round = self.round;
            open.extend(arrivals.drain(..).rev());
            while let Some(mut way) = open.pop() {
                self.cancellation.tick()?;
                way.step = all.past_dead_ends(way.step, ahead.map(|next| next.0));
                if std::mem::replace(&mut self.reached[way.step], round) == round {
                    continue;
                }
                let step;
                (step, way.step) = all.steps[way.step];
                match step {
                    Step::Take(leaf) => {
                        let is_taken = ahead.is_some_and(|next| all.leaves[leaf].accepts(next.0));
                        arrivals.extend(is_taken.then_some(way));
                    }
                    Step::Test(look) => open.extend(search.holds(look, at, tree).then_some(way)),
                    Step::Around(index) => {
                        let slots = self.look(search, &all.arounds[index], at, &way.slots)?;
                        open.extend(slots.map(|slots| Way { slots, ..way }));
                    }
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
                    Step::Accept if goal.end.is_some_and(|end| end != at) => {}
                    Step::Accept => {
                        best = Some((Span::new(way.start, at), way.slots));
                        open.clear();
                    }
                }
            }
            place = ahead.map(|next| next.1).filter(|_| goal.end != Some(at));
        }
        arrivals.clear();
        self.spare_lists.push([arrivals, open]);
        Ok(best)
    }

    /// The groups after a look-around, if it holds.
    fn look(
        &mut self,
        search: &Search,
        around: &Around,
        at: usize,
        slots: &Slots,
    ) -> Result<Option<Slots>, Stop> {
        let alphabet = self.tree.alphabet;
        let is_test = around.is_negated || slots.is_empty();
        for &(first, lengths) in &around.branches {
            let mut goal = Goal { first_start: at, last_start: at, end: None, is_test };
            if let Some((least, most)) = lengths {
                let before = |&at: &usize| Some(alphabet.char_before(search.text, at)?.1);
                let starts = std::iter::successors(Some(at), before);
                let mut starts = starts.take(most.saturating_add(1)).skip(least);
                let Some(last_start) = starts.next() else { continue };
                let first_start = starts.last().unwrap_or(last_start);
                goal = Goal { first_start, last_start, end: Some(at), is_test };
            }
            if let Some((_, found)) = self.run(search, first, slots, goal)? {
                return Ok((!around.is_negated).then_some(found));
            }
        }
        Ok(around.is_negated.then(|| slots.clone()))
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
        let blank = Rc::new(vec![None; 2 * groups.len()]);
        let goal =
            Goal { first_start: search.from, last_start: usize::MAX, end: None, is_test: false };
        let Some((span, slots)) = self.run(search, self.steps.first, &blank, goal)? else {
            return Ok(None);
        };
        for (group, pair) in groups.iter_mut().zip(slots.chunks_exact(2)) {
            *group = pair[0].zip(pair[1]).map(|(start, end)| Span::new(start, end));
        }
        Ok(Some(span))
    }
}
