//! A tagged automaton that finds the match that TRE prefers, in one pass. No library ranks the
//! ways through a pattern as TRE does.
//!
//! Its states are made as the text needs them. A text on which TRE's choice is in doubt is handed
//! to base R.

mod advance;
mod nfa;
mod states;
mod tags;

use crate::base::{Cancellation, HandOver, Need, Stop};
use crate::engine::{Engine, Search};
use crate::text::charset::contains;
use crate::text::Span;
use crate::tree::Tree;
use advance::Place;
use nfa::Nfa;
use states::{Before, States, CHANGE_SHIFT, IS_LAST, IS_MATCH};
use std::sync::{Mutex, MutexGuard, PoisonError};

/// The longest string that is handed over for having too many states. Nothing can interrupt base R
/// within a string, and a longer one could take it seconds.
const LONGEST_GIVEN_UP: usize = 256 << 10;
/// Bytes between two chances to interrupt.
const STRETCH: usize = 1 << 16;
/// TRE cannot compile every pattern with more characters and classes than this.
const LARGEST_IN_TRE: usize = 900;
/// Making a state costs several of TRE's steps, which this many bytes of text make up for.
const BYTES_PER_STATE: usize = 24;
/// The work of making states that is allowed in any case: about ten milliseconds.
const FREE_WORK: usize = 1 << 20;

pub(crate) struct Tagged {
    nfa: Nfa,
    /// Text that needs a new state at almost every character goes to base R.
    may_give_up: bool,
    #[allow(clippy::vec_box, reason = "they are large, and move for every slice of subjects")]
    spare_states: Mutex<Vec<Box<States>>>,
}

impl Tagged {
    pub fn new(tree: &Tree, need: Need, may_give_up: bool) -> Result<Self, Stop> {
        let may_give_up = may_give_up && tree.root.size() <= LARGEST_IN_TRE;
        Ok(Self { nfa: Nfa::new(tree, need)?, may_give_up, spare_states: Mutex::default() })
    }

    #[allow(clippy::vec_box, reason = "as for the field")]
    fn spare_states(&self) -> MutexGuard<'_, Vec<Box<States>>> {
        self.spare_states.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn heap_bytes(&self) -> usize {
        let states: usize = self.spare_states().iter().map(|states| states.heap_bytes()).sum();
        self.nfa.heap_bytes() + states
    }
}

/// The automaton with the states of one thread.
pub(crate) struct TaggedRunner<'a> {
    tagged: &'a Tagged,
    tree: &'a Tree,
    /// An `Option` only so that `drop` can return them to the pool.
    states: Option<Box<States>>,
    /// The positions that tags hold, ascending.
    noted: Vec<usize>,
    cancellation: &'a Cancellation<'a>,
}

impl Drop for TaggedRunner<'_> {
    fn drop(&mut self) {
        self.tagged.spare_states().extend(self.states.take());
    }
}

impl<'a> TaggedRunner<'a> {
    pub fn new(tagged: &'a Tagged, tree: &'a Tree, cancellation: &'a Cancellation<'a>) -> Self {
        let states = Some(tagged.spare_states().pop().unwrap_or_default());
        Self { tagged, tree, states, noted: Vec::new(), cancellation }
    }

    /// The end of the match and the last state; with `is_any`, those of the first match in sight.
    #[inline(always)]
    fn run(&mut self, search: &Search, is_any: bool) -> Result<Option<(usize, u32)>, Stop> {
        let Self { tagged, tree, noted, .. } = self;
        let states = self.states.as_deref_mut().ok_or(Stop::Backtracking)?;
        let mut state =
            states.start(match tree.alphabet.char_before(search.text, search.from) {
                None if search.at_start => Before::Start,
                None => Before::Hidden,
                Some((before, _)) if contains(&tree.word, before) => Before::Word,
                Some(_) => Before::Other,
            })?;
        let (mut at, mut end, mut check) = (search.from, None, search.from + STRETCH);
        noted.clear();
        loop {
            let ahead = tree.alphabet.char_at(search.text, at);
            let next = ahead.map(|ahead| ahead.0);
            let made = match states.known(state, next) {
                Some(known) => known,
                None => {
                    let read = states.read + (at - search.from);
                    let is_thrashing =
                        states.work > FREE_WORK && states.made > read / BYTES_PER_STATE;
                    if is_thrashing && tagged.may_give_up && search.text.len() <= LONGEST_GIVEN_UP {
                        states.read += search.text.len() - search.from;
                        return Err(HandOver::ManyStates.into());
                    }
                    let made =
                        states.work_out(&tagged.nfa, state, &Place { tree, search, at, next });
                    self.cancellation.spend(states.advance.work)?;
                    made?
                }
            };
            state = made.state;
            if made.effects != 0 {
                if made.effects & IS_MATCH != 0 {
                    end = Some(at);
                }
                let change = (made.effects >> CHANGE_SHIFT).checked_sub(1).filter(|_| !is_any);
                if let Some(change) = change.map(|change| &states.changes[change as usize]) {
                    for (new, &old) in change.kept.iter().enumerate() {
                        noted[new] = noted[old as usize];
                    }
                    noted.truncate(change.kept.len());
                    noted.extend(change.adds_here.then_some(at));
                }
                if made.effects & IS_LAST != 0 || is_any && end.is_some() {
                    states.read += at - search.from;
                    self.cancellation.spend((at - search.from) / 8)?;
                    return Ok(end.map(|end| (end, state)));
                }
            }
            at = ahead.map_or(at, |ahead| ahead.1);
            if at > check {
                check = at + STRETCH;
                self.cancellation.check()?;
            }
        }
    }
}

impl Engine for TaggedRunner<'_> {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        self.capture(search, &mut [])
    }

    fn capture(
        &mut self,
        search: &Search,
        groups: &mut [Option<Span>],
    ) -> Result<Option<Span>, Stop> {
        let found = self.run(search, false)?;
        let Some(((end, state), states)) = found.zip(self.states.as_ref()) else { return Ok(None) };
        let tags = &states.ways(state)[1..];
        let position = |tag: Option<usize>| match tag {
            None => Some(end),
            Some(tag) => Some(self.noted[tags[tag].checked_sub(1)? as usize]),
        };
        let whole = position(Some(0)).map(|start| Span::new(start, end));
        groups.first_mut().into_iter().for_each(|first| *first = whole);
        for (number, group) in (0..groups.len()).zip(&self.tagged.nfa.tags.groups).skip(1) {
            let span = position(group.sides[0]).zip(position(group.sides[1]));
            // One that lies outside its parent is left from an earlier round.
            let span = span.zip(groups[group.parent]).and_then(|((start, end), parent)| {
                (parent.start <= start && end <= parent.end).then_some(Span::new(start, end))
            });
            if span.is_some_and(|span| span.start > span.end) {
                return Err(HandOver::RepeatedGroup.into());
            }
            groups[number] = span;
        }
        Ok(whole)
    }

    fn is_match(&mut self, search: &Search) -> Result<bool, Stop> {
        Ok(self.run(search, true)?.is_some())
    }
}
