//! R's way into `oxgrep-core`: R strings in, R objects out.
//!
//! Only [`r`] calls R's C API. An entry point returns its answer or a [`entry::Refusal`], and the
//! R code raises any condition. Each module imports only from those above it.

mod r;

mod session;

mod input;

mod output;

mod entry;

use entry::{drop_ins, explain, files, inspect, readr, stringr, strings, tidyr, verbs};

extendr_api::extendr_module! {
    mod oxgrep;
    use drop_ins;
    use explain;
    use files;
    use inspect;
    use readr;
    use strings;
    use stringr;
    use tidyr;
    use verbs;
}
