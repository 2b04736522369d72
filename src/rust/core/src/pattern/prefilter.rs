//! Rules strings out before PCRE2 sees them: by a literal that every match needs, and where that
//! is common, by an automaton for a looser pattern.

use super::program::Program;
use super::strategy;
use crate::engine::automaton::{Purpose, Runner};
use crate::engine::{Engine, Search};
use crate::tree::{literals, Tree};
use memchr::memmem::Finder;
use std::convert::identity;

/// A string that passes is searched twice, and must be made up for by this many that do not.
const COST_OF_A_PASS: i32 = 2;
const FIRST_CREDIT: i32 = 16;

enum Test<'a> {
    Literal(&'a Finder<'static>),
    Automaton(Runner<'a>),
}

pub(super) struct Prefilter<'a> {
    program: &'a Program,
    test: Test<'a>,
    /// At zero, so many strings have passed that the test stands aside.
    credit: i32,
}

/// The longest text that every subject with a match holds.
pub(super) fn required_literal(tree: &Tree) -> Option<Box<Finder<'static>>> {
    let clauses = literals::required(tree, identity).into_iter();
    let longest = clauses.filter(|clause| clause.len() == 1).flatten().max_by_key(String::len)?;
    let mut bytes = Vec::new();
    longest.chars().for_each(|character| tree.alphabet.encode(character, &mut bytes));
    Some(Box::new(Finder::new(&bytes).into_owned()))
}

impl<'a> Prefilter<'a> {
    pub fn new(program: &'a Program) -> Option<Self> {
        let of_literal =
            |literal| Self { program, test: Test::Literal(literal), credit: FIRST_CREDIT };
        program.required_literal().map(of_literal).or_else(|| Self::of_automaton(program))
    }

    pub fn of_automaton(program: &'a Program) -> Option<Self> {
        let test = Test::Automaton(strategy::runner(program, Purpose::RuleOut)?);
        Some(Self { program, test, credit: FIRST_CREDIT })
    }

    #[inline]
    pub fn rules_out(&mut self, search: &Search) -> bool {
        let is_out = match &mut self.test {
            _ if self.credit <= 0 => return false,
            Test::Literal(literal) => literal.find(search.text).is_none(),
            Test::Automaton(runner) => runner.is_match(search) == Ok(false),
        };
        self.credit += if is_out { 1 } else { -COST_OF_A_PASS };
        if self.credit <= 0 && matches!(self.test, Test::Literal(_)) {
            self.take_next_test();
        }
        is_out
    }

    #[cold]
    fn take_next_test(&mut self) {
        if let Some(next) = Self::of_automaton(self.program) {
            *self = next;
        }
    }
}
