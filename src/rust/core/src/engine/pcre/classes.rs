//! The members of PCRE2's classes under `(*UCP)`, which differ from release to release. They are
//! found by running the class over every character.

use super::code::{Code, Syntax};
use super::scratch::{Effort, Outcome, Scratch};
use crate::engine::Search;
use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use std::sync::{Mutex, PoisonError};

/// Characters that are searched in one go.
const BLOCK: u32 = 4096;

static KNOWN: Mutex<Vec<(String, char, CharSet)>> = Mutex::new(Vec::new());

/// `class` is one of a few, such as `\w` or `[[:alpha:]]`.
pub(crate) fn unicode_members(class: &str, alphabet: Alphabet) -> Option<CharSet> {
    let (mut known, last) = (KNOWN.lock().unwrap_or_else(PoisonError::into_inner), alphabet.last());
    if let Some((.., members)) = known.iter().find(|entry| entry.0 == class && entry.1 == last) {
        return Some(members.clone());
    }
    let members = search_all(class, last)?;
    known.push((class.to_owned(), last, members.clone()));
    Some(members)
}

fn search_all(class: &str, last: char) -> Option<CharSet> {
    let syntax = Syntax { utf: true, jit: !last.is_ascii(), ..Syntax::default() };
    let code = Code::compile(format!("(*UCP){class}+").as_bytes(), syntax).ok()?;
    let (mut scratch, mut ranges, mut text) = (Scratch::with_room_for(0)?, vec![], String::new());
    for first in (0..=u32::from(last)).step_by(BLOCK as usize) {
        text.clear();
        text.extend((first..=u32::from(last).min(first + BLOCK - 1)).filter_map(char::from_u32));
        let mut search = Search { text: text.as_bytes(), from: 0, at_start: true };
        loop {
            match scratch.run(&code, &search, Effort::Quick, None) {
                Outcome::GaveUp => return None,
                Outcome::NoMatch => break,
                Outcome::Match => {}
            }
            let span = scratch.group(0)?;
            let run = text.get(span.start..span.end)?;
            ranges.push((run.chars().next()?, run.chars().next_back()?));
            search.from = span.end;
        }
    }
    Some(charset::set_of_ranges(ranges))
}
