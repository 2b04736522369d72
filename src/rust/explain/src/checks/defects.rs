//! Patterns that TRE, base R's default engine, gets wrong.
//!
//! The structure says which defects a pattern can reach. Most such patterns are right all the same,
//! so a defect is reported only with a string on which the running R shows it.

use crate::finding::{Finding, Phrase};
use crate::oracle::{is_match, Engine, Oracle, Search};
use crate::pattern::{Edge, Item, Pattern};
use crate::quote::typed;
use crate::trial::{compare_engines, other_replacement, Case};
use oxgrep_core::base::Stop;
use oxgrep_syntax::Kind;

/// TRE writes out every counted repeat.
const LARGEST_PATTERN: usize = 1000;

type Found = Result<Option<Finding>, Stop>;

pub(super) fn check(pattern: &Pattern, oracle: &dyn Oracle) -> Result<Vec<Finding>, Stop> {
    let root = pattern.root();
    let is_safe = !pattern.setting.may_crash_tre
        && !root.holds(Item::is_special)
        && root.written_out_size() <= LARGEST_PATTERN;
    if !pattern.is_tre() || !is_safe {
        return Ok(Vec::new());
    }
    let mut found = Vec::new();
    for check in [overlap, counted_class] {
        for item in root.all() {
            found.extend(check(item, oracle)?);
        }
    }
    if root.holds(|item| item.repeat().is_some_and(|(_, body)| body.is_quoted)) {
        found.push(defect("ignores_quoted_repeat", None, "use_perl_or_verbs"));
    }
    if pattern.leaves().any(has_inline_case_class) {
        found.push(defect("inline_case", None, "write_alpha"));
    }
    // These compare the engines on many strings, and any defect can explain a difference.
    for check in [lazy_repeat, backreference, bare_flag, empty_route, repeated_group, lost_context]
    {
        if found.is_empty() {
            found.extend(check(pattern, oracle)?);
        }
    }
    Ok(found)
}

fn defect(cause: &'static str, evidence: Option<Phrase>, fix: &'static str) -> Finding {
    let mut finding = Finding::mistake("engine_defect", say!(cause)).fix(say!(fix));
    finding.message.extend(evidence);
    finding
}

fn shown(cause: &'static str, evidence: Option<Phrase>) -> Option<Finding> {
    evidence.is_some().then(|| defect(cause, evidence, "use_perl_or_verbs"))
}

fn evidence(cases: &[Case], is_wrong: fn(&Case) -> bool) -> Option<Phrase> {
    cases.iter().find(|case| is_wrong(case)).map(Case::evidence)
}

fn overlap(set: Item, oracle: &dyn Oracle) -> Found {
    if !set.is_negated() || set.children.len() < 2 {
        return Ok(None);
    }
    let search = Search { ignore_case: set.flags.has('i'), ..Engine::Tre.search(set.text()) };
    let accepted = oracle.accepted(search, &Vec::from_iter('\x01'..='\x7f'))?;
    Ok(accepted.into_iter().rfind(|one| !set.members().contains(one)).map(|wrong| {
        let evidence = say!("set_matches", set = set.typed(), text = typed(wrong.to_string()));
        defect("loses_members", Some(evidence), "remove_overlap")
    }))
}

fn counted_class(item: Item, oracle: &dyn Oracle) -> Found {
    let is_counted = item.repeat().is_some_and(|(count, _)| count.min > 1 || count.max > Some(1));
    let is_negated_class = |set: &Item| {
        matches!(set.kind, Kind::Shorthand('D' | 'S' | 'W'))
            || set.is_negated() && set.children().any(|member| member.ends().is_none())
    };
    let Some(set) = item.all().take_while(|_| is_counted).find(is_negated_class) else {
        return Ok(None);
    };
    let outsiders = Vec::from_iter(" 1aA.\t".chars().filter(|one| !set.members().contains(one)));
    let mut subjects = Vec::from_iter(outsiders.iter().map(|&one| String::from_iter([one; 2])));
    subjects.push("é".into());
    let twice = format!("{}{{2}}", set.text());
    let search = Search { use_bytes: item.pattern.setting.use_bytes, ..Engine::Tre.search(&twice) };
    let answers = oracle.matches(search, &subjects)?;
    let evidence =
        outsiders.iter().zip(&answers).find(|pair| is_match(pair.1)).map(|(wrong, _)| {
            let text = typed(wrong.to_string());
            say!("class_then_matches", item = item.typed(), set = set.typed(), text = text)
        });
    Ok(shown("forgets_class", evidence))
}

