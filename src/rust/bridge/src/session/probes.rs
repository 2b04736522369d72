//! On a version of R that nobody has tested, compares each kind of call with base R at first use.

use crate::r::building;
use crate::session::session;
use oxgrep_core::base::{HandOver, Stop};

/// The function, the dialect and the mode, as `R/version-guard.R` names them.
pub type CallKind = [&'static str; 3];

/// Refuses a kind of call that this R answers differently.
pub fn require_trust(kind: CallKind) -> Result<(), Stop> {
    let known = session().host_r.probed.iter().find(|probed| probed.0 == kind).map(|found| found.1);
    match known.map_or_else(|| probe(kind), Ok)? {
        true => Ok(()),
        false => Err(HandOver::RVersion.into()),
    }
}

#[cold]
fn probe(kind: CallKind) -> Result<bool, Stop> {
    // The probes' own calls must get through, and leave no trace in the user's cache.
    session().host_r.probed.push((kind, true));
    let cache = std::mem::take(&mut session().cache);
    let passed =
        building(|heap| heap.call(c"passes_probes", &kind.map(|part| heap.text(part))).is_true())
            .and_then(|passed| passed);
    let mut state = session();
    state.cache = cache;
    // If the probes were interrupted, the next call starts them again.
    state.host_r.probed.retain(|probed| probed.0 != kind);
    state.host_r.probed.extend(passed.map(|passed| (kind, passed)));
    passed
}
