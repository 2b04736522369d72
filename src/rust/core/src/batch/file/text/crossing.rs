//! What a pattern's matches have to do with line breaks: whether they need one, and at which of
//! them a text can be cut without any change to its matches.

use crate::base::bytes::set_bits;
use crate::pattern::Pattern;
use crate::text::charset::{ranges_of, UNKNOWN};
use crate::text::Alphabet;
use crate::tree::{Look, Node, Repeat};

/// Whether a pattern cannot match within a line.
pub fn needs_line_break(pattern: &Pattern) -> bool {
    // A control verb can end a match before the rest of the pattern is tried.
    let is_verb = |node: &Node| matches!(node, Node::PcreAtom(text) if text.starts_with("(*"));
    // The tree for ASCII is at hand, and rules out nearly all patterns.
    [Alphabet::Ascii, Alphabet::Unicode].into_iter().all(|alphabet| {
        pattern.shallow_root(alphabet).is_some_and(|root| needs_break(root) && !root.any(&is_verb))
    })
}

/// `\R` and `\v` also match form feeds and the like, but nobody writes them for those.
fn needs_break(node: &Node) -> bool {
    let is_vertical = |one| matches!(one, '\n'..='\r' | '\u{85}' | '\u{2028}' | '\u{2029}');
    match node {
        Node::Char(character) => matches!(character, '\n' | '\r'),
        Node::Set(set) => {
            let mut members = ranges_of(set).flat_map(|(first, last)| first..=last);
            (node.accepts('\n') || node.accepts('\r')) && members.all(is_vertical)
        }
        Node::Group(_, body) => needs_break(body),
        Node::Concat(items) => items.iter().any(needs_break),
        Node::Choice(branches) => branches.iter().all(needs_break),
        Node::Repeat(repeat) => repeat.min > 0 && needs_break(&repeat.body),
        Node::PcreGroup(opener, body) => {
            matches!(&**opener, "(?>" | "(?=" | "(?<=") && needs_break(body)
        }
        _ => false,
    }
}

/// A set of the pattern's items that match one character, with a bit for each.
type Items = u128;

fn members(items: Items) -> impl Iterator<Item = usize> {
    set_bits(items as u64).chain(set_bits((items >> 64) as u64).map(|bit| 64 + bit))
}

/// How a part of the pattern can start and end.
#[derive(Clone, Copy)]
struct Ends {
    first: Items,
    last: Items,
    is_optional: bool,
}

const EMPTY: Ends = Ends { first: 0, last: 0, is_optional: true };

/// Glushkov's automaton for a looser pattern, in which every test of a place holds.
///
/// It is started in the middle of a text as if a match could be under way at every item. A line's
/// start is a safe cut if all that is under way there fails before it completes a match.
pub struct Crossing {
    ends: Ends,
    /// For each item, those that can come next.
    follow: Vec<Items>,
    /// For each byte, the items that can match a character with it.
    accepting: [Items; 256],
    /// A test of a place would see the cut, so no match may even end there.
    has_tests: bool,
}

impl Crossing {
    /// None if it is large, or can match empty text, or looks further than the next character.
    pub fn of(pattern: &Pattern) -> Option<Self> {
        let mut crossing =
            Self { ends: EMPTY, follow: Vec::new(), accepting: [0; 256], has_tests: false };
        crossing.ends = crossing.add(pattern.shallow_root(Alphabet::Unicode)?)?;
        let takes_all = crossing.accepting.iter().fold(Items::MAX, |all, items| all & items);
        let never_fails = members(takes_all).any(|item| crossing.follow[item] >> item & 1 == 1);
        (!crossing.ends.is_optional && !never_fails).then_some(crossing)
    }

    fn add(&mut self, node: &Node) -> Option<Ends> {
        match node {
            Node::Empty => Some(EMPTY),
            Node::Char(_) | Node::Set(_) => self.add_item(node),
            Node::Look(look) => {
                self.has_tests = true;
                takes_line_start_for_start(*look).then_some(EMPTY)
            }
            Node::Group(_, body) => self.add(body),
            Node::Concat(items) => items.iter().try_fold(EMPTY, |before, item| {
                self.add(item).map(|after| self.join(before, after))
            }),
            Node::Choice(branches) => {
                branches.iter().try_fold(Ends { is_optional: false, ..EMPTY }, |all, branch| {
                    let Ends { first, last, is_optional } = self.add(branch)?;
                    let is_optional = is_optional || all.is_optional;
                    Some(Ends { first: first | all.first, last: last | all.last, is_optional })
                })
            }
            Node::Repeat(repeat) => self.add_repeat(repeat),
            Node::PcreAtom(_) | Node::PcreGroup(..) => None,
        }
    }

