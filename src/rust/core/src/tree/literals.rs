//! The literal text that a subject must hold for a pattern to match it.

use crate::base::limits::SHALLOW;
use crate::text::charset::{ranges_of, CharSet};
use crate::text::is_continuation;
use crate::tree::{Node, Repeat, Tree};
use once_cell::sync::Lazy;
use std::cmp::Ordering;
use std::convert::identity;

/// The most spellings of one stretch of a pattern that are written out.
const MOST_SPELLINGS: usize = 16;
/// More bytes than this make a literal no rarer.
const LONGEST_LITERAL: usize = 96;

/// Literals, of which a subject must hold one. With none, no subject matches.
pub(crate) type Clause = Vec<String>;

/// One character for all the cases of a letter. It is applied to patterns and subjects alike, so a
/// letter that it misses costs only time.
#[inline]
pub(crate) fn fold(character: char) -> char {
    static FOLDED: Lazy<Vec<char>> = Lazy::new(|| {
        let fold = |own: char| {
            let upper = own.to_uppercase().next().filter(|_| own.to_uppercase().len() == 1);
            upper.unwrap_or(own).to_lowercase().next().unwrap_or(own)
        };
        ('\0'..'\u{2200}').map(fold).collect()
    });
    match character.is_ascii() {
        true => character.to_ascii_lowercase(),
        false => FOLDED.get(character as usize).copied().unwrap_or(character),
    }
}

/// About the share of all subjects that hold a literal, which is UTF-8 or the start of some.
pub(crate) fn frequency(literal: impl AsRef<[u8]>) -> f32 {
    /// More would take an `f32` to zero.
    const MOST_CHARACTERS: usize = 16;
    // From U+3000 on, scripts have thousands of characters, and each counts as two.
    let weight = |&first_byte: &u8| if first_byte < 0xe3 { 1 } else { 2 };
    let first_bytes = literal.as_ref().iter().filter(|&&byte| !is_continuation(byte));
    0.125_f32.powi(first_bytes.take(MOST_CHARACTERS).map(weight).sum())
}

/// Orders clauses by the share of subjects that satisfy them, the rarest first.
pub(crate) fn by_rarity<T: AsRef<[u8]>>(one: &[T], other: &[T]) -> Ordering {
    let share = |clause: &[T]| clause.iter().map(frequency).sum::<f32>();
    share(one).total_cmp(&share(other))
}

/// How characters are written in literals: as they are, or with [`fold`].
type Spell = fn(char) -> char;

/// The clauses that every subject with a match satisfies.
pub(crate) fn required(tree: &Tree, spell: Spell) -> Vec<Clause> {
    // A control verb can end a match before the rest of the pattern is tried.
    let is_verb = |node: &Node| matches!(node, Node::PcreAtom(text) if text.starts_with("(*"));
    match tree.nesting > SHALLOW / 4 || tree.root.any(&is_verb) {
        true => Vec::new(),
        false => facts(&tree.root, spell).into_clauses(),
    }
}

/// The texts that are all its matches, if they are few and nothing around them matters.
pub(crate) fn spellings(tree: &Tree) -> Option<Clause> {
    let root = &tree.root;
    let is_plain = tree.nesting <= SHALLOW / 4 && !root.needs_pcre() && !root.has_look(|_| true);
    match is_plain.then(|| facts(root, identity))? {
        Facts::Spellings(texts) => Some(texts),
        Facts::Clauses(_) => None,
    }
}

enum Facts {
    /// A match is one of these texts.
    Spellings(Clause),
    Clauses(Vec<Clause>),
}

impl Facts {
    fn into_clauses(self) -> Vec<Clause> {
        match self {
            Self::Spellings(texts) if texts.iter().any(String::is_empty) => Vec::new(),
            Self::Spellings(texts) => vec![texts],
            Self::Clauses(clauses) => clauses,
        }
    }
}

