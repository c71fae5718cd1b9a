//! However a stream is cut, its tokens are those of the whole text. Two bytes choose the cuts.

#![no_main]

mod callbacks;

use lexgen_fuzz::samples::Trial;
use lexgen_oracle::Dice;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((&seed, data)) = data.split_first_chunk() else { return };
    let dice = &mut Dice::seeded(u16::from_le_bytes(seed).into());
    if dice.one_in(4) {
        return callbacks::check(&String::from_utf8_lossy(data), dice);
    }
    let Some(Trial { sample, input, valid, expected }) = Trial::new(data) else { return };
    if valid == input.len() {
        sample.check_streams(&input, &expected, dice);
    } else {
        sample.check_invalid_streams(&input, &expected, dice);
    }
});
