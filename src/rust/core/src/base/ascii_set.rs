//! Finds the members of a set of ASCII characters, sixteen bytes at a time where the processor can.

/// A bit for each byte of a window, the first lowest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Places {
    pub members: u64,
    pub beyond_ascii: u64,
    /// Those of them that start a character in UTF-8.
    pub leads: u64,
}

/// For each low half of a byte, a bit for each high half.
pub struct AsciiSet([u8; 16]);

impl AsciiSet {
    pub fn new(members: impl Iterator<Item = u8>) -> Self {
        let mut rows = [0; 16];
        members
            .filter(u8::is_ascii)
            .for_each(|byte| rows[usize::from(byte % 16)] |= 1 << (byte / 16));
        Self(rows)
    }

    /// `window` has up to 64 bytes.
    #[inline(always)]
    pub fn places(&self, window: &[u8]) -> Places {
        #[cfg(target_arch = "x86_64")]
        if window.len() >= 8 && std::is_x86_feature_detected!("ssse3") {
            // SAFETY: the processor has just said that it has these instructions.
            return unsafe { self.places_by_shuffle(window) };
        }
        #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
        if window.len() >= 8 {
            return self.places_by_neon(window);
        }
        self.places_by_loop(window)
    }

    /// What [`Self::places`] does for a very short window, or without vector instructions.
    #[inline(always)]
    pub fn places_by_loop(&self, window: &[u8]) -> Places {
        window.iter().rfold(Places::default(), |later, &byte| {
            let row = u64::from(self.0[usize::from(byte % 16)]);
            Places {
                members: later.members << 1 | row >> (byte / 16) & 1,
                beyond_ascii: later.beyond_ascii << 1 | u64::from(byte >> 7),
                leads: later.leads << 1 | u64::from(byte >= 0xc0),
            }
        })
    }

    /// # Safety
    /// The processor must have SSSE3.
    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "ssse3")]
    unsafe fn places_by_shuffle(&self, window: &[u8]) -> Places {
        use super::bytes::word;
        use std::arch::x86_64::*;
        let mut places = Places::default();
        // SAFETY: each load is of an array of sixteen bytes.
        unsafe {
            let load = |bytes: &[u8; 16]| _mm_loadu_si128(bytes.as_ptr().cast());
            let (rows, bits) = (load(&self.0), _mm_set1_epi64x(0x8040_2010_0804_0201_u64 as i64));
            let mut add = |bytes: __m128i, at: usize| {
                let high_halves = _mm_and_si128(_mm_srli_epi16(bytes, 4), _mm_set1_epi8(0x0f));
                let bit = _mm_shuffle_epi8(bits, high_halves);
                // A byte beyond ASCII shuffles in a row of zeros.
                let found = _mm_cmpeq_epi8(_mm_and_si128(_mm_shuffle_epi8(rows, bytes), bit), bit);
                places.members |= (_mm_movemask_epi8(found) as u64) << at;
                places.beyond_ascii |= (_mm_movemask_epi8(bytes) as u64) << at;
                let leads = _mm_and_si128(bytes, _mm_add_epi8(bytes, bytes));
                places.leads |= (_mm_movemask_epi8(leads) as u64) << at;
            };
            if window.len() < 16 {
                add(_mm_set_epi64x(word(&window[8..]) as i64, word(window) as i64), 0);
                places.members &= (1 << window.len()) - 1;
            } else {
                // Steps past the end read the last bytes again, which costs less than a branch.
                for at in [0, 16, 32, 48].map(|at: usize| at.min(window.len() - 16)) {
                    window[at..].first_chunk().map(load).inspect(|&bytes| add(bytes, at));
                }
            }
        }
        places
    }

    /// `window` has 8 to 64 bytes.
    #[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
    #[inline]
    fn places_by_neon(&self, window: &[u8]) -> Places {
        use super::bytes::word;
        use std::arch::aarch64::*;
        const IN_ORDER: [u8; 16] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15];
        // SAFETY: the target has NEON, and each load is of an array of sixteen bytes.
        let [members, beyond_ascii, leads] = unsafe {
            let load = |bytes: &[u8; 16]| vld1q_u8(bytes.as_ptr());
            let bits = vreinterpretq_u8_u64(vdupq_n_u64(0x8040_2010_0804_0201));
            // Each result has, in each byte that passes the test, that byte's bit of the mask.
            let tests = |bytes: uint8x16_t| {
                // A byte beyond ASCII looks past the end of the table, and so finds zeros.
                let row = vqtbl1q_u8(load(&self.0), vandq_u8(bytes, vdupq_n_u8(0x8f)));
                let member = vtstq_u8(row, vqtbl1q_u8(bits, vshrq_n_u8(bytes, 4)));
                let at_least = |least| vandq_u8(vcgeq_u8(bytes, vdupq_n_u8(least)), bits);
                [vandq_u8(member, bits), at_least(0x80), at_least(0xc0)]
            };
            // Three rounds of adding neighbours pack four results into 64 bits.
            let pack = |[a, b, c, d]: [uint8x16_t; 4]| {
                let sums = vpaddq_u8(vpaddq_u8(a, b), vpaddq_u8(c, d));
                vgetq_lane_u64(vreinterpretq_u64_u8(vpaddq_u8(sums, sums)), 0)
            };
            if let Some(last) = window.last_chunk().map(load) {
                // A step that would pass the end takes the last bytes, and shifts in zeros.
                let step = |at: usize| match window.get(at..).and_then(<[u8]>::first_chunk) {
                    Some(bytes) => load(bytes),
                    None => {
                        let shift = vdupq_n_u8((at + 16 - window.len()) as u8);
                        vqtbl1q_u8(last, vaddq_u8(load(&IN_ORDER), shift))
                    }
                };
                let (a, b) = (tests(step(0)), tests(step(16)));
                let (c, d) = (tests(step(32)), tests(step(48)));
                let mask = |test: usize| pack([a[test], b[test], c[test], d[test]]);
                [mask(0), mask(1), mask(2)]
            } else {
                let bytes = vcombine_u8(vcreate_u8(word(window)), vcreate_u8(word(&window[8..])));
                let [members, beyond_ascii, leads] = tests(bytes);
                let masks = pack([members, beyond_ascii, leads, leads]);
                [masks & 0xffff, masks >> 16 & 0xffff, masks >> 48]
            }
        };
        Places { members: members & u64::MAX >> (64 - window.len()), beyond_ascii, leads }
    }
}
