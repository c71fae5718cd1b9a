//! `lexgen explain`: one pattern at each stage.

mod automata;
mod report;
mod tree;

use std::io::Write;

use lexgen_core::analysis::to_regex;
use report::{BUDGET, Report, live_states};

use crate::diagram::Labels;
use crate::outcome::{Outcome, Status};
use crate::pattern::{self, Pattern};
use crate::terminal::{Output, json};

/// The rows of a table, and the members of a set, that are shown without `--all`.
const SHOWN: usize = 40;
/// The largest regex, in nodes.
const MAX_NODES: usize = 5_000;

#[derive(clap::Args)]
pub struct Arguments {
    /// A pattern, as in `#[regex]`. It may match the empty string
    #[arg(allow_hyphen_values = true, value_parser = pattern::argument)]
    pattern: String,
    /// Match bytes, as under `#[lexer(utf8 = false)]`
    #[arg(long)]
    bytes: bool,
    /// Show long tables and sets in full
    #[arg(long, conflicts_with = "json")]
    all: bool,
    /// Print the sizes and the recovered regex as one JSON object
    #[arg(long)]
    json: bool,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Outcome {
    let pattern = Pattern::new(&arguments.pattern, !arguments.bytes)?;
    let Pattern { patterns, stages, printer } = &pattern;
    let regex =
        to_regex(stages, patterns, MAX_NODES, &mut { BUDGET }).map(|it| printer.pattern(&it));
    if arguments.json {
        writeln!(
            out,
            r#"{{"pattern":{},"classes":{},"nfa_states":{},"dfa_states":{},"minimal_states":{},"regex":{}}}"#,
            json(arguments.pattern.as_str()),
            stages.alphabet.class_count(),
            stages.nfa.states.len(),
            live_states(&stages.subsets.dfa),
            live_states(&stages.dfa),
            json(regex.ok()),
        )?;
        return Ok(Status::Clean);
    }
    let labels = Labels { stages, printer, grammar: None };
    let shown = if arguments.all { usize::MAX } else { SHOWN };
    let mut report = Report { pattern: &pattern, labels, shown, sections: 0, out };
    report.tree_and_followpos()?;
    report.automata()?;
    report.section("Regex from the minimal DFA, by state elimination")?;
    match regex {
        Ok(regex) => report.line(&regex)?,
        Err(declined) => report.declined(declined)?,
    }
    Ok(Status::Clean)
}
