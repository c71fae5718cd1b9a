//! Prints measured speeds: a table for each use, and then a summary of their ratios.

use crate::markdown::{Table, figure, ratio, times};

pub const ENGINES: [&str; 6] = ["lexgen", "table", "reader", "logos", "re2c", "flex"];

/// A row of the summary: its label, a use, and the two engines that are compared in it.
type Comparison = (&'static str, &'static str, Pair);
type Pair = (&'static str, &'static str);

const COMPARISONS: &[Comparison] = &[
    ("`next` behind a call, with fields", "call", ("lexgen", "logos")),
    ("Lexers with callbacks and wrappers", "callbacks", ("lexgen", "logos")),
    ("`Peeking` against `Peekable`", "peek", ("lexgen", "logos")),
    ("Tables, behind a call", "call", ("table", "logos")),
    ("Inlined loop", "loop", ("lexgen", "logos")),
    ("A reader, against lexgen in memory", "loop", ("reader", "lexgen")),
    ("Recursive-descent parsers", "parser", ("lexgen", "logos")),
    ("Filling a list", "list", ("lexgen", "logos")),
    ("Python with indentation", "layout", ("lexgen", "logos")),
    ("Inlined loop, against re2c", "loop", ("lexgen", "re2c")),
    ("Inlined loop, against flex", "loop", ("lexgen", "flex")),
    ("Tables, inlined", "loop", ("table", "logos")),
    ("Tables, inlined, against flex", "loop", ("table", "flex")),
];

/// One workload's speed under each engine.
pub struct Speeds {
    pub usage: &'static str,
    pub grammar: &'static str,
    /// `grammar/input`.
    pub name: String,
    /// Whether it is left out of the summary.
    pub held_out: bool,
    pub len: usize,
    pub tokens: usize,
    pub by_engine: Vec<(&'static str, f64)>,
}

impl Speeds {
    /// In MB/s.
    pub fn of(&self, engine: &str) -> Option<f64> {
        let found = self.by_engine.iter().find(|(name, _)| *name == engine);
        found.map(|&(_, speed)| speed)
    }

    fn ratio(&self, (ours, theirs): Pair) -> Option<f64> {
        ratio(self.of(ours), self.of(theirs))
    }
}

pub fn print(rows: &[Speeds]) {
    let mut usages = Vec::new();
    for &(_, usage, _) in COMPARISONS {
        if !usages.contains(&usage) {
            usages.push(usage);
            detail(usage, &rows.iter().filter(|it| it.usage == usage).collect::<Vec<_>>());
        }
    }
    summary(rows);
}

fn detail(usage: &str, rows: &[&Speeds]) {
    let mut engines = ENGINES.to_vec();
    engines.retain(|engine| rows.iter().any(|row| row.of(engine).is_some()));
    let pairs = COMPARISONS.iter().filter(|it| it.1 == usage).map(|it| it.2);
    let pairs: Vec<_> =
        pairs.filter(|&pair| rows.iter().any(|it| it.ratio(pair).is_some())).collect();
    let columns = (["KB", "tokens"].iter().chain(&engines).map(|it| it.to_string()))
        .chain(pairs.iter().map(|(ours, theirs)| format!("{ours} / {theirs}")));
    let mut table = Table::new(&format!("{:34}", format!("`{usage}`, MB/s")), columns);
    for row in rows {
        let sizes = [row.len / 1000, row.tokens].map(|it| it.to_string());
        let speeds = engines.iter().map(|engine| figure(row.of(engine), 0));
        let ratios = pairs.iter().map(|&pair| times(row.ratio(pair)));
        let note = if row.held_out { " (held out)" } else { "" };
        table.row(&format!("{}{note}", row.name), sizes.into_iter().chain(speeds).chain(ratios));
    }
}

fn summary(rows: &[Speeds]) {
    let columns = ["geometric mean", "lowest", &format!("{:>29}", "lowest on")];
    let mut table = Table::new(&format!("{:34}", "Use"), columns);
    for &(label, usage, pair) in COMPARISONS {
        let rows = rows.iter().filter(|it| it.usage == usage && !it.held_out);
        let ratios: Vec<_> = rows.filter_map(|row| Some((row, row.ratio(pair)?))).collect();
        let Some(&(slowest, lowest)) = ratios.iter().min_by(|a, b| a.1.total_cmp(&b.1)) else {
            continue;
        };
        // Each grammar counts once, however many inputs it has.
        let grammars = ratios.chunk_by(|a, b| a.0.grammar == b.0.grammar);
        let mean =
            geometric_mean(grammars.map(|inputs| geometric_mean(inputs.iter().map(|it| it.1))));
        table.row(label, [times(Some(mean)), times(Some(lowest)), slowest.name.clone()]);
    }
}

fn geometric_mean(values: impl Iterator<Item = f64>) -> f64 {
    let logs: Vec<_> = values.map(f64::ln).collect();
    (logs.iter().sum::<f64>() / logs.len() as f64).exp()
}
