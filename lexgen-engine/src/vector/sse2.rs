//! Sixteen lanes on x86-64.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __m128i, _mm_add_epi8, _mm_and_si128, _mm_cmpeq_epi8, _mm_cmpgt_epi8, _mm_movemask_epi8,
    _mm_or_si128,
};
use core::ops::{BitAnd, BitOr};

use super::Lanes;
use super::unchecked::chunk_at;

/// An SSE2 register. A true answer is `0xFF`.
#[derive(Clone, Copy)]
pub struct Sse2(__m128i);

#[inline(always)]
fn splat(byte: u8) -> __m128i {
    let half = (byte as u64).wrapping_mul(0x0101_0101_0101_0101);
    // SAFETY: any 16 bytes are a valid `__m128i`. The intrinsic is far slower in a debug build.
    unsafe { core::mem::transmute::<[u64; 2], __m128i>([half, half]) }
}

impl Lanes for Sse2 {
    const COUNT: usize = 16;

    #[inline(always)]
    #[allow(clippy::question_mark, reason = "`?` is two calls in a debug build")]
    fn load(bytes: &[u8], at: usize) -> Option<Self> {
        let Some(lanes) = chunk_at(bytes, at) else { return None };
        // SAFETY: any 16 bytes are a valid `__m128i`.
        Some(Self(unsafe { core::mem::transmute::<[u8; 16], __m128i>(*lanes) }))
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_cmpeq_epi8(self.0, splat(byte)) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // Comparisons are signed, so the range is moved to end at 127.
        let (shift, below) = (splat(0x7F_u8.wrapping_sub(high)), 0x7E_u8.wrapping_sub(high - low));
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_cmpgt_epi8(_mm_add_epi8(self.0, shift), splat(below)) })
    }

    #[inline(always)]
    fn folded(self) -> Self {
        self | Self(splat(0x20))
    }

    #[inline(always)]
    fn first(self, answer: bool) -> Option<usize> {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        let mask = unsafe { _mm_movemask_epi8(self.0) } as u32;
        let mask = if answer { mask } else { mask ^ 0xFFFF };
        if mask != 0 { Some(mask.trailing_zeros() as usize) } else { None }
    }
}

impl BitAnd for Sse2 {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_and_si128(self.0, other.0) })
    }
}

impl BitOr for Sse2 {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where SSE2 is enabled.
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }
}
