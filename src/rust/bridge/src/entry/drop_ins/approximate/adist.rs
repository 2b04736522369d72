//! `adist`.

use super::{amounts, reading};
use crate::entry::drop_ins::request::{begin, flag};
use crate::entry::{Answer, Refusal};
use crate::input::column::elements;
use crate::input::mode::Mode;
use crate::output::distances::{shape, EditTables};
use crate::r::{building, constants, Call, Sexp, Str};
use crate::session::console::Console;
use crate::session::Setting;
use oxgrep_core::base::{memory, HandOver, Stop};
use oxgrep_core::batch::distances::{Distances, Folding};
use oxgrep_core::batch::pairs::{self, Tile};
use oxgrep_core::engine::distance::{Costs, Reach};
use oxgrep_core::text::element::{Element, Mark, Reading};

/// With fewer texts than this, building a pattern's table takes longer than using it.
const FEW_TEXTS: usize = 64;
/// The tables of a longer one outgrow the processor's cache.
const LONG_PATTERN: usize = 4096;

fn strings<'r>(vector: Sexp<'r>) -> Result<&'r [Str<'r>], Refusal> {
    vector.strings()?.filter(|_| !vector.is_object()).ok_or(Refusal::NeedsR)
}

/// Whole distances can be measured in either direction.
fn are_better_patterns(these: &[Str], those: &[Str]) -> bool {
    let longest = |strings| elements(strings).map(|string| string.bytes.len()).max().unwrap_or(0);
    match (longest(these), longest(those)) {
        (one, other) if one.max(other) > LONG_PATTERN => one < other,
        _ => these.len() < those.len().min(FEW_TEXTS),
    }
}

pub fn adist([costs, x, y, fixed, partial, counts, ignore_case, use_bytes]: [Sexp; 8]) -> Answer {
    let probed = begin()?.then_some("adist");
    let y = if y.is_null() { x } else { y };
    let (rows, columns, setting) = (strings(x)?, strings(y)?, Setting::current()?);
    if !flag(fixed)? {
        return Err(HandOver::ApproximateRegex.into());
    }
    let (reach, wants_edits) =
        (if flag(partial)? { Reach::Part } else { Reach::Whole }, flag(counts)?);
    if wants_edits && reach == Reach::Part {
        return Err(HandOver::EditCounts.into());
    }
    if rows.len().max(columns.len()) > i32::MAX as usize {
        return Err(HandOver::Arguments.into());
    }
    let all = || elements(rows).chain(elements(columns));
    let mode = Mode::of(all(), flag(use_bytes)?, false, setting.charset)?;
    let reading = reading(mode, &setting, probed)?;
    let folding = match (flag(ignore_case)?, reach, mode) {
        (true, Reach::Part, _) => Folding::Either,
        (false, ..) | (.., Mode::Bytes { .. }) => Folding::None,
        _ => Folding::Lower(lower_cases(x.call(), all(), reading, &setting)?),
    };
    let costs =
        if reach == Reach::Part { amounts::whole_costs(costs) } else { amounts::costs(costs) }?;
    let (matrix, cells) =
        x.building(|heap| heap.cells(rows.len().saturating_mul(columns.len())))?;
    let (locale, strides) = (&*setting.locale, [1, rows.len()]);
    let mut job = Distances { costs, reach, folding, reading, locale, wants_edits, cells, strides };
    let (mut patterns, mut texts) = (rows, columns);
    if reach == Reach::Whole && !wants_edits && are_better_patterns(columns, rows) {
        job.costs = Costs { insertion: costs.deletion, deletion: costs.insertion, ..costs };
        job.strides.reverse();
        (patterns, texts) = (columns, rows);
    }
    let size = [rows.len(), columns.len()];
    let mut tables = wants_edits.then(|| EditTables::new(x.call(), size)).transpose()?;
    pairs::run(
        elements(patterns),
        elements(texts),
        &|tile: &mut Tile, cancellation| Ok(job.fill(tile, cancellation)?),
        &Console::default(),
        &mut |tile| tables.as_mut().map_or(Ok(()), |tables| tables.take(tile)),
    )?;
    // Without a pair, no string has been read.
    if cells.is_empty() {
        all().try_for_each(|element| element.read(reading).map(drop))?;
    }
    let names = [x, y].map(|vector| vector.attribute(constants().names));
    building(|heap| shape(heap, matrix, size, names, &[]))?;
    tables.map_or(Ok(()), |tables| tables.attach(matrix, names))?;
    Ok(matrix)
}

/// What base R's `tolower()` makes of the characters beyond ASCII that the strings have. On some
/// platforms it has other tables than the matchers do.
fn lower_cases<'a>(
    call: Call,
    strings: impl Iterator<Item = Element<'a>>,
    reading: Reading,
    setting: &Setting,
) -> Result<Vec<(char, char)>, Stop> {
    if !setting.locale.has_plain_ascii {
        return Err(HandOver::Locale.into());
    }
    let mut seen = std::collections::BTreeSet::new();
    for element in strings.filter(|element| !element.is_ascii()) {
        let subject = element.read(reading)?.subject;
        subject.require_whole(&setting.locale)?;
        seen.extend(subject.characters().filter(|character| !character.is_ascii()));
    }
    if seen.is_empty() {
        return Ok(Vec::new());
    }
    // R refuses to convert these.
    if seen.contains(&'\u{fffe}') || seen.contains(&'\u{ffff}') {
        return Err(HandOver::Locale.into());
    }
    let question = String::from_iter(&seen);
    let answer = call.building(|heap| heap.call(c"tolower", &[heap.text(&question)]))?;
    let answer = answer.strings()?.and_then(<[Str]>::first).ok_or(HandOver::Locale)?.element();
    let lower = Element::new(answer.bytes, Mark::Utf8).read(reading)?.subject;
    if lower.characters().count() != seen.len() {
        return Err(HandOver::Locale.into());
    }
    memory::collect(seen.into_iter().zip(lower.characters()).filter(|(one, other)| one != other))
}
