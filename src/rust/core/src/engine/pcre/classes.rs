//! The members of the classes that come from PCRE2's Unicode tables, which differ from release to
//! release. They are found by running the class over every character, in R's own PCRE2.

use super::code::{Code, Syntax};
use super::library::Library;
use super::scratch::{Effort, Outcome, Scratch};
use crate::engine::Search;
use crate::text::charset::{self, CharSet};
use crate::text::Alphabet;
use std::sync::{Mutex, PoisonError};

/// Characters that are searched in one go.
const BLOCK: u32 = 4096;
/// From here on, Unicode has only one block that is neither unassigned nor for private use.
const SPARSE_PLANES: u32 = 0x4_0000;
const TAGS_AND_SELECTORS: u32 = 0xe_0000;
/// A property's name has many spellings, so the list needs a bound.
const MOST_KNOWN: usize = 256;

static KNOWN: Mutex<Vec<(String, char, CharSet)>> = Mutex::new(Vec::new());

/// `class` names its members by a property, as `\w`, `[[:alpha:]]` and `\p{Greek}` do.
pub(crate) fn unicode_members(class: &str, alphabet: Alphabet) -> Option<CharSet> {
    let (mut known, last) = (KNOWN.lock().unwrap_or_else(PoisonError::into_inner), alphabet.last());
    if let Some((.., members)) = known.iter().find(|entry| entry.0 == class && entry.1 == last) {
        return Some(members.clone());
    }
    let members = search_all(class, last.into())?;
    if known.len() == MOST_KNOWN {
        known.clear();
    }
    known.push((class.to_owned(), last, members.clone()));
    Some(members)
}

/// For when R's PCRE2 is out of reach: the members on which all releases agree.
pub(crate) fn settled_members(class: &str, alphabet: Alphabet) -> Option<CharSet> {
    let is_settled = alphabet == Alphabet::Ascii && !class.contains(r"\p");
    is_settled.then(|| unicode_members(class, alphabet)).flatten()
}

fn search_all(class: &str, last: u32) -> Option<CharSet> {
    let syntax = Syntax { utf: true, ..Syntax::default() };
    let code = Code::compile(Library::of_r(), format!("(*UCP){class}+").as_bytes(), syntax).ok()?;
    let (mut scratch, mut ranges) = (Scratch::for_code(&code)?, Vec::new());
    for first in (0..=last).step_by(BLOCK as usize) {
        let end = last.min(first + BLOCK - 1);
        // All but the last two characters of such a block are alike, so one stands for them.
        let is_uniform = first >= SPARSE_PLANES && first != TAGS_AND_SELECTORS;
        let searched = if is_uniform { end - 2 } else { first };
        let text = String::from_iter((searched..=end).filter_map(char::from_u32));
        let mut search = Search { text: text.as_bytes(), from: 0, at_start: true };
        loop {
            match scratch.run(&code, &search, Effort::Quick, None) {
                Outcome::GaveUp => return None,
                Outcome::NoMatch => break,
                Outcome::Match => {}
            }
            let span = scratch.group(0)?;
            let run = text.get(span.start..span.end)?;
            let start = match is_uniform && span.start == 0 {
                true => char::from_u32(first),
                false => run.chars().next(),
            };
            ranges.push((start?, run.chars().next_back()?));
            search.from = span.end;
        }
    }
    Some(charset::set_of_ranges(ranges))
}