    fn add_item(&mut self, node: &Node) -> Option<Ends> {
        let item = Items::checked_shl(1, self.follow.len() as u32)?;
        self.follow.push(0);
        let is_beyond_ascii = match node {
            Node::Set(set) => ranges_of(set).any(|(_, last)| !last.is_ascii()),
            _ => !matches!(node, Node::Char(own) if own.is_ascii()),
        };
        let takes_high_bytes = is_beyond_ascii || node.accepts(UNKNOWN);
        for (byte, items) in (0..=u8::MAX).zip(&mut self.accepting) {
            let accepts =
                if byte.is_ascii() { node.accepts(byte.into()) } else { takes_high_bytes };
            *items |= if accepts { item } else { 0 };
        }
        Some(Ends { first: item, last: item, is_optional: false })
    }

    /// As a loop, `(.*\n){3}` would never fail. So a few turns over lines are written out.
    fn add_repeat(&mut self, repeat: &Repeat) -> Option<Ends> {
        const MOST_WRITTEN_OUT: u32 = 16;
        let has_breaks = repeat.body.any(&|node| node.accepts('\n') || node.accepts('\r'));
        let turns = repeat.max.filter(|&max| max <= if has_breaks { MOST_WRITTEN_OUT } else { 1 });
        (0..turns.unwrap_or(1)).try_fold(EMPTY, |before, turn| {
            let body = self.add(&repeat.body)?;
            if turns.is_none() {
                self.join(body, body);
            }
            let is_optional = body.is_optional || turn >= repeat.min;
            Some(self.join(before, Ends { is_optional, ..body }))
        })
    }

    fn join(&mut self, before: Ends, after: Ends) -> Ends {
        members(before.last).for_each(|item| self.follow[item] |= after.first);
        Ends {
            first: before.first | if before.is_optional { after.first } else { 0 },
            last: after.last | if after.is_optional { before.last } else { 0 },
            is_optional: before.is_optional && after.is_optional,
        }
    }

    /// The items that can have matched `byte`, if `live` matched the one before or `fresh` start.
    #[inline]
    fn step(&self, live: Items, fresh: Items, byte: u8) -> Items {
        // A byte beyond ASCII may be the rest of the same character.
        let start = fresh | if byte.is_ascii() { 0 } else { live };
        members(live).fold(start, |next, item| next | self.follow[item])
            & self.accepting[usize::from(byte)]
    }

    /// A safe cut near the start of a text, whatever came before it.
    pub fn early_cut(&self, text: &[u8]) -> Option<usize> {
        // It gives up once it has passed both, as it is far slower than a search.
        const MOST_BYTES: usize = 16 << 10;
        const MOST_LINES: usize = 40;
        let mut live = self.accepting.iter().fold(0, |all, items| all | items);
        // The line start that is on trial, and what is left of all that was under way there.
        let (mut trial, mut lines): (Option<(usize, Items)>, _) = (None, 0);
        for (at, pair) in (1..).zip(text.windows(2)) {
            live = self.step(live, self.ends.first, pair[0]);
            trial = trial
                .map(|(cut, crossing)| (cut, self.step(crossing, 0, pair[0])))
                .filter(|(_, crossing)| crossing & self.ends.last == 0);
            if let Some((cut, 0)) = trial {
                return Some(cut);
            }
            if pair[0] == b'\n' || pair[0] == b'\r' && pair[1] != b'\n' {
                let is_seen = self.has_tests && live & self.ends.last != 0;
                trial = trial.or((!is_seen).then_some((at, live)));
                lines += 1;
            }
            if at > MOST_BYTES && lines > MOST_LINES {
                break;
            }
        }
        None
    }

    /// A safe cut near the end of a text, whatever comes after it.
    pub fn late_cut(&self, text: &[u8]) -> Option<usize> {
        [256, 4 << 10, 64 << 10].into_iter().find_map(|back| {
            let from = text.len().saturating_sub(back);
            self.early_cut(&text[from..]).map(|cut| from + cut)
        })
    }
}

/// Whether it holds at the start of a text just where it would after a line break, and looks no
/// further ahead than one character.
fn takes_line_start_for_start(look: Look) -> bool {
    use Look::*;
    look.tests_words()
        || matches!(look, LineStartCrlf | LineEndCrlf | NotBefore(_))
        || matches!(look, NotAfter(character) if !matches!(character, '\n' | '\r'))
}
