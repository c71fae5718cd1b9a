//! `lexgen tokens`: scans an input and prints its tokens.
//!
//! It uses the lazy DFA, so it starts at once and accepts grammars that are too large to derive.

use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};

use anstyle::{AnsiColor, Style};
use lexgen_attrs::Definition;
use lexgen_core::{Fault, LazyLexer};
use unicode_width::UnicodeWidthStr;

use crate::excerpt;
use crate::grammar_file::{Choice, plain_name};
use crate::outcome::{Failure, Outcome, Status};
use crate::source::{self, Encoding, Source};
use crate::table::counted;
use crate::terminal::{Output, json, quoted};

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();
/// The maximum width of the column of names.
const NAME_WIDTH: usize = 24;
/// Red is kept for errors.
const COLOURS: [AnsiColor; 5] =
    [AnsiColor::Blue, AnsiColor::Green, AnsiColor::Magenta, AnsiColor::Cyan, AnsiColor::Yellow];

#[derive(clap::Args)]
pub struct Arguments {
    /// The Rust file with the token enum
    #[arg(value_name = "FILE.rs")]
    file: PathBuf,
    /// The file to scan, or `-` for standard input
    #[arg(default_value = "-")]
    input: PathBuf,
    #[command(flatten)]
    choice: Choice,
    /// Print a JSON object on each line
    #[arg(long)]
    json: bool,
}

struct Token<'a> {
    /// The index of a variant, or an error.
    variant: Result<usize, Fault>,
    span: Range<usize>,
    /// The name and span of each group that a field or a callback reads.
    captures: Vec<(&'a str, Option<Range<usize>>)>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Outcome {
    if source::is_stdin(&arguments.file) && source::is_stdin(&arguments.input) {
        return Err(Failure::call("the grammar and the input cannot both be standard input"));
    }
    let (file, definition) = arguments.choice.open(&arguments.file)?;
    let mut lexer =
        LazyLexer::new(&definition.grammar).map_err(|errors| file.faults(&definition, errors))?;
    let input = read_input(&arguments.input, definition.grammar.utf8)?;

    let names: Vec<String> = definition.variants.iter().map(|it| plain_name(&it.name)).collect();
    let width =
        names.iter().map(|name| name.width()).fold("error".len(), usize::max).min(NAME_WIDTH);
    let mut listing = Listing {
        input: &input,
        utf8: definition.grammar.utf8,
        names,
        width,
        at: 0,
        line: 1,
        column: 1,
    };
    let mut errors = 0;
    for token in tokens(&definition, &mut lexer, &input) {
        errors += usize::from(token.variant.is_err());
        if arguments.json { listing.object(token, out)? } else { listing.line(token, out)? }
    }
    if errors == 0 {
        return Ok(Status::Clean);
    }
    let name = source::name_of(&arguments.input);
    Err(Failure::fault(format!("{name} has {}", counted(errors, "error"))))
}

/// The bytes that a program would pass to the lexer: UTF-8 unchanged, with any byte-order mark, and
/// UTF-16 decoded.
fn read_input(path: &Path, utf8: bool) -> Result<Vec<u8>, Failure> {
    if !utf8 {
        return source::read_bytes(path);
    }
    let source = Source::read(path)?;
    source.encoding_hint().inspect(|hint| excerpt::note(hint));
    Ok(match source.encoding {
        Encoding::Utf8Marked => source.encoding.encode(&source.text),
        _ => source.text.into_bytes(),
    })
}

