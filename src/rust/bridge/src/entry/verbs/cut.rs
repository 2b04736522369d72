//! The verbs that cut strings up, or cut white space out.

use super::answer::aligned;
use super::arguments::{self, present, require, whole};
use super::find::{piece_lists, pieces, scan};
use super::input::{self, ENCODING};
use crate::entry::{Answer, Refusal};
use crate::output::vectors;
use crate::r::Sexp;
use oxgrep_core::scan::{white_space, Fields, Job, SplitFields, Squish, Trim};

pub fn split(x: Sexp, pattern: Sexp, flags: Sexp, most: Sexp) -> Answer {
    let most = whole(most)? as usize;
    require(most >= 1)?;
    scan(x, &*arguments::pattern(pattern, flags)?, SplitFields { most }, piece_lists)
}

pub fn field(x: Sexp, pattern: Sexp, flags: Sexp, number: Sexp) -> Answer {
    let number = whole(number)?;
    require(number != 0.0 && number.is_finite())?;
    let others = number.abs() as usize - 1;
    let rule = if number > 0.0 { Fields::After(others) } else { Fields::Before(others) };
    scan(x, &*arguments::pattern(pattern, flags)?, rule, pieces)
}

fn rewrite(x: Sexp, job: &dyn Job) -> Answer {
    let column = input::column(x)?.distinct();
    aligned(&column, vectors::replaced(&column, job, ENCODING)?, x)
}

pub fn trim(x: Sexp, side: Sexp) -> Answer {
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
