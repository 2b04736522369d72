//! From the tree of a pattern's syntax to the tree that is matched.

pub(crate) mod icu;
pub(crate) mod perl;
mod perl_sets;
pub(crate) mod posix;
mod posix_sets;
mod properties;
pub(crate) mod settings;
mod verb_items;
mod walk;

pub(crate) use properties::property;
pub(crate) use verb_items::{REFERENCE_END, REFERENCE_START};
pub use walk::with_stack_for_syntax;
