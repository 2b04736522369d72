//! Takes all the ways through a pattern one character further, and drops those that TRE would.
//!
//! A way is a row of numbers: the step that it has reached, and then its tags. A tag is 0 if it
//! was never passed, or else tells which of the noted positions it holds, counting from 1 for the
//! earliest. Only their order matters, so one state stands for many places in many texts.

use super::nfa::{Id, Nfa, Step, ACCEPT};
use super::tags::Prefer;
use crate::base::memory::Fallible;
use crate::base::{HandOver, Stop};
use crate::engine::Search;
use crate::text::charset::contains;
use crate::tree::Tree;
use std::cmp::Ordering;

/// The position before the next character.
const HERE: u32 = u32::MAX;
/// In place of a step: a way that has matched, or that has been dropped.
pub(super) const MATCHED: u32 = u32::MAX;
const DROPPED: u32 = u32::MAX - 1;

/// What happens to the noted positions.
#[derive(Default)]
pub(super) struct Change {
    /// Those that are still needed, counted from 0.
    pub kept: Box<[u32]>,
    pub adds_here: bool,
}

#[derive(Default)]
pub(super) struct Advance {
    /// The best match so far, if there is one, and then the ways that are still open.
    pub ways: Vec<u32>,
    pub is_match: bool,
    /// Steps and tags handled.
    pub work: usize,
    /// For each step, 1 more than the offset in `reached` of the way that holds it.
    holders: Vec<u32>,
    reached: Vec<u32>,
    /// Steps to follow, each with the length of `passed` that leads to it.
    open: Vec<(Id, usize)>,
    passed: Vec<u32>,
    way: Vec<u32>,
    endings: usize,
    numbers: Vec<u32>,
}

/// A place in a text.
pub(super) struct Place<'a> {
    pub tree: &'a Tree,
    pub search: &'a Search<'a>,
    pub at: usize,
    pub next: Option<char>,
}

impl Advance {
    /// The change is None if the noted positions stay as they are.
    pub fn run(&mut self, nfa: &Nfa, ways: &[u32], place: &Place) -> Result<Option<Change>, Stop> {
        let width = 1 + nfa.tags.ranking.len();
        let has_matched = ways.first() == Some(&MATCHED);
        let (best, open) = ways.split_at(if has_matched { width } else { 0 });
        self.holders.resize(nfa.steps.len(), 0);
        self.reached.chunks_exact(width).for_each(|way| self.holders[way[0] as usize] = 0);
        self.reached.clear();
        (self.endings, self.work) = (0, 0);
        for way in open.chunks_exact(width) {
            let (Step::Char(_, next) | Step::Set(_, next)) = nfa.steps[way[0] as usize] else {
                continue;
            };
            self.follow(nfa, next, Some(way), place)?;
        }
        if !has_matched && self.endings == 0 {
            self.follow(nfa, nfa.first, None, place)?;
        }

        let ending = self.holders[ACCEPT as usize].checked_sub(1).map(|offset| offset as usize);
        let mut ending = ending.map(|offset| &self.reached[offset..][..width]);
        if has_matched && ending.take_if(|way| way[1] > best[1]).is_some() && self.endings > 1 {
            // TRE may take this later match for a better form of the one that it has.
            nfa.is_plain.then_some(()).ok_or(HandOver::OverlappingMatches)?;
        }
        self.is_match = ending.is_some();
        let best = ending.unwrap_or(best);
        self.ways.clear();
        self.ways.make_room(self.reached.len() + width)?;
        self.ways.extend_from_slice(best);
        self.ways.first_mut().into_iter().for_each(|step| *step = MATCHED);
        for way in self.reached.chunks_exact(width).filter(|way| way[0] != ACCEPT) {
            if !(self.is_match && is_cut_off(nfa, way, best)) {
                self.ways.extend_from_slice(way);
            }
        }
        let noted = ways.chunks_exact(width).flat_map(|way| &way[1..]).max();
        Ok(self.renumber(width, noted.map_or(0, |&count| count as usize)))
    }