/// The tokens that the derived lexer would return if it had no callbacks.
fn tokens<'a>(
    definition: &'a Definition,
    lexer: &'a mut LazyLexer,
    input: &'a [u8],
) -> impl Iterator<Item = Token<'a>> {
    let mut tokens = lexer.tokens(input);
    let with_pattern =
        std::iter::from_fn(move || tokens.next().map(|it| (tokens.matched_by_pattern(&it), it)));
    let scanned = with_pattern.filter_map(|(matched, token)| {
        let action = token.rule.map(|rule| &definition.actions[rule.index()]);
        let variant = match action {
            Ok(action) => Ok(action.variant?),
            Err(no_match @ (Fault::UnexpectedInput | Fault::UnexpectedEnd)) => {
                definition.unmatched.ok_or(no_match)
            }
            Err(other) => definition.unmatched.filter(|_| definition.plain.is_some()).ok_or(other),
        };
        let groups = action.ok().and_then(|action| action.groups.as_ref());
        let moved = |range: Range<usize>| matched.start + range.start..matched.start + range.end;
        let found = groups.into_iter().flat_map(|groups| groups.find(&input[matched.clone()]));
        let captures = found.map(|(name, range)| (name, range.map(moved))).collect();
        Some(Token { variant, span: token.span, captures })
    });
    let end = input.len()..input.len();
    scanned.chain(definition.eof.map(|eof| Token {
        variant: Ok(eof),
        span: end,
        captures: Vec::new(),
    }))
}

struct Listing<'a> {
    input: &'a [u8],
    utf8: bool,
    names: Vec<String>,
    width: usize,
    /// The offset that `line` and `column` are at.
    at: usize,
    line: usize,
    column: usize,
}

impl Listing<'_> {
    fn line(
        &mut self,
        Token { variant, span, captures }: Token,
        out: &mut Output,
    ) -> io::Result<()> {
        self.advance_to(span.start);
        let painter = out.painter;
        let place = painter.paint(Style::new().dimmed(), format!("{}:{}", self.line, self.column));
        let (text, width) = (quoted(&self.input[span]), self.width);
        match variant {
            Ok(variant) => {
                let name = painter
                    .paint(COLOURS[variant % COLOURS.len()].on_default(), &self.names[variant]);
                write!(out, "{place:<7} {name:<width$} {text}")?;
                for (name, span) in captures {
                    let text = span.map_or("None".to_owned(), |span| quoted(&self.input[span]));
                    write!(
                        out,
                        " {}{text}",
                        painter.paint(Style::new().dimmed(), format!("{name}="))
                    )?;
                }
                writeln!(out)
            }
            Err(fault) => {
                let red = AnsiColor::Red.on_default().bold();
                let (name, fault) = (painter.paint(red, "error"), painter.paint(red, fault));
                writeln!(out, "{place:<7} {name:<width$} {text} {fault}")
            }
        }
    }

    fn object(
        &mut self,
        Token { variant, span, captures }: Token,
        out: &mut Output,
    ) -> io::Result<()> {
        self.advance_to(span.start);
        let Self { line, column, .. } = self;
        let token = json(variant.ok().map(|variant| self.names[variant].as_str()));
        let (start, end, bytes) = (span.start, span.end, &self.input[span]);
        let text = json(String::from_utf8_lossy(bytes));
        write!(out, r#"{{"token":{token},"start":{start},"end":{end},"text":{text}"#)?;
        write!(out, r#","line":{line},"column":{column}"#)?;
        if str::from_utf8(bytes).is_err() {
            write!(out, r#","bytes":{}"#, json(bytes))?;
        }
        if !captures.is_empty() {
            let group = |Range { start, end }| {
                let text = String::from_utf8_lossy(&self.input[start..end]);
                serde_json::json!({ "start": start, "end": end, "text": text })
            };
            let groups =
                captures.into_iter().map(|(name, span)| (name.to_owned(), span.map(group).into()));
            write!(out, r#","captures":{}"#, json(serde_json::Map::from_iter(groups)))?;
        }
        if let Err(fault) = variant {
            write!(out, r#","error":{}"#, json(fault.to_string()))?;
        }
        writeln!(out, "}}")
    }

    /// A line ends at LF, CRLF or a lone CR. The byte-order mark takes no column.
    fn advance_to(&mut self, offset: usize) {
        let first = if self.input.starts_with(BYTE_ORDER_MARK) {
            self.at.max(BYTE_ORDER_MARK.len())
        } else {
            self.at
        };
        for at in first..offset {
            match self.input[at..] {
                [b'\r', b'\n', ..] => self.column += 1,
                [b'\r' | b'\n', ..] => (self.line, self.column) = (self.line + 1, 1),
                [0x80..=0xBF, ..] if self.utf8 => {}
                _ => self.column += 1,
            }
        }
        self.at = offset;
    }
}
