//! Finds every position that a part of a pattern can reach, forwards or backwards.
//!
//! No library tells this about the parts of a pattern, and TRE's choice of groups is made from it.

use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, HandOver, Stop};
use crate::engine::Search;
use crate::text::Span;
use crate::tree::{Node, Repeat, Tree};
use std::cell::Cell;
use std::collections::BTreeSet;

/// Byte offsets, ascending.
pub(crate) type Positions = Vec<usize>;

/// For the copies that a step may make of its positions.
const MEMORY_PER_POSITION: usize = 32;
/// Repeats inside repeats can multiply the work; past this much for each byte, give up.
const STEPS_PER_BYTE: usize = 1 << 16;

pub(crate) struct Walker<'a> {
    tree: &'a Tree,
    search: Search<'a>,
    /// Characters are taken from here only; tests of a place see the whole text.
    window: Span,
    steps: Cell<usize>,
    cancellation: &'a Cancellation<'a>,
}

impl<'a> Walker<'a> {
    pub fn new(
        tree: &'a Tree,
        search: &Search<'a>,
        window: Span,
        cancellation: &'a Cancellation<'a>,
    ) -> Self {
        Self { tree, search: *search, window, steps: Cell::new(0), cancellation }
    }

    pub fn up_to(&self, end: usize) -> Self {
        Self { window: Span::new(self.window.start, end), steps: Cell::new(0), ..*self }
    }

    /// Where `node` can end if it starts at one of `starts`.
    pub fn ends(&self, node: &Node, starts: &[usize]) -> Result<Positions, Stop> {
        let mut positions = memory::collect(starts.iter().copied())?;
        self.advance::<true>(node, &mut positions)?;
        Ok(positions)
    }

    /// Where `node` can start if it ends at one of `ends`.
    pub fn starts(&self, node: &Node, ends: &[usize]) -> Result<Positions, Stop> {
        let mut positions = memory::collect(ends.iter().rev().copied())?;
        self.advance::<false>(node, &mut positions)?;
        positions.reverse();
        Ok(positions)
    }

    /// The character boundaries after the start of `span`, up to and with its end.
    pub fn places_after(&self, span: Span) -> Result<Positions, Stop> {
        let next =
            |&at: &usize| (at < span.end).then(|| self.tree.alphabet.step(self.search.text, at));
        memory::collect(std::iter::successors(Some(span.start), next).skip(1))
    }

    /// The first character in `span` that a node of one character does not match.
    pub fn first_outside(&self, one: &Node, span: Span) -> Option<usize> {
        let run = std::iter::successors(Some(span.start), |&at| self.step::<true>(one, at));
        run.take_while(|&at| at <= span.end).last().filter(|&at| at < span.end)
    }

    pub fn reaches_beyond(&self, at: usize) -> bool {
        self.window.end > at
    }

    /// `positions` are sorted in the direction of travel.
    fn advance<const FORWARD: bool>(
        &self,
        node: &Node,
        positions: &mut Positions,
    ) -> Result<(), Stop> {
        if positions.is_empty() {
            return Ok(());
        }
        memory::require(positions.len() * MEMORY_PER_POSITION)?;
        match node {
            Node::Empty => {}
            Node::Char(_) | Node::Set(_) => positions
                .retain_mut(|at| self.step::<FORWARD>(node, *at).map(|to| *at = to).is_some()),
            Node::Look(look) => positions.retain(|&at| self.search.holds(*look, at, self.tree)),
            Node::Group(_, body) => self.advance::<FORWARD>(body, positions)?,
            Node::Concat(items) if FORWARD => {
                items.iter().try_for_each(|item| self.advance::<FORWARD>(item, positions))?
            }
            Node::Concat(items) => {
                items.iter().rev().try_for_each(|item| self.advance::<FORWARD>(item, positions))?
            }
            Node::Choice(branches) => self.choose::<FORWARD>(branches, positions)?,
            Node::Repeat(repeat) => self.repeat::<FORWARD>(repeat, positions)?,
            Node::PcreAtom(_) | Node::PcreGroup(..) => return Err(HandOver::Backreference.into()),
        }
        Ok(())
    }

