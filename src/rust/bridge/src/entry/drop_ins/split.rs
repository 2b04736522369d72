//! `strsplit`.

use super::request::{answer, require_unmarked_results, text, Request};
use crate::entry::{Answer, Refusal};
use crate::input::column::{elements, Column};
use crate::input::mode::Mode;
use crate::output::vectors;
use crate::r::{building, constants, Sexp, Type};
use oxgrep_core::base::{memory, Failure, HandOver};
use oxgrep_core::scan::{Characters, Job, Scan, Split};
use oxgrep_core::text::element::{Element, Mark};

pub fn strsplit<'r>(
    x: Sexp<'r>,
    split: Sexp<'r>,
    fixed: Sexp<'r>,
    perl: Sexp<'r>,
    use_bytes: Sexp<'r>,
) -> Answer<'r> {
    let request = Request::new("strsplit", [x.call().no(), perl, fixed, use_bytes])?;
    let splits = text(split)?
        .strings()?
        .filter(|_| !split.is_object() && !x.is_s4())
        .ok_or(Refusal::NeedsR)?;
    let column = Column::in_place(x)?.ok_or(HandOver::Arguments)?;
    let column = if splits.len() > 1 { column } else { column.distinct().declining() };
    let mode = request.mode(&memory::collect(elements(splits))?, &column)?;
    require_unmarked_results(mode)?;
    let encoding = mode.encoding(request.setting.charset);
    let list = if splits.len() > 1 {
        let list = crate::output::by_value(&column, Type::List)?;
        let strings = x.strings()?.unwrap_or_default();
        for (turn, split) in elements(splits).enumerate() {
            let share = memory::collect(strings.iter().skip(turn).step_by(splits.len()).copied())?;
            let (share, place) =
                (Column::in_full(x.call(), share), |index| turn + index * splits.len());
            with_job(&request, split, mode, |job| {
                vectors::fill_piece_lists(&share, job, encoding, list, place)
            })?;
        }
        list
    } else {
        let split = splits
            .first()
            .map_or(Element { bytes: &[], mark: Mark::Native }, |only| only.element());
        with_job(&request, split, mode, |job| vectors::piece_lists(&column, job, encoding))?.value
    };
    let names = x.attribute(constants().names);
    if !names.is_null() {
        building(|heap| heap.set_attribute(list, constants().names, names))?;
    }
    answer(&column, list)
}

fn with_job<T>(
    request: &Request,
    split: Element,
    mode: Mode,
    run: impl FnOnce(&dyn Job) -> Result<T, Failure>,
) -> Result<T, Failure> {
    if split.bytes.is_empty() && !split.is_na() {
        return run(&Characters);
    }
    run(&Scan { pattern: &request.compile(split, mode)?.pattern, rule: Split })
}
