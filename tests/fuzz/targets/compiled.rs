//! The generated code of both back ends gives the lazy DFA's tokens.

#![no_main]

use lexgen_fuzz::samples::Trial;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Some(Trial { sample, input, valid, expected }) = Trial::new(data) {
        sample.check(&input[..valid], &expected);
    }
});
