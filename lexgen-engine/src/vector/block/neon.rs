//! A block in four NEON registers.

#![allow(unsafe_code)]

use core::arch::aarch64::{
    uint8x16_t, vandq_u8, vdupq_n_u8, vget_lane_u64, vld1q_u8, vld4q_u8, vorrq_u8, vqtbl1q_u8,
    vreinterpret_u64_u8, vreinterpretq_u16_u8, vshrn_n_u16, vshrq_n_u8, vsriq_n_u8, vtstq_u8,
};

use lexgen_format::masks::{BLOCK, ByteSet, Groups, Segments};

use super::{BIT_OF_HIGH_HALF, Grouping, end_of_character};
use crate::vector::unchecked::chunk_at;

/// The segments of `block`.
#[inline(always)]
pub(super) fn segments<G: Grouping>(block: &[u8; BLOCK]) -> Option<Segments> {
    // SAFETY: this module is compiled only where NEON is enabled.
    Some(unsafe { segments_by_neon(block, G::GROUPS) })
}

#[inline(always)]
pub(super) fn run_to_exit(bytes: &[u8], at: usize, exits: &ByteSet, wide: bool) -> usize {
    // SAFETY: this module is compiled only where NEON is enabled.
    unsafe { run_by_neon(bytes, at, exits, wide) }
}

#[inline]
#[target_feature(enable = "neon")]
fn load(bytes: &[u8; 16]) -> uint8x16_t {
    // SAFETY: the load reads these 16 bytes, and needs no alignment.
    unsafe { vld1q_u8(bytes.as_ptr()) }
}

#[target_feature(enable = "neon")]
fn run_by_neon(bytes: &[u8], mut at: usize, exits: &ByteSet, wide: bool) -> usize {
    let ends_beyond_ascii = vdupq_n_u8(if wide { 0 } else { 0x80 });
    while let Some(chunk) = chunk_at(bytes, at) {
        let chunk = load(chunk);
        let bits = vqtbl1q_u8(load(&BIT_OF_HIGH_HALF), vshrq_n_u8::<4>(chunk));
        let found = vtstq_u8(vqtbl1q_u8(load(exits), vandq_u8(chunk, vdupq_n_u8(15))), bits);
        // The narrowing shift leaves four bits for each byte.
        match narrowed(vorrq_u8(found, vtstq_u8(chunk, ends_beyond_ascii))) {
            0 => at += 16,
            ends => return at + ends.trailing_zeros() as usize / 4,
        }
    }
    end_of_character(bytes, at, wide)
}

#[target_feature(enable = "neon")]
fn segments_by_neon(block: &[u8; BLOCK], groups: &Groups<ByteSet>) -> Segments {
    // Lane `n` of register `r` gets byte `4 * n + r`, which makes the answers easy to pack.
    // SAFETY: the load reads the 64 bytes of the block, and needs no alignment.
    let quarters = unsafe { vld4q_u8(block.as_ptr()) };
    let halves = [quarters.0, quarters.1, quarters.2, quarters.3].map(|bytes| {
        (
            vandq_u8(bytes, vdupq_n_u8(15)),
            vqtbl1q_u8(load(&BIT_OF_HIGH_HALF), vshrq_n_u8::<4>(bytes)),
        )
    });
    let mask = |set: &ByteSet| {
        let set = load(set);
        pack(halves.map(|(low, bit)| vtstq_u8(vqtbl1q_u8(set, low), bit)))
    };
    // Only a byte beyond ASCII has no bit for its high half.
    groups.map(mask).segments().before_first(!pack(halves.map(|(_, bit)| vtstq_u8(bit, bit))))
}

/// A bit for each answer. Shifts gather four in each half of a byte, and a narrowing shift keeps one
/// half of each.
#[inline]
#[target_feature(enable = "neon")]
fn pack([a, b, c, d]: [uint8x16_t; 4]) -> u64 {
    let fours = vsriq_n_u8::<2>(vsriq_n_u8::<1>(d, c), vsriq_n_u8::<1>(b, a));
    narrowed(vsriq_n_u8::<4>(fours, fours))
}

#[inline]
#[target_feature(enable = "neon")]
fn narrowed(bytes: uint8x16_t) -> u64 {
    vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(bytes))))
}
