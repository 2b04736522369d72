//! Which characters each item accepts, out of a small alphabet that stands for all of Unicode.

use super::{Item, Pattern};
use crate::oracle::{Engine, Oracle, Search};
use crate::quote::distinct;
use oxgrep_core::base::Stop;
use oxgrep_syntax::{Flags, Kind};
use std::collections::HashMap;

pub(crate) const TRE_CLASSES: [&str; 12] = [
    "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "xdigit",
];

#[derive(Default)]
pub(super) struct Members {
    /// By where the item starts.
    of_items: HashMap<usize, Vec<char>>,
    word: Vec<char>,
}

impl Pattern<'_> {
    /// Classes and case follow the locale and R's own PCRE2, so the running R is asked.
    pub(crate) fn learn_members(&mut self, oracle: &dyn Oracle) -> Result<(), Stop> {
        let (alphabet, is_unicode) = (self.alphabet(), self.is_unicode());
        let mut learner =
            Learner { pattern: self, oracle, alphabet, is_unicode, known: HashMap::new() };
        let items = self.leaves().filter(|item| item.is_one_character());
        let of_items = items.map(|item| Ok((item.span.start, learner.members(item)?)));
        let of_items = of_items.collect::<Result<_, Stop>>()?;
        self.members = Members { of_items, word: learner.class(r"\w", self.setting.flags)? };
        Ok(())
    }

    pub(crate) fn word(&self) -> &[char] {
        &self.members.word
    }

    /// ASCII; a space, letters and a symbol from beyond it; and all that the pattern names.
    fn alphabet(&self) -> Vec<char> {
        let ends = Vec::from_iter(self.nodes().filter_map(|(item, _)| item.ends()));
        let named = ends.iter().map(|ends| ends.0).chain(ends.iter().map(|ends| ends.1));
        let all = ('\x01'..='\x7f').chain("\u{a0}Éé€中".chars()).chain(named);
        distinct(all.filter(|&character| character != '\0'))
    }
}

impl<'p> Item<'p> {
    /// Empty unless it matches one character.
    pub fn members(self) -> &'p [char] {
        let members = self.pattern.members.of_items.get(&self.span.start);
        members.filter(|_| self.is_one_character()).map_or(&[], Vec::as_slice)
    }

    pub fn accepts_any(self, characters: &[char]) -> bool {
        self.members().iter().any(|member| characters.contains(member))
    }

    /// The first and last character of a range; a single character twice.
    pub fn ends(self) -> Option<(char, char)> {
        match self.kind {
            Kind::Char(character) => Some((character, character)),
            Kind::Range(first, last) => Some((first, last)),
            _ => None,
        }
    }

    /// The characters that a dot does not match.
    pub fn line_ends(self) -> &'static [char] {
        let takes_all =
            if self.pattern.is_tre() { !self.flags.has('n') } else { self.flags.has('s') };
        match (takes_all, self.pattern.is_for_verbs()) {
            (true, _) => &[],
            (false, false) => &['\n'],
            (false, true) => &['\n', '\r'],
        }
    }
}

struct Learner<'a> {
    pattern: &'a Pattern<'a>,
    oracle: &'a dyn Oracle,
    alphabet: Vec<char>,
    is_unicode: bool,
    known: HashMap<(String, bool), Vec<char>>,
}

impl Learner<'_> {
    fn members(&mut self, item: Item) -> Result<Vec<char>, Stop> {
        Ok(match item.kind {
            Kind::Char(_) => with_other_cases(Vec::from_iter(item.character()), item.flags),
            Kind::Dot => self.those(|one| !item.line_ends().contains(&one)),
            Kind::Set { negated } if self.pattern.is_tre() => {
                let listed = with_other_cases(self.listed_in(item)?, item.flags);
                self.those(|one| listed.contains(&one) != negated)
            }
            _ => self.class(item.text(), item.flags)?,
        })
    }

    fn those(&self, is_member: impl Fn(char) -> bool) -> Vec<char> {
        self.alphabet.iter().copied().filter(|&one| is_member(one)).collect()
    }

    /// What a set of the default dialect should hold, which is not always what TRE gives it.
    fn listed_in(&mut self, set: Item) -> Result<Vec<char>, Stop> {
        let mut listed = Vec::new();
        for member in set.children() {
            match (member.ends(), member.kind) {
                (Some((first, last)), _) => listed.extend(self.those(|c| first <= c && c <= last)),
                // Other classes may crash TRE.
                (_, Kind::Class { name, .. }) if TRE_CLASSES.contains(&name) => {
                    listed.extend(self.class(&format!("[[:{name}:]]"), set.flags)?);
                }
                _ => {}
            }
        }
        Ok(listed)
    }

    fn class(&mut self, text: &str, flags: Flags) -> Result<Vec<char>, Stop> {
        let key = (text.to_owned(), flags.has('i'));
        if let Some(members) = self.known.get(&key) {
            return Ok(members.clone());
        }
        let is_posix = regex!(r"^(\[\[:|\\[dDsSwW]$)").is_match(text);
        let (engine, directive) = match self.pattern.is_for_verbs() {
            true => (Engine::Verbs, ""),
            false if self.pattern.is_tre() && is_posix => (Engine::Tre, ""),
            false => (Engine::Pcre, if self.is_unicode { "(*UCP)" } else { "" }),
        };
        let class = [directive, text].concat();
        let search = Search { ignore_case: key.1, ..engine.search(&class) };
        let members = self.oracle.accepted(search, &self.alphabet)?;
        self.known.insert(key, members.clone());
        Ok(members)
    }
}

fn with_other_cases(characters: Vec<char>, flags: Flags) -> Vec<char> {
    if !flags.has('i') {
        return characters;
    }
    let lower = characters.iter().filter_map(|one| one.to_lowercase().next());
    let upper = characters.iter().map(|one| one.to_uppercase()).filter(|all| all.len() == 1);
    distinct(characters.iter().copied().chain(lower).chain(upper.flatten()))
}
