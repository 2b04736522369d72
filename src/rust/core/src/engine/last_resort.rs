//! What takes over when another engine gives up: an automaton where that is exact, and else a
//! simulation. Neither backtracks.

use super::automaton::{Fitness, Purpose, Runner};
use super::simulation::Simulation;
use super::{Engine, Search};
use crate::base::{Cancellation, Stop};
use crate::pattern::program::Program;
use crate::text::Span;

pub(crate) struct LastResort<'a> {
    /// Absent if it lacks a test of a place, or has given up.
    automaton: Option<Runner<'a>>,
    minds_final_newline: bool,
    simulation: Simulation<'a>,
}

impl<'a> LastResort<'a> {
    pub fn new(program: &'a Program, cancellation: &'a Cancellation<'a>) -> Option<Self> {
        let Fitness { has_all_looks, minds_final_newline, .. } = program.fitness()?;
        let automaton = has_all_looks.then(|| Runner::new(program, Purpose::First)).flatten();
        Some(Self {
            automaton,
            minds_final_newline,
            simulation: Simulation::new(program, cancellation),
        })
    }
}

impl Engine for LastResort<'_> {
    fn find(&mut self, search: &Search) -> Result<Option<Span>, Stop> {
        self.capture(search, &mut [])
    }

    fn capture(
        &mut self,
        search: &Search,
        groups: &mut [Option<Span>],
    ) -> Result<Option<Span>, Stop> {
        let is_misled = self.minds_final_newline && search.text.ends_with(b"\n");
        if let Some(automaton) = self.automaton.as_mut().filter(|_| !is_misled) {
            let outcome = match groups {
                [] => automaton.find(search),
                _ => automaton.capture(search, groups),
            };
            if outcome != Err(Stop::Backtracking) {
                return outcome;
            }
            self.automaton = None;
        }
        self.simulation.run(search, groups)
    }
}
