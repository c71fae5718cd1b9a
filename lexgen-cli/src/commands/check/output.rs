//! What `check` has found, for people or as JSON.

use std::io::{self, Write};

use lexgen_core::Text;
use lexgen_core::analysis::Warning;
use serde_json::{Value, json};

use super::summary::Summary;
use super::ties::Described;
use crate::grammar_file::{Options, describe};
use crate::message::{Level, Message};
use crate::outcome::{Failure, Outcome};
use crate::table::{self, counted};
use crate::terminal::{self, Output, visible};

/// A valid lexer in one configuration.
pub struct Lexer<'a> {
    pub path: &'a str,
    pub file: &'a str,
    /// Whether a reader needs to be told the file.
    pub names_file: bool,
    /// `None` if the configuration does not matter.
    pub options: Option<&'a Options>,
    pub warnings: usize,
    pub summary: &'a Summary,
}

pub struct Printer<'a> {
    out: &'a mut Output,
    json: bool,
    /// Whether the next piece of text needs an empty line before it.
    needs_gap: bool,
    /// How many have been printed.
    pub warnings: usize,
}

impl<'a> Printer<'a> {
    pub fn new(out: &'a mut Output, json: bool) -> Self {
        Self { out, json, needs_gap: false, warnings: 0 }
    }

    /// Prints the failure's messages, and returns its status.
    pub fn failure(&mut self, failure: Failure) -> Outcome {
        for message in failure.messages() {
            match self.json && message.level == Level::ERROR {
                true => self.object("error", message_fields(message))?,
                false => self.message(message)?,
            }
        }
        Ok(failure.status())
    }

    pub fn warning(&mut self, warning: &Warning, message: &Message) -> io::Result<()> {
        self.warnings += 1;
        if !self.json {
            return self.message(message);
        }
        let mut fields = vec![("lint", warning.lint.name().into())];
        fields.extend(message_fields(message).into_iter().chain(example_fields(&warning.example)));
        self.object("warning", fields)
    }

    pub fn lexer(&mut self, lexer: &Lexer) -> io::Result<()> {
        if self.json {
            return self.object("lexer", lexer_fields(lexer));
        }
        self.gap()?;
        let mut heading = format!("`{}`", lexer.path);
        heading.extend(lexer.names_file.then(|| format!(" in {}", lexer.file)));
        heading += " has no faults";
        heading.extend(lexer.options.map(|options| format!(" {}", describe(options))));
        heading.extend(
            (lexer.warnings > 0).then(|| format!(", but {}", counted(lexer.warnings, "warning"))),
        );
        table::heading(self.out, &heading)?;
        let rows = sizes(lexer.summary).into_iter().map(|(name, value)| [name.to_owned(), value]);
        table::write(self.out, None, rows, usize::MAX)?;
        writeln!(self.out)?;
        write_ties(lexer.summary.ties.as_deref(), self.out)?;
        self.needs_gap = true;
        self.out.flush()
    }

    fn message(&mut self, message: &Message) -> io::Result<()> {
        self.gap()?;
        terminal::to_stderr(&(message.render() + "\n"));
        Ok(())
    }

    fn gap(&mut self) -> io::Result<()> {
        if std::mem::take(&mut self.needs_gap) {
            writeln!(self.out)?;
        }
        self.out.flush()
    }

