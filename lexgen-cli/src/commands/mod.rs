//! The command line: its subcommands, and how each ends in an exit status.

mod check;
mod explain;
mod graph;
mod tokens;

use std::io::Write;
use std::process::ExitCode;

use clap::{ColorChoice, CommandFactory, Parser, Subcommand};

use crate::migrate;
use crate::outcome::{Failure, Outcome, Status};
use crate::terminal::{self, Output};

/// Enough for the deepest code that [`crate::rust::check_depth`] lets through, in a debug build.
const STACK_BYTES: usize = 256 << 20;

/// Try, check, explain and draw a lexer's grammar without compiling it
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = EXIT_STATUS)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// When to use colour
    #[arg(long, global = true, value_name = "WHEN", default_value = "auto")]
    color: ColorChoice,
}

const EXIT_STATUS: &str = "Exit status: 0 if all is clean, 1 for faults in the grammar or the \
                           input, 2 for a wrong call or an unreadable file.";

#[derive(Subcommand)]
enum Command {
    /// Scan a file or standard input, and print its tokens
    Tokens(tokens::Arguments),
    /// Report the errors and warnings of lexers, with their sizes and the rules that tie
    Check(check::Arguments),
    /// Show a pattern at each stage, from syntax tree to packed tables and back to a regex
    Explain(explain::Arguments),
    /// Draw the NFA, DFA or minimal DFA of a grammar or a pattern
    Graph(graph::Arguments),
    /// Convert files from logos, keeping their tokens the same
    Migrate(migrate::Arguments),
    /// Print a script that makes a shell complete this command's arguments
    Completions {
        /// The shell that is to read it
        shell: clap_complete::Shell,
    },
}

impl Command {
    fn run(self, out: &mut Output) -> Outcome {
        match self {
            Self::Tokens(arguments) => tokens::run(&arguments, out),
            Self::Check(arguments) => check::run(&arguments, out),
            Self::Explain(arguments) => explain::run(&arguments, out),
            Self::Graph(arguments) => graph::run(&arguments, out),
            Self::Migrate(arguments) => migrate::run(arguments, out),
            Self::Completions { shell } => {
                // Through a buffer, since `generate` panics when a write fails.
                let mut script = Vec::new();
                clap_complete::generate(shell, &mut Arguments::command(), "lexgen", &mut script);
                out.write_all(&script)?;
                Ok(Status::Clean)
            }
        }
    }
}

/// Runs the command that the process's arguments name.
pub fn main() -> ExitCode {
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(run);
    let status = match worker {
        Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
        Err(error) => Failure::call(format!("cannot start a thread: {error}")).report(),
    };
    ExitCode::from(status as u8)
}

fn run() -> Status {
    let arguments = match Arguments::try_parse() {
        Ok(arguments) => arguments,
        Err(error) if error.use_stderr() => {
            // The message may quote an argument.
            terminal::to_stderr(terminal::visible_lines(&error.to_string()).trim_end());
            return Status::WrongCall;
        }
        Err(help) => {
            return help.print().map_or_else(|e| Failure::from(e).report(), |()| Status::Clean);
        }
    };
    terminal::choose_colour(arguments.color);
    let mut out = Output::new();
    let outcome = arguments.command.run(&mut out);
    let flushed = out.flush();
    outcome.and_then(|status| Ok(flushed.map(|()| status)?)).unwrap_or_else(Failure::report)
}
