//! A block in two AVX2 registers. AVX2 is looked for at run time, which needs no `std`.

#![allow(unsafe_code)]

use core::arch::x86_64::{
    __cpuid, __cpuid_count, __m256i, _mm256_and_si256, _mm256_cmpeq_epi8, _mm256_movemask_epi8,
    _mm256_set1_epi8, _mm256_setzero_si256, _mm256_shuffle_epi8, _mm256_srli_epi16, _xgetbv,
};
use core::mem::transmute;
use core::sync::atomic::AtomicU8;
use core::sync::atomic::Ordering::Relaxed;

use lexgen_format::masks::{BLOCK, ByteSet, Groups, Segments};

use super::{BIT_OF_HIGH_HALF, Grouping, end_of_character};
use crate::vector::unchecked::chunk_at;

const UNKNOWN: u8 = 0;
const PRESENT: u8 = 1;
const ABSENT: u8 = 2;

static AVX2: AtomicU8 = AtomicU8::new(UNKNOWN);

/// The segments of `block`, or `None` without AVX2.
#[inline(always)]
pub(super) fn segments<G: Grouping>(block: &[u8; BLOCK]) -> Option<Segments> {
    // SAFETY: the processor has AVX2.
    if is_present() { Some(unsafe { segments_by_avx2::<G>(block) }) } else { None }
}

#[inline(always)]
pub(super) fn run_to_exit(bytes: &[u8], at: usize, exits: &ByteSet, wide: bool) -> usize {
    // SAFETY: the processor has AVX2.
    if is_present() { unsafe { run_by_avx2(bytes, at, exits, wide) } } else { at }
}

#[inline(always)]
fn is_present() -> bool {
    cfg!(target_feature = "avx2") || AVX2.load(Relaxed) == PRESENT || detect()
}

#[cold]
#[allow(unused_unsafe, reason = "`__cpuid` is safe only in newer compilers")]
fn detect() -> bool {
    if AVX2.load(Relaxed) == ABSENT || cfg!(miri) {
        return false;
    }
    const XGETBV_AND_AVX: u32 = 1 << 27 | 1 << 28;
    const SAVES_WIDE_REGISTERS: u64 = 0b110;
    const HAS_AVX2: u32 = 1 << 5;
    // SAFETY: every x86-64 processor has `cpuid`, which says first whether `xgetbv` may be used.
    let present = unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & XGETBV_AND_AVX == XGETBV_AND_AVX
            && _xgetbv(0) & SAVES_WIDE_REGISTERS == SAVES_WIDE_REGISTERS
            && __cpuid_count(7, 0).ebx & HAS_AVX2 != 0
    };
    AVX2.store(if present { PRESENT } else { ABSENT }, Relaxed);
    present
}

#[target_feature(enable = "avx2")]
fn segments_by_avx2<G: Grouping>(block: &[u8; BLOCK]) -> Segments {
    // SAFETY: any 64 bytes are two valid `__m256i`.
    let [front, back] = unsafe { transmute::<[u8; BLOCK], [__m256i; 2]>(*block) };
    let joined = |front: u32, back: u32| front as u64 | (back as u64) << 32;
    let wide = joined(_mm256_movemask_epi8(front) as u32, _mm256_movemask_epi8(back) as u32);
    // A closure for all the groups would not be inlined, and could not drop those that are empty.
    macro_rules! masks {
        ($($group:ident),*) => {
            Groups { $($group: match const { u128::from_le_bytes(G::GROUPS.$group) == 0 } {
                true => 0,
                false => !joined(outside(front, &G::GROUPS.$group), outside(back, &G::GROUPS.$group)),
            }),* }
        };
    }
    masks!(word, digit, operator, blank).segments().before_first(wide)
}

#[target_feature(enable = "avx2")]
fn run_by_avx2(bytes: &[u8], mut at: usize, exits: &ByteSet, wide: bool) -> usize {
    let ends_beyond_ascii = if wide { 0 } else { u32::MAX };
    while let Some(&chunk) = chunk_at(bytes, at) {
        // SAFETY: any 32 bytes are a valid `__m256i`.
        let chunk = unsafe { transmute::<[u8; 32], __m256i>(chunk) };
        match !outside(chunk, exits) | _mm256_movemask_epi8(chunk) as u32 & ends_beyond_ascii {
            0 => at += 32,
            ends => return at + ends.trailing_zeros() as usize,
        }
    }
    end_of_character(bytes, at, wide)
}

/// A bit for each of the `bytes` that is not in `set`.
#[inline]
#[target_feature(enable = "avx2")]
fn outside(bytes: __m256i, set: &ByteSet) -> u32 {
    // SAFETY: any 32 bytes are a valid `__m256i`.
    let in_both_halves = |table: &[u8; 16]| unsafe { transmute::<_, __m256i>([*table, *table]) };
    let high_halves = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
    let bits = _mm256_shuffle_epi8(in_both_halves(&BIT_OF_HIGH_HALF), high_halves);
    // A shuffle looks at the low four bits of each byte, and gives 0 for one beyond ASCII.
    let found = _mm256_and_si256(_mm256_shuffle_epi8(in_both_halves(set), bytes), bits);
    _mm256_movemask_epi8(_mm256_cmpeq_epi8(found, _mm256_setzero_si256())) as u32
}
