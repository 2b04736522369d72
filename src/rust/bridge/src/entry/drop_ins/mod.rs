//! The entry points behind the drop-ins. Each takes the arguments of base R's function.

mod detect;
mod locate;
mod match_data;
mod regmatches;
mod regmatches_assign;
mod replace;
mod request;
mod split;
mod trim;

pub use request::{column, Request};

use crate::output::match_objects::Shape;
use detect::{grep, grepl};
use locate::{locate, match_table};
use regmatches::regmatches;
use regmatches_assign::regmatches_assign;
use replace::replace;
use split::strsplit;
use trim::trimws;

entry_points! {
    get_drop_ins_metadata:
    grep(pattern, x, ignore_case, value, perl, fixed, use_bytes, invert) => grep;
    grepl(pattern, x, ignore_case, perl, fixed, use_bytes) => grepl;
    sub(pattern, replacement, x, ignore_case, perl, fixed, use_bytes) =>
        |all| replace("sub", false, all);
    gsub(pattern, replacement, x, ignore_case, perl, fixed, use_bytes) =>
        |all| replace("gsub", true, all);
    regexpr(pattern, text, ignore_case, perl, fixed, use_bytes) =>
        |all| locate("regexpr", Shape::Regexpr, all);
    gregexpr(pattern, text, ignore_case, perl, fixed, use_bytes) =>
        |all| locate("gregexpr", Shape::Gregexpr, all);
    regexec(pattern, text, ignore_case, perl, fixed, use_bytes) =>
        |all| locate("regexec", Shape::Regexec, all);
    gregexec(pattern, text, ignore_case, perl, fixed, use_bytes) =>
        |all| locate("gregexec", Shape::Gregexec, all);
    match_table(pattern, text, ignore_case, perl, fixed, use_bytes) => match_table;
    strsplit(x, split, fixed, perl, use_bytes);
    trimws(x, which, whitespace);
    regmatches(x, m, invert);
    regmatches_assign(x, m, invert, value);
}
