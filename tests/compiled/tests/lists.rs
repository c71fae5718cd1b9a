//! Token lists have the tokens of `next`: when they are filled, after edits, and from threads.

use lexgen_compiled::{SAMPLES, Sample, long_text};
use lexgen_oracle::{Dice, Inputs, seeds};

fn for_each_text(check: impl Fn(&Sample, Vec<u8>, &Inputs, &mut Dice)) {
    let samples: Vec<_> = SAMPLES.iter().filter(|sample| sample.has_lists()).collect();
    assert!(!samples.is_empty());
    for (index, sample) in samples.into_iter().enumerate() {
        let inputs = Inputs::new(&sample.grammar());
        for seed in seeds(3) {
            let dice = &mut Dice::seeded(seed << 16 | index as u64);
            check(sample, long_text(&inputs, dice), &inputs, dice);
        }
    }
}

#[test]
fn random_edits() {
    for_each_text(|sample, text, inputs, dice| sample.check_edits(text, inputs, 20, dice));
}

#[test]
fn threads() {
    for_each_text(|sample, text, inputs, dice| sample.check_threads(&text, inputs, dice));
}