    /// Goes from a step to each next character, or to the end. With no `way`, an attempt starts.
    fn follow(&mut self, nfa: &Nfa, from: Id, way: Option<&[u32]>, at: &Place) -> Result<(), Stop> {
        self.open.clear();
        self.open.push((from, 0));
        while let Some((id, passed)) = self.open.pop() {
            self.passed.truncate(passed);
            self.work += 1;
            match nfa.steps[id as usize] {
                Step::Fork(one, other) => self.open.extend([(other, passed), (one, passed)]),
                Step::Tag(tag, next) => {
                    self.passed.push(tag);
                    self.open.push((next, passed + 1));
                }
                Step::Test(look, next) if at.search.holds(look, at.at, at.tree) => {
                    self.open.push((next, passed));
                }
                Step::Char(own, _) if at.next == Some(own) => self.arrive(nfa, id, way)?,
                Step::Set(set, _)
                    if at.next.is_some_and(|next| contains(&nfa.sets[set as usize], next)) =>
                {
                    self.arrive(nfa, id, way)?
                }
                Step::Accept => {
                    self.endings += 1;
                    self.arrive(nfa, id, way)?
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Of the ways that reach one step, the best goes on. A new attempt displaces none.
    fn arrive(&mut self, nfa: &Nfa, step: Id, from: Option<&[u32]>) -> Result<(), Stop> {
        let way = &mut self.way;
        way.clear();
        way.extend_from_slice(from.unwrap_or(&[0, HERE]));
        way.resize(1 + nfa.tags.ranking.len(), 0);
        way[0] = step;
        self.passed.iter().for_each(|&tag| way[1 + tag as usize] = HERE);
        self.work += way.len() / 8;
        match self.holders[step as usize].checked_sub(1) {
            None => {
                let offset = self.reached.len() as u32;
                self.reached.try_extend(way)?;
                self.holders[step as usize] = offset + 1;
            }
            Some(offset) => {
                let holder = &mut self.reached[offset as usize..][..way.len()];
                if from.is_some() && wins(nfa, &way[1..], &holder[1..])? {
                    holder.copy_from_slice(way);
                }
            }
        }
        Ok(())
    }

    /// Numbers the positions that `ways` still hold from 1 again. Before, there were `noted`.
    fn renumber(&mut self, width: usize, noted: usize) -> Option<Change> {
        let index = |tag: u32| (tag as usize).min(noted + 1);
        self.numbers.clear();
        self.numbers.resize(noted + 2, DROPPED);
        let tags = self.ways.chunks_exact(width).flat_map(|way| &way[1..]);
        tags.for_each(|&tag| self.numbers[index(tag)] = 0);
        self.numbers[0] = 0;
        let adds_here = self.numbers[noted + 1] == 0;
        if !adds_here && !self.numbers[..=noted].contains(&DROPPED) {
            return None;
        }
        let kept = (0..noted as u32).filter(|&old| self.numbers[old as usize + 1] == 0).collect();
        let used = self.numbers.iter_mut().filter(|number| **number == 0);
        used.zip(0..).for_each(|(number, new)| *number = new);
        let tags = self.ways.chunks_exact_mut(width).flat_map(|way| &mut way[1..]);
        tags.for_each(|tag| *tag = self.numbers[index(*tag)]);
        Some(Change { kept, adds_here })
    }
}

fn wins(nfa: &Nfa, one: &[u32], other: &[u32]) -> Result<bool, HandOver> {
    for &(tag, prefer) in &nfa.tags.ranking {
        return match (one[tag].cmp(&other[tag]), prefer) {
            (Ordering::Equal, _) => continue,
            // A lazy repeat at the start makes TRE miss the leftmost match.
            (_, Prefer::Late) if tag == 0 => Err(HandOver::LazyRepeat),
            (order, Prefer::Late) => Ok(order.is_gt()),
            (order, Prefer::Early) => Ok(order.is_lt()),
            (_, Prefer::Unknown) => Err(HandOver::RepeatedGroup),
        };
    }
    Ok(false)
}

/// A match ends the ways that entered a lazy repeat where it did, and have not passed the next tag
/// or did so earlier. If there is no next tag, it ends them all.
fn is_cut_off(nfa: &Nfa, way: &[u32], found: &[u32]) -> bool {
    let (way, found) = (&way[1..], &found[1..]);
    nfa.is_plain && way[0] > found[0]
        || nfa.tags.lazy_repeats.iter().any(|&(start, next)| {
            next.is_none_or(|next| way[start] == found[start] && way[next] < found[next])
        })
}
