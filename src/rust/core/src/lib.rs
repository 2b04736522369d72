//! Base R's regular expression rules, with no R in them.
//!
//! A [`Pattern`] comes from the [`cache`]. [`batch`] runs a [`scan`] job over a vector of
//! subjects, and each job asks a [`Searcher`], which picks an engine.

pub mod batch;
pub mod bytes;
pub mod cache;
pub mod dialect;
pub mod element;
pub mod engine;
pub mod limits;
pub mod locale;
mod order;
mod pattern;
mod program;
pub mod scan;
mod searcher;
mod stop;
pub mod text;

pub use pattern::{Dialect, Options, Pattern};
pub use program::syntax_error;
pub use searcher::{Need, Searcher};
pub use stop::{HandOver, Stop};
