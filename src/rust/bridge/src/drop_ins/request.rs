//! The steps that the drop-ins share: reading flags, picking the mode, and compiling.

use super::mode::Mode;
use super::probes::require_trust;
use crate::column::{elements, Column, Encoding};
use crate::entry::Refusal;
use crate::r::{constants, Sexp};
use crate::runtime::{runtime, Charset, InUse, Setting};
use oxgrep_core::base::{Dialect, HandOver, Options, Stop};
use oxgrep_core::text::element::{Element, Reading};

/// With more values than this, the survey of their encodings is worth avoiding.
const FEW_VALUES: usize = 512;

/// Lets the R code verify the call first. Says whether this version of R needs probing.
pub fn begin() -> Result<bool, Refusal> {
    let is_verified = constants().verify_option.option();
    if !is_verified.is_null() && is_verified.is_true()? {
        return Err(Refusal::Unready);
    }
    Ok(runtime().host_r.needs_probing)
}

/// Each version of R has its own way with any other value.
pub fn flag(value: Sexp) -> Result<bool, Refusal> {
    Ok(value.number()?.filter(|_| !value.is_object()).ok_or(HandOver::Arguments)? != 0.0)
}

pub fn one_string(value: Sexp) -> Result<Element<'static>, Refusal> {
    match value.strings()?.filter(|_| !value.is_object()).ok_or(Refusal::Unready)? {
        [only] => Ok(only.element()),
        _ => Err(HandOver::Arguments.into()),
    }
}

pub struct Request {
    function: &'static str,
    pub dialect: Dialect,
    ignore_case: bool,
    use_bytes: bool,
    pub setting: Setting,
    needs_probing: bool,
}

/// A pattern, compiled for the mode of a call.
pub struct Prepared {
    pub pattern: InUse,
    pub mode: Mode,
    pub encoding: Encoding,
}

impl Request {
    /// The flags are `ignore.case`, `perl`, `fixed` and `useBytes`.
    pub fn new(function: &'static str, flags: [Sexp; 4]) -> Result<Self, Refusal> {
        let needs_probing = begin()?;
        let [ignore_case, perl, fixed, use_bytes] = flags.map(flag);
        let (ignore_case, perl, use_bytes) = (ignore_case?, perl?, use_bytes?);
        let dialect = match (perl, fixed?) {
            (_, true) if perl || ignore_case => return Err(HandOver::Arguments.into()),
            (_, true) => Dialect::Fixed,
            (true, _) => Dialect::Perl,
            _ => Dialect::Posix,
        };
        Ok(Self {
            function,
            dialect,
            ignore_case,
            use_bytes,
            setting: Setting::current()?,
            needs_probing,
        })
    }

    pub fn survey<'a>(&self, strings: impl Iterator<Item = Element<'a>>) -> Result<Mode, Stop> {
        let is_fixed = self.dialect == Dialect::Fixed;
        let mode = Mode::survey(strings, self.use_bytes, is_fixed, self.setting.charset)?;
        self.require_trust(mode)?;
        Ok(mode)
    }

    fn require_trust(&self, mode: Mode) -> Result<(), Stop> {
        if !self.needs_probing {
            return Ok(());
        }
        let dialect = match self.dialect {
            Dialect::Perl => "perl",
            Dialect::Fixed => "fixed",
            _ => "default",
        };
        require_trust([self.function, dialect, mode.name()])
    }

    pub fn compile(&self, pattern: Element, mode: Mode) -> Result<Prepared, Stop> {
        let is_odd = self.dialect == Dialect::Fixed
            && pattern.bytes.is_empty()
            && !self.function.starts_with("grep");
        if pattern.is_na() || is_odd {
            return Err(HandOver::Arguments.into());
        }
        let encoding = mode.encoding(self.setting.charset);
        let options = Options {
            dialect: self.dialect,
            unicode: encoding.reading != Reading::Bytes,
            ignore_case: self.ignore_case,
            ..Options::default()
        };
        let pattern = self.setting.compile(&pattern.translate(encoding.reading)?, options)?;
        Ok(Prepared { pattern, mode, encoding })
    }

    /// `arguments` are the strings of the call other than the column; the pattern comes first.
    pub fn prepare(
        &self,
        arguments: &[Element<'static>],
        column: &Column,
    ) -> Result<Prepared, Stop> {
        let mode = self.survey(arguments.iter().copied().chain(elements(&column.values)))?;
        self.compile(arguments[0], mode)
    }

    /// Spares a long column the survey, for a result that does not show its mode. A pattern that
    /// Rust takes in both ASCII and Unicode mode treats ASCII text alike in both, so Unicode mode
    /// is right unless a string is marked as bytes, and that stops the batch.
    pub fn without_survey<T>(
        &self,
        arguments: &[Element<'static>],
        column: &Column,
        mut run: impl FnMut(Prepared) -> Result<T, Refusal>,
    ) -> Result<T, Refusal> {
        let is_plain = self.setting.charset == Charset::Utf8 && self.setting.locale.has_plain_ascii;
        if column.values.len() > FEW_VALUES && is_plain && !self.use_bytes {
            let guess = || match self.survey(arguments.iter().copied())? {
                Mode::Bytes { .. } => Err(HandOver::InvalidText.into()),
                Mode::Ascii => self
                    .require_trust(Mode::Unicode)
                    .and_then(|_| self.compile(arguments[0], Mode::Ascii))
                    .and_then(|_| self.compile(arguments[0], Mode::Unicode)),
                _ => self.compile(arguments[0], Mode::Unicode),
            };
            match guess() {
                Ok(prepared) => match run(prepared) {
                    Err(refusal) if refusal.is(HandOver::InvalidText) => {}
                    outcome => return outcome,
                },
                Err(Stop::HandOver(_)) => {}
                Err(stop) => return Err(stop.into()),
            }
        }
        run(self.prepare(arguments, column)?)
    }
}

/// From R 4.3 on, marks and environment variables can have new strings marked as bytes.
pub fn require_unmarked_results(mode: Mode) -> Result<(), HandOver> {
    const SWITCHES: [&str; 2] =
        ["_R_REGEX_MARK_NEW_RESULT_AS_BYTES_", "_R_REGEX_MARK_OLD_RESULT_AS_BYTES_"];
    let Mode::Bytes { is_marked } = mode else { return Ok(()) };
    let is_switched = || SWITCHES.iter().any(|name| std::env::var_os(name).is_some());
    if runtime().host_r.marks_bytes && (is_marked || is_switched()) {
        Err(HandOver::RVersion)
    } else {
        Ok(())
    }
}
