//! Fills in a locale's tables, by asking R's own matchers. `toupper()` and `tolower()` would not
//! do: on some platforms they have tables of their own.

use super::oracle::{characters, without, Oracle};
use super::{blocks, Cases, Class, Locale, LAST_CASED, WORD_EDGE};
use crate::base::Stop;
use crate::text::charset::{self, set_of_ranges, CharSet};
use std::collections::BTreeSet;
use std::sync::atomic::Ordering::Relaxed;

/// Each letter takes a question of its own, so case is learnt this many characters at a time.
const CASES_AT_ONCE: u32 = 8;

#[derive(PartialEq, Eq)]
pub(super) enum Question {
    /// With the flag, their neighbours too.
    Blocks(BTreeSet<usize>, bool),
    /// Its name, whether case is ignored, and the characters to decide.
    Class(String, bool, CharSet),
    Cases(char, char),
    Conversions(usize),
    Width,
}

/// The candidates that a pattern of one character matches.
fn matched(
    oracle: &dyn Oracle,
    pattern: &str,
    ignore_case: bool,
    candidates: &CharSet,
) -> Result<Option<CharSet>, Stop> {
    let text: String = characters(candidates).collect();
    let rest = oracle.gsub(&format!("{pattern}+"), "", &text, [ignore_case, false])?;
    Ok(rest.map(|rest| without(candidates, &rest)))
}

/// A letter, and all that any platform might take for another case of it.
fn possible_cases(letter: char) -> CharSet {
    let firsts = [letter.to_lowercase().next(), letter.to_uppercase().next(), Some(letter)];
    let turkish = ['I', 'i', '\u{130}', '\u{131}'];
    let others = turkish.into_iter().filter(|_| turkish.contains(&letter));
    let mut cases = set_of_ranges(firsts.into_iter().flatten().chain(others).map(|one| (one, one)));
    cases.case_fold_simple();
    cases
}

impl Locale {
    /// Answers the questions that have come up. No lock is held while R runs.
    pub fn learn(&self, oracle: &dyn Oracle) -> Result<(), Stop> {
        self.icu.learn(oracle)?;
        let questions = std::mem::take(&mut self.tables().questions);
        questions.into_iter().try_for_each(|question| match question {
            Question::Blocks(blocks, is_wide) => {
                self.add_blocks(&blocks, is_wide);
                Ok(())
            }
            Question::Class(name, ignore_case, wanted) => {
                self.learn_class(oracle, name, ignore_case, wanted)
            }
            Question::Cases(first, last) => self.learn_cases(oracle, first, last),
            Question::Conversions(block) => self.learn_conversions(oracle, block),
            Question::Width => {
                let dots = oracle.gsub(".", "x", "\u{1f600}", [false; 2])?;
                self.has_short_wide_chars.get_or_init(|| dots.as_deref() != Some("x"));
                Ok(())
            }
        })
    }

    fn add_blocks(&self, wanted: &BTreeSet<usize>, is_wide: bool) {
        let is_whole = self.has_short_wide_chars.get() == Some(&false);
        let last = if is_whole { char::MAX } else { '\u{ffff}' };
        self.generation.fetch_add(1, Relaxed);
        self.tables().coverage.widen(wanted, is_wide, last);
    }

    fn learn_class(
        &self,
        oracle: &dyn Oracle,
        name: String,
        ignore_case: bool,
        mut wanted: CharSet,
    ) -> Result<(), Stop> {
        let is_it = |class: &Class| class.name == name && class.ignore_case == ignore_case;
        let (mut known, mut members) = (CharSet::empty(), CharSet::empty());
        if let Some(class) = self.tables().classes.iter().find(|class| is_it(class)) {
            known = class.known.clone();
            class.members.iter().for_each(|old| members.union(old));
        }
        wanted.difference(&known);
        known.union(&wanted);
        // TRE crashes on brackets with no member below 256, which a platform's own class can be.
        let filler = if charset::ascii_class(&name).is_some() { "" } else { "\x01" };
        let wanted = without(&wanted, filler);
        let found = match name.as_str() {
            WORD_EDGE => {
                let text: String = characters(&wanted).flat_map(|one| [' ', one]).collect();
                let rest = oracle.gsub(r" \<.", "", &text, [false; 2])?;
                rest.map(|rest| without(&wanted, &rest))
            }
            _ => matched(oracle, &format!("[{filler}[:{name}:]]"), ignore_case, &wanted)?,
        };
        found.iter().for_each(|found| members.union(found));
        let classes = &mut self.tables().classes;
        classes.retain(|class| !is_it(class));
        classes.push(Class { name, ignore_case, known, members: found.map(|_| members) });
        Ok(())
    }

    fn learn_cases(&self, oracle: &dyn Oracle, first: char, last: char) -> Result<(), Stop> {
        let rounded = |code: u32| char::from_u32(code).unwrap_or(LAST_CASED);
        let range = rounded(u32::from(first) & !(CASES_AT_ONCE - 1))
            ..=rounded(u32::from(last) | (CASES_AT_ONCE - 1));
        for letter in range.clone() {
            let (candidates, itself) = (possible_cases(letter), set_of_ranges([(letter, letter)]));
            if candidates == itself || self.tables().cases.contains_key(&letter) {
                continue;
            }
            let ask = |pattern: String| {
                Ok::<_, Stop>(
                    matched(oracle, &pattern, true, &candidates)?.unwrap_or(itself.clone()),
                )
            };
            let as_literal = ask(letter.to_string())?;
            // A title-case letter matches its two other cases, and gains one of them in brackets.
            let is_regular = charset::contains(&as_literal, letter);
            let bracketed =
                if is_regular { as_literal.clone() } else { ask(format!("[{letter}]"))? };
            let in_brackets = characters(&bracketed).find(|&other| other != letter);
            if as_literal != itself {
                self.tables().cases.insert(letter, Cases { as_literal, in_brackets });
            }
        }
        self.tables().known_cases.push(range);
        Ok(())
    }

    /// An answer that does not line up with the question leaves the table empty.
    fn learn_conversions(&self, oracle: &dyn Oracle, block: usize) -> Result<(), Stop> {
        let letters: String =
            blocks::characters_of(block).take_while(|&one| one != '\u{fffe}').collect();
        // R converts a group on the stack, and leaves no room for letters that grow. Several in one
        // group crash it on ARM, so each letter is a group of its own.
        let convert = |case| {
            let converted = oracle.gsub("(?s)(.)", case, &letters, [false, true])?;
            Ok::<_, Stop>(converted.unwrap_or_default())
        };
        let (lower, upper) = (convert("\\L\\1")?, convert("\\U\\1")?);
        let is_aligned =
            [&lower, &upper].iter().all(|text| text.chars().count() == letters.chars().count());
        let nul = (block == 0).then_some(['\0'; 2]);
        let pairs = nul.into_iter().chain(lower.chars().zip(upper.chars()).map(<[char; 2]>::from));
        self.conversions[block].get_or_init(|| pairs.filter(|_| is_aligned).collect());
        Ok(())
    }
}
