//! Character classes and case, as the running R has them under one `LC_CTYPE`.
//!
//! R's tables differ between platforms, so they are learnt from R itself, a block at a time. Any
//! thread may look a table up. One that is missing gives [`Stop::MissingTable`]; R's thread then
//! calls [`Locale::learn`], and starts the call again.

mod blocks;
mod icu;
mod learn;
mod oracle;
mod single_byte;

pub use blocks::Blocks;
pub use icu::{Class as IcuClass, Folds, Icu};
pub use oracle::{IcuTask, Oracle};
pub use single_byte::convert_byte;

use super::charset::{self, CharSet};
use super::{Alphabet, Subject};
use crate::base::{Dialect, HandOver, Stop};
use learn::Question;
use once_cell::sync::OnceCell;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// No character beyond the first two planes has a case.
const LAST_CASED: char = '\u{1ffff}';

/// In place of a class's name: the characters that `\<` takes for part of a word.
const WORD_EDGE: &str = "<";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    Lower,
    Upper,
}

/// Use it only while its locale is in force.
pub struct Locale {
    number: u32,
    pub is_utf8: bool,
    pub icu: Icu,
    /// ASCII is classified and cased as in the C locale, as PCRE2's own tables assume.
    pub has_plain_ascii: bool,
    /// And no other byte is in a class, which is not so on macOS.
    pub has_plain_bytes: bool,
    /// How often [`Tables::coverage`] has grown.
    generation: AtomicU32,
    tables: Mutex<Tables>,
    /// For each block, what `\L` and `\U` make of each character.
    conversions: [OnceCell<Box<[[char; 2]]>>; blocks::number(LAST_CASED) + 1],
    /// R's wide characters have 16 bits, so it takes a character above U+FFFF for two.
    has_short_wide_chars: OnceCell<bool>,
}

#[derive(Default)]
struct Tables {
    coverage: blocks::Coverage,
    classes: Vec<Class>,
    cases: BTreeMap<char, Cases>,
    /// The characters that `cases` would list, if they had a case.
    known_cases: Vec<std::ops::RangeInclusive<char>>,
    questions: Vec<Question>,
}

struct Class {
    name: String,
    ignore_case: bool,
    known: CharSet,
    /// None if R has no such class.
    members: Option<CharSet>,
}

/// What a letter matches when case is ignored.
struct Cases {
    as_literal: CharSet,
    /// Besides itself.
    in_brackets: Option<char>,
}

impl Tables {
    fn ask(&mut self, question: Question) -> Stop {
        if !self.questions.contains(&question) {
            self.questions.push(question);
        }
        Stop::MissingTable
    }

    fn require_cases(&mut self, first: char, last: char) -> Result<(), Stop> {
        let covers = |known: &std::ops::RangeInclusive<char>| {
            known.contains(&first) && known.contains(&last)
        };
        match first > LAST_CASED || self.known_cases.iter().any(covers) {
            true => Ok(()),
            false => Err(self.ask(Question::Cases(first, last))),
        }
    }
}

impl Locale {
    /// `number` tells it from the other locales.
    pub fn current(number: u32, is_utf8: bool) -> Self {
        let has_plain_ascii = (0..0x80).all(single_byte::is_plain);
        Self {
            number,
            is_utf8,
            icu: Icu::default(),
            has_plain_ascii,
            has_plain_bytes: has_plain_ascii && (0x80..=0xff).all(single_byte::is_plain),
            generation: AtomicU32::new(0),
            tables: Mutex::default(),
            conversions: std::array::from_fn(|_| OnceCell::new()),
            has_short_wide_chars: OnceCell::new(),
        }
    }

    /// For cache keys. It changes with the locale and, for a pattern that uses them, with the blocks.
    #[inline]
    pub fn id(&self, dialect: Dialect) -> u32 {
        let generation = match dialect.rules() {
            rules if rules.learns_classes => self.generation.load(Relaxed),
            rules if rules.has_cautions => self.icu.generation(),
            _ => 0,
        };
        self.number << 16 | generation
    }

    fn tables(&self) -> MutexGuard<'_, Tables> {
        self.tables.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The part of Unicode that a class covers from now on.
    pub fn blocks(&self) -> Arc<Blocks> {
        self.tables().coverage.blocks.clone()
    }

    /// Whether classes that cover `known` are right for a subject in UTF-8. For one of many, more
    /// is learnt than it needs, which spares the others this test, and the call its new starts.
    #[inline(always)]
    pub fn require_blocks(
        &self,
        subject: &Subject,
        known: &Blocks,
        is_one_of_many: bool,
    ) -> Result<(), Stop> {
        match subject.alphabet() == Alphabet::Narrow && known.has_all_narrow() {
            true => Ok(()),
            false => self.require_each_block(subject.bytes(), known, is_one_of_many),
        }
    }

