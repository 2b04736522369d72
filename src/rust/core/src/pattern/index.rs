//! Tells which of many patterns may match a subject, from the literals that they require.

use super::sets::Sets;
use super::Pattern;
use crate::base::memory::{self, Fallible};
use crate::base::{Cancellation, QuickHasher, Stop};
use crate::text::{Alphabet, Subject};
use crate::tree::literals::{self, fold, frequency};
use aho_corasick::{AhoCorasick, AhoCorasickKind};
use std::collections::HashMap;
use std::hash::BuildHasherDefault;
use std::sync::Arc;

/// A clause that costs more than this brings up too many patterns for each subject.
const DEAREST_TRIGGER: f32 = 0.5;
/// A clause that more subjects than this share satisfy is not worth a test.
const COMMONEST_TEST: f32 = 0.02;
const MOST_TESTS: usize = 3;
/// Bytes of literals. A DFA takes a few hundred bytes for each.
const LARGEST_DFA: usize = 64 << 10;
/// About what building takes, for each byte of a pattern.
const MEMORY_PER_BYTE: usize = 128;

/// Literals, by their numbers.
type Clause = Vec<usize>;

pub(crate) struct Index {
    /// None if there is no literal to look for.
    literals: Option<AhoCorasick>,
    /// For each literal, the patterns that it brings up.
    triggers: Vec<Vec<usize>>,
    /// For each pattern, the other clauses that are tested once it is brought up.
    tests: Vec<Vec<Clause>>,
    /// The patterns without a rare literal.
    pub sets: Sets,
}

/// One thread's working memory, for one index.
#[derive(Default)]
pub(crate) struct Scratch {
    folded: Vec<u8>,
    /// The literals in the latest subject, and for each literal whether it is among them.
    found: Vec<usize>,
    is_found: Vec<bool>,
}

/// The distinct literals, and how many clauses each is in.
#[derive(Default)]
struct Vocabulary {
    numbers: HashMap<String, usize, BuildHasherDefault<QuickHasher>>,
    frequencies: Vec<f32>,
    uses: Vec<f32>,
}

impl Vocabulary {
    fn add(&mut self, literal: String) -> usize {
        let number = *self.numbers.entry(literal).or_insert_with_key(|literal| {
            self.frequencies.push(frequency(literal));
            self.uses.push(0.0);
            self.uses.len() - 1
        });
        self.uses[number] += 1.0;
        number
    }

    fn frequency(&self, clause: &Clause) -> f32 {
        clause.iter().map(|&literal| self.frequencies[literal]).sum()
    }

    /// A literal that many patterns share brings all of them up, and is likely to be common too.
    fn cost(&self, clause: &Clause) -> f32 {
        const RAREST: f32 = 1.0 / 4096.0;
        let cost = |literal: usize| {
            self.frequencies[literal]
                + (self.uses[literal] - 1.0) * self.frequencies[literal].max(RAREST)
        };
        clause.iter().map(|&literal| cost(literal)).sum()
    }
}

impl Index {
    pub fn new(
        patterns: &[Arc<Pattern>],
        alphabet: Alphabet,
        wants_sets: bool,
        cancellation: &Cancellation,
    ) -> Result<Self, Stop> {
        let bytes: usize = patterns.iter().map(|pattern| pattern.source.text.len()).sum();
        memory::require(bytes.saturating_mul(MEMORY_PER_BYTE))?;
        let mut vocabulary = Vocabulary::default();
        let mut tests: Vec<Vec<Clause>> =
            memory::collect_results(patterns.iter().map(|pattern| {
                cancellation.tick()?;
                let tree = pattern.program(alphabet).ok().and_then(|program| program.tree());
                let clauses =
                    tree.map(|tree| literals::required(tree, fold)).unwrap_or_default().into_iter();
                let mut number = |clause: literals::Clause| {
                    clause.into_iter().map(|literal| vocabulary.add(literal)).collect()
                };
                Ok::<_, Stop>(clauses.map(&mut number).collect())
            }))?;
        let mut triggers = memory::filled(Vec::new(), vocabulary.uses.len())?;
        let mut others = Vec::new();
        for (place, clauses) in tests.iter_mut().enumerate() {
            clauses.sort_by(|one, other| vocabulary.cost(one).total_cmp(&vocabulary.cost(other)));
            if clauses.first().is_some_and(|best| vocabulary.cost(best) <= DEAREST_TRIGGER) {
                clauses.remove(0).into_iter().for_each(|literal| triggers[literal].push(place));
                clauses.retain(|clause| vocabulary.frequency(clause) <= COMMONEST_TEST);
                clauses.truncate(MOST_TESTS);
            } else {
                clauses.clear();
                others.push(place);
            }
        }
        let texts = keep_used(vocabulary, &mut triggers, &mut tests)?;
        let sets = Sets::new(patterns, &others, alphabet, wants_sets, cancellation)?;
        Ok(Self { literals: automaton(&texts)?, triggers, tests, sets })
    }

