//! Rules strings out before PCRE2 sees them: by literals that every match needs, and where those
//! are common, by an automaton for a looser pattern.

use super::program::Program;
use crate::engine::automaton::{Purpose, Runner};
use crate::engine::direct::Required;
use crate::engine::{Engine, Search};

/// A string that passes is searched twice, and must be made up for by this many that do not.
const COST_OF_A_PASS: i32 = 2;
const FIRST_CREDIT: i32 = 16;

/// The tests that a string must pass before the engine sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Prefiltering {
    None,
    Literals,
    /// The automaton serves if there are no literals, or once too many strings have held them.
    LiteralsOrAutomaton,
    Automaton,
}

enum Test<'a> {
    /// With the program, if its automaton is the next test.
    Literals(&'a Required, Option<&'a Program>),
    Automaton(Runner<'a>),
}

pub(super) struct Prefilter<'a> {
    test: Test<'a>,
    /// What the test has saved so far. At zero it costs more than it saves, and is no longer made.
    credit: i32,
}

impl<'a> Prefilter<'a> {
    #[inline]
    pub fn new(program: &'a Program, tests: Prefiltering) -> Option<Self> {
        let next = match tests {
            Prefiltering::None => return None,
            Prefiltering::Literals => None,
            Prefiltering::LiteralsOrAutomaton => Some(program),
            Prefiltering::Automaton => return Self::of_automaton(program),
        };
        match program.required() {
            Some(required) => Some(Self::of(Test::Literals(required, next))),
            None => Self::of_automaton(next?),
        }
    }

    fn of_automaton(program: &'a Program) -> Option<Self> {
        Some(Self::of(Test::Automaton(program.runner(Purpose::RuleOut)?)))
    }

    fn of(test: Test<'a>) -> Self {
        Self { test, credit: FIRST_CREDIT }
    }

    #[inline]
    pub fn rules_out(&mut self, search: &Search) -> bool {
        let is_out = match &mut self.test {
            _ if self.credit <= 0 => return false,
            Test::Literals(required, _) => !required.is_in(search.text),
            Test::Automaton(runner) => runner.is_match(search) == Ok(false),
        };
        self.credit += if is_out { 1 } else { -COST_OF_A_PASS };
        if self.credit <= 0 {
            self.take_next_test();
        }
        is_out
    }

    #[cold]
    fn take_next_test(&mut self) {
        let Test::Literals(_, Some(program)) = self.test else { return };
        if let Some(next) = Self::of_automaton(program) {
            *self = next;
        }
    }
}
