//! What takes over when another engine gives up: an automaton where that is exact, and else a
//! simulation. Neither backtracks.

use super::automaton::{Fitness, Purpose, Runner};
use super::simulation::Simulation;
use super::{Engine, Search, Watch};
use crate::program::Program;
use crate::text::Span;
use crate::Stop;

pub(crate) struct LastResort<'a> {
    fitness: Fitness,
    /// Absent once it has given up. If it lacks a test, it matches more than the pattern does.
    automaton: Option<Runner<'a>>,
    simulation: Simulation<'a>,
}

impl<'a> LastResort<'a> {
    pub fn new(program: &'a Program, watch: &'a Watch<'a>) -> Option<Self> {
        Some(Self {
            fitness: program.fitness()?,
            automaton: Runner::new(program, Purpose::First),
            simulation: Simulation::new(program, watch),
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
        let is_misled = self.fitness.minds_final_newline && search.text.ends_with(b"\n");
        let outcome = match self.automaton.as_mut().filter(|_| !is_misled) {
            None => self.simulation.run(search, groups, &mut |from| Ok(Some(from))),
            Some(exact) if self.fitness.has_all_looks && groups.is_empty() => exact.find(search),
            Some(exact) if self.fitness.has_all_looks => exact.capture(search, groups),
            Some(rough) => self.simulation.run(search, groups, &mut |from| {
                Ok(rough.find(&Search { from, ..*search })?.map(|span| span.start))
            }),
        };
        if outcome == Err(Stop::Backtracking) && self.automaton.take().is_some() {
            return self.capture(search, groups);
        }
        outcome
    }
}
