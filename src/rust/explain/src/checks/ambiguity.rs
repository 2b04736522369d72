//! Whether a repeat can match one text in exponentially many ways.
//!
//! Its body becomes Glushkov's automaton, with a position for each character or set and a count of
//! the ways to step from one to another. Two walks that read the same text, part and meet again
//! can be repeated at will.

use crate::pattern::Item;
use oxgrep_syntax::Repeat;

/// A set of positions is one number.
type Positions = u128;
const MOST_POSITIONS: usize = 120;

/// A short count of something short has few ways, however ambiguous it is.
pub(super) fn is_ambiguous_loop(item: Item) -> bool {
    item.repeat().is_some_and(|(repeat, body)| {
        let is_long = item.may_repeat(20) || item.may_repeat(5) && body.holds(Item::is_endless);
        is_long && !repeat.possessive && !body.is_one_character() && is_ambiguous(body)
    })
}

fn is_ambiguous(body: Item) -> bool {
    if body.written_out_size() > 20 * MOST_POSITIONS {
        return false;
    }
    let mut automaton =
        Automaton { sets: Vec::new(), ways: vec![[0; MOST_POSITIONS]; MOST_POSITIONS] };
    let whole = automaton.add(body);
    automaton.link(&whole, &whole);
    let Automaton { sets, ways } = automaton;
    if sets.len() > MOST_POSITIONS {
        return false;
    }
    let relation = |holds: &dyn Fn(usize, usize) -> bool| {
        let row = |from| (0..sets.len()).filter(|&to| holds(from, to)).map(|to| 1 << to).sum();
        Vec::<Positions>::from_iter((0..sets.len()).map(row))
    };
    let overlap = relation(&|one, other| sets[one].iter().any(|code| sets[other].contains(code)));
    let parting = reachable_pairs(&relation(&|from, to| ways[from][to] > 0), &overlap);
    let meeting = reachable_pairs(&relation(&|from, to| ways[to][from] > 0), &overlap);
    let doubled =
        relation(&|from, to| ways[from][to] > 1 && overlap[from] != 0 && overlap[to] != 0);
    (0..sets.len()).any(|at| doubled[at] != 0 || parting[at] & meeting[at] & !(1 << at) != 0)
}

/// For each position, those that a second walk can be at, if both began at one position and have
/// read the same text.
fn reachable_pairs(steps: &[Positions], overlap: &[Positions]) -> Vec<Positions> {
    let members = |set: Positions| (0..steps.len()).filter(move |at| set >> at & 1 == 1);
    let mut pairs = Vec::from_iter((0..steps.len()).map(|at| overlap[at] & 1 << at));
    loop {
        let before = pairs.clone();
        for from in 0..steps.len() {
            let others = members(pairs[from]).fold(0, |all, other| all | steps[other]);
            members(steps[from]).for_each(|to| pairs[to] |= others & overlap[to]);
        }
        if pairs == before {
            return pairs;
        }
    }
}

struct Automaton<'p> {
    /// The characters that each position accepts.
    sets: Vec<&'p [char]>,
    ways: Vec<[u8; MOST_POSITIONS]>,
}

/// The ways to start and to end a part of the pattern at each position, and to match it with no
/// text. Only whether there is more than one way matters, so the counts saturate.
#[derive(Default)]
struct Part {
    first: Vec<(usize, u8)>,
    last: Vec<(usize, u8)>,
    empty: u8,
}

impl Part {
    fn nothing() -> Self {
        Self { empty: 1, ..Self::default() }
    }

    fn or(mut self, other: Self) -> Self {
        self.first.extend(other.first);
        self.last.extend(other.last);
        Self { empty: self.empty.saturating_add(other.empty), ..self }
    }
}

impl<'p> Automaton<'p> {
    fn add(&mut self, item: Item<'p>) -> Part {
        if item.is_plain_group() {
            return item.branches().into_iter().fold(Part::default(), |choice, items| {
                choice
                    .or(items.into_iter().fold(Part::nothing(), |row, item| self.append(row, item)))
            });
        }
        if let Some((repeat, body)) = item.repeat().filter(|(repeat, _)| !repeat.possessive) {
            return self.add_repeat(repeat, body);
        }
        // Anything else is taken to settle the way, as `\b` does in `(\w+\b ?)+`.
        let ends = Vec::from_iter(Some((self.sets.len(), 1)).filter(|end| end.0 < MOST_POSITIONS));
        self.sets.push(item.members());
        Part { first: ends.clone(), last: ends, empty: 0 }
    }

    /// Three required and two optional copies show as much ambiguity as more would.
    fn add_repeat(&mut self, repeat: Repeat, body: Item<'p>) -> Part {
        let (mut required, mut rest) = (repeat.min, Part::nothing());
        if let Some(max) = repeat.max {
            for _ in 0..max.saturating_sub(repeat.min).min(2) {
                let copy = self.add(body);
                rest = Part { empty: 1, ..self.in_turn(copy, rest) };
            }
        } else {
            rest = self.add(body);
            self.link(&rest, &rest);
            rest.empty = if required == 0 { 1 } else { rest.empty };
            required = required.saturating_sub(1);
        }
        let copies = (0..required.min(3)).fold(Part::nothing(), |row, _| self.append(row, body));
        self.in_turn(copies, rest)
    }

    fn append(&mut self, row: Part, item: Item<'p>) -> Part {
        let next = self.add(item);
        self.in_turn(row, next)
    }

    fn in_turn(&mut self, mut one: Part, mut next: Part) -> Part {
        self.link(&one, &next);
        let times = |factor: u8| move |(at, ways): (usize, u8)| (at, ways.saturating_mul(factor));
        one.first.extend(next.first.into_iter().map(times(one.empty)));
        next.last.extend(one.last.into_iter().map(times(next.empty)));
        Part { first: one.first, last: next.last, empty: one.empty.saturating_mul(next.empty) }
    }

    fn link(&mut self, one: &Part, next: &Part) {
        for &(from, ends) in &one.last {
            for &(to, starts) in &next.first {
                let ways = &mut self.ways[from][to];
                *ways = ways.saturating_add(ends.saturating_mul(starts));
            }
        }
    }
}