fn facts(node: &Node, spell: Spell) -> Facts {
    match node {
        Node::Empty | Node::Look(_) => Facts::Spellings(vec![String::new()]),
        Node::Char(character) => Facts::Spellings(vec![spell(*character).into()]),
        Node::Set(set) => members(set, spell).map_or(Facts::Clauses(Vec::new()), Facts::Spellings),
        Node::Group(_, body) => facts(body, spell),
        Node::Concat(items) => in_sequence(items.iter(), spell),
        Node::Choice(branches) => {
            any_of(branches.iter().map(|branch| facts(branch, spell)).collect())
        }
        Node::Repeat(repeat) => repeated(repeat, spell),
        Node::PcreGroup(opener, body) if opener == "(?>" => facts(body, spell),
        Node::PcreGroup(opener, body) if matches!(&**opener, "(?=" | "(?<=") => {
            Facts::Clauses(facts(body, spell).into_clauses())
        }
        Node::PcreGroup(..) | Node::PcreAtom(_) => Facts::Clauses(Vec::new()),
    }
}

/// None if they are many.
fn members(set: &CharSet, spell: Spell) -> Option<Clause> {
    const MOST_MEMBERS: usize = 8;
    let all = ranges_of(set).flat_map(|(first, last)| first..=last);
    let mut spelt: Vec<char> = all.take(MOST_MEMBERS + 1).map(spell).collect();
    (spelt.len() <= MOST_MEMBERS).then(|| {
        spelt.sort_unstable();
        spelt.dedup();
        spelt.into_iter().map(String::from).collect()
    })
}

fn repeated(repeat: &Repeat, spell: Spell) -> Facts {
    const MOST_WRITTEN_OUT: u32 = 8;
    match (repeat.min, repeat.max) {
        (0, Some(1)) => any_of(vec![facts(&repeat.body, spell), facts(&Node::Empty, spell)]),
        (0, _) => Facts::Clauses(Vec::new()),
        (count, _) if repeat.body.is_one_char() && count <= MOST_WRITTEN_OUT => {
            let least = in_sequence(std::iter::repeat_n(&repeat.body, count as usize), spell);
            match repeat.is_variable() {
                true => Facts::Clauses(least.into_clauses()),
                false => least,
            }
        }
        _ => Facts::Clauses(facts(&repeat.body, spell).into_clauses()),
    }
}

fn in_sequence<'a>(items: impl Iterator<Item = &'a Node>, spell: Spell) -> Facts {
    let (mut run, mut clauses, mut is_whole) = (vec![String::new()], Vec::new(), true);
    for item in items {
        let has_room = run.iter().all(|text| text.len() < LONGEST_LITERAL);
        if let (Node::Char(character), true) = (item, has_room) {
            run.iter_mut().for_each(|text| text.push(spell(*character)));
            continue;
        }
        let next = match facts(item, spell) {
            Facts::Spellings(tails) if has_room && run.len() * tails.len() <= MOST_SPELLINGS => {
                let join = |head| tails.iter().map(move |tail| [head, &**tail].concat());
                run = run.iter().flat_map(|head| join(&**head)).collect();
                continue;
            }
            Facts::Spellings(texts) => texts,
            Facts::Clauses(own) => {
                clauses.extend(own);
                vec![String::new()]
            }
        };
        clauses.extend(Facts::Spellings(std::mem::replace(&mut run, next)).into_clauses());
        is_whole = false;
    }
    if is_whole {
        return Facts::Spellings(run);
    }
    clauses.extend(Facts::Spellings(run).into_clauses());
    Facts::Clauses(clauses)
}

fn any_of(branches: Vec<Facts>) -> Facts {
    let is_spelt = branches.iter().all(|branch| matches!(branch, Facts::Spellings(_)));
    let mut all = Vec::new();
    for branch in branches {
        let rarest = match branch {
            Facts::Spellings(texts) => Some(texts),
            Facts::Clauses(own) => own.into_iter().min_by(|one, other| by_rarity(one, other)),
        };
        match rarest {
            Some(texts) => all.extend(texts),
            None => return Facts::Clauses(Vec::new()),
        }
    }
    match is_spelt && all.len() <= MOST_SPELLINGS {
        true => Facts::Spellings(all),
        false => Facts::Clauses(Facts::Spellings(all).into_clauses()),
    }
}
