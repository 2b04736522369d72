//! `strsplit`.

use super::request::{answer, require_unmarked_results, text, Request};
use crate::entry::{Answer, Refusal};
use crate::input::column::{elements, Column};
use crate::input::mode::Mode;
use crate::output::vectors;
use crate::r::{building, constants, Sexp, Str};
use crate::session::console::Console;
use crate::session::InUse;
use oxgrep_core::base::{memory, Cancellation, Failure, HandOver};
use oxgrep_core::batch::Host;
use oxgrep_core::scan::{Characters, Job, Patterns, Scan, ScanByRow, Split, SplitByRow};
use std::borrow::Cow;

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
    let mode = match splits {
        [only] => request.mode(&[only.element()], &column),
        _ => request.mode(&memory::collect(elements(splits))?, &column),
    }?;
    require_unmarked_results(mode)?;
    let encoding = mode.encoding(request.setting.charset);
    let run = |job: &dyn Job| vectors::piece_lists(&column, job, encoding);
    let list = match splits {
        _ if splits.iter().all(|&split| split == Str::blank()) => {
            vectors::letter_lists(&column, &Characters, encoding)
        }
        [only] => {
            run(&Scan { pattern: &request.compile(only.element(), mode)?.pattern, rule: Split })
        }
        _ => {
            let is_empty = memory::collect(splits.iter().map(|&split| split == Str::blank()))?;
            let patterns = compile_each(&request, splits, mode)?;
            run(&ScanByRow { patterns: &patterns, rules: &[SplitByRow { is_empty: &is_empty }] })
        }
    }?
    .value;
    let names = x.attribute(constants().names);
    if !names.is_null() {
        building(|heap| heap.set_attribute(list, constants().names, names))?;
    }
    answer(&column, list)
}

fn compile_each<'r>(
    request: &Request,
    splits: &[Str<'r>],
    mode: Mode,
) -> Result<Patterns<'r, InUse>, Failure> {
    let reading = mode.encoding(request.setting.charset).reading;
    let texts = elements(splits).map(|split| match split.bytes {
        _ if split.is_na() => Err(HandOver::Arguments.into()),
        // No search is made for it, so any text will do.
        [] => Ok(Some(Cow::Borrowed(&b"-"[..]))),
        _ => split.translate(reading).map(Some),
    });
    let compile = |text: &[u8]| request.setting.compile(text, request.options(reading));
    let console = Console::default();
    Patterns::new(
        texts,
        compile,
        &request.setting.locale,
        &Cancellation::new(&|| console.poll(0.0)),
    )
}
