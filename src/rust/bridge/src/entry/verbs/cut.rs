//! The verbs that cut strings up, or cut white space out.

use super::answer::aligned;
use super::arguments::{self, present, require, whole};
use super::find::{piece_lists, pieces, scan};
use super::input::{self, ENCODING};
use crate::entry::{Answer, Refusal};
use crate::output::vectors;
use crate::r::Sexp;
use oxgrep_core::scan::{white_space, Fields, Job, SplitFields, Squish, Trim};

pub fn split<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>, most: Sexp<'r>) -> Answer<'r> {
    let most = whole(most)? as usize;
    require(most >= 1)?;
    scan(x, &*arguments::pattern(pattern, flags)?, SplitFields { most }, piece_lists)
}

pub fn field<'r>(x: Sexp<'r>, pattern: Sexp<'r>, flags: Sexp<'r>, number: Sexp<'r>) -> Answer<'r> {
    let number = whole(number)?;
    require(number != 0.0 && number.is_finite())?;
    let others = number.abs() as usize - 1;
    let rule = if number > 0.0 { Fields::After(others) } else { Fields::Before(others) };
    scan(x, &*arguments::pattern(pattern, flags)?, rule, pieces)
}

fn rewrite<'r>(x: Sexp<'r>, job: &dyn Job) -> Answer<'r> {
    let column = input::column(x)?.distinct();
    aligned(&column, vectors::replaced(&column, job, ENCODING)?, x)
}

pub fn trim<'r>(x: Sexp<'r>, side: Sexp<'r>) -> Answer<'r> {
    let &[side] = present(side)? else { return Err(Refusal::NeedsR) };
    let (left, right) = match side.element().bytes {
        b"both" => (true, true),
        b"left" => (true, false),
        b"right" => (false, true),
        _ => return Err(Refusal::NeedsR),
    };
    rewrite(x, &Trim { class: white_space(), left, right, stops_at_final_newline: false })
}

pub fn squish(x: Sexp) -> Answer {
    rewrite(x, &Squish)
}
