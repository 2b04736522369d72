//! Lets the elements with the same positions share one match object.

use crate::r::Sexp;
use oxgrep_core::base::QuickHasher;
use std::hash::{Hash, Hasher};

/// Longer records seldom repeat.
const LONGEST: usize = 16;
const MOST_SLOTS: usize = 1 << 13;

#[derive(Clone, Copy)]
struct Slot {
    length: usize,
    record: [i32; LONGEST],
    object: Sexp,
}

/// Holds the latest record with each hash, and its object, which the result protects.
pub struct Shared(Vec<Option<Slot>>);

impl Shared {
    pub fn for_elements(count: usize) -> Self {
        Self(vec![None; (count / 2).min(MOST_SLOTS)])
    }

    #[inline]
    pub fn get_or_make(&mut self, record: &[i32], make: impl FnOnce() -> Sexp) -> Sexp {
        if record.len() > LONGEST || self.0.is_empty() {
            return make();
        }
        let mut hasher = QuickHasher::default();
        record.hash(&mut hasher);
        let place = ((hasher.finish() >> 32) * self.0.len() as u64) >> 32;
        match &mut self.0[place as usize] {
            Some(slot) if slot.record[..slot.length].iter().eq(record) => slot.object,
            other => {
                let slot = other.insert(Slot {
                    length: record.len(),
                    record: [0; LONGEST],
                    object: make(),
                });
                slot.record[..record.len()].copy_from_slice(record);
                slot.object
            }
        }
    }
}
