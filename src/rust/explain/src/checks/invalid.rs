//! A pattern that does not compile, or needs another dialect.

use crate::faults::Fault;
use crate::finding::Finding;
use crate::meanings::perl_feature;
use crate::oracle::{Engine, Oracle, Search};
use crate::pattern::{Pattern, Source, Token};
use crate::quote::{first_few, listed, typed_briefly};
use oxgrep_core::base::Stop;
use oxgrep_syntax::Kind;

pub(super) fn check(
    source: &Source,
    pattern: &Pattern,
    oracle: &dyn Oracle,
) -> Result<Vec<Finding>, Stop> {
    // `ox_pattern()` has checked it.
    if pattern.is_for_verbs() {
        return Ok(Vec::new());
    }
    if !source.is_valid() && !pattern.setting.use_bytes {
        return Ok(vec![Finding::mistake("malformed", say!("invalid_bytes")).fix(say!("convert"))]);
    }
    let borrowed = Vec::from_iter(pattern.tokens().into_iter().filter(Token::needs_perl));
    if pattern.is_tre() && borrowed.is_empty() {
        return Ok(malformed(pattern, &pattern.faults));
    }
    let mut found = Vec::from_iter((!borrowed.is_empty()).then(|| needs_perl(&borrowed)));
    // Releases of PCRE2 differ in what they take, so base R's is the judge. A subject beyond ASCII
    // lets the pattern name any code point.
    let search =
        Search { use_bytes: pattern.setting.use_bytes, ..Engine::Pcre.search(source.bytes) };
    if oracle.matches(search, &["é".into()])? == [None] {
        let mut perl = pattern.as_perl(pattern.text)?;
        let mut faults = std::mem::take(&mut perl.faults);
        if search.use_bytes {
            faults.extend(wide_codes(&perl));
        }
        found.extend(malformed(&perl, &faults));
    }
    Ok(found)
}

fn needs_perl(tokens: &[Token]) -> Finding {
    let name = |one: &Token| format!("{} ({})", perl_feature(one.item), typed_briefly(one.text()));
    let are_letters = tokens.iter().all(|token| regex!(r"^\\\w+$").is_match(token.text()));
    let uses = listed(&first_few(tokens.iter().map(name)), "and");
    Finding::mistake("needs_perl", say!("needs_perl", uses = uses))
        .and(say!(if are_letters { "read_as_letter" } else { "misread" }))
        .fix(say!("use_perl_or_verbs"))
}

/// The escapes that name a character beyond one byte.
fn wide_codes(pattern: &Pattern) -> Vec<Fault> {
    let items = pattern.leaves().flat_map(|leaf| leaf.children().chain([leaf]));
    let wide = items.filter(|item| {
        matches!(item.kind, Kind::Char('\u{100}'..)) && item.text().chars().count() > 1
    });
    wide.map(|item| Fault { problem: "wide_code".into(), span: item.span.clone() }).collect()
}

/// The first fault of each kind.
fn malformed(pattern: &Pattern, faults: &[Fault]) -> Vec<Finding> {
    let mut seen = std::collections::HashSet::from(["too_deep"]);
    let firsts = faults.iter().filter(|fault| seen.insert(&fault.problem));
    let report = |Fault { problem, span }: &Fault| {
        let is_unclosed = pattern.is_tre() && problem == "unclosed_group";
        let name = if is_unclosed { "never_closed" } else { "malformed" };
        let dialect = if pattern.is_tre() { "default" } else { "perl" };
        let (position, source) = (pattern.position(span.start), &pattern.text[span.clone()]);
        let phrase = |name| {
            say!(name, position = position, problem = problem, source = source, dialect = dialect)
        };
        Finding::mistake("malformed", phrase(name)).fix(phrase("hint"))
    };
    firsts.map(report).collect()
}
