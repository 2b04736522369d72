//! Finds the fastest engine for a much-used pattern by timing each on slices of the real work.
//! The engines give the same answers, so no result depends on who wins.

use crate::base::Kind;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::time::Duration;

const RUNNERS: [Kind; 3] = [Kind::Automaton, Kind::Direct, Kind::Jit];
/// The first slices of each runner pay for building it and for filling its caches.
const HEATS: u32 = 3;
/// How often a runner that is as fast as the leader runs again; a slower one waits longer.
const REMATCH_EVERY: u32 = 32;

#[derive(Default)]
pub(crate) struct Race {
    /// Picoseconds for a unit of work; 0 before the first slice.
    costs: [AtomicU32; 3],
    turn: AtomicU32,
}

impl Race {
    /// The engine for a slice that is long enough to time, among those that are `entered`.
    pub fn next(&self, entered: impl Fn(Kind) -> bool) -> Kind {
        let turn = self.turn.fetch_add(1, Relaxed);
        let (round, index) = (turn / 3, turn as usize % 3);
        let leader = self.leader(&entered);
        let behind = self.cost(RUNNERS[index]) / self.cost(leader).max(1);
        let is_due = match round {
            0 => true,
            1..HEATS => behind < 8 || RUNNERS[index] == Kind::Automaton,
            _ => round % REMATCH_EVERY.saturating_mul(behind.max(1)) == 0,
        };
        if is_due && entered(RUNNERS[index]) {
            RUNNERS[index]
        } else {
            leader
        }
    }

    pub fn untimed(&self) -> impl Iterator<Item = Kind> + '_ {
        RUNNERS.into_iter().filter(|&kind| self.cost(kind) == 0)
    }

    pub fn leader(&self, entered: impl Fn(Kind) -> bool) -> Kind {
        let runners = RUNNERS.into_iter().filter(|&kind| entered(kind));
        runners.min_by_key(|&kind| self.cost(kind).wrapping_sub(1)).unwrap_or(Kind::Jit)
    }

    /// A good time counts at once. A bad one may be noise from the machine, and counts slowly.
    pub fn record(&self, kind: Kind, time: Duration, work: usize) {
        let Some(slot) = self.slot(kind) else { return };
        let cost = (time.as_nanos() * 1000 / work.max(1) as u128).clamp(1, 1 << 30) as u32;
        let old = slot.load(Relaxed);
        slot.store(if old == 0 { cost } else { cost.min(old + old / 16 + 1) }, Relaxed);
    }

    fn slot(&self, kind: Kind) -> Option<&AtomicU32> {
        Some(&self.costs[RUNNERS.iter().position(|&runner| runner == kind)?])
    }

    fn cost(&self, kind: Kind) -> u32 {
        self.slot(kind).map_or(0, |slot| slot.load(Relaxed))
    }
}