    fn choose<const FORWARD: bool>(
        &self,
        branches: &[Node],
        positions: &mut Positions,
    ) -> Result<(), Stop> {
        let origins = std::mem::take(positions);
        let mut reached = Vec::new();
        for branch in branches {
            reached.extend_from_slice(&origins);
            self.advance::<FORWARD>(branch, &mut reached)?;
            positions.append(&mut reached);
        }
        sort::<FORWARD>(positions);
        Ok(())
    }

    fn repeat<const FORWARD: bool>(
        &self,
        repeat: &Repeat,
        positions: &mut Positions,
    ) -> Result<(), Stop> {
        for _ in 0..repeat.min {
            self.advance::<FORWARD>(&repeat.body, positions)?;
        }
        let more = repeat.max.map(|max| max - repeat.min);
        if repeat.body.is_one_char() {
            *positions = self.runs::<FORWARD>(&repeat.body, more, positions)?;
            return self.count(positions.len());
        }
        let mut seen: BTreeSet<usize> = positions.iter().copied().collect();
        let mut checked = 0;
        for _ in 0..more.unwrap_or(u32::MAX) {
            self.count(positions.len())?;
            if seen.len() >= checked {
                checked = 2 * seen.len();
                memory::require(checked * MEMORY_PER_POSITION)?;
            }
            self.advance::<FORWARD>(&repeat.body, positions)?;
            positions.retain(|&at| seen.insert(at));
            if positions.is_empty() {
                break;
            }
        }
        *positions = seen.into_iter().collect();
        sort::<FORWARD>(positions);
        Ok(())
    }

    /// The positions within `most` repeats of one character.
    fn runs<const FORWARD: bool>(
        &self,
        one: &Node,
        most: Option<u32>,
        origins: &[usize],
    ) -> Result<Positions, Stop> {
        let mut reached: Positions =
            Vec::with_capacity((self.window.end - self.window.start + 1).min(128));
        let is_new = |reached: &Positions, at| {
            reached.last().is_none_or(|&last| if FORWARD { at > last } else { at < last })
        };
        for &origin in origins {
            if most.is_none() && !is_new(&reached, origin) {
                continue;
            }
            let run = std::iter::successors(Some(origin), |&at| self.step::<FORWARD>(one, at));
            for at in run.take(most.map_or(usize::MAX, |most| most as usize + 1)) {
                if is_new(&reached, at) {
                    reached.try_push(at)?;
                }
            }
        }
        memory::require(reached.len() * MEMORY_PER_POSITION).map(|()| reached)
    }

    #[inline(always)]
    fn step<const FORWARD: bool>(&self, one: &Node, at: usize) -> Option<usize> {
        let (character, to) = match FORWARD {
            true if at < self.window.end => self.tree.alphabet.char_at(self.search.text, at)?,
            false if at > self.window.start => {
                self.tree.alphabet.char_before(self.search.text, at)?
            }
            _ => return None,
        };
        one.accepts(character).then_some(to)
    }

    fn count(&self, steps: usize) -> Result<(), Stop> {
        self.steps.set(self.steps.get() + steps + 1);
        let length = self.window.end - self.window.start;
        if self.steps.get() / STEPS_PER_BYTE > length {
            return Err(HandOver::RepeatedGroup.into());
        }
        self.cancellation.tick()
    }
}

fn sort<const FORWARD: bool>(positions: &mut Positions) {
    positions.sort();
    positions.dedup();
    if !FORWARD {
        positions.reverse();
    }
}

/// The positions that are in both lists.
pub(super) fn common(mut positions: Positions, others: &[usize]) -> Positions {
    let mut others = others.iter().peekable();
    positions.retain(|at| {
        while others.next_if(|&other| other < at).is_some() {}
        others.peek() == Some(&at)
    });
    positions
}
