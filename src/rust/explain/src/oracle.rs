//! What only the running R can tell: how its own engines answer.

use oxgrep_core::base::Stop;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Engine {
    Tre,
    Pcre,
    Verbs,
}

#[derive(Clone, Copy)]
pub struct Search<'a> {
    pub engine: Engine,
    pub pattern: &'a [u8],
    pub ignore_case: bool,
    pub use_bytes: bool,
}

impl Engine {
    pub(crate) fn search(self, pattern: &(impl AsRef<[u8]> + ?Sized)) -> Search<'_> {
        Search { engine: self, pattern: pattern.as_ref(), ignore_case: false, use_bytes: false }
    }
}

/// A match or a group, in characters from 1. A group that is empty or unused is 0 and 0.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Place {
    pub start: usize,
    pub length: usize,
}

impl Place {
    /// From the numbers that `regexec()` gives.
    pub fn of_match(starts: &[i32], lengths: &[i32]) -> Match {
        let places = starts.iter().zip(lengths).enumerate().map(|(group, (&start, &length))| {
            let is_empty_group = group > 0 && length <= 0;
            let (start, length) = if is_empty_group { (0, 0) } else { (start, length) };
            Self { start: start as usize, length: length as usize }
        });
        places.take_while(|_| starts[0] > 0).collect()
    }

    pub(crate) fn end(self) -> usize {
        self.start + self.length
    }

    pub(crate) fn of(self, subject: &str) -> String {
        subject.chars().skip(self.start.saturating_sub(1)).take(self.length).collect()
    }
}

/// The first match and then its groups; empty if there is no match.
pub type Match = Vec<Place>;

pub trait Oracle {
    /// None for a subject on which the engine gives up, and for all if it rejects the pattern.
    fn matches(&self, search: Search, subjects: &[String]) -> Result<Vec<Option<Match>>, Stop>;

    /// Each subject with `_` in place of every match; none if the engine rejects the pattern.
    fn blanks_out(&self, search: Search, subjects: &[String]) -> Result<Vec<String>, Stop>;

    /// Those of `characters` in which the pattern matches.
    fn accepted(&self, search: Search, characters: &[char]) -> Result<Vec<char>, Stop> {
        let answers =
            self.matches(search, &Vec::from_iter(characters.iter().map(char::to_string)))?;
        let pairs = characters.iter().zip(answers);
        Ok(pairs.filter(|pair| is_match(&pair.1)).map(|pair| *pair.0).collect())
    }
}

pub(crate) fn is_match(answer: &Option<Match>) -> bool {
    answer.as_ref().is_some_and(|places| !places.is_empty())
}
