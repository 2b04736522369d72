//! Where case is ignored as well, `ss` in a pattern also matches "ß", and `fi` matches "ﬁ".

use super::letters::spellings;
use crate::text::charset::{self, CharSet};
use crate::text::fold::Folding::CaseAndAccents;
use crate::text::Alphabet;
use crate::tree::{Node, Repeat};
use std::ops::Range;

/// The most letters that one character folds to.
const LONGEST: usize = 3;
/// A run of letters whose ligatures all overlap, as in "sssss", takes a tree of quadratic size. So
/// it is cut after this many, where no ligature can then match.
const LONGEST_RUN: usize = 32;

/// The characters that can stand for some items of a sequence.
struct Ligature {
    items: Range<usize>,
    characters: CharSet,
}

pub(super) fn allow(node: &mut Node, alphabet: Alphabet) {
    match node {
        Node::Concat(items) => {
            let letters = Vec::from_iter(items.iter().map(|item| letter_of(item, alphabet)));
            items.iter_mut().for_each(|item| allow(item, alphabet));
            *items = join_runs(items, &ligatures_among(&letters, alphabet));
        }
        Node::Repeat(repeat) if repeat.body.is_one_char() => {
            let letter = letter_of(&repeat.body, alphabet);
            if let Some(doubled) = ligatures_among(&[letter; 2], alphabet).pop() {
                allow_doubled(node, doubled.characters);
            }
        }
        _ => node.children_mut().iter_mut().for_each(|child| allow(child, alphabet)),
    }
}

/// For a repeat of one letter, such as `s+` or `s{1,2}`.
fn allow_doubled(node: &mut Node, mut doubled: CharSet) {
    let Node::Repeat(repeat) = node else { return };
    match &mut **repeat {
        Repeat { body: Node::Set(letter), min: 0 | 1, max: None, .. } => {
            doubled.union(letter);
            *letter = doubled;
        }
        Repeat { min: 0..=2, max, .. } if max.is_none_or(|max| max >= 2) => {
            let is_lazy = repeat.lazy;
            let mut ways = vec![Node::Set(doubled), std::mem::replace(node, Node::Empty)];
            ways.rotate_left(usize::from(is_lazy));
            *node = Node::Concat(vec![Node::Choice(ways)]);
        }
        _ => {}
    }
}

/// The letter that an item can match once, in every case and with any accent.
fn letter_of(item: &Node, alphabet: Alphabet) -> Option<char> {
    match item {
        Node::Set(members) => {
            let first = members.ranges().first()?.start();
            let letter = CaseAndAccents.of(first).map_or(Some(first), |fold| fold.parse().ok())?;
            let all = spellings(CaseAndAccents, letter.encode_utf8(&mut [0; 4]))?;
            (charset::within(all, alphabet) == *members).then_some(letter)
        }
        // Such as the apostrophe in "ŉ", which has no other forms.
        &Node::Char(own) if spellings(CaseAndAccents, own.encode_utf8(&mut [0; 4])).is_none() => {
            Some(own)
        }
        Node::Repeat(repeat) if repeat.min <= 1 && repeat.max != Some(0) => {
            letter_of(&repeat.body, alphabet)
        }
        _ => None,
    }
}

/// In the order of their first items.
fn ligatures_among(letters: &[Option<char>], alphabet: Alphabet) -> Vec<Ligature> {
    let starts = 0..letters.len();
    let ranges = starts.flat_map(|start| (2..=LONGEST).map(move |length| start..start + length));
    let ligature = |items: Range<usize>| {
        let fold: String = letters.get(items.clone())?.iter().copied().collect::<Option<_>>()?;
        let characters = charset::within(spellings(CaseAndAccents, &fold)?, alphabet);
        (!characters.ranges().is_empty()).then_some(Ligature { items, characters })
    };
    ranges.filter_map(ligature).collect()
}

/// The same sequence, with one item for each run of overlapping ligatures.
fn join_runs(items: &mut [Node], mut ligatures: &[Ligature]) -> Vec<Node> {
    let (mut joined, mut start) = (Vec::with_capacity(items.len()), 0);
    while start < items.len() {
        let (mut end, mut count) = (start + 1, 0);
        while let Some(next) = ligatures.get(count).filter(|next| next.items.start < end) {
            (end, count) = (end.max(next.items.end).min(start + LONGEST_RUN), count + 1);
        }
        joined.push(match count {
            0 => std::mem::replace(&mut items[start], Node::Empty),
            _ => every_spelling(items, start..end, &ligatures[..count]),
        });
        (start, ligatures) = (end, &ligatures[count..]);
    }
    joined
}

/// Either no ligature lies across the middle of the run, or one of them does.
fn every_spelling(items: &[Node], run: Range<usize>, ligatures: &[Ligature]) -> Node {
    if run.len() <= 1 {
        return Node::concat(items[run].to_vec());
    }
    let around = |inside: Range<usize>, middle: Option<Node>| {
        let [before, after] = [run.start..inside.start, inside.end..run.end]
            .map(|part| (!part.is_empty()).then(|| every_spelling(items, part, ligatures)));
        Node::concat([before, middle, after].into_iter().flatten().collect())
    };
    let middle = run.start + run.len() / 2;
    let across = ligatures.iter().filter(|ligature| {
        let Range { start, end } = ligature.items;
        (run.start..middle).contains(&start) && (middle + 1..=run.end).contains(&end)
    });
    // A ligature comes first, for `ss?` would otherwise stop short of it.
    let ways = across.map(|one| around(one.items.clone(), Some(Node::Set(one.characters.clone()))));
    Node::choice(ways.chain([around(middle..middle, None)]).collect())
}
