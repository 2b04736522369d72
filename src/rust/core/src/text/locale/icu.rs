//! Classes and case as the ICU under the running stringi has them.
//!
//! They change with ICU's release, so they are learnt as those of base R are: a missing table gives
//! [`Stop::MissingTable`], and only the blocks that text has come from are asked about.

use super::blocks::{self, Blocks, Coverage};
use super::oracle::{characters, without, IcuTask, Oracle};
use crate::base::{HandOver, Stop};
use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use std::collections::{BTreeSet, HashMap, HashSet};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Bounds the memory of a session that makes up ever new sets.
const MOST_CLASSES: usize = 1 << 14;
/// Stands between the characters whose case is to be folded.
const SEPARATOR: char = '\x01';

/// Something that matches single characters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Class {
    /// In ICU's syntax.
    Pattern(String),
    /// A character of `fixed(ignore_case = TRUE)`, which has a rule of its own.
    FixedLetter(char),
}

/// Full case folding, in which "ß" becomes "ss". Characters that stay are not listed.
#[derive(Clone, Default)]
pub struct Folds {
    blocks: BTreeSet<usize>,
    folded: HashMap<char, Vec<char>>,
    sources: HashMap<Vec<char>, Vec<char>>,
}

impl Folds {
    pub fn of<'a>(&'a self, character: &'a char) -> &'a [char] {
        self.folded.get(character).map_or(std::slice::from_ref(character), Vec::as_slice)
    }

    /// The characters that fold to this text.
    pub fn sources<'a>(&'a self, folded: &'a [char]) -> impl Iterator<Item = char> + 'a {
        let itself = folded.iter().filter(|_| folded.len() == 1);
        self.sources.get(folded).into_iter().flatten().chain(itself).copied()
    }
}

#[derive(Default)]
pub struct Icu {
    /// How often the coverage has grown.
    generation: AtomicU32,
    tables: Mutex<Tables>,
}

#[derive(Default)]
struct Tables {
    coverage: Coverage,
    classes: HashMap<Class, Members>,
    folds: Arc<Folds>,
    questions: Questions,
}

#[derive(Clone)]
struct Members {
    among: CharSet,
    /// None if ICU rejects the class.
    found: Option<CharSet>,
}

#[derive(Default)]
struct Questions {
    blocks: BTreeSet<usize>,
    wants_neighbours: bool,
    classes: HashSet<(Class, char)>,
    folds: BTreeSet<usize>,
}

impl Tables {
    /// The covered characters up to `last`.
    fn covered(&self, last: char) -> CharSet {
        let mut covered = charset::set_of_ranges([('\x01', last)]);
        covered.intersect(&self.coverage.blocks.characters);
        covered
    }
}

