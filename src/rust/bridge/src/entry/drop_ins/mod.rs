//! The entry points behind the drop-ins. Each takes the arguments of base R's function.

mod approximate;
mod detect;
mod grep_raw;
mod locate;
mod match_data;
mod regmatches;
mod regmatches_assign;
mod replace;
mod request;
mod split;
mod strcapture;
mod trim;

pub use request::{begin, column, one_string, Request};

use crate::output::match_objects::Shape;
use approximate::{adist, agrep, agrepl, is_plain_costs, is_plain_distance};
use detect::{grep, grepl};
use grep_raw::grep_raw;
use locate::{locate, match_table};
use regmatches::regmatches;
use regmatches_assign::regmatches_assign;
use replace::replace;
use split::strsplit;
use strcapture::{reaches_proto, strcapture};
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
    strcapture(x, perl, pattern, use_bytes, proto) => strcapture;
    reaches_proto(x, perl, pattern, use_bytes) => reaches_proto;
    grep_raw(pattern, x, offset, ignore_case, fixed, value, all, invert) => grep_raw;
    agrep(pattern, x, costs, distance, ignore_case, value, use_bytes, fixed) => agrep;
    agrepl(pattern, x, costs, distance, ignore_case, use_bytes, fixed) => agrepl;
    adist(costs, x, y, fixed, partial, counts, ignore_case, use_bytes) => adist;
    is_plain_costs(costs);
    is_plain_distance(distance);
    regmatches(x, m, invert);
    regmatches_assign(x, m, invert, value);
}
