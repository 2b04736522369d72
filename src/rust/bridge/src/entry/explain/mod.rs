//! The entry points behind `ox_explain()`. A `setting` is a list from `new_setting()` in R.

mod oracle;
mod text;

use crate::entry::{Answer, Refusal};
use crate::input::column::elements;
use crate::output::value::Value;
use crate::r::{constants, releasing, Sexp};
use oracle::RunningR;
use oxgrep_core::base::Stop;
use oxgrep_explain::finding::{Finding, Phrase};
use oxgrep_explain::pattern::{Setting, Source};
use oxgrep_explain::{checks, pieces, progress, trial};
use oxgrep_syntax::{Dialect, Flags};
use text::{code_points, compose_accents, visible, visible_cells};

entry_points! {
    get_explain_metadata:
    explain_pattern(text, setting, groups_before);
    follow_pattern(texts, setting, x, search);
    every_way(text, setting);
    code_points(x);
    compose_accents(x);
    visible(x, as_typed);
    visible_cells(codes);
}

fn answer<'r>(argument: Sexp<'r>, value: Value) -> Answer<'r> {
    Ok(value.into_r(argument.call())?)
}

fn texts<'r>(x: Sexp<'r>) -> Result<impl Iterator<Item = &'r [u8]>, Stop> {
    Ok(elements(x.strings()?.unwrap_or_default()).map(|text| text.bytes))
}

fn source(text: Sexp) -> Result<Source, Refusal> {
    Ok(Source::new(texts(text)?.next().ok_or(Refusal::NeedsR)?))
}

fn read_setting(list: Sexp) -> Result<Setting, Refusal> {
    let part = |name: &str| {
        let place =
            texts(list.attribute(constants().names))?.position(|one| one == name.as_bytes());
        place.map(|place| list.item(place)).ok_or(Refusal::NeedsR)
    };
    let text = |name| Ok::<_, Refusal>(texts(part(name)?)?.next().unwrap_or_default());
    Ok(Setting {
        dialect: match text("dialect")? {
            b"default" => Dialect::Tre,
            b"verbs" => Dialect::Verbs,
            _ => Dialect::Perl,
        },
        flags: Flags::default().changed_by(&String::from_utf8_lossy(text("flags")?)),
        is_fixed: part("is_fixed")?.is_true()?,
        use_bytes: part("use_bytes")?.is_true()?,
        whole_word: part("whole_word")?.is_true()?,
        open_counts: part("open_counts")?.is_true()?,
        can_run_away: part("can_run_away")?.number()?.map(|flag| flag != 0.0),
        may_crash_tre: part("may_crash_tre")?.is_true()?,
    })
}

fn explain_pattern<'r>(text: Sexp<'r>, setting: Sexp<'r>, groups_before: Sexp<'r>) -> Answer<'r> {
    let (source, groups_before) = (source(text)?, groups_before.number()?.unwrap_or(0.0) as usize);
    let mut pattern = source.parse(read_setting(setting)?)?;
    let findings = checks::examine(&source, &mut pattern, &RunningR)?;
    let (pieces, groups) =
        (pieces::pieces(&pattern, groups_before), pieces::groups(&pattern, groups_before));
    let pieces = Value::Record(vec![
        ("text", Value::texts(pieces.iter().map(|piece| piece.text))),
        ("meaning", Value::texts(pieces.iter().map(|piece| &piece.meaning))),
        ("start", Value::integers(pieces.iter().map(|piece| piece.start))),
        ("depth", Value::integers(pieces.iter().map(|piece| piece.depth))),
        ("problem", Value::texts_or_na(pieces.iter().map(|piece| piece.problem))),
    ]);
    let groups = Value::Record(vec![
        ("group", Value::integers(groups.iter().map(|group| group.number))),
        ("name", Value::texts_or_na(groups.iter().map(|group| group.name))),
        ("text", Value::texts(groups.iter().map(|group| group.text))),
    ]);
    let findings = Value::List(findings.into_iter().map(finding).collect());
    answer(
        text,
        Value::Record(vec![("pieces", pieces), ("groups", groups), ("findings", findings)]),
    )
}

fn finding(finding: Finding) -> Value {
    // A list of phrases by name, each a list of its blanks by name.
    let phrases = |phrases: Vec<Phrase>| {
        let blank = |(name, text)| (name, Value::texts([text]));
        let phrase =
            |one: Phrase| (one.name, Value::Record(one.blanks.into_iter().map(blank).collect()));
        Value::Record(phrases.into_iter().map(phrase).collect())
    };
    Value::Record(vec![
        ("id", Value::texts_or_na([finding.id])),
        ("message", phrases(finding.message)),
        ("fix", phrases(finding.fix)),
        ("suggestion", Value::texts_or_na([finding.suggestion])),
    ])
}

/// `alternatives` match none of `x`. `search` is passed on to `search_some()` in R.
fn follow_pattern<'r>(alternatives: Sexp<'r>, setting: Sexp, x: Sexp, search: Sexp) -> Answer<'r> {
    let (sources, setting) =
        (Vec::from_iter(texts(alternatives)?.map(Source::new)), read_setting(setting)?);
    let patterns = Result::<Vec<_>, _>::from_iter(sources.iter().map(|one| one.parse(setting)))?;
    let find = |pattern: &str, strings: &[usize]| {
        releasing(|call| {
            let ends = call.building(|heap| {
                let (pattern, strings) =
                    (heap.text(pattern), heap.indices(strings.iter().copied()));
                heap.call(c"search_some", &[search, pattern, x, strings])
            })?;
            Ok(ends
                .integers()?
                .unwrap_or_default()
                .iter()
                .map(|&end| end.max(0) as usize)
                .collect())
        })
    };
    let misses = progress::misses(&patterns, x.len(), &find)?;
    let columns = vec![
        ("reached", Value::texts(misses.iter().map(|miss| &miss.reached))),
        ("piece", Value::texts(misses.iter().map(|miss| &miss.piece))),
        ("expected", Value::texts(misses.iter().map(|miss| &miss.expected))),
        ("position", Value::integers(misses.iter().map(|miss| miss.position))),
    ];
    answer(alternatives, Value::Record(columns))
}

/// No string, or the pattern of [`trial::every_way`].
fn every_way<'r>(text: Sexp<'r>, setting: Sexp<'r>) -> Answer<'r> {
    let probe = trial::every_way(source(text)?.parse(read_setting(setting)?)?, &RunningR)?;
    answer(text, Value::texts(probe))
}
