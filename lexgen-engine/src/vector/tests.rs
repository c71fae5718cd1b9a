//! Each kind of vector against the scalar loop.

use std::vec::Vec;

use super::word::Word;
use super::{Lanes, Vector, run, run_in_range, run_to_pair, short_run};

fn is_letter(byte: u8) -> bool {
    byte.is_ascii_alphabetic() || byte == b'_'
}

fn answers_for_every_byte_and_range<V: Lanes>() {
    for low in 0..=u8::MAX {
        for high in (low..=255).step_by(7).chain([255]).filter(|&high| high - low < 255) {
            for byte in [0, low.wrapping_sub(1), low, 0x7F, 0x80, high, high.wrapping_add(1), 255] {
                let lane = usize::from(low ^ high) % V::COUNT;
                let among = |other: u8| {
                    let mut bytes = [other; 16];
                    bytes[lane] = byte;
                    V::load(&bytes, 0).unwrap()
                };
                let outside = if low > 0 { low - 1 } else { high + 1 };
                let inside = (low..=high).contains(&byte);
                assert_eq!(among(outside).within(low, high).first(true), inside.then_some(lane));
                assert_eq!(among(high).within(low, high).first(false), (!inside).then_some(lane));
                assert_eq!(among(!low).is(low).first(true), (byte == low).then_some(lane));
                let folds = byte | 0x20 == low | 0x20;
                assert_eq!(among(!low).folded().is(low | 0x20).first(true), folds.then_some(lane));
            }
        }
    }
}

fn runs_at_every_length_and_alignment<V: Lanes>() {
    let name = |v: V| v.folded().within(b'a', b'z') | v.is(b'_');
    let letters: Vec<u8> = b"aZ_mQ".iter().copied().cycle().take(100).collect();
    for alignment in 0..16 {
        for length in 0..=50 {
            for stop in 0..=length {
                let mut buffer = letters.clone();
                // A stop just past the source must not be seen, and neither must its absence.
                buffer[alignment + stop + usize::from(stop == length)] = b'"';
                let bytes = &buffer[alignment..alignment + length];
                for at in [0, stop.min(1), stop, (stop + 1).min(length)] {
                    let scalar = (at..length).find(|&at| bytes[at] == b'"').unwrap_or(length);
                    assert_eq!(run::<V, false>(bytes, at, name, is_letter), scalar);
                    assert_eq!(run::<V, true>(bytes, at, |v| v.is(b'"'), is_letter), scalar);
                }
            }
        }
    }
}

fn finds_a_pair_at_every_place<V: Lanes>() {
    for (length, alignment) in (0..=50).flat_map(|length| (0..16).map(move |it| (length, it))) {
        for pair in 0..=length {
            // Either byte alone is passed over, and so is a pair that the end cuts in two.
            let mut buffer = b"*a/".repeat(25);
            buffer[alignment + pair..][..2].copy_from_slice(b"*/");
            let bytes = &buffer[alignment..alignment + length];
            let scalar = bytes.windows(2).position(|two| two == b"*/").unwrap_or(length);
            let found = run_to_pair::<V>(bytes, 0, b'*', b'/');
            let is_early = found < scalar && bytes[found] == b'*' && found + V::COUNT >= length;
            assert!(found == scalar || is_early, "{found} for {scalar} in {length} bytes");
        }
    }
}

#[cfg(unix)]
fn runs_against_unreadable_pages<V: Lanes>() {
    let mut page = super::fenced::Fenced::new();
    for length in 0..=70 {
        page.at_either_edge(&[b'a'; 70][..length], |bytes| {
            for at in 0..=length {
                assert_eq!(run::<V, false>(bytes, at, |v| v.within(b'a', b'z'), is_letter), length);
                assert_eq!(run::<V, true>(bytes, at, |v| v.is(0), is_letter), length);
                assert_eq!(run_to_pair::<V>(bytes, at, b'*', b'/'), length);
                assert_eq!(run_in_range(bytes, at, b'a', b'f'), length);
            }
        });
    }
}

#[test]
fn the_native_vector_answers_for_every_byte_and_range() {
    answers_for_every_byte_and_range::<Vector>();
}

#[test]
fn a_word_answers_for_every_byte_and_range() {
    answers_for_every_byte_and_range::<Word>();
}

#[test]
fn the_native_vector_runs_at_every_length_and_alignment() {
    runs_at_every_length_and_alignment::<Vector>();
}

#[test]
fn a_word_runs_at_every_length_and_alignment() {
    runs_at_every_length_and_alignment::<Word>();
}

#[test]
fn each_vector_finds_a_pair_at_every_place() {
    finds_a_pair_at_every_place::<Vector>();
    finds_a_pair_at_every_place::<Word>();
}

#[test]
fn short_runs_end_at_any_byte_in_any_place() {
    for (low, high) in [(0, 0), (0, 15), (b' ', b' '), (b'0', b'9'), (0x70, 0x7F), (0x7F, 0x7F)] {
        let members = core::array::from_fn(|byte| (low..=high).contains(&(byte as u8)).into());
        for (other, place) in (0..=u8::MAX).flat_map(|byte| (0..40).map(move |at| (byte, at))) {
            let mut buffer = [low, high].repeat(20);
            buffer[place] = other;
            let (bytes, at) = (&buffer[..40 - usize::from(other) % 17], place % 3);
            let is_outside = |at: &usize| !(low..=high).contains(&bytes[*at]);
            let scalar = (at..bytes.len()).find(is_outside).unwrap_or(bytes.len());
            assert_eq!(run_in_range(bytes, at, low, high), scalar);
            let is_near = scalar < bytes.len().min(at + 16);
            assert_eq!(short_run(bytes, at, &members, 1), (scalar.min(at + 16), is_near));
        }
    }
}

#[test]
#[cfg(unix)]
fn no_vector_reads_outside_the_source() {
    runs_against_unreadable_pages::<Vector>();
    runs_against_unreadable_pages::<Word>();
}

#[test]
fn no_position_makes_a_load_leave_its_slice() {
    for at in [1, 16, 17, usize::MAX - 15, usize::MAX] {
        assert!(Vector::load(&[0; 16][..Vector::COUNT], at).is_none());
    }
}
