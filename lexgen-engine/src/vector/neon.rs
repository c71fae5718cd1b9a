//! Sixteen lanes on little-endian AArch64.

#![allow(unsafe_code)]

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vceqq_u8, vcleq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vorrq_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vsubq_u8,
};
use core::ops::{BitAnd, BitOr};

use super::Lanes;
use super::unchecked::chunk_at;

/// A NEON register. A true answer is `0xFF`.
#[derive(Clone, Copy)]
pub struct Neon(uint8x16_t);

#[inline(always)]
fn splat(byte: u8) -> uint8x16_t {
    // SAFETY: this module is compiled only where NEON is enabled.
    unsafe { vdupq_n_u8(byte) }
}

impl Lanes for Neon {
    const COUNT: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8], at: usize) -> Option<Self> {
        let lanes = chunk_at::<16>(bytes, at)?;
        // SAFETY: these are 16 bytes, the load needs no alignment, and NEON is enabled.
        Some(Self(unsafe { vld1q_u8(lanes.as_ptr()) }))
    }

    #[inline(always)]
    fn is(self, byte: u8) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vceqq_u8(self.0, splat(byte)) })
    }

    #[inline(always)]
    fn within(self, low: u8, high: u8) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vcleq_u8(vsubq_u8(self.0, splat(low)), splat(high - low)) })
    }

    #[inline(always)]
    fn folded(self) -> Self {
        self | Self(splat(0x20))
    }

    #[inline(always)]
    fn first(self, answer: bool) -> Option<usize> {
        // There is no instruction for a bit a lane, but a narrowing shift leaves four.
        // SAFETY: this module is compiled only where NEON is enabled.
        let nibbles = unsafe {
            vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(self.0))))
        };
        let nibbles = if answer { nibbles } else { !nibbles };
        if nibbles != 0 { Some(nibbles.trailing_zeros() as usize / 4) } else { None }
    }
}

impl BitAnd for Neon {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vandq_u8(self.0, other.0) })
    }
}

impl BitOr for Neon {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        // SAFETY: this module is compiled only where NEON is enabled.
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }
}
