//! `agrep`, `agrepl` and `adist`.

mod adist;
mod agrep;
mod amounts;

pub use adist::adist;
pub use agrep::{agrep, agrepl};
pub use amounts::{is_plain_costs, is_plain_distance};

use crate::input::mode::Mode;
use crate::session::probes::require_trust;
use crate::session::{Charset, Setting};
use oxgrep_core::base::{HandOver, Stop};
use oxgrep_core::text::element::Reading;

/// How the strings are read in a mode. `probed` names the function, if this R needs probing.
fn reading(mode: Mode, setting: &Setting, probed: Option<&'static str>) -> Result<Reading, Stop> {
    if mode == Mode::Native && setting.charset != Charset::Utf8 {
        return Err(HandOver::Locale.into());
    }
    probed.map_or(Ok(()), |function| require_trust([function, "fixed", mode.name()]))?;
    Ok(mode.encoding(setting.charset).reading)
}
