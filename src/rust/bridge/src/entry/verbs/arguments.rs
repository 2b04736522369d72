//! Reads the arguments of a verb as its user gave them. Whatever is unusual is refused as unready,
//! for the R code to convert or to reject with a reason.

use super::input::{self, compile_with};
use crate::entry::Refusal;
use crate::input::column::elements;
use crate::r::{constants, Sexp, Str, Type, FLAG_NAMES, NA_INTEGER};
use crate::session::InUse;
use oxgrep_core::base::memory;
use oxgrep_core::pattern::Pattern;
use oxgrep_core::scan::Group;

pub const FIXED: usize = 1;
const IGNORE_CASE: usize = 1 << 1;
const MULTILINE: usize = 1 << 3;
const DOT_ALL: usize = 1 << 4;

/// Whether `flags` is the user's `list(...)`. Otherwise the R code has checked the call, `flags`
/// is the bits of [`input::options`], and the pattern is its alternatives.
pub fn is_unchecked(flags: Sexp) -> bool {
    flags.is(Type::List)
}

pub fn require(condition: bool) -> Result<(), Refusal> {
    condition.then_some(()).ok_or(Refusal::NeedsR)
}

pub fn flag(value: Sexp) -> Result<bool, Refusal> {
    match value.logicals()? {
        Some(&[only]) if only != NA_INTEGER => Ok(only != 0),
        _ => Err(Refusal::NeedsR),
    }
}

/// One whole number, which may be infinite.
pub fn whole(value: Sexp) -> Result<f64, Refusal> {
    require(!value.is(Type::Logical) && !value.is_object())?;
    value.number()?.filter(|number| number.floor() == *number).ok_or(Refusal::NeedsR)
}

/// Plain text without NA.
pub fn present<'r>(value: Sexp<'r>) -> Result<&'r [Str<'r>], Refusal> {
    let strings = value.strings()?.filter(|all| !value.is_object() && !all.contains(&Str::na()));
    strings.ok_or(Refusal::NeedsR)
}

pub fn classes<'r>(value: Sexp<'r>) -> Result<impl ExactSizeIterator<Item = &'r [u8]>, Refusal> {
    let names = value.attribute(constants().class).strings()?.unwrap_or_default();
    Ok(elements(names).map(|name| name.bytes))
}

/// The bits of a pattern's flags, once those in `list(...)` have taken their place.
pub fn with_flags(mut bits: usize, flags: Sexp) -> Result<usize, Refusal> {
    let values = flags.list()?.ok_or(Refusal::NeedsR)?;
    if values.is_empty() {
        return Ok(bits);
    }
    let names = flags.attribute(constants().names).strings()?.ok_or(Refusal::NeedsR)?;
    for (name, &value) in elements(names).zip(values) {
        let bit = FLAG_NAMES.iter().position(|known| known.to_bytes() == name.bytes);
        let bit = bit.ok_or(Refusal::NeedsR)?;
        bits = bits & !(1 << bit) | usize::from(flag(value)?) << bit;
    }
    Ok(bits)
}

/// The alternatives of each pattern in an `ox_pattern` of format 1, and the bits of its flags.
pub fn open<'r>(pattern: Sexp<'r>) -> Result<(&'r [Sexp<'r>], usize), Refusal> {
    let sources = pattern.list()?.ok_or(Refusal::NeedsR)?;
    require(classes(pattern)?.any(|name| name == b"ox_pattern"))?;
    require(pattern.attribute(constants().format).integers()? == Some(&[1]))?;
    let add = |bits, &name| Ok(2 * bits + usize::from(flag(pattern.attribute(name))?));
    Ok((sources, constants().flags.iter().rev().try_fold::<_, _, Result<_, Refusal>>(0, add)?))
}

/// The bits of the flags of stringr's `regex()` or `fixed()`, if it sets only the usual ones.
fn stringr_flags(pattern: Sexp) -> Result<usize, Refusal> {
    let mut bits = match classes(pattern)?.next() {
        Some(b"stringr_regex") => 0,
        Some(b"stringr_fixed") => FIXED,
        _ => return Err(Refusal::NeedsR),
    };
    let options = pattern.attribute(constants().options);
    let values = options.list()?.ok_or(Refusal::NeedsR)?;
    let names = options.attribute(constants().names).strings()?.unwrap_or_default();
    for (name, &value) in elements(names).zip(values) {
        bits |= match name.bytes {
            _ if !flag(value)? => 0,
            b"case_insensitive" => IGNORE_CASE,
            b"multiline" => MULTILINE,
            b"dotall" => DOT_ALL,
            _ => return Err(Refusal::NeedsR),
        };
    }
    Ok(bits)
}

/// The alternatives of a single pattern, and the bits of its flags.
pub fn one_pattern<'r>(pattern: Sexp<'r>, flags: Sexp<'r>) -> Result<(Sexp<'r>, usize), Refusal> {
    require(pattern.len() == 1)?;
    let (alternatives, bits) = match pattern.is_object() {
        false => (pattern, 0),
        true if pattern.is(Type::Character) => (pattern, stringr_flags(pattern)?),
        true => open(pattern).map(|(sources, bits)| (sources[0], bits))?,
    };
    require(alternatives.strings()?.is_some_and(|all| !all.contains(&Str::na())))?;
    Ok((alternatives, with_flags(bits, flags)?))
}

pub fn pattern(pattern: Sexp, flags: Sexp) -> Result<InUse, Refusal> {
    if !is_unchecked(flags) {
        return input::compile(pattern, flags);
    }
    let (alternatives, bits) = one_pattern(pattern, flags)?;
    compile_with(alternatives, input::options(bits))
}

/// A name or a number. The R code gives the numbers of all the groups that share a name.
pub fn group(group: Sexp, pattern: &Pattern, flags: Sexp) -> Result<Group, Refusal> {
    let names = pattern.names();
    let numbers = if !is_unchecked(flags) {
        let numbers = group.integers()?.unwrap_or_default();
        memory::collect(numbers.iter().map(|&number| number as usize))?
    } else if group.is(Type::Character) {
        let &[name] = present(group)? else { return Err(Refusal::NeedsR) };
        let name = name.element();
        require(name.is_ascii() && !name.bytes.is_empty())?;
        memory::collect((1..=names.len()).filter(|&number| names[number - 1] == name.bytes))?
    } else {
        let number = whole(group)?;
        require((0.0..=names.len() as f64).contains(&number))?;
        vec![number as usize]
    };
    require(!numbers.is_empty()).map(|()| Group(numbers))
}
