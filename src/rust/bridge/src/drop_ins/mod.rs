//! The entry points behind the drop-ins. Each takes the arguments of base R's function.

mod detect;
mod locate;
mod match_data;
mod mode;
mod probes;
mod regmatches;
mod regmatches_assign;
mod replace;
mod request;
mod split;

pub use probes::CallKind;
pub use request::Request;

use detect::{grep, grepl};
use locate::{gregexec, gregexpr, match_table, regexec, regexpr};
use regmatches::regmatches;
use regmatches_assign::regmatches_assign;
use replace::{gsub, sub};
use split::strsplit;

entry_points! {
    get_drop_ins_metadata:
    grep(pattern, x, ignore_case, value, perl, fixed, use_bytes, invert);
    grepl(pattern, x, ignore_case, perl, fixed, use_bytes);
    sub(pattern, replacement, x, ignore_case, perl, fixed, use_bytes);
    gsub(pattern, replacement, x, ignore_case, perl, fixed, use_bytes);
    regexpr(pattern, text, ignore_case, perl, fixed, use_bytes);
    gregexpr(pattern, text, ignore_case, perl, fixed, use_bytes);
    regexec(pattern, text, ignore_case, perl, fixed, use_bytes);
    gregexec(pattern, text, ignore_case, perl, fixed, use_bytes);
    match_table(pattern, text, ignore_case, perl, fixed, use_bytes);
    strsplit(x, split, fixed, perl, use_bytes);
    regmatches(x, m, invert);
    regmatches_assign(x, m, invert, value);
}
