//! Rules strings out before PCRE2 sees them, with an automaton for a looser pattern.

use super::program::Program;
use super::strategy;
use crate::engine::automaton::{Purpose, Runner};
use crate::engine::{Engine, Search};

/// A string that passes is searched twice, and must be made up for by this many that do not.
const COST_OF_A_PASS: i32 = 2;
const FIRST_CREDIT: i32 = 16;

pub(super) struct Prefilter<'a> {
    runner: Runner<'a>,
    /// At zero, so many strings have passed that it stands aside.
    credit: i32,
}

impl<'a> Prefilter<'a> {
    pub fn new(program: &'a Program) -> Option<Self> {
        Some(Self { runner: strategy::runner(program, Purpose::RuleOut)?, credit: FIRST_CREDIT })
    }

    #[inline]
    pub fn rules_out(&mut self, search: &Search) -> bool {
        if self.credit <= 0 {
            return false;
        }
        let is_out = self.runner.is_match(search) == Ok(false);
        self.credit += if is_out { 1 } else { -COST_OF_A_PASS };
        is_out
    }
}
