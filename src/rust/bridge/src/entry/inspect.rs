//! Entry points that tell of the package itself, or set it up.

use super::drop_ins::{column, Request};
use super::verbs;
use crate::entry::{Answer, Refusal};
use crate::input::column::{elements, Column};
use crate::output::lazy;
use crate::output::value::Value;
use crate::r::{Call, Sexp};
use crate::session::{cache_capacity, session, HostR, Setting};
use oxgrep_core::base::{Failure, HandOver, Kind, Need};
use oxgrep_core::engine::pcre;
use oxgrep_core::pattern::cache::{Cache, MAX_BYTES};
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::{Job, Records, Slice};
use oxgrep_core::text::element::{Mark, Reading};
use oxgrep_core::text::Alphabet;
use oxgrep_core::tree::hazards;
use std::thread::ThreadId;

entry_points! {
    get_inspect_metadata:
    set_up(pcre_version, marks_bytes, needs_probing);
    cache_usage();
    cache_clear();
    hand_over_rules();
    count_hand_over(rule);
    distinct(x);
    deep_copy(x);
    set_strings(x, places, strings);
    is_pending(x);
    crash_in_tre(patterns);
    grows_in_another_case(x);
    drop_in_engines(pattern, text, ignore_case, perl, fixed, use_bytes, need) => drop_in_engines;
    verb_engines(pattern, flags, is_ascii, need);
    force_engine(name);
    engine_names();
    force_panic(x, on_worker);
}

fn texts(x: Sexp) -> Result<Vec<String>, Refusal> {
    let strings = x.strings()?.ok_or(Refusal::NeedsR)?;
    Ok(elements(strings).map(|text| String::from_utf8_lossy(text.bytes).into_owned()).collect())
}

fn character<'r, T: AsRef<[u8]>>(call: Call<'r>, texts: &[T]) -> Answer<'r> {
    Ok(call.building(|heap| heap.strings(texts.iter(), Mark::Utf8))?)
}

fn done(call: Call) -> Answer {
    Ok(call.building(|heap| heap.flag(true))?)
}

fn set_up<'r>(
    pcre_version: Sexp<'r>,
    marks_bytes: Sexp<'r>,
    needs_probing: Sexp<'r>,
) -> Answer<'r> {
    // A panic is reported as an R error, and nothing may write to the terminal behind R's back.
    std::panic::set_hook(Box::new(|_| {}));
    let has_its_pcre = match pcre_version.integers()? {
        Some(&[major, minor]) => pcre::find_release_of_r((major as u32, minor as u32)),
        _ => false,
    };
    let host_r = HostR {
        has_foreign_pcre: !has_its_pcre,
        marks_bytes: marks_bytes.is_true()?,
        needs_probing: needs_probing.is_true()?,
        probed: Vec::new(),
    };
    session().host_r = host_r;
    done(pcre_version.call())
}

fn cache_usage(call: Call) -> Answer {
    let capacity = cache_capacity()?;
    let mut state = session();
    state.cache.shrink_to(capacity);
    let usage = state.cache.usage();
    drop(state);
    let sizes = [usage.patterns, usage.bytes, capacity, MAX_BYTES].map(|size| size as u64);
    let names = ["patterns", "bytes", "max_patterns", "max_bytes", "hits", "misses"];
    let counts = Vec::from_iter(sizes.into_iter().chain([usage.hits, usage.misses]));
    Ok(call.building(|heap| {
        let number = |at: usize| heap.keep(heap.doubles([counts[at] as f64].into_iter()));
        heap.record(&std::array::from_fn::<_, 6, _>(|at| (names[at], number(at))))
    })?)
}

fn cache_clear(call: Call) -> Answer {
    session().cache = Cache::default();
    session().handed_over.clear();
    done(call)
}

/// The name of each rule, the calls that it has handed over, and its reason.
fn hand_over_rules(call: Call) -> Answer {
    let counts = session().handed_over.clone();
    let calls = (0..HandOver::ALL.len()).map(|rule| *counts.get(&rule).unwrap_or(&0) as f64);
    Ok(call.building(|heap| {
        let texts = |of: fn(HandOver) -> &'static str| {
            heap.strings(HandOver::ALL.iter().copied().map(of), Mark::Utf8)
        };
        heap.record(&[
            ("rule", texts(HandOver::name)),
            ("calls", heap.keep(heap.doubles(calls))),
            ("reason", texts(HandOver::reason)),
        ])
    })?)
}

fn count_hand_over(rule: Sexp) -> Answer {
    let names = texts(rule)?;
    let place = HandOver::ALL.iter().position(|rule| names == [rule.name()]);
    *session().handed_over.entry(place.ok_or(Refusal::NeedsR)?).or_default() += 1;
    done(rule.call())
}

