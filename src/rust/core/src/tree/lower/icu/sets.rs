//! The members of ICU's sets, and case. Unions are made here; all else is learnt from stringi.

use crate::base::{HandOver, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::locale::{Blocks, Folds, Icu, IcuClass};
use crate::text::unicode::{unicode_marks, unicode_word};
use crate::text::Alphabet;
use crate::tree::lower::verb_items::return_or;
use crate::tree::{Node, Repeat};
use oxgrep_syntax::{self as syntax, Kind};
use std::sync::Arc;

pub(super) const RARE: Stop = Stop::HandOver(HandOver::IcuSyntax);

/// Of a longer range, stringi is quicker to tell the other cases.
const LONGEST_FOLDED_RANGE: u32 = 0x800;
/// The ways to spell a run such as "ssss" with "ß" multiply with its length.
const LONGEST_AMBIGUOUS_RUN: usize = 10;
/// No character folds to more than these.
const LONGEST_FOLD: usize = 3;

const MARKS: &str = r"[\p{Grapheme_Extend}\p{Cf}]";
/// Each of these is a grapheme cluster of its own.
const CONTROLS: &str = r"[\p{GCB=Control}\p{GCB=CR}\p{GCB=LF}]";
/// These start a cluster, and only [`ACCENTS`] join them. Other rules vary with ICU's release.
const BASES: &str = r"[\p{GCB=Other}\p{GCB=LV}\p{GCB=LVT}]";
const ACCENTS: &str = r"[\p{GCB=Extend}&&[\p{sc=Inherited}\p{sc=Common}]]";

pub(super) struct Sets<'a> {
    icu: &'a Icu,
    alphabet: Alphabet,
    /// The blocks when the first table was read.
    covered: Option<Arc<Blocks>>,
    doubtful: CharSet,
}

impl<'a> Sets<'a> {
    pub fn new(icu: &'a Icu, alphabet: Alphabet) -> Self {
        Self { icu, alphabet, covered: None, doubtful: CharSet::empty() }
    }

    /// The blocks that the sets are right for, and the characters in those that are in doubt.
    pub fn into_limits(mut self) -> (Option<Arc<Blocks>>, Option<CharSet>) {
        self.covered.iter().for_each(|blocks| self.doubtful.intersect(blocks.characters()));
        let doubtful = charset::within(&self.doubtful, self.alphabet);
        (self.covered, (!doubtful.ranges().is_empty()).then_some(doubtful))
    }

