//! Allocation that can fail. Rust's own aborts the process, and the user's session with it, so
//! whatever grows with the input is allocated through here.

use super::limits::Limit;
use super::Stop;

pub const OUT_OF_MEMORY: Stop = Stop::Limit(Limit::Memory);

pub trait Fallible<T> {
    /// Makes room for `more` items.
    fn make_room(&mut self, more: usize) -> Result<(), Stop>;
    fn try_push(&mut self, item: T) -> Result<(), Stop>;
    fn try_extend(&mut self, items: &[T]) -> Result<(), Stop>
    where
        T: Copy;
}

impl<T> Fallible<T> for Vec<T> {
    #[inline(always)]
    fn make_room(&mut self, more: usize) -> Result<(), Stop> {
        self.try_reserve(more).map_err(|_| OUT_OF_MEMORY)
    }

    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<(), Stop> {
        self.make_room(1).map(|()| self.push(item))
    }

    #[inline(always)]
    fn try_extend(&mut self, items: &[T]) -> Result<(), Stop>
    where
        T: Copy,
    {
        self.make_room(items.len()).map(|()| self.extend_from_slice(items))
    }
}

pub fn filled<T: Clone>(item: T, count: usize) -> Result<Vec<T>, Stop> {
    let mut items = Vec::new();
    items.make_room(count)?;
    items.resize(count, item);
    Ok(items)
}

pub fn collect<T>(items: impl Iterator<Item = T>) -> Result<Vec<T>, Stop> {
    collect_results(items.map(Ok))
}

pub fn collect_results<T, E: From<Stop>>(
    mut items: impl Iterator<Item = Result<T, E>>,
) -> Result<Vec<T>, E> {
    let mut all = Vec::new();
    all.make_room(items.size_hint().0)?;
    items.try_for_each(|item| Ok::<_, E>(all.try_push(item?)?))?;
    Ok(all)
}

/// For code that allocates in ways that cannot fail: whether this many bytes are there to be had.
#[inline]
pub fn require(bytes: usize) -> Result<(), Stop> {
    const NEGLIGIBLE: usize = 4 << 20;
    let mut trial = Vec::<u8>::new();
    if bytes > NEGLIGIBLE {
        trial.make_room(bytes)?;
        std::hint::black_box(&trial);
    }
    Ok(())
}
