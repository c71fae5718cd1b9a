//! `lexgen graph`: draws an automaton as DOT, Mermaid or SVG.
//!
//! SVG needs a layout, which is computed here by Sugiyama's method: [`layers`] assigns columns,
//! [`ordering`] reduces crossings, [`heights`] assigns coordinates, and [`layout`] routes the
//! edges.
//!
//! An automaton has a label on every edge and many self-loops, and general libraries draw those
//! badly. `layout-rs` 0.1 sets labels far from their edges and needs much more room, and `dagre`
//! 0.1 puts the labels of self-loops on top of other labels and states.

mod heights;
mod layers;
mod layout;
mod ordering;
mod svg;
mod text;

use std::path::PathBuf;

use clap::{ArgGroup, ValueEnum};
use lexgen_core::Diagnostic;
use lexgen_core::compile::Stages;
use lexgen_core::limits::Limits;
use lexgen_core::syntax::parse;

use crate::diagram::{Diagram, Labels};
use crate::grammar_file::{Choice, printer};
use crate::outcome::{Failure, Outcome, Status};
use crate::pattern::{self, Pattern};
use crate::terminal::Output;

#[derive(clap::Args)]
#[command(group = ArgGroup::new("subject").required(true))]
pub struct Arguments {
    /// The Rust file with the token enum
    #[arg(value_name = "FILE.rs", group = "subject")]
    file: Option<PathBuf>,
    #[command(flatten)]
    choice: Choice,
    /// Draw this pattern, and no file
    #[arg(long, group = "subject", allow_hyphen_values = true, value_parser = pattern::argument)]
    #[arg(conflicts_with_all = ["name", "cfg"])]
    pattern: Option<String>,
    /// Let the pattern match bytes, as under `#[lexer(utf8 = false)]`
    #[arg(long, conflicts_with = "file")]
    bytes: bool,
    /// The automaton to draw
    #[arg(long, default_value = "minimal")]
    stage: Stage,
    /// The language of the picture
    #[arg(long, default_value = "dot")]
    format: Format,
}

#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// Thompson's NFA
    Nfa,
    /// The DFA of its subsets
    Dfa,
    /// The minimal DFA
    Minimal,
}

#[derive(Clone, Copy, ValueEnum)]
enum Format {
    /// For Graphviz
    Dot,
    /// A flowchart, for Markdown on GitHub and the like
    Mermaid,
    /// A finished picture, which needs no other tool
    Svg,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Outcome {
    let diagram = match (&arguments.file, &arguments.pattern) {
        (Some(path), _) => {
            let (file, definition) = arguments.choice.open(path)?;
            let grammar = &definition.grammar;
            let built =
                parse(grammar).and_then(|patterns| Ok(Stages::new(&patterns, Limits::default())?));
            let stages = built.map_err(|errors| file.faults(&definition, errors))?;
            arguments.stage.of(&Labels {
                stages: &stages,
                printer: &printer(grammar),
                grammar: Some(grammar),
            })
        }
        (None, pattern) => {
            let Pattern { stages, printer, .. } =
                &Pattern::new(pattern.as_deref().unwrap_or_default(), !arguments.bytes)?;
            arguments.stage.of(&Labels { stages, printer, grammar: None })
        }
    };
    match arguments.format {
        Format::Dot => text::dot(&diagram, out)?,
        Format::Mermaid => text::mermaid(&diagram, out)?,
        Format::Svg => {
            let layout = layout::Layout::new(&diagram).ok_or_else(|| too_large(&diagram))?;
            svg::write(&layout, out)?;
        }
    }
    Ok(Status::Clean)
}

impl Stage {
    fn of(self, labels: &Labels) -> Diagram {
        match self {
            Self::Nfa => labels.nfa(),
            Self::Dfa => labels.dfa(&labels.stages.subsets.dfa),
            Self::Minimal => labels.dfa(&labels.stages.dfa),
        }
    }
}

fn too_large(diagram: &Diagram) -> Failure {
    let (states, limit) = (diagram.nodes.len(), layers::MAX_VERTICES);
    let message = format!(
        "a picture of these {states} states is past the limit of {limit} states, labels and bends"
    );
    Failure::fault(Diagnostic::new(message).help("`--format dot` has no limit"))
}