impl Icu {
    fn tables(&self) -> MutexGuard<'_, Tables> {
        self.tables.lock().unwrap_or_else(PoisonError::into_inner)
    }

    #[inline]
    pub(super) fn generation(&self) -> u32 {
        self.generation.load(Relaxed)
    }

    /// The part of Unicode that classes and folds cover from now on.
    pub fn blocks(&self) -> Arc<Blocks> {
        self.tables().coverage.blocks.clone()
    }

    /// Whether tables that cover `known` are right for a text in UTF-8. For one of many texts, more
    /// is learnt than it needs, so that the call starts again only a few times.
    #[inline]
    pub fn require_blocks(
        &self,
        text: &[u8],
        known: &Blocks,
        is_one_of_many: bool,
    ) -> Result<(), Stop> {
        let mut missing = blocks::blocks_in(text).filter(|&block| !known.has(block)).peekable();
        if missing.peek().is_none() {
            return Ok(());
        }
        let questions = &mut self.tables().questions;
        questions.blocks.extend(missing);
        questions.wants_neighbours |= is_one_of_many;
        Err(Stop::MissingTable)
    }

    pub fn members(&self, class: Class, alphabet: Alphabet) -> Result<CharSet, Stop> {
        let mut tables = self.tables();
        let wanted = tables.covered(alphabet.last());
        match tables.classes.get(&class) {
            Some(Members { found: None, .. }) => Err(HandOver::Malformed.into()),
            Some(Members { found: Some(found), among }) if charset::is_subset(&wanted, among) => {
                Ok(charset::within(found, alphabet))
            }
            None if tables.classes.len() >= MOST_CLASSES => Err(HandOver::IcuSyntax.into()),
            _ => {
                // Accented letters cost little now, and would cost a new start later.
                tables.questions.classes.insert((class, alphabet.last().max('\u{ff}')));
                Err(Stop::MissingTable)
            }
        }
    }

    /// Folds that are right for the characters of a pattern, and for subjects of this alphabet.
    pub fn folds(
        &self,
        pattern: impl Iterator<Item = char>,
        alphabet: Alphabet,
    ) -> Result<Arc<Folds>, Stop> {
        let Tables { coverage, folds, questions, .. } = &mut *self.tables();
        let covered = (0..=blocks::number(alphabet.last())).filter(|&at| coverage.blocks.has(at));
        let wanted = pattern.map(blocks::number).chain(covered);
        let missing = BTreeSet::from_iter(wanted.filter(|block| !folds.blocks.contains(block)));
        if missing.is_empty() {
            return Ok(folds.clone());
        }
        questions.folds.extend(missing);
        Err(Stop::MissingTable)
    }

    /// Answers the questions that have come up. No lock is held while R runs.
    pub(super) fn learn(&self, oracle: &dyn Oracle) -> Result<(), Stop> {
        let questions = std::mem::take(&mut self.tables().questions);
        if !questions.blocks.is_empty() {
            self.tables().coverage.widen(&questions.blocks, questions.wants_neighbours, char::MAX);
            self.generation.fetch_add(1, Relaxed);
        }
        for (class, last) in questions.classes {
            self.learn_class(oracle, class, last)?;
        }
        match questions.folds.is_empty() {
            true => Ok(()),
            false => self.learn_folds(oracle, questions.folds),
        }
    }

    fn learn_class(&self, oracle: &dyn Oracle, class: Class, last: char) -> Result<(), Stop> {
        let nothing = Members { among: CharSet::empty(), found: Some(CharSet::empty()) };
        let mut members = self.tables().classes.get(&class).cloned().unwrap_or(nothing);
        let mut wanted = self.tables().covered(last);
        wanted.difference(&members.among);
        let text: String = characters(&wanted).collect();
        let rest = match &class {
            Class::Pattern(source) => oracle.stringi(IcuTask::RemoveMatches, source, &text),
            Class::FixedLetter(one) => {
                oracle.stringi(IcuTask::RemoveLetter, &one.to_string(), &text)
            }
        }?;
        members.among.union(&wanted);
        members.found = members.found.zip(rest).map(|(mut found, rest)| {
            found.union(&without(&wanted, &rest));
            found
        });
        self.tables().classes.insert(class, members);
        Ok(())
    }

    fn learn_folds(&self, oracle: &dyn Oracle, new_blocks: BTreeSet<usize>) -> Result<(), Stop> {
        let all = new_blocks.iter().flat_map(|&block| blocks::characters_of(block));
        let letters = all.filter(|&one| one != SEPARATOR);
        let text: String = letters.clone().flat_map(|one| [SEPARATOR, one]).collect();
        let answer = oracle.stringi(IcuTask::FoldCase, "", &text)?.ok_or(HandOver::IcuSyntax)?;
        let mut tables = self.tables();
        let folds = Arc::make_mut(&mut tables.folds);
        for (letter, folded) in letters.zip(answer.split(SEPARATOR).skip(1)) {
            if folded.chars().ne([letter]) {
                folds.folded.insert(letter, folded.chars().collect());
                folds.sources.entry(folded.chars().collect()).or_default().push(letter);
            }
        }
        folds.blocks.extend(new_blocks);
        Ok(())
    }
}
