//! The characters that fold alike.

use crate::text::charset::{self, CharSet};
use crate::text::fold::Folding;
use crate::text::Alphabet;
use crate::tree::Node;
use once_cell::sync::Lazy;
use oxgrep_syntax as syntax;
use std::collections::HashMap;

pub(crate) fn folding(ignore_case: bool) -> Folding {
    if ignore_case {
        Folding::CaseAndAccents
    } else {
        Folding::Accents
    }
}

/// The characters that fold to this text, unless there are none but the text itself.
pub(super) fn spellings(folding: Folding, fold: &str) -> Option<&'static CharSet> {
    type Table = HashMap<&'static str, CharSet>;
    fn table(folding: Folding) -> Table {
        let mut members = HashMap::<_, Vec<char>>::new();
        for (character, fold) in folding.changes() {
            let itself = || Vec::from_iter(fold.parse::<char>().ok());
            members.entry(fold).or_insert_with(itself).push(character);
        }
        let set = |members: Vec<char>| charset::set_of_ranges(charset::runs(members.into_iter()));
        members.into_iter().map(|(fold, members)| (fold, set(members))).collect()
    }
    static ACCENTS: Lazy<Table> = Lazy::new(|| table(Folding::Accents));
    static BOTH: Lazy<Table> = Lazy::new(|| table(Folding::CaseAndAccents));
    if folding == Folding::Accents { &ACCENTS } else { &BOTH }.get(fold)
}

/// One character of a pattern: nothing for an accent, and several letters for a ligature.
pub(crate) fn literal(character: char, folding: Folding, alphabet: Alphabet) -> Node {
    let letter = |letter: char| {
        let own = || charset::set_of_ranges([(letter, letter)]);
        let all = spellings(folding, letter.encode_utf8(&mut [0; 4]));
        let members = all.map_or_else(
            || charset::within(&own(), alphabet),
            |all| charset::within(all, alphabet),
        );
        match members.ranges() {
            [only] if only.start() == only.end() => Node::Char(only.start()),
            _ => Node::Set(members),
        }
    };
    match folding.of(character) {
        Some(fold) => Node::concat(fold.chars().map(letter).collect()),
        None => letter(character),
    }
}

/// The members that a set spells out, with all that fold alike. A ligature joins a set that has
/// all its letters, so that `[a-z]+` matches "Straße".
pub(crate) fn members(written: &CharSet, folding: Folding) -> CharSet {
    let mut all = folding.equivalents(written);
    let is_spelt = |fold: &str| fold.chars().all(|letter| charset::contains(&all, letter));
    let ligatures = folding.changes().filter(|(_, fold)| is_ligature(fold) && is_spelt(fold));
    let ligatures = charset::runs(ligatures.map(|(character, _)| character));
    all.union(&charset::set_of_ranges(ligatures));
    all
}

/// A set that was written with these items. It also matches the letters of each ligature among
/// them, so that `[äß]` matches "ss".
pub(crate) fn set(
    members: CharSet,
    written: &[syntax::Node],
    folding: Folding,
    alphabet: Alphabet,
) -> Node {
    let is_lacking = |fold: &str| !fold.chars().all(|letter| charset::contains(&members, letter));
    let is_spelt_out =
        |one| folding.of(one).is_some_and(|fold| is_ligature(fold) && is_lacking(fold));
    let mut ways = Vec::from_iter(written.iter().filter_map(|item| match item.kind {
        syntax::Kind::Char(one) if is_spelt_out(one) => Some(literal(one, folding, alphabet)),
        _ => None,
    }));
    if ways.is_empty() {
        return Node::Set(members);
    }
    ways.push(Node::Set(members));
    Node::Concat(vec![Node::Choice(ways)])
}

fn is_ligature(fold: &str) -> bool {
    fold.chars().nth(1).is_some()
}
