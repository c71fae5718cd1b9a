//! An input under a grammar, and the check that every engine reads it alike.

use crate::Scanner;
use anyhow::{Result, anyhow, bail, ensure};
use lexgen_bench_grammars::{ERROR, Input, Lexeme, Tally};
use std::hint::black_box;

/// An input of one or more files, and the grammar that reads it.
pub struct Workload {
    /// `grammar/input`.
    pub name: String,
    /// The grammar's name, as `use/grammar` for any use but the inlined loop.
    pub grammar: &'static str,
    files: Vec<Input>,
}

impl Workload {
    /// Pairs `text`, called `input_name`, with a grammar.
    pub fn new(grammar: &'static str, input_name: &str, text: String) -> Self {
        Self { name: format!("{grammar}/{input_name}"), grammar, files: vec![Input::new(text)] }
    }

    /// The same for files that each get a scanner of their own.
    pub fn of_files(grammar: &'static str, input_name: &str, texts: &[String]) -> Self {
        let files = texts.iter().cloned().map(Input::new).collect();
        Self { name: format!("{grammar}/{input_name}"), grammar, files }
    }

    /// The first file.
    pub fn text(&self) -> &str {
        self.files[0].text()
    }

    /// The size of all the files.
    pub fn bytes(&self) -> usize {
        self.files.iter().map(|it| it.text().len()).sum()
    }

    /// The grammar under each engine that `wanted` accepts, once they are seen to agree on every
    /// token, value and span. Engines differ on the span of an error, so the input must have none.
    pub fn checked_scanners(
        &mut self,
        wanted: impl Fn(&str) -> bool,
    ) -> Result<Vec<&'static Scanner>> {
        let scanners: Vec<_> = crate::scanners()
            .filter(|scanner| scanner.grammar == self.grammar && wanted(scanner.engine))
            .collect();
        let [first, others @ ..] = &scanners[..] else {
            bail!("{}: no scanner was built for it", self.name);
        };
        for file in &mut self.files {
            check(file, first, others).map_err(|error| anyhow!("{}: {error}", self.name))?;
        }
        Ok(scanners)
    }

    /// Runs the measured loop once over each file.
    pub fn scan(&mut self, scanner: &Scanner) -> Tally {
        let mut total = Tally::default();
        for file in &mut self.files {
            let tally = black_box((scanner.scan)(black_box(file), black_box(&mut [])));
            total.count += tally.count;
            total.checksum ^= tally.checksum;
        }
        total
    }
}

fn check(file: &mut Input, first: &Scanner, others: &[&Scanner]) -> Result<()> {
    let (expected, checksum) = tokens(file, first);
    if let Some(error) = expected.iter().find(|[kind, ..]| *kind == ERROR) {
        bail!("{} gives {}", first.engine, describe(file, Some(error)));
    }
    for other in others {
        let (found, other_checksum) = tokens(file, other);
        if found != expected {
            let same = expected.iter().zip(&found).take_while(|(a, b)| a == b).count();
            bail!(
                "{} gives {} where {} gives {}",
                first.engine,
                describe(file, expected.get(same)),
                other.engine,
                describe(file, found.get(same)),
            );
        }
        // It also covers what is not a token, such as the extras.
        ensure!(
            checksum == other_checksum,
            "{} and {} differ in checksum",
            first.engine,
            other.engine
        );
    }
    Ok(())
}

fn tokens(file: &mut Input, scanner: &Scanner) -> (Vec<Lexeme>, usize) {
    let mut log = vec![[0; 3]; (scanner.scan)(file, &mut []).count];
    let tally = (scanner.scan)(file, &mut log);
    (log, tally.checksum)
}

fn describe(file: &Input, lexeme: Option<&Lexeme>) -> String {
    let Some(&[kind, start, end]) = lexeme else {
        return "the end".to_owned();
    };
    let text: String = file.text().get(start..end).unwrap_or_default().chars().take(60).collect();
    match kind {
        ERROR => format!("an error at {start}..{end} {text:?}"),
        _ => format!("token {kind:#x} at {start}..{end} {text:?}"),
    }
}