    fn tables(&mut self) -> &'a Icu {
        self.covered.get_or_insert_with(|| self.icu.blocks());
        self.icu
    }

    fn learnt(&mut self, source: &str) -> Result<CharSet, Stop> {
        self.tables().members(IcuClass::Pattern(source.to_owned()), self.alphabet)
    }

    /// Of a set or a named class in `pattern`.
    pub fn members(&mut self, item: &syntax::Node, pattern: &str) -> Result<CharSet, Stop> {
        Ok(charset::within(&self.unclipped(item, pattern, false)?, self.alphabet))
    }

    fn unclipped(
        &mut self,
        item: &syntax::Node,
        pattern: &str,
        is_member: bool,
    ) -> Result<CharSet, Stop> {
        let (mut set, negated) = match item.kind {
            Kind::Shorthand(letter) => {
                let source = format!("\\{}", letter.to_ascii_lowercase());
                (self.learnt(&source)?, letter.is_ascii_uppercase())
            }
            Kind::Set { negated } if is_union(item) => (self.union(item, pattern)?, negated),
            _ => {
                let flags = String::from_iter("ix".chars().filter(|&flag| item.flags.has(flag)));
                let (open, close) = if is_member { ("[", "]") } else { ("", "") };
                let source = &pattern[item.span.clone()];
                (self.learnt(&format!("(?{flags}:{open}{source}{close})"))?, false)
            }
        };
        if negated {
            set.negate();
        }
        Ok(set)
    }

    fn union(&mut self, set: &syntax::Node, pattern: &str) -> Result<CharSet, Stop> {
        let (mut ranges, mut named) = (Vec::new(), CharSet::empty());
        for member in &set.children {
            match member.kind {
                Kind::Char(only) => ranges.push((only, only)),
                Kind::Range(first, last) => ranges.push((first, last)),
                _ => named.union(&self.unclipped(member, pattern, true)?),
            }
        }
        if set.flags.has('i') && !ranges.is_empty() {
            let listed = ranges.iter().flat_map(|&(first, last)| first..=last);
            let folds = self.tables().folds(listed.clone(), self.alphabet)?;
            let cases = listed.flat_map(|one| Vec::from_iter(folds.sources(folds.of(&one))));
            ranges = cases.map(|one| (one, one)).collect();
            // ICU takes a set of one character for a literal, which is folded with its neighbours.
            let first = ranges[0];
            if !first.0.is_ascii() && ranges.iter().all(|&range| range == first) {
                return Err(RARE);
            }
        }
        named.union(&charset::set_of_ranges(ranges));
        Ok(named)
    }

    /// What matches a run of literals when case is ignored: any text that folds alike.
    pub fn in_any_case(&mut self, run: &[char]) -> Result<Vec<Node>, Stop> {
        let folds = self.tables().folds(run.iter().copied(), self.alphabet)?;
        let folded = Vec::from_iter(run.iter().flat_map(|one| folds.of(one)).copied());
        let (mut rest, mut nodes) = (&folded[..], Vec::new());
        while !rest.is_empty() {
            // It ends where no character's fold reaches across.
            let (mut at, mut end) = (0, 1);
            while at < end && end <= LONGEST_AMBIGUOUS_RUN {
                let longest = self.first_characters(&folds, &rest[at..]).last();
                end = end.max(at + longest.map_or(1, |(length, _)| length));
                at += 1;
            }
            if end > LONGEST_AMBIGUOUS_RUN {
                return Err(HandOver::IcuCharacter.into());
            }
            nodes.push(self.spellings(&folds, &rest[..end]));
            rest = &rest[end..];
        }
        Ok(nodes)
    }

    /// For each length, the characters that fold to that much of the start of `folded`.
    fn first_characters<'f>(
        &self,
        folds: &'f Folds,
        folded: &'f [char],
    ) -> impl Iterator<Item = (usize, CharSet)> + 'f {
        let alphabet = self.alphabet;
        (1..=folded.len().min(LONGEST_FOLD)).filter_map(move |length| {
            let sources = folds.sources(&folded[..length]).map(|one| (one, one));
            let set = charset::within(&charset::set_of_ranges(sources), alphabet);
            (!set.ranges().is_empty()).then_some((length, set))
        })
    }

    fn spellings(&self, folds: &Folds, folded: &[char]) -> Node {
        let ways = self.first_characters(folds, folded).map(|(length, first)| {
            match (one_of(first), &folded[length..]) {
                (only, []) => only,
                (first, rest) => Node::Concat(vec![first, self.spellings(folds, rest)]),
            }
        });
        match Node::choice(ways.collect()) {
            // A bare choice would pass for that of an enclosing look-behind.
            choice @ Node::Choice(_) => Node::Concat(vec![choice]),
            single => single,
        }
    }

    /// `fixed(ignore_case = TRUE)`.
    pub fn fixed_in_any_case(&mut self, text: &str) -> Result<Node, Stop> {
        let (icu, alphabet) = (self.tables(), self.alphabet);
        // All are asked about before the call starts again.
        let cases = Vec::from_iter(
            text.chars().map(|one| icu.members(IcuClass::FixedLetter(one), alphabet)),
        );
        let nodes = cases.into_iter().map(|set| set.map(one_of));
        Ok(Node::concat(nodes.collect::<Result<_, _>>()?))
    }

    /// The word characters. The test for marks has tables of its own, which must agree with ICU's.
    pub fn word(&mut self) -> Result<CharSet, Stop> {
        let word = self.learnt(r"\w")?;
        if self.alphabet.is_utf8() {
            for (mut learnt, own) in
                [(word.clone(), unicode_word()), (self.learnt(MARKS)?, unicode_marks())]
            {
                learnt.symmetric_difference(own);
                self.doubtful.union(&learnt);
            }
        }
        Ok(word)
    }

    /// `\X`.
    pub fn grapheme(&mut self) -> Result<Node, Stop> {
        if !self.alphabet.is_utf8() {
            return Ok(return_or(charset::everything(self.alphabet)));
        }
        let (controls, accents) = (self.learnt(CONTROLS)?, self.learnt(ACCENTS)?);
        let mut starts = self.learnt(BASES)?;
        starts.union(&accents);
        let mut others = starts.clone();
        others.union(&controls);
        others.negate();
        self.doubtful.union(&others);
        let rest = Repeat { body: Node::Set(accents), min: 0, max: None, lazy: false };
        let cluster = Node::Concat(vec![Node::Set(starts), Node::Repeat(Box::new(rest))]);
        Ok(Node::PcreGroup(
            "(?>".into(),
            Box::new(Node::Choice(vec![cluster, return_or(controls)])),
        ))
    }
}

/// Whether a set just lists its members.
fn is_union(set: &syntax::Node) -> bool {
    set.children.iter().all(|member| match member.kind {
        Kind::SetOperator(_) => false,
        Kind::Range(first, last) if set.flags.has('i') => {
            u32::from(last) - u32::from(first) < LONGEST_FOLDED_RANGE
        }
        _ => true,
    })
}

fn one_of(set: CharSet) -> Node {
    match set.ranges() {
        [only] if only.start() == only.end() => Node::Char(only.start()),
        _ => Node::Set(set),
    }
}