    /// Writes the fields in the order given, which `serde_json` would not keep.
    fn object(&mut self, kind: &str, fields: Vec<(&str, Value)>) -> io::Result<()> {
        write!(self.out, r#"{{"type":"{kind}""#)?;
        for (name, value) in fields {
            write!(self.out, r#","{name}":{}"#, terminal::json(value))?;
        }
        writeln!(self.out, "}}")
    }
}

fn sizes(summary: &Summary) -> Vec<(&'static str, String)> {
    let Summary { rules, modes, keywords, .. } = *summary;
    let mut rows = vec![
        ("grammar", format!("{} in {}", counted(rules, "rule"), counted(modes, "mode"))),
        ("alphabet", counted(summary.classes, "class")),
        ("NFA", counted(summary.nfa_states, "state")),
        ("DFA", counted(summary.dfa_states, "state")),
        ("minimal DFA", counted(summary.minimal_states, "state")),
    ];
    if keywords > 0 {
        let left = counted(summary.scanner_states, "state");
        rows.push(("keywords", format!("{keywords} looked up by hash, which leaves {left}")));
    }
    let backend = match (summary.is_direct, summary.backend_is_given) {
        (true, false) => "direct",
        (true, true) => "direct, as asked",
        (false, false) => "table, since direct code would be slow to build",
        (false, true) => "table, as asked",
    };
    rows.push(("packed tables", counted(summary.table_bytes, "byte")));
    rows.push(("back end", backend.to_owned()));
    rows
}

fn write_ties(ties: Option<&[Described]>, out: &mut Output) -> io::Result<()> {
    let heading = match ties {
        None => "The ties are not listed: finding them is past the size limit".to_owned(),
        Some([]) => "No rules tie".to_owned(),
        Some(ties) => counted(ties.len(), "tie"),
    };
    table::heading(out, &heading)?;
    for tie in ties.unwrap_or_default() {
        let mut lines = vec![
            format!("{} wins over {}", tie.winner.describe(), tie.loser.describe()),
            format!("  because  {}", tie.reason),
            format!("  on       {}", tie.regex.as_deref().unwrap_or("(too large to show)")),
            format!("  example  {}", tie.example.quoted()),
        ];
        lines.extend(tie.notes.iter().map(|note| format!("  note     {note}")));
        lines.iter().try_for_each(|line| writeln!(out, "  {}", visible(line)))?;
    }
    Ok(())
}

fn message_fields(message: &Message) -> Vec<(&'static str, Value)> {
    let (location, diagnostic) = (message.location.as_ref(), &message.diagnostic);
    vec![
        ("file", location.map(|it| it.file.as_str()).into()),
        ("line", location.map(|it| it.start.0).into()),
        ("column", location.map(|it| it.start.1).into()),
        ("end_line", location.map(|it| it.end.0).into()),
        ("end_column", location.map(|it| it.end.1).into()),
        ("message", diagnostic.message.as_str().into()),
        ("notes", diagnostic.excerpt.iter().chain(&diagnostic.notes).cloned().collect()),
        ("help", diagnostic.help.as_deref().into()),
    ]
}

fn example_fields(example: &Text) -> Vec<(&'static str, Value)> {
    let bytes = example.as_bytes();
    let mut fields = vec![("example", String::from_utf8_lossy(bytes).into())];
    fields.extend(str::from_utf8(bytes).is_err().then(|| ("example_bytes", bytes.into())));
    fields
}

fn lexer_fields(lexer: &Lexer) -> Vec<(&'static str, Value)> {
    let tie = |tie: &Described| {
        let mut object = json!({
            "winner": tie.winner.name,
            "loser": tie.loser.name,
            "reason": tie.reason,
            "regex": tie.regex,
            "notes": tie.notes,
        });
        example_fields(&tie.example).into_iter().for_each(|(name, value)| object[name] = value);
        object
    };
    let summary = lexer.summary;
    vec![
        ("name", lexer.path.into()),
        ("file", lexer.file.into()),
        ("cfg", lexer.options.into_iter().flatten().cloned().collect()),
        ("warnings", lexer.warnings.into()),
        ("rules", summary.rules.into()),
        ("modes", summary.modes.into()),
        ("classes", summary.classes.into()),
        ("nfa_states", summary.nfa_states.into()),
        ("dfa_states", summary.dfa_states.into()),
        ("minimal_states", summary.minimal_states.into()),
        ("keywords", summary.keywords.into()),
        ("table_bytes", summary.table_bytes.into()),
        ("backend", if summary.is_direct { "direct" } else { "table" }.into()),
        ("ties", summary.ties.as_ref().map(|ties| Value::from_iter(ties.iter().map(tie))).into()),
    ]
}
