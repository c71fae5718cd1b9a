//! `lexgen check`: the derive's errors, and then what a sound grammar comes to.

use std::io::{self, Write};
use std::path::PathBuf;

use lexgen_attrs::Definition;
use lexgen_core::analysis::{Budget, Tie, Ties};
use lexgen_core::compile::{Compiled, Stages};
use lexgen_core::limits::Limits;
use lexgen_core::syntax::{Patterns, parse};
use lexgen_core::tables::Packed;
use lexgen_core::{Grammar, Matcher, Rule};

use crate::grammar_file::{GrammarFile, printer};
use crate::outcome::{Outcome, Status};
use crate::rust::enums::Item;
use crate::table::{self, counted};
use crate::terminal::{Output, visible};

/// The largest regex that is still worth reading, in nodes.
const MOST_NODES: usize = 200;
/// The work allowed for finding the ties, and again for all of their regexes.
const BUDGET: Budget = Budget(20_000_000);
/// The part of it that one regex may take.
const SHARES: usize = 50;

#[derive(clap::Args)]
pub struct Arguments {
    /// The Rust file with the token enums
    #[arg(value_name = "FILE.rs")]
    file: PathBuf,
    /// Check only this enum
    #[arg(long = "enum", value_name = "NAME")]
    name: Option<String>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Outcome {
    let file = GrammarFile::open(&arguments.file, arguments.name.as_deref())?;
    let mut status = Status::Clean;
    for (index, item) in file.lexers.iter().enumerate() {
        if index > 0 {
            writeln!(out)?;
            out.flush()?;
        }
        status = status.max(match check(&file, item, out) {
            Err(faults) if faults.status() == Status::Faults => faults.report(),
            outcome => outcome?,
        });
    }
    Ok(status)
}

fn check(file: &GrammarFile, item: &Item, out: &mut Output) -> Outcome {
    let definition = file.read(item)?;
    let compiled = definition.compile().map_err(|errors| file.failure(errors))?;
    let plans = definition.plans(&compiled).map_err(|error| file.failure([error]))?;
    let backend = match (plans, definition.backend) {
        (Some(_), None) => "direct",
        (Some(_), Some(_)) => "direct, as asked",
        (None, None) => "table, since direct code would be slow to build",
        (None, Some(_)) => "table, as asked",
    };
    // The compiled automaton lacks the keywords, which are what most ties are about.
    let patterns = parse(&definition.grammar).map_err(|errors| file.faults(&definition, errors))?;
    let whole = match compiled.patterns.modes == patterns.modes {
        true => Some(compiled.stages.clone()),
        false => Stages::new(&patterns, Limits::default()).ok(),
    };

    table::heading(out, &format!("`{}` has no faults", item.path))?;
    let mut rows = sizes(&definition, &compiled, whole.as_ref());
    rows.push(("back end", backend.to_owned()));
    table::write(
        out,
        None,
        rows.into_iter().map(|(name, value)| [name.to_owned(), value]),
        usize::MAX,
    )?;
    writeln!(out)?;
    write_ties(&definition.grammar, &patterns, whole.as_ref(), out)?;
    Ok(Status::Clean)
}

fn sizes(
    definition: &Definition,
    compiled: &Compiled,
    whole: Option<&Stages>,
) -> Vec<(&'static str, String)> {
    let Stages { alphabet, nfa, subsets, dfa } = whole.unwrap_or(&compiled.stages);
    let (rules, modes) = (definition.grammar.rules.len(), compiled.patterns.modes.len());
    let mut rows = vec![
        ("grammar", format!("{} in {}", counted(rules, "rule"), counted(modes, "mode"))),
        ("alphabet", counted(alphabet.class_count(), "class")),
        ("NFA", counted(nfa.states.len(), "state")),
        ("DFA", counted(subsets.dfa.states.len(), "state")),
        ("minimal DFA", counted(dfa.states.len(), "state")),
    ];
    let Stages { alphabet, dfa, .. } = &compiled.stages;
    let keywords: usize = compiled.keywords.iter().map(|mode| mode.words.len()).sum();
    if keywords > 0 {
        let left = counted(dfa.states.len(), "state");
        rows.push(("keywords", format!("{keywords} looked up by hash, which leaves {left}")));
    }
    let packed = Packed::new(dfa, alphabet.class_count());
    rows.push(("packed tables", counted(packed.size_in_bytes(), "byte")));
    rows
}

fn write_ties(
    grammar: &Grammar,
    patterns: &Patterns,
    whole: Option<&Stages>,
    out: &mut Output,
) -> io::Result<()> {
    let Some(ties) = whole.and_then(|stages| Ties::new(stages, patterns, &mut { BUDGET }).ok())
    else {
        return table::heading(out, "The ties are not listed: finding them is past the size limit");
    };
    let heading = if ties.pairs.is_empty() {
        "No rules tie".to_owned()
    } else {
        counted(ties.pairs.len(), "tie")
    };
    table::heading(out, &heading)?;
    let (printer, mut budget) = (printer(grammar), BUDGET);
    for tie in &ties.pairs {
        let [winner, loser] = [tie.winner, tie.loser].map(|rule| &grammar.rules[rule.index()]);
        let texts = budget.share(SHARES, |budget| ties.language(tie, MOST_NODES, budget));
        let texts = texts.map_or("(too large to show)".to_owned(), |texts| printer.pattern(&texts));
        let mut lines = vec![
            format!("{} wins over {}", winner.describe(), loser.describe()),
            format!("  because  {}", reason(winner, loser)),
            format!("  on       {texts}"),
            format!("  example  {}", tie.example.quoted()),
        ];
        lines.extend(caveats(grammar, patterns, tie).map(|caveat| format!("  note     {caveat}")));
        lines.iter().try_for_each(|line| writeln!(out, "  {}", visible(line)))?;
    }
    Ok(())
}

fn reason(winner: &Rule, loser: &Rule) -> String {
    let is_token = |rule: &Rule| matches!(rule.matcher, Matcher::Token(_));
    if winner.priority != loser.priority {
        format!("priority {} is above {}", winner.priority, loser.priority)
    } else if is_token(winner) != is_token(loser) {
        "a #[token] ranks before a pattern".to_owned()
    } else if winner.name.is_none() && loser.name.is_some() {
        "skip rules count as written first".to_owned()
    } else {
        "it is written first".to_owned()
    }
}

fn caveats(grammar: &Grammar, patterns: &Patterns, tie: &Tie) -> impl Iterator<Item = String> {
    let both = [tie.winner, tie.loser].map(|rule| &patterns.rules[rule.index()]);
    let trails = both.iter().any(|rule| rule.followed_by.is_some());
    let is_assertion = |expr: &_| matches!(expr, lexgen_core::syntax::Expr::Look(_));
    let asks = both.iter().any(|rule| {
        rule.not_followed_by.is_some() || rule.parts().any(|part| part.any(&is_assertion))
    });
    let caveats = [
        trails.then(|| "the texts include the `followed_by`".to_owned()),
        asks.then(|| "only where the assertions and `not_followed_by` of both allow".to_owned()),
        tie.outranked_by.map(|third| {
            let third = grammar.rules[third.index()].describe();
            format!("others outrank both on all of these, as {third} does on the example")
        }),
    ];
    caveats.into_iter().flatten()
}
