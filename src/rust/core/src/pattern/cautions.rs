//! Finds the program that is right for a subject, in a dialect whose trees have cautions.

use super::Pattern;
use crate::base::{HandOver, Stop};
use crate::text::{Alphabet, Subject};
use crate::tree::Cautions;

impl Pattern {
    #[inline(always)]
    pub(super) fn cautious_alphabet(
        &self,
        subject: &Subject,
        is_one_of_many: bool,
    ) -> Result<Alphabet, Stop> {
        let (own, cautions) = (subject.alphabet(), self.cautions(Alphabet::Ascii)?);
        let alphabet = if cautions.needs_exact_tree(subject) { Alphabet::Marked } else { own };
        if own != Alphabet::Ascii {
            self.require_known(subject.bytes(), alphabet, is_one_of_many)?;
        }
        Ok(alphabet)
    }

    #[inline(always)]
    fn cautions(&self, alphabet: Alphabet) -> Result<&Cautions, Stop> {
        Ok(&self.program(alphabet)?.tree().ok_or(HandOver::Malformed)?.cautions)
    }

    fn require_known(
        &self,
        text: &[u8],
        alphabet: Alphabet,
        is_one_of_many: bool,
    ) -> Result<(), Stop> {
        let cautions = self.cautions(alphabet)?;
        if let Some(covered) = &cautions.covered {
            self.source.locale.icu.require_blocks(text, covered, is_one_of_many)?;
        }
        match cautions.doubts(text) {
            true => Err(HandOver::IcuCharacter.into()),
            false => Ok(()),
        }
    }
}
