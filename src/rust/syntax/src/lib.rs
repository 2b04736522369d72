//! Reads a pattern of any dialect into one tree, in which each node knows its place.
//!
//! [`parse`] takes any text: it notes each mistake, and reads on. [`check`] finds the mistakes that
//! show only in the whole tree. Both recurse once for each level of nesting, as dropping a tree does.

mod ast;
mod check;
mod compare;
mod dialect;
mod facts;
mod mistake;
mod parser;
mod stand_in;

pub use ast::{Ast, Flags, Group, GroupKind, Kind, Node, Repeat, Span};
pub use check::check;
pub use compare::unlike_in_icu;
pub use dialect::Dialect;
pub use mistake::{Mistake, Problem};
pub use parser::parse;
pub use stand_in::stand_in;

/// Groups and repeats inside one another.
pub const MAX_NESTING: usize = 3_000;

#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    pub dialect: Dialect,
    pub flags: Flags,
    /// In TRE's dialect, read `\p{L}` or `\z` as its author meant it, and not as a plain letter.
    pub perl_escapes: bool,
    /// In Perl's dialect, read `{,2}` as a repeat, as PCRE2 does from release 10.43.
    pub open_counts: bool,
}
