//! Ranges in a set that hold more than was meant, or something else.

use super::brackets::Bracket;
use crate::finding::Finding;
use crate::quote::typed;
use oxgrep_syntax::Kind;

const ALPHANUMERIC_RUNS: [(char, char); 3] = [('0', '9'), ('A', 'Z'), ('a', 'z')];

fn run_of(character: char) -> Option<usize> {
    ALPHANUMERIC_RUNS.iter().position(|&(first, last)| (first..=last).contains(&character))
}

/// As in `[A-z]`.
pub(super) fn wide_range(bracket: &Bracket) -> Option<Finding> {
    let wide = Vec::from_iter(bracket.ranges().filter(|&(_, first, last)| {
        run_of(first).zip(run_of(last)).is_some_and(|(first, last)| first < last)
    }));
    let &(place, first, last) = wide.first()?;
    let extras = String::from_iter((first..=last).filter(|one| !one.is_ascii_alphanumeric()));
    let mut texts = bracket.texts.clone();
    for &(place, first, last) in &wide {
        texts[place] =
            narrow_ranges(first, last).filter(|new| !bracket.texts.contains(new)).collect();
    }
    let message = say!("wide_range", range = typed(&bracket.texts[place]), extras = typed(extras));
    Some(
        Finding::mistake("wide_range", message)
            .rewrite(&bracket.set.span, bracket.written_with(&texts)),
    )
}

/// `A-z` means all the letters, and `A-f` means `A-Fa-f`.
fn narrow_ranges(first: char, last: char) -> impl Iterator<Item = String> {
    let runs = ALPHANUMERIC_RUNS.into_iter().filter(move |run| first <= run.1 && run.0 <= last);
    runs.map(move |(start, end)| {
        let end = if end == 'Z' { last.to_ascii_uppercase().max(first) } else { end.min(last) };
        format!("{}-{end}", start.max(first))
    })
}

/// As in `[1-12]`.
pub(super) fn number_range(bracket: &Bracket) -> Option<Finding> {
    let (set, body) = (bracket.set, bracket.texts.concat());
    let (_, [low, high]) = regex!("^([0-9]{1,6})-([0-9]{2,6})$").captures(&body)?.extract();
    let is_minutes = high == "59" && low.len() == 1;
    let is_meant = body == "1-90" || is_list_of_digits(bracket) && !is_minutes;
    if is_meant || low.parse::<u32>().ok() >= high.parse().ok() {
        return None;
    }
    let range = typed(&bracket.texts[bracket.ranges().next()?.0]);
    let message = say!("number_range", set = set.typed(), low = low, high = high, range = range);
    let finding = Finding::mistake("number_range", message);
    if set.is_negated() {
        return Some(finding.fix(say!("extract_number")));
    }
    let text = format!("(?:{})", number_patterns(low, high).join("|"));
    Some(finding.rewrite(&set.span, text).fix(say!("or_compare_numbers")))
}

/// `[1-35]` and `[02-9]` list digits in order, as someone does who means them.
fn is_list_of_digits(bracket: &Bracket) -> bool {
    let are_apart = |low: char, high: char| u32::from(high) > u32::from(low) + 1;
    let ends = Vec::from_iter(bracket.members.iter().filter_map(|member| member.ends()));
    ends.windows(2).all(|pair| are_apart(pair[0].1, pair[1].0))
        && bracket.ranges().all(|(_, first, last)| are_apart(first, last))
}

/// Alternatives for the numbers between two strings of digits, the longest first.
fn number_patterns(low: &str, high: &str) -> Vec<String> {
    let low = &low[low.len().saturating_sub(high.len())..];
    let of_width = |width: usize| {
        let least = if width == low.len() { low.into() } else { format!("{:0<width$}", 1) };
        let most = if width == high.len() { high.into() } else { "9".repeat(width) };
        digit_patterns(least.as_bytes(), most.as_bytes())
    };
    (low.len()..=high.len()).rev().flat_map(of_width).collect()
}

/// The same for two strings of one length.
fn digit_patterns(low: &[u8], high: &[u8]) -> Vec<String> {
    let ([from, low @ ..], [to, high @ ..]) = (low, high) else { return vec![String::new()] };
    let after = |digit: u8, low: &[u8], high: &[u8]| {
        let rests = digit_patterns(low, high).into_iter();
        Vec::from_iter(rests.map(|rest| format!("{}{rest}", char::from(digit))))
    };
    if from == to {
        return after(*from, low, high);
    }
    let (zeros, nines) = (vec![b'0'; low.len()], vec![b'9'; low.len()]);
    let first = if low == zeros { Vec::new() } else { after(*from, low, &nines) };
    let last = if high == nines { Vec::new() } else { after(*to, &zeros, high) };
    let [from, to] = [from + u8::from(low != zeros), to - u8::from(high != nines)].map(char::from);
    let lead = if from == to { from.into() } else { format!("[{from}-{to}]") };
    let between = (from <= to).then(|| lead + &"[0-9]".repeat(low.len()));
    first.into_iter().chain(between).chain(last).collect()
}

/// As in `[+-=]`.
pub(super) fn accidental_range(bracket: &Bracket) -> Option<Finding> {
    let (set, is_tre) = (bracket.set, bracket.set.pattern.is_tre());
    let wrong = Vec::from_iter(bracket.ranges().filter(|&(place, first, last)| {
        let is_by_number = regex!(r"\\[\p{L}\d]").is_match(&bracket.texts[place]);
        !(is_by_number || is_tre && first == '\\') && is_accident(first, last)
    }));
    let &(place, first, last) = wrong.first()?;
    let between = String::from_iter((first..=last).filter(|one| ![first, last, '-'].contains(one)));
    let message = say!(
        if between.is_empty() { "range_without_hyphen" } else { "accidental_range" },
        set = set.typed(),
        range = typed(&bracket.texts[place]),
        extras = typed(&between),
    );
    // After an operator, the end of the set is another operand.
    let stays = bracket.members.iter().any(|member| matches!(member.kind, Kind::SetOperator(_)));
    let hyphen = if is_tre { regex!("^(.)-") } else { regex!(r"^(\\.|[^\\])-") };
    let mut texts = bracket.texts.clone();
    for (place, ..) in wrong {
        texts[place] = hyphen.replace(&texts[place], if stays { r"$1\-" } else { "$1" }).into();
    }
    if !stays && texts[0] != "-" && texts[texts.len() - 1] != "-" {
        texts.push("-".into());
    }
    Some(
        Finding::mistake("accidental_range", message)
            .rewrite(&set.span, bracket.written_with(&texts)),
    )
}

/// Ranges of symbols that are written on purpose start or end where a block of ASCII does, as
/// `!-/` and ` -~` do.
fn is_accident(first: char, last: char) -> bool {
    let is_symbol = |one: char| one == ' ' || one.is_ascii_punctuation();
    let ends = String::from_iter([first, last]);
    if !is_symbol(first) || first >= last {
        false
    } else if !is_symbol(last) {
        first != '@' && "0Aa".contains(last)
    } else if (first..=last).any(|one| one.is_ascii_alphanumeric()) {
        !regex!(r"^(@.|.[~\[{]|[ !]@)$").is_match(&ends)
    } else {
        regex!(r"^([*+][./]|[ '()]\.| [',()+]|\(\)|\*\+|\./|:;)$").is_match(&ends)
    }
}
