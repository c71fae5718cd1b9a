//! What an edit to a token list costs, and what threads gain, each beside filling it on one thread.

use crate::Options;
use crate::markdown::{Table, figure, times};
use anyhow::{Context, Result, ensure};
use lexgen::{Lexer, TokenList};
use lexgen_benches::{ListedC as Token, files};
use std::time::{Duration, Instant};

pub fn report(options: &Options) -> Result<()> {
    let workload = files()?.into_iter().find(|it| it.grammar == "c").context("no C input")?;
    edits(workload.text(), options.budget)?;

    let mut table = Table::new("Threads, ms", ["one", "all", "gain"]);
    let text = workload.text();
    let commented = format!("/*{}*/", text.replace("*/", "* "));
    for (name, text) in [(&*workload.name, text), ("the same, as one comment", &commented)] {
        let (mut one, mut all) = (TokenList::new(), TokenList::new());
        let [alone, shared] = best_of(
            options.budget,
            [&mut || fill(&mut one, text), &mut || {
                all.clear();
                Token::lexer(text).par_tokenize_into(&mut all);
            }],
        );
        ensure!(one == all, "threads give other tokens for {name}");
        table.row(name, [millis(alone), millis(shared), times(Some(alone / shared))]);
    }
    Ok(())
}

fn edits(text: &str, budget: Duration) -> Result<()> {
    let mut table = Table::new("Edit in the middle, ms", ["scan", "edit", "share of a scan"]);
    let middle = (text.len() / 2..).find(|&at| text.is_char_boundary(at)).unwrap_or_default();
    let at = middle + text[middle..].find("  return ").context("no statement in the C input")?;
    for (name, typed) in [("a space", " "), ("a new token", "x"), ("opening a comment", "/*")] {
        let edited = [&text[..at], typed, &text[at..]].concat();
        let (mut scanned, mut list) = (TokenList::new(), Token::lexer(text).tokenize());
        let [scan, there_and_back] = best_of(
            budget,
            [&mut || fill(&mut scanned, &edited), &mut || {
                list.edit(&edited, at..at, typed.len());
                list.edit(text, at..at + typed.len(), 0);
            }],
        );
        list.edit(&edited, at..at, typed.len());
        ensure!(list == scanned, "{name} leaves other tokens than a scan");
        let edit = there_and_back / 2.0;
        table.row(name, [millis(scan), millis(edit), format!("1/{:.0}", scan / edit)]);
    }
    Ok(())
}

fn fill(list: &mut TokenList<Token>, text: &str) {
    list.clear();
    Token::lexer(text).tokenize_into(list);
}

/// The least time, in seconds, of each of two tasks that take turns.
fn best_of(budget: Duration, mut tasks: [&mut dyn FnMut(); 2]) -> [f64; 2] {
    let (deadline, mut best) = (Instant::now() + budget, [f64::INFINITY; 2]);
    loop {
        for (task, best) in tasks.iter_mut().zip(&mut best) {
            let start = Instant::now();
            task();
            *best = best.min(start.elapsed().as_secs_f64());
        }
        if Instant::now() >= deadline {
            return best;
        }
    }
}

fn millis(seconds: f64) -> String {
    figure(Some(seconds * 1e3), 3)
}
