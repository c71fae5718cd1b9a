//! A token list has the tokens of `next`: when it is filled, after edits, and from threads.
#![no_main]

use std::sync::LazyLock;

use lexgen_compiled::{SAMPLES, Sample, long_text};
use lexgen_oracle::{Dice, Inputs};

static LISTED: LazyLock<Vec<(&Sample, Inputs)>> = LazyLock::new(|| {
    let listed = SAMPLES.iter().filter(|sample| sample.has_lists());
    listed.map(|sample| (sample, Inputs::new(&sample.grammar()))).collect()
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let dice = &mut Dice::from_bytes(data);
    let (sample, inputs) = &LISTED[dice.below(LISTED.len())];
    // The data may be short, so it only seeds the text, and is kept for the edits.
    let writer = &mut Dice::seeded(dice.below(1 << 16) as u64);
    let text = if dice.one_in(3) { inputs.program(writer) } else { long_text(inputs, writer) };
    if dice.one_in(4) {
        sample.check_threads(&text, inputs, dice);
    } else {
        sample.check_edits(text, inputs, 6, dice);
    }
});
