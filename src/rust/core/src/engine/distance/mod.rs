//! Edit distances: from a pattern to a whole text, to the nearest part of one, or to the closest
//! entry of a table.
//!
//! With equal costs these are Myers' bit-parallel algorithm, and otherwise the usual table. The
//! rapidfuzz crate has neither the distance to a part of a text nor a way to take many short
//! patterns at once, and it can be neither interrupted nor refused memory.

mod blocks;
mod diagonals;
mod edits;
mod lanes;
mod many;
mod nearest;
mod symbols;
mod weighted;

pub use edits::Edits;
pub use many::Patterns;
pub use nearest::{Closest, Table, Texts};
pub use symbols::{Letter, Symbols};

pub(crate) use blocks::Blocks;
pub(crate) use weighted::Weighted;

/// An insertion adds a character of the text, and a deletion drops one of the pattern.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Costs {
    pub insertion: f64,
    pub deletion: f64,
    pub substitution: f64,
}

impl Costs {
    pub const UNIT: Self = Self { insertion: 1.0, deletion: 1.0, substitution: 1.0 };

    pub fn from_array([insertion, deletion, substitution]: [f64; 3]) -> Self {
        Self { insertion, deletion, substitution }
    }

    pub fn to_array(self) -> [f64; 3] {
        [self.insertion, self.deletion, self.substitution]
    }

    pub fn highest(self) -> f64 {
        self.insertion.max(self.deletion).max(self.substitution)
    }

    /// Sums of whole numbers are exact, in whatever order they are added.
    fn are_whole(self) -> bool {
        self.to_array().iter().all(|&cost| f64::from(cost as u16) == cost)
    }

    /// The one cost of every edit, if the distance is that times their number.
    pub fn common(self) -> Option<f64> {
        (self.to_array() == [self.insertion; 3] && self.are_whole()).then_some(self.insertion)
    }
}

/// How much of a text a pattern must be turned into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Whole,
    Part,
}
