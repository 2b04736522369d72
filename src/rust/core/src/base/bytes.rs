//! Tests of eight bytes at a time. A loop over the bytes of a cell would spend most of its time
//! on mispredicted branches.

const ONES: u64 = 0x0101_0101_0101_0101;
const HIGH: u64 = 0x80 * ONES;

/// Up to eight bytes as a number, the first lowest, with zeros after them.
#[inline(always)]
pub fn word(bytes: &[u8]) -> u64 {
    let length = bytes.len();
    if let Some(&whole) = bytes.first_chunk() {
        u64::from_le_bytes(whole)
    } else if let Some((&first, &last)) = bytes.first_chunk().zip(bytes.last_chunk()) {
        let [first, last] = [first, last].map(|half| u64::from(u32::from_le_bytes(half)));
        first | last << (8 * (length - 4))
    } else if length > 0 {
        let byte = |at: usize| u64::from(bytes[at]) << (8 * at);
        byte(0) | byte(length / 2) | byte(length - 1)
    } else {
        0
    }
}

/// The [`word`] of `length` bytes from `start`, without a branch. `text` has eight bytes or more.
#[inline(always)]
pub fn word_at(text: &[u8], start: usize, length: usize) -> u64 {
    let from = start.min(text.len() - 8);
    let half = 4 * length.min(8) as u32;
    word(&text[from..from + 8]).wrapping_shr(8 * (start - from) as u32)
        & !(u64::MAX << half << half)
}

/// Folds the text word by word. The last word has at least one zero of padding.
#[inline(always)]
fn fold_words<T>(bytes: &[u8], mut state: T, mut step: impl FnMut(T, u64) -> T) -> T {
    let words = bytes.chunks_exact(8);
    let last = match bytes.last_chunk() {
        Some(&last) => u64::from_le_bytes(last) >> 8 >> (56 - 8 * words.remainder().len()),
        None => word(bytes),
    };
    for bytes in words {
        state = step(state, word(bytes));
    }
    step(state, last)
}

/// Reads `N` bytes at each end, which cover a text of up to twice that. A loop would mispredict
/// its last round.
#[inline(always)]
fn has_ascii_ends<const N: usize>(bytes: &[u8]) -> bool {
    let ends = bytes.first_chunk::<N>().zip(bytes.last_chunk::<N>());
    let union = |(first, last): (&[u8; N], &[u8; N])| {
        first.iter().zip(last).fold(0, |all, (one, other)| all | one | other)
    };
    ends.is_some_and(|ends| union(ends) < 0x80)
}

#[inline(always)]
pub fn is_ascii(bytes: &[u8]) -> bool {
    match bytes.len() {
        0..8 => word(bytes) & HIGH == 0,
        8..=16 => (word(bytes) | word(&bytes[bytes.len() - 8..])) & HIGH == 0,
        17..=32 => has_ascii_ends::<16>(bytes),
        33..=64 => has_ascii_ends::<32>(bytes),
        65..=128 => has_ascii_ends::<64>(bytes),
        _ => bytes.is_ascii(),
    }
}

/// Whether it is valid UTF-8 with no character from U+0800 to U+0FFF, or from U+3000 on.
#[inline]
pub fn is_narrow_utf8(bytes: &[u8]) -> bool {
    // Each mask has the high bit of the bytes that it speaks of.
    let at_least =
        |word: u64, bits: u64, least: u64| (word & (bits * ONES)) + (0x80 - least) * ONES;
    let (faults, owed) = fold_words(bytes, (0, 0), |(faults, owed), word| {
        let leads = word & word << 1 & HIGH;
        let long_leads = leads & word << 2;
        let overlong = leads & !long_leads & !at_least(word, 0x1f, 2);
        let too_high = long_leads & (!at_least(word, 0x1f, 1) | at_least(word, 0x1f, 3));
        let misplaced = (owed | leads << 8 | long_leads << 16) ^ continuations(word);
        (faults | overlong | too_high | misplaced, leads >> 56 | long_leads >> 48)
    });
    faults | owed == 0
}

#[inline(always)]
fn continuations(word: u64) -> u64 {
    word & !(word << 1) & HIGH
}

/// How many bytes of a word are not the first of their character.
#[inline(always)]
pub fn count_continuations(word: u64) -> usize {
    ((continuations(word) >> 7).wrapping_mul(ONES) >> 56) as usize
}

#[inline]
pub fn count_chars(utf8: &[u8]) -> usize {
    fold_words(utf8, utf8.len(), |count, word| count - count_continuations(word))
}

/// A bit for each of up to 64 bytes, set where the byte is `wanted`, which is not 0.
#[inline]
pub fn places_of(wanted: u8, window: &[u8]) -> u64 {
    let (places, _) = fold_words(window, (0, 0), |(places, shift), word| {
        let difference = word ^ (u64::from(wanted) * ONES);
        let equal = !(((difference & !HIGH) + !HIGH) | difference) & HIGH;
        let bits = (equal >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        (places | bits.wrapping_shl(shift), shift + 8)
    });
    places
}

/// The places of the set bits, lowest first.
#[inline(always)]
pub fn set_bits(mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| bits.trailing_zeros() as usize);
        bits &= bits.wrapping_sub(1);
        place
    })
}

/// Starts to bring the memory at an address into the processor's cache.
#[inline(always)]
pub fn prefetch<T>(address: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: a prefetch is a hint, which is harmless at any address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(address.cast());
    }
    #[cfg(target_arch = "aarch64")]
    // SAFETY: as above. Stable Rust has no intrinsic for this instruction.
    unsafe {
        std::arch::asm!("prfm pldl1keep, [{}]", in(reg) address, options(nostack, preserves_flags, readonly));
    }
    #[cfg(not(any(target_arch = "x86_64", target_arch = "aarch64")))]
    let _ = address;
}
