//! Finds the distinct values of a repetitive vector, so that each is searched once.
//! Each value has a key that is never 0: the address of R's one copy of it, or a hash of its text.

use crate::base::memory::{self, Fallible};

/// Shorter vectors are searched as they are.
const FEWEST_VALUES: usize = 128;
/// Keeps the table within 32 MB.
const MOST_DISTINCT: usize = 1 << 20;
/// Below this many uses of each value, the table costs more than it saves.
const FEWEST_USES: usize = 2;

pub struct Distinct<T> {
    /// In order of first appearance.
    pub values: Vec<T>,
    /// For each element, its place in `values`.
    pub codes: Vec<u32>,
}

/// None if too few values repeat, or if there is no memory to spare.
pub fn find<T: Copy>(all: &[T], address: impl Fn(T) -> usize + Copy) -> Option<Distinct<T>> {
    let Distinct { values, codes } = find_by(all.len(), |at| address(all[at]), |_, _| true)?;
    Some(Distinct {
        values: memory::collect(values.iter().map(|&at| all[at as usize])).ok()?,
        codes,
    })
}

/// Like [`find`], with each value as the index of its first element. `is_same` tells whether two
/// elements with one key are equal; if any are not, the answer is None.
pub fn find_by(
    length: usize,
    key: impl Fn(usize) -> usize + Copy,
    is_same: impl Fn(usize, usize) -> bool,
) -> Option<Distinct<u32>> {
    if !(FEWEST_VALUES..u32::MAX as usize).contains(&length) || !looks_repetitive(length, key) {
        return None;
    }
    let most = MOST_DISTINCT.min(length / FEWEST_USES);
    let mut table = Table::new(length.min(1 << 12));
    let mut values = Vec::new();
    let mut codes = memory::filled(0, length).ok()?;
    for (at, code) in codes.iter_mut().enumerate() {
        let is_new;
        (*code, is_new) = table.code(key(at))?;
        if is_new {
            values.try_push(at as u32).ok()?;
            let is_doubtful = values.len() == (most / 16).max(FEWEST_VALUES);
            if values.len() > most || is_doubtful && estimate(length, key, most)? > most {
                return None;
            }
        } else if !is_same(*values.get(*code as usize)? as usize, at) {
            return None;
        }
    }
    Some(Distinct { values, codes })
}

/// Among `s` elements drawn from `d` equally common values, about `s² / 2d` are repeats.
fn looks_repetitive(length: usize, key: impl Fn(usize) -> usize) -> bool {
    const REPEATS_AT_THE_MARGIN: usize = 12;
    let most = MOST_DISTINCT.min(length / (2 * FEWEST_USES));
    let samples = (2 * most * REPEATS_AT_THE_MARGIN).isqrt();
    let stride = length / samples;
    let mut table = Table::new(samples);
    let (mut times_seen, mut runs) = (Vec::with_capacity(samples), 0);
    for sample in 0..samples {
        // An even stride could fall in step with data that cycles.
        let at = sample * stride + (scatter(sample) >> 32) as usize % stride;
        runs += usize::from(at > 0 && key(at - 1) == key(at));
        match table.code(key(at)) {
            Some((code, false)) => times_seen[code as usize] += 1,
            _ => times_seen.push(1),
        }
    }
    // One common value, such as NA, says little about the others: each counts once.
    let repeated = times_seen.iter().filter(|&&times: &&u32| times > 1).count();
    repeated >= REPEATS_AT_THE_MARGIN || runs.max(samples - times_seen.len()) > samples * 2 / 3
}

/// About how many values there are, if that is near `guess`. A few dozen common ones, as real text
/// has, mislead a sample of the elements. They cannot mislead this sample of the values.
fn estimate(length: usize, key: impl Fn(usize) -> usize, guess: usize) -> Option<usize> {
    const SAMPLES: usize = 256;
    let (one_in, mut table) = (guess.div_ceil(SAMPLES), Table::new(4 * SAMPLES));
    let highest = u64::MAX / one_in as u64;
    for key in (0..length).map(key).filter(|&key| scatter(!key) <= highest) {
        table.code(key)?;
    }
    Some(table.used as usize * one_in)
}

#[inline]
fn scatter(key: usize) -> u64 {
    let product = u128::from(key as u64) * 0x9e37_79b9_7f4a_7c15;
    (product as u64 ^ (product >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15)
}

/// Open addressing, from a key to the order in which it came.
struct Table {
    slots: Vec<(usize, u32)>,
    used: u32,
}

impl Table {
    fn new(room: usize) -> Self {
        Self { slots: vec![(0, 0); (2 * room).next_power_of_two()], used: 0 }
    }

    #[inline(always)]
    fn place(&self, key: usize) -> usize {
        let mask = self.slots.len() - 1;
        let mut at = (scatter(key) >> 32) as usize & mask;
        while self.slots[at].0 != key && self.slots[at].0 != 0 {
            at = (at + 1) & mask;
        }
        at
    }

    /// The key's code, and whether the key is new.
    #[inline(always)]
    fn code(&mut self, key: usize) -> Option<(u32, bool)> {
        let at = self.place(key);
        if self.slots[at].0 == key {
            return Some((self.slots[at].1, false));
        }
        Some((self.add(at, key)?, true))
    }

    #[inline(never)]
    fn add(&mut self, at: usize, key: usize) -> Option<u32> {
        self.slots[at] = (key, self.used);
        self.used += 1;
        // A sparse table has fewer second probes, which are mispredicted branches.
        let spread = if self.slots.len() < 1 << 16 { 8 } else { 2 };
        if self.used as usize * spread > self.slots.len() && self.slots.len() < 2 * MOST_DISTINCT {
            self.grow()?;
        }
        Some(self.used - 1)
    }

    #[cold]
    fn grow(&mut self) -> Option<()> {
        let larger = memory::filled((0, 0), 2 * self.slots.len()).ok()?;
        for slot in std::mem::replace(&mut self.slots, larger) {
            if slot.0 != 0 {
                let at = self.place(slot.0);
                self.slots[at] = slot;
            }
        }
        Some(())
    }
}
