//! Small numbers for the characters of some patterns, by which their tables are indexed.

use crate::base::memory::OUT_OF_MEMORY;
use crate::base::{QuickHasher, Stop};
use std::collections::HashMap;
use std::hash::BuildHasherDefault;

/// The symbols that one place in a pattern accepts: two cases, or the same one twice.
pub type Letter = [u32; 2];

/// The first alphabets of Unicode, up to Cyrillic, need no hashing.
const DIRECT: usize = 0x500;

/// Numbers characters from 1. Every other character is 0.
#[derive(Default)]
pub struct Symbols {
    direct: Vec<u32>,
    hashed: HashMap<char, u32, BuildHasherDefault<QuickHasher>>,
    last: u32,
}

impl Symbols {
    #[inline]
    pub fn add(&mut self, character: char) -> Result<u32, Stop> {
        let code = character as usize;
        let symbol = if code < DIRECT {
            if code >= self.direct.len() {
                self.direct.resize((code | 0xff) + 1, 0);
            }
            &mut self.direct[code]
        } else {
            self.hashed.try_reserve(1).map_err(|_| OUT_OF_MEMORY)?;
            self.hashed.entry(character).or_default()
        };
        if *symbol == 0 {
            self.last += 1;
            *symbol = self.last;
        }
        Ok(*symbol)
    }

    pub fn letter(&mut self, [one, other]: [char; 2]) -> Result<Letter, Stop> {
        Ok([self.add(one)?, self.add(other)?])
    }

    #[inline(always)]
    pub fn get(&self, character: char) -> u32 {
        match self.direct.get(character as usize) {
            Some(&symbol) => symbol,
            None => self.get_hashed(character),
        }
    }

    #[inline(never)]
    fn get_hashed(&self, character: char) -> u32 {
        self.hashed.get(&character).copied().unwrap_or(0)
    }

    /// How many rows a table needs.
    pub fn count(&self) -> usize {
        self.last as usize + 1
    }
}
