//! Finds how far a pattern gets in strings that it does not match, by searching for longer and
//! longer beginnings of it.

use crate::meanings;
use crate::pattern::{Item, Pattern, Role, MOST_NESTING};
use crate::quote::distinct;
use oxgrep_core::base::Stop;
use oxgrep_syntax::Kind;

/// The most alternatives of one group that are followed.
const MOST_BRANCHES: usize = 100;

/// For each of the strings with these numbers, the character after the first match of a pattern,
/// counted from 1; or 0 if there is no match.
pub type Find<'a> = &'a dyn Fn(&str, &[usize]) -> Result<Vec<usize>, Stop>;

/// Where the pattern fails in one string.
#[derive(Clone, Default)]
pub struct Miss {
    /// The beginning of the pattern that matches.
    pub reached: String,
    /// The piece that fails, and what it needs.
    pub piece: String,
    pub expected: String,
    pub position: usize,
    /// The number of pieces that matched.
    score: usize,
}

/// A miss for each of `count` strings, by the alternative that gets furthest in it.
pub fn misses(alternatives: &[Pattern], count: usize, find: Find) -> Result<Vec<Miss>, Stop> {
    if alternatives.is_empty() {
        let expected = "one of its alternatives, of which there are none".into();
        return Ok(vec![Miss { expected, position: 1, ..Miss::default() }; count]);
    }
    let strings = Vec::from_iter((0..count).map(|number| Reached { number, position: 1 }));
    furthest(alternatives.iter().map(|pattern| {
        let lazy = pattern.tokens().into_iter().filter(|token| {
            let is_lazy = matches!(token.role, Role::Quantifier(repeat) if repeat.lazy);
            is_lazy && token.span.len() > 1 && token.text().ends_with('?')
        });
        let lazy_signs = &Vec::from_iter(lazy.map(|token| token.span.end - 1));
        let trail =
            Trail { pattern, find, lazy_signs, before: String::new(), closers: 0, depth: 0 };
        trail.follow_group(pattern.root(), &strings)
    }))
}

fn furthest(tries: impl Iterator<Item = Result<Vec<Miss>, Stop>>) -> Result<Vec<Miss>, Stop> {
    let mut best: Vec<Miss> = Vec::new();
    for misses in tries {
        for (number, miss) in misses?.into_iter().enumerate() {
            let rank = |miss: &Miss| (miss.score, miss.position);
            match best.get_mut(number) {
                Some(best) if miss.score > 0 && rank(&miss) > rank(best) => *best = miss,
                Some(_) => {}
                None => best.push(miss),
            }
        }
    }
    Ok(best)
}

/// A string, and the character up to which it has matched.
#[derive(Clone, Copy)]
struct Reached {
    number: usize,
    position: usize,
}

/// The way to one place in the pattern.
#[derive(Clone)]
struct Trail<'a> {
    pattern: &'a Pattern<'a>,
    find: Find<'a>,
    /// Where a `?` makes a repeat lazy.
    lazy_signs: &'a [usize],
    /// What has matched, and how many groups that leaves open.
    before: String,
    closers: usize,
    depth: usize,
}

