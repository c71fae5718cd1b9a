//! The benchmarks' grammars under logos, re2c and flex. This crate does not depend on lexgen, so a
//! change there does not rebuild it.

use lexgen_bench_grammars::{Input, Lexeme, Scanner, Tally};
use std::sync::Mutex;

include!(concat!(env!("OUT_DIR"), "/scanners.rs"));

type ScanInC = unsafe extern "C" fn(*mut u8, usize, *mut Lexeme, usize) -> Tally;

#[allow(dead_code, reason = "unused where neither re2c nor flex is installed")]
fn scan_in_c(scan: ScanInC, input: &mut Input, log: &mut [Lexeme]) -> Tally {
    static FLEX_GLOBALS: Mutex<()> = Mutex::new(());
    let _guard = FLEX_GLOBALS.lock();
    let len = input.text().len();
    // SAFETY: the scanners stop at the sentinels and write at most `log.len()` lexemes. flex puts
    // back each byte that it overwrites, and its globals are locked.
    unsafe { scan(input.as_mut_ptr(), len, log.as_mut_ptr(), log.len()) }
}
