//! The arguments `costs` and `max.distance`.

use crate::entry::Answer;
use crate::r::{constants, Sexp, Type};
use oxgrep_core::base::{HandOver, Stop};
use oxgrep_core::engine::distance::Costs;
use oxgrep_core::scan::Bounds;

const ODD: HandOver = HandOver::Arguments;
/// TRE adds in C ints, which must not overflow.
const HIGHEST_COST: f64 = 1e3;
const HIGHEST_BOUND: f64 = 1e6;

fn plain(amount: Option<f64>) -> Result<f64, Stop> {
    Ok(amount.filter(|amount| amount.is_finite() && *amount >= 0.0).ok_or(ODD)?)
}

fn single(value: Sexp) -> Result<f64, Stop> {
    plain(value.number()?.filter(|_| !value.is_object() && !value.is(Type::Logical)))
}

/// The amounts of a named list or vector, in the order of `keys`. A name may be cut short.
fn by_name<const N: usize>(value: Sexp, keys: [&str; N]) -> Result<[Option<f64>; N], Stop> {
    if value.is_object()
        || ![Type::List, Type::Integer, Type::Double].iter().any(|&kind| value.is(kind))
    {
        return Err(ODD.into());
    }
    let names = value.attribute(constants().names).strings()?.filter(|names| !names.is_empty());
    let mut amounts = [None; N];
    for (index, name) in names.ok_or(ODD)?.iter().enumerate() {
        let amount = match (value.list()?, value.integers()?) {
            (Some(items), _) => Some(single(items[index])?)
                .filter(|_| items[index].attribute(constants().names).is_null()),
            (_, Some(numbers)) => Some(numbers[index].into()),
            _ => value.doubles()?.map(|numbers| numbers[index]),
        };
        let name = name.element().bytes;
        let key = keys.iter().position(|key| !name.is_empty() && key.as_bytes().starts_with(name));
        if amounts[key.ok_or(ODD)?].replace(plain(amount)?).is_some() {
            return Err(ODD.into());
        }
    }
    Ok(amounts)
}

pub fn costs(value: Sexp) -> Result<Costs, Stop> {
    if value.is_null() {
        return Ok(Costs::UNIT);
    }
    let given = by_name(value, ["insertions", "deletions", "substitutions"])?;
    Ok(Costs::from_array(given.map(|cost| cost.unwrap_or(1.0))))
}

/// The costs as TRE takes them.
pub fn whole_costs(value: Sexp) -> Result<Costs, Stop> {
    let costs = Costs::from_array(costs(value)?.to_array().map(f64::trunc));
    Ok(Some(costs).filter(|costs| costs.highest() <= HIGHEST_COST).ok_or(ODD)?)
}

/// The bounds on the cost, on all edits, and on each kind.
fn given_bounds(value: Sexp) -> Result<[Option<f64>; 5], Stop> {
    if !value.is(Type::List) {
        return Ok([Some(single(value)?), None, None, None, None]);
    }
    // Base R applies the bound on deletions to what `costs` calls insertions, and the reverse.
    let mut given = by_name(value, ["cost", "all", "deletions", "insertions", "substitutions"])?;
    if given[0].is_none() {
        let all = given[1].unwrap_or(0.1);
        given[1..].iter_mut().for_each(|bound| _ = bound.get_or_insert(all));
    }
    Ok(given)
}

/// A bound below 1 is a share of the pattern's length.
pub fn bounds(value: Sexp, length: usize, costs: Costs) -> Result<Bounds, Stop> {
    let [cost, edits, of_each @ ..] = given_bounds(value)?;
    let whole = |bound: Option<f64>, unit: f64| match bound {
        None => f64::INFINITY,
        Some(share) if share < 1.0 => (share * length as f64 * unit).ceil(),
        Some(count) => count.ceil(),
    };
    let (cost, edits) = (whole(cost, costs.highest()), whole(edits, 1.0));
    let of_each = of_each.map(|bound| whole(bound, 1.0));
    let is_too_high = |bound: f64| bound.is_finite() && bound > HIGHEST_BOUND;
    if [cost, edits].into_iter().chain(of_each).any(is_too_high) {
        return Err(ODD.into());
    }
    Ok(Bounds { cost, edits, of_each })
}

/// Whether base R takes the value in silence, and goes on to evaluate the next argument.
pub fn is_plain_costs(value: Sexp) -> Answer {
    let is_plain = costs(value).is_ok();
    Ok(value.building(|heap| heap.flag(is_plain))?)
}

/// The same for `max.distance`.
pub fn is_plain_distance(value: Sexp) -> Answer {
    let is_plain = given_bounds(value).is_ok();
    Ok(value.building(|heap| heap.flag(is_plain))?)
}