impl Trail<'_> {
    fn then(&self, text: &str) -> Self {
        Self { before: [&self.before, text].concat(), ..self.clone() }
    }

    fn misses(&self, piece: &str, expected: &str, strings: &[Reached]) -> Vec<Miss> {
        let (reached, piece, expected) = (self.before.clone(), piece.into(), expected.into());
        let miss = Miss { reached, piece, expected, ..Miss::default() };
        strings.iter().map(|string| Miss { position: string.position, ..miss.clone() }).collect()
    }

    /// The pattern from `start` to the end of `last`. With nothing after it, a lazy repeat would
    /// stop where it began, so it is made greedy.
    fn greedy(&self, start: usize, last: Item) -> String {
        let characters = self.pattern.text[start..last.span.end].char_indices();
        let kept =
            characters.filter(|(at, _)| self.lazy_signs.binary_search(&(start + at)).is_err());
        let is_in_quote = last.is_quoted && !last.text().ends_with(r"\E");
        String::from_iter(kept.map(|(_, one)| one)) + if is_in_quote { r"\E" } else { "" }
    }

    /// Finds for each string the largest count up to `most` whose `spelling` matches. Then `go_on`
    /// gives the misses of the strings that share a count.
    fn by_longest_match(
        &self,
        spelling: &dyn Fn(usize) -> String,
        most: usize,
        strings: &[Reached],
        go_on: impl Fn(usize, &[Reached]) -> Result<Vec<Miss>, Stop>,
    ) -> Result<Vec<Miss>, Stop> {
        let (mut strings, mut counts) = (strings.to_vec(), vec![(0, most); strings.len()]);
        let those_with = |counts: &[_], bounds| {
            Vec::from_iter((0..counts.len()).filter(|&at| counts[at] == bounds))
        };
        while let Some(&(low, high)) = counts.iter().find(|(low, high)| low < high) {
            let (middle, places) = ((low + high).div_ceil(2), those_with(&counts, (low, high)));
            let text = self.before.clone() + &spelling(middle) + &")".repeat(self.closers);
            let numbers = Vec::from_iter(places.iter().map(|&at| strings[at].number));
            let ends = (self.find)(&text, &numbers)?;
            for (index, at) in places.into_iter().enumerate() {
                match ends.get(index) {
                    Some(&end @ 1..) => (counts[at].0, strings[at].position) = (middle, end),
                    _ => counts[at].1 = middle - 1,
                }
            }
        }
        let mut misses = vec![Miss::default(); strings.len()];
        for bounds in distinct(counts.iter().copied()) {
            let places = those_with(&counts, bounds);
            let some = Vec::from_iter(places.iter().map(|&at| strings[at]));
            for (at, miss) in places.into_iter().zip(go_on(bounds.0, &some)?) {
                misses[at] = miss;
            }
        }
        Ok(misses)
    }

    fn follow_group(&self, group: Item, strings: &[Reached]) -> Result<Vec<Miss>, Stop> {
        let opener = &self.pattern.text[group.span.start..group.children[0].span.start];
        let mut trail = self.then(opener);
        trail.closers += usize::from(!opener.is_empty());
        let branches = group.children().zip(group.branches()).take(MOST_BRANCHES);
        let mut misses = furthest(branches.map(|(branch, items)| {
            let misses = trail.follow_items(&items, branch.span.start, strings);
            // Flags hold on into later alternatives.
            let flags = branch.children().filter(|item| matches!(item.kind, Kind::Flags(_)));
            trail.before.extend(flags.map(Item::text));
            misses
        }))?;
        for miss in misses.iter_mut().filter(|miss| miss.score == 0 && group.children.len() > 1) {
            (miss.piece, miss.expected) = (group.text().into(), meanings::need(group));
        }
        Ok(misses)
    }

    fn follow_items(
        &self,
        items: &[Item],
        start: usize,
        strings: &[Reached],
    ) -> Result<Vec<Miss>, Stop> {
        let spelling = |count: usize| {
            items[..count].last().map_or_else(String::new, |&last| self.greedy(start, last))
        };
        self.by_longest_match(&spelling, items.len(), strings, |count, strings| {
            let trail = self.then(&spelling(count));
            let misses = match items.get(count) {
                Some(&item) => {
                    // Flags and comments may lie between two items.
                    let gap = items[..count].last().map_or(start, |last| last.span.end);
                    trail
                        .then(&self.pattern.text[gap..item.span.start])
                        .follow_item(item, strings)?
                }
                None if self.pattern.setting.whole_word => {
                    trail.misses("", "a whole word", strings)
                }
                None => trail.misses("", "the rest of the pattern", strings),
            };
            Ok(scored(misses, items[..count].iter().filter(|item| !item.is_place_test()).count()))
        })
    }

    /// `item` is the first that fails.
    fn follow_item(&self, item: Item, strings: &[Reached]) -> Result<Vec<Miss>, Stop> {
        let at_item =
            |strings: &[Reached]| self.misses(item.text(), &meanings::need(item), strings);
        if item.is_plain_group() && self.depth < MOST_NESTING {
            let inner = Self { depth: self.depth + 1, ..self.clone() };
            let pairs = inner.follow_group(item, strings)?.into_iter().zip(at_item(strings));
            let is_telling = |inside: &Miss| inside.score > 0 || item.children.len() == 1;
            let choose = |(inside, outside)| if is_telling(&inside) { inside } else { outside };
            return Ok(pairs.map(choose).collect());
        }
        let Some((repeat, body)) = item.repeat().filter(|(_, body)| !body.is_quoted) else {
            return Ok(at_item(strings));
        };
        // Counts the rounds that did match, and then looks into the next.
        let round = self.greedy(body.span.start, body);
        let spelling =
            |count| if count == 0 { String::new() } else { format!("{round}{{{count}}}") };
        let most = repeat.min.saturating_sub(1) as usize;
        self.by_longest_match(&spelling, most, strings, |count, strings| {
            let misses = match body.is_plain_group() {
                true => self.then(&spelling(count)).follow_item(body, strings)?,
                false => at_item(strings),
            };
            Ok(scored(misses, count))
        })
    }
}

fn scored(mut misses: Vec<Miss>, pieces: usize) -> Vec<Miss> {
    misses.iter_mut().for_each(|miss| miss.score += pieces);
    misses
}
