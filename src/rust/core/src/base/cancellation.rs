//! Stopping a long search.

use crate::base::Stop;
use std::cell::Cell;

/// Lets the caller stop a long search.
pub struct Cancellation<'a> {
    check: &'a dyn Fn() -> Result<(), Stop>,
    /// Work since the last check, in bytes that a backtracker might have searched.
    spent: Cell<usize>,
}

impl<'a> Cancellation<'a> {
    pub fn new(check: &'a dyn Fn() -> Result<(), Stop>) -> Self {
        Self { check, spent: Cell::new(0) }
    }

    /// For use after each small step.
    #[inline]
    pub fn tick(&self) -> Result<(), Stop> {
        self.spend(16)
    }

    #[inline]
    pub fn spend(&self, bytes: usize) -> Result<(), Stop> {
        const BETWEEN_CHECKS: usize = 2048;
        let spent = self.spent.get() + bytes;
        self.spent.set(if spent < BETWEEN_CHECKS { spent } else { 0 });
        if spent < BETWEEN_CHECKS {
            Ok(())
        } else {
            self.check()
        }
    }

    /// For use after a step that may have been slow.
    pub fn check(&self) -> Result<(), Stop> {
        (self.check)()
    }
}