fn has_inline_case_class(set: Item) -> bool {
    let lists = |class: &str| set.children().any(|member| member.text() == class);
    set.flags.has('i') != set.pattern.setting.flags.has('i')
        && lists("[:upper:]") != lists("[:lower:]")
}

/// A defect that shows only in a corner case is a note.
fn lazy_repeat(pattern: &Pattern, oracle: &dyn Oracle) -> Found {
    if !pattern.root().holds(|item| item.repeat().is_some_and(|(repeat, _)| repeat.lazy)) {
        return Ok(None);
    }
    let cases = compare_engines(pattern, oracle)?;
    let note = |evidence| Finding::note(say!("lazy_corner")).and(evidence).and(say!("perl_avoids"));
    Ok(shown("lazy_repeat", evidence(&cases, Case::answers_differ_widely))
        .or_else(|| evidence(&cases, Case::answers_differ).map(note)))
}

fn backreference(pattern: &Pattern, oracle: &dyn Oracle) -> Found {
    if !pattern.root().holds(Item::is_backreference) {
        return Ok(None);
    }
    Ok(shown("backreference", evidence(&compare_engines(pattern, oracle)?, Case::starts_differ)))
}

fn bare_flag(pattern: &Pattern, oracle: &dyn Oracle) -> Found {
    let has_bare_flag = pattern.tokens().iter().any(|token| {
        let is_bare = matches!(token.item.kind, Kind::Flags(_)) || token.text().starts_with("(?#");
        is_bare && token.span.start > 0
    });
    if !has_bare_flag {
        return Ok(None);
    }
    let evidence = evidence(&compare_engines(pattern, oracle)?, Case::answers_differ);
    Ok(evidence.is_some().then(|| defect("bare_flag", evidence, "group_the_flag")))
}

fn empty_route(pattern: &Pattern, oracle: &dyn Oracle) -> Found {
    let has_anchor_on_empty_route = |item: Item| {
        let is_optional = item.repeat().is_some_and(|(repeat, _)| repeat.min == 0);
        (is_optional || item.empty_branches(&|_| true) > 1)
            && item.holds(|one| one.edge().is_some())
    };
    if !pattern.root().holds(has_anchor_on_empty_route) {
        return Ok(None);
    }
    let mut evidence = evidence(&compare_engines(pattern, oracle)?, Case::starts_differ);
    if evidence.is_none() && !pattern.root().holds(Item::is_one_character) {
        evidence = other_replacement(pattern, &["ab"], oracle)?;
    }
    Ok(shown("empty_route", evidence))
}

fn repeated_group(pattern: &Pattern, oracle: &dyn Oracle) -> Found {
    let repeated = pattern.root().all().filter(|item| item.may_repeat(2)).flat_map(Item::all);
    let groups = Vec::from_iter(repeated.filter(|item| item.capture_number().is_some()));
    if groups.is_empty() {
        return Ok(None);
    }
    for case in compare_engines(pattern, oracle)? {
        for &group in &groups {
            if case.misplaces(group, oracle)? {
                return Ok(shown("repeated_group", Some(case.evidence())));
            }
        }
    }
    Ok(None)
}

/// After each match, `gsub()` and `gregexpr()` take the rest for a new string, whose start is
/// the edge of a word.
fn lost_context(pattern: &Pattern, oracle: &dyn Oracle) -> Found {
    let branches = pattern.root().branches();
    let mut edges = branches.iter().filter_map(|items| items.first()?.edge());
    if !edges.any(|edge| !matches!(edge, Edge::Start | Edge::End)) {
        return Ok(None);
    }
    Ok(shown("lost_context", other_replacement(pattern, &["the cat", "THE CAT", "12 34"], oracle)?))
}
