//! The vector loops, as source text. Each distinct one is a function.

use std::fmt::Write;

use lexgen_core::plan::{ByteTest, Run, RunGroups, Search};

use crate::literal::{Statics, pattern};

/// The statement that advances over `run`.
pub fn statement(groups: &RunGroups, run: &Run) -> String {
    let words = |low, high| format!("__at = __rt::run_in_range(__bytes, __at, {low}, {high});");
    let call = |from| format!("__at = run_{}(__bytes, {from});", groups.index_of(run).unwrap_or(0));
    let probed = || {
        let (members, call) = (pattern(&run.ranges()), call("__at + 1"));
        format!("if __at < __len {{ if let {members} = __bytes[__at] {{ {call} }} }}")
    };
    match run.search {
        _ if run.tests.is_empty() => "__at = __len;".to_owned(),
        Search::Vectors => call("__at"),
        Search::Probed => probed(),
        Search::Indented => words(b' ', b' ') + &probed(),
        Search::Words(low, high) => words(low, high),
        Search::Pair(first, second) => {
            format!("__at = __rt::run_to_pair::<__rt::Vector>(__bytes, __at, {first}, {second});")
        }
    }
}

/// The functions that those statements call.
pub fn functions(groups: &RunGroups, out: &mut String, statics: &mut Statics) {
    for (index, run) in groups.runs.iter().enumerate() {
        let (members, bit) = groups.members(index);
        let members = statics.hot(members);
        let tests = run.tests.iter().map(test).collect::<Vec<_>>().join("|");
        let start = match run.is_usually_long() {
            true => String::new(),
            false => format!(
                "#[cfg(debug_assertions)]
                let __at = match __rt::short_run(__bytes, __at, {members}, {bit}) {{
                    (__end, true) => return __end,
                    (__at, false) => __at,
                }};"
            ),
        };
        let _ = write!(
            out,
            "#[cfg_attr(not(debug_assertions), inline(always))]
            fn run_{index}(__bytes: &[u8], __at: usize) -> usize {{
                {start}
                __rt::run::<__rt::Vector, {}>(
                    __bytes, __at, |__v| {tests}, |__b| ({members})[__b as usize] & {bit} != 0,
                )
            }}",
            run.inverted,
        );
    }
}

fn test(&ByteTest { fold, low, high }: &ByteTest) -> String {
    let bytes = if fold == 0 { "__v" } else { "Lanes::folded(__v)" };
    if low == high {
        format!("Lanes::is({bytes}, {low})")
    } else {
        format!("Lanes::within({bytes}, {low}, {high})")
    }
}
