//! Data that opens with `#` is an enum with its attributes, and any other holds a pattern.

#![no_main]

mod attributes;
mod patterns;

libfuzzer_sys::fuzz_target!(|text: &str| {
    if text.starts_with('#') { attributes::check(text) } else { patterns::check(text) }
});