    /// Adds the places of the patterns that its literals bring up, in any order and perhaps twice.
    pub fn candidates(
        &self,
        subject: &Subject,
        scratch: &mut Scratch,
        places: &mut Vec<usize>,
        cancellation: &Cancellation,
    ) -> Result<(), Stop> {
        let Some(literals) = &self.literals else { return Ok(()) };
        let Scratch { folded, found, is_found } = scratch;
        if is_found.is_empty() {
            *is_found = memory::filled(false, self.triggers.len())?;
        }
        found.drain(..).for_each(|literal| is_found[literal] = false);
        for occurrence in literals.find_overlapping_iter(fold_beyond_ascii(subject, folded)?) {
            cancellation.tick()?;
            let literal = occurrence.pattern().as_usize();
            if !std::mem::replace(&mut is_found[literal], true) {
                found.try_push(literal)?;
            }
        }
        let holds = |clause: &Clause| clause.iter().any(|&literal| is_found[literal]);
        for &place in found.iter().flat_map(|&literal| &self.triggers[literal]) {
            if self.tests[place].iter().all(holds) {
                places.try_push(place)?;
            }
        }
        Ok(())
    }
}

/// Drops the literals that nothing asks about, and numbers the rest anew. Returns their texts.
fn keep_used(
    vocabulary: Vocabulary,
    triggers: &mut Vec<Vec<usize>>,
    tests: &mut [Vec<Clause>],
) -> Result<Vec<String>, Stop> {
    let mut is_used = memory::collect(triggers.iter().map(|places| !places.is_empty()))?;
    tests.iter().flatten().flatten().for_each(|&literal| is_used[literal] = true);
    let used = memory::collect((0..is_used.len()).filter(|&literal| is_used[literal]))?;
    let renumber = |literal: usize| used.partition_point(|&other| other < literal);
    tests.iter_mut().flatten().flatten().for_each(|literal| *literal = renumber(*literal));
    *triggers = memory::collect(used.iter().map(|&old| std::mem::take(&mut triggers[old])))?;
    let mut texts = memory::filled(String::new(), used.len())?;
    for (text, literal) in vocabulary.numbers.into_iter().filter(|entry| is_used[entry.1]) {
        texts[renumber(literal)] = text;
    }
    Ok(texts)
}

fn automaton(literals: &[String]) -> Result<Option<AhoCorasick>, Stop> {
    let bytes: usize = literals.iter().map(String::len).sum();
    let kind = (bytes <= LARGEST_DFA).then_some(AhoCorasickKind::DFA);
    let build = || AhoCorasick::builder().kind(kind).ascii_case_insensitive(true).build(literals);
    (bytes > 0).then(build).transpose().map_err(|_| memory::OUT_OF_MEMORY)
}

/// The automaton itself folds ASCII.
#[inline]
fn fold_beyond_ascii<'a>(subject: &'a Subject, buffer: &'a mut Vec<u8>) -> Result<&'a [u8], Stop> {
    let (text, alphabet) = (subject.bytes(), subject.alphabet());
    if alphabet == Alphabet::Ascii {
        return Ok(text);
    }
    buffer.clear();
    let (mut at, mut copied) = (0, 0);
    while let Some(skipped) = text[at..].iter().position(|byte| !byte.is_ascii()) {
        let start = at + skipped;
        let Some((character, end)) = alphabet.char_at(text, start) else { break };
        if fold(character) != character {
            buffer.try_extend(&text[copied..start])?;
            buffer.try_extend(fold(character).encode_utf8(&mut [0; 4]).as_bytes())?;
            copied = end;
        }
        at = end;
    }
    if copied == 0 {
        return Ok(text);
    }
    buffer.try_extend(&text[copied..])?;
    Ok(buffer)
}