/// The values and, from 1, the codes of a repetitive vector; an empty list for any other.
fn distinct(x: Sexp) -> Answer {
    let column = Column::in_full(x.call(), x.strings()?.ok_or(Refusal::NeedsR)?).distinct();
    Ok(x.building(|heap| {
        let Some(codes) = &column.codes else { return heap.list(&[]) };
        let values =
            heap.character(column.count(), (0..column.count()).map(|at| column.stored(at)));
        let codes = heap.indices(codes.iter().map(|&code| code as usize));
        heap.record(&[("values", values), ("codes", codes)])
    })?)
}

fn set_strings<'r>(x: Sexp<'r>, places: Sexp<'r>, strings: Sexp<'r>) -> Answer<'r> {
    let (places, strings) = places.integers()?.zip(strings.strings()?).ok_or(Refusal::NeedsR)?;
    lazy::set_strings(x, places, strings)?;
    Ok(x)
}

/// Whether a vector has strings that are yet to be made.
fn is_pending(x: Sexp) -> Answer {
    Ok(x.building(|heap| heap.flag(x.lazy_parts().is_some_and(|parts| !parts.0.is_null())))?)
}

fn deep_copy(x: Sexp) -> Answer {
    Ok(x.building(|heap| heap.deep_copy(x))?)
}

fn crash_in_tre(patterns: Sexp) -> Answer {
    let (call, patterns) = (patterns.call(), elements(patterns.strings()?.unwrap_or_default()));
    let locale = Setting::current()?.locale;
    let dangers =
        patterns.filter_map(|pattern| hazards::crash_in_tre(pattern.bytes, &locale).transpose());
    character(call, &dangers.take(1).collect::<Result<Vec<_>, _>>()?)
}

fn grows_in_another_case(x: Sexp) -> Answer {
    let grows = elements(x.strings()?.unwrap_or_default())
        .any(|text| hazards::grows_in_another_case(text.bytes));
    Ok(x.building(|heap| heap.flag(grows))?)
}

/// Which engines can run a pattern, and which gets a long column.
fn engines<'r>(pattern: &Pattern, is_ascii: bool, need: Sexp<'r>) -> Answer<'r> {
    let wanted = match texts(need)?.concat().as_str() {
        "detect" => Need::Detect,
        "span" => Need::Span,
        _ => Need::Groups,
    };
    let beyond_ascii = if pattern.options().unicode { Alphabet::Narrow } else { Alphabet::Bytes };
    let alphabet = if is_ascii { Alphabet::Ascii } else { beyond_ascii };
    let (kinds, choice) = (pattern.engines(wanted, alphabet)?, pattern.choice(wanted, alphabet)?);
    let report = Value::Record(vec![
        ("engines", Value::texts(kinds.into_iter().map(Kind::name))),
        ("chosen", Value::texts([choice.kind.name()])),
        ("why", Value::texts([choice.reason])),
        ("can_run_away", Value::Flag(pattern.can_run_away(wanted, alphabet)?)),
    ]);
    Ok(report.into_r(need.call())?)
}

fn drop_in_engines([pattern, text, flags @ .., need]: [Sexp; 7]) -> Answer {
    let request = Request::new("grepl", flags)?;
    let (pattern, column) =
        (Vec::from_iter(elements(pattern.strings()?.ok_or(Refusal::NeedsR)?)), column(text)?);
    let is_ascii = column.values().all(|text| text.is_ascii());
    let first = *pattern.first().ok_or(Refusal::NeedsR)?;
    engines(&request.compile(first, request.mode(&pattern, &column)?)?.pattern, is_ascii, need)
}

fn verb_engines<'r>(
    pattern: Sexp<'r>,
    flags: Sexp<'r>,
    is_ascii: Sexp<'r>,
    need: Sexp<'r>,
) -> Answer<'r> {
    engines(&*verbs::compile(pattern, flags)?, is_ascii.is_true()?, need)
}

fn force_engine(name: Sexp) -> Answer {
    let names = texts(name)?;
    session().engine = Kind::ALL.into_iter().find(|kind| names == [kind.name()]);
    done(name.call())
}

fn engine_names(call: Call) -> Answer {
    character(call, &Kind::ALL.map(Kind::name))
}

/// No input is known to cause a panic, so the tests of what follows one need this.
fn force_panic<'r>(x: Sexp<'r>, on_worker: Sexp<'r>) -> Answer<'r> {
    struct Panics {
        caller: ThreadId,
        on_worker: bool,
    }

    impl Job for Panics {
        fn run(&self, _: &Slice, _: &mut Records) -> Result<(), Failure> {
            let is_worker = std::thread::current().id() != self.caller;
            assert!(is_worker != self.on_worker, "a forced panic: %s %n");
            std::thread::sleep(std::time::Duration::from_millis(5));
            Ok(())
        }
    }

    let job = Panics { caller: std::thread::current().id(), on_worker: on_worker.is_true()? };
    Column::in_full(x.call(), x.strings()?.unwrap_or_default()).run_chunks(
        &job,
        Reading::Bytes,
        |_| Ok(()),
    )?;
    done(x.call())
}