    fn require_each_block(&self, text: &[u8], known: &Blocks, is_wide: bool) -> Result<(), Stop> {
        let missing = blocks::blocks_in(text).filter(|&block| !known.has(block));
        let missing = BTreeSet::from_iter(missing.take(blocks::SIZE));
        if missing.is_empty() && (!is_wide || known.has_all_narrow()) {
            return Ok(());
        }
        self.require_whole_characters(text)?;
        Err(self.tables().ask(Question::Blocks(missing, is_wide)))
    }

    /// Refuses UTF-8 text in which R would count one character as two.
    pub fn require_whole_characters(&self, text: &[u8]) -> Result<(), Stop> {
        match self.has_short_wide_chars.get() {
            Some(false) => Ok(()),
            _ if text.iter().all(|&byte| byte < 0xf0) => Ok(()),
            Some(true) => Err(HandOver::WideCharacter.into()),
            None => Err(self.tables().ask(Question::Width)),
        }
    }

    /// The same for one character of a pattern.
    #[inline]
    pub fn require_whole(&self, character: char) -> Result<(), Stop> {
        match character.len_utf16() {
            1 => Ok(()),
            _ => self.require_whole_characters(character.encode_utf8(&mut [0; 4]).as_bytes()),
        }
    }

    /// The members of `[[:name:]]` in the default dialect.
    pub fn class(
        &self,
        name: &str,
        alphabet: Alphabet,
        ignore_case: bool,
    ) -> Result<CharSet, Stop> {
        match name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
            true => self.members(name, alphabet, ignore_case),
            false => Err(HandOver::Malformed.into()),
        }
    }

    /// What the word edges of the default dialect count as word characters.
    pub fn word_characters(&self, alphabet: Alphabet) -> Result<CharSet, Stop> {
        // In other locales a class ends at U+00FF, though words go on.
        let is_a_class = self.is_utf8 || !alphabet.is_utf8();
        let mut word =
            self.members(if is_a_class { "alnum" } else { WORD_EDGE }, alphabet, false)?;
        word.union(&charset::set_of_ranges([('_', '_')]));
        Ok(word)
    }

    fn members(&self, name: &str, alphabet: Alphabet, ignore_case: bool) -> Result<CharSet, Stop> {
        let mut tables = self.tables();
        let wanted = match alphabet {
            Alphabet::Ascii | Alphabet::Bytes => charset::everything(alphabet),
            _ => charset::within(&tables.coverage.blocks.characters, alphabet),
        };
        let is_it = |class: &&Class| class.name == name && class.ignore_case == ignore_case;
        match tables.classes.iter().find(is_it) {
            Some(Class { members: None, .. }) => Err(HandOver::Malformed.into()),
            Some(Class { members: Some(members), known, .. })
                if charset::is_subset(&wanted, known) =>
            {
                Ok(charset::within(members, alphabet))
            }
            _ => Err(tables.ask(Question::Class(name.to_owned(), ignore_case, wanted))),
        }
    }

    /// What a literal matches in the default dialect when case is ignored; None for just itself.
    pub fn cases_of(&self, character: char) -> Result<Option<CharSet>, Stop> {
        let mut tables = self.tables();
        tables.require_cases(character, character)?;
        Ok(tables.cases.get(&character).map(|cases| cases.as_literal.clone()))
    }

    /// What ignoring case adds to a range in brackets, as runs in the order of its members.
    pub fn other_cases(&self, first: char, last: char) -> Result<Vec<(char, char)>, Stop> {
        let mut tables = self.tables();
        tables.require_cases(first, last.min(LAST_CASED))?;
        Ok(charset::runs(
            tables.cases.range(first..=last).filter_map(|(_, cases)| cases.in_brackets),
        ))
    }

    /// What `\U` or `\L` in a replacement makes of a character.
    #[inline]
    pub fn convert(&self, character: char, case: Case) -> Result<char, Stop> {
        let block = blocks::number(character);
        match self.conversions.get(block).map(OnceCell::get) {
            None => Ok(character),
            Some(Some(table)) => Ok(table
                .get(character as usize % blocks::SIZE)
                .ok_or(HandOver::Locale)?[case as usize]),
            // R refuses to convert these two.
            Some(None) if matches!(character, '\u{fffe}' | '\u{ffff}') => {
                Err(HandOver::Locale.into())
            }
            Some(None)
                if character.to_lowercase().chain(character.to_uppercase()).eq([character; 2]) =>
            {
                Ok(character)
            }
            Some(None) => Err(self.tables().ask(Question::Conversions(block))),
        }
    }
}
