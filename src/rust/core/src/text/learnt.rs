//! What a function of R or stringi does with each character, learnt by calling it.
//!
//! Case and width differ between platforms, locales and releases of ICU. A table holds a fact for
//! each character that the text so far has had. A look-up of any other gives
//! [`Stop::MissingTable`]; R's thread then calls [`Table::learn`], and starts the job again.

use super::element::{Element, Reading};
use crate::base::{memory, HandOver, Stop};
use once_cell::sync::OnceCell;
use std::collections::BTreeSet;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

const BLOCK: usize = 0x100;

/// Calls the function on each probe. None if it has anything to say but its answers.
pub type Ask<'a> = &'a dyn Fn(&[String]) -> Result<Option<Vec<String>>, Stop>;

/// What can be told about a character from a function's answers for a few short texts.
pub trait Fact: Sized + Send + Sync {
    /// The texts, with `#` where the character goes.
    const PROBES: &'static [&'static str];

    /// None if the character follows rules that only the function knows.
    fn read(character: char, answers: &[String]) -> Option<Self>;
}

type Block<F> = Box<[OnceCell<Option<F>>; BLOCK]>;

pub struct Table<F> {
    blocks: Box<[OnceCell<Block<F>>]>,
    has_missed: AtomicBool,
}

impl<F> Default for Table<F> {
    fn default() -> Self {
        let blocks = (0..=char::MAX as usize / BLOCK).map(|_| OnceCell::new()).collect();
        Self { blocks, has_missed: AtomicBool::new(false) }
    }
}

impl<F: Fact> Table<F> {
    #[inline(always)]
    pub fn get(&self, character: char) -> Result<&F, Stop> {
        match self.entry(character) {
            Some(Some(fact)) => Ok(fact),
            Some(None) => Err(HandOver::CharacterRule.into()),
            None => {
                self.has_missed.store(true, Relaxed);
                Err(Stop::MissingTable)
            }
        }
    }

    #[inline(always)]
    fn entry(&self, character: char) -> Option<&Option<F>> {
        self.blocks[character as usize / BLOCK].get()?[character as usize % BLOCK].get()
    }

    /// Whether a look-up has failed since this was last asked.
    pub fn take_miss(&self) -> bool {
        self.has_missed.swap(false, Relaxed)
    }

    /// Learns ASCII and every character of `texts`.
    pub fn learn<'a>(
        &self,
        texts: impl Iterator<Item = Element<'a>>,
        reading: Reading,
        ask: Ask,
    ) -> Result<(), Stop> {
        let is_new = |character: &char| self.entry(*character).is_none();
        let mut new = BTreeSet::from_iter(('\x01'..='\x7f').filter(is_new));
        for text in texts.filter(|text| !text.is_ascii()).filter_map(|text| text.read(reading).ok())
        {
            new.extend(text.subject.characters().filter(|one| !one.is_ascii() && is_new(one)));
        }
        // R rejects these two, and would answer for none of the others.
        for character in ['\u{fffe}', '\u{ffff}'] {
            if new.remove(&character) {
                self.set(character, None);
            }
        }
        let probes = memory::collect(new.iter().flat_map(|character| {
            F::PROBES.iter().map(|probe| probe.replace('#', character.encode_utf8(&mut [0; 4])))
        }))?;
        let answers = ask(&probes)?.filter(|answers| answers.len() == probes.len());
        let mut answers = answers.as_deref().unwrap_or_default().chunks(F::PROBES.len());
        for character in new {
            self.set(character, answers.next().and_then(|answers| F::read(character, answers)));
        }
        Ok(())
    }

    fn set(&self, character: char, fact: Option<F>) {
        let empty = || Box::new(std::array::from_fn(|_| OnceCell::new()));
        let block = self.blocks[character as usize / BLOCK].get_or_init(empty);
        block[character as usize % BLOCK].get_or_init(|| fact);
    }
}
